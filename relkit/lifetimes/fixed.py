"""A unit known only by a probability."""

import numpy as np

from relkit._base.checks import probability
from relkit._base.forms import Array, Expression, Scalar, Value, as_expression
from relkit._base.language import later
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Lifetime, cumulative_hazard_from
from relkit.lifetimes.from_scipy import adopted
from relkit.lifetimes.parametric import Parametric

_NAME = later("reliability")


class Fixed(Parametric):
    """Works for the whole mission with a given probability, whatever the time."""

    chance: Scalar

    def __init__(self, chance: Value) -> None:
        super().__init__(chance=(lambda _, value: probability(_NAME, value), chance))

    def __repr__(self) -> str:
        return short(self.chance)

    @property
    def needs_time(self) -> bool:
        return False

    def _chances(self, t: Array) -> tuple[Array, Array]:
        return np.full_like(t, self.chance), np.full_like(t, 1 - self.chance)

    def _cumulative_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(*self._chances(t))

    def _hazard(self, t: Array) -> Array:
        return np.zeros_like(t)

    def _reliability_of(self, t: Expression) -> Expression:
        return as_expression(self.chance)


def as_lifetime(unit: Value) -> Lifetime:
    """A lifetime or system as it is, and a bare probability as a ``Fixed``."""
    unit = getattr(unit, "_as_lifetime", unit)  # as a Markov chain has
    if isinstance(unit, Lifetime):
        return unit
    life = adopted(unit)
    return life if isinstance(life, Lifetime) else Fixed(life)
