"""The decision diagram of a network, found in one sweep from source to sink.

Links are decided one at a time. All that matters about the links behind us is who can
reach whom among the *frontier*, the nodes that still have links ahead. Cases that agree
on that are merged, so the work grows with the network's width, not with its 2ⁿ states.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit._base.forms import Indices
from relkit.systems.diagram import DOWN, MAX_NODES, UP, Diagram, Layer, require_small

SOURCE, SINK = 0, 1
MAX_FRONTIER = 64

Reach = NDArray[np.uint64]
"""A row per case and a column per frontier slot: the slots that it reaches, as bits."""


class Arc(NamedTuple):
    """A link between numbered nodes, with node 0 the source and node 1 the sink."""

    unit: int
    start: int
    end: int
    one_way: bool


def connection_diagram(arcs: Sequence[Arc]) -> Diagram:
    """The diagram for "the source reaches the sink", deciding the arcs in the given order."""
    last = {node: i for i, arc in enumerate(arcs) for node in (arc.start, arc.end)}
    slots = {SOURCE: 0, SINK: 1}
    cases: Reach = np.array([[1, 2]], dtype=np.uint64)
    sweeps, total = [], 0
    for i, arc in enumerate(arcs):
        for node in (arc.start, arc.end):
            if node not in slots:
                cases = _admit(cases, slots, node)
        joined = _join(cases, slots[arc.start], slots[arc.end])
        if not arc.one_way:
            joined = _join(joined, slots[arc.end], slots[arc.start])
        both = np.concatenate([cases, _fold_into_ends(joined)])
        for node in {arc.start, arc.end} - {SOURCE, SINK}:
            if last[node] == i:
                _retire(both, slots.pop(node))
        cases, outcome = _merge(both, source_spent=last[SOURCE] <= i)
        sweeps.append((arc.unit, outcome))
        total += len(cases)
        require_small(total, MAX_NODES)
    return _reduce(sweeps, len(cases))


def _bit(slot: int) -> np.uint64:
    return np.uint64(1 << slot)


def _admit(cases: Reach, slots: dict[int, int], node: int) -> Reach:
    slot = slots[node] = min(set(range(len(slots) + 1)) - set(slots.values()))
    if slot >= MAX_FRONTIER:
        raise ValueError(
            f"This network is more than {MAX_FRONTIER} nodes wide, which is the limit. "
            "Build its side-by-side routes with rk.parallel and rk.series."
        )
    if slot == cases.shape[1]:
        cases = np.pad(cases, ((0, 0), (0, 1)))
    cases[:, slot] = _bit(slot)
    return cases


def _join(cases: Reach, start: int, end: int) -> Reach:
    """Whoever reaches the start now reaches all that the end reaches."""
    return np.where(cases & _bit(start), cases | cases[:, [end]], cases)


def _fold_into_ends(cases: Reach) -> Reach:
    """Forget what cannot matter: who else reaches a supplied node, where a draining one leads."""
    supplied = cases[:, [SOURCE]]
    own = np.uint64(1) << np.arange(cases.shape[1], dtype=np.uint64)
    draining = (cases & _bit(SINK)) > 0
    folded = np.where(draining, _bit(SINK), cases & ~supplied)
    folded[(supplied & own) > 0] = 0
    folded[:, SOURCE] = supplied[:, 0]
    return folded


def _retire(cases: Reach, slot: int) -> None:
    cases[:, slot] = 0
    cases &= ~_bit(slot)


def _merge(cases: Reach, source_spent: bool) -> tuple[Reach, Indices]:
    """The distinct open cases, and for each case DOWN, UP or 2 + its place among them."""
    outcome = np.where(cases[:, SOURCE] & _bit(SINK), UP, DOWN)
    cut_off = (cases[:, SOURCE] == _bit(SOURCE)) & source_spent
    still_open = (outcome == DOWN) & ~cut_off
    rows = cases[still_open]
    # The narrowest type that holds the bits makes the rows quicker to sort.
    narrow = np.ascontiguousarray(rows, dtype=np.min_scalar_type((1 << rows.shape[1]) - 1))
    keys = narrow.view(f"V{narrow.itemsize * rows.shape[1]}").ravel()
    _, first, place = np.unique(keys, return_index=True, return_inverse=True)
    outcome[still_open] = 2 + place
    return rows[first], outcome


def _reduce(sweeps: list[tuple[int, Indices]], left_open: int) -> Diagram:
    """From the bottom up, drop the questions that change nothing and merge equal ones."""
    nodes = np.full(left_open, DOWN)
    layers, size = [], 2
    for unit, outcome in reversed(sweeps):
        failed, working = np.r_[DOWN, UP, nodes][outcome].reshape(2, -1)
        matters = failed != working
        pairs, place = np.unique(failed[matters] * size + working[matters], return_inverse=True)
        nodes = failed.copy()
        nodes[matters] = size + place
        if len(pairs):
            layers.append(Layer(unit, slice(size, size + len(pairs)), pairs // size, pairs % size))
            size += len(pairs)
    return Diagram(layers, int(nodes[0]))
