"""The numbers, or formulas, that a process gives."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from relkit._base import checks
from relkit._base.forms import Answer, Array, Expression, Value, is_symbolic, plain
from relkit.lifetimes.base import evaluate_symbolic
from relkit.markov import long_run
from relkit.markov.areas import areas
from relkit.markov.process import Process
from relkit.markov.solvers.choosing import solve, solver
from relkit.markov.solvers.request import DoesNotApply


def checked_time(t: Value) -> Answer:
    if t is None:
        raise ValueError(
            "A time t is needed, as in .availability(100). For the long run, use "
            ".steady_availability()."
        )
    return checks.non_negative("time t", t, many=True)


def formulas_at(process: Process, sums: Array, t: Value, method: str = "auto") -> Expression:
    """A column of closed forms, one for each column of ``sums``."""
    import sympy

    from relkit.markov.symbolic import laplace, varying

    if method != "auto" and solver(method) not in map(solver, ("laplace", "resolvent")):
        raise ValueError(f"The method {method!r} works only with numbers. Leave method= out.")
    if process.lives and method != "auto":
        raise DoesNotApply(method, "it needs constant rates")
    form = varying.closed_form if process.lives else laplace.closed_form
    return evaluate_symbolic(lambda time: sympy.Matrix(form(process, sums, time)), t)


def chance(process: Process, t: Value, *, of_up: bool, **options: Any) -> Answer:
    """The probability of being up, or down. Each is its own sum, so a tiny one keeps its digits."""
    t, view = checked_time(t), process.sum_of(up=of_up)
    if process.is_symbolic or is_symbolic(t):
        from relkit.markov.symbolic.lumping import lumped

        process = lumped(process)
        view = process.sum_of(up=of_up)
        return formulas_at(process, view, t, options.get("method", "auto"))[0]
    return plain(solve(process, t, view, **options).probabilities[..., 0])


def mean_availability(process: Process, until: Value) -> Answer:
    until = checks.positive("until", until, many=True)
    if process.is_symbolic or is_symbolic(until):
        from relkit._base.symbolic.integrals import area_up_to

        def mean(t: Expression) -> Expression:
            return area_up_to(chance(process, t, of_up=True), t, t) / t

        return evaluate_symbolic(mean, until)
    means = [areas(process, process.sum_of(up=True), end)[0] / end for end in np.ravel(until)]
    return plain(np.minimum(means, 1).reshape(np.shape(until)))


def steady_state(process: Process) -> Answer:
    if process.lives:
        raise ValueError(
            "A steady state needs constant rates. Ask for .availability(t) at a late time, or, if "
            "a repair renews the unit, make the chain with from_system(..., life_clock='unit')."
        )
    if not process.is_symbolic:
        return long_run.steady_state(process)
    from relkit.markov.symbolic import closed_forms

    return np.array(closed_forms.steady_state(process))


def steady_chance(process: Process, *, of_up: bool) -> Answer:
    return total(steady_state(process)[process.up == of_up])


def failure_frequency(process: Process) -> Answer:
    return _long_run(process)[1]


def mean_down_time(process: Process) -> Answer:
    """The share of time spent down, over the number of outages that share it."""
    down, frequency = _long_run(process)
    label, closed = process.classes()
    ends = closed & np.isfinite(process.distances)
    if (ends & ~np.isin(label, label[process.up])).any():  # it can get where it is never up again
        return np.inf
    if not (ends & ~process.up).any():
        raise ValueError(
            "In the long run this chain is never down, so it has no mean down time. "
            "For the time spent down up to a horizon, use .expected_times(until)."
        )
    if process.is_symbolic:
        return total(np.array([down / frequency]))
    if min(down, frequency) < 1e-300:
        raise ValueError(
            "This chain is down for less than 1e-300 of the time, which is too rare to work out "
            "how long for. Give it less redundancy, or higher failure rates."
        )
    return down / frequency


def _long_run(process: Process) -> tuple[Answer, Answer]:
    """The probability of being down, and the flow of probability from up to down."""
    limit = steady_state(process)
    failing = process.keeping(process.up[process.source] & ~process.up[process.target])
    if process.is_symbolic:
        flows = np.array([limit[i] * x for (i, _), x in failing.rate_expressions().items()], object)
    else:
        flows = limit[failing.source] * failing.factor * failing.constants[failing.kind]
    return total(limit[~process.up]), total(flows)


def times_until_failure(process: Process, tolerance: float) -> Answer:
    """The mean time in each of the process's ``live`` states."""
    mortal = process.until_failure
    if mortal.is_symbolic:
        from relkit.markov.symbolic import closed_forms

        return np.array(closed_forms.times_until_failure(mortal))[:-1]
    if not mortal.lives:
        return long_run.times_until_failure(mortal)[:-1]
    return areas(mortal, None, None, tolerance=tolerance)[:-1]


def mttf(process: Process, tolerance: float = 1e-9) -> Answer:
    mortal = process.until_failure
    if mortal.is_symbolic:
        from relkit.markov.symbolic import closed_forms

        return closed_forms.mttf(mortal)
    if not mortal.lives:
        return total(times_until_failure(process, tolerance))
    if (mortal.classes()[1] & mortal.up).any():  # it can reach states from which it cannot fail
        return np.inf
    return float(areas(mortal, mortal.sum_of(up=True), None, tolerance=tolerance)[0])


def total(values: NDArray[Any]) -> Answer:
    if values.dtype != object:
        with np.errstate(over="ignore"):
            return float(values.sum())
    from relkit.markov.symbolic import closed_forms

    return closed_forms.total(values)


def require_numbers(process: Process, action: str) -> Process:
    if process.is_symbolic:
        raise TypeError(f"{action} needs numbers, but this chain has symbolic rates.")
    return process
