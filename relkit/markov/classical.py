"""Three textbook methods in floating point: the series, eigenvalues and Runge–Kutta."""

from collections.abc import Callable

import numpy as np

from relkit._base.forms import Array
from relkit.markov.request import MAX_DENSE_STATES, DoesNotApply, Request, Solution

MAX_STEPS = 500_000
_ROUNDING = float(np.finfo(float).eps)


def by_series(request: Request) -> Solution:
    """exp(Qt) P(0) = P(0) + Qt P(0) + (Qt)² P(0)/2! + …"""
    request.require_constant_rates()
    request.require_at_most(MAX_DENSE_STATES)
    Q, P, terms = request.process.generator(), [], []
    for t in request.times:
        term = total = request.process.initial
        k, peak = 0, t * np.abs(Q).sum(axis=0).max()
        while k < peak or np.abs(term).sum() > request.tolerance / 100:
            k += 1
            term = Q @ term * (t / k)
            total = total + term
            if np.abs(term).sum() * _ROUNDING > request.tolerance or k > 5000:
                raise DoesNotApply(
                    request.method,
                    f"at t = {t:g} its terms grow huge and cancel, which loses the answer",
                )
        P.append(total)
        terms.append(k + 1)
    return Solution(request.method, request.seen(np.array(P)), np.array(terms))


def by_eigenvalues(request: Request) -> Solution:
    """With Q = M D M⁻¹, P(t) = M exp(Dt) M⁻¹ P(0)."""
    request.require_constant_rates()
    request.require_at_most(MAX_DENSE_STATES)
    values, modes = np.linalg.eig(request.process.generator())
    error = _ROUNDING * np.linalg.cond(modes)
    if not error < request.tolerance:
        raise DoesNotApply(
            request.method,
            "Q has too few independent eigenvectors, as with equal units in cold standby",
        )
    # Each eigenvalue is off by about this much, and time multiplies the slip.
    if error * np.abs(values).max() * request.times.max() > request.tolerance:
        raise DoesNotApply(
            request.method, "the model is too stiff: its slow eigenvalues are lost in rounding"
        )
    amounts = np.linalg.solve(modes, request.process.initial)
    P = (np.exp(np.outer(request.times, values)) * amounts) @ modes.T
    return Solution(request.method, request.seen(P.real))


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
