"""Which rates matter most."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from relkit._base import checks
from relkit._base.display import Table
from relkit._base.language import later
from relkit.markov.measure_labels import measure_name
from relkit.markov.process import Process

MAX_RATES = 200
TINY = 1e-300
"""Below this, or above its inverse, a float is too near the end of its range to be nudged."""
_NUDGE = 2e-3


class Sensitivity(Table):
    """The % change in a measure for a 1 % rise in each rate, largest first.

    >>> chain = rk.MarkovChain({("up", "down"): 0.01, ("down", "up"): 0.1}, up=["up"])
    >>> round(chain.sensitivity("mttf").effects["up → down"], 6)
    -1.0
    """

    def __init__(self, measure: str, effects: dict[str, float]) -> None:
        self.measure = measure
        self.effects = dict(sorted(effects.items(), key=lambda item: -float(f"{abs(item[1]):.5g}")))
        change = later("% change in {measure} for +1 %", measure=measure_name(measure))
        super().__init__([later("rate"), change], self.effects.items())


def elasticities(process: Process, measure: Callable[[Process], float]) -> dict[str, float]:
    """d ln(measure) / d ln(rate), by a central difference."""
    kinds: dict[str, list[int]] = {}  # a load that varies gives one rate several kinds
    for kind, rate in enumerate(process.rates):
        kinds.setdefault(rate.name, []).append(kind)
    checks.count("The number of rates in a sensitivity study", len(kinds), most=MAX_RATES)
    if not TINY < (value := measure(process)) < 1 / TINY:
        raise ValueError(
            f"A relative change has no meaning here, as the quantity is {value:g}, or is beyond "
            "the range of floating point. Study another measure, or another time."
        )

    def effect(nudged: list[int]) -> float:
        moves = np.isin(process.kind, nudged)
        scales = (np.where(moves, np.exp(by), 1) for by in (_NUDGE, -_NUDGE))
        above, below = (measure(replace(process, factor=process.factor * s)) for s in scales)
        return float(np.log(above / below) / (2 * _NUDGE))

    return {name: effect(nudged) for name, nudged in kinds.items()}
