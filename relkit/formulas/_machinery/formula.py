"""One formula of the course: its equation, its meaning and its numeric form."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from inspect import Parameter, Signature
from typing import Any, TypeAlias

import numpy as np
import sympy

from relkit._base import checks
from relkit._base.display import Maths
from relkit._base.forms import Answer, Expression, Value, as_expression, is_symbolic, plain
from relkit._base.language import joined, later, numerals, shown, shown_tex, text_of, tr
from relkit._base.typography.notation import short, tex_lines
from relkit.formulas._machinery import rearrange
from relkit.formulas._machinery.inputs import TIME, Bindings, Function, Input, Listed, Matrix, Rows
from relkit.formulas._machinery.solve import Question
from relkit.formulas._machinery.substitute import substitute
from relkit.formulas._machinery.symbols import i, j, t
from relkit.formulas._machinery.writing import COMMA, worded, write, write_value

RESULT, AT_MOST = "result", r"\le"
_SIGNS = {"=": "=", r"\approx": "≈", AT_MOST: "≤"}
_WORDS = {"MTTF": "mttf", "lambda": "rate"}

_ONE_LINE = 130
"""Steps with less TeX than this fit on one line."""

Argument: TypeAlias = Value | Iterable[Value] | Callable[..., Value]
"""A number, an array or an expression; a list or a matrix of them; or a function of time."""


class Formula:
    """Call it with numbers, arrays or symbols. Display it to see what it says.

    ``title`` names the formula, and ``left`` is the symbol of its result. ``right`` returns the
    right-hand side, and ``relation`` is the TeX of the sign between the two sides. ``numeric``
    computes the result from numbers or arrays. The remaining keywords, ``inputs``, describe its
    arguments, in order.

    ``assumes`` says when the formula holds, and ``source`` where it is printed. ``requires`` maps
    each rule that ties arguments together, in words, to a test of them. With ``lower_is_better``,
    ``solve_for`` rounds a count, other than a test size, towards the lower result.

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
        requires: Mapping[str, Callable[..., Value]] | None = None,
        relation: str = "=",
        lower_is_better: bool = False,
        **inputs: Input,
    ) -> None:
        self.title, self.assumptions, self.source = title, assumes, source
        self._left, self._right, self._numeric, self._relation = left, right, numeric, relation
        self.inputs: Mapping[str, Input] = inputs
        """The symbol, meaning, example and kind of each argument."""
        self._rules = requires or {}
        self._lower_is_better = lower_is_better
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
        """The formula as a SymPy equation, or an inequality if it is a bound.

        >>> rk.formulas.exponential_reliability.equation
        Eq(R, exp(-lambda*t))
        """
        relation = sympy.Le if self._relation == AT_MOST else sympy.Eq
        return relation(self._left, substitute(self._written, {}), evaluate=False)

    @property
    def latex(self) -> str:
        """The formula in TeX.

        >>> print(rk.formulas.state_count.latex)
        N = 2^{n}
        """
        return worded(f"{write(self._left)} {self._relation} {write(self._written)}")

    @property
    def meanings(self) -> dict[str, str]:
        """What each argument means.

        >>> rk.formulas.state_count.meanings
        {'n': 'number of units'}
        """
        return {name: given.meaning for name, given in self.inputs.items()}

    def __call__(self, *args: Argument, **kwargs: Argument) -> Answer:
        return self._evaluate(self._read(args, kwargs))

    def steps(self, *args: Argument, **kwargs: Argument) -> Maths:
        """The working: formula = numbers put in = result.

        >>> rk.formulas.parallel_identical.steps(R=0.5, n=5)
        R_s = 1 - (1 - R)**n, with R = 0.5, n = 5, is 0.96875
        """
        values = self._read(args, kwargs)
        known, result = self._bindings(values), self._evaluate(values)
        last = sympy.Matrix(result) if isinstance(result, np.ndarray) else result
        last = last if is_symbolic(last) else sympy.Float(last)
        lines = [write(self._written), write(self._written, known), write_value(last).text]
        first, *rest = dict.fromkeys(lines)
        steps = [f"{self._relation} {first}", *(f"= {line}" for line in rest)]
        if sum(map(len, steps)) < _ONE_LINE:
            latex = " ".join([write(self._left), *steps])
        else:
            latex = tex_lines(write(self._left), *steps)
        given = _listed(values)
        text = later(
            "{formula}, with {given}, is {result}",
            formula=self.text,
            given=given,
            result=_text(result),
        )
        return Maths(worded(latex), text)

    def solve_for(self, name: str | Expression, **known: Argument | None) -> Answer:
        """The equation rearranged for one argument or, given all the others, its value.

        Give the wanted result under its symbol, or as ``result``. In a list, None marks the
        unknown. A count that fits only between two whole numbers is rounded to the safe side,
        and shows which way: a test size up, and any other count towards the better result.
        Several values come as a tuple, with a warning, and several forms as ``Eq | Eq``.

        >>> rk.formulas.parallel_identical.solve_for("n")
        Eq(n, log(1 - R_s)/log(1 - R))
        >>> rk.formulas.parallel_identical.solve_for("n", R=0.75, R_s=0.999)
        5 (rounded up: n = 4 gives 0.99609375, and 5 gives 0.999023438)
        >>> round(rk.formulas.series.solve_for("R", R=[0.9, None], R_s=0.72), 6)
        0.8
        """
        name = self._argument(str(name))
        given: dict[str, Any] = {self._argument(key): value for key, value in known.items()}
        if len(given) < len(known):
            raise TypeError(f"Two of {', '.join(known)} name the same quantity. Give it once.")
        if name == RESULT:
            return self(**given) if given else self.equation
        if not given:
            return self._rearranged(name)
        if RESULT not in given:
            raise TypeError(f"To find {name}, give the wanted result too: {self.result_name}=….")
        others = [v for n, v in given.items() if type(self.inputs.get(n, TIME)) is Input]
        if any(is_symbolic(value) and value.free_symbols for value in others):
            return self._rearranged_with(name, given)
        wanted = given.pop(RESULT)
        return Question(
            self, name, self.inputs[name], given, wanted, self._lower_is_better
        ).answer()

    @property
    def result_name(self) -> str:
        """The keyword under which ``solve_for`` takes the wanted result."""
        left = worded(str(self._left))
        name = text_of(_as_name(left), lambda: _as_name(shown(left)))
        return name if name.isidentifier() and name not in [*self.inputs, "lambda"] else RESULT

    def _argument(self, name: str) -> str:
        """The argument, or the result, that a name or a symbol stands for."""
        names = dict.fromkeys([RESULT, self.result_name, str(self._left)], RESULT)
        names |= {word: RESULT for symbol, word in _WORDS.items() if symbol in names}
        names |= {
            str(given.symbol): n
            for n, given in self.inputs.items()
            if str(given.symbol) not in names
        }
        names |= {n: n for n in self.inputs}
        if name not in names:
            raise checks.unknown("symbol", name, [*self.inputs, self.result_name])
        return names[name]

    def _rearranged(self, name: str) -> Expression:
        kind = self.inputs[name]
        unknown, found = kind.symbol, []
        if self._relation == AT_MOST:  # a bound by the least item is a bound on each
            return sympy.Ge(unknown[i], self._left, evaluate=False)
        if type(kind) is Input and self._left.is_commutative:
            found = rearrange.solutions(self._left, self._written, unknown)
        elif type(kind) is Listed:
            unknown, found = rearrange.last_item(self._left, self._written, unknown, kind.length)
        if not found:
            wanted = [n for n in self.inputs if n != name or type(kind) is not Input]
            numbers = ", ".join(f"{n}=…" for n in [*wanted, self.result_name])
            raise ValueError(
                f"relkit has no closed form of {self.name} for {name}. Give the numbers, and it "
                f"finds the value: solve_for({name!r}, {numbers})."
            )
        return sympy.Or(*(sympy.Eq(unknown, value, evaluate=False) for value in found))

    def _rearranged_with(self, name: str, given: dict[str, Any]) -> Expression:
        if name in given or any(isinstance(x, Function | Listed) for x in self.inputs.values()):
            raise TypeError(
                f"To find {name} here, give numbers for the rest, or nothing for the equation."
            )
        known = {self._left: as_expression(checks.number(RESULT, given.pop(RESULT)))}
        known |= self._bindings({n: self.inputs[n].read(n, value) for n, value in given.items()})
        forms = sympy.Or.make_args(self._rearranged(name))
        found = sorted((form.rhs.xreplace(known) for form in forms), key=str)
        return found[0] if len(found) == 1 else tuple(found)

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(self.inputs)}): {shown(self.text)}"

    @property
    def text(self) -> str:
        """The formula in plain text."""
        return worded(f"{self._left} {_SIGNS[self._relation]} {self.equation.rhs}")

    # There is no LaTeX form. VS Code would prefer it, and it has no room for the legend.
    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        legend = [f"{name}: {shown(given.meaning)}" for name, given in self.inputs.items()]
        lines = [repr(self), f"{shown(self.title)}.", *legend, shown(self.assumptions)]
        printer.text("\n".join([*lines, self._credit]))

    def _repr_markdown_(self) -> str:
        index = j if r"\sum_{j=" in self.latex and r"_{i=" not in self.latex else i
        legend = "; ".join(
            f"${shown(worded(_label(x, index)))}$: {shown(x.meaning)}" for x in self.inputs.values()
        )
        return (
            f"$${shown_tex(self.latex)}$$\n\n**{shown(self.title)}.** {legend}.\n\n"
            f"*{shown(self.assumptions)} {self._credit}*"
        )

    @property
    def _credit(self) -> str:
        return tr("Source: {source}.", source=self.source)

    def _read(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
        try:
            given = self.__signature__.bind_partial(*args, **kwargs).arguments
        except TypeError as error:
            raise TypeError(
                f"{self.name} takes {', '.join(self.inputs)}: {error}. "
                "Name each one, and write decimals with a point."
            ) from None
        values, asked = {}, given.get("t", given.get("age"))
        for name, value in given.items():
            kind = self.inputs[name]
            if not isinstance(kind, Function):
                values[name] = kind.read(name, value)
                continue
            values[name] = curve = kind.read(name, value, asked)
            if "t" in self.inputs and "t" not in given and curve.variable is not None:
                values["t"] = curve.variable  # an expression in t gives an expression in t
        for name, missing in self.inputs.items():
            if name not in values:
                raise TypeError(f"{self.name} needs {name} ({missing.meaning}), which is missing.")
        self._require_matching_sizes(values)
        return {name: values[name] for name in self.inputs}

    def _require_matching_sizes(self, values: dict[str, Any]) -> None:
        sized = [n for n, given in self.inputs.items() if isinstance(given, Listed | Matrix)]
        sizes = {n: getattr(values[n], "rows", None) or len(values[n]) for n in sized}
        if len(set(sizes.values())) > 1:
            listed = " and ".join(f"{size} in {name}" for name, size in sizes.items())
            raise ValueError(f"The sizes must match, got {listed}.")

    def _bindings(self, values: dict[str, Any]) -> Bindings:
        bound = (self.inputs[name].bind(value) for name, value in values.items())
        return {symbol: value for each in bound for symbol, value in each.items()}

    def _evaluate(self, values: dict[str, Any]) -> Answer:
        symbolic = {n for n, value in values.items() if self.inputs[n].has_symbols(value)}
        for rule, holds in self._rules.items():
            names = holds.__code__.co_varnames[: holds.__code__.co_argcount]
            if symbolic.isdisjoint(names) and not np.all(holds(*(values[n] for n in names))):
                got = _listed({name: values[name] for name in names})
                raise ValueError(later("{rule}, got {got}.", rule=rule, got=got))
        if not symbolic:
            with np.errstate(all="ignore"):
                return plain(self._numeric(**values))
        if all(getattr(values[n], "is_number", False) for n in symbolic):
            self._evaluate(values | {n: float(values[n]) for n in symbolic})  # for its checks
        known = self._bindings(values)
        for name, given in self.inputs.items():
            if isinstance(given, Function) and given.symbol not in known:
                raise TypeError(f"With symbols, {name} must be a SymPy expression in t.")
        return as_expression(substitute(self._written, known))


def _as_name(symbol: str) -> str:
    return re.sub(r"\\mathrm|\\mathbf|\(t\)|[{}]", "", symbol)


def _label(given: Input, index: sympy.Symbol) -> str:
    if isinstance(given, Listed):
        return write(given.symbol[(i, j) if isinstance(given, Rows) else index])
    return write(given.symbol(t) if isinstance(given, Function) else given.symbol)


def _listed(values: Mapping[str, Any]) -> str:
    return joined(COMMA, (f"{name} = " + _text(value) for name, value in values.items()))


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray) and not value.ndim:
        value = float(value)
    if isinstance(value, list | np.ndarray):
        return "[" + joined(COMMA, [*map(_text, value[:12]), *["…"] * (len(value) > 12)]) + "]"
    if hasattr(value, "as_lambda"):
        given = value.expression
        return later("the given function") if given is None else numerals(str(given))
    return short(value)
