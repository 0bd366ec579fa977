"""A fitted life, with its bounds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from relkit._base import checks
from relkit._base.forms import Answer, Array, Value, plain
from relkit._base.language import later, shown, tr
from relkit.estimation.data import LifeData
from relkit.estimation.families import Family
from relkit.estimation.likelihood import Likelihood
from relkit.estimation.rate import failure_rate
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.family_labels import in_words
from relkit.lifetimes.parametric import Parametric

if TYPE_CHECKING:
    from relkit.estimation.bounds import Bounds

FEW_FAILURES = 10

_BOUNDS = {
    "likelihood": later("Bounds by the likelihood ratio."),
    "wald": later("Bounds by Wald's method."),
    "chi-square": later("Bounds by chi-square."),
}


@dataclass(frozen=True)
class Fit:
    """``distribution`` is an ordinary lifetime, ready to go into a system.

    >>> fit = rk.fit(rk.example_data("nist"), rk.Weibull)
    >>> round(fit.aic, 2), round(fit.log_likelihood, 2)
    (154.27, -75.13)
    """

    distribution: Parametric
    data: LifeData
    log_likelihood: float
    method: str
    _family: Family
    _fixed_spread: float | None
    _top: tuple[float, float] | None = field(default=None)
    """The location and spread of greatest likelihood, if they are known already."""

    @property
    def aic(self) -> float:
        """Akaike's criterion: the lower the better, among fits to the same data."""
        return 2 * (1 if self._fixed_spread else 2) - 2 * self.log_likelihood

    @property
    def warning(self) -> str:
        """Empty, unless most of the fitted life is extrapolation."""
        if self.distribution.time_to_reliability(math.exp(-1)) < 3 * self.data.longest:
            return ""
        return tr(
            "The fitted scale lies far beyond the data, which ends at {longest:g}. "
            "Trust the curve only near the times that were observed.",
            longest=self.data.longest,
        )

    def interval(
        self, parameter: str, confidence: float = 0.9, method: str | None = None
    ) -> tuple[float, float]:
        """Two-sided (low, high) for one parameter. A bound that the data leaves open is 0 or ∞.

        ``method`` is "likelihood", the default, or "wald". An exponential fit to exact times
        has "chi-square" too, as its default.

        >>> rk.fit([10, 20, 30, 40, 50], rk.Weibull).interval("shape")
        (1.14..., 3.95...)
        """
        if parameter not in (values := self.distribution.parameters):
            raise checks.unknown("parameter", parameter, values)
        family, (level, method) = self._family, self._checked(confidence, method)
        if method == "chi-square":
            return failure_rate(self.data).interval(level)
        if parameter == family.spread_name and self._fixed_spread:
            return values[parameter], values[parameter]
        with np.errstate(all="ignore"):
            if parameter == family.spread_name:
                ends = [
                    family.parameters(0, np.exp(x)) for x in self._bounds.log_spread(level, method)
                ]
            else:
                ends = [
                    family.parameters(y, 1) for y in self._bounds.point(family.shift, level, method)
                ]
        low, high = sorted(float(end[parameter]) for end in ends)
        return low, high

    def reliability_interval(
        self, t: Value, confidence: float = 0.9, method: str | None = None
    ) -> tuple[Answer, Answer]:
        """Two-sided (low, high) for R(t), at each time by itself.

        >>> rk.fit(rk.example_data("nist"), rk.Weibull).reliability_interval(500)
        (0.309..., 0.668...)
        """
        times, (level, method) = (
            _numbers("time t", t, checks.non_negative),
            self._checked(confidence, method),
        )
        with np.errstate(all="ignore"):
            if method == "chi-square":
                H = np.multiply.outer(times.ravel(), failure_rate(self.data).interval(level))
            else:
                ends = [
                    self._bounds.log_hazard(y, level, method) if y > -np.inf else (y, y)
                    for y in self._family.y(times.ravel())
                ]
                H = np.exp(np.reshape(ends, (-1, 2)))
        high, low = (plain(np.exp(-side).reshape(times.shape)) for side in H.T)
        return low, high

    def life_interval(
        self, reliability: float, confidence: float = 0.9, method: str | None = None
    ) -> tuple[float, float]:
        """Two-sided (low, high) for the time at which R has fallen to this. 0.9 gives the B10 life.

        >>> rk.fit(rk.example_data("nist"), rk.Weibull).life_interval(0.9)
        (7..., 25...)
        """
        H = -math.log(checks.inner_probability("reliability", reliability))
        family, (level, method) = self._family, self._checked(confidence, method)
        if method == "chi-square":
            low, high = failure_rate(self.data).mttf_interval(level)
            return H * low, H * high
        with np.errstate(all="ignore"):
            ends = self._bounds.point(lambda spread: family.distance(H, spread), level, method)
            low, high = (max(float(family.t(y)), 0.0) for y in ends)
        return low, high

    def _checked(self, confidence: float, method: str | None) -> tuple[float, str]:
        has_exact = isinstance(self.distribution, Exponential) and not len(self.data.intervals)
        known = ["chi-square"] * has_exact + ["likelihood", "wald"] * bool(self.data.failed)
        if method is not None and str(method).lower() not in known:
            raise checks.unknown("method for these bounds", method, known)
        return checks.inner_probability("confidence", confidence), (method or known[0]).lower()

    @cached_property
    def _bounds(self) -> "Bounds":
        from relkit.estimation.bounds import Bounds

        likelihood = Likelihood(self.data, self._family, self._fixed_spread)
        return Bounds(likelihood, *(self._top or likelihood.maximum()))

    def __repr__(self) -> str:
        data, is_rank = self.data, self.method == "rank"
        family = in_words(type(self.distribution).__name__)
        lines = [
            tr(
                "{family} fit to {failures:,} failures among {units:,} units",
                family=family,
                failures=data.failed,
                units=len(data),
            )
        ]
        lines += [self._line(*each) for each in self.distribution.parameters.items()]
        lines.append(
            tr(
                "log-likelihood {height:.2f}, AIC {aic:.2f}",
                height=self.log_likelihood,
                aic=self.aic,
            )
        )
        bounds = self._checked(0.9, None)[1]
        how = (
            tr("Fitted by median-rank regression.")
            if is_rank
            else tr("Fitted by maximum likelihood.")
        )
        lines.append(f"{how} {tr(_BOUNDS[bounds])}")
        if is_rank and not all(
            self.interval(k)[0] <= x <= self.interval(k)[1]
            for k, x in self.distribution.parameters.items()
        ):
            lines.append(tr("The line lies outside those bounds: it does not fit the suspensions."))
        if data.failed < FEW_FAILURES and bounds != "chi-square":
            lines.append(
                tr("With so few failures, the bounds hold the truth less often than they claim.")
            )
        return "\n".join(filter(None, [*lines, self.warning, *map(shown, data.notes)]))

    def _line(self, name: str, value: float) -> str:
        if name == self._family.spread_name and self._fixed_spread:
            return tr("{name} = {value:.5g} (fixed)", name=in_words(name), value=value)
        low, high = self.interval(name)
        return tr(
            "{name} = {value:.5g} (90 % bounds {low:.4g} to {high:.4g})",
            name=in_words(name),
            value=value,
            low=low,
            high=high,
        )


def _numbers(name: str, value: Value, check: Callable[..., Answer]) -> Array:
    return checks.numbers(name, np.ravel(check(name, value, many=True))).reshape(np.shape(value))
