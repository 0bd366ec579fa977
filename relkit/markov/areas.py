"""Expected times as areas under the state probabilities."""

from typing import Any

import numpy as np

from relkit._base.forms import Array
from relkit._base.numerics import gauss_rule
from relkit.markov.process import Process
from relkit.markov.solvers.choosing import MAX_VALUES, solve

_NEVER = 1e40
"""How many times its own time scale a chain may stay up before its MTTF counts as infinite."""


def areas(process: Process, view: Array | None, until: float | None, **options: Any) -> Array:
    """∫P dt from 0 to ``until``; with None, to infinity for a process that ends in failure.

    It is Gauss's rule on panels that grow with time, so that one solution serves them all.
    """
    landmarks = np.concatenate([process.breakpoints, *(x._landmarks() for x in process.lives)])
    scales = [*(1 / process.constants[process.constants > 0]), *landmarks[landmarks > 0]] or [1.0]
    end = max(scales) * _NEVER if until is None else until
    first = min(*scales, end or 1.0) / 1000
    growing = first * 1.3 ** np.arange(np.log(max(end, first) / first) / np.log(1.3))
    edges = np.unique(np.minimum(np.r_[0, growing, landmarks, end], end))
    nodes, weights = gauss_rule()
    widths = np.diff(edges)[:, None]
    times, weights = (edges[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()
    pieces = 1 + len(times) * (process.size if view is None else 1) // (MAX_VALUES // 2)
    total = 0.0
    for some, their_weights in zip(
        np.array_split(times, pieces), np.array_split(weights, pieces), strict=True
    ):
        P = solve(process, some, view, **options).probabilities
        total = total + their_weights @ P
    if until is None:
        return np.where(P[-1] > 0, np.inf, total)
    return np.asarray(total)
