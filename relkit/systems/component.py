"""A named unit."""

import numpy as np

from relkit._base.forms import Answer, Expression, Value
from relkit.lifetimes.base import Change, Lifetime
from relkit.lifetimes.fixed import as_lifetime
from relkit.lifetimes.from_scipy import adopted
from relkit.systems.named_units import Names
from relkit.systems.structure import Unit
from relkit.systems.system import System


class Component(System):
    """One physical unit, wherever it appears. Anything without a name is a new unit each time.

    ``life`` is a lifetime, a probability, or a block of unnamed units. ``repair`` is the
    distribution of the repair time, which availability and Markov models use.

    >>> supply = rk.Component("supply", 0.9)
    >>> rk.parallel(rk.series(supply, 0.8), rk.series(supply, 0.8)).reliability()
    0.864...
    """

    def __init__(self, name: str | int, life: Value, repair: Lifetime | None = None) -> None:
        repair = adopted(repair)
        self.unit = Unit(_checked_name(name), as_lifetime(life), repair)
        if isinstance(life, System) and life.has_names:
            raise ValueError(
                f"Component {name!r} cannot hold other named components. "
                "Use that block directly, or leave its units unnamed."
            )
        if repair is not None and not (isinstance(repair, Lifetime) and repair.needs_time):
            raise TypeError(
                f"repair must be the distribution of the repair time, got {repair!r}. "
                "For a repair rate of 0.5, write repair=rk.Exponential(0.5)."
            )

    has_names = True
    _has_unnamed = False

    @property
    def _names(self) -> Names:
        return Names({self.name: self.unit})

    @property
    def name(self) -> str:
        return self.unit.name

    @property
    def life(self) -> Lifetime:
        return self.unit.life

    @property
    def repair(self) -> Lifetime | None:
        return self.unit.repair

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        life = self.life.with_parameters(change, self.name)
        repair = self.repair and self.repair.with_parameters(change, f"{self.name} repair")
        return Component(self.name, life, repair)

    def __repr__(self) -> str:
        repair = "" if self.repair is None else f", repair={self.repair!r}"
        return f"Component({self.name!r}, {self.life!r}{repair})"

    @property
    def _is_symbolic(self) -> bool:
        return self.life.is_symbolic

    @property
    def needs_time(self) -> bool:
        return self.life.needs_time

    @property
    def constant_rate(self) -> Answer:
        return self.life.constant_rate

    def _mttf(self) -> float:
        return self.life._mttf()

    def _symbolic_mttf(self) -> Expression:
        return self.life._symbolic_mttf()

    def _variance(self) -> float:
        return self.life._variance()

    def _symbolic_variance(self) -> Expression:
        return self.life._symbolic_variance()

    def _time_at_of(self, level: Expression) -> Expression:
        return self.life._time_at_of(level)


def _checked_name(name: object) -> str:
    # Whole numbers are welcome, as the sources number their units.
    if isinstance(name, bool) or not isinstance(name, str | int | np.integer):
        raise TypeError(
            f"A component's name comes first and must be text, got {name!r}. "
            "Write rk.Component('pump', 0.9)."
        )
    if not str(name).strip():
        raise ValueError("A component's name cannot be empty.")
    return str(name)
