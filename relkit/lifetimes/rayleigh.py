"""The Rayleigh life: a hazard that rises in a straight line."""

import numpy as np

from relkit._base.checks import positive
from relkit._base.forms import Expression, Value
from relkit.lifetimes.hazard_formula import HazardFormula


class Rayleigh(HazardFormula):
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

    def _variance(self) -> float:
        return float((2 - np.pi / 2) * self.scale**2)

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.scale * sympy.sqrt(sympy.pi / 2)

    def _symbolic_variance(self) -> Expression:
        import sympy

        return (2 - sympy.pi / 2) * self.scale**2
