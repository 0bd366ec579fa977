"""The three plants of Moras's chapter 6."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from itertools import permutations

from relkit._base import checks
from relkit._base.display import Table
from relkit._base.language import later, numerals
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.bathtub import PiecewiseHazard
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.weibull import Weibull
from relkit.markov.chain import MarkovChain
from relkit.systems.component import Component
from relkit.systems.simple import k_of_n, parallel, series
from relkit.systems.standby import standby
from relkit.systems.system import System

HORIZON = 400_000
"""Where the dissertation stopped adding up R(t) for its MTTF."""

Loads = dict[tuple[str, str], float]


@dataclass(frozen=True)
class CaseStudy:
    """A plant's block diagram, who takes whose load, and the mission time in hours.

    >>> rk.case_study("oxygen").time
    1000
    """

    name: str
    system: System
    load_sharing: Loads
    time: float

    def chain(self, crews: int | None = None, load_sharing: bool = True) -> MarkovChain:
        """Its Markov model, with repair in the order of the units' numbers.

        >>> round(rk.case_study("oxygen").chain(crews=0, load_sharing=False).reliability(1000), 5)
        0.9548
        """
        loads = self.load_sharing if load_sharing else {}
        priority = sorted(self.system.unit_names)
        return MarkovChain.from_system(self.system, crews, priority, loads, life_clock="system")

    def comparison(self, *measures: str) -> Table:
        """The dissertation's figures beside relkit's, for "R", "A" and "area" (under R).

        >>> len(rk.case_study("pumps-in-parallel").comparison("A"))
        2
        """
        # Tables 6.4 and 6.14 to 6.16, as rows of measure, load sharing, crews and figure.
        printed = json.loads(files(__package__).joinpath("printed_results.json").read_bytes())
        if self.name not in printed:
            raise ValueError("This layout is relkit's own, so there is no printed figure for it.")
        rows = []
        for measure, sharing, crews, figure in printed[self.name]:
            if measure in measures or not measures:
                chain = self.chain(crews, sharing)
                ask = {"R": chain.reliability, "A": chain.availability}.get(measure)
                value = (
                    ask(self.time, tolerance=1e-8)
                    if ask
                    else round(chain.restricted_mttf(HORIZON, tolerance=1e-8))
                )
                name = later("area") if measure == "area" else measure
                shares = later("yes") if sharing else later("no")
                rows.append((name, shares, crews, numerals(str(figure)), short(value, 7)))
        model = [later("measure"), later("load sharing"), later("crews")]
        return Table([*model, later("printed"), later("computed")], rows)


def _mutual(added: float, *groups: str) -> Loads:
    return {(a, b): added for group in groups for a, b in permutations(group, 2)}


def _units(rates: list[float], repairs: list[float]) -> list[Component]:
    pairs = enumerate(zip(rates, repairs, strict=True), start=1)
    return [Component(i, Exponential(rate), Exponential(repair)) for i, (rate, repair) in pairs]


def _oxygen(rates: list[float]) -> tuple[System, Loads, float]:
    u1, u2, u3, u4, u5, u6, u7 = _units(rates, [0.01] * 7)
    lines = series(parallel(u1, u2), parallel(u4, u5)), series(parallel(u1, u3), parallel(u6, u7))
    return parallel(lines), {("1", "2"): 0.5, ("1", "3"): 0.5} | _mutual(1, "45", "67"), 1000


def _standby_plant() -> tuple[System, Loads, float]:
    """The pair's equal rates are inferred from Moras's results. The other seven units are ours."""
    u = _units([12e-5] * 2 + [2e-5] * 2 + [1e-5] * 5, [0.01] * 2 + [0.05] * 7)
    pair = standby(u[:2], dormant_rate=2e-5, switch_failure=0.25)
    return (
        series(pair, parallel(u[2:4]), parallel(u[4:6]), k_of_n(2, u[6:])),
        _mutual(0.5, "34", "789"),
        100,
    )


def _phases(*lives: Lifetime) -> Lifetime:
    return PiecewiseHazard(dict(zip((0, 1000, 45_000), lives, strict=True)))


def _aging(name: int, scales: list[float], repair_times: list[float]) -> Component:
    life = _phases(*map(Weibull, (0.5, 1, 4), scales))
    return Component(name, life, _phases(*(Exponential(1 / time) for time in repair_times)))


def _pumping(in_parallel: bool, aging: bool) -> tuple[System, Loads, float]:
    units = _units([3e-7, 3e-7, 1.4e-5, 1.4e-5], [0.5, 0.5, 0.05, 0.05])
    if aging:  # tables 6.11 and 6.12
        units = [
            _aging(i, [2777777777.76, 3333333.33, 186699.893], [1.3333333, 2, 4]) for i in (1, 2)
        ]
        units += [
            _aging(i, [1275510.20408, 71428.5714, 71431.9283], [13.3333333, 20, 40]) for i in (3, 4)
        ]
    pumps = [parallel(units[2:])] if in_parallel else units[2:]
    loads = _mutual(1, "12") | (_mutual(2, "34") if in_parallel else {})
    return series(parallel(units[:2]), *pumps), loads, 87_600


CASES: dict[str, Callable[[], tuple[System, Loads, float]]] = {
    "oxygen": lambda: _oxygen([35.6675e-5] * 7),
    "oxygen-improved": lambda: _oxygen(
        [25.9419e-5, 8.8941e-5, 8.8941e-5, 22.4269e-5, 20.3794e-5, 20.3794e-5, 22.4269e-5]
    ),
    "standby-plant": _standby_plant,
    "pumps-in-parallel": lambda: _pumping(in_parallel=True, aging=False),
    "pumps-in-series": lambda: _pumping(in_parallel=False, aging=False),
    "pumps-in-parallel-bathtub": lambda: _pumping(in_parallel=True, aging=True),
    "pumps-in-series-bathtub": lambda: _pumping(in_parallel=False, aging=True),
}


def case_study(name: str) -> CaseStudy:
    """One of Moras's plants: "oxygen", "oxygen-improved", "standby-plant", "pumps-in-parallel"
    or "pumps-in-series". Add "-bathtub" to either of the last two for rates that vary.

    >>> rk.case_study("pumps-in-series").system
    series(parallel(1, 2), 3, 4)
    """
    if name not in CASES:
        raise checks.unknown("case study", name, CASES)
    return CaseStudy(name, *CASES[name]())
