"""What the methods with a fixed step share."""

from collections.abc import Callable

import numpy as np

from relkit._base.forms import Array
from relkit.markov.solvers.request import (
    DoesNotApply,
    Request,
    Solution,
)

MAX_STEPS = 500_000


def march(
    request: Request, step: float, advance: Callable[[Array, float, float], Array]
) -> Solution:
    """Advance along a fixed grid. Each time branches off it, so that no time affects another."""
    end = request.times.max()
    if end / step > MAX_STEPS:
        raise DoesNotApply(
            request.method,
            f"it would need over {MAX_STEPS:,} steps of {step:.3g}, as the model is stiff",
        )
    grid = np.union1d(np.arange(end // step + 2) * step, request.process.breakpoints)
    P, place, found, steps = request.process.initial, 0, request.blank(), []
    for i, t in enumerate(request.times):
        while grid[place + 1] <= t:
            P, place = advance(P, grid[place], grid[place + 1]), place + 1
        found[i] = request.seen(advance(P, grid[place], t) if t > grid[place] else P)
        steps.append(place + (t > grid[place]))
    return Solution(request.method, found, np.array(steps))
