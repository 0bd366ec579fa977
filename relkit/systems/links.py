"""The links of a network, and the order in which to decide them."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple


class Link(NamedTuple):
    """Where one part of a network sits."""

    start: Hashable
    end: Hashable
    one_way: bool


def sweep_order(links: list[Link], distance: dict[Hashable, int], sink: Hashable) -> list[int]:
    """An order of the links that keeps the frontier narrow.

    A sweep by distance from the source suits a mesh, and following each branch to its end
    suits routes that run side by side. Whichever is narrower is used.
    """
    ahead: dict[Hashable, list[Hashable]] = {}
    for start, end, _ in links:
        ahead.setdefault(start, []).append(end)
        ahead.setdefault(end, []).append(start)
    source = next(iter(distance))
    by_branch: dict[Hashable, None] = {}
    pending = [source]
    while pending:
        node = pending.pop()
        if node not in by_branch and node != sink:
            by_branch[node] = None
            pending += reversed(ahead[node])

    def links_by(nodes: Iterable[Hashable], key: int) -> list[int]:
        rank = {node: i for i, node in enumerate(dict.fromkeys([*nodes, *ahead]))}
        ends = [sorted((rank[link.start], rank[link.end]))[::key] for link in links]
        return sorted(range(len(links)), key=ends.__getitem__)

    def cost(order: list[int]) -> int:
        links_left = {node: len(neighbours) for node, neighbours in ahead.items()}
        width = total = 0
        for i in order:
            for node in links[i][:2]:
                width += links_left[node] == len(ahead[node])  # its first link
                links_left[node] -= 1
                width -= links_left[node] == 0
            total += 3**width
        return total

    orders = [links_by(distance, 1), links_by([sink, *by_branch], -1), list(range(len(links)))]
    return min(orders, key=cost)
