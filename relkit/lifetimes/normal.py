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

    What the bell curve puts before t = 0 counts as failed at 0, so the life is max(T, 0).
    Its MTTF is therefore a little above ``mean``, and its standard deviation a little below
    ``sd``. Both differences are negligible once the mean is four standard deviations or more.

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

    @property
    def _shortfall(self) -> float:
        """The mean of max(−T, 0), which is the area under F before t = 0."""
        z = self.mean / self.sd
        height = np.exp(-np.square(z) / 2) / np.sqrt(2 * np.pi)
        return float(self.sd * height - self.mean * special.ndtr(-z))

    def _mttf(self) -> float:
        return float(self.mean + self._shortfall)

    def _variance(self) -> float:
        return float(
            self.sd**2 * special.ndtr(self.mean / self.sd) - self._shortfall * self._mttf()
        )

    def _score_of(self, t: Expression) -> Expression:
        mean, sd = self._expressions
        return (t - mean) / sd

    def _time_at_of(self, level: Expression) -> Expression:
        import sympy

        mean, sd = self._expressions
        return sympy.Max(0, mean + sd * _score_at_of(level))

    @property
    def _symbolic_shortfall(self) -> tuple[Expression, Expression]:
        """F(0), and the mean of max(−T, 0)."""
        import sympy

        mean, sd = self._expressions
        early = sympy.erfc(mean / sd / sympy.sqrt(2)) / 2
        height = sympy.exp(-((mean / sd) ** 2) / 2) / sympy.sqrt(2 * sympy.pi)
        return early, sd * height - mean * early

    def _symbolic_mttf(self) -> Expression:
        return self.mean + self._symbolic_shortfall[1]

    def _symbolic_variance(self) -> Expression:
        early, shortfall = self._symbolic_shortfall
        return self.sd**2 - self.sd**2 * early - shortfall * (self.mean + shortfall)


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

    def _variance(self) -> float:
        return float(np.expm1(self.sigma**2) * np.exp(2 * self.mu + self.sigma**2))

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

    def _symbolic_variance(self) -> Expression:
        import sympy

        return (sympy.exp(self.sigma**2) - 1) * sympy.exp(2 * self.mu + self.sigma**2)
