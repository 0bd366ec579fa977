"""The kinds of thing that a formula takes: numbers, lists, functions and matrices."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
import sympy

from relkit._base import checks
from relkit._base.forms import Expression, Value, as_expression, is_symbolic
from relkit._base.language import later
from relkit._base.symbolic.time_symbol import time_in_rate
from relkit.formulas._machinery.curve import Curve
from relkit.formulas._machinery.symbols import h_of, n, t

Check = Callable[..., Value]
Bindings = dict[Expression, Any]

_CONSTANT_RATES = ("lambda", "mu", "lambda_d")


def require_constant(name: str, rate: Value) -> None:
    """Putting λt for λ would give exp(−λt²), where the truth is exp(−λt²/2)."""
    if is_symbolic(rate) and time_in_rate(rate) is not None:
        raise ValueError(
            f"This formula needs a constant {name}, but {rate} varies with time. Use "
            "rk.lifetime(hazard=...) for one unit, or rk.MarkovChain for several."
        )


@dataclass(frozen=True)
class Input:
    """One argument of a formula. This base kind is a number, an array or an expression.

    ``symbol`` stands for it in the equation, ``meaning`` explains it in the legend, ``example`` is
    a typical value, and ``check`` refuses values out of range. ``is_test_size`` marks a number of
    trials or of units on test, which ``solve_for`` always rounds up.
    """

    symbol: Expression
    meaning: str
    example: Any
    check: Check = checks.number
    is_test_size: bool = field(default=False, kw_only=True)

    def read(self, name: str, value: Any) -> Any:
        if self._is_a_constant_rate:
            require_constant(name, value)
        return self.check(name, value, many=True)

    @cached_property
    def _is_a_constant_rate(self) -> bool:
        return str(self.symbol) in _CONSTANT_RATES  # printing is slow, and a search reads often

    @property
    def is_whole(self) -> bool:
        return getattr(self.check, "func", self.check) is checks.whole

    def has_symbols(self, value: Any) -> bool:
        return is_symbolic(value)

    def bind(self, value: Any) -> Bindings:
        """What takes the symbol's place in the equation."""
        if isinstance(value, np.ndarray):
            raise TypeError("Steps and symbols need single numbers, not arrays.")
        return {self.symbol: as_expression(value)}


@dataclass(frozen=True)
class Listed(Input):
    """One value for each i. The values may be arrays of one shape."""

    length: Expression = n
    may_be_empty: bool = False

    def read(self, name: str, value: Any) -> Any:
        items = [Input.read(self, name, item) for item in self._items(name, value)]
        return items if is_symbolic(*items) else np.array(np.broadcast_arrays(*items))

    def _items(self, name: str, value: Any) -> list[Any]:
        if isinstance(value, str) or not isinstance(value, Iterable):
            raise TypeError(f"{name} must be a list, such as {self.example}, got {value!r}.")
        items = list(value)
        if not items and not self.may_be_empty:
            raise ValueError(f"{name} is empty: it needs at least one value.")
        return items

    def has_symbols(self, value: Any) -> bool:
        return isinstance(value, list)

    def bind(self, value: Any) -> Bindings:
        items = [Input.bind(self, item)[self.symbol] for item in value]
        return {self.symbol: items, self.length: sympy.Integer(len(items))}


@dataclass(frozen=True)
class Rows(Listed):
    """A list of lists, which may differ in length."""

    row_lengths: Expression = None

    def read(self, name: str, value: Any) -> Any:
        return [Listed.read(self, f"Each row of {name}", row) for row in self._items(name, value)]

    def has_symbols(self, value: Any) -> bool:
        return any(isinstance(row, list) for row in value)

    def bind(self, value: Any) -> Bindings:
        rows = [Listed.bind(self, row)[self.symbol] for row in value]
        lengths = [sympy.Integer(len(row)) for row in rows]
        return {self.symbol: rows, self.length: sympy.Integer(len(rows)), self.row_lengths: lengths}


@dataclass(frozen=True)
class Function(Input):
    """A Python function of time, a SymPy expression in t, or a constant."""

    whole_life: bool = False
    """Whether the formula integrates it to infinity."""

    @property
    def is_hazard(self) -> bool:
        return bool(self.symbol == h_of)

    def read(self, name: str, value: Any, asked: object = None) -> Any:
        curve = Curve(name, value, self.check, asked)
        if self.whole_life and curve.parameters:
            curve.require_whole_life()
        return curve

    def has_symbols(self, value: Any) -> bool:
        return bool(value.parameters)

    def bind(self, value: Any) -> Bindings:
        return {} if value.expression is None else {self.symbol: value.as_lambda()}


@dataclass(frozen=True)
class Matrix(Input):
    """A square matrix of rates or a column of probabilities, as lists, NumPy or SymPy."""

    def read(self, name: str, value: Any) -> Any:
        cells = np.array(value.toarray() if hasattr(value, "toarray") else value, dtype=object)
        cells = cells[:, 0] if cells.ndim == 2 and cells.shape[1] == 1 < len(cells) else cells
        wanted = (len(cells) if cells.ndim else 1,) * np.ndim(self.example)
        if cells.shape != wanted or not cells.size:
            kind = "square matrix" if len(wanted) == 2 else "list"
            raise ValueError(f"{name} must be a {kind}, such as {self.example}.")
        if any(is_symbolic(cell) and cell.free_symbols for cell in cells.flat):
            return sympy.Matrix(cells.tolist())
        return self.check(name, checks.numbers(name, cells))

    def bind(self, value: Any) -> Bindings:
        return {self.symbol: sympy.ImmutableMatrix(value.tolist()).applyfunc(_whole_if_so)}


def _whole_if_so(cell: Expression) -> Expression:
    return as_expression(float(cell)) if cell.is_Float else cell


chance = partial(Input, check=checks.probability)
amount = partial(Input, check=checks.non_negative)
size = partial(Input, check=checks.positive)
tally = partial(Input, check=checks.whole)
how_many = partial(Input, check=partial(checks.whole, least=1))
sample_size = partial(how_many, is_test_size=True)
chances = partial(Listed, check=checks.probability)
amounts = partial(Listed, check=checks.non_negative)

TIME = amount(t, later("time"), 150)
