"""The default for large chains: uniformization that stops once the chain has settled.

After a few repair times the probabilities keep their proportions, and at most leak slowly
into states that are never left. All the later terms then have a closed form.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from relkit._base.forms import Array
from relkit.markov.process import Mask
from relkit.markov.request import DoesNotApply, Request, Solution
from relkit.markov.uniformization import (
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
    settled: Array | None = None
    steps: int = 0

    def over(self, vectors: Iterator[Array]) -> Iterator[Array]:
        before = None
        for self.steps, vector in enumerate(vectors):
            if self.steps % _CHECK_EVERY == 0:
                mass = vector[self.moving].sum()
                shape = vector[self.moving] / mass
                # State by state, so that a rare state that is still filling is noticed.
                if mass < 1e-280 or (
                    before is not None and np.allclose(shape, before, 2e-13, 1e-200)
                ):
                    self.settled = vector
                    return
                before = shape
            yield vector


def by_settling(request: Request, work: float = MAX_WORK) -> Solution:
    request.require_constant_rates()
    # The margin stops a periodic chain from swinging.
    clock, U = uniformized(request.process, margin=1.05)
    most = int(min(MAX_TERMS, work / U.nnz))
    means = clock * request.times
    # A time far past the last step allowed can be served only by the closed form.
    windows = [poisson_window(mean) if mean < most else (most, np.zeros(0)) for mean in means]
    watch = Watch(moving=np.bincount(request.process.source, minlength=request.process.size) > 0)
    P = weighted_sum(request, watch.over(powers(U, request.process.initial)), windows)
    if watch.settled is None:
        if means.max(initial=0) >= most:
            raise _too_stiff(request, most)
        return Solution(request.method, P)
    moving, resting = watch.settled * watch.moving, watch.settled * ~watch.moving
    leak = U @ moving * ~watch.moving
    share = leak.sum() / moving.sum() if leak.any() else 0.0
    sunk = leak / share if share else leak
    if means.max() >= most and watch.steps > most - 9 * np.sqrt(most):
        raise _too_stiff(request, most)
    later = [
        _later_weights(w, mean, watch.steps, share) for w, mean in zip(windows, means, strict=True)
    ]
    return Solution(
        request.method,
        P + np.array(later) @ request.seen(np.array([moving + resting, sunk + resting])),
    )


def _later_weights(window: Window, mean: float, steps: int, share: float) -> tuple[float, float]:
    """Of the Poisson weight from this step on, how much finds the chain still moving, and sunk."""
    first, weights = window
    exponent = np.array([-mean * share - steps * np.log1p(-share)])
    if len(weights):
        weights = weights[max(steps - first, 0) :]
        exponent = (max(first - steps, 0) + np.arange(len(weights))) * np.log1p(-share)
    else:
        weights = np.ones(1)
    return float(weights @ np.exp(exponent)), float(weights @ -np.expm1(exponent))


def _too_stiff(request: Request, most: int) -> DoesNotApply:
    return DoesNotApply(
        request.method,
        f"this large, stiff chain has not settled within the limit of {most:,} steps",
    )
