"""Lives with a last possible failure time. From then on R is 0 and the hazard infinite."""

import numpy as np
from scipy import special

from relkit._base.checks import non_negative, positive
from relkit._base.forms import Array, Expression, Scalar, Value, as_expression
from relkit._base.language import later
from relkit._base.typography.notation import short
from relkit.lifetimes.base import cumulative_hazard_from
from relkit.lifetimes.from_density import FromDensity
from relkit.lifetimes.parametric import Parametric


class Uniform(Parametric):
    """Every time from ``low`` to ``high`` is equally likely (the rectangular distribution).

    >>> rk.Uniform(low=0, high=200).reliability(50)
    0.75
    """

    low: Scalar
    high: Scalar

    def __init__(self, low: Value, high: Value) -> None:
        super().__init__(low=(non_negative, low), high=(positive, high))
        width = self.high - self.low
        if width.is_nonpositive if self._is_symbolic else width <= 0:
            raise ValueError(
                later(
                    "high must be above low, got low={low}, high={high}.",
                    low=short(low),
                    high=short(high),
                )
            )

    def _chances(self, t: Array) -> tuple[Array, Array]:
        inside, width = np.clip(t, self.low, self.high), self.high - self.low
        return (self.high - inside) / width, (inside - self.low) / width

    def _cumulative_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(*self._chances(t))

    def _hazard(self, t: Array) -> Array:
        return np.where(t < self.low, 0.0, 1 / np.maximum(self.high - t, 0.0))

    def _time_at(self, levels: Array) -> Array:
        return np.asarray(self.low - (self.high - self.low) * np.expm1(-levels))

    def _mttf(self) -> float:
        return float(self.low + self.high) / 2

    def _variance(self) -> float:
        return float((self.high - self.low) ** 2 / 12)

    def _breakpoints(self) -> tuple[float, ...]:
        return (self.low, self.high)

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        low, high = self._expressions
        return sympy.Piecewise((1, t < low), ((high - t) / (high - low), t < high), (0, True))

    def _time_at_of(self, level: Expression) -> Expression:
        import sympy

        low, high = self._expressions
        return high - (high - low) * sympy.exp(-level)

    def _symbolic_mttf(self) -> Expression:
        return (self.low + self.high) / 2

    def _symbolic_variance(self) -> Expression:
        return (self.high - self.low) ** 2 / 12


class Beta(FromDensity):
    """A flexible shape between 0 and ``scale``: f ∝ x^(a−1) (1 − x)^(b−1), with x = t/scale.

    >>> rk.Beta(a=2, b=3, scale=1000).mttf()
    400.0
    """

    a: Scalar
    b: Scalar
    scale: Scalar

    def __init__(self, a: Value, b: Value, scale: Value = 1) -> None:
        super().__init__(a=(positive, a), b=(positive, b), scale=(positive, scale))

    def _shares(self, t: Array) -> tuple[Array, Array]:
        """The shares of the longest life that are spent and left."""
        inside = np.minimum(t, self.scale)
        return inside / self.scale, (self.scale - inside) / self.scale

    def _chances(self, t: Array) -> tuple[Array, Array]:
        spent, left = self._shares(t)
        return special.betainc(self.b, self.a, left), special.betainc(self.a, self.b, spent)

    def _log_density(self, t: Array) -> Array:
        spent, left = self._shares(t)
        height = special.xlogy(self.a - 1, spent) + special.xlogy(self.b - 1, left)
        return np.asarray(height - special.betaln(self.a, self.b) - np.log(self.scale))

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.where(t < self.scale, super()._cumulative_hazard(t), np.inf)

    def _tail_hazard(self, t: Array) -> Array:
        spent, left = self._shares(t)
        series = special.hyp2f1(self.a + self.b, 1, self.b + 1, left)
        return np.asarray(self.b / (self.scale * spent * left * series))

    def _time_at(self, levels: Array) -> Array:
        early = special.betaincinv(self.a, self.b, -np.expm1(-levels))
        late = special.betainccinv(self.a, self.b, np.exp(-levels))
        return float(self.scale) * np.where(levels < 1, early, late)

    def _mttf(self) -> float:
        return float(self.scale * self.a / (self.a + self.b))

    def _variance(self) -> float:
        return float(
            self.scale**2 * self.a * self.b / ((self.a + self.b) ** 2 * (self.a + self.b + 1))
        )

    def _breakpoints(self) -> tuple[float, ...]:
        return (self.scale,)

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        a, b, scale = self._expressions
        if a.is_Integer and b.is_Integer:
            n, x = a + b - 1, t / scale
            inside = sum(sympy.binomial(n, i) * x**i * (1 - x) ** (n - i) for i in range(a))
        else:
            inside = sympy.betainc_regularized(a, b, t / scale, as_expression(1))
        return sympy.Piecewise((inside, t < scale), (0, True))

    def _symbolic_mttf(self) -> Expression:
        return self.scale * self.a / (self.a + self.b)

    def _symbolic_variance(self) -> Expression:
        return self.scale**2 * self.a * self.b / ((self.a + self.b) ** 2 * (self.a + self.b + 1))
