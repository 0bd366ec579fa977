"""Quadrature and inversion that ask for many points in each call.

SciPy's ``quad`` and ``brentq`` ask for one point at a time, and every call to a
system walks its whole structure, so they are far slower here.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from relkit._base.forms import Array, Indices

Curve = Callable[[Array], Array]

FAR = 1e150
"""A time that stands for "never"."""


@cache
def gauss_rule() -> tuple[Array, Array]:
    """Ten nodes and their weights, for the interval from 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(10)
    return (nodes + 1) / 2, weights / 2


def integrate_rows(
    integrand: Callable[[Array, Indices], Array], edges: Array, tolerance: float = 1e-13
) -> Array:
    """One integral per row of ``edges``, by halving Gauss panels until they agree.

    ``integrand(x, row)`` gets flat arrays: the points, and the row that each belongs to.
    """
    nodes, weights = gauss_rule()

    def gauss(low: Array, high: Array, row: Indices) -> Array:
        x = low[:, None] + (high - low)[:, None] * nodes
        values = integrand(x.ravel(), np.repeat(row, len(nodes))).reshape(x.shape)
        return values @ weights * (high - low)

    rows = len(edges)
    totals = np.zeros(rows)
    row, column = np.nonzero(np.diff(edges) > 0)
    if not len(row):
        return totals
    low, high = edges[row, column], edges[row, column + 1]
    coarse = gauss(low, high, row)
    while len(row):
        middle = (low + high) / 2
        left, right = gauss(np.r_[low, middle], np.r_[middle, high], np.r_[row, row]).reshape(2, -1)
        fine = left + right
        size = np.abs(totals) + np.bincount(row, np.abs(fine), rows)
        again = np.abs(fine - coarse) > tolerance * size[row]
        again &= high - low > 1e-14 * np.abs(high) + 1e-290
        # A row whose panels keep multiplying is chasing rounding noise.
        again &= np.bincount(row[again], minlength=rows)[row] < 500 + edges.shape[1]
        totals += np.bincount(row[~again], fine[~again], rows)
        low, high = np.r_[low[again], middle[again]], np.r_[middle[again], high[again]]
        row, coarse = np.tile(row[again], 2), np.r_[left[again], right[again]]
    return totals


def integrate(curve: Curve, edges: Array) -> float:
    """The area under a curve from the first edge to the last."""
    return float(integrate_rows(lambda x, _: curve(x), np.asarray(edges, dtype=float)[None])[0])


def areas_from_zero(curve: Curve, t: Array, breakpoints: tuple[float, ...] = ()) -> Array:
    """The area from 0 to each t. Panels shrink towards 0, so any time scale is seen."""
    shrinking = t[:, None] * np.r_[0, 2.0 ** np.arange(-40, 1)]
    fixed = np.minimum(np.array(breakpoints), t[:, None])
    return integrate_rows(lambda x, _: curve(x), np.sort(np.c_[shrinking, fixed]))


def area_beyond(curve: Curve, start: float, so_far: float = 0.0) -> float:
    """``so_far`` plus the area from ``start`` (above 0) on; infinite if it never settles."""
    total = so_far
    while start < FAR:
        edges = start * np.geomspace(1, 16, 9)
        piece = integrate(curve, edges)
        total, start = total + piece, edges[-1]
        if not np.isfinite(total) or (total != 0 and abs(piece) <= 1e-15 * abs(total)):
            return total
    return np.inf if total else 0.0


def first_time(rising: Curve, levels: Array, steps: int = 56) -> Array:
    """When a rising curve first reaches each level: 0 if it starts there, inf if never."""
    high = np.ones_like(levels)
    at_start = rising(np.zeros(1))[0] >= levels
    while (early := (high < FAR) & ~at_start & (rising(high) < levels)).any():
        high = np.where(early, high * 256, high)
    never = high >= FAR
    high[never] = 1
    low = high / 256
    while (late := (low > 1e-290) & ~at_start & ~never & (rising(low) >= levels)).any():
        low, high = np.where(late, low / 256, low), np.where(late, low, high)
    for _ in range(steps):
        middle = low * np.sqrt(high / low)
        reached = rising(middle) >= levels
        low, high = np.where(reached, low, middle), np.where(reached, middle, high)
    return np.where(at_start, 0.0, np.where(never, np.inf, high))
