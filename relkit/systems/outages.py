"""How often a block diagram goes down in the long run, for how long, and through which unit.

The system goes down when a unit fails while it has the deciding vote. The probability of that
vote is the unit's Birnbaum importance, with availabilities in the place of reliabilities.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from relkit._base.forms import Answer, Expression, as_expression
from relkit.lifetimes.base import NEAR_UNDERFLOW
from relkit.systems.availability import Cycle, Plant, as_rows, chances_of, mean_rate
from relkit.systems.repaired_groups import Repairable

_MOST_TO_FACTOR = 300


@np.errstate(all="ignore")
def downtimes(plant: Plant) -> list[Answer]:
    """The long-run unavailability that each input would remove if it were perfect."""
    chances = _long_run(plant)
    shares = [vote * down for vote, (_, down) in zip(_votes(plant, chances), chances, strict=True)]
    return [_answer(plant, share) for share in shares]


@np.errstate(all="ignore")
def failure_frequency(plant: Plant) -> Answer:
    _require_times(plant)
    frequencies = map(cache(_frequency), plant.models.values())
    votes = _votes(plant, _long_run(plant))
    return _answer(plant, sum(vote * x for vote, x in zip(votes, frequencies, strict=True)))


@np.errstate(all="ignore")
def mean_down_time(plant: Plant) -> Answer:
    """The share of time spent down, over the number of outages that share it."""
    _require_times(plant)
    lost = list(map(cache(_may_stay_down), plant.models.values()))
    if _is_down_without(plant, lost):
        return np.inf
    if not _is_down_without(plant, [down != 0 for _, down in _long_run(plant)]):
        raise ValueError(
            "In the long run this system is never down, so it has no mean down time. "
            "For the share of time spent up before a horizon, use .mean_availability(until)."
        )
    down, frequency = plant.chances(None).F, failure_frequency(plant)
    if plant.is_symbolic:
        return _answer(plant, down / frequency)
    if min(down[0], frequency) < NEAR_UNDERFLOW:
        raise ValueError(
            f"This system is down for less than {NEAR_UNDERFLOW:g} of the time, which is too rare "
            "to work out how long for. Give it less redundancy, or higher failure rates."
        )
    return float(down[0] / frequency)


def _long_run(plant: Plant) -> list[tuple[Answer, Answer]]:
    return list(map(cache(lambda model: chances_of(model, None)), plant.models.values()))


def _votes(plant: Plant, chances: Sequence[tuple[Answer, Answer]]) -> list[Answer]:
    if plant.is_symbolic:
        return plant.evaluation.importance_formulas([as_expression(up) for up, _ in chances])
    return list(plant.evaluation.importances([as_rows(*each) for each in chances])[:, 0])


def _frequency(model: Cycle | Repairable) -> Answer:
    """One failure in each cycle, which is 1/(MTTF + MTTR) whatever the two distributions."""
    if not isinstance(model, Cycle):
        return model.failure_frequency()
    return 0 if model.repair is None else mean_rate(model.life) * chances_of(model, None)[0]


def _may_stay_down(model: Cycle | Repairable) -> bool:
    if chances_of(model, None)[1] == 0:
        return False
    if isinstance(model, Cycle):
        return model.repair is None or mean_rate(model.repair) == 0
    return bool(model.mean_down_time() == np.inf)


def _is_down_without(plant: Plant, are_down: Sequence[bool]) -> bool:
    inputs = [as_rows(not is_down, bool(is_down)) for is_down in are_down]
    return bool(plant.evaluation.run(inputs, lambda gate, parts: gate.combine(parts)).F[0] > 0.5)


def _require_times(plant: Plant) -> None:
    for name, life in plant.evaluation.sources.values():
        if not life.needs_time and life.unreliability() != 0 and life.reliability() != 0:
            raise ValueError(
                f"Unit {name!r} has only a probability of working, which does not say how often "
                "it fails or for how long. Give it a life and a repair time, as in "
                "rk.Component('pump', rk.Exponential(0.01), repair=rk.Exponential(0.5))."
            )


def _answer(plant: Plant, value: Answer) -> Answer:
    return _factored(as_expression(value)) if plant.is_symbolic else float(value)


def _factored(formula: Expression) -> Expression:
    import sympy

    is_plain = not formula.has(sympy.Float, sympy.Integral)
    return formula.factor() if is_plain and formula.count_ops() <= _MOST_TO_FACTOR else formula
