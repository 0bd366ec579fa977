"""Small helps for writing exercises."""

from collections.abc import Iterable
from functools import partial

from relkit.practice.exercises import define

HOURS_PER_YEAR = 8760

example = partial(define, on_sheet=False)
"""A lecture's worked example. Its first numbers, and its digits, are the lecturer's."""


def in_words(values: Iterable[object]) -> str:
    """A list for a statement: 2, 8 and 20."""
    *first, last = map(str, values)
    return f"{', '.join(first)} and {last}" if first else last
