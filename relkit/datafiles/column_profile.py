"""A column as the reader sizes it up: what its header suggests, and what its cells look like."""

import re
from collections.abc import Iterable
from functools import cached_property

from relkit._base import checks
from relkit._base.language import tr
from relkit.datafiles.durations import is_written_time, without_unit
from relkit.datafiles.finding_the_table import Layout
from relkit.datafiles.grid.cells import INTERVAL, Column, is_blank, is_number
from relkit.datafiles.grid.decorations import LOOK_AHEAD
from relkit.datafiles.header_words import Hint, hint_of
from relkit.datafiles.status_words import are_flags, has_status_words, key_of
from relkit.parsing.dates import is_date, with_dashes
from relkit.parsing.words import words_of

MAX_COLUMNS = 500
MAX_STATUS_VALUES = 30

_YEAR_WORD = re.compile(r"(?<![^\W_])(years?|anos?)(?![^\W_])", re.IGNORECASE)
_STARTS_WITH_A_YEAR = re.compile(r"[\[(]?(19[5-9]\d|20[0-4]\d)(?!\d)")


class Field:
    def __init__(self, layout: Layout, place: int) -> None:
        self.column, self.number = Column.of(layout.rows, place, layout.header), place + 1
        self.title = str(layout.header.cell(place)) if layout.header else ""
        self.hint = hint_of(self.title)
        self.heading = f"{self.title} {layout.units.cell(place)}" if layout.units else self.title
        """The header, with the unit that stands under it."""
        cells, self.unit_in_cells = without_unit(self.column.cells)
        if self.hint.role != "time":
            cells = with_dashes(cells)
        self.column = self.column._replace(cells=cells)
        titles = layout.header.cells if layout.header else []
        self.argument = self.title if self.title and titles.count(self.title) == 1 else self.number
        """How an argument names it."""

    @property
    def name(self) -> str:
        return self.column.name

    @cached_property
    def _sample(self) -> list[object]:
        cells = self.column.cells
        return [cell for cell in cells[:: 1 + len(cells) // LOOK_AHEAD] if not is_blank(cell)]

    @cached_property
    def values(self) -> dict[str, str]:
        """Each value's key and spelling, if there are few enough for a status."""
        if len(distinct := dict.fromkeys(self.column.cells)) > 10 * MAX_STATUS_VALUES:
            return {}
        spelled = {key_of(x): f"{x:g}" if isinstance(x, float) else x[:30] for x in distinct}
        return spelled if len(spelled) <= MAX_STATUS_VALUES else {}

    def _mostly(self, found: Iterable[object]) -> bool:
        return 2 * sum(map(bool, found)) > len(self._sample)

    @cached_property
    def is_empty(self) -> bool:
        return not any(cell != "" for cell in self.column.cells)

    @cached_property
    def is_numeric(self) -> bool:
        return self._mostly(is_number(str(cell).removesuffix("+")) for cell in self._sample)

    @cached_property
    def is_dates(self) -> bool:
        return self._mostly(map(is_date, self._sample))

    @cached_property
    def is_intervals(self) -> bool:
        return self._mostly(INTERVAL.fullmatch(str(cell)) for cell in self._sample)

    @cached_property
    def is_unread_times(self) -> bool:
        return not self.is_numeric and self._mostly(map(is_written_time, self._sample))

    @cached_property
    def _wholes(self) -> list[int]:
        keys = list(map(key_of, self._sample))
        return list(map(int, keys)) if all(key.isdecimal() for key in keys) else []

    @property
    def is_whole(self) -> bool:
        return bool(self._wholes) and not self.unit_in_cells

    @property
    def is_calendar_years(self) -> bool:
        is_headed = _YEAR_WORD.search(self.heading[:200])
        return bool(is_headed) and self.is_whole and all(1900 < x < 2200 for x in self._wholes)

    @property
    def could_be_years(self) -> bool:
        """Whatever its header says. Intervals count, and "2018,3", which may be two columns."""
        is_plain = (self.is_numeric or self.is_intervals) and not self.unit_in_cells
        starts = (_STARTS_WITH_A_YEAR.match(str(cell)) for cell in self._sample)
        return is_plain and len(self._sample) > 1 and all(starts)

    @property
    def has_blanks(self) -> bool:
        return any(map(is_blank, self.column.cells))

    @property
    def numbers_the_rows(self) -> bool:
        first = [key_of(cell) for cell in self.column.cells[:LOOK_AHEAD]]
        start = int(first[0]) if first[0].isdecimal() else 0
        return len(first) > 2 and first == [str(start + i) for i in range(len(first))]

    @property
    def is_flags(self) -> bool:
        """Such as 0 and 1, or yes and no."""
        return are_flags(self.values.keys() - {""})

    @property
    def is_coded(self) -> bool:
        """Flags, or the few small numbers with which programs code a status."""
        return self.is_flags or bool(
            self.values and self.values.keys() <= {"", "-1", "0", "1", "2", "3"}
        )

    @property
    def has_status_words(self) -> bool:
        return has_status_words(self.values.keys() - {""})


def fields_of(layout: Layout) -> list[Field]:
    width = max(len(row.cells) for row in layout.rows)
    used = range(checks.count("The number of columns", width, most=MAX_COLUMNS))
    fields = [Field(layout, place) for place in used]
    fields = [f for f in fields if not f.is_empty or f.hint.role not in ("", "aside")]
    if not layout.header:
        for field, role in zip(fields, _usual_order(fields), strict=False):
            field.hint = Hint(role, 0)
    return fields


def _usual_order(fields: list[Field]) -> tuple[str, ...]:
    """What the columns of a file with no header are, if they look like one of the usual shapes."""
    if len(fields) == 1:
        return ("time",)
    first, second = fields[:2]
    if len(fields) <= 3 and first.is_numeric and (second.has_status_words or second.is_flags):
        return "time", "status", "count"
    if len(fields) == 2 and first.is_intervals:
        return "interval", "count"
    is_tiled = first.column.cells[1:] == second.column.cells[:-1]
    return ("lower", "upper", "count") if len(fields) == 3 and is_tiled else ()


def field_named(name: str | int, fields: list[Field]) -> Field:
    """By its header, or by its number from 1."""
    if not isinstance(name, str):
        number = checks.count("A column's number", name, least=1)
        if found := [field for field in fields if field.number == number]:
            return found[0]
        raise ValueError(tr("Column {number} is empty, or the file has none.", number=number))
    for spell in (str, words_of):
        if found := [
            field for field in fields if field.title and spell(field.title) == spell(name)
        ]:
            return found[0]
    raise checks.unknown("column", name, [field.argument for field in fields])
