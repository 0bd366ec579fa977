import nbformat
import pytest

from relkit import material
from relkit.course import cli, reference
from tests.helpers import ROOT


def run(*arguments):
    return cli.main(list(map(str, arguments)))


@pytest.mark.parametrize(
    "name", ["5", "05", "05_k_of_n_and_standby.ipynb", "K of n and Standby", "standby"]
)
def test_a_chapter_by_number_or_name(name):
    assert material.find_notebook(name).stem == "05_k_of_n_and_standby"


@pytest.mark.parametrize("name", ["99", "markov", ""])
def test_an_unknown_chapter_lists_the_known_ones(name, capsys):
    assert run("present", name) == 1
    assert "10_markov_diagrams" in capsys.readouterr().err


def test_export_replaces_only_its_own_untouched_files(tmp_path, capsys):
    assert [run("export", 0, "--out", tmp_path) for _ in range(2)] == [0, 0]
    (tmp_path / "00_start_here.handout.html").write_text("my edits")
    (tmp_path / "00_start_here.slides.html").unlink()
    assert run("export", 0, "--out", tmp_path) == 1
    assert "Nothing was written" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.glob("*.html")] == ["my edits"]


def test_export_runs_an_instructors_notebook_and_leaves_it_unchanged(tmp_path):
    path = tmp_path / "mine.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("'<b>' * 2")]), path)
    before = path.read_bytes()
    assert run("export", path, "--out", tmp_path) == 0
    assert "&lt;b&gt;&lt;b&gt;" in (tmp_path / "mine.handout.html").read_text(encoding="utf-8")
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", reference.PAGES)
@pytest.mark.parametrize("docs, language", [("docs", "en"), ("pt/manual", "pt")])
def test_generated_docs_are_current(name, docs, language, monkeypatch):
    monkeypatch.setenv("RELKIT_LANGUAGE", language)
    assert (ROOT / docs / f"{name}.md").read_text(encoding="utf-8") == reference.PAGES[name]()
