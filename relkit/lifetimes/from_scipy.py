"""A fit, or a SciPy distribution such as ``scipy.stats.weibull_min(2, scale=1000)``, as a life."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array, Expression
from relkit._base.language import tr
from relkit._base.numerics.tails import tail_hazards
from relkit.lifetimes.base import Change, Lifetime, cumulative_hazard_from


def adopted(value: Any) -> Any:
    """The lifetime that a fit or a SciPy distribution stands for. Anything else is left as it is.

    A fit is whatever has a lifetime as its ``distribution``.
    """
    if isinstance(fitted := getattr(value, "distribution", None), Lifetime):
        return fitted
    if not type(value).__module__.startswith("scipy.stats"):
        return value
    from scipy import stats

    if not isinstance(getattr(value, "dist", None), stats.rv_continuous):
        raise TypeError(
            "A SciPy life must be a continuous distribution that has been given its parameters, "
            f"such as scipy.stats.weibull_min(2, scale=1000), got {type(value).__name__}."
        )
    names = [*(value.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = dict(zip(names, value.args, strict=False)) | value.kwds
    parameters = {name: checks.numeric(name, given[name]) for name in names if name in given}
    return _own_family(value.dist.name, parameters) or SciPyLife(value.dist, parameters)


def _own_family(name: str, parameters: dict[str, float]) -> Lifetime | None:
    """Our own families have closed forms, and a chain can tell that a rate is constant."""
    from relkit.lifetimes.exponential import Exponential
    from relkit.lifetimes.gamma import Gamma
    from relkit.lifetimes.normal import Lognormal, Normal
    from relkit.lifetimes.weibull import Weibull

    start, scale = parameters.get("loc", 0), checks.positive("scale", parameters.get("scale", 1))
    if name == "norm":
        return Normal(start, scale)
    match name if start == 0 else None:
        case "expon":
            return Exponential(1 / scale)
        case "weibull_min":
            return Weibull(parameters["c"], scale)
        case "gamma":
            return Gamma(parameters["a"], scale)
        case "lognorm":
            return Lognormal(math.log(scale), parameters["s"])
    return None


class SciPyLife(Lifetime):
    """Whatever lies before t = 0 counts as failed at the start."""

    _is_symbolic = False

    def __init__(self, family: Any, parameters: dict[str, float]) -> None:
        self._family, self._parameters = family, parameters
        self._law = family(**parameters)
        self._ends = tuple(map(float, self._law.support()))
        if not self._ends[1] > 0:
            raise ValueError(f"{self!r} gives no times above 0. Check its parameters.")
        if self._ends[0] < 0 and (early := self._law.cdf(0)) > 1e-4:
            checks.warn(
                tr(
                    "{life!r} puts {share:.2%} before t = 0, which counts as failed at once.",
                    life=self,
                    share=early,
                )
            )

    def _chances(self, t: Array) -> tuple[Array, Array]:
        R = np.asarray(self._law.sf(t))
        # SciPy may take R as 1 − F, and so cut off a tail that still counts in the variance.
        if (late := R < 1e-6).any() and self._tail_power < 10:
            R[late] = np.exp(-tail_hazards(self._law.logpdf, t[late], ())[0])
        return R, self._law.cdf(t)

    @cached_property
    def _far(self) -> float:
        return float(1e12 * max(abs(self._law.median()), self._law.isf(0.01)))

    @cached_property
    def _tail_power(self) -> float:
        """The p of a density that falls as 1/tᵖ. It is huge or NaN for a lighter tail."""
        return float(-np.diff(self._law.logpdf([self._far, 1e3 * self._far]))[0] / np.log(1e3))

    def _cumulative_hazard(self, t: Array) -> Array:
        result = cumulative_hazard_from(*self._chances(t))
        if (far := np.isinf(result)).any():
            result[far] = -self._law.logsf(t[far])
        return result

    def _density(self, t: Array) -> Array:
        return np.asarray(self._law.pdf(t))

    def _hazard(self, t: Array) -> Array:
        spent = self._cumulative_hazard(t)
        return np.where(np.isinf(spent), np.inf, np.exp(self._law.logpdf(t) + spent))

    def _time_at(self, levels: Array) -> Array:
        early, late = self._law.ppf(-np.expm1(-levels)), self._law.isf(np.exp(-levels))
        return np.where(levels > 0, np.maximum(np.where(levels < 0.5, early, late), 0), 0.0)

    def _mttf(self) -> float:
        mean = self._moment(1, self._law.mean)
        return mean if mean > 0 else super()._mttf()

    def _variance(self) -> float:
        variance = self._moment(2, self._law.var)
        return variance if variance > 0 else super()._variance()

    def _moment(self, order: int, by_scipy: Callable[[], float]) -> float:
        """SciPy's own value, or NaN where it would count the times before 0."""
        # Some of its formulas give a finite number for a moment that does not exist.
        if self._tail_power < order + 1 + 1e-9:
            return math.inf
        if self._law.cdf(0) > 1e-20 or self._law.cdf(-self._far) > 0:
            return math.nan
        return float(by_scipy())

    def _breakpoints(self) -> tuple[float, ...]:
        return tuple(end for end in self._ends if 0 < end < math.inf)

    def _reliability_of(self, t: Expression) -> Expression:
        raise TypeError(f"{self!r} has no closed form here. Give a number for the time.")

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        values = {name: change(name, value, unit) for name, value in self._parameters.items()}
        if values == self._parameters:
            return self
        return SciPyLife(self._family, {k: checks.numeric(k, x) for k, x in values.items()})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SciPyLife) and self._definition == other._definition

    def __hash__(self) -> int:
        return hash(self._definition)

    @property
    def _definition(self) -> tuple[object, ...]:
        from scipy import stats

        # Two histograms have the same name and parameters, and differ all the same.
        is_listed = type(getattr(stats, str(self._family.name), None)) is type(self._family)
        return self._family.name if is_listed else id(self._family), *self._parameters.items()

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={value:.15g}" for name, value in self._parameters.items())
        return f"scipy.stats.{self._family.name}({listed})"
