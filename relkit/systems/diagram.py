"""Binary decision diagrams: exact answers without listing 2ⁿ states.

Each node asks whether one unit works, and points to what is left of the question in
either case. Questions that come out the same share a node, which keeps it small.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from relkit._base.forms import Answer, Indices, Value
from relkit.systems.rules import Chances
from relkit.systems.scaled import Scaled, gain

DOWN, UP = 0, 1
MAX_NODES = 5_000_000
MAX_BUILDER_STEPS = 1_000_000


class Layer(NamedTuple):
    """The nodes that ask about one unit, and where each goes if it fails or works."""

    unit: int
    nodes: slice
    if_failed: Indices
    if_working: Indices


@dataclass(frozen=True)
class Diagram:
    """Layers from the bottom up. Nodes 0 and 1 are the answers DOWN and UP."""

    layers: list[Layer]
    root: int

    @property
    def size(self) -> int:
        return int(self.layers[-1].nodes.stop) if self.layers else 2

    def chances(self, units: Sequence[Chances]) -> Chances:
        """At each node R = R_unit × R(if it works) + F_unit × R(if it fails)."""
        R, F, f = (self._table(units[0].R, answer) for answer in (UP, DOWN, None))
        for unit, nodes, failed, working in self.layers:
            x = units[unit]
            good = Chances(R.take(working, axis=0), F.take(working, axis=0))
            bad = Chances(R.take(failed, axis=0), F.take(failed, axis=0))
            R[nodes] = good.R * x.R + bad.R * x.F
            F[nodes] = good.F * x.R + bad.F * x.F
            if x.f is not None:
                f[nodes] = f[working] * x.R + f[failed] * x.F + gain(good, bad) * x.f
        return Chances(R[self.root], F[self.root], None if units[0].f is None else f[self.root])

    def written_length(self) -> float:
        """How many times a unit is named when the diagram is written as one formula."""
        length = np.zeros(self.size)
        for _, nodes, failed, working in self.layers:
            length[nodes] = np.minimum(1 + length[failed] + length[working], 1e300)
        return float(length[self.root])

    def _table(self, like: Value, certain_at: int | None) -> Answer:
        """One value per node, in the same kind of number as ``like``."""
        sample = like.mantissa if isinstance(like, Scaled) else like
        kind = float if isinstance(sample, np.ndarray) else object
        table = np.zeros((self.size, *np.shape(sample)), dtype=kind)
        if certain_at is not None:
            table[certain_at] = 1
        return Scaled(table) if isinstance(like, Scaled) else table


class Builder:
    """Builds a diagram from if-then-else questions. A lower unit number is asked first."""

    def __init__(self) -> None:
        self._nodes: list[tuple[float, int, int]] = [(np.inf, DOWN, DOWN), (np.inf, UP, UP)]
        self._ids: dict[tuple[float, int, int], int] = {}
        self._answers: dict[tuple[int, ...], int] = {}

    def unit(self, number: int) -> int:
        """The node for "this unit works"."""
        return self._node(number, DOWN, UP)

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        """The node for "if condition, then this, otherwise that"."""
        # An explicit stack, as a diagram can be deeper than Python lets a function recurse.
        pending: list[tuple[int, ...]] = [(condition, then, otherwise)]
        while pending:
            question = pending[-1]
            if self._known(question) is not None:
                pending.pop()
                continue
            unit = min(self._nodes[node][0] for node in question)
            halves = [tuple(self._given(n, unit, works) for n in question) for works in (0, 1)]
            failed, working = map(self._known, halves)
            if failed is None or working is None:
                pending += halves
            else:
                self._answers[question] = self._node(unit, failed, working)
                require_small(len(self._answers), MAX_BUILDER_STEPS)
        answer = self._known((condition, then, otherwise))
        assert answer is not None
        return answer

    def substitute(self, diagram: Diagram, inputs: Sequence[int]) -> int:
        """A finished diagram, with these nodes in place of its units."""
        require_small(diagram.size, MAX_BUILDER_STEPS)
        new = [DOWN, UP]
        for unit, _, failed, working in diagram.layers:
            for bad, good in zip(failed.tolist(), working.tolist(), strict=True):
                new.append(self.choose(inputs[unit], new[good], new[bad]))
        return new[diagram.root]

    def finish(self, root: int) -> Diagram:
        """The diagram of the nodes that the root leads to."""
        by_unit: dict[float, list[int]] = {}
        reached = {root}
        for node in range(root, UP, -1):  # children are always older than their parent
            if node in reached:
                unit, *children = self._nodes[node]
                reached.update(children)
                by_unit.setdefault(unit, []).append(node)
        new, layers = {DOWN: DOWN, UP: UP}, []
        for unit, nodes in sorted(by_unit.items(), reverse=True):
            start = len(new)
            failed, working = np.array([[new[c] for c in self._nodes[n][1:]] for n in nodes]).T
            new.update({node: start + i for i, node in enumerate(nodes)})
            layers.append(Layer(int(unit), slice(start, len(new)), failed, working))
        return Diagram(layers, new[root])

    def _known(self, question: tuple[int, ...]) -> int | None:
        condition, then, otherwise = question
        if condition == UP or then == otherwise:
            return then
        if condition == DOWN:
            return otherwise
        return condition if (then, otherwise) == (UP, DOWN) else self._answers.get(question)

    def _given(self, node: int, unit: float, works: int) -> int:
        asked, failed, working = self._nodes[node]
        return node if asked != unit else working if works else failed

    def _node(self, unit: float, failed: int, working: int) -> int:
        if failed == working:
            return failed
        key = (unit, failed, working)
        if key not in self._ids:
            self._ids[key] = len(self._nodes)
            self._nodes.append(key)
        return self._ids[key]


def require_small(size: int, limit: int) -> None:
    if size > limit:
        raise ValueError(
            f"This structure is too tangled to solve exactly: its decision diagram passes the "
            f"limit of {limit:,} nodes. Split it into blocks that share no units."
        )
