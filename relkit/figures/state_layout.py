"""Where a state diagram's states, arrows and labels go, in inches. A point is x + yj."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit._base.forms import Indices, Value

Points = NDArray[np.complex128]

RADIUS = 0.42
_ALONG = np.linspace(0, 1, 61)


class Arrow(NamedTuple):
    curve: Points
    label_at: complex


def places(levels: Indices, width: float, height: float) -> Points:
    """States in columns by level, spread over the sheet."""
    columns, column = np.unique(levels, return_inverse=True)
    counts = np.bincount(column)
    margin = RADIUS + 0.12
    across = min((width - 2 * margin) / max(len(columns) - 1, 1), 4.2)
    down = (height - 2 * margin) / max(counts.max() - 1, 1)
    rank = np.array([np.count_nonzero(column[:i] == c) for i, c in enumerate(column)])
    x = width / 2 + across * (column - (len(columns) - 1) / 2)
    return np.asarray(x + 1j * (height / 2 + down * ((counts[column] - 1) / 2 - rank)))


def arrows(
    at: Points, label_widths: Mapping[tuple[int, int], float], radius: float
) -> dict[tuple[int, int], Arrow]:
    """Each arrow bends to its left, and each label slides along it to the freest spot."""
    return _arrows(tuple(at.tolist()), tuple(label_widths.items()), radius)


@lru_cache(maxsize=64)  # a slider changes the rates, and seldom the room that they need
def _arrows(
    centres: tuple[complex, ...], widths: tuple[tuple[tuple[int, int], float], ...], radius: float
) -> dict[tuple[int, int], Arrow]:
    at, label_widths = np.array(centres), dict(widths)
    curves = {(i, j): _curve(at, i, j, radius, (j, i) in label_widths) for i, j in label_widths}
    spots: dict[tuple[int, int], complex] = {}
    for _ in range(2):  # the second round can see all the other labels
        for pair, curve in curves.items():
            others = {p: spot for p, spot in spots.items() if p != pair}
            crossing = np.concatenate([at[:0], *(c for p, c in curves.items() if p != pair)])
            shares = np.linspace(0.15, 0.85, 15)
            options = curve[(shares * (len(curve) - 1)).astype(int)]
            half = label_widths[pair] / 2
            cost = np.abs(shares - 0.5) + 0.5 * _inside(options, crossing, half, 0.13)
            cost += 50 * _inside(options, at, half + radius, 0.13 + radius)
            reach = half + np.array([label_widths[p] / 2 for p in others]) + 0.03
            cost += 50 * _inside(options, np.array(list(others.values())), reach, 0.27)
            spots[pair] = complex(options[cost.argmin()])
    return {pair: Arrow(curve, spots[pair]) for pair, curve in curves.items()}


def _inside(centres: Points, points: Points, half_width: Value, half_height: float) -> Indices:
    """How many of the points lie in a box around each centre."""
    gap = centres[:, None] - points
    is_inside = (np.abs(gap.real) < half_width) & (np.abs(gap.imag) < half_height)
    return np.asarray(is_inside.sum(axis=1))


def _curve(at: Points, i: int, j: int, radius: float, two_way: bool) -> Points:
    start, end = at[i], at[j]
    left, obstacles = 1j * (end - start) / abs(end - start), np.delete(at, [i, j])
    # The gentlest bend that clears the other states.
    for bend in (0.2 if two_way else 0.1, 0.8, 1.3, 1.8, 2.4, 3.2):
        control = (start + end) / 2 + bend * left
        curve = (1 - _ALONG) ** 2 * start + 2 * _ALONG * (1 - _ALONG) * control + _ALONG**2 * end
        curve += 0.15 * radius * left * two_way  # a lane of its own
        if not _inside(obstacles, curve, radius + 0.08, radius + 0.08).any():
            break
    outside = np.minimum(np.abs(curve - start), np.abs(curve - end)) > 1.12 * radius
    return np.asarray(curve[outside] if outside.sum() > 3 else curve)
