"""Which symbol of a function given to a formula is time: the shared rule, and what to say."""

import sympy

from relkit._base import checks
from relkit._base.forms import Expression
from relkit._base.symbolic.time_symbol import WhichIsTime, time_symbol
from relkit.formulas._machinery.symbols import t


def with_time(given: Expression, role: str, asked: object) -> tuple[Expression, Expression]:
    """The variable and the body of a function. ``role`` is its letter, such as R or h."""
    if isinstance(given, sympy.Lambda):
        if len(given.variables) != 1:
            raise TypeError(f"{role} must be a function of time alone, got {given}.")
        variable = given.variables[0] if "t" in map(str, given.free_symbols) else t
        return variable, given(variable)
    variable = _choose(given, role, asked)
    if variable is None:
        return t, given
    twins = {s: variable for s in given.free_symbols if s.name == variable.name}
    return variable, given.xreplace(twins)


def _choose(given: Expression, role: str, asked: object) -> Expression:
    may_be_constant = role == "h" or (role == "f" and _is_flat_density(given))
    try:
        chosen = time_symbol(given, "hazard" if may_be_constant else "curve", asked=asked)
    except WhichIsTime as doubt:
        x = next((s for s in given.free_symbols if s.name == "x"), None)
        advice = (
            f"{doubt.question} Say so by giving sympy.Lambda(its symbol for time, {given}), "
            f"or sympy.Lambda(t, {given}) if it is a constant."
        )
        if x is None:
            raise ValueError(advice) from None
        checks.warn(f"x was taken as time. {advice}")
        return x
    if (
        may_be_constant
        and isinstance(asked, sympy.Symbol)
        and str(chosen) not in ("None", "t", "x", asked.name)
    ):
        checks.warn(
            f"{chosen} was taken as a constant, and {asked} as time. If {chosen} is time, give "
            f"sympy.Lambda({chosen}, {given}); if not, sympy.Lambda({asked}, {given}) says so."
        )
        return None
    return chosen


def _is_flat_density(given: Expression) -> bool:
    """Such as 1/(b − a), which could be a density in none of its own symbols."""
    if not given.free_symbols or not given.is_rational_function():
        return False
    return all(sympy.total_degree(part) <= 1 for part in given.as_numer_denom())
