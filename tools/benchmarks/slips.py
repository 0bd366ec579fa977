"""How often a wrong number gets a derived cause, and how often that is not the slip made."""

import ast
import inspect
import math
import random
import time
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from relkit import parallel, series
from relkit.practice import Count, Number, Probability, Problem
from relkit.practice.exercises import Exercise, all_exercises

RANDOM_PER_PART = 20
SAMPLE = slice(1, None, 2)
"""Every second exercise. Tune the rules on the others, so that this stays a fair test."""
SWAPS = {"log": "log10", "series": "parallel", "parallel": "series", "standby": "parallel"}


# The causes that are a fair account of each kind of change. Any other counts as a miss.
DROPPED = {"stopped early", "stage left out", "one unit only", "λ for 2λ", "years for hours"}
COMPLEMENT = {"F for R", "complement"}
SIGN = {"lost minus sign"}
SWAPPED = {
    "log": {"log10 for ln"},
    "series": {"parallel for series", "wrong level"},
    "parallel": {"series for parallel", "wrong level"},
    "standby": {"parallel for standby"},
}
MISCOUNTED = {"k off by one", "stage left out", "λ for 2λ", "rate counted twice"}


class Trial(NamedTuple):
    """``fair`` holds the causes that describe the slip, and is None if they are not known."""

    kind: str
    part: Number
    value: float
    fair: set[str] | None


def _mutations(node: ast.AST) -> Iterator[tuple[Any, str, set[str]]]:
    """A place in the arithmetic, and the code with a slip in it. Text and mistakes are left out."""
    if isinstance(node, ast.JoinedStr) or getattr(node, "arg", "") in ("mistakes", "follows"):
        return
    if isinstance(node, ast.BinOp):
        left, right = f"({ast.unparse(node.left)})", f"({ast.unparse(node.right)})"
        changed = {
            ast.Div: [(f"{right} / {left}", {"inverted ratio"}), (left, DROPPED)],
            ast.Mult: [(left, DROPPED), (right, DROPPED)],
            ast.Sub: [(f"{left} + {right}", SIGN), (right, COMPLEMENT | DROPPED)],
            ast.Add: [(left, DROPPED)],
            ast.Pow: [(left, DROPPED)],
        }
        yield from ((node, *change) for change in changed.get(type(node.op), []))
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield node, ast.unparse(node.operand), SIGN
    elif isinstance(node, ast.Name) and node.id in SWAPS:
        yield node, SWAPS[node.id], SWAPPED[node.id]
    for child in ast.iter_child_nodes(node):
        yield from _mutations(child)


def miscoded(exercise: Exercise, numbers: dict[str, Any]) -> Iterator[tuple[Problem, set[str]]]:
    """The author's Python with one slip in it. The diagnosis never sees that code."""
    source = inspect.getsource(exercise.build)
    source = source[source.index("def ") :]
    names: dict[str, Any] = {"log10": math.log10, "series": series, "parallel": parallel}
    lines = source.encode().splitlines(keepends=True)
    for node, code, fair in _mutations(ast.parse(source)):
        start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
        end = sum(map(len, lines[: node.end_lineno - 1])) + node.end_col_offset
        scope = names | exercise.build.__globals__
        with suppress(Exception):  # the slip leads to no number
            exec(source.encode()[:start] + f"({code})".encode() + source.encode()[end:], scope)
            yield scope[exercise.build.__name__](**numbers), fair


def misread(exercise: Exercise, numbers: dict[str, Any]) -> Iterator[tuple[Problem, set[str]]]:
    """The author's own code run on one misread number, which owes nothing to the diagnosis."""
    for name, x in numbers.items():
        if isinstance(x, int) and 2 <= x <= 12:
            others: dict[float, set[str]] = {x - 1: MISCOUNTED, x + 1: MISCOUNTED}
        elif isinstance(x, float) and 0.01 <= x < 1:
            others = {1 - x: COMPLEMENT}
        elif isinstance(x, int | float):
            others = {10 * x: set(), 2 * x: {"rate counted twice"}}
        else:
            continue
        for other, fair in others.items():
            with suppress(Exception):  # the exercise was not written for such a number
                yield exercise.build(**numbers | {name: other}), fair


def at_random(part: Number, generator: random.Random) -> Iterator[tuple[str, float]]:
    for _ in range(RANDOM_PER_PART):
        factor = 3 ** generator.uniform(-1, 1)
        if isinstance(part, Probability):
            odds = factor * part.answer
            yield "Random, within a factor of 3", odds / (odds + 1 - part.answer)
            yield "Random probability", generator.random()
        else:
            yield "Random, within a factor of 3", part.answer * factor


def trials(exercise: Exercise, generator: random.Random) -> Iterator[Trial]:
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
        for m in part.mistakes:
            yield Trial("Listed slips, with the list hidden", hidden, m.value, None)
        for kind, (other, fair) in others:
            if isinstance(same := other.parts.get(label), Number) and math.isfinite(same.answer):
                yield Trial(kind, part, same.answer, fair)
        yield from (Trial(kind, part, value, set()) for kind, value in at_random(part, generator))


def run() -> None:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    generator, slowest = random.Random(1), 0.0
    for exercise in list(all_exercises().values())[SAMPLE]:
        for kind, part, value, fair in trials(exercise, generator):
            start = time.thread_time()
            verdict = part.mark(part.typed(value), {})
            slowest = max(slowest, time.thread_time() - start)
            is_listed = any(m.explanation == verdict.message for m in part.all_mistakes())
            if verdict.status == "wrong" and not is_listed:
                cause = "" if verdict.mistake == "not a probability" else verdict.mistake
                counts[kind].update(tried=1, named=int(bool(cause)))
                if fair is not None:
                    counts[kind].update(judged=1, missed=int(bool(cause) and cause not in fair))
    print("| Wrong numbers | Tried | Given a cause | Not the slip made |\n|---|---|---|---|")
    for kind, n in counts.items():
        named, missed = (f"{n[k]} ({100 * n[k] / n['tried']:.1f} %)" for k in ("named", "missed"))
        print(f"| {kind} | {n['tried']} | {named} | {missed if n['judged'] else 'Not known'} |")
    print(f"\nThe slowest check took {slowest:.2f} s of processor time.")
