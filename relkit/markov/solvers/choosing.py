"""Choosing a solver, and giving it tidy times."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array, Value
from relkit.markov.process import Process
from relkit.markov.solvers.adaptive import by_adaptive_steps
from relkit.markov.solvers.eigenvalues import by_eigenvalues
from relkit.markov.solvers.end_point_average import by_end_point_averages
from relkit.markov.solvers.laplace import by_laplace
from relkit.markov.solvers.request import MAX_DENSE_STATES, DoesNotApply, Request, Solution
from relkit.markov.solvers.resolvent import by_resolvent
from relkit.markov.solvers.runge_kutta import by_runge_kutta
from relkit.markov.solvers.series import by_series
from relkit.markov.solvers.settling import by_settling
from relkit.markov.solvers.squaring import by_squaring
from relkit.markov.solvers.uniformization import by_uniformization

SMALL = 300
MAX_VALUES = 50_000_000


def automatically(request: Request) -> Solution:
    process = request.process
    if process.lives:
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


METHODS: dict[str, Callable[[Request], Solution]] = {
    "auto": automatically,
    "laplace": by_laplace,
    "series": by_series,
    "resolvent": by_resolvent,
    "eigenvalues": by_eigenvalues,
    "runge-kutta": by_runge_kutta,
    "uniformization": by_uniformization,
    "end-point-average": by_end_point_averages,
}


def solver(method: str) -> Callable[[Request], Solution]:
    name = str(method).lower().translate(str.maketrans("_ –", "---"))
    if name not in METHODS:
        raise checks.unknown("method", method, METHODS)
    return METHODS[name]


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
