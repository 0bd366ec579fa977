"""How many wrong numbers get a cause: slips should, and random numbers should not."""

import random
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from relkit.practice import Count, Number, Probability, Problem
from relkit.practice.exercises import Exercise, all_exercises

RANDOM_PER_PART = 20


def misread(exercise: Exercise, numbers: dict[str, Any]) -> Iterator[Problem]:
    """The author's own code run on one misread number, which owes nothing to the diagnosis."""
    for name, x in numbers.items():
        if isinstance(x, int) and 2 <= x <= 12:
            others = [x - 1, x + 1]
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
    others = list(misread(exercise, numbers))
    for label, part in whole.parts.items():
        if not isinstance(part, Number) or isinstance(part, Count):
            continue
        hidden: Any = bare.parts[label]
        yield from (("Listed slips, with the list hidden", hidden, m.value) for m in part.mistakes)
        for other in others:
            if isinstance(same := other.parts.get(label), Number):
                yield "One given number misread", part, same.answer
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
