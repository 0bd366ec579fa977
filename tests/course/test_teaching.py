import csv
import json
import re

import nbformat
import openpyxl
import pytest

import relkit as rk
from relkit.course import cli, material, reference
from relkit.course.classroom.class_list import read_names
from tests.helpers import ROOT

NAMES = ["João Conceição", "Ana Souza"]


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


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "João Conceição\r\n\r\n  Ana   Souza \r\n",
        "Alunos\nNOME\nJoão Conceição\nAna Souza",
        "Turma A, 2026;\nMatrícula;Nome\n1;João Conceição\n;\n2;Ana Souza",
        "sep=,\nid,Student name,e-mail\n1,João Conceição,j@x\n2,Ana Souza,a@x",
        "Nome,Sobrenome\nJoão,Conceição\nAna,Souza",
        "1\tJoão Conceição\n2\tAna Souza",
        "1,João Conceição\n2,Ana Souza",
    ],
)
def test_class_lists(tmp_path, text, encoding):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    assert read_names(tmp_path / "class.csv") == NAMES


def test_other_class_lists(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "class"
    for row in [["Nº", "Aluno"], *enumerate(NAMES)]:
        book.active.append(row)
    book.save(path)
    assert read_names(path) == NAMES
    path.write_text("Souza, Ana\nLima, Rui")
    assert read_names(path) == ["Souza, Ana", "Lima, Rui"]
    path.write_text("x;quem\nred;Ana")
    assert read_names(path, column="quem") == ["Ana"]
    for text, message in [
        ("x;quem\nred;Ana", "which column"),
        ("id;name\n1;Ana\n2;", "Line 3.*empty"),
        ("", "no names"),
        ("a\n" * 2001, "limited to 2,000"),
    ]:
        path.write_text(text)
        with pytest.raises(ValueError, match=message):
            read_names(path)


def test_worksheets_are_personal_repeatable_and_safe(tmp_path):
    names = ["José", "Jose\u0301", "Jose", "../x", "CON", "<script>$x$", "李明"]
    (tmp_path / "class.txt").write_text("\n".join(names), encoding="utf-8")
    assert run("worksheet", 5, "--students", tmp_path / "class.txt", "--out", tmp_path / "out") == 0
    sheets = {
        p.name: p.read_text(encoding="utf-8")
        for p in tmp_path.rglob("*.html")
        if p.parent.name == "out"
    }
    assert len(sheets) == len(names) + 1 == len(list(tmp_path.rglob("*.html")))
    assert not any("<script" in page for page in sheets.values())
    assert sheets["sheet-05-jose.html"] == sheets["sheet-05-jose_2.html"]
    assert len({page.partition("</h1>")[2] for page in sheets.values()}) == len(names)
    n, R = rk.exercise("disk-array", seed="josé").numbers.values()
    assert f"array of {n} independent" in sheets["sheet-05-jose.html"]
    key = re.search(r"<mn>([\d.]+)</mn>", sheets["answer-key-05.html"])[1]
    assert float(key) == pytest.approx(R**n + n * R ** (n - 1) * (1 - R), abs=5e-5)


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
def test_generated_docs_are_current(name):
    assert (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8") == reference.PAGES[name]()
