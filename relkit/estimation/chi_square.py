"""The chi-square test, for failures that are counted in classes."""

from typing import NamedTuple

import numpy as np
from scipy import special

from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.estimation.data import LifeData
from relkit.estimation.estimators import Estimate

LEAST_EXPECTED = 5


class ChiSquare(NamedTuple):
    statistic: float
    p_value: float
    classes: int
    degrees: int


def chi_square(data: LifeData, life: Estimate, unknowns: int) -> ChiSquare:
    rows, totals_known = _classes(data, life)
    observed, expected, variance = _merged(rows).T
    degrees = len(observed) - totals_known - unknowns
    if degrees < 1:
        raise ValueError(
            tr(
                "The chi-square test has no degrees of freedom left. Classes, once merged so that "
                "each expects at least 5 units: {classes}. Classes needed for this fit: {needed}. "
                "It takes more units, or more intervals.",
                classes=len(observed),
                needed=totals_known + unknowns + 1,
            )
        )
    statistic = float(np.sum((observed - expected) ** 2 / variance))
    return ChiSquare(statistic, float(special.chdtrc(degrees, statistic)), len(observed), degrees)


def _classes(data: LifeData, life: Estimate) -> tuple[Array, int]:
    """Rows of (observed, expected, divisor), and 1 if the counts must add up to all the units."""
    lows, highs = data.intervals.T
    edges = np.unique(np.r_[0, lows, highs])
    place = np.searchsorted(edges, lows)
    if not len(data.failures) and (edges[place + 1] == highs).all():
        counts = np.bincount(place, minlength=len(edges) - 1).astype(float)
        if (data.suspensions >= edges[-1]).all():
            return _life_table(data, life, edges, counts), 1
        return _with_withdrawals(data, life, edges, counts), 0
    if not len(data.failures) and not lows.any():
        return _inspected_once(data, life), 0
    raise ValueError(
        tr(
            "There is no test of fit for intervals that overlap, or that are mixed with exact "
            "times. Judge the fit on rk.figures.probability_plot."
        )
    )


def _life_table(data: LifeData, life: Estimate, edges: Array, counts: Array) -> Array:
    """Pearson's classes: each interval, and then the survivors."""
    if len(data.suspensions):  # nothing failed between the last interval and the end of the test
        edges, counts = np.r_[edges, data.suspensions.min()], np.r_[counts, 0]
    expected = -len(data) * np.diff(np.r_[1, np.exp(life.log_R(edges[1:])), 0])
    return np.asarray(np.c_[np.r_[counts, len(data.suspensions)], expected, expected])


def _with_withdrawals(data: LifeData, life: Estimate, edges: Array, counts: Array) -> Array:
    """Each unit that enters an interval is a trial, until its end or the unit's suspension."""
    log_R = np.r_[0, life.log_R(edges[1:])]
    left_in = np.searchsorted(edges, data.suspensions, side="right") - 1
    left = np.bincount(left_in, minlength=len(edges))
    stayed = len(data) - np.cumsum(left[:-1] + counts) + counts
    whole = -np.expm1(np.diff(log_R))
    part = -np.expm1(life.log_R(data.suspensions) - log_R[left_in])
    expected = np.r_[stayed * whole, 0] + np.bincount(left_in, part, len(edges))
    squares = np.r_[stayed * whole**2, 0] + np.bincount(left_in, part**2, len(edges))
    return np.asarray(np.c_[np.r_[counts, 0], expected, expected - squares])


def _inspected_once(data: LifeData, life: Estimate) -> Array:
    """The units that were inspected at one age are a binomial sample."""
    ages, place = np.unique(np.r_[data.intervals[:, 1], data.suspensions], return_inverse=True)
    units, F = np.bincount(place), -np.expm1(life.log_R(ages))
    failed = np.bincount(place[: data.failed], minlength=len(ages))
    return np.asarray(np.c_[failed, units * F, units * F * (1 - F)])


def _merged(rows: Array) -> Array:
    """Join each class to the next until its divisor is enough. A remainder joins the last."""
    merged, held = [], np.zeros(3)
    for row in rows:
        held = held + row
        if held[2] >= LEAST_EXPECTED:
            merged.append(held)
            held = np.zeros(3)
    return np.array([*merged[:-1], sum(merged[-1:], held)])
