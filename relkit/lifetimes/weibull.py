"""The Weibull life: a hazard that is a power of time."""

import numpy as np

from relkit._base.checks import non_negative, positive
from relkit._base.forms import Answer, Array, Expression, Scalar, Value, as_expression, is_symbolic
from relkit._base.numerics.moments import weibull_variance
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.parametric import Parametric

_SLIVER = 1e-6
"""Below a shape of 1 the hazard is infinite at the location, where floats are too far apart to
follow it. A chain crosses this share of the location at the mean hazard, which has the same area.
"""


class Weibull(Parametric):
    """R(t) = exp(−(t/scale)^shape). The hazard falls for shape < 1 and rises for shape > 1.

    With a ``location``, no unit fails before that age, and t − location takes the place of t.
    A location of 0 is not listed among the parameters.

    >>> rk.Weibull(shape=2, scale=1000).mttf()
    886.22...
    >>> rk.Weibull(2, 500, location=50).reliability([50, 550]).round(4)
    array([1.    , 0.3679])
    """

    shape: Scalar
    scale: Scalar
    location: Scalar = 0

    def __init__(self, shape: Value, scale: Value, location: Value = 0) -> None:
        location = non_negative("location", location)
        is_zero = location.is_zero if is_symbolic(location) else location == 0
        delay = {} if is_zero else {"location": (non_negative, location)}
        super().__init__(shape=(positive, shape), scale=(positive, scale), **delay)

    @property
    def constant_rate(self) -> Answer:
        return 1 / self.scale if self.shape == 1 and self.location == 0 else None

    def _scaled_age(self, t: Array) -> Array:
        return np.asarray(np.maximum(t - self.location, 0.0) / self.scale)

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.asarray(self._scaled_age(t) ** self.shape)

    def _hazard(self, t: Array) -> Array:
        hazard = self.shape / self.scale * self._scaled_age(t) ** (self.shape - 1)
        return np.where(t < self.location, 0.0, hazard)

    def _time_at(self, levels: Array) -> Array:
        return np.asarray(self.location + self.scale * levels ** (1 / self.shape))

    def _breakpoints(self) -> tuple[float, ...]:
        if self.location == 0 or self._is_symbolic:
            return ()
        if self.shape < 1:
            return self.location, self.location * (1 + _SLIVER)
        return (self.location,)

    def _phase_at(self, t: float) -> Lifetime:
        if not self._breakpoints():
            return self
        if t < self.location:
            return Exponential(0)
        if t < (end := self._breakpoints()[-1]):
            return Exponential(self.cumulative_hazard(end) / (end - self.location))
        return Exponential(1 / self.scale) if self.shape == 1 else self

    def _mttf(self) -> float:
        from scipy import special

        return float(self.location + self.scale * special.gamma(1 + 1 / self.shape))

    def _variance(self) -> float:
        return float(weibull_variance(self.shape, self.scale))

    def _from_location_on(self, t: Expression, formula: Expression) -> Expression:
        import sympy

        if self.location == 0:
            return formula
        return sympy.Piecewise((0, t < as_expression(self.location)), (formula, True))

    def _formulas(self, t: Expression) -> tuple[Expression, Expression]:
        """H and h, from the location on."""
        shape, scale, location = map(as_expression, (self.shape, self.scale, self.location))
        age = t - location
        return (age / scale) ** shape, shape / scale * (age / scale) ** (shape - 1)

    def _cumulative_hazard_of(self, t: Expression) -> Expression:
        return self._from_location_on(t, self._formulas(t)[0])

    def _hazard_of(self, t: Expression) -> Expression:
        return self._from_location_on(t, self._formulas(t)[1])

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        R = sympy.exp(-self._formulas(t)[0])
        if self.location == 0:
            return R
        return sympy.Piecewise((1, t < as_expression(self.location)), (R, True))

    def _density_of(self, t: Expression) -> Expression:
        import sympy

        H, h = self._formulas(t)
        return self._from_location_on(t, h * sympy.exp(-H))

    def _time_at_of(self, level: Expression) -> Expression:
        shape, scale, location = map(as_expression, (self.shape, self.scale, self.location))
        return location + scale * level ** (1 / shape)

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.location + self.scale * sympy.gamma(1 + 1 / self.shape)

    def _symbolic_variance(self) -> Expression:
        from sympy import gamma

        return self.scale**2 * (gamma(1 + 2 / self.shape) - gamma(1 + 1 / self.shape) ** 2)
