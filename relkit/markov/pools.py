"""Pools of units that are counted and not told apart, and how a state holds those counts.

A state is an int with a field of bits for each pool's number of failed units. Where every pool
is one unit, that is a bit for each failed unit. A count of j stands for the pool's first j units.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby

import numpy as np

from relkit._base.forms import Answer, Indices
from relkit._base.language import later
from relkit.markov.process import Mask, checked_rate, require_few_states
from relkit.systems.simple import KOfN, Parallel, Series
from relkit.systems.standby import Standby
from relkit.systems.structure import Structure

MAX_BITS = 62

Loads = list[tuple[int, int, Answer]]
"""The failed unit, the loaded unit, and the fraction added to its rate."""


class Pools:
    def __init__(self, members: list[list[int]], unit_names: list[str]) -> None:
        self.members = members
        self.sizes = np.array(list(map(len, members)))
        widths = np.array([len(units).bit_length() for units in members])
        if widths.sum() > MAX_BITS:
            require_few_states(np.inf)
        self._shift, self._mask = np.cumsum(widths) - widths, (1 << widths) - 1
        self.of_unit, self._rank = np.zeros((2, len(unit_names)), dtype=np.intp)
        for pool, units in enumerate(members):
            self.of_unit[units], self._rank[units] = pool, range(len(units))
        self.names = [_name(units, unit_names) for units in members]
        self.are_counted = len(members) < len(unit_names)

    def count(self, states: Indices, pool: int) -> Indices:
        """How many of a pool's units are down, in each state."""
        return np.asarray(states >> self._shift[pool] & self._mask[pool])

    def counts(self, states: Indices) -> Indices:
        """The same with a row for each pool."""
        return np.asarray(states >> self._shift[:, None] & self._mask[:, None])

    def is_down(self, states: Indices, unit: int) -> Mask:
        return np.asarray(self.count(states, self.of_unit[unit]) > self._rank[unit])

    def are_down(self, states: Indices, units: Indices | slice = slice(None)) -> Mask:
        """The same with a row for each unit."""
        return self.counts(states)[self.of_unit[units]] > self._rank[units, None]

    def step(self, unit: int) -> int:
        """What one more failure in the unit's pool adds to a state."""
        return 1 << int(self._shift[self.of_unit[unit]])

    def losing(self, states: Indices, units: Iterable[int]) -> Indices:
        """The states once all these units are down."""
        return states + sum(~self.is_down(states, unit) * self.step(unit) for unit in units)

    def labels(self, states: Indices) -> list[tuple[str, ...]]:
        """What is down in each state, such as ("valve", "2 of p1…p5")."""
        pools = list(zip(self.names, self.sizes.tolist(), strict=True))
        return [
            tuple(
                name if size == 1 else later("{n} of {name}", n=down, name=name)
                for (name, size), down in zip(pools, row, strict=True)
                if down
            )
            for row in self.counts(states).T.tolist()
        ]


def _name(units: list[int], names: list[str]) -> str:
    if len(units) > 2 and max(units) - min(units) == len(units) - 1:
        return f"{names[min(units)]}…{names[max(units)]}"
    return "/".join(names[unit] for unit in units)


def equal_units(
    structure: Structure, queue: list[int], crews: int, loads: Loads
) -> list[list[int]]:
    """The sets of units of which only the number that are down can matter to what follows."""
    units, places = structure.units, _places(structure)
    served = set(queue) if crews else set()
    keys: list[Hashable] = [
        (
            checked_rate("A rate", unit.life),
            checked_rate("A rate", unit.repair) if i in served else None,
            places[i],
        )
        for i, unit in enumerate(units)
    ]
    keys = _split_by_loads(keys, loads)
    # A different unit between two, in the line of spares or in the queue, tells them apart.
    lines = [
        [structure.nodes[child].unit for child in node.children]
        for node in structure.nodes
        if isinstance(node.gate, Standby)
    ] + [queue] * (0 < crews < len(queue))
    known = 0
    while known < (known := len(set(keys))) <= MAX_BITS:  # a split in one line may split another
        for line in lines:
            keys = _split_into_runs(keys, line)
    pools: dict[Hashable, list[int]] = {}
    for i, key in enumerate(keys):
        pools.setdefault(key, []).append(i)
    return list(pools.values())


def _places(structure: Structure) -> list[Hashable]:
    """Equal for two units if swapping them leaves every block as it was."""
    blocks = [Counter[Hashable]() for _ in structure.units]
    spares = set()
    for index, node in enumerate(structure.nodes):
        counts_only = isinstance(node.gate, Series | Parallel | KOfN)
        for child in node.children:
            if (unit := structure.nodes[child].unit) >= 0:
                blocks[unit][index if counts_only else (index, child)] += 1
                if isinstance(node.gate, Standby):
                    spares.add(unit)
    # Which spare runs depends on which are down, so one with a second duty is unlike any other.
    return [
        unit if unit in spares and found.total() > 1 else frozenset(found.items())
        for unit, found in enumerate(blocks)
    ]


def _split_into_runs(keys: list[Hashable], line: Sequence[int]) -> list[Hashable]:
    """Units of a line stay equal only to their equal neighbours. −1 is a block in the line."""
    runs = groupby(line, lambda unit: keys[unit] if unit >= 0 else None)
    run_of = {unit: n for n, (_, run) in enumerate(runs) for unit in run}
    return _numbered([(key, run_of.get(unit)) for unit, key in enumerate(keys)])


def _split_by_loads(keys: list[Hashable], loads: Loads) -> list[Hashable]:
    """Units stay equal only if swapping them leaves the table of loads as it was."""
    given: list[dict[int, Answer]] = [{} for _ in keys]
    taken: list[dict[int, Answer]] = [{} for _ in keys]
    for failed, loaded, added in loads:
        if added not in (0, 0.0):
            given[failed][loaded] = taken[loaded][failed] = added

    def can_swap(a: int, b: int) -> bool:
        return all(
            {b if unit == a else unit: x for unit, x in table[b].items()} == table[a]
            for table in (given, taken)
        )

    firsts: dict[Hashable, list[int]] = {}
    found: list[Hashable] = []
    for unit, key in enumerate(keys):
        known = firsts.setdefault(key, [])
        found.append(next((first for first in known if can_swap(first, unit)), unit))
        if found[-1] == unit:
            known.append(unit)
    return found


def _numbered(keys: list[Hashable]) -> list[Hashable]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]
