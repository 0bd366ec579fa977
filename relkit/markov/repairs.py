"""How a chain reads a unit's ``repair``: a duration, counted from the start of the work."""

from collections.abc import Sequence

import numpy as np

from relkit._base.forms import Answer, is_symbolic
from relkit._base.language import joined, tr
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.bathtub import PiecewiseHazard
from relkit.markov.process import Process, Rate

CLOCKS = ("repair", "system")


def needs_memory(repair: Lifetime) -> bool:
    """Does its rate depend on how long the work has taken? A chain's states cannot tell that.

    Phases of constant rate do not: they are read as periods in the system's life.
    """
    if isinstance(repair, PiecewiseHazard):
        return any(map(needs_memory, repair.phases.values()))
    return repair.constant_rate is None


def rate_of_same_mean(name: str, repair: Lifetime) -> Answer:
    mean = repair.mttf()
    if (mean.is_infinite or mean.is_nonpositive) if is_symbolic(mean) else not 0 < mean < np.inf:
        raise ValueError(
            f"The repair of {name}, {repair!r}, has a mean time of {mean}, so no constant rate "
            "can stand for it. Give a repair time with a finite mean above 0, or use "
            "repair_clock='system' to read its hazard at the system's age."
        )
    return 1 / mean


def approximation_notice(rates: list[Rate], is_lumped: bool) -> str:
    """One notice for the whole chain, or "" if every repair is modelled exactly."""
    names = [rate.name for rate in rates if rate.duration is not None]
    if not names:
        return ""
    listed = joined(", ", names[:3])
    if len(names) > 3:
        listed = tr("{names} and {n} more", names=listed, n=len(names) - 3)
    sentences = [
        tr(
            "A Markov chain needs exponential repair times, so the constant rate with the same "
            "mean is used for: {names}.",
            names=listed,
        ),
        tr("With lump=False, simulate() and history() draw the true durations.")
        if is_lumped
        else tr("simulate() and history() draw the true durations."),
        tr("To read a repair's hazard at the system's age, give repair_clock='system'."),
    ]
    return " ".join(sentences)


def arrow_notice(process: Process, given: Sequence[object]) -> str:
    """An arrow back towards the start is a repair, and a life on it may be meant as its length."""
    for source, target, k in zip(process.source, process.target, process.kind, strict=True):
        life = given[k]
        if not (isinstance(life, Lifetime) and needs_memory(life)):
            continue
        if process.distances[target] < process.distances[source]:
            return tr(
                "The arrow {name} takes the hazard of {life} at the system's age, and not at the "
                "time since the repair began. For a repair time, give the rate 1/life.mttf(), or "
                "use rk.MarkovChain.from_system. If the age is meant, give life.hazard(t).",
                name=process.rates[k].name,
                life=repr(life),
            )
    return ""
