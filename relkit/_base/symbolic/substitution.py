"""Putting values in place of a model's symbols, which are matched by name."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from relkit._base import checks
from relkit._base.forms import Answer, Expression, Value, as_expression, is_symbolic

GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "ε": "epsilon",
    "η": "eta",
    "θ": "theta",
    "λ": "lambda",
    "μ": "mu",
    "ν": "nu",
    "ρ": "rho",
    "σ": "sigma",
    "τ": "tau",
    "φ": "phi",
    "ω": "omega",
}


def spelling(name: object) -> str:
    """One spelling for all the ways to write a name.

    >>> {spelling(name) for name in ("λ₁", "lam1", "lambda_1")}
    {'lambda1'}
    """
    text = unicodedata.normalize("NFKC", str(getattr(name, "name", name)))
    text = re.sub(r"^(lam|lamda)(?![a-z])", "lambda", text)
    return re.sub(r"[_\\{}]", "", "".join(GREEK.get(letter, letter) for letter in text))


def names_meant(key: object, names: Iterable[str]) -> list[str]:
    """The names that a symbol or a text stands for: itself, or else its other spellings."""
    given, known = str(getattr(key, "name", key)), list(names)
    return [given] if given in known else [n for n in known if spelling(n) == spelling(given)]


def matched(mapping: Mapping[Any, Value], symbols: Iterable[Expression]) -> dict[Expression, Any]:
    """The value for each of the model's own symbols that the mapping names. Others are refused."""
    if not isinstance(mapping, Mapping):
        raise TypeError(f'subs takes a dictionary, such as {{"lambda": 0.01}}, got {mapping!r}.')
    by_name: dict[str, list[Expression]] = {}
    for symbol in sorted(symbols, key=str):
        by_name.setdefault(symbol.name, []).append(symbol)
    written = {str(getattr(key, "name", key)) for key in mapping}
    values = {}
    for key, value in mapping.items():
        name = str(getattr(key, "name", key))
        if not by_name:
            raise ValueError(f"This model has no symbols, so there is no {name!r} to replace.")
        # A model may hold both λ and lambda. One value serves both, unless each is given its own.
        others = (n for n in by_name if n not in written or n == name)
        if not (meant := [n for n in others if spelling(n) == spelling(name)]):
            if names_meant(name, by_name):
                raise ValueError(f"{name} is given twice, in two spellings. Give it once.")
            raise checks.unknown("symbol", name, by_name)
        for symbol in (symbol for n in meant for symbol in by_name[n]):
            if symbol in values:
                raise ValueError(f"{symbol} is given twice, in two spellings. Give it once.")
            values[symbol] = checks.number(name, value)
    return values


def substituted(value: Value, values: Mapping[Expression, Any]) -> Answer:
    """A number or expression with ``matched`` values put in: a float, once no symbol is left."""
    if not is_symbolic(value):
        return value
    expression: Expression = value
    if expression in values and not is_symbolic(values[expression]):
        return values[expression]
    own = {s: as_expression(values[s]) for s in expression.free_symbols if s in values}
    result = expression.xreplace(own)
    if result.free_symbols:
        return result
    return float(checks.number(str(expression), result))


def symbols_in(*values: Value) -> frozenset[Expression]:
    """The free symbols of some numbers and expressions."""
    return frozenset(s for value in values for s in getattr(value, "free_symbols", ()))


def trial_values(symbols: int) -> list[tuple[float, ...]]:
    """Some sets of positive values for so many symbols: small and large, rising and falling."""
    spread = [(0.9 * 0.13**i, 1.7 * 7.0**i, 2.3 + i) for i in range(symbols)]
    return [*zip(*spread, strict=True), *zip(*spread[::-1], strict=True)]


def one_per_name(symbols: Iterable[Expression]) -> dict[Expression, Expression]:
    """SymPy tells λ from a positive λ, and would then divide by their difference."""
    ranked = sorted(
        symbols, key=lambda symbol: (bool(symbol.is_positive), str(symbol.assumptions0))
    )
    chosen = {symbol.name: symbol for symbol in ranked}
    return {symbol: chosen[symbol.name] for symbol in ranked}
