"""Numbers that cannot underflow, so that f/R stays finite when R is below 1e-308."""

from collections.abc import Sequence
from functools import reduce
from operator import add

import numpy as np

from relkit._base.forms import Array, Indices, Value
from relkit.systems.rules import Chances


class Scaled:
    """The array ``mantissa × exp(log)``.

    Plain logarithms would not do: ln f − ln R loses the digits of a hazard when both
    are huge. Here f and R share their ``log``, and the hazard stays in the mantissa.
    """

    def __init__(self, mantissa: Value, log: Value = 0.0) -> None:
        self.mantissa = np.where(log == -np.inf, 0.0, mantissa)
        self.log = np.where(self.mantissa == 0, -np.inf, log)

    def __mul__(self, other: "Scaled | float") -> "Scaled":
        other = other if isinstance(other, Scaled) else Scaled(other)
        return Scaled(self.mantissa * other.mantissa, self.log + other.log)

    def __add__(self, other: "Scaled | float") -> "Scaled":
        other = other if isinstance(other, Scaled) else Scaled(other)
        log = np.maximum(self.log, other.log)
        return Scaled(self._in_units_of(log) + other._in_units_of(log), log)

    __rmul__ = __mul__
    __radd__ = __add__

    def __getitem__(self, rows: int | slice | Indices) -> "Scaled":
        return Scaled(self.mantissa[rows], self.log[rows])

    def take(self, rows: Indices, axis: int) -> "Scaled":
        return Scaled(self.mantissa.take(rows, axis), self.log.take(rows, axis))

    def __setitem__(self, rows: int | slice | Indices, value: "Scaled") -> None:
        self.mantissa[rows], self.log[rows] = value.mantissa, value.log

    def _in_units_of(self, log: Value) -> Array:
        return np.asarray(self.mantissa * np.exp(self.log - log))

    def logarithm(self) -> Array:
        return np.asarray(self.log + np.log(self.mantissa))

    def value(self) -> Array:
        return self._in_units_of(0.0)


def gain(better: Chances, worse: Chances) -> Scaled:
    """How much more reliable one is: from R or from F, whichever cancels fewer digits."""
    by_R, by_F = better.R + worse.R * -1, worse.F + better.F * -1
    use_R = better.R.logarithm() < worse.F.logarithm()
    mantissa = np.where(use_R, by_R.mantissa, by_F.mantissa)
    return Scaled(np.maximum(mantissa, 0), np.where(use_R, by_R.log, by_F.log))


def from_hazards(cumulative: Array, unreliability: Array, hazard: Array) -> Chances:
    """The scaled R, F and f of a unit with the given H, F and h."""
    return Chances(
        Scaled(np.ones_like(cumulative), -cumulative),
        Scaled(unreliability),
        Scaled(hazard, -cumulative),
    )


def to_hazards(chances: Chances) -> tuple[Array, Array, Array]:
    """H, F and h again. The hazard is infinite once failure is certain."""
    hazard = chances.f._in_units_of(chances.R.log) / chances.R.mantissa
    certain = chances.R.mantissa == 0
    return -chances.R.logarithm(), chances.F.value(), np.where(certain, np.inf, hazard)


def at_least(k: int, units: Sequence[Chances]) -> Chances:
    """``rules.at_least`` with the density too, and with a row for each number of failures."""
    spare = len(units) - k
    if spare >= k:
        return at_least(spare + 1, [unit.swapped() for unit in units]).swapped()
    nothing = np.zeros((spare + 1, *units[0].R.mantissa.shape))
    # Row j: the probability that j units have failed, and the density of one more failure then.
    exactly, failing, too_many = Scaled(nothing), Scaled(nothing), Scaled(nothing[0])
    exactly[0] = Scaled(nothing[0] + 1)
    for unit in units:
        too_many = too_many + exactly[spare] * unit.F
        failing = _one_more(failing, unit) + exactly * unit.f
        exactly = _one_more(exactly, unit)
    enough = reduce(add, (exactly[j] for j in range(spare + 1)))
    return Chances(enough, too_many, failing[spare])


def _one_more(counts: Scaled, unit: Chances) -> Scaled:
    after: Scaled = counts * unit.R
    after[1:] = after[1:] + counts[:-1] * unit.F
    return after
