"""A rate written with time in it, such as λt, becomes a lifetime with that hazard.

From then on no method can mistake it for a constant.
"""

from dataclasses import replace
from functools import cache

from relkit._base.forms import Expression, as_expression, is_symbolic
from relkit._base.symbolic.time_symbol import time_symbol
from relkit.lifetimes.base import Lifetime
from relkit.markov.process import Process, Rate


def with_time_read(process: Process, asked: object = None) -> Process:
    """The process with each rate or factor that holds time turned into a rate that varies."""
    time = _time_of(process, asked)
    if time is None:
        return process
    rates = [
        _varying(rate, rate.value, time) if _holds(_written(rate), time) else rate
        for rate in process.rates
    ]

    @cache
    def scaled(k: int, by: Expression) -> int:
        value = rates[k].value
        hazard = value.hazard(time) if isinstance(value, Lifetime) else as_expression(value)
        rates.append(_varying(rates[k], by * hazard, time))
        return len(rates) - 1

    kind, factor = process.kind.copy(), process.factor.copy()
    if factor.dtype == object:
        for move, by in enumerate(process.factor):
            if _holds(by, time):
                kind[move], factor[move] = scaled(kind[move], by), 1
        if not any(is_symbolic(by) and by.free_symbols for by in factor):
            factor = factor.astype(float)
    return replace(process, rates=rates, kind=kind, factor=factor, time=time)


def _time_of(process: Process, asked: object) -> Expression:
    """One symbol is time in the whole chain, so the rule looks at all its rates together."""
    if process.time is not None or not process.is_symbolic:
        return None
    import sympy

    factors = set(process.factor) if process.factor.dtype == object else ()
    written = {x for x in (*map(_written, process.rates), *factors) if is_symbolic(x)}
    # The weights keep p and 1 − p from cancelling.
    together = sympy.Add(*(sympy.Dummy("weight") * x for x in written))
    return time_symbol(together, "rate", asked=asked)


def _written(rate: Rate) -> object:
    """The rate as the user gave it. One over a mean time is ours, and is constant."""
    return None if rate.is_a_stand_in else rate.value


def _holds(value: Expression, time: Expression) -> bool:
    return is_symbolic(value) and any(x.name == time.name for x in value.free_symbols)


def _varying(rate: Rate, hazard: Expression, time: Expression) -> Rate:
    from relkit.lifetimes.custom import lifetime

    hazard = hazard.xreplace({x: time for x in hazard.free_symbols if x.name == time.name})
    try:
        return rate._replace(value=lifetime(hazard=hazard, t=time))
    except ValueError as error:
        raise ValueError(f"The rate {hazard} ({rate.name}) varies with {time}. {error}") from None
