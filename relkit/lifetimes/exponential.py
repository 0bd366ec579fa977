"""The exponential life: a constant failure rate."""

from typing import Any

import numpy as np

from relkit._base.checks import non_negative
from relkit._base.forms import Answer, Value, is_symbolic
from relkit._base.symbolic.time_symbol import time_in_rate
from relkit.lifetimes.hazard_formula import HazardFormula


class Exponential(HazardFormula):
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
    def constant_rate(self) -> Answer:
        return self.rate

    def _mttf(self) -> float:
        return float(np.divide(1, self.rate))
