"""Guessing a file's layout: its header, and what each column holds."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from relkit._base import checks
from relkit.reading.cells import FAILED, INTERVAL, SUSPENDED, is_number
from relkit.reading.sources import Row
from relkit.reading.splitting import words_of

LOOK_AHEAD = 200

Chosen = Mapping[str, str | int]
"""The columns that the user named, by role: a header, or a position from 1."""

_TIME = "time times tempo tempos hours horas life lifetime vida age idade cycles ciclos ttf"
_HEADERS = {
    "time": f"{_TIME} t h hour hora duration duracao km days dias",
    "status": "status situacao event evento failed failure falha falhou",
    "censored": "censored censor censoring censura censurado suspended suspension suspenso "
    "suspensao",
    "count": "count counts n qty quantity quantidade qtd qtde frequency frequencia contagem "
    "failures falhas",
    "start": "start from begin lower inicio inicial de",
    "end": "end to until upper fim final ate",
    "interval": "interval intervalo",
}
_ROLE_OF = {word: role for role, words in _HEADERS.items() for word in words.split()}
_WITHIN_A_PHRASE = [
    ("start", "start inicio inicial"),
    ("end", "end fim final"),
    ("interval", "interval intervalo"),
    ("time", _TIME),
    ("status", "status situacao event evento"),
    ("censored", "censored censura"),
    ("count", "count quantidade failures falhas"),
]


class Layout(NamedTuple):
    header: Row | None
    first_row: int
    """Where the data starts, in the list of rows."""

    columns: dict[str, int]


def _role(cell: object) -> tuple[str, bool]:
    """What a header says its column holds, and whether it says exactly that."""
    words = words_of(cell).split()
    if len(words) == 1 and words[0] in _ROLE_OF:
        return _ROLE_OF[words[0]], True
    return next(
        (role for role, keys in _WITHIN_A_PHRASE if set(words) & set(keys.split())), ""
    ), False


def roles_named(row: Row, chosen: Chosen) -> set[str]:
    named = {role for role, name in chosen.items() if words_of(name) in map(words_of, row.cells)}
    return named | {_role(cell)[0] for cell in row.cells if not is_number(cell)} - {""}


def looks_like_data(row: Row) -> bool:
    return any(is_number(cell) or INTERVAL.fullmatch(cell) for cell in row.cells)


def _has_data_under(header: Row, row: Row) -> bool:
    named = [row.cell(place) for place, cell in enumerate(header.cells) if _role(cell)[0]]
    return not named or looks_like_data(Row(row.line, named))


def find_header(rows: list[Row], chosen: Chosen) -> int | None:
    """The row that names the most columns; of equals the later, as a title comes first."""
    best, most = None, 1
    for i, row in enumerate(rows[:LOOK_AHEAD]):
        if looks_like_data(row):
            if best is not None and (most > 1 or _has_data_under(rows[best], row)):
                break
            continue
        roles = roles_named(row, chosen)
        if roles & {"time", "start", "interval"} and len(roles) >= most:
            best, most = i, len(roles)
    return best


def find_layout(rows: list[Row], chosen: Chosen) -> Layout:
    place = find_header(rows, chosen)
    header: Row | None
    if place is not None and not any(_is_all_data(row) for row in rows[:place]):
        header, first = rows[place], place + 1
        columns = _named_columns(header, chosen)
    else:
        first = next((i for i, row in enumerate(rows) if _starts_the_data(row)), len(rows))
        has_titles = first and sum(cell != "" for cell in rows[first - 1].cells) > 1
        header = rows[first - 1] if has_titles else None
        columns = {} if chosen or first == len(rows) else _unnamed_columns(rows[first:], header)
    for role, name in chosen.items():
        place = _place(name, header)
        replaced = {role, "status", "censored"} if role in ("status", "censored") else {role}
        columns = {r: p for r, p in columns.items() if r not in replaced and p != place}
        columns[role] = place
    if not {"status", "censored"} & set(columns):
        columns |= _status_by_content(rows[first:], set(columns.values()))
    return Layout(header, first, columns)


def _starts_the_data(row: Row) -> bool:
    """A mistyped first number must give an error, and not pass for a title."""
    return looks_like_data(row) or bool(re.match(r"\W*\d\S*$", str(row.cells[0])))


def _is_all_data(row: Row) -> bool:
    return all(is_number(cell) or words_of(cell) in {"", *FAILED, *SUSPENDED} for cell in row.cells)


def _named_columns(header: Row, chosen: Chosen) -> dict[str, int]:
    found = [(place, *_role(cell)) for place, cell in enumerate(header.cells)]
    columns = {}
    for role in _HEADERS.keys() - chosen.keys():
        places = [p for p, r, exact in found if r == role and exact] or [
            p for p, r, _ in found if r == role
        ]
        if len(places) > 1 and role in ("time", "status", "censored", "count"):
            names = " and ".join(f"“{header.cells[p]}”" for p in places)
            raise ValueError(
                f"Line {header.line}: {names} could each be the {role}. Choose one with {role}=."
            )
        if places:
            columns[role] = places[0]
    return columns


def _unnamed_columns(rows: list[Row], header: Row | None) -> dict[str, int]:
    sample = rows[:LOOK_AHEAD]
    used = sorted({place for row in sample for place, cell in enumerate(row.cells) if cell != ""})
    if len(used) == 1:
        return {"time": used[0]}
    first, second = ([row.cell(place) for row in sample] for place in used[:2])
    words = FAILED | SUSPENDED | (set() if header else {"0", "1", "0 0", "1 0"})
    has_status = 2 * sum(words_of(cell) in words for cell in second) > len(sample)
    if has_status and len(used) <= (2 if header else 3):
        return dict(zip(("time", "status", "count"), used, strict=False))
    if len(used) == 2 and INTERVAL.fullmatch(str(first[0])):
        return dict(zip(("interval", "count"), used, strict=True))
    if len(used) == 3 and first[1:] == second[:-1]:
        return dict(zip(("start", "end", "count"), used, strict=True))
    raise ValueError(
        f"Line {(header or rows[0]).line}: it is not clear which of the {len(used)} columns "
        "holds the times. Head it “time”, or give its number, as in time=2."
    )


def _status_by_content(rows: list[Row], taken: set[int]) -> dict[str, int]:
    """Passing over a column of F and S would turn every suspension into a failure."""
    for place in sorted(set(range(len(rows[0].cells) if rows else 0)) - taken):
        words = [words_of(row.cell(place)) for row in rows[:LOOK_AHEAD]]
        if (
            FAILED & set(words)
            and sum(word in FAILED | SUSPENDED for word in words) >= len(words) / 2
        ):
            return {"status": place}
    return {}


def _place(name: str | int, header: Row | None) -> int:
    if not isinstance(name, str):
        return checks.count("A column's number", name, least=1) - 1
    cells = header.cells if header else []
    for spell in (str, words_of):
        if spell(name) in (titles := [spell(cell) for cell in cells]):
            return titles.index(spell(name))
    raise checks.unknown("column", name, cells)
