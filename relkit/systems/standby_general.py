"""Standby with any lives, one spare at a time.

If the units so far fail at time s, the next one runs from s on. So R, F and f at time t are each
an average over s, which ``convolution`` works out. The density after each spare is tabulated,
since integrals inside integrals would multiply the work with every spare.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from relkit._base.forms import Array, Expression, Value, as_expression, is_symbolic
from relkit._base.numerics.quadrature import Curve
from relkit._base.numerics.tabulate import LogTable
from relkit.lifetimes.base import LANDMARK_LEVELS, Lifetime, cumulative_hazard_from
from relkit.systems.convolution import Kernel, log_convolution, zero_if_undefined


class Succession(Lifetime):
    """The life of ``first``, followed by that of ``spare`` if the takeover succeeds.

    Everything is kept as a logarithm, so that the hazard outlives the underflow of R.
    """

    def __init__(
        self, first: Lifetime, spare: Lifetime, dormant_rate: Value, switch_failure: Value
    ) -> None:
        self._first, self._spare = first, spare
        self._dormant, self._switch = dormant_rate, switch_failure

    def _log_ready(self, s: Array) -> Array:
        """ln of the probability that a takeover at time s succeeds."""
        return np.asarray(np.log1p(-self._switch) - self._dormant * s)

    def _log_ended(self, s: Array, since: Array) -> Array:
        """ln of the probability that the spare was lost at s, or has failed since."""
        ready = self._log_ready(s)
        return np.asarray(np.log(np.exp(ready) * self._spare._chances(since)[1] - np.expm1(ready)))

    def _log_running(self, t: Array) -> Array:
        """ln of the probability that the spare has taken over, and still runs."""
        return self._average(
            t, lambda s, since: self._log_ready(s) - self._spare._cumulative_hazard(since)
        )

    def _log_unreliability(self, t: Array) -> Array:
        return self._average(t, self._log_ended)

    def _log_reliability(self, t: Array) -> Array:
        first = self._first  # its F, for when R is near 1, is not needed here
        alive = (
            first._log_reliability(t)
            if isinstance(first, Succession)
            else -first._cumulative_hazard(t)
        )
        return np.asarray(np.logaddexp(alive, self._log_running(t)))

    def _log_density(self, t: Array) -> Array:
        later = self._average(t, lambda s, u: self._log_ready(s) + log_density(self._spare, u))
        at_once = self._first_log_density(t) + self._log_ended(t, np.zeros_like(t))
        for life, share in self._spare_drops:
            s = np.maximum(t - life, 0)
            ended = self._first_log_density(s) + self._log_ready(s) + np.log(share)
            later = np.logaddexp(later, np.where(t > life, zero_if_undefined(ended), -np.inf))
        return np.asarray(np.logaddexp(zero_if_undefined(at_once), later))

    def _cumulative_hazard(self, t: Array) -> Array:
        result = -self._log_reliability(t)
        early = result < 0.01
        result[early] = -np.log1p(-np.exp(self._log_unreliability(t[early])))
        return result

    def _hazard(self, t: Array) -> Array:
        log_reliability = self._log_reliability(t)
        hazard = np.exp(self._log_density(t) - log_reliability)
        return np.where(log_reliability == -np.inf, np.inf, hazard)

    def _average(self, t: Array, kernel: Kernel) -> Array:
        """ln of the mean of kernel(s, t − s), over the first life's failure times s up to t."""
        total = log_convolution(self._first_log_density, kernel, t, self._marks)
        for s, share in self._first_drops:
            then = np.log(share) + kernel(np.full_like(t, s), np.maximum(t - s, 0))
            total = np.logaddexp(total, np.where(t >= s, zero_if_undefined(then), -np.inf))
        return total

    @cached_property
    def _first_drops(self) -> list[tuple[float, float]]:
        """The failures that no density holds: at the start, or when a unit is retired."""
        first, start = self._first, np.zeros(1)
        if isinstance(first, Succession):  # which spares asking every life before it
            at_start = first._first_drops[0][1] * np.exp(first._log_ended(start, start))
        else:
            at_start = first._chances(start)[1]
        return [(0, at_start[0]), *first._drops()]

    @cached_property
    def _spare_drops(self) -> list[tuple[float, float]]:
        return self._spare._drops()

    @cached_property
    def _marks(self) -> Array:
        """Where either life's density changes most. A few will do, as panels are halved."""
        lives = (self._first, self._spare)
        return np.unique(
            np.concatenate([np.r_[x._landmarks()[1::2], x._breakpoints()] for x in lives])
        )

    def _first_log_density(self, t: Array) -> Array:
        first = self._first
        return first._table(t) if isinstance(first, Succession) else log_density(first, t)

    @cached_property
    def _table(self) -> LogTable:
        """ln f."""
        corners = [time for time in self._breakpoints() if time > 0]
        return density_table(
            self._log_density, self._first._landmarks(), self._spare._landmarks(), corners
        )

    def _landmarks(self) -> Array:
        return self._rough_landmarks

    @cached_property
    def _rough_landmarks(self) -> Array:
        with np.errstate(all="ignore"):
            return np.union1d(rough_landmarks(self._table), self._breakpoints())

    def _breakpoints(self) -> tuple[float, ...]:
        firsts, spares = (0, *self._first._breakpoints()), (0, *self._spare._breakpoints())
        return tuple({a + b for a in firsts for b in spares})

    def _mttf(self) -> float:
        ready = 1 - self._switch
        if self._dormant:  # the mean chance that the spare is still good when its turn comes
            by_then = 8 * self._first._landmarks()[-1:]
            ready = np.exp(self._average(by_then, lambda s, _: self._log_ready(s))[0])
        return float(self._first._mttf() + (ready * self._spare._mttf() if ready else 0))

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        first = self._first._sample(size, generator)
        ready = generator.random(size) < np.exp(self._log_ready(first))
        return first + np.where(ready, self._spare._sample(size, generator), 0)

    @property
    def _is_symbolic(self) -> bool:
        options = is_symbolic(self._dormant, self._switch)
        return options or self._first.is_symbolic or self._spare.is_symbolic

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        s = sympy.Dummy("s", positive=True)
        switch, dormant = as_expression(self._switch), as_expression(self._dormant)
        ready = (1 - switch) * sympy.exp(-dormant * s)
        running = ready * self._spare._reliability_of(s).subs(s, t - s)
        dead_at_start = 1 - self._first._reliability_of(s).subs(s, 0).doit()
        later = sympy.Integral(self._first._density_of(s) * running, (s, 0, t))
        for time, share in _written_drops(self._first._reliability_of(s), s):
            later += sympy.Piecewise((share * running.subs(s, time), t >= time), (0, True))
        return self._first._reliability_of(t) + dead_at_start * running.subs(s, 0) + later

    def _symbolic_mttf(self) -> Expression:
        if self._dormant != 0:
            return super()._symbolic_mttf()
        first, spare = (as_expression(life.mttf()) for life in (self._first, self._spare))
        return first + (1 - as_expression(self._switch)) * spare


