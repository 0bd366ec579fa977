"""The docs and docstrings: links lead somewhere, and examples exist and run."""

import doctest
import inspect
import re
from pathlib import Path

import pytest

import relkit as rk
from relkit import material
from relkit.course.refresh import read_notebook

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n".join(c.source for c in read_notebook(path).cells if c.cell_type == "markdown")


PORTUGUESE = [
    ROOT / "README.pt-BR.md",
    *(ROOT / "pt/manual").glob("*.md"),
    *material.notebooks("pt"),
]


@pytest.mark.parametrize(
    "path", PAGES + material.notebooks() + sorted(PORTUGUESE), ids=lambda path: path.name
)
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]*)?\)", prose(path))
    links = [link for link in links if link != "../home.ipynb"]  # which only a workspace has
    assert [link for link in links if not (path.parent / link).is_file()] == []


def test_the_readme_lists_every_page_and_chapter():
    wanted = [path.relative_to(ROOT).as_posix() for path in PAGES[1:] + material.chapters()]
    assert [name for name in wanted if f"({name})" not in prose(PAGES[0])] == []


def test_the_readme_example_runs():
    example = re.search(r"```pycon\n(.*?)```", prose(PAGES[0]), re.DOTALL)[1]
    test = doctest.DocTestParser().get_doctest(example, {}, "README", None, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted and not outcome.failed


def public_things():
    for module in (rk, rk.figures, rk.labs, rk.practice):
        for name in module.__all__:
            thing = getattr(module, name)
            if callable(thing):
                yield name, thing
            if inspect.isclass(thing) and module is rk:
                methods = inspect.getmembers(thing, inspect.isfunction)
                yield from ((f"{name}.{key}", method) for key, method in methods if key[0] != "_")


def test_every_public_function_has_an_example():
    """pytest runs the examples themselves."""
    assert [n for n, thing in public_things() if ">>>" not in (inspect.getdoc(thing) or "")] == []


def test_a_function_with_more_than_three_arguments_explains_each():
    unexplained = {}
    for name, thing in public_things():
        parameters = inspect.signature(thing).parameters.values()
        names = [p.name for p in parameters if p.name != "self" and p.kind != p.VAR_KEYWORD]
        owners = thing.__mro__ if inspect.isclass(thing) else [thing]
        text = " ".join(inspect.getdoc(owner) or "" for owner in owners)
        if len(names) > 3 and (
            missing := [x for x in names if not re.search(rf"``\*?{x}\b", text)]
        ):
            unexplained[name] = missing
    assert unexplained == {}
