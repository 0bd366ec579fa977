"""Minimal paths and cuts, read off a decision diagram."""

from collections import Counter
from collections.abc import Iterator

from relkit.systems.diagram import DOWN, UP
from relkit.systems.structure import Structure

MAX_SETS = 100_000
_MAX_HELD = 1_000_000


def minimal_sets(structure: Structure, *, cuts: bool) -> list[frozenset[str]]:
    """The minimal paths or cuts, smallest first and then in the order of the units.

    A node's minimal paths are those that do without its unit, and those that need it:
    the ones that are left when it works, and that would not do if it failed.
    Cuts are the same, with working and failing exchanged.
    """
    diagram, inputs = structure.diagram(len(structure.nodes) - 1, down_to_units=True)
    readers = Counter(n for layer in diagram.layers for side in layer[2:] for n in side.tolist())
    # Each set is an int with a bit per unit. Sets are dropped after their last reader.
    found: dict[int, set[int]] = {DOWN: {0} if cuts else set(), UP: set() if cuts else {0}}
    held = 0
    for asked, nodes, failed, working in diagram.layers:
        bit = 1 << structure.nodes[inputs[asked]].unit
        sides = (working, failed) if cuts else (failed, working)
        for node, without, within in zip(range(nodes.start, nodes.stop), *sides, strict=True):
            found[node] = found[without] | {s | bit for s in found[within] - found[without]}
            held += len(found[node])
            if len(found[node]) > MAX_SETS or held > _MAX_HELD:
                raise ValueError(
                    f"There are too many minimal {'cuts' if cuts else 'paths'} to list: the "
                    f"limit is {MAX_SETS:,}. .reliability() does not need them, and still works."
                )
            for child in (without, within):
                readers[child] -= 1
                if not readers[child]:
                    held -= len(found.pop(child))
    ordered = sorted((list(_bits(s)) for s in found[diagram.root]), key=lambda s: (len(s), s))
    return [frozenset(structure.units[i].name for i in places) for places in ordered]


def _bits(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest.bit_length() - 1
        number ^= lowest
