"""Standby with any lives, in which several units run and share the spares.

Each running unit holds a position. If the spares are all alike, it does not matter which of them
goes where, so each position may be given an endless line of its own. The positions are then
independent, and the group is up while they have called for no more spares than there are.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from relkit._base.forms import Array, Expression, Value, is_symbolic
from relkit.lifetimes.base import Lifetime
from relkit.systems.standby_general import Succession, log_density


def sample_lives(
    lives: Sequence[Lifetime],
    needed: int,
    dormant_rate: float,
    switch_failure: float,
    size: int,
    generator: np.random.Generator,
) -> Array:
    """Simulated lives of a group. Each spare is offered to the position that fails first."""
    ends = np.array([life._sample(size, generator) for life in lives[:needed]])
    for spare in lives[needed:]:
        first = ends.argmin(axis=0), np.arange(size)
        good = np.exp(-dormant_rate * ends[first]) if dormant_rate else 1
        ready = generator.random(size) < (1 - switch_failure) * good
        ends[first] += np.where(ready, spare._sample(size, generator), 0)
    return np.asarray(ends.min(axis=0))


class SharedSpares(Lifetime):
    """The life of the whole group. Chances are logarithms, with a row for each number of calls."""

    def __init__(
        self, lives: Sequence[Lifetime], needed: int, dormant_rate: Value, switch_failure: Value
    ) -> None:
        self._running, self._spares = lives[:needed], lives[needed:]
        self._options = dormant_rate, switch_failure

    @cached_property
    def _lines(self) -> dict[Lifetime, list[Succession]]:
        """For each running unit, the life of its position with 1, 2, … spares."""
        if len(set(self._spares)) > 1:
            raise ValueError(
                "With several units running and some that wear, the spares must all have the same "
                "life for R(t) to be computed. Simulate the standby group by itself instead: with "
                "lives = group.sample(100_000), R(t) is about (lives > t).mean(), and the MTTF "
                "about lives.mean()."
            )
        lines: dict[Lifetime, list[Succession]] = {life: [] for life in self._running}
        for life, line in lines.items():
            for spare in self._spares:
                line.append(Succession(line[-1] if line else life, spare, *self._options))
        return lines

    def _calls(self, t: Array) -> list[Array]:
        """For each position, the chance that it has called for exactly 0, 1, … spares."""
        found = {
            life: np.array([-life._cumulative_hazard(t), *(x._log_running(t) for x in line)])
            for life, line in self._lines.items()
        }
        return [found[life] for life in self._running]

    def _totals(self, calls: list[Array]) -> list[Array]:
        """The same for the first 0, 1, … positions together."""
        totals = [np.full_like(calls[0], -np.inf)]
        totals[0][0] = 0
        for position in calls:
            totals.append(_added(totals[-1], position))
        return totals

    def _log_unreliability(self, t: Array) -> Array:
        """The sum over the positions of the chance that this one takes the total too far."""
        beyond = {
            life: np.array([np.log(life._chances(t)[1]), *(x._log_unreliability(t) for x in line)])
            for life, line in self._lines.items()
        }
        before = self._totals(self._calls(t))[:-1]
        pairs = zip(before, self._running, strict=True)
        return _log_sum(np.concatenate([total + beyond[life][::-1] for total, life in pairs]))

    def _cumulative_hazard(self, t: Array) -> Array:
        result = -_log_sum(self._totals(self._calls(t))[-1])
        early = result < 0.01
        result[early] = -np.log1p(-np.exp(self._log_unreliability(t[early])))
        return result

    def _hazard(self, t: Array) -> Array:
        """The group fails when a position runs through the spares that the others have left."""
        runs_out = {
            life: np.array([log_density(life, t), *(x._log_density(t) for x in line)])
            for life, line in self._lines.items()
        }
        calls = self._calls(t)
        before, after = self._totals(calls), self._totals(calls[::-1])[::-1]
        ways = [
            _added(before[i], after[i + 1]) + runs_out[life][::-1]
            for i, life in enumerate(self._running)
        ]
        alive = _log_sum(before[-1])
        return np.where(alive == -np.inf, np.inf, np.exp(_log_sum(np.concatenate(ways)) - alive))

    def _breakpoints(self) -> tuple[float, ...]:
        return tuple({time for line in self._lines.values() for time in line[-1]._breakpoints()})

    @property
    def _is_symbolic(self) -> bool:
        lives = (*self._running, *self._spares)
        return is_symbolic(*self._options) or any(life.is_symbolic for life in lives)

    def _reliability_of(self, t: Expression) -> Expression:
        total = [1] + [0] * len(self._spares)
        for life in self._running:
            at_most = [0, *(x._reliability_of(t) for x in (life, *self._lines[life]))]
            calls = [b - a for a, b in pairwise(at_most)]
            total = [sum(total[j] * calls[n - j] for j in range(n + 1)) for n in range(len(total))]
        return sum(total)


def _log_sum(rows: Array) -> Array:
    return np.asarray(np.logaddexp.reduce(np.fmax(rows, -np.inf)))


def _added(first: Array, second: Array) -> Array:
    """The distribution of the sum of two independent counts, as far as either is given."""
    return np.array([_log_sum(first[: n + 1] + second[n::-1]) for n in range(len(first))])
