"""Telling a rate that counts the wrong number of units, as λ for 2λ, from any other wrong rate."""

import math
from collections.abc import Callable, Iterable
from typing import Any

from relkit._base.forms import is_symbolic

Value = Callable[[Any], float]


def miscounts_in_symbols(mine: float, right: Any, value: Value) -> bool:
    """Is it the right rate with another whole multiplier, on all of it or on one term?

    ``mine`` and ``value`` are at arbitrary values of the symbols, where nothing fits by chance.
    """
    if not is_symbolic(right):
        return False
    for term in (right, *right.expand().as_ordered_terms()):
        count, unit = term.as_content_primitive()
        is_counted = count.is_Integer and unit.free_symbols and not unit.could_extract_minus_sign()
        if is_counted and _is_multiple(mine - value(right) + value(term), value(unit), 1e-9):
            return True
    return False


def miscounts_in_numbers(
    mine: float, right: Any, value: Value, given: Iterable[float], tolerance: float
) -> bool:
    """Is it a multiple of the right rate's one symbol, and of no other ``given`` number?"""
    if not is_symbolic(right):
        return False
    count, unit = right.as_coeff_Mul()
    fitting = [number for number in given if _is_multiple(mine, number, tolerance)]
    return bool(count.is_Integer and unit.is_Symbol and fitting == [value(unit)])


def _is_multiple(rate: float, unit: float, tolerance: float) -> bool:
    count = rate / unit if unit else 0
    return 0.5 < count < 100 and math.isclose(count, round(count), rel_tol=tolerance)
