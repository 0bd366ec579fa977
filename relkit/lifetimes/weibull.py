"""Weibull and its relatives: lives whose cumulative hazard is one short formula."""

from abc import abstractmethod
from types import ModuleType
from typing import Any

import numpy as np

from relkit._base.checks import non_negative, number, positive
from relkit._base.forms import Answer, Array, Expression, Value, is_symbolic
from relkit._base.time_symbol import time_in_rate
from relkit.lifetimes.parametric import Parametric


class _HazardFormula(Parametric):
    """Each formula is written once, and is evaluated with NumPy or with SymPy."""

    @staticmethod
    @abstractmethod
    def _H(maths: ModuleType, t: Value, *parameters: Any) -> Answer: ...

    @staticmethod
    @abstractmethod
    def _h(maths: ModuleType, t: Value, *parameters: Any) -> Answer: ...

    @staticmethod
    @abstractmethod
    def _inverse_H(maths: ModuleType, level: Value, *parameters: Any) -> Answer: ...

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.asarray(self._H(np, t, *self._parameters.values()))

    def _hazard(self, t: Array) -> Array:
        return np.full_like(t, self._h(np, t, *self._parameters.values()))

    def _time_at(self, levels: Array) -> Array:
        # fmax also turns 0/0, from a rate of 0 and a level of 0, into the time 0.
        return np.asarray(np.fmax(self._inverse_H(np, levels, *self._parameters.values()), 0.0))

    def _cumulative_hazard_of(self, t: Expression) -> Expression:
        import sympy

        return self._H(sympy, t, *self._expressions)

    def _hazard_of(self, t: Expression) -> Expression:
        import sympy

        return self._h(sympy, t, *self._expressions)

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        return sympy.exp(-self._cumulative_hazard_of(t))

    def _density_of(self, t: Expression) -> Expression:
        return self._hazard_of(t) * self._reliability_of(t)

    def _time_at_of(self, level: Expression) -> Expression:
        import sympy

        return self._inverse_H(sympy, level, *self._expressions)


class Exponential(_HazardFormula):
    """A constant failure rate λ: R(t) = exp(−λt). A rate such as λt is taken as the hazard.

    >>> rk.Exponential(rate=2.5e-5).reliability(10_000)
    0.77880...
    """

    rate: Value

    def __new__(cls, rate: Value = 0) -> Any:
        if is_symbolic(rate) and (t := time_in_rate(rate)) is not None:
            from relkit.lifetimes.custom import lifetime

            return lifetime(hazard=rate, t=t)
        return super().__new__(cls)

    def __init__(self, rate: Value) -> None:
        super().__init__(rate=(non_negative, rate))

    _H = staticmethod(lambda maths, t, rate: rate * t)
    _h = staticmethod(lambda maths, t, rate: rate)
    _inverse_H = staticmethod(lambda maths, level, rate: level / rate)

    @property
    def _constant_rate(self) -> Answer:
        return self.rate

    def _mttf(self) -> float:
        return float(np.divide(1, self.rate))


class Weibull(_HazardFormula):
    """R(t) = exp(−(t/scale)^shape). The hazard falls for shape < 1 and rises for shape > 1.

    >>> rk.Weibull(shape=2, scale=1000).mttf()
    886.22...
    """

    shape: Value
    scale: Value

    def __init__(self, shape: Value, scale: Value) -> None:
        super().__init__(shape=(positive, shape), scale=(positive, scale))

    _H = staticmethod(lambda maths, t, shape, scale: (t / scale) ** shape)
    _h = staticmethod(lambda maths, t, shape, scale: shape / scale * (t / scale) ** (shape - 1))
    _inverse_H = staticmethod(lambda maths, level, shape, scale: scale * level ** (1 / shape))

    @property
    def _constant_rate(self) -> Answer:
        return 1 / self.scale if self.shape == 1 else None

    def _mttf(self) -> float:
        from scipy import special

        return float(self.scale * special.gamma(1 + 1 / self.shape))

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.scale * sympy.gamma(1 + 1 / self.shape)


class Rayleigh(_HazardFormula):
    """A hazard that rises in a straight line: h(t) = t/scale².

    >>> rk.Rayleigh(scale=100).hazard(50)
    0.005
    """

    scale: Value

    def __init__(self, scale: Value) -> None:
        super().__init__(scale=(positive, scale))

    _H = staticmethod(lambda maths, t, scale: (t / scale) ** 2 / 2)
    _h = staticmethod(lambda maths, t, scale: t / scale**2)
    _inverse_H = staticmethod(lambda maths, level, scale: scale * maths.sqrt(2 * level))

    def _mttf(self) -> float:
        return float(self.scale * np.sqrt(np.pi / 2))

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.scale * sympy.sqrt(sympy.pi / 2)


class Gumbel(_HazardFormula):
    """The smallest extreme value: R(t) = exp(−exp((t − location)/scale)).

    Like the normal, it puts a little probability before t = 0 (see ``Normal``).

    >>> rk.Gumbel(location=1000, scale=100).reliability(1000)
    0.36787...
    """

    location: Value
    scale: Value

    def __init__(self, location: Value, scale: Value) -> None:
        super().__init__(location=(number, location), scale=(positive, scale))

    _H = staticmethod(lambda maths, t, location, scale: maths.exp((t - location) / scale))
    _h = staticmethod(lambda maths, t, location, scale: maths.exp((t - location) / scale) / scale)
    _inverse_H = staticmethod(
        lambda maths, level, location, scale: location + scale * maths.log(level)
    )

    def _mttf(self) -> float:
        return float(self.location - np.euler_gamma * self.scale)

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.location - sympy.EulerGamma * self.scale
