import shutil
import subprocess

import pytest

import run
from tests.helpers import ROOT


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """The pip installs that run.py asks for, in a copy of the project's requirements."""
    for name in ("pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "python").touch()
    for name, value in {"ROOT": tmp_path, "VENV": tmp_path, "PYTHON": tmp_path / "python"}.items():
        monkeypatch.setattr(run, name, value)
    asked = []

    def pip(command, **_):
        if "install" in command:
            asked.append(command[-1])
            if (tmp_path / "offline").exists():
                raise subprocess.CalledProcessError(1, command)
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(run.subprocess, "run", pip)
    monkeypatch.setattr(run, "run", lambda command, folder: command)
    return asked


def test_installs_once_and_again_only_when_the_requirements_change(installs, tmp_path):
    assert run.main([]) == ["relkit", "lab"]
    assert run.main(["test", "-k", "x"]) == ["pytest", "-k", "x"]
    assert run.main(["--no-browser"]) == ["relkit", "lab", "--no-browser"]
    assert run.main(["refresh"]) == ["relkit", "refresh"]
    assert installs == [".", ".[dev]"]
    (tmp_path / "constraints.txt").write_text("numpy==9\n")
    run.main([])
    assert len(installs) == 3


def test_an_interrupted_install_is_resumed(installs, tmp_path):
    (tmp_path / "offline").touch()
    with pytest.raises(SystemExit, match="did not finish"):
        run.main([])
    (tmp_path / "offline").unlink()
    run.main([])
    assert installs == [".", "."]
