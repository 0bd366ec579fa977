"""Reading the cells of one column, with errors that name the line, the column and the cause."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.datafiles.grid.sources import Cell, Hours, Row
from relkit.parsing.numbers import AmbiguousNumber, decimal_mark, normalise, read_number

_BLANK = {
    "",
    "-",
    "–",
    "*",
    ".",
    "na",
    "n/a",
    "nan",
    "null",
    "none",
    "inf",
    "+inf",
    "infinity",
    "∞",
}
_PLAIN = {
    ".": re.compile(r"[0-9]{1,30}(\.[0-9]*)?"),
    ",": re.compile(r"[0-9]{1,30}(,[0-9]*)?"),
    None: re.compile("[0-9]{1,30}"),
}
_HOURS = re.compile(r" ?(h|hours?|horas?)$", re.IGNORECASE)
# A spreadsheet's h:mm format turns a duration of over a day into a date soon after 1900.
WITH_COLONS = re.compile(r"(19[01]\d-\d\d-\d\d )?\d+(:[0-5]\d){1,2}([.,]\d+)?")
INTERVAL = re.compile(
    r"[\[(]?\s*(\d[\d.,]*)\s*(?:\|?[-–—]+\|?|to|a|até|;|, )\s*(\d[\d.,]*)\s*[\])\[]?"
)
_AND_LATER = re.compile(
    r"(?:[>≥]=?|over|above|more than|acima de|mais de)\s*(\d[\d.,]*)"
    r"|(\d[\d.,]*)\s*(?:\+|ou mais|or more)",
    re.IGNORECASE,
)


class Column(NamedTuple):
    name: str
    lines: list[int]
    cells: list[Any]

    @classmethod
    def of(cls, rows: list[Row], place: int, header: Row | None) -> "Column":
        title = str(header.cell(place))[:40] if header else ""
        name = tr("column {number}", number=place + 1) + (f" ({title})" if title else "")
        return cls(name, [row.line for row in rows], [row.cell(place) for row in rows])

    def error(self, i: int, cause: str) -> ValueError:
        return ValueError(
            tr("Line {line}, {column}: {cause}.", line=self.lines[i], column=self.name, cause=cause)
        )

    def numbers(self, decimal: str | None) -> Array:
        """Numbers that are 0 or more."""
        plain = _PLAIN[decimal].fullmatch
        values = np.array(
            [
                cell
                if isinstance(cell, float)
                else float(cell.replace(",", "."))
                if plain(cell)
                else self._number(i, decimal)
                for i, cell in enumerate(self.cells)
            ]
        )
        for i in np.flatnonzero(~np.isfinite(values)):
            raise self.error(int(i), tr("it is not a finite number"))
        for i in np.flatnonzero(values < 0):
            raise self.error(int(i), tr("{value:g} is negative", value=values[i]))
        if Hours in map(type, self.cells):
            self._require_durations(values)
        return values

    def _require_durations(self, values: Array) -> None:
        for i, cell in enumerate(self.cells):
            if values[i] and not isinstance(cell, Hours):
                cause = tr(
                    "{value:g} is a plain number among durations. Write them all in one way",
                    value=values[i],
                )
                raise self.error(i, cause)

    def _number(self, i: int, decimal: str | None) -> float:
        cell = self.cells[i]
        if not cell:
            raise self.error(i, tr("the cell is empty"))
        try:
            return read_number(_bare(cell), decimal, strict=decimal is not None).value
        except AmbiguousNumber as error:
            cause = tr(
                "{value} could be {small} or {large}. Say which mark is the decimal one: "
                'decimal="," or decimal="."',
                value=error.digits,
                small=error.small,
                large=error.large,
            )
        except ValueError:
            cause = _why_unread(cell, decimal)
        raise self.error(i, cause)

    def counts(self, decimal: str | None) -> Array:
        values = self.numbers(decimal)
        for i in np.flatnonzero(values != np.floor(values)):
            raise self.error(
                int(i), tr("a count must be a whole number, got {value:g}", value=values[i])
            )
        return values

    def open_numbers(self, decimal: str | None) -> Array:
        """The same, with NaN for the open end of an interval."""
        blank = np.array([is_blank(cell) for cell in self.cells])
        filled = [0.0 if is_open else x for x, is_open in zip(self.cells, blank, strict=True)]
        return np.where(blank, np.nan, self._replace(cells=filled).numbers(decimal))

    def ends(self) -> tuple["Column", "Column"]:
        """The starts and ends of intervals that are written like 0–100."""
        found = []
        for i, cell in enumerate(map(str, self.cells)):
            if match := INTERVAL.fullmatch(cell):
                found.append((match[1], match[2]))
            elif match := _AND_LATER.fullmatch(cell):
                found.append((match[1] or match[2], ""))
            else:
                raise self.error(
                    i, tr("“{value}” is not an interval such as 0-100", value=cell[:30])
                )
        starts, ends = (self._replace(cells=list(side)) for side in zip(*found, strict=True))
        return starts, ends


def _why_unread(cell: str, decimal: str | None) -> str:
    value = cell[:30]
    if is_number(cell):
        return tr(
            "“{value}” does not fit the file's decimal mark, “{mark}”", value=value, mark=decimal
        )
    if marked := re.fullmatch(r"[>≥] ?([\d.,]+)|([\d.,]+) ?\*", value):
        return tr(
            "“{value}” is not a number. If it is a suspension, write {number}+",
            value=value,
            number=marked[1] or marked[2],
        )
    if WITH_COLONS.fullmatch(value):
        return tr(
            "“{value}” could be a duration or a time of day. Give durations as plain numbers of "
            "hours: in a spreadsheet, multiply the column by 24 and format it as a number",
            value=value,
        )
    if re.fullmatch(r"\d[\d.,]*\s[^\W\d]{2,}", value):
        return tr(
            "“{value}” is not a number. A unit of time is read only if every cell of the column "
            "is a number with that same unit",
            value=value,
        )
    return tr("“{value}” is not a number", value=value)


def _bare(cell: str) -> str:
    """Without a unit of hours, or the apostrophe with which a spreadsheet marks text."""
    return _HOURS.sub("", normalise(cell[:500]).removeprefix("'"))


def is_in_hours(cell: Cell) -> bool:
    """It says so itself, whatever its header says."""
    return isinstance(cell, Hours) or (isinstance(cell, str) and bool(_HOURS.search(cell[:500])))


def is_blank(cell: Cell) -> bool:
    """Empty, or one of the marks that programs put for a missing value or an open end."""
    return cell.lower() in _BLANK if isinstance(cell, str) else not np.isfinite(cell)


def is_number(cell: Any) -> bool:
    try:
        return isinstance(cell, float) or read_number(_bare(cell), decimal=".") is not None
    except ValueError:
        return False


def shown_decimal_mark(columns: Iterable[Column]) -> str | None:
    """The mark that the first unambiguous number uses."""
    for column in columns:
        for cell in column.cells:
            if isinstance(cell, str) and not cell.isdigit() and is_number(cell):
                digits, *power = re.split("[eE*xX]", _bare(cell).lstrip("+-"), maxsplit=1)
                if mark := decimal_mark(digits.strip(), scientific=bool(power)):
                    return mark
    return None
