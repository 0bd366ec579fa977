"""Expected times as areas under the state probabilities."""

from typing import Any

import numpy as np

from relkit._base.forms import Array
from relkit._base.numerics.quadrature import gauss_rule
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
    total, tail = 0.0, 0.0
    for some, their_weights in zip(
        np.array_split(times, pieces), np.array_split(weights, pieces), strict=True
    ):
        P = solve(process, some, view, **options).probabilities
        total = total + their_weights @ P
        alive = P @ process.up if view is None else P[:, 0]
        tail = max(tail, (some * alive)[(alive > 1e-16) & (alive < 1e-14)].max(initial=0))
    if until is not None:
        return np.asarray(total)
    # The solver stops following R near 1e-16, so the area beyond there must be negligible.
    if tail > 1e-5 * np.sum(total, where=process.up if view is None else True):
        raise ValueError(
            "This chain's R(t) falls so slowly that the area under it did not converge, and the "
            "MTTF may be infinite. Use .restricted_mttf(until) for the area up to a horizon."
        )
    return np.where(P[-1] > 0, np.inf, total)
