"""One reading of a table: what was made of it, what must be asked, and then the data."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array
from relkit._base.language import later, tr
from relkit.datafiles import assembling, odd_rows
from relkit.datafiles.calendar_years import ask_about_years
from relkit.datafiles.column_profile import fields_of
from relkit.datafiles.column_roles import Roles
from relkit.datafiles.column_units import unit_of
from relkit.datafiles.finding_the_table import Layout
from relkit.datafiles.grid.cells import Column, is_blank, shown_decimal_mark
from relkit.datafiles.header_words import is_cumulative
from relkit.datafiles.legends import speaks_of_suspensions
from relkit.datafiles.questions import Arguments, Question
from relkit.datafiles.status_column import Status
from relkit.datafiles.status_words import FAILURE, INTERVAL, SUSPENSION
from relkit.datafiles.unused_columns import ask_about_unused_columns
from relkit.estimation.data import LifeData
from relkit.estimation.life_tables import LifeTable
from relkit.estimation.time_unit import with_unit
from relkit.parsing import dates

ROLES = {
    "time": later("Used {column} as the time."),
    "status": later("Used {column} as the status."),
    "censored": later("Used {column} as the status."),
    "count": later("Used {column} as the count."),
    "suspended": later("Used {column} as the count of suspensions."),
    "start": later("Used {column} as the start."),
    "end": later("Used {column} as the end."),
    "failed at": later("Used {column} as the times of the failures."),
    "suspended at": later("Used {column} as the times of the suspensions."),
}
_CLOCKS = ("time", "start", "end", "failed at", "suspended at")
BETWEEN = ("interval", "duration")


class Interpretation:
    """``options`` are the arguments of ``read_life_data`` that the user gave."""

    def __init__(self, layout: Layout, options: Mapping[str, Any], delimiter: str | None) -> None:
        self.layout, self._options, self._delimiter = layout, options, delimiter
        self.sheets: list[str] = []
        """A workbook's sheets, with the one that was read first."""
        self.fields, self.notes = fields_of(layout), list(layout.notes)
        self._unused = options.keys() & {"meanings", "units", "until", "dates", "between"}
        ignore = options.get("ignore", ())
        self._roles = roles = Roles(
            self.fields,
            {role: options[role] for role in ROLES if role in options},
            [ignore] if isinstance(ignore, str | int) else ignore,
        )
        ask_about_years(roles, options.get("between") == "duration")
        ask_about_unused_columns(roles)
        self.used, self.questions = roles.used, roles.questions
        self.statuses = [
            Status(
                self.used[role], role, role in options, self._take("meanings") or {}, self._remarks
            )
            for role in ("status", "censored")
            if role in self.used and not (role == "status" and self.used[role].is_dates)
        ]
        self.questions += [question for status in self.statuses for question in status.questions]

    @cached_property
    def _remarks(self) -> str:
        """With the text beside the table, where a legend stands in one column or in two."""
        unused = (f for f in self.fields if f not in self.used.values())
        columns = [
            f.column.cells[:20] for f in unused if f.has_blanks or "=" in str(f.column.cells[0])
        ]
        rows = (
            [f"{x:g}" if isinstance(x, float) else x[:200] for x in row if x != ""]
            for row in zip(*columns, strict=True)
        )
        return "; ".join([self.layout.remarks, *(" - ".join(cells) for cells in rows)])

    def _take(self, option: str) -> Any:
        self._unused.discard(option)
        return self._options.get(option)

    def data(self) -> LifeData | LifeTable | None:
        """None while a question stops the reading. Reading can raise more questions."""
        if any(question.stops for question in self.questions):
            return None
        self._decimal = self._decimal_mark()
        self._describe()
        time = self.used.get("time")
        data: LifeData | LifeTable | None
        if "failed at" in self.used:
            lists = (
                self.used[r].column.open_numbers(self._decimal)
                for r in ("failed at", "suspended at")
            )
            failures, suspensions = (times[~np.isnan(times)] for times in lists)
            data = LifeData(failures, suspensions, self.notes)
        elif time and not time.is_intervals:
            data = self._from_times(time.column)
        else:
            data = (
                self._from_dates()
                if not time and self.used["start"].is_dates
                else self._from_intervals()
            )
        if data is not None:
            for name in sorted(self._unused):
                self.questions.append(
                    Question(
                        tr("{name}= was not used, as this file has no need of it.", name=name),
                        {},
                        False,
                    )
                )
        return data

    def _decimal_mark(self) -> str | None:
        columns = [f.column for role, f in self.used.items() if role not in ("status", "censored")]
        mark = self._options.get("decimal") or shown_decimal_mark(columns)
        if (
            not mark
            and self._delimiter == ","
            and not any("," in x for c in columns for x in c.cells)
        ):
            return "."
        return mark

    def _describe(self) -> None:
        notes = [
            tr(ROLES[role], column=self.used[role].name) for role in ROLES if role in self.used
        ]
        notes += [status.note() for status in self.statuses]
        if self._decimal:
            notes.append(
                tr("The decimal mark is a comma.")
                if self._decimal == ","
                else tr("The decimal mark is a point.")
            )
        if ignored := [f for f in self.fields if f not in self.used.values()]:
            notes.append(
                tr(
                    "Ignored: {columns}.",
                    columns=", ".join(f.title[:40] or f.name for f in ignored[:20]),
                )
            )
        clocks = [f for role, f in self.used.items() if role in _CLOCKS and not f.is_dates]
        unit = unit_of(clocks, ignored)
        self.notes[:0] = [with_unit(note, unit) for note in notes]

    def _from_times(self, column: Column) -> LifeData:
        meanings = self._meanings()
        has_plus = [isinstance(cell, str) and cell.endswith("+") for cell in column.cells]
        if meanings is None and any(has_plus):
            self.notes.append(tr("A time with a + after it is a suspension."))
            meanings = np.where(has_plus, SUSPENSION, FAILURE)
            bare = [x[:-1] if plus else x for x, plus in zip(column.cells, has_plus, strict=True)]
            column = column._replace(cells=bare)
            self._decimal = self._decimal or shown_decimal_mark([column])
        if "time" in self._options and len(self.used) == 1 and meanings is None:
            column = self._without_empty_end(column)
        times = column.numbers(self._decimal)
        self._check_for_a_clock(times)
        self.questions += odd_rows.questions_about(
            self.layout.rows[: len(times)], column, times, len(self.fields)
        )
        data = self._at_times(times, meanings)
        for status in self.statuses[:1]:
            self.questions += status.questions_given(data.failures, data.suspensions)
        return data

    def _check_for_a_clock(self, times: Array) -> None:
        time = self.used["time"]
        is_rising = len(times) > 2 and (np.diff(times) > 0).all()
        if "time" not in self._options and is_cumulative(time.title) and is_rising:
            question = tr(
                "Each time in {column} was read as a life. If they are readings of one machine's "
                "clock, give the differences between them instead.",
                column=time.name,
            )
            self.questions.append(
                Question(question, {tr("That is right"): {"time": time.argument}}, False)
            )

    def _without_empty_end(self, column: Column) -> Column:
        """One of several lists that stand side by side may be shorter than the others."""
        cells = list(column.cells)
        while len(cells) > 1 and cells[-1] == "":
            cells.pop()
        if len(cells) < len(column.cells):
            question = tr(
                "{column} ends at line {line}. The rows below it were not used.",
                column=column.name,
                line=column.lines[len(cells) - 1],
            )
            self.questions.append(Question(question, {}, False))
        return column._replace(cells=cells)

    def _meanings(self) -> assembling.Meanings | None:
        if (status := self.used.get("status")) and status.is_dates:
            self.notes.append(
                tr("A unit with an end is a failure, and one without is a suspension.")
            )
            return np.where(list(map(is_blank, status.column.cells)), SUSPENSION, FAILURE)
        if not self.statuses:
            return None
        readings = [status.of_each_row() for status in self.statuses]
        if (clash := readings[0] != readings[-1]).any():
            raise self.used["censored"].column.error(
                int(clash.argmax()), tr("it contradicts the status")
            )
        return readings[0]

    def _counts(self, role: str = "count") -> Array | None:
        return self.used[role].column.counts(self._decimal) if role in self.used else None

    def _at_times(self, times: Array, meanings: assembling.Meanings | None) -> LifeData:
        if meanings is None:
            meanings = np.full(len(times), FAILURE)
            if "suspended" not in self.used:
                self.notes.append(tr("There is no status column, so every time is a failure."))
                self._check_the_remarks()
        column = (self.statuses[0].field if self.statuses else self.fields[0]).column
        return self._life_data(*assembling.ends_at(times, meanings, column))

    def _check_the_remarks(self) -> None:
        if speaks_of_suspensions(self.layout.remarks) and self._options.get("status") != 0:
            question = tr(
                "A title or footer speaks of suspensions, but every row was read as a failure. "
                "Give each suspension a row, with a + after its time."
            )
            self.questions.append(Question(question, {tr("There are none"): {"status": 0}}, False))

    def _life_data(self, low: Array, high: Array) -> LifeData:
        counts, survivors = self._counts(), self._counts("suspended")
        if survivors is not None:  # they leave at the row's time, or at the end of its interval
            counts = np.r_[np.ones(len(low)) if counts is None else counts, survivors]
            last = np.where(np.isinf(high), low, high)
            low, high = np.r_[low, last], np.r_[high, np.full(len(high), np.inf)]
        return assembling.life_data(low, high, counts, self.notes)

    def _from_intervals(self) -> LifeData | LifeTable | None:
        time = self.used.get("time")
        first, last = (
            time.column.ends() if time else (self.used["start"].column, self.used["end"].column)
        )
        starts, ends = (column.open_numbers(self._decimal) for column in (first, last))
        meanings, counts = self._meanings(), self._counts()
        between = self._take("between")
        if between not in (None, *BETWEEN):
            raise checks.unknown("between", between, BETWEEN)
        if between == "duration":
            self.notes.append(tr("Each time is the end minus the start."))
            for i in np.flatnonzero(~(ends >= starts)):
                raise last.error(int(i), tr("the end is missing, or is before the start"))
            return self._at_times(ends - starts, meanings)
        is_table = (
            counts is not None and meanings is None and assembling.is_life_table(starts, ends)
        )
        if counts is not None and is_table and "suspended" not in self.used:
            return assembling.life_table(
                starts, ends, counts, self._take("units"), first, self.notes
            )
        if not (between or time or is_table or self._are_bounds(meanings)):
            self._ask_what_lies_between()
            return None
        self.notes.append(
            tr("Each unit failed between its start and its end. With no end, it is a suspension.")
        )
        return self._life_data(*assembling.ends_between(starts, ends, meanings, last))

    def _are_bounds(self, meanings: assembling.Meanings | None) -> bool:
        """Under "start" and "stop", R's users have the span in which a unit was watched."""
        start = self.used["start"]
        is_plain = start.title.lower() not in ("from", "de") or (
            "count" in self.used and meanings is None
        )
        return (meanings is not None and INTERVAL in meanings) or (
            start.hint.role == "lower" and is_plain
        )

    def _ask_what_lies_between(self) -> None:
        start, end = self.used["start"], self.used["end"]
        answers: dict[str, Arguments] = {
            tr("The unit failed at some time in between"): {"between": "interval"},
            tr("Its life is the end minus the start"): {"between": "duration"},
        }
        if "start" not in self._options:
            answers[tr("Its life is the end, as if watched from age 0")] = {
                "time": end.argument
            } | self._roles.ignoring(start)
        self.questions.append(
            Question(
                tr("What lies between {start} and {end}?", start=start.name, end=end.name), answers
            )
        )

    def _from_dates(self) -> LifeData | None:
        start, end = self.used["start"].column, self.used["end"].column
        until = self._take("until")
        until = None if until is None else str(until).strip()
        order = self._take("dates") or dates.shown_order([*start.cells, *end.cells, until])
        if order is None:
            answers = {tr("The day"): dates.ORDERS[0], tr("The month"): dates.ORDERS[1]}
            self.questions.append(
                Question(
                    tr("Which comes first in these dates?"),
                    {k: {"dates": v} for k, v in answers.items()},
                )
            )
            return None
        if order not in dates.ORDERS:
            raise checks.unknown("order of dates", order, dates.ORDERS)
        if until is None and any(map(is_blank, end.cells)):
            latest = max(
                dates.read_date(x, order) for x in [*start.cells, *end.cells] if dates.is_date(x)
            )
            question = tr(
                "{column} is empty for units that are still running. Until what date?",
                column=end.name,
            )
            answer = tr("Until the latest date in these columns, or one of your own")
            self.questions.append(
                Question(question, {answer: {"until": str(latest).removesuffix(" 00:00:00")}})
            )
            return None
        if until is not None and not dates.is_date(until):
            raise ValueError(
                tr("The last date must be written like 2025-12-31, got “{value}”.", value=until)
            )
        hours, running = assembling.hours_between(
            start, end, order, dates.read_date(until, order) if until else None
        )
        in_days = not (hours % 24).any()
        self.notes.append(
            with_unit(tr("The times are in days."), tr("days"))
            if in_days
            else tr("The times are in hours.")
        )
        meanings = self._meanings()
        if meanings is None:
            self.notes.append(
                tr("A unit with an end is a failure, and one without is a suspension.")
            )
            meanings = np.where(running, SUSPENSION, FAILURE)
        for i in np.flatnonzero(running & (meanings != SUSPENSION)):
            raise end.error(int(i), tr("a unit that failed needs a date"))
        return self._at_times(hours / 24 if in_days else hours, meanings)
