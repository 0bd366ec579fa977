"""A unit known only by its probability of failure, as in a fault tree."""

import numpy as np

from relkit._base.checks import probability
from relkit._base.forms import Array, Scalar, Value
from relkit._base.language import later
from relkit._base.typography.notation import short
from relkit.lifetimes.fixed import Fixed
from relkit.lifetimes.parametric import Parametric

_NAME = later("A failure probability")


class Risk(Fixed):
    """It holds F and not R, so that a tiny one keeps its digits."""

    risk: Scalar

    def __init__(self, risk: Value) -> None:
        Parametric.__init__(self, risk=(lambda _, x: probability(_NAME, x), risk))
        vars(self)["chance"] = 1 - self.risk

    def __repr__(self) -> str:
        return f"1 - {short(self.risk)}"

    def _chances(self, t: Array) -> tuple[Array, Array]:
        return np.full_like(t, self.chance), np.full_like(t, self.risk)
