"""Which symbol of a user's expression is time. Formulas, lifetimes and chains share this rule.

1. The symbol that the user declared, as with ``t=``.
2. Else the symbol named t.
3. Else the symbol at which the answer is asked for, if the expression has it.
4. Else, in R, F or f, which must vary: the only symbol, or the only one named like a time.
   In a hazard: its only symbol, if that is named like a time.
5. Else none is, and the expression is a constant.

Steps 3 and 4 never pick the T of a rate such as 1/T, which is a mean life. Where a guess could
change the result, the user is asked.
"""

from dataclasses import dataclass
from typing import Any, Literal

from relkit._base.forms import Expression

Kind = Literal["curve", "hazard", "rate"]
"""R, F or f; a unit's hazard; or the rate on an arrow, where few symbols are ever time."""

_TIME_NAMES = {"T", "tau", "τ", "x", "y", "u", "s", "time", "tempo", "age", "idade"}


class WhichIsTime(ValueError):
    """``guess`` is the likeliest symbol, if there is one."""

    def __init__(self, expression: Expression, guess: Expression = None) -> None:
        self.guess = guess
        self.question = (
            f"Which symbol of {expression} is time?"
            if guess is None
            else f"Is {guess} time in {expression}?"
        )
        super().__init__(self.question)


def time_symbol(
    expression: Expression, kind: Kind, declared: Expression = None, asked: object = None
) -> Expression:
    """The expression's own symbol for time, or None. Symbols match by name."""
    symbols = {symbol.name: symbol for symbol in expression.free_symbols}
    if declared is not None:
        return symbols.get(str(declared))
    if "t" in symbols:
        return symbols["t"]
    possible = {n: s for n, s in symbols.items() if kind == "curve" or not _divides(expression, s)}
    asked_name = getattr(asked, "name", None)
    if asked_name in possible:
        return possible[asked_name]
    timely = [possible[name] for name in sorted(possible.keys() & _TIME_NAMES)]
    if kind == "curve" and symbols:
        others = [s for s in symbols.values() if not _is_a_scale(expression, s)]
        named = [s for s in timely if s in others]
        if len(candidates := named or others or timely) != 1:
            raise WhichIsTime(expression)
        return candidates[0]
    if kind == "rate" or not timely:
        return None
    if len(symbols) == 1:
        return timely[0]
    if asked_name is not None:  # the user has another symbol for time
        return None
    raise WhichIsTime(expression, timely[0] if len(timely) == 1 else None)


def _is_a_scale(curve: Expression, symbol: Expression) -> bool:
    """As in exp(−z/T)."""
    below = {
        x: x.exp for x in curve.find(lambda x: x.is_Pow and x.base == symbol) if x.exp.is_negative
    }
    return symbol.name in ("T", "tau", "τ") and not curve.xreplace(below).has(symbol)


def time_in_rate(rate: Expression) -> Expression:
    """The t of a rate that varies. Alone it names the rate, and in −ln(0.9)/t it is a duration."""
    t = time_symbol(rate, "rate")
    return None if t in (None, rate) or _divides(rate, t) else t


@dataclass(frozen=True)
class TakenAsTime:
    """Step 3 for a model that is built already: a change that writes t for this symbol in rates."""

    symbol: Expression

    def __call__(self, name: str, value: Any, unit: str) -> Any:
        import sympy

        if name != "rate" or not isinstance(value, sympy.Expr) or value.is_Symbol:
            return value
        time = time_symbol(value, "rate", asked=self.symbol)
        return value if time is None else value.xreplace({time: sympy.Symbol("t", positive=True)})


def _divides(rate: Expression, symbol: Expression) -> bool:
    """As time, such a symbol would give the rate an infinite area from the very start."""
    import sympy

    terms = sympy.Add.make_args(sympy.expand_mul(rate))
    powers = (factor.as_base_exp() for term in terms for factor in sympy.Mul.make_args(term))
    return any(base == symbol and (power + 1).is_nonpositive for base, power in powers)
