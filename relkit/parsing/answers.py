"""From what a student hands in to text, and from text to a number or to sets."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from relkit._base.forms import Expression, is_symbolic
from relkit._base.language import later, tr
from relkit.parsing.formulas import Unreadable, either, read_formula
from relkit.parsing.numbers import normalise, read_number
from relkit.parsing.units import duration, split_unit

MAX_LENGTH = 400

DECIMAL_COMMA = later(
    "Python read that as two numbers, because of the decimal comma. "
    'Write check(0.142) with a point, or put it in quotes: check("0,142").'
)

_EITHER_WAY = re.compile(
    r"(?<![\w.,])(?<!\d[ '])([1-9]\d{0,2})[.,](\d{3})"
    r"(?![\d.,]| \d| ?e ?[+-]?\d| ?[*x] ?10 ?(?:[-^]|\*\*))"
)
_LOOSE_POWER = re.compile(r"(?<![\d.,])(\d+)\.10 ?(?:\^|\*\*)|(?<=\d) ?[*x] ?10(?=-\d+$)")
_ROUGHLY = re.compile(
    r"(?i)^(?:~|(?:aprox|approx)\w*\.?|about|cerca de|at least|pelo menos|no m[ií]nimo) ?(?=[\dR])"
)
_FAR_APART = 500
"""Two readings that differ by this factor cannot both be of a plausible size."""


class Reading(NamedTuple):
    value: float
    resolution: float
    """One step in the last digit. It is 0 for a fraction or a sum, which is exact."""


def as_text(answer: object) -> str:
    """Any answer as text, which is what is marked and what is recorded."""
    if isinstance(answer, np.ndarray) and answer.size == 1:
        answer = answer.item()
    if is_symbolic(answer):
        answer = _from_sympy(answer)
    if isinstance(answer, tuple) and len(answer) == 2 and all(isinstance(x, Real) for x in answer):
        raise Unreadable(tr(DECIMAL_COMMA))
    if isinstance(answer, Real) and not isinstance(answer, bool):
        answer = _from_number(answer)
    elif isinstance(answer, list | tuple | set | frozenset) and len(answer) < MAX_LENGTH:
        answer = ", ".join(map(_group, answer))
    if not isinstance(answer, str):
        raise Unreadable(
            tr("Give one number, formula or text, not a {kind}.", kind=type(answer).__name__)
        )
    if (
        len(answer) > MAX_LENGTH
        or len(text := normalise(answer.replace("\n", ";").strip(";\r "))) > MAX_LENGTH
    ):
        raise Unreadable(tr("An answer is limited to {n} characters.", n=MAX_LENGTH))
    if not text:
        raise Unreadable(tr("The answer is empty."))
    return text.encode(errors="replace").decode()


def _from_number(number: Any) -> str:
    if abs(number) > 10**300 if isinstance(number, int) else not math.isfinite(number):
        raise Unreadable(tr("That is not a finite number. Look for a division by zero."))
    text = str(float(number)).removesuffix(".0")
    return f"{text}e0" if _EITHER_WAY.search(text) else text  # Python's 4.931 is never 4931


def _from_sympy(expression: Expression) -> object:
    import sympy

    expression = expression.rhs if isinstance(expression, sympy.Eq) else expression
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        return expression
    value = expression.evalf() if expression.is_number else expression
    return float(value) if value.is_Number else str(expression)


def _group(members: object) -> str:
    group = members if isinstance(members, Iterable) and not isinstance(members, str) else [members]
    return "{" + ", ".join(sorted(map(str, group))) + "}"


def right_side(text: str) -> str:
    """What follows "R =" or "R(t) ≈"."""
    return re.split("[=≈]", text)[-1].strip()


def read_quantity(
    text: str,
    unit: str = "",
    question: str = "",
    near: float | None = None,
    slips: Sequence[float] = (),
) -> Reading:
    """A number, percentage, fraction or short sum, brought to the question's unit.

    The size of ``near``, the answer, settles 4.930. ``slips`` are the likely wrong answers.

    >>> read_quantity("R = 14,2 %").value, read_quantity("12.500 h", "h", near=9000).value
    (0.142, 12500.0)
    """
    text = re.sub(r"(?i)(?<=\d) ?(?:por cento|per ?cent)$", " %", right_side(text))
    text = _ROUGHLY.sub("", text)
    if re.fullmatch(r"[\d.,]+ ?%? \(.*%.*\)", text):
        raise Unreadable(tr("Give the number once, and leave out what is in brackets."))
    if "$" in text:  # the centavos of R$ 25,00 are a habit, and no claim to four digits
        text = re.sub(r"(?<=\d),00$", "", text)
    if time := duration(text, unit):
        return Reading(_finite(time[0]).value, time[1])
    text, factor = split_unit(text, unit, question)
    if text.endswith("%"):  # nobody means thousands by 99,275 %
        return _read(_as_decimals(text[:-1].strip()), factor / 100)
    powers = _LOOSE_POWER.sub(lambda m: f"{m[1]}*10^" if m[1] else "*10^", text)
    usual = _read(_as_decimals(powers), factor)
    is_arithmetic = re.search(r"(?<![\d.,])(?:\d+ ?\* ?10-\d+$|1\.10 ?\^ ?\(?\d)", text)
    try:
        other = _read(_EITHER_WAY.sub(r"\1\2", text if is_arithmetic else powers), factor)
    except Unreadable:
        return usual
    if not usual.value or not other.value or math.isclose(usual.value, other.value):
        return usual
    # Whether to ask depends on the form typed and on the question, never on being right.
    apart = _decades(usual.value, other.value)
    if near is None or apart < math.log10(_FAR_APART):
        has_comma = any("," in found[0] for found in _EITHER_WAY.finditer(text))
        if has_comma and not re.search(r"\b0,", text):
            raise either(text, f"{usual.value:.10g}", f"{other.value:.10g}")
        return usual
    if not near or _decades(usual.value, near) <= _decades(other.value, near):
        return usual
    if any(slip and abs(_decades(slip, near) - apart) < 0.02 for slip in slips):
        raise either(text, f"{usual.value:.10g}", f"{other.value:.10g}")
    is_slip = any(math.isclose(usual.value, slip, rel_tol=0.005) for slip in slips)
    return usual if is_slip else other


def _decades(a: float, b: float) -> float:
    return abs(math.log10(abs(a)) - math.log10(abs(b)))


def _as_decimals(text: str) -> str:
    return _EITHER_WAY.sub(r"\1.\2", text)


def _read(text: str, factor: float) -> Reading:
    value, resolution = _bare(text)
    return Reading(_finite(float(f"{value * factor:.15g}")).value, resolution * factor)


def _bare(text: str) -> Reading:
    text = re.sub(r"(\d[.,]\d+)\.(?=10 ?\^)| ?\bvezes\b ?", lambda m: f"{m[1] or ''}*", text)
    decimal = "," if "," in text else "."
    try:
        if text.count("/") == 1:
            above, below = (read_number(side.strip(), decimal).value for side in text.split("/"))
            return _finite(above / below)
        return Reading(*read_number(text, decimal))
    except (ValueError, ArithmeticError):
        formula = read_formula(re.sub(r"\bc(?= ?\()", "C", text), symbols=())
        try:
            return _finite(formula.value({}))
        except (ValueError, ArithmeticError):
            return _finite(math.nan)


def _finite(value: float) -> Reading:
    if not math.isfinite(value):
        raise Unreadable(tr("That is too large to work out, or is undefined."))
    return Reading(value, 0)


def read_sets(text: str, names: Collection[str]) -> set[frozenset[str]]:
    """Sets of names, as in "{a, c}, {b, d}", "ac, bd", "a c; b d" or "ac + bd"."""
    text = right_side(text).replace("frozenset", "")
    innermost = r"[({\[]([^(){}\[\]]*)[)}\]]"
    # Between two bracketed sets, "e" means "and" even where a unit is called e.
    text = re.sub(r"(?i)(?<=[)}\]])[ ,;]*(?:e|ou|and|or)\s*(?=[({\[])", ", ", text)
    known = {name.casefold() for name in names}
    for word in {"ou", "or"} - known:
        text = re.sub(rf"(?i)\b{word}\b(?![^(){{}}\[\]]*[)}}\]])", _separator(text), text)
    if re.search(innermost, text):
        if "e" not in known:
            text = re.sub(r"\be\b", ",", text)
        groups = re.findall(innermost, text) + re.findall(
            r"\w+", re.sub(rf"{innermost}|\b(and|or)\b", " ", text)
        )
    else:
        if all(len(name) == 1 for name in names):  # "abc e ade"
            text = re.sub(r"(?<=\w\w) (?:e|and) (?=\w\w)", _separator(text), text)
        words = re.findall(r"\w+", text)
        is_run_together = any(word.casefold() not in map(str.casefold, names) for word in words)
        separator = next((s for s in (r"[;+|]", ",") if re.search(s, text)), None)
        groups = re.split(separator, text) if separator else words if is_run_together else [text]
    sets = {_members(group, names) for group in groups} - {frozenset[str]()}
    if not sets:
        raise Unreadable(tr("Write the sets like this: {example}.", example="{a, c}, {b, d}"))
    return sets


def _separator(text: str) -> str:
    """The sign that parts the sets: a comma in "ab, cd", but not in "a, b ou c, d"."""
    return "," if re.match(r"\w\w+,", text) and not re.search("[;+|]", text) else ";"


def _members(group: str, names: Collection[str]) -> frozenset[str]:
    known = {name.casefold(): name for name in names}
    members = []
    for word in re.findall(r"\w+", group.casefold()):
        pieces = [word] if word in known else list(word)
        if not all(piece in known for piece in pieces):
            raise Unreadable(
                tr(
                    "“{word}” is not known here. Use only {names}.",
                    word=word[:30],
                    names=", ".join(names),
                )
            )
        members += [known[piece] for piece in pieces]
    return frozenset(members)
