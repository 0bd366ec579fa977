"""A lifetime defined by a formula for any one of R, F, f or h."""

from collections.abc import Callable
from functools import cached_property

import mpmath
import numpy as np
import sympy

from relkit._base import checks, numerics
from relkit._base.calculus import area_up_to
from relkit._base.forms import Answer, Array, Expression, Value, as_expression, exact
from relkit.lifetimes.base import Lifetime, cumulative_hazard_from

DIGITS = 80
"""A formula is evaluated with this many digits, so that 1 − R keeps a small F."""

_PROBES = np.r_[0, np.geomspace(1e-9, 1e12, 190)]


def lifetime(
    *,
    reliability: Value = None,
    unreliability: Value = None,
    density: Value = None,
    hazard: Value = None,
    t: Expression = None,
) -> Lifetime:
    """The lifetime that has the given R(t), F(t), f(t) or h(t), a SymPy expression.

    Time is the symbol named t, or else the only symbol; ``t=`` names another.

    >>> worn = rk.lifetime(hazard=t / 5000)
    >>> worn.reliability(t)
    exp(-t**2/10000)
    >>> worn.reliability(100)
    0.36787...
    """
    offered = {
        "reliability": reliability,
        "unreliability": unreliability,
        "density": density,
        "hazard": hazard,
    }
    given = {name: value for name, value in offered.items() if value is not None}
    if len(given) != 1:
        raise ValueError(
            f"Give exactly one of reliability, unreliability, density and hazard, got {len(given)}."
        )
    ((measure, formula),) = given.items()
    if callable(formula) and not isinstance(formula, sympy.Basic):
        raise TypeError(f"{measure} must be a SymPy expression in t, such as sympy.exp(-t / 50).")
    formula = as_expression(checks.number(measure, formula))
    return Custom(measure, formula, t if t is not None else _time_symbol(formula))


def _time_symbol(formula: Expression) -> Expression:
    symbols = formula.free_symbols
    named = [symbol for symbol in symbols if symbol.name == "t"] or list(symbols)
    if len(named) > 1:
        raise ValueError(f"Which symbol of {formula} is time? Name it with t=.")
    return named[0] if named else sympy.Symbol("t")


