"""Standby groups inside a Markov model: who runs, who waits, and what a switch-over can do.

The first member that is up runs, so a repaired primary takes over again. A member that is
lost while waiting, or by a failed switch-over, has all its units down.
"""

from typing import NamedTuple

import numpy as np

from relkit._base.forms import Indices, Scalar, Value
from relkit.markov.process import Mask
from relkit.systems.standby import Standby
from relkit.systems.structure import Structure


class Member(NamedTuple):
    name: str
    node: int
    units: frozenset[int]

    @property
    def bits(self) -> int:
        return sum(1 << unit for unit in self.units)


class Group(NamedTuple):
    node: int
    members: list[Member]
    dormant_rate: Value
    switch_failure: Value


class Outcome(NamedTuple):
    """Which of the source states it is for, where they go, and with what probability."""

    rows: Indices
    target: Indices
    chance: Scalar


class Spares:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self.groups = [
            Group(
                i,
                list(map(self._member, node.children)),
                node.gate.dormant_rate,
                node.gate.switch_failure,
            )
            for i, node in enumerate(structure.nodes)
            if isinstance(node.gate, Standby)
        ]

    def _member(self, node: int) -> Member:
        inside = [each for each in self._structure.below(node) if not each.gate]
        return Member(
            "+".join(self._structure.names(inside)), node, frozenset(n.unit for n in inside)
        )

    def _is_up(self, member: Member, states: Indices) -> Mask:
        if len(member.units) == 1:
            return np.asarray(states & member.bits == 0)
        units = np.arange(len(self._structure.units))[:, None]
        return self._structure.works((states >> units & 1) == 0, member.node)

    def duties(self, states: Indices) -> tuple[list[Mask], dict[Member, Mask]]:
        """In which states each unit runs if it can, and in which each spare waits."""
        nodes, groups = self._structure.nodes, {group.node: group for group in self.groups}
        running = [np.zeros(len(states), dtype=bool) for _ in self._structure.units]
        on_duty, waiting = {len(nodes) - 1: np.ones(len(states), dtype=bool)}, {}
        for i in reversed(range(len(nodes))):
            duty = on_duty.pop(i)
            if not nodes[i].gate:
                running[nodes[i].unit] |= duty
            on_duty |= dict.fromkeys(nodes[i].children, duty)
            covered = np.zeros(len(states), dtype=bool)
            for member in groups[i].members if i in groups else ():
                is_up = self._is_up(member, states)
                on_duty[member.node], waiting[member] = duty & ~covered, duty & covered & is_up
                covered |= is_up
        for member in waiting:  # a spare that also serves elsewhere is running, not waiting
            waiting[member] &= ~np.all([running[unit] for unit in member.units], axis=0)
        return running, waiting

    def outcomes(self, source: Indices, unit: int) -> list[Outcome]:
        """What the failure of a unit leads to, after any switch-overs, inner groups first."""
        found = [Outcome(np.arange(len(source)), source | 1 << unit, 1)]
        for group in self.groups:
            if group.switch_failure != 0 and any(unit in m.units for m in group.members):
                found = [after for each in found for after in self._switch(group, source, each)]
        return found

    def _switch(self, group: Group, source: Indices, outcome: Outcome) -> list[Outcome]:
        def leader(states: Indices) -> Indices:
            """The place of the first member that is up, or one past the last."""
            ups = [self._is_up(member, states) for member in group.members]
            return np.asarray(np.argmax([*ups, np.ones(len(states), dtype=bool)], axis=0))

        rows, target, chance = outcome
        bits = np.array([member.bits for member in group.members])
        called = leader(target) > leader(source[rows])
        found = []
        while len(rows):
            next_up = leader(target)
            called = called & (next_up < len(bits))
            found.append(Outcome(rows[~called], target[~called], chance))
            rows, target, next_up = rows[called], target[called], next_up[called]
            called = called[called]
            found.append(Outcome(rows, target, chance * (1 - group.switch_failure)))
            target, chance = target | bits[next_up], chance * group.switch_failure
        return found