def density_table(
    log_f: Curve, firsts: Array, spares: Array, corners: Sequence[float] = ()
) -> LogTable:
    """ln f for one life after another, given the landmarks of each."""
    firsts, spares = firsts[1:], spares[1:]
    sums = [np.quantile(firsts, q) + np.quantile(spares, q) for q in (0, 0.25, 0.5, 0.75, 1)]
    ends = [min(firsts[0], spares[0]) / 1e6, 8 * sums[-1]]
    return LogTable(log_f, np.r_[ends, sums, corners])


def rough_landmarks(table: LogTable) -> Array:
    """From the table of f, which is far quicker than solving for them."""
    times = np.exp(np.linspace(table.edges[:-1], table.edges[1:], 64, endpoint=False).T.ravel())
    shares = np.exp(table(times)) * np.gradient(times)
    failed, left = np.cumsum(shares), np.cumsum(shares[::-1])[::-1]
    H = cumulative_hazard_from(left / left[0], failed / left[0])
    places = np.searchsorted(H, LANDMARK_LEVELS).clip(max=len(times) - 1)
    return np.unique(np.r_[0, times[places]])


def _written_drops(R: Expression, t: Expression) -> Iterator[tuple[Expression, Expression]]:
    """Where two pieces of a formula do not meet, and by how much."""
    import sympy

    if isinstance(whole := sympy.piecewise_fold(R), sympy.Piecewise):
        for (before, until), (after, _) in pairwise(whole.args):
            for time in sympy.solve(until.lhs - until.rhs, t) if until.is_Relational else ():
                gap = (before - after).subs(t, time)
                if gap.is_finite is not False and gap.equals(0) is False:
                    yield time, gap


def log_density(life: Lifetime, t: Array) -> Array:
    return zero_if_undefined(np.log(life._hazard(t)) - life._cumulative_hazard(t))
