"""Where each chapter and exercise is in the student's workspace, as links from this folder."""

import json
import os
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from relkit import material
from relkit._base.files import WORKSPACE_RECORD, workspace_around

_CALL = re.compile(r"""\brk\.exercise\(\s*["']([^"']+)["']""")
_HEADING = re.compile(r"(?m)^#{1,6} +(.*\S)")


class Place(NamedTuple):
    """What a notebook calls something, and a link to it, which is "" if it cannot be opened."""

    heading: str
    href: str


def chapter_places() -> dict[int, Place]:
    """Each chapter's title, by its number."""
    return {
        int(path.stem[:2]): Place(_title(path), _href(_own_copy(path)))
        for path in material.chapters()
    }


def exercise_places() -> dict[str, Place]:
    """The heading that each exercise has on its sheet, by its id."""
    edition, found = material.edition(), {}
    for original in sorted((edition.root / edition.sheets).glob("*.ipynb")):
        copy = _own_copy(original)
        href = _href(copy)
        # A sheet that the student has changed is not renewed, so it may lack a heading.
        theirs = _headings(copy) if copy else {}
        for id, heading in _headings(original).items():
            found[id] = Place(heading, f"{href}#{_anchor(theirs[id])}" if id in theirs else "")
    return found


def _own_copy(original: Path) -> Path | None:
    top = workspace_around(Path.cwd())
    copy = top / original.relative_to(material.edition().root)
    return copy if (top / WORKSPACE_RECORD).exists() and copy.is_file() else None


def _href(path: Path | None) -> str:
    return quote(Path(os.path.relpath(path)).as_posix()) if path else ""


def _anchor(heading: str) -> str:
    """JupyterLab's rule: the heading's text, with a hyphen for each space."""
    return quote(heading.replace(" ", "-"), safe="()")


def _title(chapter: Path) -> str:
    """The first heading reads "05 · k out of n, and standby"."""
    text = "\n".join(source for kind, source in _cells(chapter) if kind == "markdown")
    return str(_HEADING.findall(text)[0]).partition(" · ")[2]


def _headings(sheet: Path) -> dict[str, str]:
    """The last heading before the first cell that sets each exercise."""
    found: dict[str, str] = {}
    heading = ""
    for kind, source in _cells(sheet):
        if kind == "markdown":
            heading = [heading, *_HEADING.findall(source)][-1]
        elif kind == "code":
            for id in _CALL.findall(source):
                found.setdefault(id, heading)
    return found


def _cells(notebook: Path) -> list[tuple[str, str]]:
    """The kind and text of each cell. A damaged notebook has none, so nothing links into it."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        return [(cell["cell_type"], "".join(cell["source"])) for cell in cells]
    except (OSError, ValueError, KeyError, TypeError):
        return []
