"""What the notations for blocks and for states share: limits, lines, names and errors."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from relkit._base.language import tr

MAX_CHARACTERS = 20_000

QUOTED = r'"[^"\n]+"'


class TextError(ValueError):
    """``line`` and ``column`` count from 1. The message shows the line, and points at the place."""

    def __init__(self, cause: str, line: int = 1, column: int = 1, text: str = "") -> None:
        self.cause, self.line, self.column = cause, line, column
        start = max(column - 40, 0)
        shown = f"\n  {text[start : start + 76]}\n  {' ' * (column - 1 - start)}^" if text else ""
        where = tr("Line {line}, column {column}: {cause}", line=line, column=column, cause=cause)
        super().__init__(where + shown)


class Piece(NamedTuple):
    """Some text, and where it stood. ``start`` counts from 0 along ``whole``, its line."""

    text: str
    line: int = 1
    start: int = 0
    whole: str = ""

    def error(self, cause: str) -> TextError:
        return TextError(cause, self.line, self.start + 1, self.whole)

    def part(self, start: int, end: int | None = None) -> "Piece":
        """A slice, without the spaces around it."""
        text = self.text[start:end]
        return Piece(
            text.strip(), self.line, self.start + start + len(text) - len(text.lstrip()), self.whole
        )

    def split(self, separator: str) -> list["Piece"]:
        """At each match of the pattern that is not inside quotation marks."""
        cuts = [m.span() for m in re.finditer(f"{QUOTED}|({separator})", self.text) if m[1]]
        edges = [0, *(edge for cut in cuts for edge in cut), len(self.text)]
        return [self.part(*edges[i : i + 2]) for i in range(0, len(edges), 2)]


def lines_of(text: str) -> Iterator[Piece]:
    """The lines that hold more than a comment."""
    if not isinstance(text, str):
        raise TypeError(
            f"Give the model as text, in quotation marks, not as a {type(text).__name__}."
        )
    if len(text) > MAX_CHARACTERS:
        raise TextError(tr("A model's text is limited to {n:,} characters.", n=MAX_CHARACTERS))
    plain = str.maketrans("“”\t\xa0–—−", '""  ---', "\ufeff\u200b")
    for number, line in enumerate(
        unicodedata.normalize("NFC", text).translate(plain).splitlines(), 1
    ):
        if (content := Piece(line, number, 0, line).split("#")[0]).text:
            yield content


def unquoted(name: str) -> str:
    return name[1:-1] if re.fullmatch(QUOTED, name) else name


def quoted(name: str) -> str:
    if not re.fullmatch(QUOTED, text := f'"{name}"') or re.search("[“”]", name):
        raise ValueError(
            f"The name {name!r} cannot be written as text. Leave out its quotation marks."
        )
    return text
