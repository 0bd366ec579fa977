"""Numbers written for people, as short text and in TeX. ``shown`` gives them a decimal comma."""

import numpy as np

from relkit._base.forms import Value, is_symbolic
from relkit._base.language import numerals


def short(value: Value, digits: int = 6) -> str:
    """A number or expression as short text."""
    return numerals(str(value) if is_symbolic(value) else f"{value:.{digits}g}")


def terse(value: Value, digits: int = 3) -> str:
    """Shorter still, for a label: 2e-5 in place of 2e-05."""
    return numerals(short(value, digits).replace("e-0", "e-"))


def short_probability(value: float, digits: int = 4) -> str:
    """A probability with enough decimals to show how far it is from 1."""
    if not 0.9 < value < 1:
        return short(value, digits)
    nines = int(-np.log10(1 - value))
    return numerals(f"{value:.{min(max(digits, nines + digits - 2), 16)}f}".rstrip("0"))


def tex_number(value: float, digits: int = 6) -> str:
    r"""A number as a textbook prints it.

    >>> print(tex_number(2.5e-5), tex_number(87600.0))
    2.5 \times 10^{-5} 87600
    """
    if abs(value) == float("inf"):
        return r"\infty" if value > 0 else r"-\infty"
    mantissa, _, exponent = short_probability(value, digits).partition("e")
    if not exponent:
        return numerals(mantissa)
    if 0 < int(exponent) < 7:
        return f"{float(mantissa + 'e' + exponent):.0f}"
    power = f"10^{{{int(exponent)}}}"
    return power if mantissa == "1" else numerals(rf"{mantissa} \times {power}")


def tex_lines(left: str, *steps: str) -> str:
    """A chain of steps, each beginning with its relation, one under another."""
    return r"\begin{aligned} " + left + r" \\ ".join(f" &{s}" for s in steps) + r" \end{aligned}"
