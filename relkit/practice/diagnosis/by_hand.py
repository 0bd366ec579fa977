"""What the working gives to a student who uses printed tables, and rounds on the way."""

import math
from collections.abc import Iterator
from itertools import product

from relkit.practice.diagnosis.arithmetic import Node, apply

_BETWEEN_ENTRIES = {1.282: (1.28,), 1.645: (1.64, 1.65), 2.326: (2.33,), 2.576: (2.57, 2.58)}
"""The usual points of the normal, as they are read backwards from a table of Φ."""


def with_tables(tree: Node) -> Iterator[float]:
    """Φ and Γ from a table of four or five places: at the nearest entry, or interpolated."""
    for leaf in dict.fromkeys(node for node in tree.walk() if not node.op):
        for z in _BETWEEN_ENTRIES.get(round(leaf.value, 3), ()):
            yield tree.replaced(leaf, Node(z)).value
    if not any(node.op in ("Phi", "Gamma") for node in tree.walk()):
        return
    for entry, places in product((2, 3, 12), (4, 5)):

        def looked_up(was: Node, now: Node, entry: int = entry, places: int = places) -> Node:
            if was.op not in ("Phi", "Gamma"):
                return now
            # A hair is added, so that 1.125 goes up as it does by hand.
            at = round(now.args[0].value * (1 + 1e-12), entry)
            return Node(round(apply(was.op, Node(at)).value, places))

        yield tree.rebuilt(looked_up).value


def with_rounded_steps(tree: Node) -> Iterator[float]:
    """Three or four digits are kept of every step, or of any one."""
    for digits in (3, 4):
        yield rounded(tree, digits).value
        yield rounded(tree, digits, only_steps=True).value
        for step in dict.fromkeys(filter(_is_written_down, tree.walk())):
            yield tree.replaced(step, Node(_keep(step.value, digits))).value


def _is_written_down(node: Node) -> bool:
    if not node.op:  # such as χ² = 18.31, which a shorter table gives as 18.3
        return node.value > 1 and node.value % 1 != 0
    return node.op in ("step", "exp", "ln", "sqrt", "^", "/", "Phi", "Gamma")


def rounded(tree: Node, digits: int, only_steps: bool = False) -> Node:
    def change(was: Node, now: Node) -> Node:
        is_kept = was.op == "step" if only_steps else _is_written_down(was)
        return Node(_keep(now.value, digits)) if is_kept and was.value != tree.value else now

    return tree.rebuilt(change)


def _keep(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}") if math.isfinite(value) else value
