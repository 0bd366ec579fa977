"""The results of a life test."""

from collections.abc import Iterable

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array, Value


class LifeData:
    """Times to failure, and *suspensions*: the ages of units that had not failed when last seen.

    ``notes`` says how a file was read.

    >>> rk.LifeData(failures=[54, 187, 216], suspensions=[500, 500])
    LifeData: 3 failures and 2 suspensions, from 54 to 500.
    """

    def __init__(
        self, failures: Value = (), suspensions: Value = (), notes: Iterable[str] = ()
    ) -> None:
        self.failures = times_of("failures", failures)
        self.suspensions = times_of("suspensions", suspensions)
        self.notes = list(notes)
        if not len(self):
            raise ValueError("The life data is empty: it needs at least one failure or suspension.")

    def __len__(self) -> int:
        return len(self.failures) + len(self.suspensions)

    @property
    def times(self) -> Array:
        """Every unit's time: the failures, and then the suspensions."""
        return np.concatenate([self.failures, self.suspensions])

    def __repr__(self) -> str:
        r, s, times = len(self.failures), len(self.suspensions), self.times
        summary = (
            f"LifeData: {r:,} failure{'s' * (r != 1)} and {s:,} suspension{'s' * (s != 1)}, "
            f"from {times.min():g} to {times.max():g}."
        )
        return "\n".join([summary, *self.notes])


def times_of(name: str, values: Value) -> Array:
    times = checks.numbers(name, values)
    if times.ndim != 1:
        raise TypeError(f"{name} must be a plain list of times, such as [54, 187].")
    return np.asarray(checks.non_negative(f"A time in {name}", times, many=True))


def as_life_data(data: Value) -> LifeData:
    """Life data as it is, and a plain list as times to failure."""
    if hasattr(data, "edges"):
        raise TypeError("This needs individual times, but a life table has only counts.")
    return data if isinstance(data, LifeData) else LifeData(data)
