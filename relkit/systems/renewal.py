"""The unavailability of a unit that each repair makes as good as new, for any two distributions.

This is the alternating renewal process (Barlow and Proschan, Statistical Theory of Reliability and
Life Testing). Both durations are moved onto a grid in a way that keeps their means. Sums of
durations are then products of power series, and the grid is halved until the answer settles.
"""

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.lifetimes.base import Lifetime

TOLERANCE = 1e-5
"""Relative to 1 − A. Below ``_FLOOR``, an error is lost in rounding."""

_FLOOR = 1e-12
_FEWEST_STEPS, _MOST_STEPS = 2**9, 2**18
_BAND = 8
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


def unavailability_by_renewal(life: Lifetime, repair: Lifetime, t: Array) -> Array:
    result = life._chances(np.zeros_like(t))[1]
    marks = life._landmarks(), repair._landmarks()
    left = t > 0
    while left.any():  # early times need a finer grid than late ones
        band = left & (t >= t[left].max() / _BAND)
        result[band] = _settled(life, repair, marks, t[band])
        left &= ~band
    return np.clip(result, 0, 1)


def _settled(life: Lifetime, repair: Lifetime, marks: tuple[Array, Array], t: Array) -> Array:
    steps, before = _FEWEST_STEPS, np.full_like(t, np.inf)
    while True:
        step = t.max() / (steps - 1)
        edges = step * np.arange(steps + 1)
        failed, repaired = _mean_F(life, marks[0], edges), _mean_F(repair, marks[1], edges)
        now = np.interp(t, edges[:-1] + step / 2, _share_down(failed, repaired))
        change = np.abs(now - before)
        if (change <= TOLERANCE * now + _FLOOR).all():
            return now
        if steps >= _MOST_STEPS:
            checks.warn(
                tr(
                    "The availability of {life!r} is good to only about {error:.0e}.",
                    life=life,
                    error=change.max(),
                )
            )
            return now
        steps, before = 2 * steps, now


def _mean_F(life: Lifetime, marks: Array, edges: Array) -> Array:
    """The mean of F over each step. The landmarks catch a duration far shorter than a step."""
    start = edges[1] * 2.0 ** -np.arange(30)
    between = np.linspace(marks[:-1], marks[1:], 9).ravel()
    cuts = np.union1d(edges, np.r_[start, between[between < edges[-1]]])
    half = np.diff(cuts) / 2
    points = cuts[:-1, None] + half[:, None] * (1 + _NODES)
    areas = half * (life._chances(points.ravel())[1].reshape(points.shape) @ _WEIGHTS)
    return np.asarray(np.add.reduceat(areas, np.searchsorted(cuts, edges[:-1])) / edges[1])


def _share_down(failed: Array, repaired: Array) -> Array:
    """Failures come as f/(1 − f g), and each is still under repair with the chance 1 − G."""
    n = len(failed)
    damping = 1e-3 ** (np.arange(n) / n)  # keeps later cycles from wrapping round the transform
    series = np.diff(failed, prepend=0), np.diff(repaired, prepend=0), 1 - repaired
    f, g, waiting = (np.fft.rfft(x * damping, 4 * n) for x in series)
    return np.fft.irfft(f * waiting / (1 - f * g))[:n] / damping
