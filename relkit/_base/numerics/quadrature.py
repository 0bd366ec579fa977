"""Quadrature and inversion that ask for many points in each call.

SciPy's ``quad`` and ``brentq`` ask for one point at a time, and every call to a
system walks its whole structure, so they are far slower here. Its ``tanhsinh`` cannot follow
a jump, and ``find_root`` cannot say where a flat stretch begins.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from relkit._base.forms import Array, Indices

Curve = Callable[[Array], Array]

FAR = 1e150
"""A time that stands for "never"."""

_SETTLED = 1e40
"""A curve that is still a power of t at this time is taken to stay one."""

_UNDERFLOW = 1e-320
"""A curve this low has run out of digits, and its rounding is not to be taken for jumps."""

MAX_JUMPS = 64
MAX_PANELS = 200_000


@cache
def gauss_rule() -> tuple[Array, Array]:
    """Ten nodes and their weights, for the interval from 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(10)
    return (nodes + 1) / 2, weights / 2


@cache
def _edge_rule() -> tuple[Array, Array]:
    """Lobatto's nodes, the outer two just inside 0 and 1. Gauss's miss a jump near an end."""
    legendre = np.polynomial.legendre
    nodes = np.r_[-1 + 1e-9, legendre.Legendre.basis(10).deriv().roots().real, 1 - 1e-9]
    weights = np.linalg.solve(legendre.legvander(nodes, 10).T, np.eye(11)[0])
    return (nodes + 1) / 2, weights


def not_converged(reason: str) -> ValueError:
    return ValueError(
        f"The integral did not converge: {reason}. If it changes in steps, write it with "
        "sympy.Piecewise in rk.lifetime, and with sympy.Mod(t, period) if they repeat."
    )


def integrate_rows(
    integrand: Callable[[Array, Indices], Array],
    edges: Array,
    tolerance: float = 1e-13,
    strict: bool = True,
) -> Array:
    """One integral per row of ``edges``, by halving each panel until its halves agree with it.

    ``integrand(x, row)`` gets flat arrays: the points, and the row that each belongs to.
    Without ``strict``, panels that keep multiplying are put down to rounding noise.
    """
    nodes, weights = _edge_rule() if strict else gauss_rule()

    def rule(low: Array, high: Array, row: Indices) -> Array:
        x = low[:, None] + (high - low)[:, None] * nodes
        values = integrand(x.ravel(), np.repeat(row, len(nodes))).reshape(x.shape)
        return values @ weights * (high - low)

    rows = len(edges)
    totals = np.zeros(rows)
    row, column = np.nonzero(np.diff(edges) > 0)
    if not len(row):
        return totals
    low, high = edges[row, column], edges[row, column + 1]
    coarse, halvings = rule(low, high, row), 0
    while len(row):
        middle, halvings = (low + high) / 2, halvings + 1
        left, right = rule(np.r_[low, middle], np.r_[middle, high], np.r_[row, row]).reshape(2, -1)
        fine = left + right
        error, size = np.abs(fine - coarse), np.abs(totals) + np.bincount(row, np.abs(fine), rows)
        floor = _UNDERFLOW * (high - low)
        again = (error > tolerance * size[row] + floor) & (
            high - low > 1e-14 * np.abs(high) + 1e-290
        )
        crowded = np.bincount(row[again], minlength=rows) > 500 + edges.shape[1]
        if strict:
            _require_few_jumps(row[again & (error > 1e-4 * np.abs(fine))], halvings, again.sum())
            crowded &= np.bincount(row, error, rows) < 1e-9 * size
        again &= ~crowded[row]
        totals += np.bincount(row[~again], fine[~again], rows)
        low, high = np.r_[low[again], middle[again]], np.r_[middle[again], high[again]]
        row, coarse = np.tile(row[again], 2), np.r_[left[again], right[again]]
    return totals


def _require_few_jumps(rough: Indices, halvings: int, panels: int) -> None:
    """A tiny panel that is still rough holds a jump. Among many, some will have been missed."""
    if panels > MAX_PANELS or (halvings > 12 and np.bincount(rough, minlength=1).max() > MAX_JUMPS):
        raise not_converged("the curve jumps or swings too often")


def integrate(curve: Curve, edges: Array) -> float:
    """The area under a curve from the first edge to the last."""
    return float(integrate_rows(lambda x, _: curve(x), np.asarray(edges, dtype=float)[None])[0])


def areas_from_zero(curve: Curve, t: Array, breakpoints: tuple[float, ...] = ()) -> Array:
    """The area from 0 to each t. Panels shrink towards 0, so any time scale is seen."""
    ends, place = np.unique(t, return_inverse=True)
    starts, shares = np.r_[0, ends][:-1], np.r_[2.0 ** np.arange(-40, -7), np.linspace(0, 1, 129)]
    early = 256.0 ** np.arange(np.log2(max(ends.max(initial=0), 1)) // 8 - 4)
    edges = np.c_[ends[:, None] * shares, np.tile(np.r_[breakpoints, early], (len(ends), 1))]
    edges = np.sort(np.clip(edges, starts[:, None], ends[:, None]))
    return np.cumsum(integrate_rows(lambda x, _: curve(x), edges))[place]


def area_beyond(curve: Curve, start: float, so_far: float = 0.0) -> float:
    """``so_far`` plus the area from ``start`` (above 0) on, which may be infinite."""
    total, pieces = so_far, list[float]()
    while start < FAR or len(pieces) < 3:
        edges = start * np.geomspace(1, 16, 9)
        pieces.append(integrate(curve, edges))
        total, start = total + pieces[-1], edges[-1]
        if not np.isfinite(total) or (total != 0 and abs(pieces[-1]) <= 1e-15 * abs(total)):
            return total
        if start > _SETTLED and len(pieces) >= 3 and _is_geometric(*pieces[-3:]):
            break
    return total + _rest_of_tail(*pieces[-3:]) if total else 0.0


def _is_geometric(first: float, second: float, third: float) -> bool:
    if not (first and second):
        return False
    ratio = third / second
    return abs(ratio - second / first) <= 1e-9 * abs(1 - ratio) + 1e-12


def _rest_of_tail(first: float, second: float, third: float) -> float:
    """A power of t gives areas in a geometric series, which has a sum if they shrink."""
    ratio = third / second
    if ratio > 1 - 1e-10:
        return float(np.copysign(np.inf, third))
    if not _is_geometric(first, second, third):
        raise ValueError("The integral did not converge: the curve's tail falls too slowly.")
    return third * ratio / (1 - ratio)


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
