"""Design questions: how many units, or how good, to reach a target."""

from bisect import bisect_left
from collections.abc import Callable

from scipy import optimize, special

from relkit._base import checks
from relkit._base.forms import Value
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.fixed import as_lifetime

MAX_UNITS_NEEDED = 10**9


def units_needed(unit: Value, target: float, t: float | None = None, k: int = 1) -> int:
    """The fewest equal units of which at least ``k`` work with the ``target`` probability.

    All are active. ``unit`` is one unit's reliability, or its life, which needs the time ``t``.

    >>> rk.units_needed(0.9, target=0.999)
    3
    >>> rk.units_needed(rk.Exponential(0.02), target=0.9, t=150)
    46
    """
    allowed = 1 - checks.inner_probability("target", target)
    k = checks.count("k", k, least=1, most=MAX_UNITS_NEEDED)
    reliability = checks.numeric("The unit's reliability", as_lifetime(unit).reliability(t))

    def enough(n: int) -> bool:
        # The margin lets three units of 0.9 reach 0.999, as they do in exact arithmetic.
        return bool(special.betaincc(k, n - k + 1, reliability) <= allowed * (1 + 1e-12) + 1e-16)

    if not enough(MAX_UNITS_NEEDED):
        raise ValueError(
            f"Units with reliability {reliability:g} cannot reach {target:g}, even with the "
            f"limit of {MAX_UNITS_NEEDED:,}. Use better units or a shorter mission."
        )
    return k + bisect_left(range(k, MAX_UNITS_NEEDED + 1), True, key=enough)


def reliability_needed(
    build: Callable[[float], Lifetime], target: float, t: float | None = None
) -> float:
    """How good a unit must be. ``build`` makes the system from that unit's reliability.

    >>> rk.reliability_needed(lambda R: rk.series(*[R] * 30), target=0.92)
    0.99722...
    """
    allowed = 1 - checks.inner_probability("target", target)
    if not callable(build):
        raise TypeError(
            "The first argument must be a function that builds the system, such as "
            "lambda R: rk.series(R, R, 0.99)."
        )

    def shortfall(reliability: float) -> float:
        return float(build(reliability).unreliability(t)) - allowed

    if shortfall(1.0) > 0:
        raise ValueError(
            f"Even a perfect unit gives only {build(1.0).reliability(t):.6g}, short of "
            f"{target:g}. Improve the rest of the system."
        )
    return 0.0 if shortfall(0.0) <= 0 else float(optimize.brentq(shortfall, 0, 1, xtol=1e-16))
