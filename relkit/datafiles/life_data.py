"""``rk.read_life_data``: a file as people save it, and a note of how it was read."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise
from typing import Any

from relkit._base import checks
from relkit._base.language import tr
from relkit.datafiles.choosing_the_delimiter import could_be_one_column, guess_delimiter
from relkit.datafiles.durations import without_unit
from relkit.datafiles.finding_the_table import Layout, Named, find_header, find_layout
from relkit.datafiles.grid import decorations, encodings, sources, workbooks
from relkit.datafiles.grid.cells import is_number, shown_decimal_mark
from relkit.datafiles.grid.sources import Cell, Hours, Row, Source
from relkit.datafiles.grid.splitting import DELIMITERS, ONE_COLUMN, declared_delimiter
from relkit.datafiles.header_words import hint_of
from relkit.datafiles.interpretation import ROLES, Interpretation
from relkit.datafiles.legends import speaks_of_suspensions
from relkit.datafiles.questions import Arguments, Question
from relkit.estimation.data import LifeData
from relkit.estimation.life_tables import LifeTable
from relkit.parsing.words import words_of

_JOINING = ("to", "of", "between", "in", "de", "ate", "entre", "em")


def read_life_data(
    source: Source,
    *,
    time: str | int | None = None,
    status: str | int | None = None,
    censored: str | int | None = None,
    count: str | int | None = None,
    suspended: str | int | None = None,
    start: str | int | None = None,
    end: str | int | None = None,
    ignore: Sequence[str | int] | None = None,
    meanings: Mapping[str, str] | Mapping[int, str] | Mapping[Cell, str] | None = None,
    between: str | None = None,
    until: str | date | None = None,
    dates: str | None = None,
    units: int | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> LifeData | LifeTable:
    """``LifeData`` from a text file, a spreadsheet, pasted text or a pandas DataFrame.

    ``source`` is a file name, an open file, bytes, the text itself or the DataFrame. Intervals
    with counts give a ``LifeTable``. The result's ``notes`` say how the file was read, and each
    keyword overrides one guess. Where a column is in doubt, the error or warning gives the
    keywords for each answer.

    Name a column by its header or its number from 1. ``count=0`` means that there is none, and
    likewise ``status=0``.

    - ``time``: the column of ages at failure or suspension.
    - ``status``: the column that says which, where 1 is a failure.
    - ``censored``: the same, where 1 is a suspension.
    - ``count``: the column with the number of units in each row.
    - ``suspended``: the column with the number of suspensions in each row.
    - ``start`` and ``end``: two columns of ages or dates, in place of ``time``.
    - ``ignore``: a list of columns to leave out.
    - ``meanings``: what each status value means, as in {"Worn": "failure"}. The other meanings
      are "suspension", "left" and "interval".
    - ``between``: "interval" if a unit failed between its start and its end, or "duration" if its
      life is the end minus the start.
    - ``until``: the date to which the units with no end date have run.
    - ``dates``: "day first" or "month first".
    - ``units``: the number on test in a life table, if some outlived it.
    - ``decimal``: the decimal mark, "." or ",".
    - ``delimiter``: the character between columns, or "" for one column.
    - ``encoding``: that of a text file, such as "cp850".
    - ``sheet``: the name of the worksheet.

    >>> data = rk.read_life_data("Tempo (h);Situação\\n12,5;falha\\n30;censura")
    >>> data.failures, data.suspensions
    (array([12.5]), array([30.]))
    """
    options = {name: value for name, value in locals().items() if value is not None}
    reading = interpret(source, options)
    data = reading.data()
    if data is None:
        raise ValueError(str(next(question for question in reading.questions if question.stops)))
    for question in reading.questions:
        checks.warn(str(question))
        data.notes.append(question.text)
    return data


def interpret(source: Source, options: Mapping[str, Any]) -> Interpretation:
    """The reading up to its questions, which a lab shows in its own way."""
    if options.get("decimal") not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", got {options["decimal"]!r}.')
    if not isinstance(options.get("meanings", {}), Mapping):
        raise TypeError('Give meanings as {value: meaning}, such as {1: "failure"}.')
    named = [options[role] for role in ROLES if isinstance(options.get(role), str)]
    sheets: list[str] = []
    delimiter, text, needless = None, "", ["sheet", "delimiter", "encoding"]
    if frame := sources.frame_rows(source):
        layout = Layout(frame[0][0], frame[0][1:], frame[1])
    else:
        content = sources.content_of(source)
        if isinstance(content, bytes) and workbooks.is_workbook(content):
            needless.remove("sheet")
            rows, note, sheets = _worksheet(content, options.get("sheet"), named)
        else:
            needless = ["sheet"]
            text, encoding = encodings.decode(content, options.get("encoding"))
            rows, delimiter, note = _text(text, encoding, options, named)
        layout = find_layout(rows, named)
        layout.notes.insert(0, note)
        _require_even(layout, delimiter)
    reading = Interpretation(layout, options, delimiter)
    reading.sheets = sheets
    is_a_guess = delimiter == "," and "delimiter" not in options and options.get("decimal") != "."
    if is_a_guess and len(reading.used) < 2 and could_be_one_column(text):
        _ask_about_the_comma(reading)
    if delimiter == ONE_COLUMN and not options.keys() & {"delimiter", "decimal"}:
        _ask_about_row_numbers(reading)
    for name in filter(speaks_of_suspensions, sheets[1:] if "sheet" not in options else ()):
        question = tr(
            "The worksheet “{name}” was not read. To use it, put all the times on one worksheet, "
            "beside a column with F or S.",
            name=name,
        )
        reading.questions.append(Question(question, {tr("Ignore it"): {"sheet": sheets[0]}}, False))
    for name in (name for name in needless if name in options):
        question = tr("{name}= was not used, as this file has no need of it.", name=name)
        reading.questions.append(Question(question, {}, False))
    return reading


def _ask_about_the_comma(reading: Interpretation) -> None:
    first, last = reading.fields[0], reading.fields[-1]
    if first.numbers_the_rows:
        return
    took_the_decimals = reading.used.get("time") is last and max(map(len, last.column.cells)) < 3
    stops = any(question.stops for question in reading.questions) or (
        took_the_decimals and not first.hint.role
    )
    reading.questions.insert(0, _comma_question({"delimiter": ONE_COLUMN}, stops))


def _ask_about_row_numbers(reading: Interpretation) -> None:
    """1,120 over 2,340 and 3,560 is more likely a number for each row, and then its time."""
    starts = [str(cell).partition(",")[:2] for cell in reading.fields[0].column.cells[:200]]
    if len(starts) > 2 and starts == [(str(i + 1), ",") for i in range(len(starts))]:
        stops = shown_decimal_mark([reading.fields[0].column]) is None
        reading.questions.append(_comma_question({"decimal": ","}, stops))


def _comma_question(as_decimal: Arguments, stops: bool) -> Question:
    answers: dict[str, Arguments] = {
        tr("It is a decimal mark"): as_decimal,
        tr("It separates two columns"): {"delimiter": ","},
    }
    return Question(tr("What is the comma in each row?"), answers, stops)


def _worksheet(content: bytes, name: str | None, named: Named) -> tuple[list[Row], str, list[str]]:
    sheets = workbooks.worksheets(content)
    if not sheets:
        raise ValueError(tr("The workbook is empty."))
    if name is None:
        name = max(sheets, key=lambda each: find_header(sheets[each], named) is not None)
    if name not in sheets:
        raise checks.unknown("sheet", name, sheets)
    others = [each for each in sheets if each != name]
    note = tr("Read from the worksheet “{name}”.", name=name)
    if any(isinstance(cell, Hours) for row in sheets[name] for cell in row.cells):
        note += " " + tr("Its durations are in hours.")
    if others:
        note += " " + tr("sheet= chooses another: {names}.", names=", ".join(others))
    return sheets[name], note, [name, *others]


def _text(
    text: str, encoding: str, options: Mapping[str, Any], named: Named
) -> tuple[list[Row], str, str]:
    declared, text = declared_delimiter(decorations.without_markup(text))
    delimiter = options.get("delimiter", declared)
    if delimiter is None:
        delimiter = guess_delimiter(text, named, options.get("decimal"))
    if len(delimiter) > 1:
        raise ValueError(f"delimiter must be one character, got {delimiter!r}.")
    rows = decorations.text_rows(text, delimiter)
    if listed := _as_a_list(rows, delimiter, named):
        rows, delimiter = listed, ONE_COLUMN
    elif delimiter == " " and "delimiter" not in options:
        _refuse_a_grid(rows)
    gaps = tr(DELIMITERS[delimiter]) if delimiter in DELIMITERS else repr(delimiter)
    if encoding == encodings.PASTED:
        return rows, delimiter, tr("Read as pasted text: {delimiter}.", delimiter=gaps)
    note = tr("Read as {encoding} text: {delimiter}.", encoding=encoding, delimiter=gaps)
    return rows, delimiter, note


def _refuse_a_grid(rows: list[Row]) -> None:
    """Over lines of three times, "Time to failure" would pass for three headers."""
    for title, below in pairwise(rows[:20]):
        words = list(map(words_of, title.cells))
        is_a_phrase = len(words) > 2 and hint_of(words[0]).role == "time" and words[1] in _JOINING
        if is_a_phrase and len(below.cells) == len(words) and all(map(is_number, below.cells)):
            raise ValueError(
                tr(
                    "Line {line} looks like a title over rows of several times. Put each time on a "
                    'line of its own. If it names the columns, give delimiter=" ".',
                    line=title.line,
                )
            )


def _as_a_list(rows: list[Row], delimiter: str, named: Named) -> list[Row]:
    """A row for each time, if all are on one line, alone or under a header."""
    if not 0 < len(rows) < decorations.LOOK_AHEAD:
        return []
    *titles, last = rows
    times = [cell.rstrip(",") for cell in last.cells]
    if len(times) < 2 or not all(is_number(x.removesuffix("+")) for x in without_unit(times)[0]):
        return []
    if delimiter == " ":
        titles = [
            row if len(row.cells) == len(times) else Row(row.line, [" ".join(row.cells)])
            for row in titles
        ]
    if any(len(row.cells) > 1 or re.match(r"\W*\d", row.cells[0]) for row in titles):
        return []
    if titles and (times[1] in ("0", "1") or find_header(titles, named) is None):
        return []  # more likely one unit's time and status
    return titles + [Row(last.line, [time]) for time in times]


def _require_even(layout: Layout, delimiter: str | None) -> None:
    width = len(layout.header.cells) if layout.header and delimiter else None
    for row in layout.rows if width else ():
        if any(row.cells[width:]):
            raise ValueError(
                tr(
                    "Line {line}: the row has more cells than the header. Is a decimal comma "
                    "splitting a number? Save with semicolons.",
                    line=row.line,
                )
            )
