"""What surrounds a table and lines it up: fences, rules, padding and row names."""

import re
from collections import Counter
from itertools import islice

from relkit._base.language import tr
from relkit.datafiles.grid.footers import without_footer
from relkit.datafiles.grid.sources import Row
from relkit.datafiles.grid.splitting import split

LOOK_AHEAD = 200

_FENCE = re.compile(r"^[ \t]*(?:```|~~~).*$", re.MULTILINE)
_RULE = re.compile(r"^[ \t|+:]*[-=]{2}[-= \t|+:]+$", re.MULTILINE)
_GAPS = [re.compile(r"\s*\t\s*| {2,}"), re.compile(r"""\s+(?=(?:[^"]*"[^"]*")*[^"]*$)""")]


def without_markup(text: str) -> str:
    """Markdown's fences and rules become empty lines, so that the others keep their numbers."""
    if re.match(r"\s*<(!doctype|html|\?xml|table)", text, re.IGNORECASE):
        raise ValueError(tr("This is a web page. Open it in a spreadsheet, and save it as CSV."))
    text, rules = _RULE.subn("", _FENCE.sub("", text))
    return re.sub(r"(?m)^[ \t]*\||\|[ \t]*$", "", text) if rules else text


def text_rows(text: str, delimiter: str) -> list[Row]:
    """The rows. Where tabs and spaces only line the columns up, a run of them is one gap."""
    if delimiter in ("\t", " "):
        plain = [row for row in islice(split(text, delimiter), LOOK_AHEAD) if _width(row) > 1]
        patterns = {tuple(i for i, cell in enumerate(row.cells) if cell) for row in plain}
        is_even = len(patterns) == 1 and delimiter == "\t" and _is_tabbed(text, len(plain))
        for gap in () if is_even else _GAPS:
            sample = _lined_up(text[:100_000], gap)[:LOOK_AHEAD]
            if _is_table(sample) and max(map(_width, sample)) >= _usual_width(plain, delimiter):
                return _lined_up(text, gap)
    return list(split(text, delimiter))


def _width(row: Row) -> int:
    return sum(cell != "" for cell in row.cells)


def _is_tabbed(text: str, rows: int) -> bool:
    """False where some rows have spaces in place of tabs."""
    return rows >= LOOK_AHEAD or not re.search(r"(?m)^ *[\d.,]+ +[^\t\n]+$", text[:100_000])


def _usual_width(rows: list[Row], delimiter: str) -> int:
    widths = Counter(map(_width, rows))
    return (
        max(widths, default=0)
        if delimiter == "\t"
        else max(widths, key=widths.__getitem__, default=0)
    )


def _lined_up(text: str, gap: re.Pattern[str]) -> list[Row]:
    lines = enumerate((line.strip() for line in text.split("\n")), start=1)
    return [
        Row(i, [cell.strip('"') for cell in (gap.split(line) if len(line) < 2000 else [line])])
        for i, line in lines
        if line
    ]


def _is_table(rows: list[Row]) -> bool:
    """Are all the rows equally wide, but for a title above and a footer below?"""
    widths = [len(row.cells) for row in without_footer(rows)[0]]
    while widths and widths[0] == 1:
        del widths[0]
    return bool(widths) and len(set(widths)) == 1


def with_row_names(header: Row, rows: list[Row]) -> Row:
    """R writes no title over its row names, which leaves the header one short."""
    numbered = all(row.cells[0] == str(i) for i, row in enumerate(rows[:LOOK_AHEAD], start=1))
    is_short = all(len(row.cells) == len(header.cells) + 1 for row in rows[:LOOK_AHEAD])
    return Row(header.line, ["", *header.cells]) if numbered and is_short else header
