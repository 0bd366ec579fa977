"""Reliability from trials that each pass or fail, with exact binomial bounds."""

from bisect import bisect_left
from dataclasses import dataclass

from scipy import special

from relkit._base import checks
from relkit._base.language import tr
from relkit._base.numerics.binomial import clopper_pearson
from relkit._base.typography.notation import short_probability

MAX_UNITS = 10**15

_ROUNDING = 5e-16
"""Keeps an exact tie, such as 0.9² = 1 − 0.19, from costing one more unit."""


@dataclass(frozen=True)
class PassFailEstimate:
    """The share of trials that succeeded.

    >>> rk.pass_fail(successes=19, trials=20).estimate
    0.95
    """

    successes: int
    trials: int

    @property
    def estimate(self) -> float:
        return self.successes / self.trials

    def interval(self, confidence: float = 0.9, side: str = "both") -> tuple[float, float]:
        """(low, high) for the reliability. ``side="lower"`` or ``"upper"`` bounds that end alone.

        >>> rk.pass_fail(successes=19, trials=20).interval(0.9, "lower")
        (0.819..., 1.0)
        """
        return clopper_pearson(self.successes, self.trials, confidence, side)

    def __repr__(self) -> str:
        low, high = map(short_probability, self.interval(0.9))
        lines = [
            tr("Successes: {successes} of {trials}.", successes=self.successes, trials=self.trials),
            tr("Estimated reliability: {estimate}.", estimate=short_probability(self.estimate)),
            tr("Two-sided 90 % bounds: {low} to {high}.", low=low, high=high),
            tr(
                "One-sided 90 % lower bound: {low}.",
                low=short_probability(self.interval(0.9, "lower")[0]),
            ),
            tr("Method: exact binomial (Clopper–Pearson)."),
        ]
        return "\n".join(lines)


def pass_fail(successes: int, trials: int) -> PassFailEstimate:
    """Estimate a reliability from the number of ``successes`` in so many independent ``trials``.

    >>> rk.pass_fail(successes=19, trials=20)
    Successes: 19 of 20.
    Estimated reliability: 0.95.
    Two-sided 90 % bounds: 0.7839 to 0.9974.
    One-sided 90 % lower bound: 0.819.
    Method: exact binomial (Clopper–Pearson).
    """
    passed, n = checks.count("successes", successes), checks.count("trials", trials, least=1)
    if passed > n:
        raise ValueError(
            f"There are more successes ({passed}) than trials ({n}). "
            "Count every trial, passed or failed, in trials."
        )
    return PassFailEstimate(passed, n)


def demonstration_units(reliability: float, confidence: float = 0.9, failures: int = 0) -> int:
    """The fewest pass/fail trials that show this ``reliability``, if at most ``failures`` fail.

    ``confidence`` is one-sided.

    >>> rk.demonstration_units(reliability=0.9, confidence=0.9, failures=0)
    22
    """
    target = checks.inner_probability("reliability", reliability)
    risk = 1 - checks.inner_probability("confidence", confidence)
    allowed = checks.count("failures", failures)

    def is_enough(n: int) -> bool:
        """Whether a product that only just has the target would pass rarely enough."""
        passes = float(special.betainc(n - allowed, allowed + 1, target))
        return n > allowed and passes <= risk + _ROUNDING

    if not is_enough(MAX_UNITS):
        raise ValueError(
            f"That test would need more than {MAX_UNITS:.0e} units. "
            "Ask for a lower reliability, or allow fewer failures."
        )
    return bisect_left(range(MAX_UNITS), True, key=is_enough)
