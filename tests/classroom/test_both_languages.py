"""Worksheets, Moodle questions and grades are the same in English and in Portuguese."""

import csv
import re
from xml.etree import ElementTree

import pytest

import relkit as rk
from relkit._base.language import using
from tests.course.commands import english_in, relkit, text


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("RELKIT_LANGUAGE")
    monkeypatch.chdir(tmp_path)


def test_worksheets_have_the_same_numbers_in_both_languages(tmp_path):
    (tmp_path / "turma.txt").write_text("Inês\n", encoding="utf-8")
    for code in ("en", "pt"):
        relkit(
            "worksheet",
            5,
            "--students",
            "turma.txt",
            "--points",
            "7,5",
            "--out",
            code,
            "--language",
            code,
        )
    english, local = (text(tmp_path / code / "answer-key-05.html") for code in ("en", "pt"))
    assert english_in(local) == [] and "7,5 pontos" in local
    local = re.sub(r"(?<=\d) *, *(?=\d)", ".", local)
    decimals = set(re.findall(r"\d+\.\d+", english))
    assert len(decimals) > 30 and {x for x in decimals if x not in local} == set()


def test_moodle_questions_have_the_same_marks_in_both_languages(tmp_path):
    marks, words = {}, {}
    for code in ("en", "pt"):
        relkit("moodle", 2, 7, "--variants", 1, "--out", f"{code}.xml", "--language", code)
        quiz = ElementTree.parse(tmp_path / f"{code}.xml")
        words[code] = " ".join(
            node.text for node in quiz.iterfind("question/*/text") if "top/" not in node.text
        )
        marks[code] = re.findall(r"[:~](?:=|%0%)(?:[A-F]\.|[-\d.e+]+:[-\d.e+]+)", words[code])
    assert len(marks["en"]) > 100 and marks["en"] == marks["pt"]
    assert english_in(re.sub(r"\w+(-\w+)+ \d{3}", "", words["pt"])) == []


def test_one_report_takes_a_mixed_class(tmp_path, monkeypatch):
    (tmp_path / "in").mkdir()
    for code, name, model in [("en", "Ann", "feed & 3 of"), ("pt", "Bia", "alimentação & 3 de")]:
        monkeypatch.setenv("RELKIT_PROGRESS", str(tmp_path / "in" / f"{name}.json"))
        with using(code):
            rk.progress(name=name)
            task = rk.exercise("boiler-house")
            task.check("B1 & B2 & B3 & B4 & " + model.split()[0], part="a")
            task.check(f"{model} (B1, B2, B3, B4)", part="a")
    for code, column in [("en", "grade"), ("pt", "nota")]:
        relkit("report", "in", "--grade", "boiler-house", "--out", code, "--language", code)
        lines = (tmp_path / code / "grades.csv").read_text(encoding="utf-8-sig").splitlines()
        assert [row[column] for row in csv.DictReader(lines)] == ["5.00", "5.00"]
    page = text(tmp_path / "pt/report.html")
    assert english_in(page) == [] and "5,00" in page
