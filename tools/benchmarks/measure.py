"""Timing one job, and weighing it."""

import tracemalloc
from collections.abc import Callable
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

Job = Callable[[], Any]

_BUDGET = 3.0
_TOO_SLOW = 5.0


class Cost(NamedTuple):
    answer: Any
    seconds: float
    megabytes: float


def timed(job: Job, clock: Callable[[], float] = perf_counter) -> tuple[Any, float]:
    start = clock()
    return job(), clock() - start


def peak_megabytes(job: Job) -> float:
    """What Python and NumPy allocate. Tracing is slow, so this is a run of its own."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def median_seconds(*jobs: Job) -> list[tuple[Any, float]]:
    """Each job's answer, and the median of at least three warm runs.

    The jobs take turns, so that a slow spell of the computer slows them alike. A job of many
    seconds is run just once.
    """
    firsts = [timed(job) for job in jobs]
    runs: dict[Job, list[float]] = {
        job: [] for job, (_, seconds) in zip(jobs, firsts, strict=True) if seconds < _TOO_SLOW
    }
    rounds, deadline = 0, perf_counter() + _BUDGET
    while runs and (rounds < 3 or perf_counter() < deadline):
        rounds += 1
        for job, times in runs.items():
            times.append(timed(job)[1])
    return [
        (answer, median(runs.get(job, [first])))
        for job, (answer, first) in zip(jobs, firsts, strict=True)
    ]


def costs(*jobs: Job) -> list[Cost]:
    timings = zip(jobs, median_seconds(*jobs), strict=True)
    return [Cost(*timing, peak_megabytes(job)) for job, timing in timings]


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))
