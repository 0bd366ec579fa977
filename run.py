"""Set up relkit in .venv, and run it. All that it needs is Python 3.11 or later.

python run.py          opens the workbook
python run.py test     runs the tests (further arguments go to pytest)
python run.py ...      runs any other relkit command
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def fingerprint() -> str:
    """Changes with the requirements, the Python version, or a move of the checkout."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = [project.get(key) for key in ("dependencies", "optional-dependencies", "scripts")]
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8")
    return hashlib.sha256(ascii([needs, pins, sys.version_info[:2], ROOT]).encode()).hexdigest()


def install(extra: str) -> None:
    # The stamp is written last, so an interrupted install is taken up again next time.
    stamp = VENV / f"relkit-{extra or 'base'}.stamp"
    wanted = fingerprint()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing relkit into .venv. The first time takes a few minutes.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "--disable-pip-version-check"]
    if not PYTHON.exists() or subprocess.run([*pip, "--version"], capture_output=True).returncode:
        venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    target = f".[{extra}]" if extra else "."
    subprocess.run([*pip, "install", "-c", "constraints.txt", "-e", target], cwd=ROOT, check=True)
    for finished in (stamp, VENV / "relkit-base.stamp"):
        finished.write_text(wanted)


def run(command: list[str], folder: Path | None) -> int:
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    child = subprocess.Popen(
        [str(PYTHON), "-m", *command], cwd=folder, env={**os.environ, "PATH": path}
    )
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass  # the child got the same Ctrl+C, and may be asking whether to stop


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("relkit needs Python 3.11 or later, and this is " + sys.version.split()[0])
    testing = arguments[:1] == ["test"]
    try:
        install("dev" if testing else "")
    except (subprocess.CalledProcessError, OSError, KeyboardInterrupt) as error:
        sys.exit(
            f"The install did not finish ({error or 'interrupted'}).\nCheck the network and run "
            "this again. On Debian or Ubuntu, the package python3-venv is needed too."
        )
    if testing:
        return run(["pytest", *arguments[1:]], ROOT)
    if not arguments or (
        arguments[0].startswith("--") and arguments[0] not in ("--help", "--version")
    ):
        arguments = ["lab", *arguments]
    return run(["relkit", *arguments], None)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
