"""The integral of f(s)·k(s, t − s) over s from 0 to t, for many times t at once.

It works in logarithms, so that a result far below the smallest float keeps its digits.
"""

from collections.abc import Callable

import numpy as np

from relkit._base.forms import Array, Indices
from relkit._base.numerics import quadrature

Kernel = Callable[[Array, Array], Array]
"""The logarithm of a function of the takeover time and of the time since."""


def log_convolution(log_f: quadrature.Curve, kernel: Kernel, t: Array, marks: Array) -> Array:
    """``marks`` are the times near which f, or the kernel's second argument, changes most."""

    def log_integrand(x: Array, time: Array) -> Array:
        # Folded at t/2, so that an infinite density at either end lies at x = 0.
        early = log_f(x) + kernel(x, time - x)
        late = log_f(time - x) + kernel(time - x, x)
        return np.asarray(np.logaddexp(zero_if_undefined(early), zero_if_undefined(late)))

    edges = _panels(t, marks)
    peak = _highest(log_integrand, edges, t)

    def in_units_of_peak(y: Array, row: Indices) -> Array:
        # With x = y⁴, a density that is infinite at 0 becomes tame.
        square = y * y
        height = np.minimum(log_integrand(square * square, t[row]) - peak[row], 600)
        return np.asarray(4 * y * square * np.exp(height))

    areas = quadrature.integrate_rows(in_units_of_peak, edges**0.25, 1e-11, strict=False)
    return np.asarray(peak + np.log(areas))


def _panels(t: Array, marks: Array) -> Array:
    """A row of edges from 0 to t/2 for each time, with the marks folded in from both ends."""
    column, each = t[:, None], np.tile(marks, (len(t), 1))
    edges = np.c_[each, column - each, column * np.linspace(0, 0.5, 3)]
    return np.sort(np.clip(edges, 0, column / 2))


def _highest(log_integrand: Kernel, edges: Array, t: Array) -> Array:
    """Roughly the top of each row's integrand, or 0 where it has none."""
    row, column = np.nonzero(np.diff(edges) > 0)
    low, high = edges[row, column], edges[row, column + 1]
    peak = np.full(len(t), -np.inf)
    for share in (0.1, 0.5, 0.999):
        np.maximum.at(peak, row, log_integrand(low + share * (high - low), t[row]))
    return np.where(np.isfinite(peak), peak, 0)


def zero_if_undefined(logs: Array) -> Array:
    """In these products, 0 × ∞ is something that cannot happen, and so has probability 0."""
    return np.fmax(logs, -np.inf)
