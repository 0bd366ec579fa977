"""Standby with constant rates, in closed form.

Let f be the density of the time at which the units so far have all failed. The next
spare takes over at time s if it is still good and the switch works, which has probability
p(s) = (1 − q) exp(−ds). It then adds ∫ f(s) p(s) exp(−λ(t − s)) ds to the reliability.
Where several units run, there is one such f for each set of rates that the failure leaves running,
and λ is the sum of those and the spare's.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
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
MAX_STAGES = 6000

Running = tuple[Scalar, ...]
"""The rates of the units that run, in a fixed order."""


class Curves(NamedTuple):
    R: ExponentialSum
    f: ExponentialSum


class ConstantRateStandby(Lifetime):
    """The life of the whole group. Exact fractions keep close or equal rates safe."""

    def __init__(
        self, rates: Sequence[Scalar], dormant_rate: Scalar, switch_failure: Scalar, needed: int
    ) -> None:
        given = [dormant_rate, switch_failure, *rates]
        self._has_symbols = is_symbolic(*given)
        same = one_per_name(symbols_in(*given))
        given = [x.xreplace(same) if is_symbolic(x) else x for x in given]
        self._dormant, self._switch, *self._rates = map(
            exact if self._has_symbols else as_fraction, given
        )
        self._one = self._rates[0] ** 0
        if len(set(self._rates)) == 1:  # k equal units that run fail like one at k times the rate
            self._rates, needed = [needed * rate for rate in self._rates[needed - 1 :]], 1
        self._needed = needed

    @cached_property
    def _curves(self) -> Curves:
        # Units are known by the first place of their rate, as symbols have no order.
        rates, kinds = self._rates, [self._rates.index(rate) for rate in self._rates]
        stages_of(kinds, self._needed)  # which refuses too many
        ready = ExponentialSum.decay(self._dormant, 1 - self._switch)
        R = ExponentialSum.decay(sum(rates[: self._needed]), self._one)
        vacant: dict[Running, ExponentialSum] = defaultdict(ExponentialSum)

        def fail(running: Running, chance: ExponentialSum) -> None:
            for kind, n, others in failures_in(running):
                vacant[others] += chance * self._constant(n * rates[kind])

        fail(tuple(sorted(kinds[: self._needed])), R)
        for spare in kinds[self._needed :]:
            for others, takeover in [(others, f * ready) for others, f in vacant.items()]:
                running = tuple(sorted((*others, spare)))
                chance = takeover.convolve(sum(rates[kind] for kind in running))
                R += chance
                vacant[others] += takeover * self._constant(-1)
                fail(running, chance)
            if self._has_symbols:
                _require_short(c for f in vacant.values() for c in f.terms.values())
        return Curves(R, ExponentialSum(x for f in vacant.values() for x in f.terms.items()))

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
        if self._needed > 1:
            return readable(self._mean_of_several())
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

    def _mean_of_several(self) -> Expression:
        """The mean time in each stage, summed. No difference of rates enters, so any may be equal.

        Each f is known by the areas under f(s) exp(−jds), for j = 0, 1, ….
        """
        rates, kinds = self._rates, [self._rates.index(rate) for rate in self._rates]
        d, works = self._dormant, 1 - self._switch
        size = len(rates) - self._needed + 1
        vacant: dict[Running, list[Expression]] = defaultdict(lambda: [0 * d] * size)

        def run(running: Running, entry: list[Expression]) -> Expression:
            stay = [x / (sum(rates[i] for i in running) + j * d) for j, x in enumerate(entry)]
            for kind, n, others in failures_in(running):
                pairs = zip(vacant[others], stay, strict=False)
                vacant[others] = [f + n * rates[kind] * x for f, x in pairs]
            return stay[0]

        total = run(tuple(sorted(kinds[: self._needed])), [self._one] * size)
        for spare in kinds[self._needed :]:
            takeovers = {others: [works * x for x in f[1:]] for others, f in vacant.items()}
            for others, entry in takeovers.items():
                vacant[others] = [f - x for f, x in zip(vacant[others], entry, strict=False)]
                total += run(tuple(sorted((*others, spare))), entry)
            _require_short([total])
        return total


def failures_in(running: Running) -> Iterator[tuple[Scalar, int, Running]]:
    """Each kind of unit that can fail, how many of it run, and what its failure leaves running."""
    for kind, n in Counter(running).items():
        place = running.index(kind)
        yield kind, n, running[:place] + running[place + 1 :]


def stages_of(rates: Sequence[Scalar], needed: int) -> list[tuple[Running, int]]:
    """Each set of rates that can come to run, with the number of spares not yet called."""
    stages = [(tuple(sorted(rates[:needed])), len(rates) - needed)]
    vacant: dict[Running, None] = {}
    for place in range(needed, len(rates)):
        vacant |= {others: None for running, _ in stages for _, _, others in failures_in(running)}
        stages += [(tuple(sorted((*x, rates[place]))), len(rates) - place - 1) for x in vacant]
        if len(stages) > MAX_STAGES:
            raise ValueError(
                f"More than {MAX_STAGES:,} different sets of these units can come to run, which is "
                "the limit. Give like units the same rate, or simulate the standby group by "
                "itself: with lives = group.sample(100_000), R(t) is about (lives > t).mean()."
            )
    return stages


def _require_short(coefficients: Iterable[Expression]) -> None:
    if sum(c.count_ops() for c in coefficients) > MAX_SYMBOLIC_OPERATIONS:
        raise ValueError(
            f"This standby formula passes the limit of {MAX_SYMBOLIC_OPERATIONS:,} operations. "
            "Give numbers in place of the symbols, and it is computed numerically."
        )
