"""Placing a network's nodes and blocks so that nothing overlaps."""

from collections.abc import Hashable, Sequence
from itertools import combinations

from matplotlib.path import Path
from matplotlib.transforms import Bbox

from relkit.figures.sketch import BOX_HEIGHT, CHARACTER, GAP, Box, Mark, Point, Route, Sketch
from relkit.systems.links import Link
from relkit.systems.networks import Network


def network_sketch(network: Network, parts: Sequence[Sketch]) -> Sketch:
    """Nodes in columns by distance from the source; where that is crowded, as upright bars."""
    for spread in (1.0, 1.4):
        sketch = _in_columns(network, parts, spread)
        if sketch and not has_overlap(sketch) and not _passes_a_node(sketch):
            return sketch
    return _on_bars(network, parts)


def _columns(network: Network) -> list[list[Hashable]]:
    distance = dict(network.distances)
    stranded = max(distance.values())
    inner = {n: distance.get(n, stranded) for n in [*distance, *network.nodes] if n != network.sink}
    depths = sorted(set(inner.values()))
    return [*([n for n in inner if inner[n] == depth] for depth in depths), [network.sink]]


def _in_columns(network: Network, parts: Sequence[Sketch], spread: float) -> Sketch | None:
    across = spread * (max(part.width for part in parts) + 4 * GAP)
    down = spread * 2 * (max(part.height for part in parts) + GAP)
    at = {
        node: complex(x * across, ((len(column) - 1) / 2 - y) * down)
        for x, column in enumerate(_columns(network))
        for y, node in enumerate(column)
    }
    sketch = Sketch()
    for link, part in zip(network.links, parts, strict=True):
        left, right = sorted((at[link.start], at[link.end]), key=lambda point: point.real)
        if left.real == right.real:
            if len(part.boxes) > 1 or abs(left - right) > 1.1 * down:
                return None
            _add_upright(sketch, part, at[link.start], at[link.end], link.one_way)
            continue
        # Links at the source and the sink run level, as in a textbook.
        if left == at[network.source]:
            y = right.imag
        elif right == at[network.sink]:
            y = left.imag
        else:
            y = (left + right).imag / 2
        entry = complex(left.real + (across - part.width) / 2, y)
        bends = [complex(point.real, y) for point in (left, right)]
        is_level = y in (left.imag, right.imag)
        exit_ = sketch.place(part, entry)
        sketch.wire(left, *(bends[:1] if is_level else []), entry, to=part)
        sketch.wire(exit_, *(bends[1:] if is_level else []), right, to=part)
        _add_arrow(sketch, link, entry, exit_, forwards=left == at[link.start])
    for node, point in at.items():
        _add_node(sketch, node, point, point + (-0.13 if node == network.source else 0.13) + 0.15j)
    return sketch


def _add_upright(sketch: Sketch, part: Sketch, start: Point, end: Point, one_way: bool) -> None:
    middle, step = (start + end) / 2, (end - start) / abs(end - start)
    sketch.place(part, middle - part.width / 2)
    sketch.wire(start, middle - step * BOX_HEIGHT / 2, to=part)
    sketch.wire(middle + step * BOX_HEIGHT / 2, end, to=part)
    if one_way:
        sketch.marks.append(Mark("arrow", middle - step * BOX_HEIGHT / 2, direction=step))


def _on_bars(network: Network, parts: Sequence[Sketch]) -> Sketch:
    """Each node is a bar and each link a level wire. Wires join only where there is a dot."""
    order = [node for column in _columns(network) for node in column]
    across = max(part.width for part in parts) + 3 * GAP
    down = max(2 * max(part.top, -part.bottom) for part in parts) + GAP
    rows: list[set[int]] = []
    joints: dict[Hashable, list[tuple[float, tuple[int, ...]]]] = {
        end: [(0, ())] for end in (network.source, network.sink)
    }
    sketch = Sketch()
    for link, part in zip(network.links, parts, strict=True):
        first, last = sorted(map(order.index, link[:2]))
        gaps = set(range(first, last))
        row = next((i for i, used in enumerate(rows) if not used & gaps), len(rows))
        rows += [set()] * (row == len(rows))
        rows[row] = rows[row] | gaps
        y = (row + 1) // 2 * (-1) ** row * down
        entry = complex((first + 0.5) * across - part.width / 2, y)
        exit_ = sketch.place(part, entry)
        sketch.wire(complex(first * across, y), entry, to=part)
        sketch.wire(exit_, complex(last * across, y), to=part)
        _add_arrow(sketch, link, entry, exit_, forwards=order[first] == link.start)
        for node in link[:2]:
            joints.setdefault(node, []).append((y, part.nodes))
            sketch.marks.append(Mark("dot", complex(order.index(node) * across, y)))
    for node, joined in joints.items():
        x = order.index(node) * across
        low, high = complex(x, min(joined)[0]), complex(x, max(joined)[0])
        sketch.wires += [(low, high)] * (low != high)
        sketch.cover(low, high)
        sketch.routes += [  # a bar is live only between two live links
            Route(complex(x, y), complex(x, other_y), needs + other_needs)
            for (y, needs), (other_y, other_needs) in combinations(joined, 2)
        ]
        _add_node(sketch, node, high, high + 0.16j)
    return sketch


def _add_arrow(sketch: Sketch, link: Link, entry: Point, exit_: Point, forwards: bool) -> None:
    if link.one_way:
        sketch.marks.append(Mark("arrow", entry if forwards else exit_, "", 1 if forwards else -1))


def _add_node(sketch: Sketch, node: Hashable, point: Point, label_at: Point) -> None:
    sketch.marks.append(Mark("dot", point))
    if len(str(node)) * CHARACTER < 2 * GAP:  # a longer name would run into a block
        sketch.marks.append(Mark("label", label_at, str(node)))
        sketch.cover(complex(point.real, label_at.imag + 0.1))


def has_overlap(sketch: Sketch) -> bool:
    """Does a block touch another block, or does a wire run through one?"""

    def inside(box: Box, margin: float) -> Bbox:
        low, _, high, _ = box.corners
        return Bbox([[low.real, low.imag], [high.real, high.imag]]).padded(margin)

    if any(inside(a, 0.03).overlaps(inside(b, 0.03)) for a, b in combinations(sketch.boxes, 2)):
        return True
    insides = [inside(box, -0.01) for box in sketch.boxes]
    for a, b in sketch.wires:
        path = Path([(a.real, a.imag), (b.real, b.imag)])
        if any(path.intersects_bbox(box, filled=False) for box in insides):
            return True
    return False


def _passes_a_node(sketch: Sketch) -> bool:
    """A wire that runs past a node would seem to join it."""
    for a, b in sketch.wires:
        for dot in (mark.at for mark in sketch.marks if mark.kind == "dot"):
            along = (dot - a) / (b - a)
            if 0.01 < along.real < 0.99 and abs(along.imag * (b - a)) < 0.05:
                return True
    return False
