"""What the server tells JupyterLab to run, the home page, and the cells' folds and tags."""

import nbformat
import pytest

import relkit as rk
from relkit import material
from relkit._base.language import using
from relkit.course import arguments, autorun, home, workspace


def test_a_cell_needs_the_cells_that_last_made_what_it_reads():
    sources = [
        "%precision 3\nimport relkit as rk",
        "pump = rk.Exponential(1)",
        "pump = rk.Exponential(2)\npump",
        "def life():\n    hours = 1\n    return pump\nmoves = {}",
        "moves |= {1: 2}",
        "hours = 2\nlife(), moves, hours",
    ]
    needs = [cell["needs"] for cell in autorun.with_needs(sources)]
    assert needs == [[], [0], [0], [2], [3], [3, 4]]


def test_chapters_sheets_and_the_home_page_run_unless_it_is_turned_off(tmp_path):
    for code in ("en", "pt"):
        workspace.prepare(tmp_path, code)
    copied = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.ipynb")}
    own = autorun.page_settings(True)["notebooks"]
    assert own.keys() == {name for name in copied if "/solu" not in name}
    assert autorun.page_settings(False)["notebooks"] == {}
    options = arguments.parse(["lab", "--no-autorun", "mine", "--port", "9000", "--verbose"])
    assert options.no_autorun and options.verbose and options.passed_on == ["--port", "9000"]
    assert options.folder.name == "mine"


def test_the_home_page_follows_the_language_and_opens_for_one_who_has_begun(tmp_path, monkeypatch):
    monkeypatch.delenv("RELKIT_PROGRESS")
    monkeypatch.chdir(tmp_path)
    for code in ("en", "pt"):
        workspace.prepare(tmp_path, code)
        nbformat.validate(book := nbformat.read(tmp_path / home.NAME, 4))
        assert f'set_language("{code}")' in book.cells[0].source
    with using("en"):
        assert workspace.first_page(tmp_path) == "notebooks/00_start_here.ipynb"
        rk.exercise("one-pump").check(0.5)
        assert workspace.first_page(tmp_path) == "home.ipynb"
        (tmp_path / home.NAME).write_text("my own")
        workspace.prepare(tmp_path, "en")
        assert (tmp_path / home.NAME).read_text() == "my own"
        assert workspace.first_page(tmp_path) == "notebooks/00_start_here.ipynb"


@pytest.mark.parametrize("code", ["en", "pt"])
def test_a_sheet_folds_its_own_code_and_lets_a_working_cell_fail(code):
    edition = material.edition(code)
    for path in (edition.root / edition.sheets).glob("*.ipynb"):
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type == "code" and cell.source:
                assert cell.metadata.jupyter.source_hidden and "tags" not in cell.metadata
            elif cell.cell_type == "code":
                assert cell.metadata.tags == ["raises-exception"]
