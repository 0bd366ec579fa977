"""Structures given as links between nodes, such as the bridge."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

from relkit._base import checks
from relkit._base.forms import Expression, Value
from relkit.lifetimes.base import Change, Lifetime
from relkit.parsing.block_text import Term
from relkit.systems.block import Block
from relkit.systems.component import Component
from relkit.systems.diagram import Diagram
from relkit.systems.evaluation import DiagramGate
from relkit.systems.frontier import Arc, connection_diagram
from relkit.systems.links import Link, sweep_order
from relkit.systems.structure import joined_term

ONE_WAY = "->"
_MARKS: tuple[list[str], ...] = ([], [ONE_WAY])


def network(links: Iterable[Sequence[Value]], source: Hashable, sink: Hashable) -> "Network":
    """A block that works while working links join the source to the sink.

    A link is ``(node, node, unit)`` and runs both ways; ``(node, node, unit, "->")`` runs
    only from the first node to the second.

    >>> links = [(1, 2, 0.9), (1, 3, 0.9), (2, 3, 0.9), (2, 4, 0.9), (3, 4, 0.9)]
    >>> round(rk.network(links, source=1, sink=4).reliability(), 6)
    0.97848
    """
    places, parts = [], []
    for link in links:
        if not isinstance(link, tuple | list) or len(link) < 3 or list(link[3:]) not in _MARKS:
            raise ValueError(
                f'A link is (node, node, unit), or (node, node, unit, "->") if it runs one way, '
                f"got {link!r}."
            )
        if link[0] == link[1]:
            raise ValueError(f"A link must join two nodes, but one joins {link[0]!r} to itself.")
        places.append(Link(link[0], link[1], len(link) == 4))
        parts.append(link[2])
    return Network(places, parts, source, sink)


def network_from_matrix(matrix: Any, source: int = 1, sink: int | None = None) -> "Network":
    """The network of a connection matrix, with nodes numbered from 1 and the last as sink.

    Entry (i, j) is the unit that leads from node i to node j: 0 for no link, and 1 for a
    plain wire. The same entry at (i, j) and (j, i) is one unit that runs both ways.

    >>> matrix = [[1, a, b, 0], [0, 1, e, c], [0, e, 1, d], [0, 0, 0, 1]]
    >>> len(rk.network_from_matrix(matrix).minimal_paths())
    4
    """
    rows = matrix.tolist() if hasattr(matrix, "tolist") else [list(row) for row in matrix]
    if len(rows) < 2 or any(len(row) != len(rows) for row in rows):
        raise ValueError("A connection matrix must be square, with a row for each of 2+ nodes.")
    links = []
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            both_ways = entry == rows[j][i]
            if i != j and entry != 0 and not (both_ways and j < i):
                named = getattr(entry, "is_Symbol", False)  # a letter is a unit's name
                unit = Component(entry.name, entry) if named else entry
                links.append((i + 1, j + 1, unit, *([] if both_ways else [ONE_WAY])))
    return network(links, source, len(rows) if sink is None else sink)


class Network(Block, DiagramGate):
    """See ``network``.

    >>> bridge.nodes, bridge.source, bridge.sink
    ([1, 2, 3, 4], 1, 4)
    """

    kind = "network"

    def __init__(
        self, links: list[Link], parts: Sequence[Value], source: Hashable, sink: Hashable
    ) -> None:
        Block.__init__(self, [list(parts)])
        self.links, self.source, self.sink = links, source, sink
        self.nodes = list(dict.fromkeys(node for link in links for node in link[:2]))
        if source == sink:
            raise ValueError(f"The source and the sink must differ, but both are {source!r}.")
        for role, node in (("source", source), ("sink", sink)):
            if node not in self.nodes:
                raise checks.unknown(f"route, as no link touches the {role}", node, self.nodes)
        self.distances = self._steps_from(source)
        if sink not in self.distances:
            raise ValueError(
                f"There is no route from {source!r} to {sink!r}, even with every link working. "
                "Look for a missing link, or a one-way link that points backwards."
            )

    def connection_matrix(self, power: int = 1) -> Expression:
        """The connection matrix, or a power of it, in the units' names.

        Entry (i, j) of power p lists the routes of up to p links from node i to node j.
        No route enters the source or leaves the sink. The source is first, the sink last.

        >>> bridge.connection_matrix(power=3)[0, 3]
        a*c + a*d*e + b*c*e + b*d
        """
        from relkit.systems.connection import connection_matrix

        structure = self.structure
        names = [
            "_".join(structure.names(structure.below(c))) for c in structure.nodes[-1].children
        ]
        inner = [node for node in self.nodes if node not in (self.source, self.sink)]
        if all(isinstance(node, int) for node in inner):
            inner.sort(key=lambda node: int(str(node)))
        place = {node: i for i, node in enumerate([self.source, *inner, self.sink])}
        arcs = [
            (place[start], place[end], name)
            for (a, b, one_way), name in zip(self.links, names, strict=True)
            for start, end in ([(a, b)] if one_way else [(a, b), (b, a)])
            if end != self.source and start != self.sink
        ]
        return connection_matrix(len(place), arcs, checks.count("power", power, least=1))

    def with_parts(self, parts: Sequence[Lifetime], change: Change, unit: str) -> Lifetime:
        other = Network(self.links, parts, self.source, self.sink)
        if "_diagram" in vars(self):  # it depends on the links alone
            other._diagram = self._diagram
        return other

    def _as_term(self, parts: tuple[Term, ...], faults: bool) -> Term:
        """A network has no notation, so it is any one of its paths, or of its cuts."""
        units = [Component(i, 0.5) for i in range(len(parts))]
        links = Network(self.links, units, self.source, self.sink)
        sets = links.minimal_cuts() if faults else links.minimal_paths()
        members = ([parts[i] for i in sorted(map(int, names))] for names in sets)
        return joined_term("or", [joined_term("and", each) for each in members])

    def _steps_from(self, origin: Hashable) -> dict[Hashable, int]:
        """The nodes that can be reached, nearest first, with the number of links to each."""
        ahead: dict[Hashable, list[Hashable]] = {node: [] for node in self.nodes}
        for start, end, one_way in self.links:
            ahead[start].append(end)
            if not one_way:
                ahead[end].append(start)
        distance, queue = {origin: 0}, [origin]
        for node in queue:
            for neighbour in ahead[node]:
                if neighbour not in distance:
                    distance[neighbour] = distance[node] + 1
                    queue.append(neighbour)
        return distance

    def _asking_order(self) -> Sequence[int]:
        return sweep_order(self.links, self.distances, self.sink)

    @cached_property
    def _diagram(self) -> Diagram:  # type: ignore[override]
        inner = (node for node in self.nodes if node not in (self.source, self.sink))
        number = {node: i for i, node in enumerate([self.source, self.sink, *inner])}
        links = ((i, self.links[i]) for i in self._asking_order())
        return connection_diagram([Arc(i, number[a], number[b], way) for i, (a, b, way) in links])

    def _arguments(self) -> list[str]:
        links = [
            f"({link.start!r}, {link.end!r}, {part}" + (f", {ONE_WAY!r})" if link.one_way else ")")
            for link, part in zip(self.links, super()._arguments(), strict=True)
        ]
        return [f"[{', '.join(links)}]", f"source={self.source!r}", f"sink={self.sink!r}"]
