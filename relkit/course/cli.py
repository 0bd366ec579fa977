"""The command line. Each command imports its own tools, so that ``--help`` is instant."""

import argparse
import io
import os
import re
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

    _add_class_commands(command)
    export.add_argument("--out", type=Path, required=True, metavar="FOLDER")

    copy = command("workspace", _workspace, "copy the workbook to a folder, and start nothing")
    copy.add_argument("folder", nargs="?", type=Path, help="default: relkit-workspace")

    refresh = command("refresh", _refresh, "for authors: run and clean notebooks in place")
    refresh.add_argument(
        "notebooks", nargs="*", type=Path, help="default: all, and the generated docs"
    )
    return parser


def _add_class_commands(command: Callable[..., argparse.ArgumentParser]) -> None:
    worksheet = command("worksheet", _worksheet, "write a sheet for each student, and a key")
    moodle = command("moodle", _moodle, "write questions for a Moodle quiz")
    report = command("report", _report, "mark what a class handed in, and grade it")
    for each in (worksheet, moodle):
        each.add_argument("chapter", nargs="+", help='chapters, exercise ids, or "all"')

    worksheet.add_argument("--out", type=Path, required=True, metavar="FOLDER")
    worksheet.add_argument("--title", help='such as "Prova 1"')
    worksheet.add_argument("--date", help="printed as you write it")
    worksheet.add_argument(
        "--points", nargs="+", metavar="N", help="the total, or one number for each exercise"
    )

    moodle.add_argument("--out", type=Path, required=True, metavar="FILE", help="such as quiz.xml")
    moodle.add_argument("--variants", type=int, default=20, help="of each exercise; default: 20")

    report.add_argument("folder", type=Path, help="a folder, or Moodle's zip")
    report.add_argument("--out", type=Path, metavar="FOLDER", help="default: beside the hand-ins")
    report.add_argument("--semicolons", action="store_true", help="for a decimal-comma spreadsheet")
    report.add_argument(
        "--grade", nargs="+", default=(), metavar="CHAPTER", help="chapters or exercise ids"
    )
    report.add_argument("--out-of", type=_positive, default=10, metavar="N", help="default: 10")

    for each in (worksheet, report):
        each.add_argument(
            "--students",
            type=Path,
            required=each is worksheet,
            metavar="FILE",
            help="CSV, text or a workbook",
        )
        each.add_argument("--column", help="the header or number of the column of names")
        each.add_argument("--encoding", help="of the list, if the guess is wrong")
    for each in (worksheet, moodle, report):
        each.add_argument(
            "--exercises",
            type=Path,
            action="append",
            default=[],
            metavar="FILE",
            help="a .py file of your own",
        )


def _positive(text: str) -> float:
    if not re.fullmatch(r"\d{1,6}([.,]\d+)?", text) or not float(text.replace(",", ".")):
        raise argparse.ArgumentTypeError(f"give a number above 0, such as 10, not {text!r}")
    return float(text.replace(",", "."))


def _workspace(options: argparse.Namespace) -> None:
    options.folder = options.folder or workspace.default_folder()
    for name in workspace.prepare(options.folder):
        _say(f"Kept your {name}. To get the newer version too, rename yours and run this again.")
    _say(f"Your files are in {options.folder.resolve()}")


def _lab(options: argparse.Namespace) -> None:
    from relkit.course.lab import open_lab

    _workspace(options)
    open_lab(options.folder, options.passed_on, options.verbose)


def _present(options: argparse.Namespace) -> None:
    notebook = material.find_notebook(options.chapter)
    from relkit.course.slides.presenting import present

    present(notebook, options.passed_on, options.verbose)


def _export(options: argparse.Namespace) -> None:
    from relkit.course.slides.export import export

    export(options.chapter, options.out, _say)


def _worksheet(options: argparse.Namespace) -> None:
    from relkit.course.classroom.class_list import read_students
    from relkit.course.classroom.own_exercises import define_from
    from relkit.course.classroom.worksheets import write_worksheets

    define_from(options.exercises)
    students = read_students(options.students, options.column, options.encoding, _say)
    points = options.points and " ".join(options.points)
    write_worksheets(
        options.chapter, students, options.out, _say, options.title, options.date, points
    )


def _moodle(options: argparse.Namespace) -> None:
    from relkit.course.classroom.moodle import write_moodle
    from relkit.course.classroom.own_exercises import define_from

    define_from(options.exercises)
    write_moodle(options.chapter, options.variants, options.out, _say)


def _report(options: argparse.Namespace) -> None:
    from relkit.course.classroom.class_list import read_students
    from relkit.course.classroom.own_exercises import define_from
    from relkit.course.classroom.report import write_report

    if not options.students and (options.column or options.encoding):
        raise ValueError("--column and --encoding describe the class list. Add --students FILE.")
    define_from(options.exercises)
    students = options.students and read_students(
        options.students, options.column, options.encoding, _say
    )
    delimiter = ";" if options.semicolons else ","
    write_report(
        options.folder, options.out, delimiter, _say, students, options.grade, options.out_of
    )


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
