"""From the columns that are used to ``LifeData`` or a life table."""

from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from relkit._base import checks
from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.datafiles.grid.cells import Column, is_blank
from relkit.datafiles.status_words import FAILURE, INTERVAL, LEFT, SUSPENSION
from relkit.estimation.data import MAX_UNITS, LifeData
from relkit.estimation.life_tables import MAX_INTERVALS, LifeTable
from relkit.parsing.dates import read_date

Meanings = NDArray[np.str_]


def life_data(low: Array, high: Array, counts: Array | None, notes: list[str]) -> LifeData:
    """Each row's units failed after ``low`` and by ``high``, which is infinite for a suspension."""
    if counts is not None:
        checks.count("The number of units", counts.sum(), most=MAX_UNITS)
        if zeros := (counts == 0).sum():
            notes.append(tr("Rows with a count of 0, which add no units: {n}.", n=zeros))
        low, high = (np.repeat(ends, counts.astype(int)) for ends in (low, high))
    between = (low < high) & np.isfinite(high)
    return LifeData(
        low[low == high], low[np.isinf(high)], notes, np.c_[low[between], high[between]]
    )


def ends_at(times: Array, meanings: Meanings, column: Column) -> tuple[Array, Array]:
    """The same two ends, from one time and its status."""
    for i in np.flatnonzero(meanings == INTERVAL):
        raise column.error(int(i), tr("an interval needs two columns, named by start= and end="))
    return np.where(meanings == LEFT, 0, times), np.where(meanings == SUSPENSION, np.inf, times)


def ends_between(
    starts: Array, ends: Array, meanings: Meanings | None, column: Column
) -> tuple[Array, Array]:
    """The same from two columns, in which NaN is an open end."""
    for i in np.flatnonzero(np.isnan(starts) & np.isnan(ends)):
        raise column.error(int(i), tr("the cell is empty"))
    if meanings is not None:  # some programs write 0 or repeat the time on the open side
        last = np.fmax(starts, ends)
        at_one_time = (meanings == FAILURE) & (np.isnan(starts) | np.isnan(ends))
        starts = np.where(
            (meanings == SUSPENSION) | at_one_time, last, np.where(meanings == LEFT, 0, starts)
        )
        ends = np.where(
            meanings == SUSPENSION, np.nan, np.where((meanings == LEFT) | at_one_time, last, ends)
        )
    for i in np.flatnonzero(ends < starts):
        raise column.error(
            int(i), tr("the interval ends at {end:g}, which is not after its start", end=ends[i])
        )
    return np.nan_to_num(starts), np.where(np.isnan(ends), np.inf, ends)


def is_life_table(starts: Array, ends: Array) -> bool:
    """Are these intervals meant to follow one another?"""
    order = np.argsort(starts)
    return bool((starts < ends).all() and (starts[order][1:] >= ends[order][:-1]).all())


def life_table(
    starts: Array, ends: Array, counts: Array, units: int | None, column: Column, notes: list[str]
) -> LifeTable:
    checks.count("The number of intervals", len(starts), most=MAX_INTERVALS)
    order = np.argsort(starts)
    for i in np.flatnonzero(starts[order][1:] != ends[order][:-1]):
        cause = tr(
            "the interval starts at {start:g}, but the one before ends at {end:g}",
            start=starts[order[i + 1]],
            end=ends[order[i]],
        )
        raise column.error(int(order[i + 1]), cause)
    if units is None:
        notes.append(
            tr("Every unit is taken to have failed. If some outlived the test, give units=.")
        )
    return LifeTable(np.r_[starts[order], ends.max()], counts[order], units, notes)


def hours_between(
    start: Column, end: Column, order: str, until: datetime | None
) -> tuple[Array, NDArray[np.bool_]]:
    """Each row's duration, and whether it is still running: has no end, and runs to ``until``."""

    def date(column: Column, i: int) -> datetime:
        try:
            return read_date(str(column.cells[i]), order)
        except ValueError:
            raise column.error(
                i, tr("“{value}” is not a date", value=str(column.cells[i])[:30])
            ) from None

    running = np.array([is_blank(cell) for cell in end.cells])
    spans = [
        (until if until and is_open else date(end, i)) - date(start, i)
        for i, is_open in enumerate(running)
    ]
    hours = np.array([span.total_seconds() / 3600 for span in spans])
    for i in np.flatnonzero(hours < 0):
        raise end.error(int(i), tr("the end is before the start"))
    return hours, running
