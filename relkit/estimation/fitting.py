"""Fitting a life distribution by maximum likelihood, and comparing families."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from relkit._base import checks
from relkit._base.display import Table
from relkit._base.forms import Answer, Value
from relkit.estimation import likelihood
from relkit.estimation.data import LifeData, as_life_data
from relkit.estimation.rate import failure_rate
from relkit.lifetimes.normal import Lognormal, Normal
from relkit.lifetimes.parametric import Parametric
from relkit.lifetimes.weibull import Exponential, Weibull

FAMILIES: dict[str, type[Parametric]] = {
    "exponential": Exponential,
    "weibull": Weibull,
    "normal": Normal,
    "lognormal": Lognormal,
}

Bounds = Callable[[float], list[tuple[float, float]]]
"""From a confidence level, (low, high) for each parameter in turn."""


@dataclass(frozen=True)
class Fit:
    """``distribution`` is an ordinary lifetime, ready to go into a system.

    >>> fit = rk.fit(rk.example_data("nist"), rk.Weibull)
    >>> round(fit.aic, 2), round(fit.log_likelihood, 2)
    (154.27, -75.13)
    """

    distribution: Any
    data: LifeData
    log_likelihood: float
    _bounds: Bounds

    @property
    def aic(self) -> float:
        """Akaike's criterion: the lower the better, among fits to the same data."""
        return 2 * len(self.distribution.parameters) - 2 * self.log_likelihood

    @property
    def warning(self) -> str:
        """Empty, unless most of the fitted life is extrapolation."""
        longest = self.data.times.max()
        if self.distribution.time_to_reliability(math.exp(-1)) < 3 * longest:
            return ""
        return (
            f"The fitted scale lies far beyond the data, which ends at {longest:g}. "
            "Trust the curve only near the times that were observed."
        )

    def interval(self, parameter: str, confidence: float = 0.9) -> tuple[float, float]:
        """Two-sided (low, high) for one parameter.

        The exponential's are chi-square bounds. The others are Wald bounds, on the logarithm
        of a shape, scale or spread. With fewer than about 20 failures those are too narrow.

        >>> rk.fit(rk.example_data("nist"), rk.Weibull).interval("shape")
        (1.06..., 2.78...)
        """
        names = list(self.distribution.parameters)
        if parameter not in names:
            raise checks.unknown("parameter", parameter, names)
        level = checks.inner_probability("confidence", confidence)
        with np.errstate(over="ignore"):
            low, high = self._bounds(level)[names.index(parameter)]
        return float(low), float(high)

    def __repr__(self) -> str:
        lines = [
            f"{type(self.distribution).__name__} fit to {len(self.data.failures):,} failures "
            f"among {len(self.data):,} units"
        ]
        for name, value in self.distribution.parameters.items():
            low, high = self.interval(name)
            lines.append(f"{name} = {value:.5g} (90 % bounds {low:.4g} to {high:.4g})")
        lines.append(f"log-likelihood {self.log_likelihood:.2f}, AIC {self.aic:.2f}")
        return "\n".join(filter(None, [*lines, self.warning]))


def fit(data: Value, family: type[Parametric] | str = Weibull) -> Fit:
    """Fit an ``Exponential``, ``Weibull``, ``Normal`` or ``Lognormal`` life, suspensions included.

    >>> rk.fit(rk.example_data("nist"), rk.Weibull).distribution
    Weibull(shape=1.72..., scale=606.528)
    """
    result = quiet_fit(as_life_data(data), family)
    if result.warning:
        checks.warn(result.warning)
    return result


def compare_fits(
    data: Value, families: Iterable[type[Parametric] | str] = tuple(FAMILIES)
) -> Table:
    """The families side by side, best first. One that cannot be fitted is listed with the reason.

    >>> rk.compare_fits(rk.example_data("nist"))["family"]
    ['Weibull', 'Lognormal', 'Exponential', 'Normal']
    """
    data, fits, refused = as_life_data(data), [], []
    for family in map(family_of, families):
        try:
            fits.append(quiet_fit(data, family))
        except ValueError as error:
            refused.append((family.__name__, str(error), None, None, None))
    fits.sort(key=lambda each: each.aic)
    rows = [
        (
            type(f.distribution).__name__,
            f.distribution,
            f.log_likelihood,
            f.aic,
            f.aic - fits[0].aic,
        )
        for f in fits
    ]
    return Table(["family", "fit", "log-likelihood", "AIC", "above the best"], [*rows, *refused])


def family_of(family: type[Parametric] | str) -> type[Parametric]:
    name = family if isinstance(family, str) else getattr(family, "__name__", repr(family))
    if name.lower() not in FAMILIES:
        raise checks.unknown("fit for the family", name, FAMILIES)
    return FAMILIES[name.lower()]


def quiet_fit(data: LifeData, family: type[Parametric] | str) -> Fit:
    """A fit that leaves its warning for the caller to show."""
    family = family_of(family)
    if family is Exponential:
        return _fit_exponential(data)
    _require_finite_estimate(data, family)
    r = len(data.failures)
    # On a log scale, a suspension at time 0 says nothing.
    values = data.times if family is Normal else np.log(data.times[data.times > 0])
    terms = likelihood.extreme_value_terms if family is Weibull else likelihood.normal_terms
    with np.errstate(over="ignore", invalid="ignore"):
        best = likelihood.maximise(terms, values, r)
    if family is Weibull and best.location > 700:
        raise ValueError("No finite estimate: the Weibull scale is too far beyond the data.")

    def parameters(location: Value, scale: Value) -> list[Answer]:
        return [1 / scale, np.exp(location)] if family is Weibull else [location, scale]

    def bounds(confidence: float) -> list[tuple[float, float]]:
        z = special.ndtri((1 + confidence) / 2) * np.array([-1, 1])
        ends = parameters(
            best.location + z * best.location_error, best.scale * np.exp(z * best.log_scale_error)
        )
        return [(min(pair), max(pair)) for pair in ends]

    jacobian = 0.0 if family is Normal else float(values[:r].sum())
    return Fit(
        family(*parameters(best.location, best.scale)), data, best.log_likelihood - jacobian, bounds
    )


def _fit_exponential(data: LifeData) -> Fit:
    estimate = failure_rate(data)
    height = float(special.xlogy(estimate.failures, estimate.rate) - estimate.failures)
    return Fit(estimate.distribution, data, height, lambda level: [estimate.interval(level)])


def _require_finite_estimate(data: LifeData, family: type[Parametric]) -> None:
    name = family.__name__
    if not len(data.failures):
        raise ValueError(
            f"No finite estimate: there are no failures, so nothing fixes a {name} curve. "
            "rk.failure_rate still gives a bound on a constant rate."
        )
    if data.failures.min() >= data.times.max() * (1 - 1e-12):
        raise ValueError(
            f"No finite estimate: every failure is at {data.failures[0]:g} and no unit lasted "
            f"longer, so a narrower {name} always fits better. More failures are needed."
        )
    if family is not Normal and data.failures.min() == 0:
        raise ValueError(
            f"No finite estimate: a {name} life cannot end at time 0. Count units that were "
            "dead on arrival separately."
        )
