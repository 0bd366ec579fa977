"""How many wrong numbers get a cause: slips should, and random numbers should not."""

import ast
import inspect
import math
import random
import time
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from relkit import parallel, series
from relkit.practice import Count, Number, Probability, Problem
from relkit.practice.exercises import Exercise, all_exercises

RANDOM_PER_PART = 20
SWAPS = {"log": "log10", "series": "parallel", "parallel": "series", "standby": "parallel"}


def _mutations(node: ast.AST) -> Iterator[tuple[Any, str]]:
    """A place in the arithmetic, and the code with a slip in it. Text and mistakes are left out."""
    if isinstance(node, ast.JoinedStr) or getattr(node, "arg", "") in ("mistakes", "follows"):
        return
    if isinstance(node, ast.BinOp):
        left, right = f"({ast.unparse(node.left)})", f"({ast.unparse(node.right)})"
        changed = {
            ast.Div: [f"{right} / {left}", left],
            ast.Mult: [left, right],
            ast.Sub: [f"{left} + {right}", right],
            ast.Add: [left],
            ast.Pow: [left],
        }
        yield from ((node, code) for code in changed.get(type(node.op), []))
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield node, ast.unparse(node.operand)
    elif isinstance(node, ast.Name) and node.id in SWAPS:
        yield node, SWAPS[node.id]
    for child in ast.iter_child_nodes(node):
        yield from _mutations(child)


def miscoded(exercise: Exercise, numbers: dict[str, Any]) -> Iterator[Problem]:
    """The author's Python with one slip in it. The diagnosis never sees that code."""
    source = inspect.getsource(exercise.build)
    source = source[source.index("def ") :]
    names: dict[str, Any] = {"log10": math.log10, "series": series, "parallel": parallel}
    lines = source.encode().splitlines(keepends=True)
    for node, code in _mutations(ast.parse(source)):
        start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
        end = sum(map(len, lines[: node.end_lineno - 1])) + node.end_col_offset
        scope = names | exercise.build.__globals__
        with suppress(Exception):  # the slip leads to no number
            exec(source.encode()[:start] + f"({code})".encode() + source.encode()[end:], scope)
            yield scope[exercise.build.__name__](**numbers)


def misread(exercise: Exercise, numbers: dict[str, Any]) -> Iterator[Problem]:
    """The author's own code run on one misread number, which owes nothing to the diagnosis."""
    for name, x in numbers.items():
        if isinstance(x, int) and 2 <= x <= 12:
            others: list[float] = [x - 1, x + 1]
        elif isinstance(x, float) and 0.01 <= x < 1:
            others = [1 - x]
        else:
            others = [10 * x, 2 * x] if isinstance(x, int | float) else []
        for other in others:
            with suppress(Exception):  # the exercise was not written for such a number
                yield exercise.build(**numbers | {name: other})


def at_random(part: Number, generator: random.Random) -> Iterator[tuple[str, float]]:
    for _ in range(RANDOM_PER_PART):
        factor = 3 ** generator.uniform(-1, 1)
        if isinstance(part, Probability):
            odds = factor * part.answer
            yield "Random, within a factor of 3", odds / (odds + 1 - part.answer)
            yield "Random probability", generator.random()
        else:
            yield "Random, within a factor of 3", part.answer * factor


def trials(exercise: Exercise, generator: random.Random) -> Iterator[tuple[str, Number, float]]:
    numbers = exercise.draw(None)[0]
    whole, bare = exercise.build(**numbers), exercise.build(**numbers)
    for part in bare.parts.values():
        part.mistakes = ()
    with warnings.catch_warnings(action="ignore"):
        others = [("One slip in the author's code", p) for p in miscoded(exercise, numbers)]
        others += [("One given number misread", p) for p in misread(exercise, numbers)]
    for label, part in whole.parts.items():
        if not isinstance(part, Number) or isinstance(part, Count):
            continue
        hidden: Any = bare.parts[label]
        yield from (("Listed slips, with the list hidden", hidden, m.value) for m in part.mistakes)
        for kind, other in others:
            if isinstance(same := other.parts.get(label), Number) and math.isfinite(same.answer):
                yield kind, part, same.answer
        yield from ((kind, part, value) for kind, value in at_random(part, generator))


def run() -> None:
    named: defaultdict[str, list[bool]] = defaultdict(list)
    generator, slowest = random.Random(1), 0.0
    for exercise in all_exercises().values():
        for kind, part, value in trials(exercise, generator):
            start = time.thread_time()
            verdict = part.mark(part.typed(value), {})
            slowest = max(slowest, time.thread_time() - start)
            if verdict.status == "wrong":
                named[kind].append(bool(verdict.mistake))
    print("| Wrong numbers | Tried | Given a cause |\n|---|---|---|")
    for kind, results in named.items():
        print(f"| {kind} | {len(results)} | {100 * sum(results) / len(results):.1f} % |")
    print(f"\nThe slowest check took {slowest:.2f} s of processor time.")
