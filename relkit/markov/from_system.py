"""A process from a block diagram. A state is an int with one bit set for each failed unit."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit._base import checks
from relkit._base.forms import Answer, Indices, Value, is_symbolic
from relkit.markov.process import Mask, Process, Rate, checked_rate, require_few_states
from relkit.markov.repairs import CLOCKS, needs_memory, rate_of_same_mean
from relkit.markov.spares import Spares
from relkit.systems.structure import Structure

MAX_UNITS = 62

LoadSharing = Mapping[tuple[Any, Any], Value]


class Moves(NamedTuple):
    source: Indices
    target: Indices
    kind: Indices
    factor: NDArray[Any]


class Dynamics:
    """What can happen next, worked out for many states at once."""

    def __init__(
        self,
        structure: Structure,
        crews: int | None,
        priority: Iterable[Any] | None,
        load_sharing: LoadSharing | None,
        repair_clock: str,
    ) -> None:
        if repair_clock not in CLOCKS:
            raise checks.unknown("repair_clock", repair_clock, CLOCKS)
        self.structure, self.rates = structure, list[Rate]()
        units = structure.units
        for name, life, _ in units:
            if not life._needs_time:
                raise ValueError(
                    f"Unit {name!r} has only a probability, but a Markov model needs a rate. "
                    "Give it a lifetime, such as rk.Exponential(0.001)."
                )
        if len(units) > MAX_UNITS:
            require_few_states(np.inf)
        self._spares = Spares(structure)
        self._queue = _repair_queue(structure, priority)
        self._crews = len(units) if crews is None else checks.count("crews", crews)
        self._loads = _loads(structure, load_sharing or {})
        self._failure = [self._add("failure", r"\lambda_", u.name, u.life) for u in units]
        self._repair = {
            i: self._add_repair(units[i].name, units[i].repair, repair_clock)
            for i in self._queue
            if self._crews
        }
        self._dormant = {
            m: self._add("dormant failure", r"\lambda^*_", m.name, g.dormant_rate)
            for g in self._spares.groups
            for m in g.members[1:]
        }
        options = [g.switch_failure for g in self._spares.groups]
        self._kind_of_factor = (
            object if is_symbolic(*options, *(x for _, _, x in self._loads)) else float
        )

    def _add(self, what: str, symbol: str, name: str, value: Value) -> int | None:
        """A new rate's number, or None if the rate is 0."""
        rate = checked_rate(f"The {what} rate of {name}", value)
        if rate in (0, 0.0):
            return None
        subscript = "".join(c for c in name if c.isalnum())[:8]
        self.rates.append(
            Rate(
                f"{what} of {name}",
                rate,
                rf"{symbol}{{\mathrm{{{subscript}}}}}" if subscript else symbol[:-1],
            )
        )
        return len(self.rates) - 1

    def _add_repair(self, name: str, repair: Any, clock: str) -> int | None:
        if clock == "system" or not needs_memory(repair):
            return self._add("repair", r"\mu_", name, repair)
        kind = self._add("repair", r"\mu_", name, rate_of_same_mean(name, repair))
        self.rates[-1] = self.rates[-1]._replace(duration=repair)
        return kind

    def fewest_states(self) -> int:
        """A lower bound, known before any state is built."""
        grouped = 0
        for group in self._spares.groups:
            grouped |= sum({1 << i for member in group.members for i in member.units})
        free = sum(
            kind is not None and not grouped >> i & 1 for i, kind in enumerate(self._failure)
        )
        return 1 << free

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
        running, waiting = self._spares.duties(states)
        for unit, kind in enumerate(self._failure):
            if kind is None:
                continue
            source = states[running[unit] & ~is_down(states, unit)]
            load = np.ones(len(source), dtype=int)
            for failed, loaded, added in self._loads:
                if loaded == unit:
                    load = (
                        load
                        + is_down(source, failed).astype(int).astype(self._kind_of_factor) * added
                    )
            for rows, target, chance in self._spares.outcomes(source, unit):
                yield source[rows], target, kind, load[rows] * chance
        for member, kind in self._dormant.items():
            if kind is not None:
                source = states[waiting[member]]
                yield source, source | member.bits, kind, 1

    def _repairs(self, states: Indices) -> Iterator[tuple[Indices, Indices, int, Answer]]:
        busy = np.zeros(len(states), dtype=int)
        for unit, kind in self._repair.items():
            down = is_down(states, unit)
            if kind is not None:
                source = states[down & (busy < self._crews)]
                yield source, source & ~(1 << unit), kind, 1
                busy += down


def is_down(states: Indices, unit: int) -> Mask:
    return (states >> unit & 1).astype(bool)


def _repair_queue(structure: Structure, priority: Iterable[Any] | None) -> list[int]:
    order = (
        range(len(structure.units)) if priority is None else list(map(structure.place, priority))
    )
    if len(set(order)) < len(order):
        twice = next(i for i in order if order.count(i) > 1)
        raise ValueError(f"priority lists {structure.units[twice].name!r} twice.")
    return [i for i in order if structure.units[i].repair is not None]


def _loads(structure: Structure, load_sharing: LoadSharing) -> list[tuple[int, int, Answer]]:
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
    down = np.array([is_down(states, i) for i in range(len(dynamics.structure.units))])
    order = np.lexsort([*~down[::-1], down.sum(axis=0)])  # by failures, then in unit order
    number = np.argsort(order)
    source, target, kind, factor = map(np.concatenate, zip(*batches, strict=True))
    source, target = (number[np.searchsorted(states, codes)] for codes in (source, target))
    up = dynamics.structure.works(~down)[order]
    return Process(source, target, kind, factor, dynamics.rates, up, 0), states[order]


def _distinct(values: Indices) -> Indices:
    ordered = np.sort(values)
    return np.compress(np.diff(ordered, prepend=-1) != 0, ordered)
