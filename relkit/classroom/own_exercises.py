"""Running the files in which an instructor defines exercises."""

import runpy
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path

from relkit._base import checks
from relkit._base.language import tr
from relkit.practice.exercises import all_exercises


def define_from(paths: Iterable[Path]) -> None:
    for path in paths:
        if path.suffix.lower() == ".ipynb":
            raise ValueError(
                tr(
                    "{path} is a notebook. Copy the cells that define exercises to a .py file, and "
                    "give that.",
                    path=path,
                )
            )
        if not path.is_file():
            raise ValueError(tr("There is no file {path}.", path=path))
        before = all_exercises()
        _run(path)
        if all_exercises() == before:
            checks.warn(
                tr(
                    "{path} defines no exercise. Each needs @rk.practice.define above it.",
                    path=path,
                )
            )


def _run(path: Path) -> None:
    sys.path.append(folder := str(path.resolve().parent))  # for a module of theirs beside it
    try:
        runpy.run_path(str(path))
    except Exception as error:  # the instructor's own code may raise anything
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        where = tr("{path}, line {line}", path=path, line=lines[-1]) if lines else path
        raise ValueError(f"{where}: {type(error).__name__}: {error}") from None
    finally:
        sys.path.remove(folder)
