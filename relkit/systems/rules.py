"""The rules for independent units in series, in parallel and k out of n.

They only add and multiply, so a tiny R or F keeps its digits, and they work alike on
arrays, on SymPy expressions and on the ``Scaled`` numbers that cannot underflow.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

Chance: TypeAlias = Any
"""Anything that can be added and multiplied: an array, an expression or a ``Scaled``."""


class Chances(NamedTuple):
    """R and F of one unit or block, and its density f when that is wanted."""

    R: Chance
    F: Chance
    f: Chance = None

    def swapped(self) -> "Chances":
        """Working and failing exchanged, which turns series into parallel."""
        return Chances(self.F, self.R, self.f)


def all_of(units: Sequence[Chances]) -> Chances:
    """Every unit must work."""
    return Chances(*_all_happen(units))


def any_of(units: Sequence[Chances]) -> Chances:
    """One working unit is enough: the block fails only if every unit fails."""
    F, R, f = _all_happen([(F, R, f) for R, F, f in units])
    return Chances(R, F, f)


def _all_happen(events: Sequence[tuple[Chance, Chance, Chance]]) -> tuple[Chance, Chance, Chance]:
    """The chance p that all happen, q = 1 − p and the density, from the same for each event."""
    p, q, f = events[0]
    for next_p, next_q, next_f in events[1:]:
        if f is not None:
            f = f * next_p + p * next_f
        p, q = p * next_p, q + p * next_q
    return p, q, f


def at_least(k: int, units: Sequence[Chances]) -> Chances:
    """At least k units must work. Adds one unit at a time, and counts the failures."""
    spare = len(units) - k
    if spare >= k:  # counting the survivors is shorter
        return at_least(spare + 1, [unit.swapped() for unit in units]).swapped()
    if all(_is_row(unit) and len(unit.R) == len(units[0].R) for unit in units):
        return _at_most_failing(spare, units)
    exactly: list[Chance] = [1]  # exactly[j]: the probability that j units have failed
    too_many: Chance = 0
    for unit in units:
        exactly = _one_more(exactly, unit)
        if len(exactly) > spare + 1:
            too_many = too_many + exactly.pop()
    return Chances(sum(exactly), too_many)


def _one_more(counts: list[Chance], unit: Chances) -> list[Chance]:
    """After one more unit, j failures come from j (it works) or from j − 1 (it fails)."""
    return [a * unit.R + b * unit.F for a, b in zip([*counts, 0], [0, *counts], strict=True)]


def _is_row(unit: Chances) -> bool:
    return isinstance(unit.R, np.ndarray) and unit.R.ndim == 1


def _at_most_failing(spare: int, units: Sequence[Chances]) -> Chances:
    """The same count for plain arrays, with a row per number of failures and one for too many."""
    exactly = np.zeros((spare + 2, len(units[0].R)))
    exactly[0] = 1
    for seen, unit in enumerate(units):
        # Rows below the first cannot reach too many any more, so they are left as they are.
        first, last = max(0, spare + 1 - (len(units) - seen)), min(seen, spare)
        rows = exactly[first : last + 1]
        failing = rows * unit.F
        rows *= unit.R
        exactly[first + 1 : last + 2] += failing
    return Chances(exactly[:-1].sum(axis=0), exactly[-1].copy())
