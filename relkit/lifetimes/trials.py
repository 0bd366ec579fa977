"""Checking a formula that has symbols, by trying numbers in their place."""

import numpy as np
import sympy

from relkit._base.forms import Expression
from relkit._base.substitution import trial_values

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
