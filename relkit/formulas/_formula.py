"""One formula of the course: its equation, its meaning and its numeric form."""

from collections.abc import Callable, Mapping
from functools import cached_property
from inspect import Parameter, Signature
from typing import Any

import numpy as np
import sympy

from relkit._base import checks
from relkit._base.display import Maths
from relkit._base.forms import Answer, Expression, Value, as_expression, is_symbolic, plain
from relkit._base.notation import short, tex_lines
from relkit.formulas import _rearrange
from relkit.formulas._inputs import Bindings, Function, Input, Listed, Matrix, Rows
from relkit.formulas._substitute import substitute
from relkit.formulas._symbols import i, j, t
from relkit.formulas._writing import write, write_value

_ONE_LINE = 130
"""Steps with less TeX than this fit on one line."""


class Formula:
    """Call it with numbers, arrays or symbols. Display it to see what it says.

    >>> round(rk.formulas.k_of_n(k=2, n=3, R=0.95), 6)
    0.99275
    >>> rk.formulas.parallel_identical(R=sympy.Symbol("R"), n=2)
    1 - (1 - R)**2
    """

    name = "formula"

    def __init__(
        self,
        title: str,
        left: Expression,
        right: Callable[[], Expression],
        numeric: Callable[..., Value],
        *,
        assumes: str,
        source: str,
        requires: Mapping[str, Callable[..., Any]] | None = None,
        relation: str = "=",
        **inputs: Input,
    ) -> None:
        self.title, self.assumptions, self.source = title, assumes, source
        self._left, self._right, self._numeric, self._relation = left, right, numeric, relation
        self._inputs, self._rules = inputs, requires or {}
        self.example = {name: given.example for name, given in inputs.items()}
        self.__signature__ = Signature(
            [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in inputs]
        )
        arguments = "\n".join(f"{name}: {given.meaning}" for name, given in inputs.items())
        self.__doc__ = f"{title}.\n\n{arguments}\n\n{assumes}\nSource: {source}."

    @cached_property
    def _written(self) -> Expression:
        with sympy.evaluate(False):  # keeps the terms in the order that a textbook has them
            return self._right()

    @cached_property
    def equation(self) -> Expression:
        """The formula as a SymPy equation.

        >>> rk.formulas.exponential_reliability.equation
        Eq(R, exp(-lambda*t))
        """
        return sympy.Eq(self._left, substitute(self._written, {}), evaluate=False)

    @property
    def latex(self) -> str:
        """The formula in TeX.

        >>> print(rk.formulas.state_count.latex)
        N = 2^{n}
        """
        return f"{write(self._left)} {self._relation} {write(self._written)}"

    @property
    def meanings(self) -> dict[str, str]:
        """What each argument means.

        >>> rk.formulas.state_count.meanings
        {'n': 'number of units'}
        """
        return {name: given.meaning for name, given in self._inputs.items()}

    def __call__(self, *args: Any, **kwargs: Any) -> Answer:
        return self._evaluate(self._read(args, kwargs))

    def steps(self, *args: Any, **kwargs: Any) -> Maths:
        """The working: formula = numbers put in = result.

        >>> rk.formulas.parallel_identical.steps(R=0.5, n=5)
        R_s = 1 - (1 - R)**n, with R = 0.5, n = 5, is 0.96875
        """
        values = self._read(args, kwargs)
        known, result = self._bindings(values), self._evaluate(values)
        shown = sympy.Matrix(result) if isinstance(result, np.ndarray) else result
        shown = shown if is_symbolic(shown) else sympy.Float(shown)
        lines = [write(self._written), write(self._written, known), write_value(shown).text]
        first, *later = dict.fromkeys(lines)
        steps = [f"{self._relation} {first}", *(f"= {line}" for line in later)]
        if sum(map(len, steps)) < _ONE_LINE:
            latex = " ".join([write(self._left), *steps])
        else:
            latex = tex_lines(write(self._left), *steps)
        given = ", ".join(f"{name} = {_text(value)}" for name, value in values.items())
        return Maths(latex, f"{self._left} = {self.equation.rhs}, with {given}, is {_text(result)}")

    def solve_for(self, name: Any) -> Expression:
        """The equation rearranged for one symbol, or a ``ValueError`` if it has no closed form.

        Where there are two answers, they come as ``Eq(...) | Eq(...)``.

        >>> rk.formulas.parallel_identical.solve_for("n")
        Eq(n, log(1 - R_s)/log(1 - R))
        """
        symbols = {str(given.symbol): given for given in self._inputs.values()} | self._inputs
        if str(name) not in symbols:
            if str(name) == str(self._left):
                return self.equation
            raise checks.unknown("symbol", str(name), self._inputs)
        unknown = symbols[str(name)]
        found = []
        if type(unknown) is Input and self._left.is_commutative:
            found = _rearrange.solutions(self._left, self._written, unknown.symbol)
        if not found:
            raise ValueError(
                f"{self.name} has no closed form for {name}. Try values in the formula, "
                "or search for one with scipy.optimize.brentq."
            )
        return sympy.Or(*(sympy.Eq(unknown.symbol, value, evaluate=False) for value in found))

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(self._inputs)}): {self._left} = {self.equation.rhs}"

    # There is no LaTeX form. VS Code would prefer it, and it has no room for the legend.
    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(f"{self!r}\n{self.__doc__}".replace("\n\n", "\n"))

    def _repr_markdown_(self) -> str:
        legend = "; ".join(f"${_label(x)}$: {x.meaning}" for x in self._inputs.values())
        return (
            f"$${self.latex}$$\n\n**{self.title}.** {legend}.\n\n"
            f"*{self.assumptions} Source: {self.source}.*"
        )

    def _read(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
        try:
            given = self.__signature__.bind_partial(*args, **kwargs).arguments
        except TypeError as error:
            raise TypeError(
                f"{self.name} takes {', '.join(self._inputs)}: {error}. "
                "Name each one, and write decimals with a point."
            ) from None
        values = {name: self._inputs[name].read(name, value) for name, value in given.items()}
        curves = [values[n] for n in values if isinstance(self._inputs[n], Function)]
        if "t" in self._inputs and "t" not in values and curves and curves[0].variable:
            values["t"] = curves[0].variable  # an expression in t gives an expression in t
        for name, missing in self._inputs.items():
            if name not in values:
                raise TypeError(f"{self.name} needs {name} ({missing.meaning}), which is missing.")
        self._require_matching_sizes(values)
        return {name: values[name] for name in self._inputs}

    def _require_matching_sizes(self, values: dict[str, Any]) -> None:
        sized = [n for n, given in self._inputs.items() if isinstance(given, Listed | Matrix)]
        sizes = {n: getattr(values[n], "rows", None) or len(values[n]) for n in sized}
        if len(set(sizes.values())) > 1:
            listed = " and ".join(f"{size} in {name}" for name, size in sizes.items())
            raise ValueError(f"The sizes must match, got {listed}.")

    def _bindings(self, values: dict[str, Any]) -> Bindings:
        bound = (self._inputs[name].bind(value) for name, value in values.items())
        return {symbol: value for each in bound for symbol, value in each.items()}

    def _evaluate(self, values: dict[str, Any]) -> Answer:
        symbolic = {n for n, value in values.items() if self._inputs[n].has_symbols(value)}
        for rule, holds in self._rules.items():
            names = holds.__code__.co_varnames[: holds.__code__.co_argcount]
            if symbolic.isdisjoint(names) and not np.all(holds(*(values[n] for n in names))):
                got = ", ".join(f"{name} = {_text(values[name])}" for name in names)
                raise ValueError(f"{rule}, got {got}.")
        if not symbolic:
            with np.errstate(all="ignore"):
                return plain(self._numeric(**values))
        known = self._bindings(values)
        for name, given in self._inputs.items():
            if isinstance(given, Function) and given.symbol not in known:
                raise TypeError(f"With symbols, {name} must be a SymPy expression in t.")
        return as_expression(substitute(self._written, known))


def _label(given: Input) -> str:
    if isinstance(given, Listed):
        return write(given.symbol[(i, j) if isinstance(given, Rows) else i])
    return write(given.symbol(t) if isinstance(given, Function) else given.symbol)


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray) and not value.ndim:
        value = float(value)
    if isinstance(value, list | np.ndarray):
        return "[" + ", ".join(map(_text, value[:12])) + (", …]" if len(value) > 12 else "]")
    if hasattr(value, "as_lambda"):
        return "the given function" if value.expression is None else str(value.expression)
    return short(value)
