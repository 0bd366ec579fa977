import os

import pytest

from relkit import material
from relkit._base.files import WORKSPACE_RECORD
from relkit.course import arguments, cli, workspace


@pytest.fixture
def originals(tmp_path, monkeypatch):
    root = tmp_path / "checkout"
    (root / "notebooks").mkdir(parents=True)
    for name in "abc":
        (root / "notebooks" / f"{name}.ipynb").write_text("first edition")
    monkeypatch.setattr(material, "COURSE", root)
    monkeypatch.setattr(workspace, "CHECKOUT", root)
    return root


def contents(folder):
    return [path.read_text() for path in sorted(folder.glob("notebooks/*.ipynb"))]


def test_keeps_changed_files_refreshes_untouched_ones_and_restores_lost_ones(originals, tmp_path):
    mine = tmp_path / "São João"
    workspace.prepare(mine)
    (mine / "notebooks/a.ipynb").write_text("my work")
    (mine / "notebooks/c.ipynb").unlink()
    assert workspace.prepare(mine) == []
    for path in originals.glob("notebooks/*"):
        path.write_text("second edition")
    assert workspace.prepare(mine) == ["notebooks/a.ipynb"]
    assert contents(mine) == ["my work", "second edition", "second edition"]


@pytest.mark.parametrize("record", ["", "[]", '{"version": 1, "files": 3}'])
def test_a_damaged_record_loses_no_work(originals, tmp_path, record):
    mine = tmp_path / "mine"
    workspace.prepare(mine)
    (mine / "notebooks/a.ipynb").write_text("my work")
    (mine / WORKSPACE_RECORD).write_text(record)
    workspace.prepare(mine)
    assert contents(mine)[0] == "my work"


def test_a_workspace_in_the_checkout_is_ignored_by_git(originals):
    workspace.prepare(originals / "mine")
    assert (originals / "mine/.gitignore").read_text() == "*\n"


def test_unsuitable_folders_are_refused(originals, capsys):
    assert cli.main(["lab", str(originals)]) == 1
    assert "holds the originals" in capsys.readouterr().err
    assert cli.main(["lab", str(originals / "notebooks/a.ipynb")]) == 1
    assert "not a folder" in capsys.readouterr().err


def test_jupyter_options_are_not_taken_for_the_folder():
    options = arguments.parse(["lab", "--port", "9000"])
    assert (options.folder, options.passed_on) == (None, ["--port", "9000"])


def test_a_file_that_is_held_for_a_moment_is_still_written(originals, tmp_path, monkeypatch):
    replace, calls = os.replace, []

    def held_at_first(draft, path):
        calls.append(path)
        if len(calls) < 3:
            raise PermissionError(13, "Access is denied")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", held_at_first)
    workspace.prepare(tmp_path / "mine")
    assert contents(tmp_path / "mine") == ["first edition"] * 3
    calls.clear()
    workspace.prepare(tmp_path / "mine")
    assert calls == []  # nothing has changed, not even the record


def test_a_file_that_stays_held_is_named(originals, tmp_path, monkeypatch, capsys):
    def held(*_):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "replace", held)
    monkeypatch.setattr("time.sleep", lambda _: None)
    assert cli.main(["lab", str(tmp_path / "mine")]) == 1
    assert "another program holds it" in capsys.readouterr().err
    assert list(tmp_path.rglob("*.tmp")) == []
