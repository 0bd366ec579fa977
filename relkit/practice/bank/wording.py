"""Small helps for writing statements."""

from collections.abc import Iterable

HOURS_PER_YEAR = 8760


def in_words(values: Iterable[object]) -> str:
    """A list for a statement: 2, 8 and 20."""
    *first, last = map(str, values)
    return f"{', '.join(first)} and {last}" if first else last
