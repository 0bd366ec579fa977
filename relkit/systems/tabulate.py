"""A quick stand-in for a curve that is slow to evaluate."""

import numpy as np
from numpy.polynomial import chebyshev

from relkit._base.forms import Array
from relkit._base.numerics import Curve

_DEGREE = 11
_FLOOR = -1e5


def tabulate_log(log_curve: Curve, times: Array) -> Curve:
    """Piecewise Chebyshev fits of a logarithm against ln t, each halved until it is right.

    Outside the given times the curve goes on as a power of t.
    """
    nodes = chebyshev.chebpts1(_DEGREE + 1)
    edges = np.unique(np.log(times))
    low, high = edges[:-1], edges[1:]
    pieces = []
    while len(low):
        middle, half = (low + high) / 2, (high - low) / 2
        points = middle[:, None] + half[:, None] * nodes
        values = np.maximum(log_curve(np.exp(points.ravel())), _FLOOR).reshape(points.shape)
        fits = chebyshev.chebfit(nodes, values.T, _DEGREE).T
        good = np.abs(fits[:, -2:]).sum(axis=1) < 1e-10 * (1 + np.abs(fits[:, 0]))
        # Beside a jump or a zero no fit converges, so a piece of no weight is left flat.
        weight = np.exp((values + points).max(axis=1)) * half
        flat = ~good & (((weight < 1e-12) & (half < 1e-2)) | (half < 1e-12) | (len(low) > 500))
        fits[flat] = 0
        fits[flat, 0] = np.median(values[flat], axis=1)
        done = good | flat
        pieces.append(np.c_[low, middle, half, fits][done])
        low, high = np.r_[low[~done], middle[~done]], np.r_[middle[~done], high[~done]]
    table = np.concatenate(pieces)
    table = table[np.argsort(table[:, 0])]

    def inside(u: Array) -> Array:
        rows = table[np.maximum(np.searchsorted(table[:, 0], u, side="right") - 1, 0)]
        return np.asarray(chebyshev.chebval((u - rows[:, 1]) / rows[:, 2], rows[:, 3:].T, False))

    first, last = edges[[0, -1]]
    slopes = np.diff(inside(np.array([first, first + 0.01, last - 0.01, last])))[[0, 2]] / 0.01

    def curve(t: Array) -> Array:
        u = np.log(np.maximum(t, 1e-300))
        within = np.clip(u, first, last)
        value = inside(within) + (u - within) * np.where(u < first, *slopes)
        return np.where(value < 0.99 * _FLOOR, -np.inf, value)

    return curve
