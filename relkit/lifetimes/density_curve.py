"""H, h and the moments of a life that is known only by a formula for its density."""

from functools import reduce

import numpy as np
import sympy
from sympy.codegen.numpy_nodes import logaddexp

from relkit._base.forms import Array, Expression
from relkit._base.numerics import quadrature
from relkit._base.numerics.tails import tail_hazards
from relkit.lifetimes.base import cumulative_hazard_from


class DensityCurve:
    """It works from ln f, which is still a modest number where f or a factor of f overflows."""

    def __init__(self, formula: Expression, t: Expression, breakpoints: tuple[float, ...]) -> None:
        self._log = sympy.lambdify(t, _logarithm(formula), ["scipy", "numpy"])
        self._breakpoints = breakpoints

    def log(self, t: Array) -> Array:
        values = np.zeros_like(t) + self._log(t)
        return np.where(np.isnan(values), -np.inf, values)

    def __call__(self, t: Array) -> Array:
        return np.exp(self.log(t))

    def cumulative_hazard(self, t: Array) -> Array:
        failed = quadrature.areas_from_zero(self, t, self._breakpoints)
        result = cumulative_hazard_from(1 - failed, failed)
        late = failed > 0.999
        result[late] = tail_hazards(self.log, t[late], self._breakpoints)[0]
        return result

    def hazard(self, t: Array, heights: Array) -> Array:
        """``heights`` is f at these times."""
        spent = self.cumulative_hazard(t)
        result = heights * np.exp(spent)
        result[spent > 100] = tail_hazards(self.log, t[spent > 100], self._breakpoints)[1]
        return result

    def moment(self, edges: Array, order: int, about: float = 0.0) -> float:
        """The area under |t − about|^order times f, in panels with these edges and beyond them."""

        def weighted(t: Array) -> Array:
            return np.asarray(np.exp(self.log(t) + order * np.log(np.abs(t - about))))

        curve = weighted if order else self
        return quadrature.area_beyond(curve, edges[-1], quadrature.integrate(curve, edges))


def _logarithm(f: Expression) -> Expression:
    """ln f, with the logarithm taken inside each product, power and sum of positive terms."""
    if isinstance(f, sympy.Piecewise):
        return sympy.Piecewise(*((_logarithm(piece), when) for piece, when in f.args))
    if f.is_zero:
        return -sympy.oo
    if isinstance(f, sympy.exp):
        return f.exp
    if f.is_Pow and f.base.is_positive:
        return f.exp * _logarithm(f.base)
    if f.is_Add and all(term.is_positive for term in f.args):
        return reduce(logaddexp, map(_logarithm, f.args))
    if f.is_Mul and (positive := [x for x in f.args if x.is_positive]):
        rest = sympy.Mul(*(x for x in f.args if x not in positive))
        return sympy.Add(*map(_logarithm, positive), _logarithm(rest))
    return sympy.log(f.evalf(17) if f.is_Rational and f != 1 else f)
