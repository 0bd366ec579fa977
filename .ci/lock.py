"""Write constraints.txt, or check it, for every system and Python that relkit supports.

Each pair is resolved by itself, from wheels alone, and the results are merged with markers.
uv's own universal lock does not ask whether a version has a wheel for every system.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parents[1]
LOCK = ROOT / "constraints.txt"
HEADER = "# Written by .ci/lock.py. To renew it, see docs/architecture.md.\n"

Pins = dict[str, str]


class System(NamedTuple):
    triple: str
    platform: str
    machine: str
    macos: str = ""
    """The oldest macOS that must work."""

    def marker(self, sign: str) -> str:
        word = "and" if sign == "==" else "or"
        platform = f"sys_platform {sign} '{self.platform}'"
        return f"({platform} {word} platform_machine {sign} '{self.machine}')"


class Target(NamedTuple):
    system: System
    python: str

    def __str__(self) -> str:
        return f"Python {self.python} on {self.system.triple}"


LINUX = System("x86_64-manylinux_2_28", "linux", "x86_64")
ARM_WINDOWS = System("aarch64-pc-windows-msvc", "win32", "ARM64")
SYSTEMS = [
    LINUX,
    System("aarch64-manylinux_2_28", "linux", "aarch64"),
    System("x86_64-pc-windows-msvc", "win32", "AMD64"),
    ARM_WINDOWS,
    System("x86_64-apple-darwin", "darwin", "x86_64", macos="10.15"),
    System("aarch64-apple-darwin", "darwin", "arm64", macos="12.0"),  # SciPy has none for 11
]
MACOS_FOR_DEV = "12.0"  # greenlet, which Playwright needs, has no wheel for 10.15
# Each stands for the releases up to the next. Some packages refuse 3.11.0 to 3.11.4.
PYTHONS = ["3.11.0", "3.11.5", "3.12.0", "3.13.0", "3.14.0", "3.15.0"]
RUN = [PYTHONS[1], PYTHONS[-1]]
"""The Pythons that CI runs: .ci/run has the first, and .ci/newest the last."""
TARGETS = [
    Target(system, python)
    for system in SYSTEMS
    for python in PYTHONS
    if not (system == ARM_WINDOWS and python.startswith("3.11"))  # PyYAML has no wheel there
]


class Unresolved(Exception):
    """A target cannot be installed from wheels at the locked versions."""


def pins_for(target: Target, lock: str) -> Pins:
    """The lines of a lock that pip would apply on this target."""
    environment = {
        "sys_platform": target.system.platform,
        "platform_machine": target.system.machine,
        "python_full_version": target.python,
    }
    lines = [Requirement(line) for line in lock.splitlines() if line and line[0] != "#"]
    return {
        canonicalize_name(line.name): str(line.specifier).removeprefix("==")
        for line in lines
        if line.marker is None or line.marker.evaluate(environment)
    }


def resolve(target: Target, dev: bool, fixed: Pins, preferred: Pins) -> Pins:
    command = [sys.executable, "-m", "uv", "pip", "compile", str(ROOT / "pyproject.toml")]
    command += ["--python", sys.executable, "--python-version", target.python]
    command += ["--python-platform", target.system.triple, "--only-binary", ":all:"]
    command += ["--quiet", "--no-header", "--no-annotate", *["--extra", "dev"] * dev]
    macos = target.system.macos if target.system.macos and not dev else MACOS_FOR_DEV
    with tempfile.TemporaryDirectory() as folder:
        limits, output = Path(folder, "fixed.txt"), Path(folder, "output.txt")
        # uv keeps what it can of the versions that it finds in its output file.
        for path, pins in [(limits, fixed), (output, preferred)]:
            path.write_text("".join(f"{name}=={version}\n" for name, version in pins.items()))
        done = subprocess.run(
            [*command, "--constraints", str(limits), "--output-file", str(output)],
            env={**os.environ, "MACOSX_DEPLOYMENT_TARGET": macos},
            capture_output=True,
            text=True,
        )
        if done.returncode:
            raise Unresolved(f"{target}:\n{done.stderr}")
        return pins_for(target, output.read_text())


def solve(target: Target, fixed: Pins, preferred: Pins) -> Pins:
    """The versions for students, and for the test tools beside them."""
    if target.system.macos not in ("", MACOS_FOR_DEV):
        fixed = fixed | resolve(target, False, fixed, preferred)
    return resolve(target, True, fixed, preferred)


def merge(solutions: dict[Target, Pins]) -> str:
    names = sorted({name for pins in solutions.values() for name in pins})
    lines: list[str] = []
    for name in names:
        versions = {target: pins[name] for target, pins in solutions.items() if name in pins}
        lines += _lines(name, versions)
    return HEADER + "".join(f"{line}\n" for line in lines)


def _lines(name: str, versions: dict[Target, str]) -> Iterator[str]:
    """Exactly one line applies anywhere. A constraint on a package that is not needed is idle."""

    def row(python: str) -> tuple[str, dict[System, str]]:
        here = {t.system: version for t, version in versions.items() if t.python == python}
        usual = here.get(LINUX) or next(iter((here or versions).values()))
        return usual, {system: version for system, version in here.items() if version != usual}

    spans = [(next(pythons), found) for found, pythons in groupby(PYTHONS, row)]
    for index, (start, (usual, exceptions)) in enumerate(spans):
        span = [f"python_full_version >= '{_boundary(start)}'"] if index else []
        if index + 1 < len(spans):
            span.append(f"python_full_version < '{_boundary(spans[index + 1][0])}'")
        yield _line(name, usual, span + [system.marker("!=") for system in exceptions])
        for system, version in exceptions.items():
            yield _line(name, version, [*span, system.marker("==")])


def _boundary(python: str) -> str:
    """3.15.0rc1 comes before 3.15.0, but needs the same wheels."""
    return f"{python}a0" if python.endswith(".0") else python


def _line(name: str, version: str, markers: list[str]) -> str:
    return f"{name}=={version}" + (" ; " + " and ".join(markers) if markers else "")


def renew(old_lock: str) -> str:
    with ThreadPoolExecutor(4) as pool:
        solved = pool.map(lambda target: solve(target, {}, pins_for(target, old_lock)), TARGETS)
        return merge(dict(zip(TARGETS, solved, strict=True)))


def check(target: Target, lock: str) -> None:
    pins = pins_for(target, lock)
    if loose := solve(target, pins, {}).keys() - pins.keys():
        raise Unresolved(f"{target}: {', '.join(sorted(loose))} not pinned. Run .ci/lock.py.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--upgrade", action="store_true", help="take the newest versions")
    mode.add_argument("--check", action="store_true", help="resolve the lock, and write nothing")
    options, lock = parser.parse_args(), LOCK.read_text(encoding="utf-8")
    try:
        if options.check:
            with ThreadPoolExecutor(4) as pool:
                list(pool.map(lambda target: check(target, lock), TARGETS))
        else:
            LOCK.write_text(renew("" if options.upgrade else lock), encoding="utf-8", newline="\n")
    except Unresolved as error:
        sys.exit(str(error))
    print(f"{LOCK.name} resolves from wheels for {len(TARGETS)} pairs of system and Python.")


if __name__ == "__main__":
    main()
