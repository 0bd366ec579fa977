"""A process from a block diagram. ``pools.py`` says how a state is held."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit._base import checks
from relkit._base.forms import Answer, Indices, Value, is_symbolic
from relkit._base.language import later
from relkit.lifetimes.base import Call, Lifetime
from relkit.markov.clocks import LIFE_CLOCKS, REPAIR_CLOCKS, needs_memory, rate_of_same_mean
from relkit.markov.pools import Loads, Pools, equal_units
from relkit.markov.process import (
    Mask,
    Process,
    Rate,
    TooManyStates,
    checked_rate,
    require_few_states,
)
from relkit.markov.spares import Member, Spares
from relkit.systems.structure import Structure

MAX_COUNTED_UNITS = 2000

LoadSharing = Mapping[tuple[Any, Any], Value]


class Moves(NamedTuple):
    source: Indices
    target: Indices
    kind: Indices
    factor: NDArray[Any]


class Dynamics:
    """What can happen next, worked out for many states at once."""

    def __init__(self, recipe: "Recipe") -> None:
        system, crews, priority, load_sharing, repair_clock, lump, life_clock = recipe
        structure = Structure(system)
        if repair_clock not in REPAIR_CLOCKS:
            raise checks.unknown("repair_clock", repair_clock, REPAIR_CLOCKS)
        if life_clock not in (None, *LIFE_CLOCKS):
            raise checks.unknown("life_clock", life_clock, LIFE_CLOCKS)
        self.structure, self.rates = structure, list[Rate]()
        units = structure.units
        for name, life, _ in units:
            if not life.needs_time:
                raise ValueError(
                    f"Unit {name!r} has only a probability, but a Markov model needs a rate. "
                    "Give it a lifetime, such as rk.Exponential(0.001)."
                )
        queue, loads = _repair_queue(structure, priority), _loads(structure, load_sharing or {})
        self._crews = len(units) if crews is None else checks.count("crews", crews)
        members = [[unit] for unit in range(len(units))]
        if lump:
            checks.count("The number of units in a chain", len(units), most=MAX_COUNTED_UNITS)
            members = equal_units(structure, queue, self._crews, loads)
        self.pools = pools = Pools(members, list(structure.places))
        self._spares = Spares(structure, pools)
        self._loads = _between_pools(loads, pools)
        firsts = [units[first] for first, *_ in members]
        self._failure = [
            self._add_failure(name, unit.life, life_clock)
            for name, unit in zip(pools.names, firsts, strict=True)
        ]
        self._repair = {
            pool: self._add_repair(pools.names[pool], firsts[pool].repair, repair_clock)
            for pool in dict.fromkeys(pools.of_unit[queue].tolist())
            if self._crews
        }
        for pool, kind in enumerate(self._failure):
            if kind is not None:
                self.rates[kind] = self.rates[kind]._replace(renewed_by=self._repair.get(pool))
        self._dormant = self._add_dormant()
        options = [g.switch_failure for g in self._spares.groups]
        self._kind_of_factor = (
            object if is_symbolic(*options, *(x for _, _, x in self._loads)) else float
        )

    def _add(self, what: str, symbol: str, name: str, value: Value) -> int | None:
        """A new rate's number, or None if the rate is 0."""
        rate = checked_rate(f"The {what} rate of {name}", value)
        if rate in (0, 0.0):
            return None
        subscript = "".join(c for c in name.split("…")[0] if c.isalnum())[:8]
        self.rates.append(
            Rate(
                later(_RATE_NAMES[what], name=name),
                rate,
                rf"{symbol}{{\mathrm{{{subscript}}}}}" if subscript else symbol[:-1],
            )
        )
        return len(self.rates) - 1

    def _add_failure(self, name: str, life: Lifetime, clock: str | None) -> int | None:
        if clock != "unit" or life.constant_rate is not None:
            return self._add("failure", r"\lambda_", name, life)
        kind = self._add("failure", r"\lambda_", name, rate_of_same_mean("life", name, life))
        self.rates[-1] = self.rates[-1]._replace(life=life)
        return kind

    def younger_than_the_system(self) -> list[str]:
        """The units whose rate varies, and which are repaired or may wait as spares."""
        if not any(isinstance(rate.value, Lifetime) for rate in self.rates):
            return []
        running, _ = self._spares.duties(np.zeros(1, dtype=np.intp))
        return [
            name
            for name, units, kind in zip(
                self.pools.names, self.pools.members, self._failure, strict=True
            )
            if kind is not None
            and isinstance((rate := self.rates[kind]).value, Lifetime)
            and (rate.renewed_by is not None or not all(running[unit][0] for unit in units))
        ]

    def _add_repair(self, name: str, repair: Any, clock: str) -> int | None:
        if clock == "system" or not needs_memory(repair):
            return self._add("repair", r"\mu_", name, repair)
        kind = self._add("repair", r"\mu_", name, rate_of_same_mean("repair", name, repair))
        self.rates[-1] = self.rates[-1]._replace(duration=repair)
        return kind

    def _add_dormant(self) -> dict[Member, int | None]:
        """The spares of one pool share a rate."""
        found: dict[Member, int | None] = {}
        for group in self._spares.groups:
            kinds: dict[str, int | None] = {}
            for member in group.members[group.needed :]:
                pool = self.pools.of_unit[min(member.units)]
                name = self.pools.names[pool] if len(member.units) == 1 else member.name
                if name not in kinds:
                    kinds[name] = self._add(
                        "dormant failure", r"\lambda^*_", name, group.dormant_rate
                    )
                found[member] = kinds[name]
        return found

    def fewest_states(self) -> int:
        """A lower bound, known before any state is built."""
        groups = Counter(u for g in self._spares.groups for m in g.members for u in m.units)
        # A spare that can fail as it waits is as free to fail as a unit outside all groups.
        warm = {
            min(m.units) for m, k in self._dormant.items() if k is not None and len(m.units) == 1
        }
        return prod(
            1 + sum(groups[unit] == (unit in warm) for unit in units)
            for units, kind in zip(self.pools.members, self._failure, strict=True)
            if kind is not None
        )

    def moves(self, states: Indices) -> Moves:
        found = [
            (
                source,
                target,
                np.full(len(source), kind),
                np.broadcast_to(np.asarray(factor, self._kind_of_factor), len(source)),
            )
            for source, target, kind, factor in (*self._failures(states), *self._repairs(states))
        ]
        empty = (states[:0], states[:0], states[:0], np.zeros(0, self._kind_of_factor))
        moves = Moves(*map(np.concatenate, zip(empty, *found, strict=True)))
        return Moves(*(column[moves.factor != 0] for column in moves))

    def _failures(self, states: Indices) -> Iterator[tuple[Indices, Indices, int, Answer]]:
        running, waiting = self._spares.duties(states) if self._spares.groups else (None, {})
        for pool, kind in enumerate(self._failure):
            if kind is None:
                continue
            units, down = self.pools.members[pool], self.pools.count(states, pool)
            at_risk = len(units) - down
            if running is not None:
                are_up = ~self.pools.are_down(states, np.array(units))
                at_risk = (np.array([running[unit] for unit in units]) & are_up).sum(axis=0)
            source, at_risk = states[at_risk > 0], at_risk[at_risk > 0]
            load = np.ones(len(source), dtype=int)
            for failed, loaded, added in self._loads:
                if loaded == pool:
                    failures = self.pools.count(source, failed)
                    load = load + failures.astype(self._kind_of_factor) * added
            for rows, target, chance in self._spares.outcomes(source, units[0]):
                yield source[rows], target, kind, (at_risk * load)[rows] * chance
        yield from self._dormant_failures(states, waiting)

    def _dormant_failures(
        self, states: Indices, waiting: dict[Member, Mask]
    ) -> Iterator[tuple[Indices, Indices, int, Answer]]:
        sharing: dict[int, list[Member]] = {}
        for member, kind in self._dormant.items():
            if kind is not None:
                sharing.setdefault(kind, []).append(member)
        for kind, members in sharing.items():
            count = np.sum([waiting[member] for member in members], axis=0)
            source = states[count > 0]  # the last of them is up if any is
            yield source, self.pools.losing(source, members[-1].units), kind, count[count > 0]

    def _repairs(self, states: Indices) -> Iterator[tuple[Indices, Indices, int, Answer]]:
        free = np.full(len(states), min(self._crews, len(self.structure.units)))
        for pool, kind in self._repair.items():
            if kind is not None:
                busy = np.minimum(self.pools.count(states, pool), free)
                source, step = states[busy > 0], self.pools.step(self.pools.members[pool][0])
                yield source, source - step, kind, busy[busy > 0]
                free -= busy


