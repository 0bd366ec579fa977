"""Merges states that behave alike, so that equal units give a small chain and a short formula."""

from dataclasses import replace
from typing import Any

import numpy as np

from relkit.markov.process import Process

MAX_STATES = 4096
MAX_GROUPS = 128


def lumped(process: Process) -> Process:
    """A process that is up with the same probability; the same one if there are too many groups."""
    group = alike(process, MAX_GROUPS) if process.size <= MAX_STATES else None
    return process if group is None else _merged(process, np.array(group))


def alike(process: Process, most: int) -> list[int] | None:
    """The group of each state, or None if there are more than ``most`` groups.

    It starts from two groups, up and down, and splits a group until all its states have the
    same rates into each other group.
    """
    moves, numbers = process.moves(), dict[Any, int]()
    equal = [numbers.setdefault(rate.value, len(numbers)) for rate in process.rates]
    group = _numbered(process.up.tolist())
    while max(group) < most:
        leaving: list[dict[tuple[int, int], Any]] = [{} for _ in group]
        for i, j, kind, factor in moves:
            if group[i] != group[j]:
                key = group[j], equal[kind]
                leaving[i][key] = leaving[i].get(key, 0) + factor
        finer = _numbered([(g, frozenset(x.items())) for g, x in zip(group, leaving, strict=True)])
        if finer == group:
            return group
        group = finer
    return None


def _numbered(keys: list[Any]) -> list[int]:
    numbers: dict[Any, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def _merged(process: Process, group: Any) -> Process:
    """The first state of each group stands for it."""
    firsts = np.unique(group, return_index=True)[1]
    crosses = group[process.source] != group[process.target]
    kept = process.keeping(np.isin(process.source, firsts) & crosses)
    moved = replace(kept, source=group[kept.source], target=group[kept.target])
    return replace(moved, up=process.up[firsts], starts=process.starts_by(group))
