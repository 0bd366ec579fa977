"""The mean and the variance of a life, as areas."""

from collections.abc import Callable

import numpy as np

from relkit._base.forms import Array, Value
from relkit._base.numerics import quadrature

Chances = Callable[[Array], tuple[Array, Array]]
"""R and F at these times."""


def mean_from_chances(chances: Chances, landmarks: Array) -> float:
    """The area under R."""

    def reliability(t: Array) -> Array:
        return chances(t)[0]

    return quadrature.area_beyond(
        reliability, landmarks[-1], quadrature.integrate(reliability, landmarks)
    )


def variance_from_chances(chances: Chances, landmarks: Array, mean: float) -> float:
    """Twice the area under (mean − t) F before the mean, and under (t − mean) R after it.

    Both are positive, so a narrow life loses no digits, as it would in E[T²] − mean².
    """
    if mean in (0, np.inf):
        return mean

    def spread(t: Array) -> Array:
        R, F = chances(t)
        return np.asarray(2 * np.abs(t - mean) * np.where(t < mean, F, R))

    # A life may be narrower than its landmarks can tell, so panels also close in on the mean.
    near = mean * (1 + np.outer([-1, 0, 1], 8.0 ** -np.arange(1, 15)))
    edges = np.union1d(landmarks, near)
    head = quadrature.integrate_rows(lambda t, _: spread(t), edges[None], 1e-11, strict=False)
    return quadrature.area_beyond(spread, edges[-1], float(head[0]))


def variance_in_cycles(chances: Chances, first_cycle: Array) -> float:
    """A hazard that repeats gives a geometric number of whole cycles, and then part of one."""
    period = first_cycle[-1]
    (survives,), (fails,) = chances(first_cycle[-1:])
    if not fails:
        return np.inf

    def within(t: Array) -> tuple[Array, Array]:
        F = np.where(t < period, chances(np.minimum(t, period))[1] / fails, 1.0)
        return 1 - F, F

    part = variance_from_chances(within, first_cycle, mean_from_chances(within, first_cycle))
    return float(period**2 * survives / fails**2 + part)


def weibull_variance(shape: Value, scale: Value) -> Array:
    """scale² [Γ(1 + 2/shape) − Γ(1 + 1/shape)²], whose two terms nearly cancel at a large shape."""
    from scipy import special

    x, k = 1 / np.asarray(shape, dtype=float), np.arange(2, 20)
    series = np.power.outer(-x, k) @ (special.zeta(k) * (2.0**k - 2) / k)
    log_ratio = np.where(x < 0.05, series, special.gammaln(1 + 2 * x) - 2 * special.gammaln(1 + x))
    return np.asarray(np.square(scale * special.gamma(1 + x)) * np.expm1(log_ratio))