def _between_pools(loads: Loads, pools: Pools) -> Loads:
    """What each failure in one pool adds to the rate of each unit in another, or in the same."""
    added = {(pools.of_unit[failed], pools.of_unit[loaded]): x for failed, loaded, x in loads}
    return [(failed, loaded, x) for (failed, loaded), x in added.items()]


def _repair_queue(structure: Structure, priority: Iterable[Any] | None) -> list[int]:
    order = (
        range(len(structure.units)) if priority is None else list(map(structure.place, priority))
    )
    if len(set(order)) < len(order):
        twice = next(i for i in order if order.count(i) > 1)
        raise ValueError(f"priority lists {structure.units[twice].name!r} twice.")
    return [i for i in order if structure.units[i].repair is not None]


def _loads(structure: Structure, load_sharing: LoadSharing) -> Loads:
    if not isinstance(load_sharing, Mapping) or not all(
        isinstance(pair, tuple) and len(pair) == 2 for pair in load_sharing
    ):
        raise TypeError('Give load_sharing as {("failed", "loaded"): added fraction}.')
    loads = []
    for pair, added in load_sharing.items():
        failed, loaded = map(structure.place, pair)
        if failed == loaded:
            raise ValueError(f"In load_sharing, {pair[0]!r} cannot take over its own load.")
        loads.append((failed, loaded, checks.non_negative(f"The added load for {pair}", added)))
    return loads


