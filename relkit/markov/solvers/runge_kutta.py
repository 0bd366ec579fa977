"""Runge–Kutta steps."""

import numpy as np

from relkit._base.forms import Array
from relkit.markov.solvers.request import MAX_DENSE_STATES, DoesNotApply, Request, Solution
from relkit.markov.solvers.stepping import march


def by_runge_kutta(request: Request) -> Solution:
    """The classical fourth-order rule, with a fixed step."""
    request.require_at_most(MAX_DENSE_STATES)
    process = request.process
    first = process.generator(process.rates_at(0))
    if not np.isfinite(first).all():
        raise DoesNotApply(request.method, "a rate is infinite at t = 0")
    if process.lives and request.step is None:
        raise DoesNotApply(request.method, "with rates that vary, it needs a step=")
    step = request.step or min(request.tolerance**0.25, 0.5) / (np.abs(first).max() or 1)

    def advance(P: Array, start: float, end: float) -> Array:
        h, times = end - start, (start, (start + end) / 2, np.nextafter(end, 0))
        before, middle, after = (
            process.generator(process.rates_at(t)) if process.lives else first for t in times
        )
        k1 = before @ P
        k2 = middle @ (P + h / 2 * k1)
        k3 = middle @ (P + h / 2 * k2)
        P = P + h / 6 * (k1 + 2 * k2 + 2 * k3 + after @ (P + h * k3))
        if not P.min() > -0.01:
            raise DoesNotApply(
                request.method,
                f"a step of {step:g} is too long for the fastest rate, so it is unstable",
            )
        return P

    return march(request, step, advance)
