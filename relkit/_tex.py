"""Numbers and chains of steps in TeX."""

from relkit._forms import short_probability


def tex_number(value: float, digits: int = 6) -> str:
    r"""A number as a textbook prints it.

    >>> print(tex_number(2.5e-5), tex_number(87600.0))
    2.5 \times 10^{-5} 87600
    """
    if abs(value) == float("inf"):
        return r"\infty" if value > 0 else r"-\infty"
    mantissa, _, exponent = short_probability(value, digits).partition("e")
    if not exponent:
        return mantissa
    if 0 < int(exponent) < 7:
        return f"{float(mantissa + 'e' + exponent):.0f}"
    power = f"10^{{{int(exponent)}}}"
    return power if mantissa == "1" else rf"{mantissa} \times {power}"


def tex_lines(left: str, *steps: str) -> str:
    """A chain of steps, each beginning with its relation, one under another."""
    return r"\begin{aligned} " + left + r" \\ ".join(f" &{s}" for s in steps) + r" \end{aligned}"
