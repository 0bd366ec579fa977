"""Gives a large chain's probabilities at a late time without stepping all the way there.

Uniformization takes one step for each tick of a fast clock, which can mean billions. But after
a few repair times the chain has *settled*: the states that can be left keep their proportions,
and each step only leaks the same small share of them into states that are never left. So the
steps are taken until then, and the rest are summed as a geometric decay.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from relkit._base.forms import Array
from relkit.markov.process import Mask
from relkit.markov.solvers.request import DoesNotApply, Request, Solution
from relkit.markov.solvers.uniformization import (
    MAX_TERMS,
    MAX_WORK,
    Window,
    poisson_window,
    powers,
    uniformized,
    weighted_sum,
)

_CHECK_EVERY = 16


@dataclass
class Watch:
    """Passes vectors on until they settle, and then keeps the last one."""

    moving: Mask
    """The states that can be left."""
    settled: Array | None = None
    steps: int = 0

    def over(self, vectors: Iterator[Array]) -> Iterator[Array]:
        before = None
        for self.steps, vector in enumerate(vectors):
            if self.steps % _CHECK_EVERY == 0:
                mass = vector[self.moving].sum()
                shape = vector[self.moving] / mass
                # State by state, so that a rare state that is still filling is noticed.
                is_same = before is not None and np.allclose(shape, before, 2e-13, 1e-200)
                if is_same or mass < 1e-280:
                    self.settled = vector
                    return
                before = shape
            yield vector


def by_settling(request: Request, work: float = MAX_WORK) -> Solution:
    request.require_constant_rates()
    process = request.process
    clock, U = uniformized(process, margin=1.05)  # the margin stops a periodic chain from swinging
    most_steps = int(min(MAX_TERMS, work / U.nnz))
    mean_ticks = clock * request.times
    # A time past the last step allowed gets no weights: only the decay can serve it.
    windows = [
        poisson_window(mean) if mean < most_steps else (most_steps, np.zeros(0))
        for mean in mean_ticks
    ]
    watch = Watch(moving=np.bincount(process.source, minlength=process.size) > 0)
    P = weighted_sum(request, watch.over(powers(U, process.initial)), windows)

    # Such a time must fall well after the settling: by nine standard deviations of its ticks.
    settled_early = watch.settled is not None and watch.steps <= most_steps - 9 * most_steps**0.5
    if mean_ticks.max(initial=0) >= most_steps and not settled_early:
        raise _too_stiff(request, most_steps)
    if watch.settled is not None:
        share, drained = _leak(U, watch.settled, watch.moving)
        weights = [
            _later_weights(window, mean, watch.steps, share)
            for window, mean in zip(windows, mean_ticks, strict=True)
        ]
        P = P + np.array(weights) @ request.seen(np.array([watch.settled, drained]))
    return Solution(request.method, P)


def _leak(U: sparse.csr_array, settled: Array, moving: Mask) -> tuple[float, Array]:
    """The share that leaks away at each step, and the probabilities once all of it has."""
    afloat, at_rest = settled * moving, settled * ~moving
    leak = U @ afloat * ~moving
    if not leak.any():
        return 0.0, at_rest
    share = leak.sum() / afloat.sum()
    return share, at_rest + leak / share


def _later_weights(window: Window, mean: float, steps: int, share: float) -> tuple[float, float]:
    """The Poisson weight from this step on, split into what has not yet leaked and what has.

    After k more steps, (1 − share)ᵏ is left.
    """
    first, weights = window
    log_kept = np.log1p(-share)
    if len(weights):
        weights = weights[max(steps - first, 0) :]
        log_left = (max(first - steps, 0) + np.arange(len(weights))) * log_kept
    else:  # all the weight is later, and the Poisson mean of (1 − share)ᵏ is exp(−mean × share)
        weights, log_left = np.ones(1), np.array([-mean * share - steps * log_kept])
    return float(weights @ np.exp(log_left)), float(weights @ -np.expm1(log_left))


def _too_stiff(request: Request, most: int) -> DoesNotApply:
    return DoesNotApply(
        request.method,
        f"this large, stiff chain has not settled within the limit of {most:,} steps",
    )
