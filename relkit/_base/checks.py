"""Argument checks. Each message gives the value, the rule and the next step."""

import difflib
import inspect
import math
import reprlib
import warnings
from collections.abc import Callable, Iterable, Mapping
from datetime import date, timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from relkit._base.forms import Answer, Array, Expression, is_symbolic
from relkit._base.language import Text, joined, later, numerals, shown

_CLOCK_TYPES = (date, timedelta, np.datetime64, np.timedelta64)


def number(name: str, value: object, *, many: bool = False) -> Answer:
    """A finite float or a SymPy expression; with ``many``, also an array of floats."""
    if type(value) is float and math.isfinite(value):
        return value
    if is_symbolic(value):
        return _expression(name, value)
    if many and isinstance(value, Iterable | np.ndarray) and not isinstance(value, str | bytes):
        return numbers(name, value)
    if isinstance(value, _CLOCK_TYPES):
        raise _has_no_unit(name)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise TypeError(f"{name} must be a number, got {reprlib.repr(value)}.{_typing_hint(value)}")
    if not math.isfinite(value):
        raise ValueError(f"{name} must be a finite number, got {_spelled(float(value))}.")
    return float(value)


def numbers(name: str, values: Any) -> Array:
    """An array of finite floats."""
    given = np.zeros(0)
    if isinstance(values, Mapping):
        raise TypeError(
            f"{name} must be a list of numbers, not a dict. If its values are counts, "
            "write numpy.repeat(list(d), list(d.values()))."
        )
    try:
        given = np.asarray(values if hasattr(values, "__array__") else list(values))
        if given.dtype.kind in "USbcmM":
            raise TypeError(given.dtype)
        array = given.astype(float)
    except (TypeError, ValueError):
        if given.size and isinstance(given.flat[0], _CLOCK_TYPES):
            raise _has_no_unit(name) from None
        raise TypeError(
            f"{name} must be a list of numbers, such as [12.5, 30], got {reprlib.repr(values)}."
        ) from None
    if not np.isfinite(array).all():
        bad = array[~np.isfinite(array)].flat[0]
        raise ValueError(f"{name} must hold only finite numbers, got {_spelled(bad)}.")
    return array


def probability(name: str, value: object, *, many: bool = False) -> Answer:
    """A number from 0 to 1."""
    checked = number(name, value, many=many)
    bad = _offender(checked, lambda x: (x < 0) | (x > 1))
    if bad is not None:
        rule = later("{name} must be between 0 and 1, got {value:.12g}.", name=name, value=bad)
        hint = later("For {value:.12g} %, write {share:.12g}.", value=bad, share=bad / 100)
        raise ValueError(joined(" ", [rule, hint]) if 1 < bad <= 100 else rule)
    return checked


def inner_probability(name: str, value: object) -> float:
    """A float strictly between 0 and 1, such as a confidence level or a target."""
    checked = float(probability(name, numeric(name, value)))
    if checked in (0, 1):
        raise ValueError(f"{name} must be above 0 and below 1, got {checked:g}. Try 0.9.")
    return checked


def non_negative(name: str, value: object, *, many: bool = False) -> Answer:
    """A number that is 0 or more."""
    checked = number(name, value, many=many)
    bad = _offender(checked, lambda x: x < 0)
    if bad is not None or (is_symbolic(checked) and checked.is_negative):
        got = checked if bad is None else f"{bad:g}"
        raise ValueError(f"{name} cannot be negative, got {got}. Give 0 or more.")
    return checked


def positive(name: str, value: object, *, many: bool = False) -> Answer:
    """A number above 0."""
    if type(value) is float and 0 < value < math.inf:  # large systems ask thousands of times
        return value
    checked = number(name, value, many=many)
    bad = _offender(checked, lambda x: x <= 0)
    if bad is not None or (is_symbolic(checked) and checked.is_nonpositive):
        got = numerals(str(checked) if bad is None else f"{bad:g}")
        raise ValueError(
            later("{name} must be positive (above 0), got {value}.", name=name, value=got)
        )
    return checked


def whole(name: str, value: object, *, least: int = 0, many: bool = False) -> Answer:
    """A whole number, ``least`` or more, still held as a float, array or expression."""
    checked = number(name, value, many=many)
    bad = _offender(checked, lambda x: (x < least) | (x != np.floor(x)))
    if bad is not None:
        raise ValueError(f"{name} must be a whole number, {least} or more, got {bad:g}.")
    return checked


def count(name: str, value: object, *, least: int = 0, most: int | None = None) -> int:
    """An int from ``least`` to ``most``."""
    checked = int(whole(name, numeric(name, value), least=least))
    if most is not None and checked > most:
        raise ValueError(f"{name} is limited to {most:,}, got {checked:,}. Ask for fewer.")
    return checked


def numeric(name: str, value: object) -> float:
    """A float, where a symbol would have no meaning."""
    checked = number(name, value)
    if is_symbolic(checked) and not checked.is_number:
        raise TypeError(f"{name} must be a number here, got the expression {checked}.")
    return float(checked)


def positive_float(name: str, value: object) -> float:
    """A float above 0, where a symbol would have no meaning."""
    return float(positive(name, numeric(name, value)))


def unknown(kind: str, name: object, known: Iterable[object]) -> ValueError:
    """The error for a name that is not known, with the nearest and the first known ones."""
    names = [str(item) for item in known]
    near = difflib.get_close_matches(str(name)[:100], names[:1000], n=1)
    hint = f" Did you mean {near[0]!r}?" if near else ""
    listed = ", ".join(names[:20]) + (", …" if len(names) > 20 else "")
    return ValueError(f"There is no {kind} {reprlib.repr(name)}.{hint} Choose from: {listed}.")


def cause_of(error: Exception) -> str:
    """An error is English to a program. This is for a value that was typed on a page."""
    first = error.args[0] if error.args else None
    return shown(first) if isinstance(first, Text) else str(error)


def warn(message: str) -> None:
    """A warning that points at the user's own line, however deep in relkit it arises."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_back and frame.f_globals.get("__name__", "").startswith("relkit."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def _expression(name: str, value: Expression) -> Answer:
    import sympy

    if not isinstance(value, sympy.Expr) or value.is_Matrix:
        raise TypeError(f"{name} must be a number or a SymPy expression, got {value}.")
    if value.is_number and not value.evalf().is_real:
        raise ValueError(f"{name} must be a finite real number, got {value}.")
    return value


def _offender(value: Answer, is_bad: Callable[[Answer], Answer]) -> float | None:
    """The first number that breaks a rule. A free symbol cannot be judged, so it passes."""
    if isinstance(value, np.ndarray):
        bad = value[is_bad(value)]
        return float(bad.flat[0]) if bad.size else None
    if type(value) is not float and not value.is_number:
        return None
    return float(value) if is_bad(float(value)) else None


def _has_no_unit(name: str) -> TypeError:
    return TypeError(
        f"{name} must be plain numbers, not dates or durations. Choose a unit: for hours, divide "
        "the durations by datetime.timedelta(hours=1), or by numpy.timedelta64(1, 'h')."
    )


def _spelled(value: float) -> str:
    return "NaN (not a number)" if math.isnan(value) else f"{value:g}"


def _typing_hint(value: object) -> str:
    if isinstance(value, str):
        return " Write it without quotes and with a decimal point, such as 0.95."
    if isinstance(value, tuple) and len(value) == 2:
        return " Python needs a decimal point, not a comma: write 0.95, not 0,95."
    return ""
