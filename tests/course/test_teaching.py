import csv
import json

import nbformat
import pytest

import relkit as rk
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


def test_the_report_marks_again_survives_a_bad_file_and_keeps_text_as_text(
    tmp_path, monkeypatch, capsys
):
    for file, name, answers in [
        ("a", "=1+1", ["0,0498", "14,2 %"]),
        ("b", "<script>;@x", ["=0.0498"]),
        ("c", "", ["0.5"]),
    ]:
        monkeypatch.setenv("RELKIT_PROGRESS", str(tmp_path / f"{file}.json"))
        rk.progress(name=name)
        for answer in answers:
            rk.exercise("three-pumps-parallel").check(answer)
    forged = json.loads((tmp_path / "c.json").read_text())
    forged["events"][0]["correct"] = True
    forged["events"].append(forged["events"][0] | {"exercise": "<script>"})
    (tmp_path / "c.json").write_text(json.dumps(forged))
    (tmp_path / "broken.json").write_text("{")
    assert [run("report", tmp_path) for _ in range(2)] == [0, 0]
    assert "broken.json was skipped" in capsys.readouterr().out
    rows = list(csv.reader((tmp_path / "report.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [[row[0], *row[4:]] for row in rows[1:]] == [
        ["<script>;'@x", "started", "1", "one unit only", "'=0.0498"],
        ["'=1+1", "solved alone", "1", "one unit only", "14,2 %"],
        ["c", "started", "1", "", "0.5"],
    ]
    chart = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "one unit only (2)" in chart and "<script" not in chart


@pytest.mark.parametrize("name", reference.PAGES)
@pytest.mark.parametrize("docs, language", [("docs", "en"), ("pt/manual", "pt")])
def test_generated_docs_are_current(name, docs, language, monkeypatch):
    monkeypatch.setenv("RELKIT_LANGUAGE", language)
    assert (ROOT / docs / f"{name}.md").read_text(encoding="utf-8") == reference.PAGES[name]()
