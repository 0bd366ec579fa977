"""The Weibull life: a hazard that is a power of time."""

from relkit._base.checks import positive
from relkit._base.forms import Answer, Expression, Value
from relkit.lifetimes.hazard_formula import HazardFormula


class Weibull(HazardFormula):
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
    def constant_rate(self) -> Answer:
        return 1 / self.scale if self.shape == 1 else None

    def _mttf(self) -> float:
        from scipy import special

        return float(self.scale * special.gamma(1 + 1 / self.shape))

    def _symbolic_mttf(self) -> Expression:
        import sympy

        return self.scale * sympy.gamma(1 + 1 / self.shape)
