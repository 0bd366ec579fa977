"""The decision diagram of a network, found in one sweep from source to sink.

Links are decided one at a time. All that matters about the links behind us is who can
reach whom among the *frontier*, the nodes that still have links ahead. Cases that agree
on that are merged, so the work grows with the network's width, not with its 2ⁿ states.

See Hardy, Lucet and Limnios, "K-Terminal Network Reliability Measures With Binary
Decision Diagrams".
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from relkit._base.forms import Indices
from relkit.systems.diagram import DOWN, MAX_NODES, UP, Diagram, Layer, require_small
from relkit.systems.reach import MAX_SLOTS, SINK, SOURCE, Cases

_ANSWERS = np.array([DOWN, UP])


class Arc(NamedTuple):
    """A link between numbered nodes, with node 0 the source and node 1 the sink."""

    unit: int
    start: int
    end: int
    one_way: bool


class _Step(NamedTuple):
    """An arc between two slots of the frontier, and the slots whose last arc it is."""

    arc: Arc
    finished: list[int]


class _Question(NamedTuple):
    """Where each case goes if a unit fails or works: DOWN, UP, or 2 + the next case's number."""

    unit: int
    if_failed: Indices
    if_working: Indices


def connection_diagram(arcs: Sequence[Arc]) -> Diagram:
    """The diagram for "the source reaches the sink", deciding the arcs in the given order."""
    steps, width = _assign_slots(arcs)
    last_at_source = max(i for i, arc in enumerate(arcs) if SOURCE in (arc.start, arc.end))
    cases = Cases.unconnected(width)
    questions, total = [], 0
    for i, (arc, finished) in enumerate(steps):
        both = cases.followed_by(cases.joined(arc.start, arc.end, arc.one_way))
        for slot in finished:
            both.vacate(slot)
        cases, outcomes = _settle(both, source_finished=i >= last_at_source)
        questions.append(_Question(arc.unit, *outcomes.reshape(2, -1)))
        total += len(cases)
        require_small(total, MAX_NODES)
    return _reduce(questions, len(cases))


def _assign_slots(arcs: Sequence[Arc]) -> tuple[list[_Step], int]:
    """The steps, and how many slots they need. A node holds one from its first arc to its last."""
    last_arc = {node: i for i, arc in enumerate(arcs) for node in (arc.start, arc.end)}
    slots = {SOURCE: SOURCE, SINK: SINK}
    vacant: list[int] = []
    steps = []
    for i, (unit, start, end, one_way) in enumerate(arcs):
        for node in (start, end):
            if node not in slots:
                slots[node] = vacant.pop() if vacant else len(slots)
        arc = Arc(unit, slots[start], slots[end], one_way)
        inner = (node for node in (start, end) if node not in (SOURCE, SINK))
        finished = [slots.pop(node) for node in inner if last_arc[node] == i]
        vacant += finished
        steps.append(_Step(arc, finished))
    width = len(slots) + len(vacant)
    if width > MAX_SLOTS:
        raise ValueError(
            f"This network is more than {MAX_SLOTS} nodes wide, which is the limit. "
            "Build its side-by-side routes with rk.parallel and rk.series."
        )
    return steps, width


def _settle(cases: Cases, source_finished: bool) -> tuple[Cases, Indices]:
    """The distinct cases that are still open, and where each of the given cases goes."""
    connected = cases.connected()
    decided = connected | cases.source_alone() if source_finished else connected
    still_open = (~decided).nonzero()[0]
    distinct, numbers = cases.distinct(still_open)
    outcomes = np.where(connected, UP, DOWN)
    outcomes[still_open] = len(_ANSWERS) + numbers
    return distinct, outcomes


def _reduce(questions: list[_Question], left_open: int) -> Diagram:
    """From the bottom up, drop the questions that change nothing and merge equal ones."""
    nodes = np.full(left_open, DOWN)  # the diagram's node for each case of the step below
    layers, size = [], len(_ANSWERS)
    for unit, if_failed, if_working in reversed(questions):
        below = np.concatenate([_ANSWERS, nodes])
        failed, working = below[if_failed], below[if_working]
        matters = (failed != working).nonzero()[0]
        pairs, numbers = np.unique((failed * size + working)[matters], return_inverse=True)
        nodes = failed  # where the unit does not matter, the case skips its question
        nodes[matters] = size + numbers
        if len(pairs):
            layers.append(Layer(unit, slice(size, size + len(pairs)), *np.divmod(pairs, size)))
            size += len(pairs)
    return Diagram(layers, int(nodes[0]))
