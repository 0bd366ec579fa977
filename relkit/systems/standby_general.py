"""Standby with any lives, by numerical convolution, one spare at a time."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from relkit._base import numerics
from relkit._base.forms import Array, Expression, Indices, Value, as_expression, is_symbolic
from relkit.lifetimes.base import Lifetime
from relkit.systems.tabulate import tabulate_log

Kernel = Callable[[Array, Array], Array]
"""The logarithm of a function of the takeover time and of the time since."""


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

    def _log_reliability(self, t: Array) -> Array:
        running = self._average(
            t, lambda s, since: self._log_ready(s) - self._spare._cumulative_hazard(since)
        )
        return np.asarray(np.logaddexp(-self._first._cumulative_hazard(t), running))

    def _log_density(self, t: Array) -> Array:
        later = self._average(t, lambda s, u: self._log_ready(s) + log_density(self._spare, u))
        at_once = self._first_log_density(t) + self._log_ended(t, np.zeros_like(t))
        return np.asarray(np.logaddexp(_zero_if_undefined(at_once), later))

    def _cumulative_hazard(self, t: Array) -> Array:
        result = -self._log_reliability(t)
        early = result < 0.01
        result[early] = -np.log1p(-np.exp(self._average(t[early], self._log_ended)))
        return result

    def _hazard(self, t: Array) -> Array:
        log_reliability = self._log_reliability(t)
        hazard = np.exp(self._log_density(t) - log_reliability)
        return np.where(log_reliability == -np.inf, np.inf, hazard)

    def _average(self, t: Array, kernel: Kernel) -> Array:
        """ln of ∫ kernel(s, t − s) dF(s) over the first life's failure times s up to t."""

        def log_integrand(x: Array, time: Array) -> Array:
            # Folded at t/2, so that an infinite density at either end lies at x = 0.
            early = self._first_log_density(x) + kernel(x, time - x)
            late = self._first_log_density(time - x) + kernel(time - x, x)
            return np.asarray(np.logaddexp(_zero_if_undefined(early), _zero_if_undefined(late)))

        column = t[:, None]
        marks = np.tile(self._marks, (len(t), 1))
        edges = np.c_[marks, column - marks, column * np.linspace(0, 0.5, 9)]
        edges = np.sort(np.clip(edges, 0, column / 2))
        middles = (edges[:, 1:] + edges[:, :-1]) / 2
        heights = log_integrand(middles.ravel(), np.repeat(t, middles.shape[1]))
        peak = np.where(np.diff(edges) > 0, heights.reshape(middles.shape), -np.inf).max(axis=1)
        peak[~np.isfinite(peak)] = 0

        def integrand(y: Array, row: Indices) -> Array:
            # With x = y⁴, a density that is infinite at 0 becomes tame.
            height = np.minimum(log_integrand(y**4, t[row]) - peak[row], 600)
            return np.asarray(4 * y**3 * np.exp(height))

        areas = numerics.integrate_rows(integrand, edges**0.25, tolerance=1e-12)
        dead_at_start = np.log(self._first._chances(np.zeros(1))[1]) + kernel(np.zeros_like(t), t)
        return np.asarray(np.logaddexp(peak + np.log(areas), _zero_if_undefined(dead_at_start)))

    @cached_property
    def _marks(self) -> Array:
        return np.union1d(self._first._landmarks(), self._spare._landmarks())

    @cached_property
    def _first_log_density(self) -> numerics.Curve:
        if not isinstance(self._first, Succession):
            return lambda t: log_density(self._first, t)
        # Integrals inside integrals would multiply the work with each spare.
        marks = self._first._landmarks()[1:]
        return tabulate_log(self._first._log_density, np.r_[marks[0] / 1e6, marks, marks[-1] * 8])

    def _breakpoints(self) -> tuple[float, ...]:
        firsts, spares = (0, *self._first._breakpoints()), (0, *self._spare._breakpoints())
        return tuple({a + b for a in firsts for b in spares})

    def _mttf(self) -> float:
        lost_waiting = 0.0
        if self._dormant:  # the spare's own dormant life ends before the first unit's
            edges = np.union1d(self._marks, np.geomspace(1e-3, 50, 12) / self._dormant)
            lost_waiting = numerics.integrate(
                lambda s: self._dormant * np.exp(-self._dormant * s) * self._first._chances(s)[0],
                edges,
            )
        ready = (1 - self._switch) * (1 - lost_waiting)
        return float(self._first._mttf() + (ready * self._spare._mttf() if ready else 0))

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        first = self._first._sample(size, generator)
        ready = generator.random(size) < np.exp(self._log_ready(first))
        return first + np.where(ready, self._spare._sample(size, generator), 0)

    @property
    def _is_symbolic(self) -> bool:
        options = is_symbolic(self._dormant, self._switch)
        return options or self._first._is_symbolic or self._spare._is_symbolic

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        s = sympy.Dummy("s", positive=True)
        switch, dormant = as_expression(self._switch), as_expression(self._dormant)
        ready = (1 - switch) * sympy.exp(-dormant * s)
        running = ready * self._spare._reliability_of(s).subs(s, t - s)
        dead_at_start = 1 - self._first._reliability_of(s).subs(s, 0).doit()
        later = sympy.Integral(self._first._density_of(s) * running, (s, 0, t))
        return self._first._reliability_of(t) + dead_at_start * running.subs(s, 0) + later

    def _symbolic_mttf(self) -> Expression:
        if self._dormant != 0:
            return super()._symbolic_mttf()
        first, spare = (as_expression(life.mttf()) for life in (self._first, self._spare))
        return first + (1 - as_expression(self._switch)) * spare


def log_density(life: Lifetime, t: Array) -> Array:
    return _zero_if_undefined(np.log(life._hazard(t)) - life._cumulative_hazard(t))


def _zero_if_undefined(logs: Array) -> Array:
    """In these products, 0 × ∞ is something that cannot happen, and so has probability 0."""
    return np.where(np.isnan(logs), -np.inf, logs)
