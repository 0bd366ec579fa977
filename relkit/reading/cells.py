"""Reading the cells of one column, with errors that name the line, the column and the cause."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit._base.forms import Array
from relkit.reading.numbers import AmbiguousNumber, decimal_mark, normalise, read_number
from relkit.reading.sources import Row
from relkit.reading.splitting import words_of

FAILED = {"f", "failed", "fail", "failure", "falha", "falhou", "falhado", "falhada"}
SUSPENDED = {
    "s",
    "c",
    "suspended",
    "suspension",
    "censored",
    "survived",
    "running",
    "working",
    "suspensao",
    "suspenso",
    "suspensa",
    "censura",
    "censurado",
    "censurada",
    "sobreviveu",
    "funcionando",
}
_YES = {"1", "1 0", "1 00", "yes", "y", "true", "t", "sim", "verdadeiro", "v"}
_NO = {"0", "0 0", "0 00", "no", "n", "false", "nao", "falso"}

_PLAIN = {
    ".": re.compile(r"[0-9]{1,30}(\.[0-9]*)?"),
    ",": re.compile(r"[0-9]{1,30}(,[0-9]*)?"),
    None: re.compile("[0-9]{1,30}"),
}
INTERVAL = re.compile(
    r"[\[(]?\s*(\d[\d.,]*)\s*(?:\|?[-–—]+\|?|to|a|até|;|, )\s*(\d[\d.,]*)\s*[\])\[]?"
)


class Column(NamedTuple):
    name: str
    lines: list[int]
    cells: list[Any]

    @classmethod
    def of(cls, rows: list[Row], place: int, header: Row | None) -> "Column":
        title = str(header.cell(place))[:40] if header else ""
        name = f"column {place + 1}" + (f" ({title})" if title else "")
        return cls(name, [row.line for row in rows], [row.cell(place) for row in rows])

    def error(self, i: int, cause: str) -> ValueError:
        return ValueError(f"Line {self.lines[i]}, {self.name}: {cause}.")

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
        for i in np.flatnonzero(values < 0):
            raise self.error(int(i), f"{values[i]:g} is negative")
        return values

    def _number(self, i: int, decimal: str | None) -> float:
        cell = self.cells[i]
        if not cell:
            raise self.error(i, "the cell is empty")
        try:
            return read_number(_bare(cell), decimal, strict=decimal is not None).value
        except AmbiguousNumber as error:
            raise self.error(
                i, f'{error}. Say which mark is the decimal one: decimal="," or decimal="."'
            ) from None
        except ValueError as error:
            cause = f"the file's decimal mark is “{decimal}”" if is_number(cell) else error
            raise self.error(i, f"“{cell[:30]}” cannot be read, as {cause}") from None

    def counts(self, decimal: str | None) -> Array:
        values = self.numbers(decimal)
        for i in np.flatnonzero(values != np.floor(values)):
            raise self.error(int(i), f"a count must be a whole number, got {values[i]:g}")
        return values

    def failed(self, one_is_failure: bool) -> NDArray[np.bool_]:
        """True for a failure, and False for a suspension."""
        words = {
            cell: "?" if str(cell).startswith("-") else words_of(cell) for cell in set(self.cells)
        }
        meaning = dict.fromkeys(FAILED, True) | dict.fromkeys(SUSPENDED, False)
        meaning |= dict.fromkeys(_YES, one_is_failure) | dict.fromkeys(_NO, not one_is_failure)
        if "n" in words.values():  # beside N for "não", S is "sim"
            meaning["s"] = one_is_failure
        if {"t", "v"} & set(words.values()):  # beside T or V for true, F is false
            meaning["f"] = not one_is_failure
        for i, cell in enumerate(self.cells):
            if words[cell] not in meaning:
                cause = "the cell is empty" if cell == "" else f"“{str(cell)[:30]}” is not a status"
                raise self.error(i, f"{cause}. Write F for a failure or S for a suspension")
        return np.array([meaning[words[cell]] for cell in self.cells])

    def ends(self) -> tuple["Column", "Column"]:
        """The starts and ends of intervals that are written like 0–100."""
        found = []
        for i, cell in enumerate(self.cells):
            if not (match := INTERVAL.fullmatch(str(cell))):
                raise self.error(i, f"“{str(cell)[:30]}” is not an interval such as 0-100")
            found.append(match)
        starts, ends = (self._replace(cells=[match[side] for match in found]) for side in (1, 2))
        return starts, ends


def _bare(cell: str) -> str:
    """Without a unit of hours, or the apostrophe with which a spreadsheet marks text."""
    return re.sub(r"^'| ?(h|hours?|horas?)$", "", normalise(cell[:500]), flags=re.IGNORECASE)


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
