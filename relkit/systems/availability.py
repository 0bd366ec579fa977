"""The availability of a block diagram in which each unit has a repair crew of its own.

Such units are independent, so the block rules apply, with each unit's A in the place of its R.
The units of a standby group are not, and so the group is worked out as a Markov chain.
"""

from functools import cache
from typing import Any, NamedTuple, cast

import numpy as np

from relkit._base import checks
from relkit._base.forms import Answer, Array, Value, as_expression, is_symbolic
from relkit._base.language import tr
from relkit.lifetimes.base import Lifetime
from relkit.systems import repaired_groups
from relkit.systems.evaluation import Evaluation
from relkit.systems.inner_repairs import chains_in, recovers
from relkit.systems.renewal import unavailability_by_renewal
from relkit.systems.repaired_groups import Repairable
from relkit.systems.rules import Chances
from relkit.systems.structure import Structure, Unit


class Cycle(NamedTuple):
    """A life and then a repair, over and over. With no repair, the first failure is the end."""

    life: Lifetime
    repair: Lifetime | None


class Plant:
    """A system with its repairs: a model for each independent input of its evaluation."""

    def __init__(self, structure: Structure, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.models = {index: _model(structure, evaluation, index) for index in evaluation.sources}
        top = structure.nodes[-1].gate
        lives = {x for unit in structure.units for x in unit[1:] if isinstance(x, Lifetime)}
        chains = [chain for life in lives for chain in chains_in(life)]
        self.is_symbolic = any(
            getattr(model, "is_symbolic", False)
            for model in (top, *lives, *(chain.process for chain in chains))
        )
        is_timed = any(life.needs_time for life in lives)
        if is_timed and not chains and not any(unit.repair for unit in structure.units):
            checks.warn(
                tr(
                    "No unit has a repair time, so the availability is just the reliability. Give "
                    "one, as in rk.Component('pump', life, repair=rk.Exponential(0.5))."
                )
            )

    def chances(self, t: Value, *, on_average: bool = False) -> Chances:
        """A and 1 − A at a symbol or a flat array of times, or in the long run if t is None.

        ``on_average`` is for an integral, in which only the mean error over the times matters.
        """
        of_model = cache(lambda model: chances_of(model, t, on_average=on_average))
        evaluation = self.evaluation
        if is_symbolic(t) or self.is_symbolic:
            evaluation.require_short_formula()
            up = evaluation.combine_up(
                lambda index: as_expression(of_model(self.models[index])[0]),
                lambda gate, parts: gate._formula(parts),
            )
            return Chances(up, 1 - up)
        up, down, _ = evaluation.combine_up(
            lambda index: as_rows(*of_model(self.models[index])),
            lambda gate, parts: gate.combine(parts),
        )
        return Chances(np.minimum(up, 1.0), np.minimum(down, 1.0))


def as_rows(up: Answer, down: Answer) -> Chances:
    return Chances(*(np.atleast_1d(np.asarray(x, dtype=float)) for x in (up, down)))


def chances_of(
    model: Cycle | Repairable, t: Value, *, on_average: bool = False
) -> tuple[Answer, Answer]:
    """A and 1 − A of one input."""
    if not isinstance(model, Cycle):
        return _of_chain(model, t)
    life, repair = model
    if repair is None:
        return _never_repaired(life, t)
    return _long_run(life, repair) if t is None else _repaired(life, repair, t, on_average)


def mean_rate(duration: Lifetime) -> Answer:
    return 1 / duration.mttf() if duration.constant_rate is None else duration.constant_rate


def _model(structure: Structure, evaluation: Evaluation, index: int) -> Cycle | Repairable:
    units = [structure.units[node.unit] for node in structure.below(index) if not node.gate]
    _require_lives(units)
    for name, life, repair in units:
        if repair and recovers(life):
            checks.warn(
                tr(
                    "Unit {name!r} has a repair time of its own, which is used in place of the "
                    "repairs inside it that follow a failure. To use those, leave out its repair=.",
                    name=name,
                )
            )
    name, life = evaluation.sources[index]
    if group := structure.nodes[index].gate:
        _refuse_repairs_inside_members(units)
        is_repaired = any(unit.repair for unit in units)
        return _chain_for(group, units) if is_repaired else Cycle(life, None)
    if units[0].repair is None and (hasattr(life, "chain") or recovers(life)):
        return _with_its_own_repairs(name, life)
    return Cycle(life, units[0].repair)


def _with_its_own_repairs(name: str, life: Lifetime) -> Repairable:
    """A chain, or a block that holds one."""
    model = getattr(life, "chain", life)
    if not hasattr(model, "availability"):
        raise ValueError(
            f"Unit {name!r} is {life!r}, which keeps only the time to the first failure, and loses "
            "the repairs inside it. Give the repair on the outside, as in "
            "rk.Component('pump', rk.burn_in(life, 50), repair=rk.Exponential(0.5))."
        )
    return cast("Repairable", model)


def _refuse_repairs_inside_members(units: list[Unit]) -> None:
    for name, life, repair in units:
        if repair is None and recovers(life):
            raise ValueError(
                f"Unit {name!r} is in a standby group and has repairs inside it, as a chain does, "
                "but nothing says how those go on while it waits. Build the group from units such "
                "as rk.Component('a', rk.Exponential(0.01), repair=rk.Exponential(0.5)), or write "
                "the whole group as one rk.MarkovChain. If the spares run all the time, use "
                "rk.parallel or rk.k_of_n in place of rk.standby."
            )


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
    rate, repair_rate = mean_rate(life), mean_rate(repair)
    if rate == 0 and repair_rate == 0:
        if life.constant_rate != 0 and repair.constant_rate != 0:
            raise ValueError(f"{life!r} and {repair!r} have no finite means, so no long run.")
        return _never_repaired(life, None)
    return repair_rate / (rate + repair_rate), rate / (rate + repair_rate)


def _repaired(
    life: Lifetime, repair: Lifetime, t: Value, on_average: bool
) -> tuple[Answer, Answer]:
    rate, repair_rate = life.constant_rate, repair.constant_rate
    if rate == 0 or repair_rate == 0:
        return _never_repaired(life, t)
    if rate is None or repair_rate is None:
        if is_symbolic(t):
            raise ValueError(
                "A(t) has a closed form only for constant failure and repair rates. Give numbers "
                "for t and the parameters, or ask for steady_availability()."
            )
        down: Array = unavailability_by_renewal(life, repair, np.asarray(t), on_average)
        return 1 - down, down
    total = rate + repair_rate
    if is_symbolic(t):
        import sympy

        up = repair_rate / total + rate / total * sympy.exp(-(total * t))
        return up, 1 - up
    return (repair_rate + rate * np.exp(-total * t)) / total, -rate / total * np.expm1(-total * t)


def _chain_for(group: Any, units: list[Unit]) -> Repairable:
    for name, life, _ in units:
        if life.constant_rate is None:
            raise ValueError(
                f"A standby group with repair needs constant failure rates, but {name!r} has "
                f"{life!r}. To follow units that wear and that each repair renews, simulate them: "
                'rk.MarkovChain.from_system(system, life_clock="unit")'
                '.simulate(t, measure="availability").'
            )
    return repaired_groups.model_of(group)


def _of_chain(chain: Repairable, t: Value) -> tuple[Answer, Answer]:
    if t is None:
        return chain.steady_availability(), chain.steady_unavailability()
    up = chain.availability(t)
    return up, 1 - up if is_symbolic(up) else chain.unavailability(t)
