"""Using the bathtub: burn-in before service, and replacement before wear-out."""

from typing import NamedTuple

import numpy as np
from scipy import optimize

from relkit._base import checks
from relkit._base.forms import (
    Answer,
    Array,
    Expression,
    Scalar,
    Value,
    as_expression,
    is_symbolic,
    plain,
)
from relkit._base.numerics import quadrature
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Call, Change, Lifetime
from relkit.lifetimes.from_hazard import FromHazard, checked_life


def burn_in(life: Lifetime, duration: Value) -> Lifetime:
    """The remaining life of the units that survive a trial run of this duration.

    >>> rk.burn_in(rk.Weibull(0.5, 10_000), 100).reliability(300)
    0.90483...
    """
    return _Survivor(checked_life(life), checks.non_negative("duration", duration))


class _Survivor(FromHazard):
    def __init__(self, life: Lifetime, age: Scalar) -> None:
        self._life, self._age = life, age
        self._spent = life.cumulative_hazard(age)
        if not self._is_symbolic and np.isinf(self._spent):
            raise ValueError(f"No unit survives a burn-in of {age:g}. Give a shorter one.")

    @property
    def call(self) -> Call | None:
        return Call("burn_in", (self._life, self._age))

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        return burn_in(
            self._life.with_parameters(change, unit), change("duration", self._age, unit)
        )

    def _cumulative_hazard(self, t: Array) -> Array:
        result: Array = self._life._cumulative_hazard(self._age + t) - self._spent
        brief = t < 1e-6 * self._age  # the difference would have few digits left
        result[brief] = t[brief] * self._hazard(t[brief] / 2)
        return result

    def _hazard(self, t: Array) -> Array:
        return self._life._hazard(self._age + t)

    def _breakpoints(self) -> tuple[float, ...]:
        return tuple(t - self._age for t in self._life._breakpoints() if t > self._age)

    @property
    def _is_symbolic(self) -> bool:
        return self._life.is_symbolic or is_symbolic(self._age)

    @property
    def constant_rate(self) -> Answer:
        return self._life.constant_rate

    def _hazard_of(self, t: Expression) -> Expression:
        return self._life.hazard(t + as_expression(self._age))

    def _cumulative_hazard_of(self, t: Expression) -> Expression:
        return self._life.cumulative_hazard(t + as_expression(self._age)) - self._spent

    @property
    def _definition(self) -> tuple[object, ...]:
        return self._life, self._age

    def __repr__(self) -> str:
        return f"burn_in({self._life!r}, {short(self._age)})"


class Replacement(NamedTuple):
    """``age`` is infinite where it is cheapest to run to failure."""

    age: float
    cost_rate: float

    def __repr__(self) -> str:
        return f"Replacement(age={self.age:.4g}, cost_rate={self.cost_rate:.4g})"


def replacement_cost(
    life: Lifetime, age: Value, planned_cost: float, failure_cost: float
) -> Answer:
    """The long-run cost per unit of time, if a unit is renewed at failure or at this ``age``.

    The unit has this ``life``. Replacing it in time costs ``planned_cost``, and after a failure
    ``failure_cost``. The result is the mean cost of a cycle over its mean length:
    (planned R + failure F) / ∫R.

    >>> rk.replacement_cost(rk.Weibull(3, 1000), age=400, planned_cost=100, failure_cost=1000)
    0.3957...
    """
    life = checked_life(life)
    life.require_numbers("A replacement cost")
    planned, failure = _costs(planned_cost, failure_cost)
    ages = checks.positive("age", checks.numbers("age", np.ravel(age)), many=True)
    edges = np.union1d(life._landmarks(), ages)
    with np.errstate(all="ignore"):
        pieces = quadrature.integrate_rows(
            lambda t, _: life._chances(t)[0], np.c_[edges[:-1], edges[1:]], 1e-11
        )
        R, F = life._chances(ages)
    length = np.cumsum(pieces)[np.searchsorted(edges, ages) - 1]
    return plain(((planned * R + failure * F) / length).reshape(np.shape(age)))


def best_replacement_age(life: Lifetime, planned_cost: float, failure_cost: float) -> Replacement:
    """The age of replacement that costs least in the long run, and that cost per unit of time.

    ``failure_cost`` is the whole cost of a replacement after a failure.

    >>> rk.best_replacement_age(rk.Weibull(3, 1000), planned_cost=100, failure_cost=1000)
    Replacement(age=382.5, cost_rate=0.3949)
    """
    life = checked_life(life)
    life.require_numbers("A replacement age")
    planned, failure = _costs(planned_cost, failure_cost)
    marks = life._landmarks()[1:]
    ages = np.union1d(marks, np.geomspace(marks[0] / 2, marks[-1], 400))
    # A bathtub can have more than one dip, so look everywhere before closing in.
    i = int(np.argmin(replacement_cost(life, ages, planned, failure)))
    low, high = ages[max(i - 1, 0)], ages[min(i + 1, len(ages) - 1)]
    best = optimize.minimize_scalar(
        lambda age: replacement_cost(life, age, planned, failure),
        bounds=(low, high),
        options={"xatol": 1e-9 * high},
    )
    to_failure = failure / life.mttf()
    if best.fun < to_failure * (1 - 1e-9):
        return Replacement(float(best.x), float(best.fun))
    return Replacement(np.inf, to_failure)


def _costs(planned: float, failure: float) -> tuple[float, float]:
    check = checks.positive_float
    return check("planned_cost", planned), check("failure_cost", failure)
