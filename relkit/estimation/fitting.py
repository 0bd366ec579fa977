"""Fitting a life distribution, and comparing families."""

from collections.abc import Callable, Iterable

import numpy as np
from scipy import special

from relkit._base import checks
from relkit._base.display import Table
from relkit._base.language import later, tr
from relkit.estimation import newton
from relkit.estimation.conversion import Data, as_life_data
from relkit.estimation.data import LifeData
from relkit.estimation.families import Family, family_of
from relkit.estimation.fit_result import Fit
from relkit.estimation.likelihood import Likelihood
from relkit.estimation.positions import adjusted_ranks
from relkit.estimation.rate import failure_rate
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.family_labels import in_words
from relkit.lifetimes.gamma import Gamma
from relkit.lifetimes.parametric import Parametric
from relkit.lifetimes.weibull import Weibull

METHODS = ("likelihood", "rank")


def fit(
    data: Data, family: type[Parametric] | str = Weibull, method: str = "likelihood", **fixed: float
) -> Fit:
    """Fit an ``Exponential``, ``Weibull``, ``Normal``, ``Lognormal`` or ``Gamma`` life.

    ``data`` is ``LifeData``, a life table, a DataFrame or a list of failure times.
    ``family`` is one of those classes, or its name. ``method`` is "likelihood" for maximum
    likelihood, or "rank" for median-rank regression. ``fixed`` is a parameter to hold at a
    known value: ``shape=``, ``sd=`` or ``sigma=``.

    >>> rk.fit(rk.example_data("nist"), rk.Weibull).distribution
    Weibull(shape=1.72..., scale=606.528)
    """
    result = quiet_fit(as_life_data(data), family, method, **fixed)
    if result.warning:
        checks.warn(result.warning)
    return result


def compare_fits(
    data: Data,
    families: Iterable[type[Parametric] | str] = ("exponential", "weibull", "normal", "lognormal"),
) -> Table:
    """The families side by side, best first. One that cannot be fitted is listed with the reason.

    >>> rk.compare_fits(rk.example_data("nist"))["family"]
    ['Weibull', 'Lognormal', 'Exponential', 'Normal']
    """
    data, fits, refused = as_life_data(data), [], []
    for life in [family_of(family).life for family in families]:
        try:
            fits.append(quiet_fit(data, life))
        except ValueError as error:
            refused.append((in_words(life.__name__), str(error), None, None, None))
    fits.sort(key=lambda each: each.aic)
    rows = [
        (
            in_words(type(f.distribution).__name__),
            f.distribution,
            f.log_likelihood,
            f.aic,
            f.aic - fits[0].aic,
        )
        for f in fits
    ]
    columns = [
        later("family"),
        later("fit"),
        later("log-likelihood"),
        "AIC",
        later("above the best"),
    ]
    return Table(columns, [*rows, *refused], data.notes)


@np.errstate(all="ignore")
def quiet_fit(
    data: LifeData, life: type[Parametric] | str, method: str = "likelihood", **fixed: float
) -> Fit:
    """A fit that leaves its warning for the caller to show."""
    family = family_of(life)
    if method not in METHODS:
        raise checks.unknown("method", method, METHODS)
    spread = _fixed_spread(family, fixed)
    is_exact = method == "likelihood" and not len(data.intervals)
    if is_exact and family.life is Exponential:
        estimate = failure_rate(data)
        height = float(special.xlogy(estimate.failures, estimate.rate) - estimate.failures)
        return Fit(estimate.distribution, data, height, method, family, spread)
    _require_finite_estimate(data, family, bool(spread))
    if is_exact and not spread and family.life is not Gamma:
        *best, height = _by_newton(data, family)
    else:
        likelihood = Likelihood(data, family, spread)
        best = list(_by_ranks(data, family, spread) if method == "rank" else likelihood.maximum())
        height = likelihood(*best)
    parameters = family.parameters(*best) | fixed
    if not np.isfinite(list(parameters.values())).all() or parameters.get("mean", 1) <= 0:
        raise ValueError(
            tr(
                "No finite estimate: the {family} scale is too far beyond the data.",
                family=in_words(family.life.__name__),
            )
        )
    top = None if method == "rank" else (best[0], best[1])
    make: Callable[..., Parametric] = family.life
    return Fit(make(**parameters), data, height, method, family, spread, top)


def _fixed_spread(family: Family, fixed: dict[str, float]) -> float | None:
    for name in fixed.keys() - {family.spread_name}:
        allowed = f"only {family.spread_name}" if family.spread_name else "nothing"
        raise TypeError(f"A {family.life.__name__} fit can hold {allowed} fixed, got {name}=.")
    spreads = [family.spread_of(checks.positive_float(*each)) for each in fixed.items()]
    return spreads[0] if spreads else None if family.spread_name else 1.0


def _by_newton(data: LifeData, family: Family) -> tuple[float, float, float]:
    r, times = len(data.failures), data.times
    # On a log scale, a suspension at time 0 says nothing.
    values = np.log(times[times > 0]) if family.is_log else times
    terms = newton.extreme_value_terms if family.life is Weibull else newton.normal_terms
    location, spread, height = newton.maximise(terms, values, r)
    return location, spread, height - (float(values[:r].sum()) if family.is_log else 0.0)


def _by_ranks(data: LifeData, family: Family, spread: float | None) -> tuple[float, float]:
    """The least-squares line on probability paper, with F as the variable that is explained."""
    if family.life is Gamma:
        raise ValueError(
            tr("The gamma has no probability paper to draw a line on. Leave method= out.")
        )
    times, ranks = adjusted_ranks(data)
    if not spread and np.ptp(times) == 0:
        raise ValueError(tr("No finite estimate: a line needs failures at two different times."))
    F = special.betaincinv(ranks, len(data) - ranks + 1, 0.5)  # the exact median rank
    y, height = family.y(times), family.distance(-np.log1p(-F), 1)
    spread = spread or float(np.var(y) / np.mean((y - y.mean()) * height))
    return float(y.mean() - spread * height.mean()), spread


def _require_finite_estimate(data: LifeData, family: Family, is_fixed: bool) -> None:
    name, (lows, highs) = in_words(family.life.__name__), data.intervals.T
    if not data.failed:
        raise ValueError(
            tr(
                "No finite estimate: there are no failures, so nothing fixes a {family} curve. "
                "rk.failure_rate still gives a bound on a constant rate.",
                family=name,
            )
        )
    survived = max(x.max(initial=0) for x in (data.failures, data.suspensions, lows))
    failed_by = min(x.min(initial=np.inf) for x in (data.failures, highs))
    if not survived and len(lows):
        raise ValueError(tr("No finite estimate: every unit had failed before it was first seen."))
    if not is_fixed and failed_by >= survived * (1 - 1e-12):
        raise ValueError(
            tr(
                "No finite estimate: every failure could be at {time:g} and no unit lasted "
                "longer, so a narrower {family} always fits better. More failures are needed.",
                time=failed_by,
                family=name,
            )
        )
    if family.is_log and failed_by == 0:
        raise ValueError(
            tr(
                "No finite estimate: a {family} life cannot end at time 0. Count units that were "
                "dead on arrival separately.",
                family=name,
            )
        )
