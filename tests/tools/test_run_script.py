"""run.py, with a real venv and a real pip, on a project that is small and needs no network."""

import ast
import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import run
from tests.helpers import ROOT

BACKEND = """
import tomllib, zipfile

def build_editable(folder, *_, **__):
    needs = tomllib.load(open("pyproject.toml", "rb"))["project"]["dependencies"]
    name, info = "toy-1-py3-none-any.whl", "toy-1.dist-info/"
    about = ["Metadata-Version: 2.1", "Name: toy", "Version: 1"]
    about += [f"Requires-Dist: {need}" for need in needs]
    with zipfile.ZipFile(f"{folder}/{name}", "w") as wheel:
        wheel.writestr("toy.pth", __file__.removesuffix("backend.py"))
        wheel.writestr(info + "METADATA", "\\n".join(about))
        wheel.writestr(info + "WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true")
        wheel.writestr(info + "RECORD", "")
    return name
"""
# Like Jupyter, it starts another Python in another folder.
MAIN = """
import subprocess, sys
kernel = "import relkit; print('kernel ready')"
sys.exit(subprocess.run([sys.executable, "-c", kernel], cwd=sys.prefix).returncode)
"""


def require(folder, needs=(), pins="", to_build=()):
    (folder / "constraints.txt").write_text(pins)
    (folder / "pyproject.toml").write_text(
        f"[build-system]\nrequires = {list(to_build)}\nbuild-backend = 'backend'\n"
        f"backend-path = ['.']\n[project]\nname = 'toy'\nversion = '1'\n"
        f"dependencies = {list(needs)}"
    )