_RATE_NAMES = {
    "failure": later("failure of {name}"),
    "repair": later("repair of {name}"),
    "dormant failure": later("dormant failure of {name}"),
}


class Recipe(NamedTuple):
    """The arguments of ``from_system``, kept so that a chain can be made again with a change."""

    system: Lifetime
    crews: int | None
    priority: list[Any] | None
    load_sharing: LoadSharing | None
    repair_clock: str
    lump: bool | None
    life_clock: str | None

    @property
    def call(self) -> Call:
        options = dict(list(self._asdict().items())[1:])
        given = {name: x for name, x in options.items() if x not in (None, "repair")}
        return Call("MarkovChain.from_system", (self.system,), given)

    def lumped_pools(self) -> Pools:
        """Which units are equal, found without building a state."""
        return Dynamics(self._replace(lump=True)).pools

    def build(self) -> tuple[Dynamics, Process, Indices]:
        try:
            dynamics = Dynamics(self)
            return dynamics, *system_process(dynamics)
        except TooManyStates:
            if self.lump is not None:
                raise
        return self._replace(lump=True).build()


def system_process(dynamics: Dynamics) -> tuple[Process, Indices]:
    """The process over the states that can be reached, and those states in their order."""
    require_few_states(dynamics.fewest_states())
    states = newest = np.zeros(1, dtype=np.intp)
    batches = []
    while len(newest):
        batches.append(dynamics.moves(newest))
        newest = _distinct(batches[-1].target)
        newest = newest[~np.isin(newest, states, assume_unique=True)]
        states = np.concatenate([states, newest])
        require_few_states(len(states))
    states.sort()
    counts = dynamics.pools.counts(states)
    order = np.lexsort([*-counts[::-1], counts.sum(axis=0)])  # by failures, then in unit order
    number = np.argsort(order)
    source, target, kind, factor = map(np.concatenate, zip(*batches, strict=True))
    source, target = (number[np.searchsorted(states, codes)] for codes in (source, target))
    up = dynamics.structure.works(~dynamics.pools.are_down(states))[order]
    return Process(source, target, kind, factor, dynamics.rates, up, {0: 1}), states[order]


def _distinct(values: Indices) -> Indices:
    ordered = np.sort(values)
    return np.compress(np.diff(ordered, prepend=-1) != 0, ordered)
