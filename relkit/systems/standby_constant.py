"""Standby with constant rates, in closed form.

Let f be the density of the time at which the units so far have all failed. The next
spare takes over at time s if it is still good and the switch works, which has probability
p(s) = (1 − q) exp(−ds). It then adds ∫ f(s) p(s) exp(−λ(t − s)) ds to the reliability.
"""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from math import comb, factorial
from typing import NamedTuple

import numpy as np

from relkit._base.forms import (
    Array,
    Expression,
    Scalar,
    as_fraction,
    exact,
    is_symbolic,
    readable,
    tidy,
)
from relkit._base.symbolic.exponential_sum import ExponentialSum
from relkit._base.symbolic.substitution import one_per_name, symbols_in
from relkit.lifetimes.base import Lifetime

MAX_SYMBOLIC_OPERATIONS = 3000


class _Curves(NamedTuple):
    R: ExponentialSum
    f: ExponentialSum


class ConstantRateStandby(Lifetime):
    """The life of the whole group. Exact fractions keep close or equal rates safe."""

    def __init__(self, rates: list[Scalar], dormant_rate: Scalar, switch_failure: Scalar) -> None:
        given = [dormant_rate, switch_failure, *rates]
        self._has_symbols = is_symbolic(*given)
        same = one_per_name(symbols_in(*given))
        given = [x.xreplace(same) if is_symbolic(x) else x for x in given]
        self._dormant, self._switch, *self._rates = map(
            exact if self._has_symbols else as_fraction, given
        )
        self._one = self._rates[0] ** 0

    @cached_property
    def _curves(self) -> _Curves:
        first, *spares = self._rates
        ready = ExponentialSum.decay(self._dormant, 1 - self._switch)
        R, f = ExponentialSum.decay(first, self._one), ExponentialSum.decay(first, first)
        for rate in spares:
            takeover = f * ready
            running = takeover.convolve(rate)
            R += running
            f += takeover * self._constant(-1) + running * self._constant(rate)
            if self._has_symbols:
                _require_short(f.terms.values())
        return _Curves(R, f)

    def _constant(self, value: Scalar) -> ExponentialSum:
        return ExponentialSum.decay(0 * self._one, value * self._one)

    @cached_property
    def _F(self) -> ExponentialSum:
        return self._constant(1) + self._curves.R * self._constant(-1)

    @property
    def _is_symbolic(self) -> bool:
        return self._has_symbols

    def _cumulative_hazard(self, t: Array) -> Array:
        result = -self._curves.R.logarithm(t)
        early = result < 0.01
        result[early] = -np.log1p(-np.exp(self._F.logarithm(t[early])))
        return result

    def _hazard(self, t: Array) -> Array:
        R, f = self._curves
        slowest = min(rate for rate, _ in R.terms)
        return np.exp(f.logarithm(t, slowest) - R.logarithm(t, slowest))

    def _mttf(self) -> float:
        return float(self._curves.R.area())

    def _reliability_of(self, t: Expression) -> Expression:
        if len(set(self._rates)) > 1:
            return self._curves.R.expression(t)
        import sympy

        # The sum is over the number of spares that are used up by time t.
        rate, d = exact(self._rates[0]), exact(self._dormant)
        span = (1 - sympy.exp(-d * t)) / d if d != 0 else t
        terms = (
            enough * sympy.prod(rate + j * d for j in range(i)) * span**i / factorial(i)
            for i, enough in enumerate(self._chances_of_spares())
        )
        return readable(sympy.Add(*terms) * sympy.exp(-t * rate))

    def _chances_of_spares(self) -> list[Expression]:
        """For i = 0, 1, …: the probability that the switch would work for at least i spares."""
        n, q = len(self._rates) - 1, exact(self._switch)
        exactly = [comb(n, m) * (1 - q) ** m * q ** (n - m) for m in range(n + 1)]
        # Whichever of the two sums is the shorter to write.
        return [1 - sum(exactly[:i]) if 2 * i <= n else sum(exactly[i:]) for i in range(n + 1)]

    def _symbolic_mttf(self) -> Expression:
        (first, *spares), d, works = self._rates, self._dormant, 1 - self._switch
        if d == 0:
            return readable(1 / first + sum(works / rate for rate in spares))
        if all(rate == first for rate in spares):
            # While i spares wait, the next loss comes after 1/(λ + id) on average.
            chances = enumerate(self._chances_of_spares())
            return readable(sum(enough / (first + i * d) for i, enough in chances))
        # good[j] is the mean of exp(−jdT), where T is the time until the units so far have failed.
        good, total = [first / (first + j * d) for j in range(len(spares) + 1)], 1 / first
        for rate in spares:
            total += tidy(works * good[1]) / rate
            good = [
                a - works * b * j * d / (rate + j * d) for j, (a, b) in enumerate(pairwise(good))
            ]
            _require_short(good)
        return readable(total)


def _require_short(coefficients: Iterable[Expression]) -> None:
    if sum(c.count_ops() for c in coefficients) > MAX_SYMBOLIC_OPERATIONS:
        raise ValueError(
            f"This standby formula passes the limit of {MAX_SYMBOLIC_OPERATIONS:,} operations. "
            "Give numbers in place of the symbols, and it is computed numerically."
        )
