"""The numbers that the working gives with one slip in it, or with tables and rounded steps."""

import math
from collections.abc import Iterator, Sequence

from relkit.practice.diagnosis.arithmetic import Node, apply, one_minus
from relkit.practice.diagnosis.by_hand import rounded
from relkit.practice.diagnosis.causes import Slip

Changes = Iterator[tuple[str, Node]]
_ONE = Node(1)


def slips_in(tree: Node) -> Iterator[Slip]:
    """A slip is made either wherever the same thing is written, or in just one place."""
    nodes = list(dict.fromkeys(tree.walk()))
    for node in nodes:
        if node.op and node.op != "-":
            yield Slip("stopped early", node.value)
        for cause, new in _changes(node):
            yield Slip(cause, tree.replaced(node, new).value)
    leaves = [node for node in tree.walk() if not node.op]
    for leaf in leaves[:24]:
        for cause, new in _of_number(leaf) if leaves.count(leaf) > 1 else ():
            if cause in ("count off by one", "F for R"):
                yield Slip(cause, tree.replaced(leaf, new, only_there=True).value)
    for cause in ("log10 for ln", "λt for F", "F for R", "power left out", "lost minus sign"):
        yield Slip(cause, _everywhere(tree, cause).value)
    without = tree.rebuilt(lambda was, now: _ONE if was.op == "binom" else now)
    yield Slip("lost factor", without.value)
    chances = tree.rebuilt(lambda was, now: one_minus(now) if _is_given_chance(was) else now)
    yield Slip("F for R", chances.value)
    if 0 < tree.value < 1:
        yield Slip("F for R", 1 - chances.value)
    for digits in (2, 3):
        yield Slip("rounded early", rounded(tree, digits).value)


def misread(tree: Node, numbers: Sequence[float], steps: Sequence[Node]) -> Iterator[Slip]:
    """One value in the place of another of its kind."""
    others = dict.fromkeys([*numbers[:12], *(step.value for step in steps[-8:])])
    for node in dict.fromkeys(tree.walk()):
        x = node.value
        if node.op in ("", "step") and x not in (0, 1, tree.value):
            for y in others:
                if y != x and (y < 1) == (x < 1) and 0.03 < y / x < 30:
                    yield Slip("wrong given", tree.replaced(node, Node(y)).value)


def general_slips(answer: float, is_chance: bool) -> Iterator[Slip]:
    yield Slip("lost minus sign", -answer)
    yield from (Slip("power of ten", answer * 10.0**n) for n in (1, -1, 2, -2, 3, -3, 6, -6))
    yield from (Slip("factor of 2", answer * factor) for factor in (2, 0.5))
    if answer:
        yield Slip("inverted ratio", 1 / answer)
    if not is_chance:
        yield from (Slip("median for mean", answer * math.log(2) ** p) for p in (1, -1))
        yield from (Slip("years for hours", answer * n**p) for n in (8760, 24, 60) for p in (1, -1))


def _is_given_chance(node: Node) -> bool:
    return not node.op and 0.01 <= node.value < 1


def _everywhere(tree: Node, cause: str) -> Node:
    def change(was: Node, now: Node) -> Node:
        if was.op not in ("ln", "exp", "^"):
            return now
        return next((new for name, new in _of_function(now) if name == cause), now)

    return tree.rebuilt(change)


def _changes(node: Node) -> Changes:
    op, args = node.op, node.args
    if not op:
        yield from _of_number(node)
    elif op == "step":
        if 0 < node.value < 1:
            yield "F for R", one_minus(node)
            if not args[0].op:  # the working does not show where it came from
                x = node.value
                yield "λt for F", Node(-math.log1p(-x) if x < 0.5 else 1 + math.log(x))
        yield "inverted ratio", apply("/", _ONE, node)
    elif op == "-":
        yield "lost minus sign", args[0]
    elif op == "+":
        yield from _of_sum(node)
    elif op == "*":
        yield from _of_product(node)
    elif op == "/":
        yield "inverted ratio", apply("/", *args[::-1])
        yield "lost factor", args[0]
        yield "lost factor", apply("/", _ONE, args[1])
        yield "wrong operation", apply("*", *args)
        if 0 < args[0].value < args[1].value < 1:
            yield "difference for ratio", Node(args[1].value - args[0].value)
        below = _bare(args[1])
        if below.op == "+" and args[0] == _ONE:
            yield "added the lives", apply("+", *(apply("/", _ONE, x) for x in below.args))
    else:
        yield from _of_function(node)


