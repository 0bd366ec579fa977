"""Set up relkit in .venv, and run it. All that it needs is Python 3.11 or later.

python run.py          opens the workbook
python run.py test     runs the tests (further arguments go to pytest)
python run.py ...      runs any other relkit command

Add --language pt for Portuguese.
"""

import ast
import hashlib
import importlib.util
import io
import locale
import os
import platform
import re
import signal
import subprocess
import sys
import sysconfig
import time
import venv
from pathlib import Path

# This comes before any annotation is evaluated, and the whole file keeps to Python 3.6's syntax.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("relkit needs Python 3.11 or later, and this is " + platform.python_version())

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LOG = VENV / "install.log"
SAFE_PYTHON = "3.13"  # it has wheels on every system in .ci/lock.py


def later(english: str) -> str:
    """Marks a message for the translators. ``tr`` translates it."""
    return english


def tr(english: str, **fields: object) -> str:
    """Babel is not installed yet, so this reads the catalogue itself."""
    text, catalogue = english, ROOT / "relkit" / "locale" / wanted_language() / "run.po"
    if catalogue.is_file():
        entries = re.findall(
            r'msgid ((?:".*"\n)+)msgstr ((?:".*"\n)+)', catalogue.read_text("utf-8")
        )
        known = dict(ast.literal_eval("(({}), ({}))".format(*entry)) for entry in entries)
        text = known.get(english) or english
    return text.format(**fields)


