"""Which clock a rate that varies follows, and what the user is told about that.

A chain's states do not remember how long ago a unit was renewed or a repair began. So such a rate
either follows the system's age, or is replaced by the constant rate with the same mean.
"""

from collections.abc import Sequence

import numpy as np

from relkit._base.forms import Answer, is_symbolic
from relkit._base.language import joined, tr
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.bathtub import PiecewiseHazard
from relkit.markov.process import Process, Rate

REPAIR_CLOCKS = ("repair", "system")
LIFE_CLOCKS = ("system", "unit")


def needs_memory(repair: Lifetime) -> bool:
    """Does its rate depend on how long the work has taken? A chain's states cannot tell that.

    Phases of constant rate do not: they are read as periods in the system's life.
    """
    if isinstance(repair, PiecewiseHazard):
        return any(map(needs_memory, repair.phases.values()))
    return repair.constant_rate is None


def rate_of_same_mean(what: str, name: str, law: Lifetime) -> Answer:
    """``what`` is "life" or "repair"."""
    mean = law.mttf()
    if (mean.is_infinite or mean.is_nonpositive) if is_symbolic(mean) else not 0 < mean < np.inf:
        raise ValueError(
            f"The {what} of {name}, {law!r}, has a mean time of {mean}, so no constant rate "
            f"can stand for it. Give a {what} time with a finite mean above 0, or use "
            f"{what}_clock='system' to read its hazard at the system's age."
        )
    return 1 / mean


def approximation_notice(rates: list[Rate], is_lumped: bool) -> str:
    """One notice for the whole chain, or "" if no constant rate stands in for a distribution."""
    lives = [rate.name for rate in rates if rate.life is not None]
    repairs = [rate.name for rate in rates if rate.duration is not None]
    sentences = []
    if lives:
        sentences += [
            tr(
                "A Markov chain cannot follow a unit's own age, so the constant rate with the same "
                "mean is used for: {names}.",
                names=_listed(lives),
            )
        ]
    if repairs:
        sentences += [
            tr(
                "A Markov chain needs exponential repair times, so the constant rate with the same "
                "mean is used for: {names}.",
                names=_listed(repairs),
            )
        ]
    if sentences:
        sentences += [
            tr("With lump=False, simulate() and history() draw the true durations.")
            if is_lumped
            else tr("simulate() and history() draw the true durations.")
        ]
    if repairs:
        sentences += [
            tr("To read a repair's hazard at the system's age, give repair_clock='system'.")
        ]
    return " ".join(sentences)


def ageing_notice(names: list[str]) -> str:
    """For units whose own age is not the system's, when the user has not said which is meant."""
    return tr(
        "This chain reads the hazard of {names} at the system's age: a repair leaves a unit as old "
        "as it was, and a spare ages while it waits. A block diagram assumes the opposite, and "
        "gives other results. Give life_clock='unit' if a repair renews a unit and a spare starts "
        "new, or life_clock='system' to keep this reading.",
        names=_listed(names),
    )


def _listed(names: list[str]) -> str:
    listed = joined(", ", names[:3])
    return tr("{names} and {n} more", names=listed, n=len(names) - 3) if names[3:] else listed


def arrow_notice(process: Process, given: Sequence[object]) -> str:
    """A life on an arrow may be meant as the length of a repair, or of a life after one."""
    arrows = [
        (source, target, process.rates[k].name, life)
        for source, target, k in zip(process.source, process.target, process.kind, strict=True)
        if isinstance(life := given[k], Lifetime) and needs_memory(life)
    ]
    for source, target, name, life in arrows:
        if process.distances[target] < process.distances[source]:
            return tr(
                "The arrow {name} takes the hazard of {life} at the system's age, and not at the "
                "time since the repair began. For a repair time, give the rate 1/life.mttf(), or "
                "use rk.MarkovChain.from_system. If the age is meant, give life.hazard(t).",
                name=name,
                life=repr(life),
            )
    for source, target, name, life in arrows:
        if (label := process.classes()[0])[source] == label[target]:  # it leads to a way back
            return tr(
                "The arrow {name} takes the hazard of {life} at the system's age, so a repair "
                "leaves the unit as old as it was. If a repair renews it, use "
                "rk.Component(name, life, repair) for its availability. If the system's age is "
                "meant, give life.hazard(t).",
                name=name,
                life=repr(life),
            )
    return ""
