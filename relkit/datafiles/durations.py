"""Times that are not plain numbers, such as 120:30 or 5 days. Titles hold them, as rows do."""

import re
from typing import Any

from relkit.datafiles.grid.cells import WITH_COLONS, is_blank
from relkit.datafiles.header_words import is_unit
from relkit.parsing.words import words_of

_AMOUNT = re.compile(r"(\d[\d.,]{0,30})\s?([^\W\d_]{1,20})")


def is_written_time(cell: object) -> bool:
    """A time that is not a plain number, such as 120:30, 20h30 or 5 days."""
    text = str(cell)[:40]
    amount = re.match(r"\d[\d.,: ]*([^\W\d]+)", text)
    return bool(WITH_COLONS.fullmatch(text) or (amount and is_unit(amount[1])))


def is_only_a_written_time(cell: object) -> bool:
    """Not a title such as "500 h test", nor a header's unit such as "1000 km"."""
    text = str(cell)[:40]
    is_a_scale = re.fullmatch(r"1[0., ]{3,}[^\W\d]+", text)
    words = re.findall(r"[^\W\d]{2,}", text)
    return is_written_time(text) and all(map(is_unit, words)) and not is_a_scale


def could_be_an_amount(title: str) -> bool:
    """Such as "1000 km" or "10 mil km", which is a header's unit or else the first life."""
    return title[:1].isdigit() and is_unit(title.split()[-1].lstrip("0123456789.,"))


def without_unit(cells: list[Any]) -> tuple[list[Any], str]:
    """The bare numbers and their unit, if every cell has the same one, as in 5 days and 1 day."""
    bare, units = [], set()
    for cell in cells:
        if amount := isinstance(cell, str) and _AMOUNT.fullmatch(cell):
            units.add(amount[2])
        elif not is_blank(cell):
            return cells, ""
        bare.append(amount[1] if amount else cell)
    is_one_unit = len(set(map(singular, units))) == 1 and all(map(is_unit, units))
    if not is_one_unit or "S" in units:  # a capital S marks a suspension
        return cells, ""
    return bare, max(sorted(units), key=len)


def singular(unit: str) -> str:
    word = words_of(unit)
    return "mes" if word in ("mes", "meses") else word.removesuffix("s") or word
