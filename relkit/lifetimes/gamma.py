"""The gamma life."""

import numpy as np
from scipy import special

from relkit._base.checks import positive
from relkit._base.forms import Array, Expression, Value
from relkit.lifetimes.from_density import FromDensity


class Gamma(FromDensity):
    """For a whole ``shape``, the time until that many shocks, a mean of ``scale`` apart.

    >>> rk.Gamma(shape=2, scale=50).reliability(150)
    0.19914...
    """

    shape: Value
    scale: Value

    def __init__(self, shape: Value, scale: Value) -> None:
        super().__init__(shape=(positive, shape), scale=(positive, scale))

    def _chances(self, t: Array) -> tuple[Array, Array]:
        x = t / self.scale
        return special.gammaincc(self.shape, x), special.gammainc(self.shape, x)

    def _log_density(self, t: Array) -> Array:
        x = t / self.scale
        log_height = special.xlogy(self.shape - 1, x) - x - special.gammaln(self.shape)
        return np.asarray(log_height - np.log(self.scale))

    def _tail_hazard(self, t: Array) -> Array:
        """Legendre's continued fraction, which needs few terms this far out."""
        x = t / self.scale
        rest = np.zeros_like(t)
        for n in range(40, 0, -1):
            rest = n * (n - self.shape) / (x + 2 * n + 1 - self.shape - rest)
        return np.asarray((x + 1 - self.shape - rest) / t)

    def _time_at(self, levels: Array) -> Array:
        early = special.gammaincinv(self.shape, -np.expm1(-levels))
        late = special.gammainccinv(self.shape, np.exp(-levels))
        return float(self.scale) * np.where(levels < 1, early, late)

    def _mttf(self) -> float:
        return float(self.shape * self.scale)

    def _variance(self) -> float:
        return float(self.shape * self.scale**2)

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        shape, scale = self._expressions
        return sympy.uppergamma(shape, t / scale) / sympy.gamma(shape)

    def _density_of(self, t: Expression) -> Expression:
        import sympy

        shape, scale = self._expressions
        return (t / scale) ** (shape - 1) * sympy.exp(-t / scale) / (scale * sympy.gamma(shape))

    def _symbolic_mttf(self) -> Expression:
        return self.shape * self.scale

    def _symbolic_variance(self) -> Expression:
        return self.shape * self.scale**2
