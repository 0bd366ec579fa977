"""The section of a chapter that an exercise names as the one that teaches it."""

import json
import re
from functools import cache
from typing import NamedTuple

from relkit import material
from relkit._base import checks
from relkit._base.language import language


class Section(NamedTuple):
    """The Markdown ``text`` under the heading ``title``, whose ``place`` in its ``chapter``
    counts from 1.
    """

    chapter: int
    place: int
    title: str
    text: str


def find_section(chapter: int | None, heading: str) -> Section:
    """In the reader's language. The editions match by position, so the heading may be any one's."""
    if chapter is None or not (own := _sections(chapter, language())):
        raise ValueError(
            f"The section {heading!r} needs one of relkit's chapters, got chapter={chapter!r}. "
            "Give define one, as in chapter=4."
        )
    for code in material.EDITIONS:
        for section in _sections(chapter, code):
            if section.title == _plain(heading):
                return own[section.place - 1]
    raise checks.unknown(f"section in chapter {chapter:02} called", heading, (s.title for s in own))


def _plain(heading: str) -> str:
    return heading.strip().replace("$", "")


@cache
def _sections(chapter: int, code: str) -> list[Section]:
    paths = [path for path in material.chapters(code) if int(path.stem[:2]) == chapter]
    cells = json.loads(paths[0].read_bytes())["cells"] if paths else []
    text = "\n\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
    pieces = [piece.partition("\n") for piece in re.split(r"(?m)^## ", text)[1:]]
    return [
        Section(chapter, place, _plain(title), body)
        for place, (title, _, body) in enumerate(pieces, start=1)
    ]
