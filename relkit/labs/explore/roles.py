"""What a symbol stands for, judged by where it is used and else by its name."""

import re
from typing import Any

from relkit._base.forms import Expression
from relkit._base.symbolic.substitution import spelling

_BY_PARAMETER = {
    "chance": "probability",
    "risk": "risk",
    "switch_failure": "risk",
    "rate": "rate",
    "dormant_rate": "dormant",
    "shape": "shape",
    "a": "shape",
    "b": "shape",
    "c": "shape",
    "scale": "scale",
    "mean": "scale",
    "high": "scale",
    "location": "scale",
    "sd": "spread",
    "low": "spread",
    "duration": "spread",
    "start": "start",
    "mu": "level",
    "loc": "level",
    "sigma": "factor",
}
_BY_NAME = {
    "count": r"[nNkKm]\d*|units|spares|crews|n(units|spares|crews)",
    "repair": r"mu.*|repair(rate)?",
    "dormant": r"dormant(rate)?",
    "rate": r"lambda.*|.*rate",
    "risk": r"[qQF]\d*|switch(failure)?",
    "probability": r"[RpPcr]\d*|R[a-z]|reliability|coverage|probability",
    "spread": r"(?i:mttr|sd|low|duration)",
    "scale": r"(?i:mttf|mtbf|scale|mean|life|high|location)|(T|theta|eta|tau)\d*",
    "shape": r"shape|beta\d*",
}


def of_parameter(parameter: str, unit: str = "") -> str:
    """The role of a model's own parameter, such as a Weibull's scale."""
    role = _BY_PARAMETER.get(parameter, "factor")
    if "repair" in unit.split()[1:]:
        return {"rate": "repair", "scale": "spread"}.get(role, role)
    return role


def of_name(name: str) -> str | None:
    return next((r for r, names in _BY_NAME.items() if re.fullmatch(names, spelling(name))), None)


def of_symbol(symbol: Expression, uses: list[tuple[str, Any, str]]) -> str:
    """``uses`` lists the name, value and unit of each parameter that holds the symbol."""
    named = of_name(symbol.name)
    if symbol.is_integer:
        return "count"
    for parameter, value, unit in uses:
        if value == symbol:
            role = of_parameter(parameter, unit)
            return str(named) if role == "rate" and named in ("repair", "dormant") else role
    if any(value.has(1 - symbol) for _, value, _ in uses):
        return "probability" if named == "probability" else "risk"
    parameter, value, unit = uses[0]
    role = of_parameter(parameter, unit)
    if role in ("rate", "repair") and value.has(1 / symbol):
        return "spread" if "repair" in (role, named) or named == "spread" else "scale"
    return named or (role if len(value.free_symbols) == 1 else "factor")
