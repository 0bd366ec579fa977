"""Guessing what separates the columns, where a comma may also be a decimal mark."""

import re
from itertools import islice

from relkit.estimation.layout import LOOK_AHEAD, Chosen, find_header, looks_like_data, roles_named
from relkit.reading.cells import is_number
from relkit.reading.sources import Row
from relkit.reading.splitting import ONE_COLUMN, split

_HOLDS_A_NUMBER = re.compile(r"^\W*\d|[\t;|,][ \"]*\d[\d.,eE+ -]*\"?($|[\t;|,])")


def guess_delimiter(text: str, chosen: Chosen, decimal: str | None) -> str:
    lines = list(islice(split(text[:200_000], ONE_COLUMN), LOOK_AHEAD))
    # A title may hold anything, so only the lines with numbers get a vote.
    data = [row for row in lines if _HOLDS_A_NUMBER.search(row.cells[0][:500])]
    for delimiter in "\t;|":
        if _most_hold(delimiter, data):
            return delimiter
    for delimiter in "\t;|, ":
        if _splits_the_header(text, delimiter, chosen):
            return delimiter
    has_header = find_header(lines, chosen) is not None
    if data and not has_header and all(re.fullmatch(r"\d+,[01]", row.cells[0]) for row in data):
        if decimal:
            return ONE_COLUMN if decimal == "," else ","
        raise ValueError(
            f"Line {data[0].line}: “{data[0].cells[0]}” could be one time with a decimal comma, "
            'or a time and a status. Add a header, or say which: decimal="," or delimiter=",".'
        )
    if 2 * sum(is_number(row.cells[0]) for row in data) >= len(data):
        return ONE_COLUMN
    is_spaced = all(re.fullmatch(r"[\d.,]*\d(\s+[\w.,]+)+", row.cells[0]) for row in data)
    return " " if is_spaced else "," if _most_hold(",", data) else ONE_COLUMN


def _most_hold(delimiter: str, data: list[Row]) -> bool:
    return 2 * sum(delimiter in row.cells[0] for row in data) > len(data)


def _splits_the_header(text: str, delimiter: str, chosen: Chosen) -> bool:
    rows = list(islice(split(text, delimiter), LOOK_AHEAD))
    place = find_header(rows, chosen)
    if place is None or len(rows[place].cells) < 2:
        return False
    header, below = rows[place], rows[place + 1 :]
    if delimiter != " ":
        return not below or (looks_like_data(below[0]) and len(below[0].cells) > 1)
    is_even = all(len(row.cells) == len(header.cells) for row in below[:3])
    return is_even and len(roles_named(header, chosen)) > 1