def _of_number(node: Node) -> Changes:
    x = node.value
    if x == 8760:
        yield from (("years for hours", Node(hours)) for hours in (1, 365))
    if _is_given_chance(node):
        yield "F for R", Node(1 - x)
    if x % 1 == 0 and 2 <= x <= 30:
        yield from (("count off by one", Node(x + step)) for step in (1, -1))
    if x not in (0, 1):
        yield from (("factor of 2", Node(x * factor)) for factor in (2, 0.5))
        yield from (("power of ten", Node(x * factor)) for factor in (10, 0.1))


def _of_sum(node: Node) -> Changes:
    args = node.args
    if len(args) == 2 and args[0] == _ONE and args[1].op == "-":
        yield "F for R", args[1].args[0]
        failures = _factors(_bare(args[1].args[0]))
        if len(failures) > 1 and all(0 < x.value < 1 for x in failures):
            yield "series for parallel", apply("*", *map(one_minus, failures))
            yield "added probabilities", apply("+", *map(one_minus, failures))
        return
    terms = [_bare(arg) for arg in args]
    if all(term.op == "*" and len(term.args) == 2 for term in terms):
        for values in zip(*(term.args for term in terms), strict=True):
            yield "unweighted", (total := apply("+", *values))
            yield "unweighted", Node(total.value / len(args))
    for i in range(2, len(args) - 1):
        yield "term left out", apply("+", *args[:i])
    for i in range(len(args)):
        yield "term left out", apply("+", *args[:i], *args[i + 1 :])
    yield from (("term left out", arg) for arg in args)
    yield "wrong operation", apply("*", *args)
    yield "averaged", Node(node.value / len(args))


def _of_product(node: Node) -> Changes:
    args = node.args
    for i, arg in enumerate(args):
        rest = apply("*", *args[:i], *args[i + 1 :])
        yield "lost factor", rest
        yield "inverted ratio", apply("/", rest, arg)
    yield "wrong operation", apply("+", *args)
    if all(0 < arg.value < 1 for arg in args):
        yield "wrong operation", one_minus(apply("*", *map(one_minus, args)))
        yield "averaged", Node(sum(arg.value for arg in args) / len(args))
        yield "added probabilities", one_minus(apply("+", *map(one_minus, args)))


def _bare(node: Node) -> Node:
    return _bare(node.args[0]) if node.op == "step" else node


def _factors(node: Node) -> tuple[Node, ...]:
    if node.op == "^" and node.args[1].value in range(2, 30):
        return node.args[:1] * round(node.args[1].value)
    return node.args if node.op == "*" else ()


def _of_function(node: Node) -> Changes:
    op, first = node.op, node.args[0]
    if op == "^":
        power = node.args[1]
        yield "power left out", first
        yield "power left out", apply("*", first, power)
        yield "inverted ratio", apply("^", first, apply("/", _ONE, power))
        if 0 < first.value < 1:
            yield "wrong operation", one_minus(apply("^", one_minus(first), power))
            yield "added probabilities", one_minus(apply("*", one_minus(first), power))
        if power.value % 1 == 0:
            yield from (
                ("count off by one", apply("^", first, Node(power.value + n))) for n in (1, -1)
            )
    elif op == "sqrt":
        yield "power left out", first
    elif op in ("binom", "!", "Gamma"):
        yield "lost factor", _ONE
    elif op == "ln":
        yield "log10 for ln", apply("log10", first)
        yield "function left out", first
    elif op == "exp":
        yield "λt for F", apply("+", _ONE, first)
        yield "F for R", one_minus(node)
        yield "lost minus sign", apply("exp", apply("-", first))
        yield "function left out", Node(abs(first.value))
        yield "log10 for ln", apply("^", Node(10), first)
    elif op == "Phi":
        yield "F for R", one_minus(node)
