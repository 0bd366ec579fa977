"""Bathtub hazards: phases that follow one another, or causes that compete."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from relkit._base import checks
from relkit._base.forms import Answer, Array, Expression, Value, as_expression, is_symbolic
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Call, Change, Lifetime
from relkit.lifetimes.from_hazard import FromHazard, checked_life, total_rate
from relkit.lifetimes.weibull import Weibull


class PiecewiseHazard(FromHazard):
    """From each start time on, the hazard is that of the given life, read at the unit's own age.

    Each phase adds the difference of its own H, so the sum is exact even where h(0) is infinite.

    >>> aging = rk.PiecewiseHazard({0: rk.Weibull(0.5, 1e6), 1000: rk.Exponential(1e-5)})
    >>> aging.cumulative_hazard(2000)
    0.0416227...
    """

    def __init__(self, phases: Mapping[Value, Lifetime]) -> None:
        if not isinstance(phases, Mapping) or not phases:
            raise TypeError("Give the phases as {start time: lifetime}, with the first at 0.")
        pairs = [
            (checks.non_negative("A start time", s), checked_life(x)) for s, x in phases.items()
        ]
        self.phases = dict(pairs if is_symbolic(*phases) else sorted(pairs, key=lambda p: p[0]))
        if (first := next(iter(self.phases))) != 0:
            raise ValueError(f"The first phase must start at 0, got {short(first)}.")
        for start, life in () if self._is_symbolic else self.phases.items():
            if np.isinf(life.cumulative_hazard(start)):
                raise ValueError(f"{life!r} is over before its phase starts at {start:g}.")

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        phases = {}
        for i, (start, life) in enumerate(self.phases.items(), 1):
            phase = f"{unit} {i}".strip()
            phases[change("start", start, phase) if i > 1 else 0] = life.with_parameters(
                change, phase
            )
        starts = [start for start in phases if not is_symbolic(start)]
        if len(phases) < len(self.phases) or starts != sorted(starts):
            raise ValueError("Each phase must start after the one before it. Give rising times.")
        return PiecewiseHazard(phases)

    @property
    def call(self) -> Call | None:
        return Call("PiecewiseHazard", (self.phases,))

    def _spans(self, never: Value = np.inf) -> Iterator[tuple[Answer, Answer, Lifetime]]:
        for start, end in pairwise([*self.phases, never]):
            yield start, end, self.phases[start]

    def _cumulative_hazard(self, t: Array) -> Array:
        total = np.zeros_like(t)
        for start, end, life in self._spans():
            spent = life._cumulative_hazard(np.append(np.clip(t, start, end), start))
            total += spent[:-1] - spent[-1]
        return total

    def _hazard(self, t: Array) -> Array:
        result = np.empty_like(t)
        for start, end, life in self._spans():
            if (inside := (start <= t) & (t < end)).any():
                result[inside] = life._hazard(t[inside])
        return result

    def _phase_at(self, t: float) -> Lifetime:
        return next(life for _, end, life in self._spans() if t < end)._phase_at(t)

    def _time_at(self, levels: Array) -> Array:
        result = np.zeros_like(levels)
        reached = self._cumulative_hazard(np.array(list(self.phases)))
        for (start, end, life), before in zip(self._spans(), reached, strict=True):
            later = levels > before
            own = life._cumulative_hazard(np.array([start])) + (levels[later] - before)
            result[later] = np.clip(life._time_at(own), start, end)
        return result

    def _breakpoints(self) -> tuple[float, ...]:
        return (*self.phases, *(t for life in self.phases.values() for t in life._breakpoints()))

    @property
    def _is_symbolic(self) -> bool:
        return is_symbolic(*self.phases) or any(x.is_symbolic for x in self.phases.values())

    def _in_pieces(self, t: Expression, pieces: list[Expression]) -> Expression:
        import sympy

        conditions = [t < as_expression(end) for end in list(self.phases)[1:]]
        return sympy.Piecewise(*zip(pieces, [*conditions, True], strict=True))

    def _hazard_of(self, t: Expression) -> Expression:
        return self._in_pieces(t, [life._hazard_of(t) for life in self.phases.values()])

    def _cumulative_hazard_of(self, t: Expression) -> Expression:
        pieces: list[Expression] = []
        for start, life in self.phases.items():
            before = pieces[-1].subs(t, as_expression(start)) if pieces else 0
            spent = life._cumulative_hazard_of(t)
            pieces.append(before + spent - spent.subs(t, as_expression(start)))
        return self._in_pieces(t, pieces)

    @property
    def _definition(self) -> tuple[object, ...]:
        return tuple(self.phases.items())

    def __repr__(self) -> str:
        listed = ", ".join(f"{short(start)}: {life!r}" for start, life in self.phases.items())
        return f"PiecewiseHazard({{{listed}}})"


class CompetingHazards(FromHazard):
    """One unit with several independent causes of failure, whose hazards add.

    >>> rk.CompetingHazards(rk.Exponential(0.001), rk.Weibull(2, 1000)).hazard(500)
    0.002
    """

    def __init__(self, *causes: Lifetime) -> None:
        if not causes:
            raise ValueError("CompetingHazards is empty: it needs at least one cause.")
        self.causes = tuple(map(checked_life, causes))

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        causes = enumerate(self.causes, 1)
        return CompetingHazards(
            *(x.with_parameters(change, f"{unit} {i}".strip()) for i, x in causes)
        )

    @property
    def call(self) -> Call | None:
        return Call("CompetingHazards", self.causes)

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.asarray(sum(cause._cumulative_hazard(t) for cause in self.causes))

    def _hazard(self, t: Array) -> Array:
        return np.asarray(sum(cause._hazard(t) for cause in self.causes))

    def _breakpoints(self) -> tuple[float, ...]:
        return tuple(t for cause in self.causes for t in cause._breakpoints())

    @property
    def _is_symbolic(self) -> bool:
        return any(cause.is_symbolic for cause in self.causes)

    @property
    def constant_rate(self) -> Answer:
        return total_rate(self.causes)

    def _hazard_of(self, t: Expression) -> Expression:
        return sum(cause._hazard_of(t) for cause in self.causes)

    def _cumulative_hazard_of(self, t: Expression) -> Expression:
        return sum(cause._cumulative_hazard_of(t) for cause in self.causes)

    @property
    def _definition(self) -> tuple[object, ...]:
        return self.causes

    def __repr__(self) -> str:
        return f"CompetingHazards({', '.join(map(repr, self.causes))})"


def bathtub(
    rate: float,
    early_until: float,
    wear_from: float,
    shapes: tuple[float, float, float] = (0.5, 1, 4),
) -> PiecewiseHazard:
    """Three Weibull phases whose hazards meet, as in Moras's table 6.11.

    ``rate`` is the hazard at the end of the early phase, and so all through a flat middle one.
    The early phase ends at ``early_until``, and wear-out begins at ``wear_from``. ``shapes`` has
    the Weibull shape of each phase.

    >>> rk.bathtub(1.4e-5, early_until=1000, wear_from=45_000).phases[45_000]
    Weibull(shape=4, scale=71431.9)
    """
    rate = checks.positive_float("rate", rate)
    first = checks.positive_float("early_until", early_until)
    second = checks.positive_float("wear_from", wear_from)
    if second <= first:
        raise ValueError(f"wear_from must be after early_until, got {second:g} and {first:g}.")
    if np.shape(shapes) != (3,):
        raise ValueError(f"shapes needs one value for each of the three phases, got {shapes!r}.")
    early, middle, late = checks.positive("A shape", shapes, many=True)

    def through(shape: float, t: float, hazard: float) -> Weibull:
        return Weibull(shape, t * (shape / (hazard * t)) ** (1 / shape))

    useful = through(middle, first, rate)
    worn = through(late, second, useful.hazard(second))
    return PiecewiseHazard({0: through(early, first, rate), first: useful, second: worn})
