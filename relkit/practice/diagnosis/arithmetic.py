"""The arithmetic in a line of TeX, as a tree that can be worked out again with a change."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

OPERATIONS: dict[str, Callable[..., float]] = {
    "+": lambda *terms: math.fsum(terms),
    "*": lambda *factors: math.prod(factors),
    "/": lambda above, below: above / below,
    "-": lambda x: -x,
    "^": math.pow,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sqrt": math.sqrt,
    "Phi": lambda z: math.erfc(-z / math.sqrt(2)) / 2,
    "Gamma": math.gamma,
    "!": lambda n: math.gamma(n + 1),
    "binom": lambda n, k: float(math.comb(min(round(n), 1000), round(k))),
    "step": lambda x: x,  # a result that the working writes down
}

NUMBER = r"\d+(?:\.\d+)?(?:e[-+]?\d+|\s*\\times\s*10\^\{-?\d+\})?"
_TOKEN = re.compile(rf"{NUMBER}|(?:\\[A-Za-z]+|[A-Za-z])(?:_\{{[^{{}}]*\}}|_\w)?|\S")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FUNCTIONS = ("exp", "ln", "sqrt", "Phi", "Gamma")


class Node(NamedTuple):
    """A number if it has no ``op``. What cannot be worked out has the value nan."""

    value: float
    op: str = ""
    args: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def rebuilt(self, change: Callable[["Node", "Node"], "Node"]) -> "Node":
        """From the leaves up. ``change`` gets each node as it was, and as it has become."""
        now = apply(self.op, *(arg.rebuilt(change) for arg in self.args)) if self.op else self
        return change(self, now)

    def replaced(self, old: "Node", new: "Node", only_there: bool = False) -> "Node":
        is_it = operator.is_ if only_there else operator.eq
        return self.rebuilt(lambda was, now: new if is_it(was, old) else now)


def apply(op: str, *args: Node) -> Node:
    try:
        return Node(OPERATIONS[op](*(arg.value for arg in args)), op, args)
    except (ValueError, ArithmeticError):
        return Node(math.nan, op, args)


def one_minus(node: Node) -> Node:
    return apply("+", Node(1), apply("-", node))


def number(text: str) -> float:
    return float(re.sub(r"\s*\\times\s*10\^\{(.*)\}", r"e\1", text))


def name_of(text: str) -> str:
    return re.sub(r"[\\{}\s]", "", text)


def read(tex: str, known: Mapping[str, Node]) -> Node | None:
    """None unless it is all arithmetic, on numbers and ``known`` symbols."""
    reader = _Reader(_TOKEN.findall(tex)[::-1], known)
    try:
        node = reader.sum()
    except (LookupError, RecursionError):
        return None
    return node if not reader.tokens and math.isfinite(node.value) else None


class _Reader:
    def __init__(self, tokens: list[str], known: Mapping[str, Node]) -> None:
        self.tokens, self.known = tokens, known

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else ""

    def sum(self) -> Node:
        terms, sign = [], self.take("-", "+") or "+"
        while sign:
            terms.append(apply("-", self.product()) if sign == "-" else self.product())
            sign = self.take("-", "+")
        return apply("+", *terms) if terms[1:] else terms[0]

    def product(self) -> Node:
        factors = [self.power()]
        while self.tokens and self.tokens[-1] not in ("+", "-", *_CLOSING.values()):
            if self.take("/"):
                factors[-1] = apply("/", factors[-1], self.power())
            else:
                self.take(r"\cdot", r"\times")
                factors.append(self.power())
        return apply("*", *factors) if factors[1:] else factors[0]

    def power(self) -> Node:
        if self.tokens[-2:] == ["^", "e"]:
            del self.tokens[-2:]
            return apply("exp", self.atom())
        base = self.atom()
        if self.take("!"):
            return apply("!", base)
        return apply("^", base, self.atom()) if self.take("^") else base

    def atom(self) -> Node:
        token = self.tokens.pop()
        name = name_of(token)
        if token in _CLOSING:
            inside = self.sum()
            if not self.take(_CLOSING[token]):
                raise LookupError(token)
            return inside
        if token[0] in "0123456789":
            return Node(number(token))
        if name in ("frac", "dfrac", "tfrac", "binom"):
            return apply("binom" if name == "binom" else "/", self.atom(), self.atom())
        if name in _FUNCTIONS:
            return apply(name, self.atom())
        return Node(math.pi) if name == "pi" else self.known[name]
