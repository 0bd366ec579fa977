"""A function of time given to a formula, with its value, slope and area."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy
from scipy import differentiate

from relkit._base import checks
from relkit._base.forms import Array, Expression, Value, as_expression
from relkit._base.numerics import quadrature
from relkit._base.symbolic.substitution import trial_values
from relkit.formulas._machinery.time_argument import with_time


@lru_cache(maxsize=64)  # a search asks for the same curve hundreds of times
def _compiled(variable: Expression, expression: Expression) -> Any:
    return sympy.lambdify(variable, expression, ["scipy", "numpy"], docstring_limit=0)


class Curve:
    """Wraps a Python function, a SymPy expression in t, or a constant.

    ``given`` is that function, ``name`` is its letter in messages, and ``check`` refuses values out
    of range. ``asked`` is the time that the caller gave, which helps to tell which symbol is time.
    """

    def __init__(
        self, name: str, given: Any, check: Callable[..., Value], asked: object = None
    ) -> None:
        self._name, self._check = name, check
        self.expression: Expression = None
        self.variable: Expression = None
        self.parameters: set[Expression] = set()
        if callable(given) and not isinstance(given, sympy.Basic):
            self._given = given
            return
        if not isinstance(given, sympy.Lambda):
            given = as_expression(check(name, given))
        self.variable, self.expression = with_time(given, name, asked)
        check(name, self.expression)
        self.parameters = self.expression.free_symbols - {self.variable}

    @cached_property
    def _function(self) -> Any:
        if self.expression is None:
            return self._given
        return _compiled(self.variable, self.expression)

    @cached_property
    def _breakpoints(self) -> tuple[float, ...]:
        """Where the pieces meet. Quadrature could step right over a short piece."""
        if self.expression is None:
            return ()
        edges = [c.lhs - c.rhs for c in self.expression.atoms(sympy.core.relational.Relational)]
        edges += [step.args[0] for step in self.expression.atoms(sympy.Heaviside)]
        lines = [(edge.diff(self.variable), edge.subs(self.variable, 0)) for edge in edges]
        times = {float(-start / slope) for slope, start in lines if slope.is_number and slope != 0}
        return tuple(sorted(time for time in times if 0 < time < np.inf))

    def _like(self, name: str, expression: Expression, check: Callable[..., Value]) -> "Curve":
        return Curve(name, sympy.Lambda(self.variable, expression), check)

    def as_lambda(self) -> Expression:
        return sympy.Lambda(self.variable, self.expression)

    def __call__(self, t: Value) -> Array:
        return np.asarray(self._check(f"{self._name}(t)", self.unchecked(t), many=True))

    def unchecked(self, t: Value) -> Array:
        """The values, whether or not they are in range."""
        t = np.asarray(t, dtype=float)
        try:
            return np.asarray(np.zeros_like(t) + self._function(t))
        except (TypeError, ValueError):  # written for one number at a time, as with math.exp
            return np.asarray(np.vectorize(self._function, otypes=[float])(t))

    def slope(self, t: Value) -> Array:
        self(t)
        if self.expression is not None:
            return self._like(
                self._name, self.expression.diff(self.variable), checks.number
            ).unchecked(t)
        # One-sided at 0 and in short steps elsewhere, as there is nothing before t = 0.
        step, side = np.where(t > 0, t / 8, 1e-3), np.where(t > 0, 0, 1)
        found = differentiate.derivative(self.unchecked, t, initial_step=step, step_direction=side)
        return np.asarray(found.df)

    def area(self, t: Value) -> Array:
        """From 0 to t."""
        times = np.ravel(t)
        self(times[times > 0])
        areas = quadrature.areas_from_zero(self.in_range, times, self._breakpoints)
        return areas.reshape(np.shape(t))

    def probability_up_to(self, t: Value) -> Array:
        """The area under a density from 0 to t."""
        area = self.area(t)
        if (area > 1 + 1e-9).any():
            raise ValueError(
                f"A density's area cannot pass 1, but it reaches {area.max():g}. "
                f"{self._how_to_end()}"
            )
        return np.minimum(area, 1)

    def area_left(self, t: Value) -> Array:
        """1 minus that. A small remainder comes from the tail, so that it keeps its digits."""
        times = np.ravel(t)
        left = 1 - self.probability_up_to(times)
        for i in np.flatnonzero(left < 1e-4):
            try:
                tail = self._beyond(self.in_range, times[i])
            except ValueError:
                continue
            if abs(tail - left[i]) < 1e-9:  # otherwise the formula holds only up to t
                left[i] = tail
        return left.reshape(np.shape(t))

    def complement(self) -> "Curve":
        """1 minus the curve."""
        if self.expression is None:
            return Curve(f"1 − {self._name}", lambda t: 1 - self.unchecked(t), self._check)
        return self._like(f"1 − {self._name}", 1 - self.expression, self._check)

    def decay_rate(self, t: Value) -> Array:
        """Minus the slope of its logarithm."""
        heights = self(t)
        if self.expression is not None:  # cancelling first outlives the underflow of the curve
            rate = -self.expression.diff(self.variable) / self.expression
            rates = self._like("h", rate, checks.number).unchecked(t)
            if not (np.isnan(rates) & (heights == 0)).any():
                return rates
        if (heights == 0).any():
            raise ValueError(f"Some units must survive to t, so {self._name} must be above 0.")
        return -self.slope(t) / heights

    def mean_from_reliability(self) -> float:
        """The area under the curve, over all time."""
        self(np.array([1e-3, 1.0]))
        return self._beyond(self.in_range, 0)

    def mean_from_density(self) -> float:
        """The area under t times the curve, over all time."""
        self._require_unit_area()
        return self._beyond(lambda t: t * self.in_range(t), 0)

    def share_beyond(self, t: Value) -> Array:
        """The area under a density from t on."""
        self._require_unit_area()
        areas = [self._beyond(self.in_range, start) for start in np.ravel(t)]
        return np.minimum(areas, 1).reshape(np.shape(t))

    def require_whole_life(self) -> None:
        """Refuse an expression that breaks its range, whatever values its parameters are given."""
        symbols, errors = sorted(self.parameters, key=str), []
        for values in trial_values(len(symbols)):
            numbers = dict(zip(symbols, map(sympy.Float, values), strict=True))
            try:
                with np.errstate(all="ignore"):
                    trial = self._like(self._name, self.expression.xreplace(numbers), self._check)
                    heights = trial.in_range(np.geomspace(1e-3, 1e9, 100))
            except ValueError as error:
                tried = ", ".join(f"{s} = {float(x):g}" for s, x in numbers.items())
                errors.append(
                    ValueError(
                        f"{self.expression} fails for each value tried. With {tried}: {error}"
                    )
                )
                continue
            except (NameError, TypeError, ArithmeticError, NotImplementedError):
                return  # it has no numeric form to try
            if self._check is checks.probability or not heights[-1] >= heights[-2] > 0:
                return
            errors.append(ValueError(f"{self._name} never dies away. {self._how_to_end()}"))
        if errors:
            raise errors[0]

    def _require_unit_area(self) -> None:
        area = self._beyond(self.in_range, 0)
        problem = f"The whole area under a density must be 1, but from t = 0 on it is {area:.6g}."
        if abs(area - 1) > 0.01:
            raise ValueError(f"{problem} Check its constant. {self._how_to_end()}")
        if abs(area - 1) > 1e-4:
            checks.warn(f"{problem} It was used as given.")

    def _beyond(self, curve: Callable[[Array], Array], start: float) -> float:
        """Every start gets the same panels, so a peak that the whole area found is found again."""
        last = max(self._breakpoints, default=0)
        origin = last or 1e-30
        rounds = int(np.log(max(start / origin, 1)) / np.log(16)) + (start > origin)
        edges = np.r_[
            last * 2.0 ** np.arange(-100, 0),
            self._breakpoints,
            origin * 16 ** (np.arange(8 * rounds + 1) / 8),
        ]
        edges = np.union1d([start], edges[edges > start])
        head = quadrature.integrate(curve, edges) if len(edges) > 1 and (last or start) else 0.0
        area = quadrature.area_beyond(curve, edges[-1], head)
        if np.isnan(area):
            raise ValueError(f"{self._name} has no real value at some times. {self._how_to_end()}")
        return area

    def in_range(self, t: Array) -> Array:
        """The values, checked wherever an integral looks, with room for rounding."""
        values = self.unchecked(t)
        most = 1 + 1e-9 if self._check is checks.probability else np.inf
        for bad, how in ((values < -1e-12, "goes negative"), (values > most, "goes above 1")):
            if bad.any():
                where = "" if self.expression is None else f" ({self.expression})"
                raise ValueError(
                    f"{self._name}{where} {how}, as at t = {t[bad].min():.4g}, which it cannot do. "
                    + self._how_to_end()
                )
        return values

    def _how_to_end(self) -> str:
        if self.expression is None:
            return "If the life ends at some time, make the function return 0 from then on."
        return (
            "If the life ends at some time, write "
            "sympy.Piecewise((your expression, t <= that time), (0, True))."
        )
