"""Choosing a solver, and giving it tidy times."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array, Value
from relkit.markov.process import Process
from relkit.markov.request import MAX_DENSE_STATES, DoesNotApply, Request, Solution
from relkit.markov.settling import by_settling
from relkit.markov.squaring import by_squaring

SMALL = 300
MAX_VALUES = 50_000_000

# Named by module, as some of them would load SymPy or the ODE solvers for everyone.
METHODS = {
    "auto": "solving.automatically",
    "laplace": "laplace.by_laplace",
    "series": "classical.by_series",
    "resolvent": "laplace.by_resolvent",
    "eigenvalues": "classical.by_eigenvalues",
    "runge-kutta": "classical.by_runge_kutta",
    "uniformization": "uniformization.by_uniformization",
    "end-point-average": "varying.by_end_point_averages",
}


def automatically(request: Request) -> Solution:
    process = request.process
    if process.lives:
        from relkit.markov.varying import by_adaptive_steps

        return by_adaptive_steps(request._replace(method="adaptive steps"))
    if process.size > SMALL:
        request = request._replace(method="uniformization until settled")
        if process.size > MAX_DENSE_STATES:
            return by_settling(request)
        try:
            return by_settling(request, work=process.size**3 / 20)  # about the cost of squaring
        except DoesNotApply:
            pass
    return by_squaring(request._replace(method="squaring"))


def solver(method: str) -> Callable[[Request], Solution]:
    name = str(method).lower().translate(str.maketrans("_ –", "---"))
    if name not in METHODS:
        raise checks.unknown("method", method, METHODS)
    module, function = METHODS[name].split(".")
    found: Callable[[Request], Solution] = getattr(
        import_module(f"{__package__}.{module}"), function
    )
    return found


def solve(
    process: Process,
    t: Value,
    view: Array | None,
    method: str = "auto",
    tolerance: float = 1e-9,
    step: float | None = None,
    terms: int | None = None,
) -> Solution:
    """Probabilities with the shape of t, and then one more axis for the states or sums."""
    times, place = np.unique(t, return_inverse=True)
    request = Request(
        method,
        process,
        times if len(times) else np.zeros(1),
        view,
        checks.inner_probability("tolerance", tolerance),
        None if step is None else checks.positive_float("step", step),
        None if terms is None else checks.count("terms", terms, least=1),
    )
    if view is None:
        checks.count("The number of times × states", len(times) * process.size, most=MAX_VALUES)
    with np.errstate(all="ignore"):
        found = solver(method)(request)

    def as_asked(values: Any) -> Any:
        picked = None if values is None else values[place.reshape(np.shape(t))]
        return picked.item() if picked is not None and picked.ndim == 0 else picked

    P = as_asked(np.clip(found.probabilities, 0, 1))
    return replace(
        found, probabilities=P, terms=as_asked(found.terms), error_bound=as_asked(found.error_bound)
    )