class Custom(Lifetime):
    """See ``lifetime``."""

    def __init__(self, measure: str, formula: Expression, t: Expression) -> None:
        self._name = f"lifetime({measure}={formula})"
        self._measure = measure
        self._t = sympy.Dummy("t", positive=True)
        self._formula = exact(formula).subs(t, self._t)
        if not self._is_symbolic:
            with np.errstate(all="ignore"):
                self._check()

    def __repr__(self) -> str:
        return self._name

    @property
    def _is_symbolic(self) -> bool:
        return bool(self._formula.free_symbols - {self._t})

    @property
    def _constant_rate(self) -> Answer:
        if self._measure != "hazard" or self._formula.has(self._t):
            return None
        return self._formula if self._is_symbolic else float(self._formula)

    @cached_property
    def _reliability(self) -> Expression:
        if self._measure == "reliability":
            return self._formula
        if self._measure == "unreliability":
            return 1 - self._formula
        area = area_up_to(self._formula, self._t, self._t)
        return 1 - area if self._measure == "density" else sympy.exp(-area)

    def _reliability_of(self, t: Expression) -> Expression:
        return self._reliability.subs(self._t, t)

    def _density_of(self, t: Expression) -> Expression:
        if self._measure == "density":
            return self._formula.subs(self._t, t)
        if self._measure == "hazard":
            return self._hazard_of(t) * self._reliability_of(t)
        return super()._density_of(t)

    def _hazard_of(self, t: Expression) -> Expression:
        if self._measure == "hazard":
            return self._formula.subs(self._t, t)
        return super()._hazard_of(t)

    # A density or hazard is integrated numerically, so it needs no closed-form integral.

    def _cumulative_hazard(self, t: Array) -> Array:
        if self._measure == "hazard":
            return numerics.areas_from_zero(self._given, t, self._breakpoints())
        if self._measure != "density":
            return self._precise_cumulative_hazard(t)
        failed = numerics.areas_from_zero(self._given, t, self._breakpoints())
        result = cumulative_hazard_from(1 - failed, failed)
        late = failed > 0.999
        result[late] = self._tail(t[late])[0]
        return result

    def _hazard(self, t: Array) -> Array:
        if self._measure == "hazard":
            return self._given(t)
        if self._measure != "density":
            return self._precise_hazard(t)
        spent = self._cumulative_hazard(t)
        result = self._given(t) * np.exp(spent)
        result[spent > 100] = self._tail(t[spent > 100])[1]
        return result

    def _tail(self, t: Array) -> tuple[Array, Array]:
        """H and h from the area beyond t, measured in units of f(t) so that none underflows."""
        heights = self._log_density(t)
        steps = t[:, None] * np.r_[1, 1 + 2.0 ** np.arange(-30, 60, 2)]
        edges = np.sort(np.c_[steps, np.maximum(np.array(self._breakpoints()), t[:, None])])
        units = np.where(np.isfinite(heights), heights, 0)
        areas = numerics.integrate_rows(
            lambda x, row: np.exp(self._log_density(x) - units[row]), edges
        )
        return -units - np.log(areas), np.where(areas > 0, np.exp(heights - units) / areas, np.inf)

    @cached_property
    def _given(self) -> numerics.Curve:
        return self._quick(self._formula)

    @cached_property
    def _log_density(self) -> numerics.Curve:
        direct = self._quick(sympy.expand_log(sympy.log(self._formula)))
        return lambda t: np.nan_to_num(direct(t), nan=-np.inf, neginf=-np.inf)

    @cached_property
    def _precise_cumulative_hazard(self) -> numerics.Curve:
        return self._precise(self._cumulative_hazard_of(self._t))

    @cached_property
    def _precise_hazard(self) -> numerics.Curve:
        return self._precise(self._hazard_of(self._t))

    def _quick(self, formula: Expression) -> numerics.Curve:
        function = sympy.lambdify(self._t, formula, ["scipy", "numpy"])
        return lambda t: np.zeros_like(t) + function(t)

    def _precise(self, formula: Expression) -> numerics.Curve:
        function: Callable[[Value], Value] = sympy.lambdify(self._t, formula, "mpmath")

        def at(time: float) -> float:
            try:
                value = function(mpmath.mpf(time))
            except ZeroDivisionError:
                # At 0 the value is a limit. Later, only R = 0 divides by zero.
                return float(sympy.limit(formula, self._t, 0)) if time == 0 else np.inf
            return np.nan if isinstance(value, mpmath.mpc) else float(value)

        def curve(t: Array) -> Array:
            with mpmath.workdps(DIGITS):
                return np.array([at(time) for time in t])

        return curve

    def _breakpoints(self) -> tuple[float, ...]:
        return self._jumps

    @cached_property
    def _jumps(self) -> tuple[float, ...]:
        conditions = self._formula.atoms(sympy.core.relational.Relational)
        gaps = [c.lhs - c.rhs for c in conditions]
        roots = [r for gap in gaps if gap.is_polynomial() for r in sympy.solve(gap, self._t)]
        return tuple(sorted(float(root) for root in roots))

    def _check(self) -> None:
        """Refuse a formula that, at a wide spread of times, is not what it claims to be."""
        times = np.unique(np.r_[_PROBES, self._jumps])
        name = f"This {self._measure}"
        if self._measure in ("density", "hazard"):
            values = self._given(times[1:])
            undefined = np.isnan(values) & (times[1:] < 1)  # later, inf × 0 is a mere overflow
            if (bad := (values < 0) | undefined).any():
                raise ValueError(
                    f"{name} is negative or undefined at t = {times[1:][bad][0]:g}. "
                    "If it holds only for a while, write it with sympy.Piecewise."
                )
            self._check_area(times)
            return
        values = self._precise(self._reliability)(times)
        if not abs(values[0] - 1) < 1e-9:
            raise ValueError(f"{name} gives R(0) = {values[0]:g}, but a life starts at R(0) = 1.")
        if (bad := ~(values[1:] >= 0) | (np.diff(values) > 1e-12)).any():
            raise ValueError(
                f"{name} makes R rise or fall below 0, at t = {times[1:][bad][0]:g}. "
                "If it holds only for a while, write it with sympy.Piecewise."
            )

    def _check_area(self, times: Array) -> None:
        first = numerics.integrate(self._given, np.array([1e-200, 1e-199]))
        if first > 1e-3:
            raise ValueError(f"This {self._measure} has an infinite area near t = 0.")
        if self._measure == "density":

            def density(t: Array) -> Array:
                return np.exp(self._log_density(t))

            area = numerics.area_beyond(density, times[-1], numerics.integrate(density, times))
            if not abs(area - 1) < 1e-6:
                raise ValueError(f"A density must have a total area of 1, got {area:g}.")
