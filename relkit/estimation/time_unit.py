"""A file's unit of time, for the axes. It rides on the notes, which every result passes on."""

from collections.abc import Iterable


class _Note(str):
    unit = ""


def with_unit(note: str, unit: str) -> str:
    tagged = _Note(note)
    tagged.unit = unit
    return tagged


def time_unit(notes: Iterable[str]) -> str:
    return next((note.unit for note in notes if isinstance(note, _Note) and note.unit), "h")
