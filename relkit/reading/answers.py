"""From what a student hands in to text, and from text to a number or to sets."""

import math
import re
from collections.abc import Collection, Iterable
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from relkit._base.forms import is_symbolic
from relkit.reading.formulas import Unreadable, read_formula
from relkit.reading.numbers import AmbiguousNumber, normalise, read_number

MAX_LENGTH = 400

DECIMAL_COMMA = (
    "Python read that as two numbers, because of the decimal comma. "
    'Write check(0.142) with a point, or put it in quotes: check("0,142").'
)

_HOUR = "(?:h|hr|hrs|hours?|horas?)"
_UNIT_SPELLINGS = {
    "h": _HOUR,
    "per h": rf"(?: 1|f|failures?|falhas?)? ?(?:/|per|por) ?{_HOUR}|h ?\^ ?\(?-1\)?",
}


class Reading(NamedTuple):
    value: float
    resolution: float
    """One step in the last digit. It is 0 for a fraction or a sum, which is exact."""

    as_thousands: float | None = None
    """What 12.500 would mean to someone who groups thousands with a point."""


def as_text(answer: Any) -> str:
    """Any answer as text, which is what is marked and what is recorded."""
    if isinstance(answer, np.ndarray) and answer.size == 1:
        answer = answer.item()
    if is_symbolic(answer):
        answer = _from_sympy(answer)
    if isinstance(answer, tuple) and len(answer) == 2 and all(isinstance(x, Real) for x in answer):
        raise Unreadable(DECIMAL_COMMA)
    if isinstance(answer, Real) and not isinstance(answer, bool):
        answer = _from_number(answer)
    elif isinstance(answer, list | tuple | set | frozenset) and len(answer) < MAX_LENGTH:
        answer = ", ".join(map(_group, answer))
    if not isinstance(answer, str):
        raise Unreadable(f"Give one number, formula or text, not a {type(answer).__name__}.")
    if (
        len(answer) > MAX_LENGTH
        or len(text := normalise(answer.replace("\n", ";").strip(";\r "))) > MAX_LENGTH
    ):
        raise Unreadable(f"An answer is limited to {MAX_LENGTH} characters.")
    if not text:
        raise Unreadable("The answer is empty.")
    return text.encode(errors="replace").decode()


def _from_number(number: Any) -> str:
    if abs(number) > 10**300 if isinstance(number, int) else not math.isfinite(number):
        raise Unreadable("That is not a finite number. Look for a division by zero.")
    return str(float(number)).removesuffix(".0")


def _from_sympy(expression: Any) -> Any:
    import sympy

    expression = expression.rhs if isinstance(expression, sympy.Eq) else expression
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        return expression
    value = expression.evalf() if expression.is_number else expression
    return float(value) if value.is_Number else str(expression)


def _group(members: Any) -> str:
    is_group = isinstance(members, Iterable) and not isinstance(members, str)
    return "{" + (", ".join(sorted(map(str, members))) if is_group else str(members)) + "}"


def right_side(text: str) -> str:
    """What follows "R =" or "R(t) ≈"."""
    return re.split("[=≈]", text)[-1].strip()


def read_quantity(text: str, unit: str = "") -> Reading:
    """A number, percentage, fraction or short sum, with or without the question's unit.

    >>> read_quantity("R = 14,2 %").value, read_quantity("12 500 h", unit="h").value
    (0.142, 12500.0)
    """
    text = right_side(text)
    if unit:
        spellings = _UNIT_SPELLINGS.get(unit, re.escape(unit.removesuffix("s")) + "s?")
        text = re.sub(rf"(?:{spellings})\.?$", "", text, flags=re.IGNORECASE).strip()
    if text.endswith("%"):
        # Nobody means thousands by 99,275 %.
        value, resolution, _ = _read(text[:-1].strip(), decimal="," if "," in text else ".")
        return Reading(float(f"{value / 100:.15g}"), resolution / 100)
    return _read(text, decimal=None if "," in text else ".")


def _read(text: str, decimal: str | None) -> Reading:
    try:
        if text.count("/") == 1:
            above, below = (read_number(side.strip(), decimal).value for side in text.split("/"))
            return _finite(above / below)
        number = read_number(text, decimal)
    except AmbiguousNumber as error:
        raise Unreadable(f"{error}. Write the one that you mean.") from None
    except (ValueError, ArithmeticError):
        formula = read_formula(text, symbols=())
        try:
            return _finite(formula.value({}))
        except (ValueError, ArithmeticError):
            return _finite(math.nan)
    is_doubtful = re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", text)
    return Reading(*number, float(text.replace(".", "")) if is_doubtful else None)


def _finite(value: float) -> Reading:
    if not math.isfinite(value):
        raise Unreadable("That is too large to work out, or is undefined.")
    return Reading(value, 0)


def read_sets(text: str, names: Collection[str]) -> set[frozenset[str]]:
    """Sets of names, as in "{a, c}, {b, d}", "ac, bd", "a c; b d" or "ac + bd"."""
    text = right_side(text).replace("frozenset", "")
    innermost = r"[({\[]([^(){}\[\]]*)[)}\]]"
    if re.search(innermost, text):
        groups = re.findall(innermost, text) + re.findall(
            r"\w+", re.sub(rf"{innermost}|\b(and|or)\b", " ", text)
        )
    else:
        words = re.findall(r"\w+", text)
        is_run_together = any(word.casefold() not in map(str.casefold, names) for word in words)
        separator = next((s for s in (r"[;+|]", ",") if re.search(s, text)), None)
        groups = re.split(separator, text) if separator else words if is_run_together else [text]
    sets = {_members(group, names) for group in groups} - {frozenset[str]()}
    if not sets:
        raise Unreadable("Write the sets like this: {a, c}, {b, d}.")
    return sets


def _members(group: str, names: Collection[str]) -> frozenset[str]:
    known = {name.casefold(): name for name in names}
    members = []
    for word in re.findall(r"\w+", group.casefold()):
        pieces = [word] if word in known else list(word)
        if not all(piece in known for piece in pieces):
            raise Unreadable(f"“{word[:30]}” is not known here. Use only {', '.join(names)}.")
        members += [known[piece] for piece in pieces]
    return frozenset(members)
