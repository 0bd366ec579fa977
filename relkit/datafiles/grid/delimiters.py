"""What may separate the columns of a text. Whoever knows what the cells hold has the last word."""

import re

from relkit.datafiles.grid.decorations import text_rows
from relkit.datafiles.grid.sources import Row


def common_delimiters(lines: list[Row]) -> list[str]:
    """The marks that most of these unsplit lines hold. A comma, the least sure, comes last."""
    return [mark for mark in "\t;|," if _most_hold(mark, lines)]


def lined_up_rows(text: str, lines: list[Row]) -> list[Row]:
    """The rows, if most lines have runs of spaces. A single space stays inside its cell."""
    if len(lines) < 2 or not _most_hold("  ", lines):
        return []
    return text_rows(re.sub(r"(?<=\S) {2,}(?=\S)", "\t", text), "\t")


def _most_hold(mark: str, lines: list[Row]) -> bool:
    return 2 * sum(mark in line.cells[0] for line in lines) > len(lines)
