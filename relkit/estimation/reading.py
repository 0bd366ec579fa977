"""``rk.read_life_data``: a file as people save it, and a note of how it was read."""

from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array
from relkit.estimation.data import LifeData
from relkit.estimation.delimiters import guess_delimiter
from relkit.estimation.layout import Chosen, Layout, find_header, find_layout
from relkit.estimation.life_tables import MAX_INTERVALS, LifeTable
from relkit.reading import sources
from relkit.reading.cells import INTERVAL, Column, is_number, shown_decimal_mark
from relkit.reading.sources import Row
from relkit.reading.splitting import DELIMITERS, ONE_COLUMN, declared_delimiter, split, words_of

MAX_UNITS = 10_000_000


def read_life_data(
    source: Any,
    *,
    time: str | int | None = None,
    status: str | int | None = None,
    censored: str | int | None = None,
    count: str | int | None = None,
    start: str | int | None = None,
    end: str | int | None = None,
    units: int | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Any:
    """``LifeData`` from a CSV, TSV, text or xlsx file, or from pasted text.

    Intervals with counts give a ``LifeTable``, with ``units`` on test if some outlived it.
    The result's ``notes`` say how the file was read, and each keyword overrides one guess.
    Name a column by its header or its number from 1; ``count=0`` means that there is none,
    and likewise ``status=0``. Under ``status`` 1 is a failure, and under ``censored`` it is
    a suspension. ``delimiter=""`` means one column.

    >>> data = rk.read_life_data("Tempo (h);Situação\\n12,5;falha\\n30;censura")
    >>> data.failures, data.suspensions
    (array([12.5]), array([30.]))
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", got {decimal!r}.')
    offered = {
        "time": time,
        "status": status,
        "censored": censored,
        "count": count,
        "start": start,
        "end": end,
    }
    chosen = {role: name for role, name in offered.items() if name}
    content = sources.content_of(source)
    if isinstance(content, bytes) and sources.is_workbook(content):
        rows, notes = _worksheet(content, sheet, chosen)
    else:
        text, encoding = sources.decode(content, encoding)
        rows, delimiter = _text_rows(text, delimiter, decimal, chosen)
        notes = [f"Read as {encoding} text: {DELIMITERS.get(delimiter, repr(delimiter))}."]
    layout = find_layout(rows, chosen)
    for role in (role for role, name in offered.items() if name == 0):
        layout.columns.pop(role, None)
    columns = _columns(rows, layout, chosen, delimiter)
    numeric = [column for role, column in columns.items() if role not in ("status", "censored")]
    decimal = decimal or shown_decimal_mark(numeric)
    if not decimal and delimiter == "," and not any("," in x for c in numeric for x in c.cells):
        decimal = "."
    notes += _describe(rows, layout, columns, decimal)
    if "time" in columns:
        return _life_data(columns, decimal, notes)
    return _life_table(columns, decimal, units, notes)


def _worksheet(content: bytes, name: str | None, chosen: Chosen) -> tuple[list[Row], list[str]]:
    sheets = sources.worksheets(content)
    if not sheets:
        raise ValueError("The workbook is empty.")
    if name is None:
        name = max(sheets, key=lambda each: find_header(sheets[each], chosen) is not None)
    if name not in sheets:
        raise checks.unknown("sheet", name, sheets)
    others = f" Choose another of the {len(sheets)} sheets with sheet=." * (len(sheets) > 1)
    return sheets[name], [f"Read from the worksheet “{name}”.{others}"]


def _text_rows(
    text: str, delimiter: str | None, decimal: str | None, chosen: Chosen
) -> tuple[list[Row], str]:
    declared, text = declared_delimiter(text)
    delimiter = declared if delimiter is None else delimiter
    if delimiter is None:
        delimiter = guess_delimiter(text, chosen, decimal)
    if len(delimiter) > 1:
        raise ValueError(f"delimiter must be one character, got {delimiter!r}.")
    rows = list(split(text, delimiter))
    if len(rows) == 1 and len(rows[0].cells) > 1 and all(map(is_number, rows[0].cells)):
        return [Row(rows[0].line, [cell]) for cell in rows[0].cells], ONE_COLUMN  # a pasted list
    return rows, delimiter


def _columns(
    rows: list[Row], layout: Layout, chosen: Chosen, delimiter: str | None
) -> dict[str, Column]:
    """The columns that are used: a time with its status and count, or a start, end and count."""
    header, data = layout.header, rows[layout.first_row :]
    if not data:
        raise ValueError("No times were found: the file has no rows of data.")
    for row in data if header and delimiter else ():
        if header and any(row.cells[len(header.cells) :]):
            raise ValueError(
                f"Line {row.line}, column {len(header.cells) + 1}: the row has more cells than "
                "the header. Is a decimal comma splitting a number? Save with semicolons."
            )
    found = {role: Column.of(data, place, header) for role, place in layout.columns.items()}
    if "time" in found and INTERVAL.fullmatch(str(found["time"].cells[0])):
        found["interval"] = found.pop("time")
    if "time" in found and "start" not in chosen:
        return {r: found[r] for r in ("time", "status", "censored", "count") if r in found}
    if "interval" in found and not {"start", "end"} <= found.keys():
        found["start"], found["end"] = found["interval"].ends()
    counts = found.get("count") or found.get("status")  # "failed" heads a count here
    if not (counts and {"start", "end"} <= found.keys()):
        raise ValueError(
            "The file needs a column of times, or else intervals and their counts. "
            "Name them with time=, or with start=, end= and count=."
        )
    return {"start": found["start"], "end": found["end"], "count": counts}


def _describe(
    rows: list[Row], layout: Layout, columns: dict[str, Column], decimal: str | None
) -> list[str]:
    notes = ["Used " + "; ".join(f"{c.name} as the {role}" for role, c in columns.items()) + "."]
    if decimal:
        notes.append(f"The decimal mark is a {'comma' if decimal == ',' else 'point'}.")
    if titles := rows[: layout.first_row - bool(layout.header)]:
        notes.append(f"Skipped as a title: line {', '.join(str(row.line) for row in titles[:20])}.")
    data = rows[layout.first_row :]
    if gaps := data[-1].line - data[0].line + 1 - len(data):
        notes.append(f"Lines among the data that hold no row, such as empty ones: {gaps}.")
    cells = layout.header.cells if layout.header else []
    used = {column.name.split()[1] for column in columns.values()}
    if ignored := [str(c)[:40] for i, c in enumerate(cells) if c != "" and str(i + 1) not in used]:
        notes.append(f"Ignored: {', '.join(ignored[:20])}.")
    return notes


def _life_data(columns: dict[str, Column], decimal: str | None, notes: list[str]) -> LifeData:
    times = columns["time"].numbers(decimal)
    readings = [columns[r].failed(r == "status") for r in ("status", "censored") if r in columns]
    if not readings:
        notes.append("There is no status column, so every time is a failure.")
    elif (clash := readings[0] != readings[-1]).any():
        raise columns["censored"].error(int(clash.argmax()), "it contradicts the status")
    failed = readings[0] if readings else np.ones(len(times), dtype=bool)
    if "count" in columns:
        counts = _repeats(columns["count"], decimal, has_status=bool(readings))
        if (counts == 0).any():
            notes.append(f"Rows with a count of 0, which add no units: {(counts == 0).sum()}.")
        times, failed = np.repeat(times, counts.astype(int)), np.repeat(failed, counts.astype(int))
    return LifeData(times[failed], times[~failed], notes)


def _repeats(column: Column, decimal: str | None, has_status: bool) -> Array:
    counts = column.counts(decimal)
    is_vague = words_of(column.name.partition("(")[2]) == "n"
    if is_vague and len(counts) > 2 and (np.diff(counts) == 1).all():
        raise column.error(
            0, "this could be a count or a row number. Head it “count”, or give count=0"
        )
    if not has_status and set(counts) == {0, 1}:
        raise column.error(
            int(counts.argmin()),
            "this could be a count or a status. Name it with status=, or remove the rows of 0",
        )
    checks.count("The number of units", counts.sum(), most=MAX_UNITS)
    return counts


def _life_table(
    columns: dict[str, Column], decimal: str | None, units: int | None, notes: list[str]
) -> LifeTable:
    starts, ends = (columns[role].numbers(decimal) for role in ("start", "end"))
    checks.count("The number of intervals", len(starts), most=MAX_INTERVALS)
    for i in np.flatnonzero(ends <= starts):
        raise columns["end"].error(
            int(i), f"the interval ends at {ends[i]:g}, which is not after its start"
        )
    order = np.argsort(starts)
    for i in np.flatnonzero(starts[order][1:] != ends[order][:-1]):
        cause = (
            f"the interval starts at {starts[order[i + 1]]:g}, but the one before ends at "
            f"{ends[order[i]]:g}"
        )
        raise columns["start"].error(int(order[i + 1]), cause)
    if units is None:
        notes.append("Every unit is taken to have failed. If some outlived the test, give units=.")
    return LifeTable(
        np.r_[starts[order], ends.max()], columns["count"].counts(decimal)[order], units, notes
    )
