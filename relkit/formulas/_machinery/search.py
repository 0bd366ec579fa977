"""Finding every value of one unknown at which a formula gives a wanted result.

The formula is tried on a wide grid. The grid is then made finer where the allowed values end
and where the formula turns, so that no crossing hides between two points.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise
from math import isclose, isnan

import numpy as np
from scipy import optimize

MAX_TRIALS = 1500
"""More turns than this allows for are rounding noise."""

_SMALL = np.geomspace(1e-12, 0.1, 23)
_SIZES = np.r_[1e-100, 1e-30, np.geomspace(1e-12, 1e12, 97)]
_REALS = np.r_[-_SIZES, _SIZES, np.linspace(0, 1, 21), 1 - _SMALL]
_WHOLES = np.r_[0:65, np.geomspace(64, 1e12, 100).round()]


class Search:
    """Looks for each x at which the function ``result`` gives ``target``.

    The function is NaN wherever x is not allowed. With ``whole``, only whole numbers are tried.
    ``hints`` are worth trying too.
    """

    def __init__(
        self, result: Callable[[float], float], target: float, whole: bool, hints: Iterable[float]
    ) -> None:
        self._result, self._target, self._whole = result, target, whole
        self.tried: dict[float, float] = {}
        fresh = _first_trials(whole, hints)
        for _ in range(50):
            self.tried |= {x: result(x) for x in fresh}
            fresh = {self._middle(a, b) for a, b in self._unsettled()} - self.tried.keys()
            if not fresh or len(self.tried) > MAX_TRIALS:
                break

    def hits(self) -> list[tuple[float, float]]:
        """The first and last of each run of points that give the target itself."""
        runs: list[tuple[float, float]] = []
        for before, x in pairwise([np.nan, *sorted(self.tried)]):
            if self._side(x) == 0:
                runs.append((runs.pop()[0] if runs and runs[-1][1] == before else x, x))
        return runs

    def crossings(self) -> list[tuple[float, float]]:
        """Neighbours whose results lie on either side of the target."""
        pairs = pairwise(sorted(self.tried))
        return [(a, b) for a, b in pairs if self._side(a) * self._side(b) < 0]

    def roots(self) -> list[float]:
        """Where it crosses the target, but not where it jumps over."""

        def miss(x: float) -> float:
            return float(np.nan_to_num(self._result(x) - self._target))

        found = (optimize.brentq(miss, *ends, xtol=1e-300, disp=False) for ends in self.crossings())
        slack = 0 if self._target else 1e-12
        return [
            x for x in found if isclose(self._result(x), self._target, rel_tol=1e-6, abs_tol=slack)
        ]

    def _side(self, x: float) -> float:
        if isclose(self.tried[x], self._target, rel_tol=1e-14):
            return 0
        return float(np.sign(self.tried[x] - self._target))

    def _middle(self, a: float, b: float) -> float:
        return (a + b) // 2 if self._whole else (a + b) / 2

    def _unsettled(self) -> list[tuple[float, float]]:
        points, y = sorted(self.tried), self.tried
        gaps = [(a, b) for a, b in pairwise(points) if isnan(y[a]) != isnan(y[b])]
        for a, b, c in zip(points, points[1:], points[2:], strict=False):
            rise, fall = y[b] - y[a], y[b] - y[c]
            turns = np.sign(rise) == np.sign(fall) == np.sign(self._target - y[b])
            if turns and abs(rise + fall) > 1e-3 * min(abs(y[b]), abs(self._target - y[b])):
                gaps += [(a, b), (b, c)]
        if self._whole:  # close in on each crossing, and on each end of a run of hits
            sides = pairwise(zip(points, map(self._side, points), strict=True))
            gaps += [(a, b) for (a, here), (b, there) in sides if abs(here - there) > 0]
        return gaps


def _first_trials(whole: bool, hints: Iterable[float]) -> set[float]:
    if whole:  # a fraction would be refused, and so would hide a crossing between its neighbours
        return {*_WHOLES.tolist(), *(float(round(x)) for x in hints if 0 < x < 2**53)}
    # Two points that differ only by rounding would hide a turn.
    return {float(f"{x:.15g}") for x in [*_REALS, *hints]}
