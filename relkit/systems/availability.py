"""The availability of a block diagram in which each unit has a repair crew of its own.

Such units are independent, so the block rules apply, with each unit's A in the place of its R.
The units of a standby group are not, and so the group is worked out as a Markov chain.
"""

from functools import cache
from typing import Any

import numpy as np

from relkit._base.forms import Answer, Array, Value, as_expression, is_symbolic
from relkit.lifetimes.base import Lifetime
from relkit.systems import repaired_groups
from relkit.systems.evaluation import Evaluation
from relkit.systems.renewal import unavailability_by_renewal
from relkit.systems.rules import Chances
from relkit.systems.structure import Structure, Unit


def system_availability(structure: Structure, evaluation: Evaluation, t: Value) -> Chances:
    """A and 1 − A at a symbol or a flat array of times, or in the long run if t is None."""
    symbolic = is_symbolic(t) or has_symbols(structure)

    @cache
    def of_unit(life: Lifetime, repair: Lifetime | None) -> tuple[Answer, Answer]:
        if repair is None and (chain := getattr(life, "chain", None)):  # it has its own repairs
            return _of_chain(chain, t)
        if repair is None:
            return _never_repaired(life, t)
        return _long_run(life, repair) if t is None else _repaired(life, repair, t)

    def of_input(index: int) -> Any:
        units = [structure.units[n.unit] for n in structure.below(index) if not n.gate]
        _require_lives(units)
        if (group := structure.nodes[index].gate) and any(unit.repair for unit in units):
            up, down = _through_a_chain(group, units, t)
        else:
            up, down = of_unit(evaluation.sources[index].life, units[0].repair)
        if symbolic:
            return as_expression(up)
        return Chances(*(np.atleast_1d(np.asarray(x, dtype=float)) for x in (up, down)))

    if symbolic:
        evaluation.require_short_formula()
        up = evaluation.combine_up(of_input, lambda gate, parts: gate._formula(parts))
        return Chances(up, 1 - up)
    up, down, _ = evaluation.combine_up(of_input, lambda gate, parts: gate.combine(parts))
    return Chances(np.minimum(up, 1.0), np.minimum(down, 1.0))


def has_symbols(structure: Structure) -> bool:
    models = [structure.nodes[-1].gate, *(x for unit in structure.units for x in unit[1:])]
    return any(getattr(model, "is_symbolic", False) for model in models)


def _require_lives(units: list[Unit]) -> None:
    for name, life, repair in units:
        if repair and not life.needs_time:
            raise ValueError(
                f"Unit {name!r} has a repair time but only a probability of working. Give it a "
                "lifetime, or leave out repair= if that probability is its availability."
            )


def _never_repaired(life: Lifetime, t: Value) -> tuple[Answer, Answer]:
    if t is not None or not life.needs_time:
        return life.reliability(t), life.unreliability(t)
    if life.is_symbolic:
        import sympy

        if (rate := life.constant_rate) is not None:
            return (1, 0) if rate == 0 else (0, 1)
        time = sympy.Dummy("t", positive=True)
        sizes = {symbol: sympy.Dummy(positive=True) for symbol in life.symbols}
        left = sympy.limit(life.reliability(time).xreplace(sizes), time, sympy.oo)
        left = left.xreplace({dummy: symbol for symbol, dummy in sizes.items()})
        return left, 1 - left
    if np.isfinite(life.mttf()):
        return 0, 1
    return life.reliability(1e300), life.unreliability(1e300)


def _long_run(life: Lifetime, repair: Lifetime) -> tuple[Answer, Answer]:
    """A = MTTF/(MTTF + MTTR), whatever the two distributions."""
    rate, repair_rate = (
        1 / x.mttf() if x.constant_rate is None else x.constant_rate for x in (life, repair)
    )
    if rate == 0 and repair_rate == 0:
        if life.constant_rate != 0 and repair.constant_rate != 0:
            raise ValueError(f"{life!r} and {repair!r} have no finite means, so no long run.")
        return _never_repaired(life, None)
    return repair_rate / (rate + repair_rate), rate / (rate + repair_rate)


def _repaired(life: Lifetime, repair: Lifetime, t: Value) -> tuple[Answer, Answer]:
    rate, repair_rate = life.constant_rate, repair.constant_rate
    if rate == 0 or repair_rate == 0:
        return _never_repaired(life, t)
    if rate is None or repair_rate is None:
        if is_symbolic(t):
            raise ValueError(
                "A(t) has a closed form only for constant failure and repair rates. Give numbers "
                "for t and the parameters, or ask for steady_availability()."
            )
        down: Array = unavailability_by_renewal(life, repair, np.asarray(t))
        return 1 - down, down
    total = rate + repair_rate
    if is_symbolic(t):
        import sympy

        up = repair_rate / total + rate / total * sympy.exp(-(total * t))
        return up, 1 - up
    return (repair_rate + rate * np.exp(-total * t)) / total, -rate / total * np.expm1(-total * t)


def _through_a_chain(group: Any, units: list[Unit], t: Value) -> tuple[Answer, Answer]:
    for name, life, _ in units:
        if life.constant_rate is None:
            raise ValueError(
                f"A standby group with repair needs constant failure rates, but {name!r} has "
                f"{life!r}. rk.MarkovChain.from_system(system).availability(t) reads each hazard "
                "at the system's age, as if a repair left the unit as old as it was."
            )
    return _of_chain(repaired_groups.model_of(group), t)


def _of_chain(chain: repaired_groups.Repairable, t: Value) -> tuple[Answer, Answer]:
    if t is None:
        return chain.steady_availability(), chain.steady_unavailability()
    up = chain.availability(t)
    return up, 1 - up if is_symbolic(up) else chain.unavailability(t)
