"""Where the failures go on probability paper."""

import numpy as np

from relkit._base.forms import Array
from relkit.estimation.data import LifeData


def adjusted_ranks(data: LifeData) -> tuple[Array, Array]:
    """The sorted failure times and their ranks, with Johnson's adjustment for suspensions."""
    order = np.argsort(data.times, kind="stable")  # failures come first among equal times
    failed, n = order < len(data.failures), len(data)
    remaining = np.arange(n, 0, -1)[failed]
    return data.times[order][failed], (n + 1) * (1 - np.cumprod(remaining / (remaining + 1)))


def plotting_positions(data: LifeData) -> tuple[Array, Array]:
    """Times, and F at each: Benard's median rank, or with intervals Turnbull's estimate."""
    if len(data.intervals):
        return _turnbull(data)
    times, ranks = adjusted_ranks(data)
    return times, (ranks - 0.3) / (len(data) + 0.4)


def _turnbull(data: LifeData) -> tuple[Array, Array]:
    """Share each unit among the times at which it may have failed, until the shares settle."""
    low = np.r_[np.nextafter(data.failures, -1), data.suspensions, data.intervals[:, 0]]
    high = np.r_[data.failures, np.full(len(data.suspensions), np.inf), data.intervals[:, 1]]
    spans, units = np.unique(np.c_[low, high], axis=0, return_counts=True)
    times = np.unique(high)
    first, last = np.searchsorted(times, spans.T, side="right")
    mass = np.full(len(times), 1 / len(times))
    for _ in range(2000):
        F = np.r_[0, np.cumsum(mass)]
        share = units / (F[last] - F[first]) / len(data)
        claims = np.bincount(first, share, len(F)) - np.bincount(last, share, len(F))
        before, mass = mass, mass * np.cumsum(claims)[:-1]
        if np.abs(mass - before).max() < 1e-8:
            break
    F = np.cumsum(mass)
    shown = (F > 1e-6) & (F < 1 - 1e-6) & np.isfinite(times)
    return times[shown], F[shown]
