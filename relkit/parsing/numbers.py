"""Reading a number as people write it: 0,142 or 1.234,5 or 12 500 or 1.42×10⁻¹."""

import math
import re
import unicodedata
from typing import NamedTuple

from relkit._base.language import numerals

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_SIGNS = str.maketrans("−–—‐×·⋅∙÷⁄’", "----****//'", "\u200b\ufeff")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[0-9.,][0-9., ']*?) ?"
    r"(?:(?:[eE] ?|[*xX] ?10 ?(?:\^|\*\*) ?)(?:(?P<power>[+-]? ?[0-9]{1,3})"
    r"|[({](?P<bracketed>[+-]?[0-9]{1,3})[)}]))?"
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


class TypedNumber(NamedTuple):
    value: float
    resolution: float
    """The size of one step in the last digit that was written."""


class AmbiguousNumber(ValueError):
    """2,500 is two and a half in Brazil, and two thousand five hundred in Britain."""

    def __init__(self, digits: str) -> None:
        self.digits = digits
        self.small = numerals(f"{float(digits.replace(',', '.')):g}")
        self.large = re.sub("[.,]", "", digits)
        super().__init__(f"{digits} could be {self.small} or {self.large}")


def normalise(text: str) -> str:
    """Plain signs and single spaces, with raised digits written as ^(...)."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda m: f"^({m[0].translate(_SUPERSCRIPTS)})", text)
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", "+", text)  # 1½ is not 11/2
    return " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).split())


def read_number(text: str, decimal: str | None = None, *, strict: bool = False) -> TypedNumber:
    """The number in normalised text, or a ``ValueError``.

    ``decimal`` is "." or "," where it is known, and settles a form such as 2,500. With
    ``strict`` it is also the only mark allowed.

    >>> read_number("1.234,5").value, read_number("2,500", decimal=",").value
    (1234.5, 2.5)
    """
    found = _NUMBER.fullmatch(text) if len(text) < 400 else None
    if not found:
        raise ValueError("it is not a number")
    digits, power = found["digits"], found["power"] or found["bracketed"]
    mark = decimal if strict else decimal_mark(digits, scientific=power is not None) or decimal
    if mark is None and _EITHER_WAY.fullmatch(digits):
        raise AmbiguousNumber(digits)
    whole, point, fraction = digits.partition(mark or ".")
    grouped = re.fullmatch(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*", whole)
    whole = whole.replace(grouped[1], "") if grouped else whole.strip()
    fraction = re.sub(r"(?<=[0-9]{3}) |^ ", "", fraction)
    if not (whole + fraction).isdigit():
        raise ValueError("its digits are grouped in an unusual way")
    exponent = int((power or "0").replace(" ", ""))
    value = float(f"{found['sign']}{whole}.{fraction}0e{exponent}")
    if math.isinf(value):
        raise ValueError("it is too large")
    # The zeros at the end of 1200 may be only padding.
    last = -len(fraction) if point else len(whole) - len(whole.rstrip("0") or "0")
    return TypedNumber(value, float(f"1e{last + exponent}"))


def decimal_mark(digits: str, scientific: bool = False) -> str | None:
    """The decimal mark that these digits must be using, or None if they do not show it."""
    marks = [character for character in digits if character in ".,"]
    if not marks or (_EITHER_WAY.fullmatch(digits) and not scientific):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:  # only a thousands mark can repeat
        return "." if marks[0] == "," else ","
    return marks[-1]
