"""Standby groups inside a Markov model: who runs, who waits, and what a switch-over can do.

The first members that are up run, as many as are needed, so a repaired primary takes over again.
A member that is lost while waiting, or by a failed switch-over, has all its units down.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from relkit._base.forms import Indices, Scalar, Value
from relkit.markov.pools import Pools
from relkit.markov.process import Mask
from relkit.systems.standby import Standby
from relkit.systems.structure import Structure


class Member(NamedTuple):
    name: str
    node: int
    units: frozenset[int]


class Group(NamedTuple):
    node: int
    members: list[Member]
    dormant_rate: Value
    switch_failure: Value
    needed: int


class Outcome(NamedTuple):
    """Which of the source states it is for, where they go, and with what probability."""

    rows: Indices
    target: Indices
    chance: Scalar


class Spares:
    def __init__(self, structure: Structure, pools: Pools) -> None:
        self.structure, self._pools = structure, pools
        self.groups = [
            Group(
                i,
                list(map(self._member, node.children)),
                node.gate.dormant_rate,
                node.gate.switch_failure,
                node.gate.needed,
            )
            for i, node in enumerate(structure.nodes)
            if isinstance(node.gate, Standby)
        ]

    def _member(self, node: int) -> Member:
        inside = [each for each in self.structure.below(node) if not each.gate]
        return Member(
            "+".join(self.structure.names(inside)), node, frozenset(n.unit for n in inside)
        )

    def _are_up(self, group: Group, states: Indices) -> Mask:
        """A row for each member."""
        if all(len(member.units) == 1 for member in group.members):
            return ~self._pools.are_down(states, np.array([min(m.units) for m in group.members]))
        working = ~self._pools.are_down(states)
        return np.array([self.structure.works(working, m.node) for m in group.members])

    def duties(self, states: Indices) -> tuple[list[Mask], dict[Member, Mask]]:
        """In which states each unit runs if it can, and in which each spare waits."""
        nodes, groups = self.structure.nodes, {group.node: group for group in self.groups}
        running = [np.zeros(len(states), dtype=bool) for _ in self.structure.units]
        on_duty, waiting = {len(nodes) - 1: np.ones(len(states), dtype=bool)}, {}
        for i in reversed(range(len(nodes))):
            duty = on_duty.pop(i)
            if not nodes[i].gate:
                running[nodes[i].unit] |= duty
            on_duty |= dict.fromkeys(nodes[i].children, duty)
            if i not in groups:
                continue
            ups = self._are_up(groups[i], states)
            covers = np.asarray(np.cumsum(ups, axis=0) - ups >= groups[i].needed)
            for member, is_up, covered in zip(groups[i].members, ups, covers, strict=True):
                on_duty[member.node], waiting[member] = duty & ~covered, duty & covered & is_up
        for member in waiting:  # a spare that also serves elsewhere is running, not waiting
            waiting[member] &= ~np.all([running[unit] for unit in member.units], axis=0)
        return running, waiting

    def outcomes(self, source: Indices, unit: int) -> list[Outcome]:
        """What the failure of a unit leads to, after any switch-overs, inner groups first."""
        found = [Outcome(np.arange(len(source)), source + self._pools.step(unit), 1)]
        for group in self.groups:
            if group.switch_failure != 0 and any(unit in m.units for m in group.members):
                found = [after for each in found for after in self._switch(group, source, each)]
        return found

    def _switch(self, group: Group, source: Indices, outcome: Outcome) -> Iterator[Outcome]:
        enough = np.cumsum(self._are_up(group, source[outcome.rows]), axis=0) >= group.needed
        return self._call_spares(group, outcome, (~enough).sum(axis=0))

    def _call_spares(self, group: Group, outcome: Outcome, last: Indices) -> Iterator[Outcome]:
        """Switch in the members that must now run, and that stand after the place ``last``."""
        rows, target, chance = outcome
        ups = self._are_up(group, target)
        places = np.arange(len(ups))[:, None]
        due = ups & (np.cumsum(ups, axis=0) <= group.needed) & (places > last)
        called = due.any(axis=0)
        yield Outcome(rows[~called], target[~called], chance)
        if not called.any():
            return
        rows, target, spare = rows[called], target[called], due.argmax(axis=0)[called]
        q, lost = group.switch_failure, target.copy()
        for place in set(spare.tolist()):
            its = spare == place
            lost[its] = self._pools.losing(lost[its], group.members[place].units)
        yield from self._call_spares(group, Outcome(rows, target, chance * (1 - q)), spare)
        yield from self._call_spares(group, Outcome(rows, lost, chance * q), spare)
