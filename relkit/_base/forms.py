"""One model, two forms: tell numbers from SymPy expressions without importing SymPy."""

import sys
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Expression: TypeAlias = Any
"""A SymPy expression (SymPy ships no types)."""

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

Value: TypeAlias = float | Array | Expression
"""A float, a NumPy array or a SymPy expression."""

Scalar: TypeAlias = Any
"""One number, fraction or expression, in code that does the same algebra on any of them."""

Answer: TypeAlias = Any
"""A ``Value`` whose form follows from the arguments. A union would make each caller test it."""


def is_symbolic(*values: object) -> bool:
    """Is any of the values a SymPy object?"""
    # SymPy is slow to import, and nobody holds a symbol before it is loaded.
    if sympy := sys.modules.get("sympy"):
        for value in values:
            if type(value) is not float and isinstance(value, sympy.Basic | sympy.MatrixBase):
                return True
    return False


def plain(values: ArrayLike) -> Answer:
    """A Python float for a single number; arrays stay arrays."""
    array = np.asarray(values, dtype=float)
    return float(array) if array.ndim == 0 else array


def as_fraction(value: float) -> Fraction:
    """The number that was meant: 0.1 is 1/10, and so is 0.3 / 3, whose last bit differs."""
    typed = Fraction(repr(float(value)))
    if not typed or Fraction(f"{value:.12g}") == typed:
        return typed
    below_one = abs(typed) < 1
    ratio = (1 / typed if below_one else typed).limit_denominator(100_000)
    for simple in (Fraction(f"{value:.12g}"), 1 / ratio if below_one else ratio):
        if abs(simple / typed - 1) < 1e-15:
            return simple
    return typed


def exact(value: float | Fraction | Expression) -> Expression:
    """The same as a SymPy number. In an expression, each decimal is replaced."""
    import sympy

    if is_symbolic(value):
        expression: Expression = value
        return expression.xreplace({x: exact(float(x)) for x in expression.atoms(sympy.Float)})
    return sympy.Rational(value if isinstance(value, Fraction) else as_fraction(value))


def readable(expression: Expression, digits: int = 15) -> Expression:
    """An exact result with decimals again, if its fractions have grown too long to read."""
    import sympy

    long = [x for x in expression.atoms(sympy.Rational) if min(abs(x.p), x.q) > 10**8]
    return expression.xreplace({x: sympy.Float(x, digits) for x in long})


def as_expression(value: Value) -> Expression:
    """The SymPy form of a number for display: 2.0 is 2, and 0.02 stays a decimal."""
    import sympy

    if is_symbolic(value):
        return value
    whole = float(value).is_integer() and abs(float(value)) < 1e15
    return sympy.Integer(int(value)) if whole else sympy.Float(value)


def tidy(expression: Expression) -> Expression:
    """An expression factored, if it is short enough for that to be quick."""
    return expression.factor() if expression.count_ops() <= 120 else expression
