"""What lives that are put together from other lives' hazards share."""

from abc import abstractmethod
from collections.abc import Iterable

from relkit._base.forms import Answer, Expression
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.from_scipy import adopted


class FromHazard(Lifetime):
    """A subclass gives h and H in both forms, and says what defines it."""

    @property
    @abstractmethod
    def _definition(self) -> tuple[object, ...]: ...

    def _reliability_of(self, t: Expression) -> Expression:
        import sympy

        return sympy.exp(-self._cumulative_hazard_of(t))

    def _density_of(self, t: Expression) -> Expression:
        return self._hazard_of(t) * self._reliability_of(t)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._definition == self._definition

    def __hash__(self) -> int:
        return hash(self._definition)


def checked_life(life: object) -> Lifetime:
    life = adopted(life)
    if not (isinstance(life, Lifetime) and life.needs_time):
        raise TypeError(f"A lifetime is needed here, got {life!r}. For a rate, use rk.Exponential.")
    return life


def total_rate(lives: Iterable[Lifetime]) -> Answer:
    """The rate at which the first of them fails, if each has a constant rate."""
    rates = [life.constant_rate for life in lives]
    return None if any(rate is None for rate in rates) else sum(rates)
