"""The dissertation's steps for rates that vary."""

import numpy as np
from scipy import linalg

from relkit._base.forms import Array
from relkit.markov.solvers.adaptive import AT_ONCE, MAX_IMPLICIT_STATES
from relkit.markov.solvers.request import DoesNotApply, Request, Solution
from relkit.markov.solvers.stepping import march


def by_end_point_averages(request: Request) -> Solution:
    """Moras's method: hold each rate, over each step, at the mean of its two end values.

    An infinite rate at t = 0 is replaced by the value at the step's other end, which
    reproduces the dissertation's figures and their error.
    """
    request.require_at_most(MAX_IMPLICIT_STATES)
    if request.step is None:
        raise DoesNotApply(request.method, "it needs a step=")
    process = request.process

    def advance(P: Array, start: float, end: float) -> Array:
        before, after = process.rates_at(start), process.rates_at(np.nextafter(end, 0))
        mean = (np.where(np.isinf(before), after, before) + after) / 2
        return np.asarray(
            linalg.expm(process.generator(np.minimum(mean * (end - start), AT_ONCE))) @ P
        )

    return march(request, request.step, advance)
