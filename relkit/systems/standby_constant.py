"""Standby with constant rates, in closed form.

Let f be the density of the time at which the units so far have all failed. The next
spare takes over at time s if it is still good and the switch works, which has probability
p(s) = (1 − q) exp(−ds). It then adds ∫ f(s) p(s) exp(−λ(t − s)) ds to the reliability.
"""

from fractions import Fraction
from functools import cached_property

import numpy as np

from relkit._base.exponential_sum import ExponentialSum
from relkit._base.forms import Array, Expression, Scalar, exact, is_symbolic, tidy
from relkit.lifetimes.base import Lifetime

MAX_SYMBOLIC_OPERATIONS = 3000


class ConstantRateStandby(Lifetime):
    """The life of the whole group. Exact fractions keep close or equal rates safe."""

    def __init__(self, rates: list[Scalar], dormant_rate: Scalar, switch_failure: Scalar) -> None:
        given = [dormant_rate, switch_failure, *rates]
        self._has_symbols = is_symbolic(*given)
        dormant, switch, first, *spares = (
            exact(value) if self._has_symbols else Fraction(repr(value)) for value in given
        )
        self._one = first**0
        ready = ExponentialSum.decay(dormant, 1 - switch)
        self._R = ExponentialSum.decay(first, self._one)
        self._f = ExponentialSum.decay(first, first)
        self._turns = [(ExponentialSum.decay(self._one, self._one), first)]
        for rate in spares:
            takeover = self._f * ready
            running = takeover.convolve(rate)
            self._R += running
            self._f += takeover * self._constant(-1) + running * self._constant(rate)
            self._turns.append((takeover, rate))
            if self._has_symbols:
                _require_short(self._f)
        self._slowest = 0 if self._has_symbols else min(rate for rate, _ in self._R.terms)

    def _constant(self, value: Scalar) -> ExponentialSum:
        return ExponentialSum.decay(0 * self._one, value * self._one)

    @cached_property
    def _F(self) -> ExponentialSum:
        return self._constant(1) + self._R * self._constant(-1)

    @property
    def _is_symbolic(self) -> bool:
        return self._has_symbols

    def _cumulative_hazard(self, t: Array) -> Array:
        result = -self._R.logarithm(t)
        early = result < 0.01
        result[early] = -np.log1p(-np.exp(self._F.logarithm(t[early])))
        return result

    def _hazard(self, t: Array) -> Array:
        return np.exp(self._f.logarithm(t, self._slowest) - self._R.logarithm(t, self._slowest))

    def _reliability_of(self, t: Expression) -> Expression:
        return self._R.expression(t)

    def _symbolic_mttf(self) -> Expression:
        # Each unit adds its own mean life, times the probability that its turn comes.
        return sum(tidy(takeover.area()) / exact(rate) for takeover, rate in self._turns)

    def _mttf(self) -> float:
        return float(self._R.area())


def _require_short(density: ExponentialSum) -> None:
    if sum(c.count_ops() for c in density.terms.values()) > MAX_SYMBOLIC_OPERATIONS:
        raise ValueError(
            f"This standby formula passes the limit of {MAX_SYMBOLIC_OPERATIONS:,} operations. "
            "Give numbers in place of the symbols, and it is computed numerically."
        )
