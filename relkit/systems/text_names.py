"""The names in a system's text, which reading and writing it must agree on."""

from math import isclose
from typing import Any

from relkit._base.forms import Expression
from relkit.lifetimes.bounded import Beta, Uniform
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.gamma import Gamma
from relkit.lifetimes.gumbel import Gumbel
from relkit.lifetimes.normal import Lognormal, Normal
from relkit.lifetimes.rayleigh import Rayleigh
from relkit.lifetimes.weibull import Weibull

FAMILIES: dict[str, Any] = {
    family.__name__: family
    for family in (Exponential, Weibull, Rayleigh, Normal, Lognormal, Gamma, Gumbel, Uniform, Beta)
}


def keeps_digits(chance: float, opposite: float) -> bool:
    """Whether the opposite chance can be had from this one by subtraction."""
    return isclose(1 - chance, opposite, rel_tol=1e-14)


def own_symbol(name: str, faults: bool = False) -> Expression:
    """The symbol for the R, or in a fault tree the F, of a unit that was given no value."""
    import sympy

    return sympy.Symbol(
        f"{'F' if faults else 'R'}_{name}" if name[0].isdigit() else name, positive=True
    )
