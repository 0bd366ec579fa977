"""A file's unit of time, for the axes. It rides on the notes, which every result passes on."""

import re
from collections.abc import Iterable

from relkit.estimation.headers import UNITS
from relkit.reading.splitting import words_of

_NOT_HOURS = set(UNITS.split()) - {"h", "hr", "hrs", "hour", "hours", "hora", "horas", "horimetro"}


class _Note(str):
    unit = ""


def unit_in_header(title: str) -> str:
    """As the header spells it. Empty for hours, which are the default."""
    words = [word for word in re.findall(r"[^\W\d_]+", title) if words_of(word) in _NOT_HOURS]
    return words[-1].lower() if words else ""


def with_unit(note: str, unit: str) -> str:
    tagged = _Note(note)
    tagged.unit = unit
    return tagged


def time_unit(notes: Iterable[str]) -> str:
    return next((note.unit for note in notes if isinstance(note, _Note) and note.unit), "h")
