"""Confidence bounds on anything that follows from a fit.

Likelihood-ratio bounds hold each value that, with the other parameter at its best, leaves the
log-likelihood within χ²/2 of its top. Wald's take that hill for a parabola, which is quicker and,
with few failures, too narrow.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import optimize, special

from relkit._base.forms import Array
from relkit.estimation.likelihood import FAR, Likelihood, peak

Quantity = Callable[[float, float], float]
"""A number that follows from a location and a spread."""

Pair = tuple[float, float]


class Bounds:
    """Each method gives (low, high) on a scale that has no ends, where either may be infinite."""

    def __init__(self, likelihood: Likelihood, location: float, spread: float) -> None:
        self._likelihood, self._location, self._spread = likelihood, location, spread
        self._top = likelihood(location, spread)

    def log_spread(self, confidence: float, method: str) -> Pair:
        def profile(x: float) -> float:
            return self._likelihood.best_location(np.exp(x), self._location)[1]

        return self._ends(lambda _, spread: np.log(spread), profile, FAR, confidence, method)

    def point(self, shift: Callable[[float], float], confidence: float, method: str) -> Pair:
        """For the y that lies ``shift(spread)`` past the location, such as that of the B10 life."""

        def profile(y: float) -> float:
            return self._best_over_spreads(lambda spread: y - shift(spread))

        reach = 700 if self._likelihood.family.is_log else 1e6 * self._spread
        return self._ends(lambda at, spread: at + shift(spread), profile, reach, confidence, method)

    def log_hazard(self, y: float, confidence: float, method: str) -> Pair:
        """For ln H at one time, and so for R there."""
        family = self._likelihood.family

        def log_H(location: float, spread: float) -> float:
            return float(np.clip(np.log(-family.log_R(y - location, spread)), -700, 700))

        def profile(x: float) -> float:
            return self._best_over_spreads(lambda spread: y - family.distance(np.exp(x), spread))

        return self._ends(log_H, profile, 700, confidence, method)

    def _best_over_spreads(self, location: Callable[[float], float]) -> float:
        def height(log_spread: float) -> float:
            return self._likelihood(location(np.exp(log_spread)), np.exp(log_spread))

        start = np.log(self._spread)
        return height(start) if self._likelihood.fixed_spread else peak(height, start, 0.2, FAR)[1]

    def _ends(
        self,
        quantity: Quantity,
        profile: Callable[[float], float],
        reach: float,
        confidence: float,
        method: str,
    ) -> Pair:
        z, best = special.ndtri((1 + confidence) / 2), quantity(self._location, self._spread)
        half_width = z * self._standard_error(quantity)
        if method == "wald":
            return best - half_width, best + half_width

        def end(step: float) -> float:
            def room(offset: float) -> float:
                return max(profile(best + offset) - self._top + z * z / 2, -1e3)

            inside = 0.0
            while room(step) > 0:
                if abs(step) >= reach:
                    return float(np.copysign(np.inf, step))
                inside, step = step, float(np.clip(2 * step, -reach, reach))
            return best + float(optimize.brentq(room, inside, step, xtol=1e-9 * abs(step)))

        step = min(half_width, reach / 8) if half_width > 0 else 1.0
        return end(-step), end(step)

    def _standard_error(self, quantity: Quantity) -> float:
        slopes = (
            np.array([self._at(quantity, step) - self._at(quantity, -step) for step in self._steps])
            / 2
        )
        return float(np.sqrt(slopes @ np.linalg.solve(-self._curvature, slopes)))

    @cached_property
    def _steps(self) -> Array:
        """A small move of the location, and of ln spread if that is free."""
        return np.diag([self._spread, 1.0])[: 1 if self._likelihood.fixed_spread else 2] * 2e-4

    def _at(self, quantity: Quantity, move: Array) -> float:
        return quantity(self._location + move[0], self._spread * np.exp(move[1]))

    @cached_property
    def _curvature(self) -> Array:
        def second_difference(a: Array, b: Array) -> float:
            return (
                sum(
                    i * j * self._at(self._likelihood, i * a + j * b)
                    for i in (1, -1)
                    for j in (1, -1)
                )
                / 4
            )

        return np.array([[second_difference(a, b) for a in self._steps] for b in self._steps])