def wanted_language() -> str:
    """The option, or else relkit's variable, or else the computer's."""
    given = re.findall(r"--lang[a-z]*[ =](\S+)", " ".join(sys.argv))[-1:]
    variables = ("RELKIT_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    names = [*given, *map(os.environ.get, variables), locale.setlocale(locale.LC_CTYPE)]
    return "pt" if next(filter(None, names)).lower().startswith(("pt", "portugu")) else "en"


# Patterns in pip's output or in an OSError. The first that matches is the cause.
LOCAL_CAUSES = {
    r"Errno 28\]|Errno 122\]|WinError 112\]|No space left|quota exceeded": later(
        "The disk is full. Free 1 GB, on this folder's disk and on the one for temporary files, "
        "and run this again."
    ),
    r"Long Path support|WinError 206\]|File name too long": later(
        "A path is too long for this system. Move this folder to a short path, such as "
        "C:\\relkit on Windows, and run this again."
    ),
    r"WinError 32\]": later(
        "Another program is using a file in .venv. Close relkit and any editor that has this "
        "folder open, pause OneDrive, and run this again."
    ),
    r"Errno (1|13|30)\]|WinError 5\]": later(
        "There is no permission to write a file. Close any relkit that is running. If that does "
        "not help, copy this folder, without .venv, to your home folder, and run it there."
    ),
}
NETWORK_CAUSES = {
    r"CERTIFICATE_VERIFY_FAILED|SSLCertVerificationError|certificate verify failed": later(
        "The package server's certificate was not trusted. Check the computer's date, and sign "
        "in to the Wi-Fi if it asks. If the network inspects traffic, use another, or set "
        "PIP_CERT to the certificate file that its administrator gives you."
    ),
    r"ProxyError|(connect to|through) proxy": later(
        "The proxy could not be reached, or it refused. Correct or remove HTTPS_PROXY and the "
        "system's proxy setting, or use another network."
    ),
    r"Connect\w*Error|ConnectTimeout|timed out|Connection broken|NameResolution|HTTP error"
    r"|Failed to connect|incomplete-download|IncompleteRead": later(
        "The package server could not be reached. Check the network, and run this again. "
        "If the network needs a proxy, set HTTPS_PROXY to its address."
    ),
}


class InstallError(Exception):
    """Its text names the cause, and says what to do."""


def missing_package(output: str) -> str:
    """What pip found no wheel of. With a pin, it calls that a conflict with the constraint."""
    found = re.search(
        r"(?:No matching distribution found for|The user requested \(constraint\)) ([^\s;]+)",
        output,
    )
    return found[1] if found else ""


def no_wheel(package: str) -> str:
    command = f"py -{SAFE_PYTHON}" if os.name == "nt" else f"python{SAFE_PYTHON}"
    return tr(
        "There is no ready-made package (wheel) of {package} for Python {version} on {system}.\n"
        "The standard 64-bit Python {safe} has them all on Windows, on macOS 10.15 (Intel) "
        "or 12 (Apple silicon) and later, and on Linux with glibc 2.28 or later. "
        "Install it, and type: {command} run.py\n"
        "On any other system, use Google Colab: see docs/students.md.",
        package=package,
        version=platform.python_version(),
        system=sysconfig.get_platform(),
        safe=SAFE_PYTHON,
        command=command,
    )


def uses_proxy() -> bool:
    from urllib.request import getproxies  # slow to import, and wanted only after a failure

    return "https" in getproxies()


def diagnose(output: str) -> str:
    # pip warns of each retry. Only the last one shows that the trouble did not pass.
    output = re.sub(r".*Retrying \(Retry\(total=[1-9].*|.*WARNING: The directory .*", "", output)
    if "NewConnectionError" in output and uses_proxy():
        output += "ProxyError"  # newer versions of pip do not say that it was the proxy
    # The network comes before wheels: pip finds no wheel on a server that it cannot reach.
    for pattern, advice in {**LOCAL_CAUSES, **NETWORK_CAUSES}.items():
        if re.search(pattern, output):
            return tr(advice)
    package = missing_package(output)
    if package.startswith("hatchling"):  # the first to be fetched, and it suits every Python
        return tr(
            "The package server offered nothing. Sign in to the Wi-Fi if it asks, or use another "
            "network. `pip config list` shows whether pip is set to use a server of its own."
        )
    if package:
        return no_wheel(package)
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    errors = [line for line in lines if re.match(r"error\b", line, re.IGNORECASE)]
    last = (errors or lines or [tr("none; pip was stopped")])[-1]
    return tr("The last error was: {error}", error=last)


def fingerprint() -> str:
    """Changes with the requirements, the Python version, or a move of the checkout."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = [project.get(key) for key in ("dependencies", "optional-dependencies", "scripts")]
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8")
    return hashlib.sha256(ascii([needs, pins, sys.version_info[:2], ROOT]).encode()).hexdigest()


def answer(*arguments: str) -> str:
    """What the Python in .venv prints, or nothing if it fails."""
    try:
        done = subprocess.run([str(PYTHON), "-I", *arguments], capture_output=True)
    except OSError:
        return ""
    return "" if done.returncode else done.stdout.decode(errors="replace").strip()


def unfit() -> str:
    """Why .venv cannot be used as it is, if it cannot."""
    kind = answer(
        "-c",
        "import pip, sys, sysconfig; assert sys.prefix != sys.base_prefix;"
        "print(sys.version_info[:2], sysconfig.get_platform())",
    )
    if not kind:
        return tr("is broken or incomplete")
    if kind != f"{sys.version_info[:2]} {sysconfig.get_platform()}":
        return tr("was made by another Python")
    home = VENV / "relkit-home.txt"
    if home.exists() and home.read_text() != ascii(str(VENV)):
        return tr("was made in another folder")  # its scripts still start the Python there
    return ""


def rebuild(reason: str) -> None:
    if VENV.exists() and VENV.samefile(sys.prefix):
        raise InstallError(
            tr(
                ".venv {reason}, and cannot be rebuilt by its own Python. "
                "Type `deactivate` or open a new terminal, and run this with the system's Python.",
                reason=reason,
            )
        )
    if importlib.util.find_spec("ensurepip") is None:
        package = "python{}.{}-venv".format(*sys.version_info)
        raise InstallError(
            tr(
                "This Python cannot make a virtual environment. On Debian or Ubuntu, type "
                "`sudo apt install {package}` (or python3-venv), and run this again.",
                package=package,
            )
        )
    if VENV.exists():
        print(tr(".venv {reason}, so it is being rebuilt.", reason=reason), flush=True)
    venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")


def pip_output() -> str:
    return LOG.read_text(encoding="utf-8", errors="replace")


def stage(output: str) -> tuple[str, int]:
    """What pip is doing, and with how many packages."""
    installing = re.findall(r"^Installing collected packages: (.*)\n", output, re.MULTILINE)
    if installing:
        return tr("Step 2 of 2: installing"), len(installing[-1].split(","))
    fetched = re.findall(r"^(?:Collecting|Processing) ", output, re.MULTILINE)
    return tr("Step 1 of 2: downloading"), len(fetched)


def show_progress(pip: "subprocess.Popen[bytes]") -> None:
    """A line for each step. On a terminal it counts the seconds, since pip may long be silent."""
    start, shown = time.monotonic(), ""
    try:
        while pip.poll() is None:
            step, packages = stage(pip_output())
            if step != shown:
                print("\n" + step if shown else step, end="", flush=True)
            shown = step
            if sys.stdout.isatty():
                seconds = round(time.monotonic() - start)
                count = tr("({n} packages, {seconds} s)", n=packages, seconds=seconds)
                print(f"\r{step} {count}", end="", flush=True)
            time.sleep(0.2)
    finally:
        print(flush=True)


def pip_install(target: str) -> None:
    """Wheels alone, since building from source needs compilers that students do not have."""
    command = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    command += ["--only-binary", ":all:", "-c", "constraints.txt", "-e", target]
    with LOG.open("wb") as log:
        pip = subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=subprocess.STDOUT)
    with pip:
        show_progress(pip)
    if pip.returncode:
        where = tr("All that pip printed is in {log}", log=LOG)
        raise InstallError(diagnose(pip_output()) + "\n" + where)
    print(tr("relkit is installed."), flush=True)


def install(extra: str) -> None:
    # The stamp is written last, so an interrupted install is taken up again next time.
    stamp = VENV / f"relkit-{extra or 'base'}.stamp"
    wanted, reason = fingerprint(), unfit()
    if not reason and stamp.exists() and stamp.read_text() == wanted:
        return
    print(tr("Installing relkit into .venv. The first time takes a few minutes."), flush=True)
    if reason or not answer("-m", "pip", "--version"):
        rebuild(reason or tr("has a broken pip"))
    (VENV / "relkit-home.txt").write_text(ascii(str(VENV)))
    pip_install(f".[{extra}]" if extra else ".")
    for finished in (stamp, VENV / "relkit-base.stamp"):
        finished.write_text(wanted)


def install_or_exit(extra: str) -> None:
    try:
        return install(extra)
    except InstallError as error:
        cause = str(error)
    except KeyboardInterrupt:
        cause = tr("It was interrupted. Run this again to carry on.")
    except subprocess.CalledProcessError as error:  # from venv, as it installs pip
        cause = diagnose((error.output or b"").decode(errors="replace") or str(error))
    except OSError as error:
        cause = f"{diagnose(str(error))}\n{error.filename or ''}".strip()
    sys.exit("\n" + tr("The install did not finish. {cause}", cause=cause))


def environment() -> dict[str, str]:
    """Python skips a hidden .pth file, and iCloud hides them. Kernels inherit PYTHONPATH."""
    variables = dict(os.environ)
    for name, first in [("PATH", PYTHON.parent), ("PYTHONPATH", ROOT)]:
        variables[name] = os.pathsep.join(filter(None, [str(first), variables.get(name)]))
    return variables


def run(command: list[str], folder: Path | None) -> int:
    child = subprocess.Popen([str(PYTHON), "-m", *command], cwd=folder, env=environment())
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())  # or a server would outlive us
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass  # the child got the same Ctrl+C, and may be asking whether to stop


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # an old console cannot show accents
        sys.stdout.reconfigure(errors="replace")
    if re.fullmatch(r"--lang[a-z]*(=.*)?", "".join(arguments[:1])):  # it may precede the command
        count = 1 if "=" in arguments[0] else 2
        arguments = arguments[count:] + arguments[:count]
    testing = arguments[:1] == ["test"]
    install_or_exit("dev" if testing else "")
    if testing:
        return run(["pytest", *arguments[1:]], ROOT)
    if not arguments or (
        arguments[0].startswith("--") and arguments[0] not in ("--help", "--version")
    ):
        arguments = ["lab", *arguments]
    return run(["relkit", *arguments], None)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
