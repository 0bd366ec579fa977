"""The catalogue's symbols, and the few operations that SymPy has no notation for."""

from typing import Any

import numpy as np
import sympy
from scipy import special

from relkit._base.forms import Expression, Value

# Positive symbols, so that they are the same as a reader's own symbols("t", positive=True).
t, u, dt, lam, alpha, beta, sigma = sympy.symbols(
    r"t u {\Delta}t lambda alpha beta sigma", positive=True
)
R, F, R_s, Q, p = sympy.symbols("R F R_s Q p", positive=True)
mu, x = sympy.symbols("mu x", real=True)
i, j, k, m, n = sympy.symbols("i j k m n", integer=True, nonnegative=True)

R_i, F_i = sympy.IndexedBase("R"), sympy.IndexedBase("F")
R_of, F_of, f_of, h_of = (sympy.Function(name) for name in "RFfh")


def named(tex: str) -> Expression:
    """A quantity that is written as given, such as P(A)."""
    return sympy.Symbol(tex, positive=True)


def matrix(tex: str) -> Expression:
    return sympy.Symbol(tex, commutative=False)


def listed(tex: str) -> Expression:
    """A list of quantities. A # in the name marks where the index goes, as in P(A_#)."""
    return sympy.IndexedBase(tex)


Phi = sympy.Function("Phi")
"""The standard normal distribution function."""

Least, Greatest = sympy.Function("min"), sympy.Function("max")
"""The extremes of an indexed term over its index."""

AtMost = sympy.Function("at_most")
"""1 if the first argument is at most the second, and otherwise 0."""

IDENTITY = matrix(r"\mathbf{I}")


class ChiSquare(sympy.Function):  # type: ignore[misc]
    """The chi-square value with the share p of the area to its left: ChiSquare(p, degrees)."""

    def _eval_evalf(self, _precision: int) -> Expression:
        if not all(argument.is_number for argument in self.args):
            return None
        return sympy.Float(chi_square(*map(float, self.args)))

    def _latex(self, printer: Any) -> str:
        share, degrees = map(printer._print, self.args)  # noqa: SLF001 (SymPy's way to nest)
        return rf"\chi^2_{{{share}}}\left({degrees}\right)"


def chi_square(share: Value, degrees: Value) -> Value:
    return np.where(degrees == 0, 0.0, 2 * special.gammaincinv(degrees / 2, share))


class BetaQuantile(sympy.Function):  # type: ignore[misc]
    """The value of a beta variable with the share p of the area to its left: (p, a, b)."""

    def _eval_evalf(self, _precision: int) -> Expression:
        if not all(argument.is_number for argument in self.args):
            return None
        return sympy.Float(beta_quantile(*map(float, self.args)))

    def _latex(self, printer: Any) -> str:
        share, a, b = map(printer._print, self.args)  # noqa: SLF001 (SymPy's way to nest)
        return rf"B_{{{share}}}\left({a};\, {b}\right)"


def beta_quantile(share: Value, a: Value, b: Value) -> Value:
    return np.where(a == 0, 0.0, special.betaincinv(a, b, share))
