"""The command line. Each command imports its own tools, so that ``--help`` is instant."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

import relkit
from relkit.course import material, workspace


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # an old console cannot show every name
            stream.reconfigure(errors="backslashreplace")
    own, passed_on = _split(list(sys.argv[1:] if arguments is None else arguments))
    options = _parser().parse_args(own)
    options.passed_on = passed_on
    try:
        return int(options.run(options) or 0)
    except (ValueError, OSError) as error:
        print(f"relkit: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """A server's options start at the first dash, so "--port 9000" names no folder 9000."""
    if arguments[:1] != ["lab"] or {"-h", "--help"} & set(arguments):
        return arguments, []
    first = next((i for i, a in enumerate(arguments) if a.startswith("-")), len(arguments))
    return arguments[:first], arguments[first:]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="relkit", description="A workbook in reliability.")
    parser.add_argument("--version", action="version", version=f"relkit {relkit.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab",
        help="open your own copy of the workbook in JupyterLab",
        epilog="Options after the folder, such as --port 9000 or --no-browser, go to Jupyter.",
    )
    lab.add_argument("folder", nargs="?", type=Path, help="default: relkit-workspace")
    lab.set_defaults(run=_lab)

    refresh = commands.add_parser("refresh", help="for authors: run and clean notebooks in place")
    refresh.add_argument("notebooks", nargs="*", type=Path, help="default: all in the checkout")
    refresh.set_defaults(run=_refresh)
    return parser


def _lab(options: argparse.Namespace) -> None:
    from relkit.course.server import open_lab

    folder = options.folder or workspace.default_folder()
    for name in workspace.prepare(folder):
        print(f"Kept your {name}. To get the newer version too, rename yours and run this again.")
    print(f"Your files are in {folder.resolve()}", flush=True)
    open_lab(folder, options.passed_on)


def _refresh(options: argparse.Namespace) -> None:
    from relkit.course.refresh import refresh

    if not options.notebooks and not material.CHECKOUT:
        raise ValueError("Name the notebooks to refresh.")
    for path in options.notebooks or material.notebooks():
        print(f"Running {path.parent.name}/{path.name}", flush=True)
        refresh(path)
