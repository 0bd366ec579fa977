"""The results of a life test."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from relkit._base import checks
from relkit._base.forms import Array
from relkit._base.language import shown, tr, tr_n

MAX_UNITS = 10_000_000

Times: TypeAlias = ArrayLike | Iterable[float]
Intervals: TypeAlias = ArrayLike | Iterable[tuple[float, float]]


class LifeData:
    """The results of a life test, unit by unit.

    ``failures`` are times to failure, and ``suspensions`` the ages of units that had not failed
    when last seen. A unit in ``intervals`` failed between two ages; (0, t) is one found failed
    at its first inspection. ``notes`` says how a file was read.

    >>> rk.LifeData(failures=[54, 187, 216], suspensions=[500, 500])
    LifeData: 3 failures and 2 suspensions, from 54 to 500.
    """

    def __init__(
        self,
        failures: Times = (),
        suspensions: Times = (),
        notes: Iterable[str] = (),
        intervals: Intervals = (),
    ) -> None:
        self.failures = times_of("failures", failures)
        self.suspensions = times_of("suspensions", suspensions)
        self.intervals = _intervals_of(intervals)
        self.notes = list(notes)
        if not all(isinstance(note, str) for note in self.notes):
            raise TypeError(
                "The third argument is notes. For intervals, write intervals=[(0, 10)]."
            )
        if not len(self):
            raise ValueError(
                tr("The life data is empty: it needs at least one failure or suspension.")
            )
        if not self.notes and _are_flags(self.suspensions, self.failures):
            checks.warn(
                tr(
                    "The second list was read as the times of suspensions, but it looks like "
                    "flags. If 1 marks a failure, give the failed units' times first and the "
                    "others' second, as in rk.LifeData([10, 30], [20])."
                )
            )

    def __len__(self) -> int:
        return self.failed + len(self.suspensions)

    @property
    def failed(self) -> int:
        """How many units failed, at a known time or in an interval."""
        return len(self.failures) + len(self.intervals)

    @property
    def times(self) -> Array:
        """Every unit's time: the failures, and then the suspensions."""
        if len(self.intervals):
            raise ValueError(
                tr(
                    "This needs each unit's own time, but some failures are known only to lie in "
                    "an interval. rk.fit takes those; for a constant rate, "
                    "rk.fit(data, rk.Exponential)."
                )
            )
        return np.concatenate([self.failures, self.suspensions])

    @property
    def longest(self) -> float:
        return float(
            max(x.max(initial=0) for x in (self.failures, self.suspensions, self.intervals))
        )

    def __repr__(self) -> str:
        first = min(
            x.min(initial=np.inf) for x in (self.failures, self.suspensions, self.intervals)
        )
        summary = tr(
            "LifeData: {failures} and {suspensions}, from {first:g} to {last:g}.",
            failures=tr_n("{n:,} failure", "{n:,} failures", self.failed),
            suspensions=tr_n("{n:,} suspension", "{n:,} suspensions", len(self.suspensions)),
            first=first,
            last=self.longest,
        )
        within = tr("Failures known only within an interval: {n:,}.", n=len(self.intervals))
        return "\n".join([summary, *[within] * bool(len(self.intervals)), *map(shown, self.notes)])


def _are_flags(flags: Array, times: Array) -> bool:
    if len(flags) != len(times) or len(flags) < 2 or flags.max() > 2:
        return False
    if flags.max() == 2:  # as in R
        return bool(np.isin(flags, (1, 2)).all() and times.min() > 2)
    return bool(np.isin(flags, (0, 1)).all() and (times.max() > 1 or flags.min() == 0))


def _intervals_of(pairs: Intervals) -> Array:
    ends = checks.non_negative("A time in intervals", checks.numbers("intervals", pairs), many=True)
    if ends.size and ends.shape[1:] != (2,):
        raise TypeError("intervals must be a list of pairs, such as [(0, 10), (10, 20)].")
    ends = ends.reshape(-1, 2)
    for low, high in ends[ends[:, 0] >= ends[:, 1]]:
        raise ValueError(
            f"An interval must end after it starts, got ({low:g}, {high:g}). "
            "A failure at a known time goes in failures."
        )
    return np.asarray(ends)


def times_of(name: str, values: Times) -> Array:
    times = checks.numbers(name, values)
    if times.ndim != 1:
        raise TypeError(f"{name} must be a plain list of times, such as [54, 187].")
    return np.asarray(checks.non_negative(f"A time in {name}", times, many=True))
