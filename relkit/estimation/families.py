"""The families that can be fitted, each as a location and a spread on the scale y of ln t or t.

A family gives ln f, ln R and ln F at a distance u from its location, and the u of a given R.
"""

from abc import ABC, abstractmethod

import numpy as np
from scipy import special

from relkit._base import checks
from relkit._base.forms import Answer, Array, Value
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.gamma import Gamma
from relkit.lifetimes.normal import Lognormal, Normal
from relkit.lifetimes.parametric import Parametric
from relkit.lifetimes.weibull import Weibull


class Family(ABC):
    life: type[Parametric]
    spread_name: str
    """The parameter that depends on the spread alone. The other moves with the location."""

    is_log = True

    def y(self, t: Value) -> Answer:
        return np.log(t) if self.is_log else np.asarray(t, dtype=float)

    def t(self, y: Value) -> Answer:
        return np.exp(y) if self.is_log else y

    @abstractmethod
    def log_f(self, u: Array, spread: float) -> Answer: ...

    @abstractmethod
    def log_R(self, u: Value, spread: float) -> Answer: ...

    @abstractmethod
    def log_F(self, u: Array, spread: float) -> Answer: ...

    @abstractmethod
    def distance(self, H: Value, spread: float) -> Answer:
        """The u at which the cumulative hazard is H."""

    @abstractmethod
    def parameters(self, location: float, spread: float) -> dict[str, float]: ...

    def spread_of(self, parameter: float) -> float:
        return parameter

    def shift(self, spread: float) -> float:
        """How far the other parameter lies from the location, in y."""
        return 0.0


class WeibullFamily(Family):
    life: type[Parametric] = Weibull
    spread_name = "shape"

    def log_f(self, u: Array, spread: float) -> Answer:
        return u / spread - np.exp(u / spread) - np.log(spread)

    def log_R(self, u: Value, spread: float) -> Answer:
        return -np.exp(u / spread)

    def log_F(self, u: Array, spread: float) -> Answer:
        return np.log(-np.expm1(self.log_R(u, spread)))

    def distance(self, H: Value, spread: float) -> Answer:
        return spread * np.log(H)

    def parameters(self, location: float, spread: float) -> dict[str, float]:
        return {"shape": np.divide(1, spread), "scale": np.exp(location)}

    def spread_of(self, parameter: float) -> float:
        return 1 / parameter


class ExponentialFamily(WeibullFamily):
    """A Weibull whose spread is held at 1."""

    life, spread_name = Exponential, ""

    def parameters(self, location: float, spread: float) -> dict[str, float]:
        return {"rate": np.exp(-location)}


class LognormalFamily(Family):
    life: type[Parametric] = Lognormal
    spread_name = "sigma"

    def log_f(self, u: Array, spread: float) -> Answer:
        return -np.square(u / spread) / 2 - np.log(spread * np.sqrt(2 * np.pi))

    def log_R(self, u: Value, spread: float) -> Answer:
        return special.log_ndtr(-u / spread)

    def log_F(self, u: Array, spread: float) -> Answer:
        return special.log_ndtr(u / spread)

    def distance(self, H: Value, spread: float) -> Answer:
        return -spread * special.ndtri_exp(-H)

    def parameters(self, location: float, spread: float) -> dict[str, float]:
        return {"mu": location, "sigma": spread}


class NormalFamily(LognormalFamily):
    life, spread_name, is_log = Normal, "sd", False

    def parameters(self, location: float, spread: float) -> dict[str, float]:
        return {"mean": location, "sd": spread}


class GammaFamily(Family):
    """The location is ln of the mean, and the spread is the coefficient of variation."""

    life, spread_name = Gamma, "shape"

    def log_f(self, u: Array, spread: float) -> Answer:
        shape, log_x = spread**-2, u - self.shift(spread)
        return shape * log_x - np.exp(log_x) - special.gammaln(shape)

    def log_R(self, u: Value, spread: float) -> Answer:
        shape, x = spread**-2, np.exp(u) / spread**2
        F = special.gammainc(shape, x)
        return np.where(F < 0.5, np.log1p(-F), np.log(special.gammaincc(shape, x)))

    def log_F(self, u: Array, spread: float) -> Answer:
        return np.log(special.gammainc(spread**-2, np.exp(u) / spread**2))

    def distance(self, H: Value, spread: float) -> Answer:
        early = special.gammaincinv(spread**-2, -np.expm1(-H))
        x = np.where(H < 1, early, special.gammainccinv(spread**-2, np.exp(-H)))
        return np.log(x) + self.shift(spread)

    def parameters(self, location: float, spread: float) -> dict[str, float]:
        return {"shape": np.power(spread, -2.0), "scale": np.exp(location + self.shift(spread))}

    def spread_of(self, parameter: float) -> float:
        return float(parameter**-0.5)

    def shift(self, spread: float) -> float:
        return float(2 * np.log(spread))


FAMILIES: dict[str, Family] = {
    "exponential": ExponentialFamily(),
    "weibull": WeibullFamily(),
    "normal": NormalFamily(),
    "lognormal": LognormalFamily(),
    "gamma": GammaFamily(),
}


def family_of(family: type[Parametric] | str) -> Family:
    name = family if isinstance(family, str) else getattr(family, "__name__", repr(family))
    if name.lower() not in FAMILIES:
        raise checks.unknown("fit for the family", name, FAMILIES)
    return FAMILIES[name.lower()]
