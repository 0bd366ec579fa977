"""Which parts of a block diagram lie on a working route from one end to the other."""

from collections.abc import Collection, Hashable, Iterable, Sequence

import numpy as np

from relkit.systems.networks import Network
from relkit.systems.rules import Chances
from relkit.systems.standby import Standby
from relkit.systems.structure import Structure

Arc = tuple[Hashable, Hashable]


def live_nodes(structure: Structure, failed: Collection[str]) -> set[int]:
    """The places in ``structure.nodes`` of what carries a route. A waiting spare does not."""
    nodes, works = structure.nodes, list[bool]()
    for node in nodes:
        if node.gate is None:
            works.append(structure.units[node.unit].name not in failed)
        else:
            parts = [
                Chances(np.array([1.0 * works[c]]), np.array([1.0 - works[c]]))
                for c in node.children
            ]
            works.append(bool(np.all(node.gate.combine(parts).R > 0.5)))
    live = {len(nodes) - 1} if works[-1] else set()
    for place, node in reversed(list(enumerate(nodes))):
        if place not in live:
            continue
        used = [child for child in node.children if works[child]]
        if isinstance(node.gate, Network):
            links = _live_links(node.gate, [works[child] for child in node.children])
            used = [node.children[link] for link in links]
        elif isinstance(node.gate, Standby):
            used = used[: node.gate.needed]
        live.update(used)
    return live


def _live_links(network: Network, works: Sequence[bool]) -> list[int]:
    """A link is a dead end if some node lies both on every way to it and on every way on.

    By Menger's theorem that finds them all where links run both ways. With one-way links a
    link may stay lit that only a route with a loop can use.
    """
    arcs = [
        (i, arc)
        for i, (a, b, one_way) in enumerate(network.links)
        if works[i]
        for arc in ([(a, b)] if one_way else [(a, b), (b, a)])
    ]
    forwards, backwards = [arc for _, arc in arcs], [(b, a) for _, (a, b) in arcs]
    for node in network.nodes:
        before = _reached(network.source, forwards, node)
        after = _reached(network.sink, backwards, node)
        arcs = [(i, (a, b)) for i, (a, b) in arcs if a in before or b in after]
    return sorted({i for i, _ in arcs})


def _reached(origin: Hashable, arcs: Iterable[Arc], avoiding: Hashable) -> set[Hashable]:
    ahead: dict[Hashable, list[Hashable]] = {}
    for start, end in arcs:
        ahead.setdefault(start, []).append(end)
    seen, queue = {avoiding}, [origin]
    for node in queue:
        if node not in seen:
            seen.add(node)
            queue += ahead.get(node, [])
    return seen - {avoiding}
