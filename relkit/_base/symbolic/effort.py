"""A limit on how long SymPy may try.

SymPy has no time limit, and Windows has no alarm signal. So the limit counts Python calls, which
also makes the outcome the same on a slow computer and on a fast one.
"""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import TypeVar

import mpmath

MAX_CALLS = 1_500_000
"""About a second's work."""

T = TypeVar("T")


class _OutOfBudget(BaseException):
    """Not an Exception, which SymPy would catch and carry on.

    Python drops a tracer that raises. If the exception is then swallowed, as it is in a finalizer
    or by a bare ``except``, the work would go on with no limit. So its end restores the tracer.
    """

    def __init__(self, restore: Callable[[], None]) -> None:
        self.restore = restore

    def __del__(self) -> None:
        self.restore()


def within_budget(work: Callable[[], T], max_calls: int = MAX_CALLS) -> T | None:
    """The result, or None if it takes more than ``max_calls`` Python calls."""
    calls, previous, is_over = count(), sys.gettrace(), False

    def tally(*_: object) -> None:
        if next(calls) > max_calls:
            raise _OutOfBudget(restore)

    def restore() -> None:
        if not is_over:
            sys.settrace(tally)

    # A stop can leave mpmath at the precision of the moment, so that is put back too.
    with _collector_paused(), _stops_unreported(), mpmath.workprec(mpmath.mp.prec):
        sys.settrace(tally)
        try:
            return work()
        except _OutOfBudget:
            is_over = True
            return None
        finally:
            is_over = True
            sys.settrace(previous)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Its callbacks and finalizers are not the work, and must neither count nor be cut short."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def _stops_unreported() -> Iterator[None]:
    """Python prints "Exception ignored" for a stop that lands in a finalizer."""
    report = sys.unraisablehook
    sys.unraisablehook = lambda x: None if x.exc_type is _OutOfBudget else report(x)
    try:
        yield
    finally:
        sys.unraisablehook = report
