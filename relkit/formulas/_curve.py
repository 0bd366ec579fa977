"""A function of time given to a formula, with its value, slope and area."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import differentiate

from relkit._base import checks, numerics
from relkit._base.forms import Array, Expression, Value, as_expression


class Curve:
    """Wraps a Python function, a SymPy expression in t, or a constant."""

    def __init__(self, name: str, given: Any, check: Callable[..., Value]) -> None:
        self._name, self._check = name, check
        self.expression: Expression = None
        self.variable: Expression = None
        self.parameters: set[Expression] = set()
        if isinstance(given, sympy.Lambda):
            given = given(sympy.Symbol("t", positive=True))
        if callable(given) and not isinstance(given, sympy.Basic):
            self._function = given
            return
        self.expression = as_expression(check(name, given))
        symbols = self.expression.free_symbols
        times = [symbol for symbol in symbols if symbol.name in ("t", "x")]
        self.variable = min(times, key=str, default=sympy.Symbol("t", positive=True))
        self.parameters = symbols - {self.variable}
        self._function = sympy.lambdify(self.variable, self.expression, ["scipy", "numpy"])

    def as_lambda(self) -> Expression:
        return sympy.Lambda(self.variable, self.expression)

    def __call__(self, t: Value) -> Array:
        return np.asarray(self._check(f"{self._name}(t)", self._values(t), many=True))

    def _values(self, t: Value) -> Array:
        t = np.asarray(t, dtype=float)
        try:
            return np.asarray(np.zeros_like(t) + self._function(t))
        except (TypeError, ValueError):  # written for one number at a time, as with math.exp
            return np.asarray(np.vectorize(self._function, otypes=[float])(t))

    def slope(self, t: Value) -> Array:
        self(t)
        if self.expression is not None:
            return Curve(self._name, self.expression.diff(self.variable), checks.number)._values(t)
        # One-sided at 0 and in short steps elsewhere, as there is nothing before t = 0.
        step, side = np.where(t > 0, t / 8, 1e-3), np.where(t > 0, 0, 1)
        found = differentiate.derivative(self._values, t, initial_step=step, step_direction=side)
        return np.asarray(found.df)

    def area(self, t: Value) -> Array:
        """From 0 to t."""
        times = np.ravel(t)
        self(times[times > 0])
        return numerics.areas_from_zero(self._values, times).reshape(np.shape(t))

    def probability_up_to(self, t: Value) -> Array:
        """The area under a density from 0 to t."""
        area = self.area(t)
        if (area > 1 + 1e-9).any():
            raise ValueError(f"A density's area cannot pass 1, but it reaches {area.max():g}.")
        return np.minimum(area, 1)

    def area_left(self, t: Value) -> Array:
        """1 minus that. A small remainder comes from the tail, so that it keeps its digits."""
        times = np.ravel(t)
        left = 1 - self.probability_up_to(times)
        for i in np.flatnonzero(left < 1e-4):
            tail = numerics.area_beyond(self._values, times[i])
            if abs(tail - left[i]) < 1e-9:  # otherwise the formula holds only up to t
                left[i] = tail
        return left.reshape(np.shape(t))

    def complement(self) -> "Curve":
        """1 minus the curve."""
        rest = (lambda t: 1 - self._values(t)) if self.expression is None else 1 - self.expression
        return Curve(f"1 − {self._name}", rest, self._check)

    def decay_rate(self, t: Value) -> Array:
        """Minus the slope of its logarithm."""
        heights = self(t)
        if self.expression is not None:  # cancelling first outlives the underflow of the curve
            rate = -self.expression.diff(self.variable) / self.expression
            return Curve("h", rate, checks.number)._values(t)
        if (heights == 0).any():
            raise ValueError(f"Some units must survive to t, so {self._name} must be above 0.")
        return -self.slope(t) / heights

    def moment(self, power: int) -> float:
        """The area under tᵖ times the curve, over all time."""
        self(np.array([1e-3, 1.0]))
        return numerics.area_beyond(lambda t: t**power * self._values(t), 1e-30)
