"""Importance measures: how much each independent input matters to a system.

Apart from Birnbaum's and the downtime, each is a ratio of two probabilities of failure. Both are
found without subtracting, so the ratio keeps its digits however small they are.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Answer, Expression, Value, as_expression, is_symbolic, plain
from relkit.lifetimes.base import NEAR_UNDERFLOW, Lifetime
from relkit.systems.availability import Plant
from relkit.systems.diagram import DOWN, UP, Builder
from relkit.systems.evaluation import Evaluation
from relkit.systems.outages import downtimes
from relkit.systems.rules import Chance, Chances
from relkit.systems.structure import Gate, Structure

KINDS = ["birnbaum", "criticality", "fussell-vesely", "achievement", "reduction", "downtime"]


def importance(
    system: Lifetime, structure: Structure, evaluation: Evaluation, t: Value, kind: str
) -> dict[str, Answer]:
    if kind not in KINDS:
        raise checks.unknown("kind of importance", kind, KINDS)
    if isinstance(t, str) and t in KINDS:
        raise TypeError(f'The time t comes first. Write .importance(kind="{t}").')
    if kind != "downtime":
        values = _at_a_time(system, evaluation, t, kind)
    elif t is None:
        values = downtimes(Plant(structure, evaluation))
    else:
        raise ValueError(
            "Downtime importance is about the long run, so it takes no time t. "
            'Write .importance(kind="downtime").'
        )
    names = (source.name for source in evaluation.sources.values())
    return dict(zip(names, values, strict=True))


def _at_a_time(system: Lifetime, evaluation: Evaluation, t: Value, kind: str) -> list[Answer]:
    lives = [source.life for source in evaluation.sources.values()]
    if kind != "birnbaum":
        _require_a_risk(system.unreliability(t), kind)

    def formulas(time: Expression) -> Expression:
        import sympy

        evaluation.require_short_formula()
        reliabilities = [as_expression(life._reliability_of(time)) for life in lives]
        return sympy.Tuple(*_measure(evaluation, [Chances(R, 1 - R) for R in reliabilities], kind))

    if system.is_symbolic or is_symbolic(t):
        return list(system._answer(t, np.ravel, formulas))
    times = system._answer(t, np.ravel, formulas)
    with np.errstate(all="ignore"):
        inputs = [Chances(*life._chances(np.ravel(times))) for life in lives]
        return [plain(row.reshape(np.shape(times))) for row in _measure(evaluation, inputs, kind)]


def _require_a_risk(risk: Answer, kind: str) -> None:
    if risk == 0 if is_symbolic(risk) else np.any(risk < NEAR_UNDERFLOW):
        raise ValueError(
            f"The {kind!r} importance divides by the system's probability of failure, which here "
            f"is 0, or below {NEAR_UNDERFLOW:g}. Ask about a time by which the system may have "
            'failed, or for kind="birnbaum".'
        )


def _measure(evaluation: Evaluation, inputs: list[Chances], kind: str) -> Sequence[Chance]:
    """For each input, from chances that are all arrays or all formulas."""
    if kind == "birnbaum":
        return _birnbaum(evaluation, inputs)
    risk = _risk(evaluation, inputs)
    if kind == "criticality":
        votes = _birnbaum(evaluation, inputs)
        return [vote * (unit.F / risk) for vote, unit in zip(votes, inputs, strict=True)]
    if kind == "fussell-vesely":
        return [chance / risk for chance in _failed_cuts(evaluation, inputs)]
    if kind == "achievement":
        return [worse / risk for worse in _risks_if(evaluation, inputs, works=False)]
    return [
        as_expression(np.inf) if is_symbolic(risk) and better == 0 else risk / better
        for better in _risks_if(evaluation, inputs, works=True)
    ]


def _birnbaum(evaluation: Evaluation, inputs: list[Chances]) -> list[Chance]:
    if isinstance(inputs[0].R, np.ndarray):
        return list(evaluation.importances(inputs))
    return evaluation.importance_formulas([unit.R for unit in inputs])


def _risk(evaluation: Evaluation, inputs: list[Chances]) -> Chance:
    return evaluation.run(inputs, lambda gate, parts: gate.combine(parts)).F


def _risks_if(evaluation: Evaluation, inputs: list[Chances], *, works: bool) -> list[Chance]:
    if isinstance(inputs[0].R, np.ndarray):
        return list(evaluation.risks_if(inputs, works=works))
    return [_risk(evaluation, _pinned(inputs, i, works=works)) for i in range(len(inputs))]


def _pinned(parts: Sequence[Chances], i: int, *, works: bool) -> list[Chances]:
    zero = 0 * parts[i].R
    return [*parts[:i], Chances(zero + int(works), zero + int(not works)), *parts[i + 1 :]]


def _failed_cuts(evaluation: Evaluation, inputs: list[Chances]) -> list[Chance]:
    """For each input, the probability that a minimal cut that holds it has failed.

    Such a cut of a block is one of the part that holds the input, joined to cuts of other parts
    that complete a minimal cut of the block's own rule. The parts are independent, so the
    probabilities multiply from the input up to the top, and no cut has to be listed.
    """

    def combine(gate: Gate, parts: list[Any]) -> tuple[Chances, dict[int, Chance]]:
        chances = [each for each, _ in parts]
        cuts: dict[int, Chance] = {}
        for place, (_, inside) in enumerate(parts):
            rest = _rest_of_a_cut(gate, chances, place)
            cuts |= {i: chance * rest for i, chance in inside.items()}
        return gate.combine(chances), cuts

    _, cuts = evaluation.run([(unit, {i: unit.F}) for i, unit in enumerate(inputs)], combine)
    return [cuts[i] for i in range(len(inputs))]


def _rest_of_a_cut(gate: Gate, parts: list[Chances], place: int) -> Chance:
    """The probability that the other parts of some minimal cut with this part have all failed."""
    if needed := getattr(gate, "_needed", 0):  # in a vote, any failures that are enough will do
        is_series = needed == len(gate.parts)
        return 1 if is_series else gate.combine(_pinned(parts, place, works=False)).F
    # Otherwise, the failed parts must include a set that leaves this one the deciding vote.
    builder, order = Builder(), list(gate._asking_order())
    asked = [builder.unit(order.index(i)) for i in range(len(parts))]
    with_it, without = (
        gate._decide(builder, [*asked[:place], state, *asked[place + 1 :]]) for state in (UP, DOWN)
    )
    deciding = builder.finish(builder.choose(without, DOWN, with_it))
    made = [DOWN, UP]
    for unit, _, failed, working in deciding.layers:
        for bad, good in zip(failed.tolist(), working.tolist(), strict=True):
            either = builder.choose(made[good], UP, made[bad])  # a failed part may be left out
            made.append(builder.choose(builder.unit(unit), made[good], either))
    return builder.finish(made[deciding.root]).chances([parts[i] for i in order]).R
