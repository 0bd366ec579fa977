"""Which rates matter most."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from relkit._base import checks
from relkit._base.display import Table
from relkit.markov.process import Process

MAX_RATES = 200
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
        super().__init__(["rate", f"% change in {measure} for +1 %"], self.effects.items())


def elasticities(process: Process, measure: Callable[[Process], float]) -> dict[str, float]:
    """d ln(measure) / d ln(rate), by a central difference."""
    checks.count("The number of rates in a sensitivity study", len(process.rates), most=MAX_RATES)
    if not 0 < (value := measure(process)) < np.inf:
        raise ValueError(f"A relative change has no meaning here, as the quantity is {value:g}.")

    def effect(kind: int) -> float:
        scales = (np.where(process.kind == kind, np.exp(by), 1) for by in (_NUDGE, -_NUDGE))
        above, below = (measure(replace(process, factor=process.factor * s)) for s in scales)
        return float(np.log(above / below) / (2 * _NUDGE))

    return {rate.name: effect(kind) for kind, rate in enumerate(process.rates)}
