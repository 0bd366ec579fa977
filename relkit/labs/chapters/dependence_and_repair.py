"""The labs of chapter 11."""

from relkit._base.language import later
from relkit.labs.base import Settings
from relkit.labs.chapters.markov_diagrams import ChainLab
from relkit.labs.controls import Control, choice, counter, slider
from relkit.lifetimes.exponential import Exponential
from relkit.markov.chain import MarkovChain
from relkit.systems.component import Component
from relkit.systems.simple import parallel
from relkit.systems.standby import standby

_PRIORITIES = [
    (later("a, then b"), "ab"),
    (later("b, then a"), "ba"),
    (later("only a"), "a"),
    (later("only b"), "b"),
]


class LoadAndCrews(ChainLab):
    """A parallel pair that shares a load and its repair crews. Unit b is slow to repair.

    >>> round(rk.labs.LoadAndCrews(load=0, crews=0).results["MTTF (h)"], 6)
    150.0
    """

    description = later(
        "A parallel pair that shares a load and its repair crews. Unit b is slow to repair"
    )

    def make_controls(self) -> dict[str, Control]:
        return {
            "load": slider(later("Added load (× λ)"), 0, 4, 0.5, 0.25),
            "crews": counter(later("Repair crews"), 0, 2, 1),
            "priority": choice(later("Priority"), _PRIORITIES),
        }

    def chain(self, now: Settings) -> MarkovChain:
        a, b = (
            Component(n, Exponential(0.01), Exponential(mu)) for n, mu in (("a", 0.1), ("b", 0.02))
        )
        loads = {("a", "b"): now.load, ("b", "a"): now.load}
        return MarkovChain.from_system(parallel(a, b), now.crews, list(now.priority), loads)


class StandbyModels(ChainLab):
    """A standby pair with a spare that can fail, a switch that can fail, and repair.

    >>> round(rk.labs.StandbyModels(switch_failure=0, repair=0).results["MTTF (h)"], 6)
    200.0
    """

    description = later(
        "A standby pair with a spare that can fail, a switch that can fail, and repair"
    )

    def make_controls(self) -> dict[str, Control]:
        return {
            "switch_failure": slider(later("Switch failure q"), 0, 1, 0.1, 0.05),
            "dormant_rate": slider(later("Dormant rate (per h)"), 0, 0.01, 0, 0.001),
            "repair": slider(later("Repair rate μ (per h)"), 0, 0.5, 0.1, 0.01),
        }

    def chain(self, now: Settings) -> MarkovChain:
        units = [Component(name, Exponential(0.01), Exponential(now.repair)) for name in "ab"]
        pair = standby(units, dormant_rate=now.dormant_rate, switch_failure=now.switch_failure)
        return MarkovChain.from_system(pair, crews=1)
