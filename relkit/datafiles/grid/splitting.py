"""Splitting text into rows and cells."""

import csv
import io
import re
from collections.abc import Iterator

from relkit._base.language import later, tr
from relkit.datafiles.grid.sources import Row

ONE_COLUMN = ""
DELIMITERS = {
    "\t": later("tabs"),
    ";": later("semicolons"),
    "|": later("bars"),
    ",": later("commas"),
    " ": later("spaces"),
    ONE_COLUMN: later("one column"),
}


def declared_delimiter(text: str) -> tuple[str | None, str]:
    """The delimiter in Excel's "sep=" line, and the text with that line left empty."""
    found = re.match(r'(\s*)"?sep=(.)"?[ \t;,]*(?=\n)', text, flags=re.IGNORECASE)
    return (found[2], found[1] + text[found.end() :]) if found else (None, text)


def split(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that are not empty, each with the line on which it starts."""
    if delimiter in (ONE_COLUMN, " "):
        for line, content in enumerate(text.split("\n"), start=1):
            cells = re.split(r"\s+(?![(\[\s])", content.strip()) if delimiter else [content]
            cells = [cell.strip().rstrip(";,").strip('"').strip() for cell in cells]
            if any(cells):
                yield Row(line, cells)
        return
    reader, line = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, delimiter):
                raise csv.Error
            if any(cells := [cell.strip() for cell in cells]):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise ValueError(tr("Line {line}: a quotation mark is never closed.", line=line)) from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """A cell may run over several lines, but not over lines that look like whole rows."""
    return any(
        (cell.endswith("\n") and cell is cells[-1] and delimiter in cell)
        or any(
            re.match(r"[^\n]*\d", later) and later.count(delimiter) >= max(len(cells) - 1, 1)
            for later in cell.split("\n")[1:]
        )
        for cell in cells
    )
