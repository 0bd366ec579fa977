"""The manual: its examples print what it shows, and its tables stay easy to read."""

import doctest
import re
from pathlib import Path

import pytest

import relkit as rk

PAGES = sorted((Path(__file__).parents[1] / "docs").glob("*.md"))
WITH_EXAMPLES = [page for page in PAGES if "```pycon" in page.read_text(encoding="utf-8")]
LISTINGS = {"formulas.md", "glossary.md", "errata.md"}


def examples(markdown):
    """The page with all but its pycon blocks blanked, so that a failure gives the page's line."""
    lines, is_inside = [], False
    for line in markdown.splitlines():
        is_fence = line.lstrip().startswith("```")
        if is_fence:
            is_inside = line.strip() == "```pycon"
        lines.append(line if is_inside and not is_fence else "")
    return "\n".join(lines)


def table_cells(markdown):
    prose = re.sub(r"(?s)```.*?```", "", markdown)
    for row in re.findall(r"(?m)^ *\|(.*)", prose):
        yield from (cell.strip() for cell in re.split(r"(?<!\\)\|", row))


def count_sentences(cell):
    """Code counts as a capitalised word. A full stop before a small letter ends no sentence."""
    words = re.sub(r"`[^`]*`", "Code", cell)
    starts = re.findall(r"[.?!][)”\"*]*\s+(relkit|\S)", words)
    return 1 + sum(start == "relkit" or not start.islower() for start in starts)


@pytest.fixture
def scratch_folder(tmp_path, monkeypatch):
    """Examples may write files, and one that fails may leave the language changed."""
    monkeypatch.chdir(tmp_path)
    yield
    rk.set_language("en")


@pytest.mark.usefixtures("scratch_folder")
@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page):
    source = examples(page.read_text(encoding="utf-8"))
    test = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    report = []
    outcome = doctest.DocTestRunner(verbose=False, optionflags=flags).run(test, out=report.append)
    assert outcome.attempted
    assert not outcome.failed, "".join(report)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if page.name not in LISTINGS], ids=lambda page: page.name
)
def test_no_table_cell_has_more_than_two_sentences(page):
    cells = table_cells(page.read_text(encoding="utf-8"))
    assert [cell for cell in cells if count_sentences(cell) > 2] == []


def test_sentences_are_counted_as_a_reader_would():
    row = r"| One. Two? `three` | R is 0.9, e.g. in `a. B \| c`. So. | Ask (why.) relkit does |"
    assert [count_sentences(cell) for cell in table_cells(row) if cell] == [3, 2, 2]
