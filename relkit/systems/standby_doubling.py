"""Many equal cold spares, in few convolutions.

A cold spare adds its life to the group's, or 0 if its switch-over fails, whenever it is called.
So the lives may be added in any order: two spares make a pair, two pairs a four, and so on.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial, reduce
from typing import NamedTuple

import numpy as np

from relkit._base.forms import Array, Indices
from relkit._base.numerics import quadrature
from relkit.lifetimes.base import Lifetime, cumulative_hazard_from
from relkit.systems.convolution import log_convolution
from relkit.systems.standby_general import (
    Succession,
    density_table,
    log_density,
    rough_landmarks,
)

_FEWEST_REPEATS = 8
_DEEPEST = 600
"""The tables hold R down to exp(−600). Past that, the spares are taken one at a time."""


def can_double(lives: Sequence[Lifetime]) -> bool:
    """Whether enough lives repeat for doubling to pay, and none has a corner or a drop."""
    kinds = set(lives)
    return len(lives) - len(kinds) >= _FEWEST_REPEATS and not any(x._breakpoints() for x in kinds)


class _Sum(NamedTuple):
    """A sum of lives: the chance that it is 0, and the density of the rest."""

    at_zero: float
    log_density: quadrature.Curve
    landmarks: Array


class DoubledSuccession(Succession):
    """A cold succession whose curves come from the density of the sum of all its lives."""

    def __init__(self, first: Lifetime, lives: Sequence[Lifetime], switch_failure: float) -> None:
        """``first`` is the succession of all the ``lives`` but the last."""
        super().__init__(first, lives[-1], 0, switch_failure)
        self._lives = lives

    @cached_property
    def _sum(self) -> _Sum:
        first, *spares = self._lives
        counts = Counter(spares)
        if joins_its_spares := first in counts and not self._switch:
            counts[first] += 1
        add = partial(_add, reach=self._reach)
        ones = [(_one(life, float(self._switch), self._reach), n) for life, n in counts.items()]
        parts = [part for one, n in ones for part in _doublings(one, n, add)]
        return reduce(add, parts if joins_its_spares else [_one(first, 0, self._reach), *parts])

    @cached_property
    def _reach(self) -> float:
        """Every table goes this far, since in a heavy tail one unit may outlast all the rest."""
        level = np.array([1.25 * _DEEPEST])
        times = (quadrature.first_time(x._cumulative_hazard, level, 8)[0] for x in set(self._lives))
        return float(min(2 * max(times), quadrature.FAR))

    @np.errstate(all="ignore")
    def _landmarks(self) -> Array:
        return self._sum.landmarks

    def _log_area(self, edges: Array) -> Array:
        """ln of the area under f along each row of times. It is taken over ln t."""
        edges = np.log(edges)

        def height(x: Array) -> Array:
            return np.asarray(self._sum.log_density(np.exp(x)) + x)

        peak = np.nan_to_num(height(edges).max(axis=1), neginf=0)

        def in_units_of_peak(x: Array, row: Indices) -> Array:
            return np.asarray(np.exp(height(x) - peak[row]))

        areas = quadrature.integrate_rows(in_units_of_peak, edges, 1e-12, strict=False)
        return np.asarray(peak + np.log(areas))

    def _log_tails(self, t: Array) -> tuple[Array, Array]:
        """ln R and ln F, scaled so that rounding in the tables cannot take R + F from 1."""
        end = max(self._reach, 8 * self._sum.landmarks[-1])
        time = np.clip(t, 1e-200, end)[:, None]
        steps = np.exp(np.r_[0, 4.0 ** np.arange(-8, 4), 200])
        marks = np.tile(self._sum.landmarks[1:], (len(t), 1))
        after = self._log_area(np.sort(np.clip(np.c_[time * steps, marks], time, end)))
        before = self._log_area(np.sort(np.c_[time / steps, np.minimum(marks, time)]))
        before[t == 0] = -np.inf
        scale = np.log1p(-self._sum.at_zero) - np.logaddexp(before, after)
        return after + scale, np.logaddexp(np.log(self._sum.at_zero), before + scale)

    def _near_hazard(self, t: Array) -> Array:
        log_R, log_F = self._log_tails(t)
        return np.where(log_R < -1, -log_R, cumulative_hazard_from(np.exp(log_R), np.exp(log_F)))

    def _chances(self, t: Array) -> tuple[Array, Array]:
        exponent = -self._near_hazard(t)
        return np.exp(exponent), 0.0 - np.expm1(exponent)

    def _cumulative_hazard(self, t: Array) -> Array:
        result = self._near_hazard(t)
        if (far := result > _DEEPEST).any():
            result[far] = super()._cumulative_hazard(t[far])
        return result

    def _hazard(self, t: Array) -> Array:
        log_R = self._log_tails(t)[0]
        result: Array = np.exp(self._sum.log_density(t) - log_R)
        if (far := log_R < -_DEEPEST).any():
            result[far] = super()._hazard(t[far])
        # No table reaches t = 0, where only the first unit can end the group by itself.
        first, *spares = self._lives
        lost = math.prod(_one_at_zero(spare, float(self._switch)) for spare in spares)
        if not _one_at_zero(first, 0):
            result[t == 0] = lost * first._hazard(np.zeros(1))[0] if lost else 0
        return result


def _one_at_zero(life: Lifetime, switch_failure: float) -> float:
    return float(switch_failure + (1 - switch_failure) * life._chances(np.zeros(1))[1][0])


def _one(life: Lifetime, switch_failure: float, reach: float) -> _Sum:
    """It is tabulated too, since a life may be slow to evaluate so far into its tail."""
    marks, log_ready = life._landmarks(), np.log1p(-switch_failure)
    table = density_table(lambda t: log_ready + log_density(life, t), marks, marks, [reach])
    return _Sum(_one_at_zero(life, switch_failure), table, marks)


def _doublings(part: _Sum, count: int, add: Callable[[_Sum, _Sum], _Sum]) -> Iterator[_Sum]:
    """Sums of 1, 2, 4, … such parts, which together hold ``count`` of them."""
    for place in range(count.bit_length()):
        part = add(part, part) if place else part
        if count >> place & 1:
            yield part


def _add(a: _Sum, b: _Sum, reach: float) -> _Sum:
    marks = np.unique(np.r_[a.landmarks[1::2], b.landmarks[1::2]])

    def log_f(t: Array) -> Array:
        both = log_convolution(a.log_density, lambda _, since: b.log_density(since), t, marks)
        alone = (np.log(x.at_zero) + y.log_density(t) for x, y in ((a, b), (b, a)))
        return np.asarray(np.logaddexp.reduce([both, *alone]))

    table = density_table(log_f, a.landmarks, b.landmarks, [reach])
    return _Sum(a.at_zero * b.at_zero, table, rough_landmarks(table))
