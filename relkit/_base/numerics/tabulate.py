"""A quick stand-in for a positive curve that is slow to evaluate.

On log–log paper the curves of reliability are smooth and nearly straight. So the logarithm is
fitted against ln t with one polynomial for each stretch of time, and a stretch that its polynomial
does not follow is cut in two.
"""

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial, chebyshev
from numpy.typing import NDArray
from scipy.interpolate import PPoly

from relkit._base.forms import Array
from relkit._base.numerics.quadrature import Curve

_DEGREE = 11
_NODES = chebyshev.chebpts1(_DEGREE + 1)
_TOLERANCE = 1e-10
_MOST_STRETCHES = 500
_ZERO = -1e5
"""Stands for ln 0, which no polynomial could follow."""


class LogTable:
    """Call it with times for ln of the curve. Past its ends, the curve goes on as a power of t.

    ``times`` are its ends, and any corners between them.
    """

    def __init__(self, log_curve: Curve, times: Array) -> None:
        edges = np.unique(np.log(times))
        low, high, kept = edges[:-1], edges[1:], []
        self.is_exact = True
        while len(low):
            series, done = self._fit(log_curve, low, high)
            kept.append(np.column_stack([low, series])[done])
            middle = (low + high) / 2
            low, high = np.r_[low[~done], middle[~done]], np.r_[middle[~done], high[~done]]
        rows = np.concatenate(kept)
        rows = rows[np.argsort(rows[:, 0])]
        self.edges = np.r_[rows[:, 0], edges[-1]]
        self._inside = _as_one_curve(self.edges, rows[:, 1:])
        ends = self._inside(edges[[0, 0, -1, -1]] + np.array([0, 0.01, -0.01, 0]))
        self._slope_before, _, self._slope_after = np.diff(ends) / 0.01

    def _fit(self, log_curve: Curve, low: Array, high: Array) -> tuple[Array, NDArray[np.bool_]]:
        """Each stretch's Chebyshev series, and whether it needs no more cutting."""
        half = (high - low) / 2
        points = (low + half)[:, None] + half[:, None] * _NODES
        values = np.maximum(log_curve(np.exp(points.ravel())), _ZERO).reshape(points.shape)
        series = chebyshev.chebfit(_NODES, values.T, _DEGREE).T
        follows = np.abs(series[:, -2:]).sum(axis=1) < _TOLERANCE * (1 + np.abs(series[:, 0]))
        # Beside a jump or a zero no polynomial follows, so a sliver of no area is left flat.
        area = np.exp((values + points).max(axis=1)) * half
        is_sliver = (half < 1e-12) | ((area < 1e-12) & (half < 1e-2))
        flat = ~follows & (is_sliver | (len(low) > _MOST_STRETCHES))
        series[flat] = 0
        series[flat, 0] = np.median(values[flat], axis=1)
        self.is_exact &= not flat.any()
        return np.asarray(series, float), follows | flat

    def __call__(self, t: Array) -> Array:
        log_time = np.log(np.maximum(t, 1e-300))
        within = np.clip(log_time, self.edges[0], self.edges[-1])
        beyond = log_time - within
        slope = np.where(beyond < 0, self._slope_before, self._slope_after)
        value = self._inside(within) + beyond * slope
        return np.where(value < 0.99 * _ZERO, -np.inf, value)


_TO_POWERS = np.array(
    [
        np.pad(Chebyshev.basis(k, [0, 1]).convert(kind=Polynomial).coef, (0, _DEGREE - k))
        for k in range(_DEGREE + 1)
    ]
)


def _as_one_curve(edges: Array, series: Array) -> PPoly:
    """SciPy evaluates polynomials fastest in powers of the distance from each stretch's start."""
    powers = series @ _TO_POWERS / np.diff(edges)[:, None] ** np.arange(_DEGREE + 1)
    return PPoly(powers.T[::-1], edges)
