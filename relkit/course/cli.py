"""The command line. Each command imports its own tools, so that ``--help`` is instant."""

import argparse
import io
import os
import runpy
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import relkit
from relkit._base.files import write_atomically
from relkit.course import material, workspace

_say = partial(print, flush=True)


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        _leave_ascii()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # an old console cannot show every name
            stream.reconfigure(errors="backslashreplace")
    own, passed_on = _split(list(sys.argv[1:] if arguments is None else arguments))
    options = _parser().parse_args(own)
    options.passed_on = passed_on
    try:
        options.run(options)
    except (ValueError, OSError) as error:
        print(f"relkit: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _leave_ascii() -> None:
    """In an ASCII locale Jupyter stops at a folder with accents, so start again in UTF-8."""
    if sys.getfilesystemencoding() == "ascii" and os.environ.get("PYTHONUTF8") != "1":
        command = [sys.executable, *sys.orig_argv[1:]]
        os.execve(sys.executable, command, {**os.environ, "PYTHONUTF8": "1"})


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """A server's options start at the first dash, so "--port 9000" names no folder 9000."""
    if arguments[:1] not in (["lab"], ["present"]) or {"-h", "--help"} & set(arguments):
        return arguments, []
    rest = [a for a in arguments if a != "--verbose"]
    first = next((i for i, a in enumerate(rest) if a.startswith("-")), len(rest))
    return rest[:first] + ["--verbose"] * (rest != arguments), rest[first:]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="relkit", description="A workbook in reliability.")
    parser.add_argument("--version", action="version", version=f"relkit {relkit.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, run: Callable[[argparse.Namespace], None], about: str, more: str = ""
    ) -> argparse.ArgumentParser:
        added = commands.add_parser(
            name, help=about, description=f"{about[0].upper()}{about[1:]}.", epilog=more
        )
        added.set_defaults(run=run)
        return added

    passed_on = "Options at the end, such as --port 9000 or --no-browser, go to {}."
    lab = command(
        "lab", _lab, "open your own copy of the workbook in JupyterLab", passed_on.format("Jupyter")
    )
    lab.add_argument("folder", nargs="?", type=Path, help="default: relkit-workspace")

    present = command(
        "present", _present, "show a chapter as live slides", passed_on.format("Voila")
    )
    present.add_argument("chapter", help="a number, a name, or the path of a notebook")

    for each in (lab, present):
        each.add_argument("--verbose", action="store_true", help="show the server's whole log")

    export = command("export", _export, "write still slides and handouts as HTML")
    export.add_argument("chapter", help='a number, a name, the path of a notebook, or "all"')

    worksheet = command("worksheet", _worksheet, "write a sheet for each student, and a key")
    worksheet.add_argument("chapter", help="a number or a name")
    worksheet.add_argument(
        "--students", type=Path, required=True, metavar="FILE", help="CSV, text or xlsx"
    )
    worksheet.add_argument("--column", help="the header or number of the column of names")
    worksheet.add_argument("--encoding", help="of the list, if the guess is wrong")

    report = command("report", _report, "mark a folder of progress files")
    report.add_argument("folder", type=Path)
    report.add_argument("--out", type=Path, metavar="FOLDER", help="default: the same folder")
    report.add_argument("--semicolons", action="store_true", help="for a decimal-comma spreadsheet")

    for each in (export, worksheet):
        each.add_argument("--out", type=Path, required=True, metavar="FOLDER")
    for each in (worksheet, report):
        each.add_argument("--exercises", type=Path, metavar="FILE", help="a .py file of your own")

    refresh = command("refresh", _refresh, "for authors: run and clean notebooks in place")
    refresh.add_argument(
        "notebooks", nargs="*", type=Path, help="default: all, and the generated docs"
    )
    return parser


def _lab(options: argparse.Namespace) -> None:
    from relkit.course.lab import open_lab

    folder = options.folder or workspace.default_folder()
    for name in workspace.prepare(folder):
        _say(f"Kept your {name}. To get the newer version too, rename yours and run this again.")
    _say(f"Your files are in {folder.resolve()}")
    open_lab(folder, options.passed_on, options.verbose)


def _present(options: argparse.Namespace) -> None:
    notebook = material.find_notebook(options.chapter)
    from relkit.course.slides.presenting import present

    present(notebook, options.passed_on, options.verbose)


def _export(options: argparse.Namespace) -> None:
    from relkit.course.slides.export import export

    export(options.chapter, options.out, _say)


def _worksheet(options: argparse.Namespace) -> None:
    from relkit.course.classroom.class_list import read_names
    from relkit.course.classroom.worksheets import write_worksheets

    _define_own_exercises(options.exercises)
    names = read_names(options.students, options.column, options.encoding, _say)
    write_worksheets(options.chapter, names, options.out, _say)


def _report(options: argparse.Namespace) -> None:
    from relkit.course.classroom.report import write_report

    _define_own_exercises(options.exercises)
    write_report(
        options.folder, options.out or options.folder, ";" if options.semicolons else ",", _say
    )


def _define_own_exercises(path: Path | None) -> None:
    if path:
        runpy.run_path(str(path))


def _refresh(options: argparse.Namespace) -> None:
    from relkit.course import reference
    from relkit.course.refresh import refresh

    if not options.notebooks and not material.CHECKOUT:
        raise ValueError("Name the notebooks to refresh.")
    for path in options.notebooks or material.notebooks():
        _say(f"Running {path.parent.name}/{path.name}")
        refresh(path)
    for name, write in () if options.notebooks else reference.PAGES.items():
        write_atomically(material.ROOT / "docs" / f"{name}.md", write().encode())
