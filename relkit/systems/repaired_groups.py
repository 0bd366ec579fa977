"""What a block diagram needs for a standby group with repair, which no block rule can give.

A Markov chain gives it, but chains are built on systems. So this package only says what it
needs, and ``relkit/__init__.py``, which stands above both, supplies it.
"""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, Protocol


class Repairable(Hashable, Protocol):
    def availability(self, t: Any) -> Any: ...

    def unavailability(self, t: Any) -> Any: ...

    def steady_availability(self) -> Any: ...

    def steady_unavailability(self) -> Any: ...

    def failure_frequency(self) -> Any: ...

    def mean_down_time(self) -> Any: ...


model_of: Callable[[Any], Repairable]
"""From a standby group to a model of its repairs."""


def model_them_with(build: Callable[[Any], Repairable]) -> None:
    global model_of
    model_of = lru_cache(maxsize=8)(build)
