"""The section of a chapter that teaches a point, found by the words that they share."""

import json
import math
import re
from collections import Counter
from functools import cache
from typing import NamedTuple

from relkit import material
from relkit._base.language import language, tr


class Section(NamedTuple):
    chapter: int
    place: int
    title: str
    text: str


def section_that_sets(chapter: int | None, exercise: str) -> Section | None:
    """The one that has this exercise as a live check, unless it is a slide of its own."""
    place = 0
    for cell in _cells(chapter, language()):
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            place += len(re.findall(r"(?m)^## ", source))
        elif f'rk.exercise("{exercise}")' in source:
            return next((s for s in _sections(chapter, language()) if s.place == place), None)
    return None


def closest_section(chapter: int | None, point: str, setting: str) -> Section | None:
    """``setting`` is the question in which the point came up, and counts for less."""
    sections = _sections(chapter, language())
    counts = [_terms(f"{s.title} " * 4 + s.text) for s in sections]
    spread = Counter(term for count in counts for term in count)
    wanted = dict.fromkeys(_terms(setting), 1) | dict.fromkeys(_terms(point), 2)

    def score(count: Counter[str]) -> float:  # Okapi BM25
        length = count.total() * len(counts) / sum(c.total() for c in counts)
        return sum(
            weight * math.log(1 + len(counts) / spread[term]) * n / (n + 0.5 + 1.5 * length)
            for term, weight in wanted.items()
            if (n := count[term])
        )

    return max(zip(map(score, counts), sections, strict=True), default=(0, None))[1]


def _terms(text: str) -> Counter[str]:
    words = re.findall(r"(?<![\\\w])[^\W\d_]{3,}", text.casefold())
    return Counter(word.removesuffix("s")[:6] for word in words if word not in _COMMON)


_COMMON = {"the", "that", "this", "and", "for", "you", "your", "what", "are", "with", "did", "now"}
_COMMON |= {"que", "para", "com", "uma", "você", "qual", "por", "não", "dos", "das", "seu", "sua"}


@cache
def _cells(chapter: int | None, code: str) -> list[dict[str, str]]:
    paths = [path for path in material.chapters(code) if int(path.stem[:2]) == chapter]
    return json.loads(paths[0].read_bytes())["cells"] if paths else []


@cache
def _sections(chapter: int | None, code: str) -> list[Section]:
    if chapter is None:
        return []
    cells = _cells(chapter, code)
    text = "\n\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
    pieces = [piece.partition("\n") for piece in re.split(r"(?m)^## ", text)[1:]]
    return [
        Section(chapter, place, title.strip().replace("$", ""), body)
        for place, (title, _, body) in enumerate(pieces, start=1)
        if title.strip() not in (tr("Summary"), tr("For the room"))
    ]
