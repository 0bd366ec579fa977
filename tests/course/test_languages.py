"""--language on each command, and which language is taken without it."""

import csv
import os
import re
import sys
from xml.etree import ElementTree

import nbformat
import pytest

import relkit as rk
import run as run_script
from relkit._base.language import using
from relkit.course import cli, stills, workspace


@pytest.fixture(autouse=True)
def english_computer(tmp_path, monkeypatch):
    for name in ("RELKIT_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", "en_GB.UTF-8")
    monkeypatch.setattr(workspace, "default_folder", lambda: tmp_path / "usual")
    monkeypatch.chdir(tmp_path)


def relkit(*arguments):
    assert cli.main(list(map(str, arguments))) == 0


def folders(path):
    return sorted(each.name for each in path.iterdir() if each.is_dir())


def text(path):
    """What a reader sees of a page."""
    html = path.read_text(encoding="utf-8")
    return re.sub(r"(?s)<(style|script|pre)\b.*?</\1>|<[^>]*>", " ", html)


def english_in(words):
    return re.findall(r"(?i)\b(?:the|and|with|that|is|of|hours)\b", words)


@pytest.mark.parametrize(
    ("variables", "chapters"),
    [
        ({"LANG": "pt_BR.UTF-8"}, "capitulos"),
        ({"LANGUAGE": "pt_BR:en"}, "capitulos"),
        ({"LANG": "pt_BR.UTF-8", "LC_ALL": "C"}, "notebooks"),
        ({"LANG": "de_DE"}, "notebooks"),
        ({"LANG": "pt_BR", "RELKIT_LANGUAGE": "en"}, "notebooks"),
    ],
)
def test_a_new_workspace_follows_the_computer(variables, chapters, tmp_path, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    relkit("workspace", "mine")
    assert chapters in folders(tmp_path / "mine")
    assert len(list((tmp_path / "mine").rglob("*.ipynb"))) == 40
    for path in (tmp_path / "mine" / chapters).iterdir():
        for link in re.findall(r"\]\(([\w./]+)\)", path.read_text(encoding="utf-8")):
            assert (path.parent / link).is_file()


def test_a_workspace_remembers_and_can_add_the_other_language(tmp_path, capsys):
    relkit("--language", "pt-BR", "workspace")
    (work := tmp_path / "usual/capitulos/00_comece_aqui.ipynb").write_text("meu trabalho")
    relkit("workspace")
    assert folders(tmp_path / "usual") == ["capitulos", "exercicios", "manual"]
    assert capsys.readouterr().out.count("Os seus arquivos") == 2
    relkit("export", 0, "--out", "site")
    assert (tmp_path / "site/00_comece_aqui.slides.html").exists()

    relkit("workspace", "--language=en")
    assert len(list((tmp_path / "usual").rglob("*.ipynb"))) == 80
    assert work.read_text() == "meu trabalho"
    assert workspace.language_of(tmp_path / "usual") == "en"
    assert "RELKIT_LANGUAGE" not in os.environ


@pytest.mark.parametrize("words", [["--language", "klingon"], ["--language"]])
def test_an_unknown_language_is_refused_before_anything_is_written(words, tmp_path, capsys):
    assert cli.main(["workspace", "mine", *words]) == 1
    assert "pt (português)" in capsys.readouterr().err and not (tmp_path / "mine").exists()


def test_help_and_errors_are_in_portuguese(capsys):
    for words in (["--help"], ["report", "--help"], ["moodle", "4"], ["export", "4", "--oops"]):
        with pytest.raises(SystemExit):
            cli.main([*words, "--language", "pt"])
    assert cli.main(["present", "99", "--language", "pt"]) == 1
    said = "".join(capsys.readouterr())
    assert english_in(said.replace("--out-of", "")) == [] and "10_diagramas_de_markov" in said


def test_a_notebook_keeps_its_language_when_given_by_its_path(tmp_path, capsys):
    code = 'import relkit as rk\nrk.set_language("pt")\nrk.Table(["R"], [(0.95,)])'
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    nbformat.write(notebook, tmp_path / "aula.ipynb")
    relkit("export", "aula.ipynb", "--out", ".", "--language", "en")
    assert 'calls rk.set_language("pt")' in capsys.readouterr().out
    page = (tmp_path / "aula.slides.html").read_text(encoding="utf-8")
    assert all(sign in page for sign in ('lang="pt-BR"', ">0,95<", "Tela cheia"))

    view = {"application/vnd.jupyter.widget-view+json": {"model_id": "gone"}, "text/plain": "x"}
    notebook.cells[0].outputs = [nbformat.v4.new_output("display_data", view)]
    stills.make_still(notebook)
    assert "cópia estática" in notebook.cells[0].outputs[-1].data["text/plain"]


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


def test_the_installer_speaks_portuguese_and_passes_the_option_on(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["run.py", "--language", "pt"])
    assert run_script.diagnose("[Errno 28]").startswith("O disco está cheio")
    monkeypatch.setattr(run_script, "install_or_exit", lambda extra: None)
    monkeypatch.setattr(run_script, "run", lambda command, folder: " ".join(command))
    assert run_script.main(["--language", "pt"]) == "relkit lab --language pt"
    assert run_script.main(["--language=pt", "present", "5"]) == "relkit present 5 --language=pt"
