"""The plant on the workbench: a system, and the changes that a student has made to it."""

import re
from dataclasses import dataclass, field

from relkit._base import checks
from relkit._base.language import language, later, tr
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.bathtub import bathtub
from relkit.lifetimes.exponential import Exponential
from relkit.markov.case_studies import Loads, case_study
from relkit.parsing.numbers import normalise, read_number
from relkit.systems.component import Component
from relkit.systems.networks import network
from relkit.systems.rebuild import rebuild
from relkit.systems.simple import k_of_n, parallel, series
from relkit.systems.standby import Standby, standby
from relkit.systems.system import System

MAX_UNITS = 12
CASE_STUDIES = [
    later("oxygen"),
    later("standby-plant"),
    later("pumps-in-parallel"),
    later("pumps-in-series"),
]


@dataclass
class Plant:
    system: System
    time: float
    load_sharing: Loads = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.system, System):
            raise TypeError(
                f"The workbench takes a system, such as rk.parallel(a, b), got {self.system!r}."
            )
        self.system.require_numbers("The workbench")
        units = self.system.structure.units
        checks.count("The number of units on the workbench", len(units), most=MAX_UNITS)
        if fixed := [unit.name for unit in units if not unit.life.needs_time]:
            raise ValueError(f"Unit {fixed[0]!r} has only a probability. Give it a lifetime.")
        self.lives = {unit.name: unit.life for unit in units}
        self.repairs = {unit.name: unit.repair or Exponential(0) for unit in units}
        gates = (node.gate for node in self.system.structure.nodes)
        self.standby = next((gate for gate in gates if isinstance(gate, Standby)), None)

    def built(self, bathtub_until: float | None, **standby_options: float) -> System:
        """With ``bathtub_until``, each constant rate becomes a bathtub's floor in that span."""

        def aged(life: Lifetime) -> Lifetime:
            if not bathtub_until or not life.constant_rate:
                return life
            return bathtub(life.constant_rate, bathtub_until / 50, bathtub_until / 2)

        units = {n: Component(n, aged(life), self.repairs[n]) for n, life in self.lives.items()}
        return rebuild(self.system, units, **standby_options)


def typical_rate(life: Lifetime) -> float:
    return float(1 / life.mttf())


def starting_plants() -> dict[str, Plant]:
    a, b, c, d, e = (Component(name, Exponential(0.001), Exponential(0.02)) for name in "abcde")
    simple = {
        later("two in parallel"): parallel(a, b),
        later("three in series"): series(a, b, c),
        later("2 out of 3"): k_of_n(2, a, b, c),
        later("standby pair"): standby(a, b),
        later("bridge"): network([(1, 2, a), (1, 3, b), (2, 3, e), (2, 4, c), (3, 4, d)], 1, 4),
    }
    studies = {name: case_study(name) for name in CASE_STUDIES}
    plants = {name: Plant(x.system, x.time, x.load_sharing) for name, x in studies.items()}
    return plants | {name: Plant(system, 1000) for name, system in simple.items()}


def write_loads(loads: Loads) -> str:
    return "; ".join(f"{failed}>{loaded}: {100 * x:g}" for (failed, loaded), x in loads.items())


def read_loads(text: str) -> Loads:
    """From "a>b: 50; b>a: 50", where each number is the % added to the second unit's rate."""
    loads = {}
    for entry in filter(None, map(str.strip, normalise(text[:2000]).split(";"))):
        found = re.fullmatch(r"(.+?) ?(?:-?>|→) ?(.+?) ?: ?([\d.,]+) ?%?", entry)
        if not found:
            raise ValueError(
                tr(
                    "“{entry}” is not a shared load. Write it like a>b: 50; b>a: 50.",
                    entry=entry[:40],
                )
            )
        decimal = "." if language() == "en" else ","
        loads[found[1], found[2]] = read_number(found[3], decimal=decimal).value / 100
    return loads


def check_names(names: list[str], system: System) -> None:
    """These were typed on the page, so the complaint is in the page's language."""
    if unknown := [name for name in names if name not in system.unit_names]:
        raise ValueError(
            tr(
                "There is no unit named {name}. Choose from: {names}.",
                name=repr(unknown[0][:40]),
                names=", ".join(system.unit_names),
            )
        )


def read_priority(text: str, names: list[str]) -> list[str]:
    pieces = [piece.strip() for piece in re.split("[,;]", text[:2000]) if piece.strip()]
    return [name for piece in pieces for name in ([piece] if piece in names else piece.split())]
