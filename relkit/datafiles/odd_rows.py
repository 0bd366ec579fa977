"""Rows that were read as lives, but may be a title or a summary."""

from collections.abc import Iterator

import numpy as np

from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.datafiles.grid.cells import Column, is_in_hours
from relkit.datafiles.grid.footers import could_be_a_summary
from relkit.datafiles.grid.sources import Row
from relkit.datafiles.questions import Question

_LONGEST_SUMMARY = 8


def questions_about(rows: list[Row], column: Column, times: Array, width: int) -> list[Question]:
    texts = [*(_title(column) if width == 1 else ()), *_summary(rows, times)]
    return [Question(text, {}, False) for text in texts]


def _title(column: Column) -> Iterator[str]:
    first, *others = column.cells
    if others and is_in_hours(first) and not any(map(is_in_hours, others)):
        yield tr(
            "Line {line} was read as a life, but it alone has a unit. "
            "If it is part of a title, delete it. If not, delete the unit.",
            line=column.lines[0],
        )


def _summary(rows: list[Row], times: Array) -> Iterator[str]:
    if len(times) > 3 and np.isclose(times[-1], times[:-1].sum(), rtol=1e-9, atol=0):
        yield tr(
            "Line {line} was read as a life, but it is the sum of the others. "
            "If it is a total, delete it.",
            line=rows[-1].line,
        )
    elif first := _first_odd_row(rows):
        yield tr(
            "From line {line} on, the rows were read as lives, but they stand apart from the "
            "others. If they are a summary, delete them.",
            line=first.line,
        )


def _first_odd_row(rows: list[Row]) -> Row | None:
    """A summary is a few last rows, set off by an empty line or labelled in another way."""
    for i in range(max(2, len(rows) - _LONGEST_SUMMARY), len(rows)):
        is_unbroken = rows[i - 1].line - rows[0].line == i - 1
        is_set_off = is_unbroken and rows[i].line > rows[i - 1].line + 1 and 2 * i > len(rows)
        if is_set_off or could_be_a_summary(rows[i], rows[max(i - 200, 0) : i]):
            return rows[i]
    return None
