"""Small helps for writing exercises."""

from collections.abc import Iterable
from functools import partial

from relkit._base.commas import tight_in_maths
from relkit._base.language import joined, later, numerals, shown, text_of
from relkit.practice.exercises import define

HOURS_PER_YEAR = 8760

example = partial(define, on_sheet=False)
"""A lecture's worked example. Its first numbers, and its digits, are the lecturer's."""


def _(template: str, /, **fields: object) -> str:
    """Words that a student reads. They stay English for marking, and are translated when shown."""
    text = later(
        template, **{k: numerals(v) if isinstance(v, str) else v for k, v in fields.items()}
    )
    return text_of(text, lambda: tight_in_maths(shown(text)))


def in_words(values: Iterable[object]) -> str:
    """A list for a statement: 2, 8 and 20."""
    *first, last = (numerals(x if isinstance(x, str) else str(x)) for x in values)
    if not first:
        return last
    has_decimals = any("." in item for item in (*first, last))
    comma = text_of(", ", lambda: "; " if has_decimals else ", ")
    return _("{first} and {last}", first=joined(comma, first), last=last)
