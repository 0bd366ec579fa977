"""The numbers that the working gives with one of the field's well-known slips in it."""

from collections.abc import Iterator

from relkit.practice.diagnosis.arithmetic import Node, apply, one_minus
from relkit.practice.diagnosis.causes import Slip

Changes = Iterator[tuple[str, Node]]
_ONE = Node(1)


def slips_in(tree: Node) -> Iterator[Slip]:
    """A slip is made wherever the same thing is written, or the same function is used."""
    for node in dict.fromkeys(tree.walk()):
        for cause, new in _changes(node):
            yield Slip(cause, tree.replaced(node, new).value)
    for cause in ("log10 for ln", "λt for F", "F for R", "lost minus sign"):
        yield Slip(cause, _everywhere(tree, cause).value)


def general_slips(answer: float, is_chance: bool) -> Iterator[Slip]:
    yield Slip("lost minus sign", -answer)
    if answer and not is_chance:
        yield Slip("inverted ratio", 1 / answer)
        yield from (Slip("years for hours", answer * 8760**p) for p in (1, -1))


def _everywhere(tree: Node, cause: str) -> Node:
    def change(was: Node, now: Node) -> Node:
        return next((new for name, new in _of_function(now) if name == cause), now)

    return tree.rebuilt(change)


def _changes(node: Node) -> Changes:
    if not node.op and node.value == 8760:
        yield "years for hours", _ONE
    elif node.op == "+":
        yield from _of_sum(node)
    elif node.op == "/":
        yield from _of_ratio(*node.args)
    elif node.op == "^" and node.args[1].op == "/":  # a power of β for one of 1/β
        yield "inverted ratio", apply("^", node.args[0], apply("/", _ONE, node.args[1]))


def _of_sum(node: Node) -> Changes:
    args = node.args
    terms = [_bare(arg) for arg in args]
    if all(term.op == "*" and len(term.args) == 2 for term in terms):
        columns = [apply("+", *column) for column in zip(*(t.args for t in terms), strict=True)]
        for weights, values in (columns, columns[::-1]):
            if abs(weights.value - 1) < 1e-3:
                yield "unweighted", values
                yield "unweighted", Node(values.value / len(args))


def _of_ratio(above: Node, below: Node) -> Changes:
    if 0 < above.value < below.value < 1:
        yield "difference for ratio", Node(below.value - above.value)
    if above == _ONE and _bare(below).op == "+":
        yield "added the lives", apply("+", *(apply("/", _ONE, x) for x in _bare(below).args))


def _of_function(node: Node) -> Changes:
    if node.op == "ln":
        common = apply("log10", *node.args)
        if abs(abs(common.value) - 1) > 1e-9:  # a factor of 1 would show no logarithm at all
            yield "log10 for ln", common
        yield "F for R", apply("ln", one_minus(*node.args))
    elif node.op == "exp" and node.value < 1:
        yield "λt for F", apply("+", _ONE, *node.args)
        yield "F for R", one_minus(node)
        yield "lost minus sign", apply("/", _ONE, node)
    elif node.op == "Phi":
        yield "F for R", one_minus(node)


def _bare(node: Node) -> Node:
    return _bare(node.args[0]) if node.op == "step" else node
