"""Text for an exercise that is written once, and shown in each of the workbook's languages.

An exercise in one language needs none of this: plain strings are shown as they were typed.
"""

from collections.abc import Iterable

from relkit._base.language import joined, later, numerals, shown, text_of
from relkit._base.typography.commas import tight_in_maths

__all__ = ["_", "in_a_list", "in_words", "joined", "numerals", "shown"]


def _(template: str, /, **fields: object) -> str:
    """Words that a student reads. They stay English for marking, and are translated when shown.

    A sentence that is in none of relkit's catalogues is shown as it is.

    >>> rk.practice.wording._("It lasts {t} h.", t=100)
    'It lasts 100 h.'
    """
    text = later(
        template, **{k: numerals(v) if isinstance(v, str) else v for k, v in fields.items()}
    )
    return text_of(text, lambda: tight_in_maths(shown(text)))


def in_a_list(values: Iterable[object]) -> str:
    """A list with commas. Where numbers have a decimal comma, semicolons part them.

    >>> rk.practice.wording.in_a_list([2, 8, 20])
    '2, 8, 20'
    """
    items = _as_numerals(values)
    return joined(_list_sign(items), items)


def in_words(values: Iterable[object]) -> str:
    """A list for a statement.

    >>> rk.practice.wording.in_words([2, 8, 20])
    '2, 8 and 20'
    """
    *first, last = items = _as_numerals(values)
    if not first:
        return last
    return _("{first} and {last}", first=joined(_list_sign(items), first), last=last)


def _as_numerals(values: Iterable[object]) -> list[str]:
    return [numerals(x if isinstance(x, str) else str(x)) for x in values]


def _list_sign(items: list[str]) -> str:
    return text_of(", ", lambda: "; " if any("." in item for item in items) else ", ")