def start(folder, python=sys.executable, **variables):
    """The exit code, and all that is printed. pip sees only the folder ``index``."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.upper().startswith(("PIP_", "PYTHONPATH")) and "PROXY" not in name.upper()
    }
    pip = {"PIP_CONFIG_FILE": os.devnull, "PIP_INDEX_URL": (folder / "index").as_uri()}
    done = subprocess.run(
        [python, folder / "run.py"],
        cwd=folder.parent,
        env=kept | pip | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    return done.returncode, done.stdout


def cause(folder, **options):
    code, output = start(folder, **options)
    assert code == 1
    return output.split("The install did not finish. ")[1]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy") / "course"
    (folder / "relkit").mkdir(parents=True)
    shutil.copy(ROOT / "run.py", folder)
    for name, text in {"backend": BACKEND, "relkit/__main__": MAIN, "relkit/__init__": ""}.items():
        (folder / f"{name}.py").write_text(text)
    require(folder)
    code, output = start(folder)
    assert code == 0, output
    shutil.copytree(folder, folder.with_name("spare"), symlinks=True)
    return folder


@pytest.fixture
def toy(installed):
    """The project as it was just after its install."""
    shutil.rmtree(installed, ignore_errors=True)
    return shutil.copytree(installed.with_name("spare"), installed, symlinks=True)


def own_python(folder):
    return folder / run.PYTHON.relative_to(run.ROOT)


def site_packages(folder):
    return next(folder.glob(".venv/**/toy.pth")).parent


def test_kernels_find_relkit_without_the_pth_file(toy):
    (site_packages(toy) / "toy.pth").unlink()
    assert start(toy) == (0, "kernel ready\n")


def pose_as_another_version(folder):
    lines = "import sys; sys.version_info = (3, 99, 0, 'final', 0)\n"
    (site_packages(folder) / "version.pth").write_text(lines)
    return folder


def lose_python(folder):
    own_python(folder).unlink()
    return folder


def move(folder):
    shutil.rmtree(folder.with_name("moved"), ignore_errors=True)
    return folder.rename(folder.with_name("moved"))


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (pose_as_another_version, "another Python"),
        (lose_python, "broken"),
        (move, "another folder"),
    ],
)
def test_an_unfit_venv_is_rebuilt_once(toy, spoil, reason):
    folder = spoil(toy)
    (folder / ".venv" / "old").touch()
    code, output = start(folder)
    assert code == 0 and reason in output
    assert not (folder / ".venv" / "old").exists()
    assert start(folder) == (0, "kernel ready\n")


@pytest.mark.parametrize(("language", "step"), [("en", "Step 1 of 2"), ("pt", "Etapa 1 de 2")])
def test_an_install_shows_its_steps_and_keeps_pips_words_in_a_file(toy, language, step):
    shutil.copytree(ROOT / "relkit" / "locale", toy / "relkit" / "locale")
    require(toy, pins="other==1")
    code, output = start(toy, RELKIT_LANGUAGE=language)
    assert code == 0 and step in output and len(output.splitlines()) <= 5
    assert "Successfully installed" in (toy / ".venv" / "install.log").read_text()


def test_the_steps_follow_pip():
    fetching = "Collecting numpy\n  Downloading numpy.whl\nCollecting scipy\n"
    assert run.stage(fetching) == ("Step 1 of 2: downloading", 2)
    installing = fetching + "Installing collected packages: numpy, scipy, toy\n"
    assert run.stage(installing) == ("Step 2 of 2: installing", 3)


def test_a_venv_does_not_delete_itself(toy):
    folder = move(toy)
    assert "deactivate" in cause(folder, python=own_python(folder))
    assert site_packages(folder).exists()


@pytest.mark.parametrize("pins", ["", "fresh==2\n"])
def test_a_package_with_no_wheel_is_named_and_not_built(toy, pins):
    (toy / "index" / "fresh").mkdir(parents=True)
    (toy / "index" / "fresh" / "fresh-2.tar.gz").touch()
    (toy / "index" / "fresh" / "index.html").write_text('<a href="fresh-2.tar.gz">source</a>')
    require(toy, ["fresh"], pins)
    text = cause(toy)
    assert "(wheel) of fresh" in text and "3.13 run.py" in text and "network" not in text
    assert "fresh" in Path(text.split("printed is in ")[1].strip()).read_text()


@pytest.mark.parametrize(
    ("proxy", "retries", "advice"),
    [(False, "1", "Check the network"), (True, "1", "The proxy"), (False, "0", "network")],
)
def test_network_trouble_is_not_taken_for_a_missing_wheel(toy, proxy, retries, advice):
    require(toy, ["fresh"], to_build=["hatchling"])
    with socket.socket() as deaf:  # bound but not listening, so it refuses
        deaf.bind(("127.0.0.1", 0))
        address = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        extra = {"HTTPS_PROXY": address} if proxy else {}
        index = address.replace("http:", "https:")
        text = cause(toy, PIP_INDEX_URL=index, PIP_RETRIES=retries, **extra)
    assert advice in text and "wheel" not in text


FAILED = "ERROR: Could not install packages due to an OSError: "
NOT_FOUND = "\nERROR: No matching distribution found for numpy"


@pytest.mark.parametrize(
    ("output", "advice"),
    [
        (FAILED + "[Errno 28] No space left on device", "disk is full"),
        (FAILED + "[WinError 112] Espaço insuficiente no disco", "disk is full"),
        (FAILED + "[Errno 13] Permission denied: 'x'", "no permission"),
        (FAILED + "[WinError 5] Acesso negado: 'x'", "no permission"),
        (FAILED + "[WinError 32] O arquivo já está sendo usado", "Another program"),
        (FAILED + "[Errno 2]\nHINT: does not have Windows Long Path support enabled", "short path"),
        ("SSLError(SSLCertVerificationError(1, '[SSL: CERTIFICATE_V" + NOT_FOUND, "PIP_CERT"),
        ("Retrying (Retry(total=4, read=None)) after 'NewConnectionError" + NOT_FOUND, "of numpy"),
        (
            "ERROR: first\nERROR: something new\n[notice] bye",
            "last error was: ERROR: something new",
        ),
    ],
)
def test_each_cause_gets_its_own_advice(output, advice):
    assert advice in run.diagnose(output)


def test_a_proxy_is_named_even_when_pip_does_not_name_it(monkeypatch):
    monkeypatch.setenv("https_proxy", "http://127.0.0.1:9")
    assert "The proxy" in run.diagnose("broken by 'NewConnectionError" + NOT_FOUND)


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """The pip installs that run.py asks for, in a copy of the project's requirements."""
    for name in ("pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    asked = []
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "VENV", tmp_path)
    monkeypatch.setattr(run, "PYTHON", sys.executable)
    monkeypatch.setattr(run, "unfit", lambda: "")
    monkeypatch.setattr(run, "answer", lambda *_: "pip 25")
    monkeypatch.setattr(run, "pip_install", asked.append)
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


@pytest.mark.parametrize(
    ("error", "advice"),
    [(KeyboardInterrupt(), "interrupted"), (OSError(28, "Sem espaço"), "disk is full")],
)
def test_a_stopped_install_is_explained_and_resumed(installs, monkeypatch, error, advice):
    def stop(_):
        raise error

    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=advice):
        patch.setattr(run, "pip_install", stop)
        run.main([])
    run.main([])
    assert installs == ["."]


def test_a_python_without_venv_is_explained_before_anything_is_deleted(installs, monkeypatch):
    monkeypatch.setattr(run, "unfit", lambda: "was made by another Python")
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match=r"apt install python3\.\d+-venv"):
        run.main([])
    assert (run.VENV / "pyproject.toml").exists()


def test_an_old_python_is_told_so_before_it_meets_new_features(monkeypatch):
    """Python 3.9, which Macs come with, fails on ``Path | None`` as it defines a function."""
    tree = ast.parse((ROOT / "run.py").read_text(encoding="utf-8"), feature_version=(3, 6))
    names = {"__name__": "__main__", "__file__": run.__file__}
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"needs Python 3\.11"):
        patch.setattr(sys, "version_info", (3, 9, 6))
        exec(compile(tree, "run.py", "exec"), names)
    assert "main" not in names
