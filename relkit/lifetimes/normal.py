"""The normal and lognormal lives."""

from abc import abstractmethod

import numpy as np
from scipy import special

from relkit._base.checks import number, positive
from relkit._base.forms import Array, Expression, Value
from relkit.lifetimes.parametric import Parametric


class _Gaussian(Parametric):
    """A life whose standard score z(t) is normal, so that R(t) = Φ(−z)."""

    @abstractmethod
    def _score(self, t: Array) -> Array: ...

    @abstractmethod
    def _score_of(self, t: Expression) -> Expression: ...

    def _cumulative_hazard(self, t: Array) -> Array:
        return 0.0 - special.log_ndtr(-self._score(t))

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        return sympy.erfc(self._score_of(t) / sympy.sqrt(2)) / 2


def standard_normal_hazard(z: Array) -> Array:
    """φ(z)/Φ(−z), which stays finite where both have underflowed."""
    return np.asarray(np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2)))


def _score_at_of(level: Expression) -> Expression:
    import sympy

    return sympy.sqrt(2) * sympy.erfinv(1 - 2 * sympy.exp(-level))


class Normal(_Gaussian):
    """Wear-out around a mean life.

    The bell curve is not cut off at t = 0. What lies before 0 counts as failed at the
    start, in samples and in systems, while ``mttf()`` is the plain mean. The difference
    is negligible once the mean is four standard deviations or more.

    >>> rk.Normal(mean=1000, sd=100).reliability(1100)
    0.15865...
    """

    mean: Value
    sd: Value

    def __init__(self, mean: Value, sd: Value) -> None:
        super().__init__(mean=(positive, mean), sd=(positive, sd))

    def _score(self, t: Array) -> Array:
        return np.asarray((t - self.mean) / self.sd)

    def _hazard(self, t: Array) -> Array:
        return standard_normal_hazard(self._score(t)) / float(self.sd)

    def _time_at(self, levels: Array) -> Array:
        return np.asarray(np.maximum(self.mean - self.sd * special.ndtri_exp(-levels), 0.0))

    def _mttf(self) -> float:
        return float(self.mean)

    def _score_of(self, t: Expression) -> Expression:
        mean, sd = self._expressions
        return (t - mean) / sd

    def _time_at_of(self, level: Expression) -> Expression:
        mean, sd = self._expressions
        return mean + sd * _score_at_of(level)

    def _symbolic_mttf(self) -> Expression:
        return self.mean


class Lognormal(_Gaussian):
    """A life whose logarithm is normal. ``mu`` and ``sigma`` belong to ln T, not to T.

    >>> rk.Lognormal(mu=9.65, sigma=0.1053).reliability(20_000)
    0.0080357...
    """

    mu: Value
    sigma: Value

    def __init__(self, mu: Value, sigma: Value) -> None:
        super().__init__(mu=(number, mu), sigma=(positive, sigma))

    def _score(self, t: Array) -> Array:
        return np.asarray((np.log(t) - self.mu) / self.sigma)

    def _hazard(self, t: Array) -> Array:
        return np.where(t > 0, standard_normal_hazard(self._score(t)) / (self.sigma * t), 0.0)

    def _time_at(self, levels: Array) -> Array:
        return np.asarray(np.exp(self.mu - self.sigma * special.ndtri_exp(-levels)))

    def _mttf(self) -> float:
        return float(np.exp(self.mu + self.sigma**2 / 2))

    def _score_of(self, t: Expression) -> Expression:
        import sympy

        mu, sigma = self._expressions
        return (sympy.log(t) - mu) / sigma

    def _time_at_of(self, level: Expression) -> Expression:
        import sympy

        mu, sigma = self._expressions
        return sympy.exp(mu + sigma * _score_at_of(level))

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return sympy.exp(self.mu + self.sigma**2 / 2)
