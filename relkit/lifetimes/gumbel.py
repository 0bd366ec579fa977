"""The smallest extreme value life: a hazard that rises exponentially."""

import numpy as np

from relkit._base.checks import number, positive
from relkit._base.forms import Expression, Value
from relkit.lifetimes.hazard_formula import HazardFormula


class Gumbel(HazardFormula):
    """The smallest extreme value: R(t) = exp(−exp((t − location)/scale)).

    Like the normal, it puts a little probability before t = 0, which counts as failed at 0.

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

    @property
    def _starts_late(self) -> bool:
        """Whether the part before t = 0 is too small to show in a float."""
        return bool(self.location > 45 * self.scale)

    def _mttf(self) -> float:
        from scipy import special

        if self._starts_late:
            return float(self.location - np.euler_gamma * self.scale)
        return float(self.scale * special.exp1(np.exp(-self.location / self.scale)))

    def _variance(self) -> float:
        return float((np.pi * self.scale) ** 2 / 6) if self._starts_late else super()._variance()

    def _time_at_of(self, level: Expression) -> Expression:
        import sympy

        return sympy.Max(0, super()._time_at_of(level))

    def _early_area(self, power: int) -> Expression:
        """The area under (−t)^power f(t) before t = 0, by which the usual moments are corrected.

        It is an integral over H, whose range is finite, and in which f(t) dt is exp(−H) dH.
        """
        import sympy

        H = sympy.Dummy("H", positive=True)
        t, start = super()._time_at_of(H), self._cumulative_hazard_of(sympy.S.Zero)
        return sympy.Integral((-t) ** power * sympy.exp(-H), (H, 0, start))

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.location - sympy.EulerGamma * self.scale + self._early_area(1)

    def _symbolic_variance(self) -> Expression:
        import sympy

        shortfall = self._early_area(1)
        mean = self.location - sympy.EulerGamma * self.scale
        lost = self._early_area(2) + 2 * mean * shortfall + shortfall**2
        return (sympy.pi * self.scale) ** 2 / 6 - lost
