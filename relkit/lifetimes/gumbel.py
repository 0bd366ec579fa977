"""The smallest extreme value life: a hazard that rises exponentially."""

import numpy as np

from relkit._base.checks import number, positive
from relkit._base.forms import Expression, Value
from relkit.lifetimes.hazard_formula import HazardFormula


class Gumbel(HazardFormula):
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
