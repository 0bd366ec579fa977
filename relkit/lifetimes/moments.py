"""The mean and the variance of a life, as areas."""

from collections.abc import Callable

import numpy as np

from relkit._base.forms import Answer, Array, Expression, Value, is_symbolic, tidy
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


def moment_of_density(
    log_density: quadrature.Curve, landmarks: Array, order: int, about: float = 0.0
) -> float:
    """The area under |t − about|^order times f, taken in logarithms so that f cannot underflow."""

    def weighted(t: Array) -> Array:
        return np.asarray(np.exp(log_density(t) + order * np.log(np.abs(t - about) + 1e-300)))

    return quadrature.area_beyond(
        weighted, landmarks[-1], quadrature.integrate(weighted, landmarks)
    )


def variance_from_reliability(
    R: Callable[[Expression], Expression], mean: Expression
) -> Expression:
    """E[T²] is twice the area under t R(t)."""
    import sympy

    from relkit._base.symbolic.integrals import area_to_infinity

    t = sympy.Dummy("t", positive=True)
    return variance_from_moments(mean, 2 * area_to_infinity(t * R(t), t))


def variance_from_moments(mean: Expression, mean_square: Expression) -> Expression:
    """E[T²] − mean², which is infinite wherever either of them is."""
    import sympy

    def piece(x: Expression) -> Expression:
        if x.has(sympy.Integral):
            return x
        return sympy.oo if x.has(sympy.oo, -sympy.oo, sympy.nan) else _factored(x)

    variance = mean_square - mean**2
    if variance.has(sympy.Integral) or not variance.has(sympy.Piecewise):
        return piece(variance)
    folded = sympy.piecewise_fold(variance)
    cases = folded.args if isinstance(folded, sympy.Piecewise) else [(folded, True)]
    return sympy.Piecewise(*((piece(x), when) for x, when in cases))


def _factored(x: Expression) -> Expression:
    """A sum of squares such as 1/λ₁² + 1/λ₂² is best left as it is."""
    return min(x, tidy(x), key=lambda form: form.count_ops())


def square_root(variance: Value) -> Answer:
    """Parameters are positive, so the root of 1/λ² is 1/λ even for a plain symbol."""
    if not is_symbolic(variance):
        return float(np.sqrt(variance))
    import sympy

    positive, originals = sympy.posify(variance)
    return sympy.sqrt(positive).xreplace(originals)
