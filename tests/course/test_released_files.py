"""Files that release 9a52542 wrote: a workspace's record, a sheet, progress, and its report."""

import csv
import json
import shutil

import pytest

import relkit as rk
from relkit._base.files import WORKSPACE_RECORD
from relkit.course import cli
from tests.helpers import ROOT

RELEASED = ROOT / "tests/data/released"
UNTOUCHED, EDITED = "exercises/01_probability.ipynb", "exercises/02_reliability_functions.ipynb"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "exercises").mkdir()
    shutil.copy(RELEASED / "workspace.json", tmp_path / WORKSPACE_RECORD)
    shutil.copy(RELEASED / "progress.json", tmp_path / "relkit-progress.json")
    shutil.copy(RELEASED / "sheet_01.json", tmp_path / UNTOUCHED)
    (tmp_path / EDITED).write_text("my work")
    monkeypatch.delenv("RELKIT_PROGRESS")
    monkeypatch.delenv("RELKIT_LANGUAGE")
    monkeypatch.setenv("LC_ALL", "pt_BR.UTF-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize("options", [[], ["--language", "pt"]])
def test_the_workspace_is_renewed_and_keeps_its_work(folder, options, capsys):
    assert cli.main(["workspace", str(folder), *options]) == 0
    assert (folder / UNTOUCHED).read_bytes() == (ROOT / UNTOUCHED).read_bytes()
    assert (folder / EDITED).read_text() == "my work" and EDITED in capsys.readouterr().out
    assert (folder / "capitulos").exists() == bool(options)
    before, after = RELEASED / "workspace.json", folder / WORKSPACE_RECORD
    assert (
        json.loads(before.read_bytes())["files"].keys()
        <= json.loads(after.read_bytes())["files"].keys()
    )


@pytest.mark.parametrize("language", ["en", "pt"])
def test_the_progress_opens_whole_and_loses_nothing_when_added_to(folder, language, monkeypatch):
    monkeypatch.setenv("RELKIT_LANGUAGE", language)
    solved = {
        r["exercise"] for r in rows(RELEASED / "report.csv") if r["state"].startswith("solved")
    }
    assert (rk.progress().student, set(rk.progress().solved)) == ("Conceição Araújo", solved)
    rk.exercise("one-pump").check(0.5)
    before, after = RELEASED / "progress.json", folder / "relkit-progress.json"
    assert (
        json.loads(after.read_bytes())["events"][:-1] == json.loads(before.read_bytes())["events"]
    )


def test_the_report_marks_it_as_the_release_did(folder):
    def marks(path):
        keys = ("exercise", "state", "wrong tries", "mistakes", "last answer")
        return sorted([row[key] for key in keys] for row in rows(path))

    assert cli.main(["report", str(folder), "--out", str(folder / "marks")]) == 0
    assert marks(folder / "marks/report.csv") == marks(RELEASED / "report.csv")
