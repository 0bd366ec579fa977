"""What lives share whose cumulative hazard is one short formula."""

from abc import abstractmethod
from types import ModuleType
from typing import Any

import numpy as np

from relkit._base.forms import Answer, Array, Expression, Value
from relkit.lifetimes.parametric import Parametric


class HazardFormula(Parametric):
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
