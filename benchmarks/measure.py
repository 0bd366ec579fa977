"""Timing one job, and weighing it."""

import tracemalloc
from collections.abc import Callable
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

Job = Callable[[], Any]

_BUDGET = 1.5
_TOO_SLOW_TO_REPEAT = 5.0


class Cost(NamedTuple):
    answer: Any
    seconds: float
    megabytes: float


def timed(job: Job) -> tuple[Any, float]:
    start = perf_counter()
    return job(), perf_counter() - start


def peak_megabytes(job: Job) -> float:
    """What Python and NumPy allocate. Tracing is slow, so this is a run of its own."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def median_seconds(job: Job) -> tuple[Any, float]:
    """The median of at least three warm runs. A job of many seconds is run just once."""
    answer, first = timed(job)
    runs = [first] if first > _TOO_SLOW_TO_REPEAT else []
    while first <= _TOO_SLOW_TO_REPEAT and (len(runs) < 3 or sum(runs) < _BUDGET):
        runs.append(timed(job)[1])
    return answer, median(runs)


def cost(job: Job) -> Cost:
    return Cost(*median_seconds(job), peak_megabytes(job))


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))
