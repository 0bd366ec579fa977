"""Checking a formula that has symbols, by trying numbers in their place."""

import numpy as np
import sympy

from relkit._base import checks
from relkit._base.forms import Expression
from relkit._base.language import tr
from relkit._base.symbolic.integrals import area_to_infinity
from relkit._base.symbolic.substitution import trial_values

_TIMES = np.geomspace(1e-3, 1e9, 100)


@np.errstate(all="ignore")
def could_be_a_life(curve: Expression, t: Expression, is_density: bool) -> bool:
    """False if, in every trial, R goes negative or rises, or f goes negative or never dies away.

    The scale is not judged, as it may hang on a constant that the user has yet to find.
    """
    symbols = sorted(curve.free_symbols - {t}, key=str)
    if any(symbol.is_nonpositive for symbol in symbols) or curve.has(sympy.Integral):
        return True
    try:
        function = sympy.lambdify([t, *symbols], curve, ["scipy", "numpy"])
        trials = [np.zeros(len(_TIMES)) + function(_TIMES, *x) for x in trial_values(len(symbols))]
    except (NameError, TypeError, ValueError, ArithmeticError, NotImplementedError):
        return True  # it has no numeric form to try
    for y in map(np.real, trials):
        grows = y[-1] >= y[-2] > 0 if is_density else (np.diff(y) > 1e-9).any()
        if not (grows or (y < -1e-9).any()):
            return True
    return False


def check_area(density: Expression, t: Expression) -> None:
    """Refuse an area that is never 1. Name one that is 1 only for some values of the symbols."""
    area = area_to_infinity(density, t)
    if area.has(sympy.Integral):
        return
    symbols = sorted(area.free_symbols, key=str)
    sets = trial_values(len(symbols)) or [()]
    areas = [area.subs(dict(zip(symbols, values, strict=True))).evalf() for values in sets]
    if not all(x.is_Number and x.is_finite and abs(x - 1) > 1e-6 for x in areas):
        return
    if not symbols:
        raise ValueError(f"A density must have a total area of 1, got {float(area):g}.")
    checks.warn(
        tr(
            "The area under this density is {area}. Its results hold where that is 1.",
            area=str(area),
        )
    )
