"""The default for rates that vary with the system's age: steps that choose their own length."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import expm_multiply

from relkit._base.forms import Array
from relkit._base.numerics import quadrature
from relkit.lifetimes.parametric import Parametric
from relkit.markov.process import Process
from relkit.markov.solvers.request import DoesNotApply, Request, Solution

MAX_IMPLICIT_STATES = 600
MAX_STEPS = 200_000
_FEW_STATES = 64
"""Up to here a dense exponential costs less than setting up a sparse one."""
AT_ONCE = 1e13
"""The cap on rate × age, for a life whose hazard has become infinite."""


def by_adaptive_steps(request: Request) -> Solution:
    """Integrate P′ = Q(t) P against ln t, in which an infinite h(0) is harmless.

    The steps restart at each breakpoint, and never look at the times asked for. A long step can
    pass over a short peak in a rate, so the steps are checked, and restarted around any such place.
    """
    restarts = request.process.breakpoints
    for _ in range(6):
        ends: list[float] = []
        solution = _follow(request, restarts, ends)
        missed = _stepped_over(request.process, np.minimum(ends, request.times[-1]))
        if not len(missed):
            return solution
        if len(missed) > 20:
            break
        restarts = np.union1d(restarts, np.linspace(missed[:, 0], missed[:, 1], 17))
    raise DoesNotApply(request.method, "a rate changes too often or too suddenly to be followed")


def _stepped_over(process: Process, ends: Array) -> Array:
    """The steps, as rows of start and end, whose rates do not add up to the known area H."""
    ends = np.unique(ends)
    nodes, weights = quadrature.gauss_rule()
    spans = np.diff(np.log(ends))
    t = ends[:-1, None] * np.exp(spans[:, None] * nodes)
    missed = np.zeros(len(spans), dtype=bool)
    for life in process.lives:
        if isinstance(life, Parametric) or not len(spans):  # the named families have no peaks
            continue
        H = life._cumulative_hazard(ends)
        seen = (t * life._hazard(t.ravel()).reshape(t.shape)) @ weights * spans
        missed |= (np.abs(np.diff(H) - seen) > 1e-7 * (1 + H[1:])) & (np.diff(H) < 1e3)
    return np.column_stack([ends[:-1], ends[1:]])[missed]


def _follow(request: Request, restarts: Array, ends: list[float]) -> Solution:
    """One pass. The time at the end of each step is added to ``ends``."""
    process, times, found = request.process, request.times, request.blank()
    dawn = first_instant(process)
    done = int(np.searchsorted(times, dawn, side="right"))
    for i in range(done):
        found[i] = request.seen(_soon_after_start(process, times[i]))
    P = _soon_after_start(process, dawn)
    moving = np.isin(np.arange(process.size), process.source)
    edges = [dawn, *restarts[restarts > dawn], max(quadrature.FAR, times[-1] * 2)]
    for start, end in pairwise(edges):
        solver = _solver(request, P, start, end)
        while solver.status == "running" and done < len(times):
            if np.abs(solver.y[moving]).sum() < 1e-7 * request.tolerance:  # nothing is left to move
                found[done:] = request.seen(np.where(moving, 0, solver.y))
                return Solution(request.method, found)
            solver.step()
            ends.append(np.exp(solver.t))
            _require_on_track(request, solver, len(ends))
            passed = int(np.searchsorted(times, np.exp(solver.t), side="right"))
            if passed > done:
                between = solver.dense_output()(np.log(times[done:passed]))
                found[done:passed] = request.seen(between.T)
                done = passed
        P = solver.y
    return Solution(request.method, found)


def _require_on_track(request: Request, solver: Any, steps: int) -> None:
    has_leaked = not abs(solver.y.sum() - 1) <= max(1e-6, request.tolerance)
    if solver.status == "failed" or steps > MAX_STEPS or has_leaked:
        reason = f"the model is too stiff to follow past t = {np.exp(solver.t):.3g}"
        raise DoesNotApply(request.method, reason)


def first_instant(process: Process) -> float:
    """A time so early that two moves before it are negligible."""
    instants = [1e-10 / process.constants.max()] if process.constants.any() else []
    for life in process.lives:
        level = life._cumulative_hazard(np.zeros(1)) + 1e-10
        instants.append(quadrature.first_time(life._cumulative_hazard, level, steps=4)[0])
    return max(min([*instants, 1.0]), 1e-280)


def _soon_after_start(process: Process, t: float) -> Array:
    """From the exact area under each rate, which includes any chance of being dead on arrival."""
    areas = process.constants * t
    for life, kinds in process.lives.items():
        areas[kinds] = life._cumulative_hazard(np.array([t]))[0]
    if process.size <= _FEW_STATES:
        return np.asarray(linalg.expm(process.generator(areas)) @ process.initial)
    flows = process.flows(areas)
    return np.asarray(
        expm_multiply(flows.T - sparse.diags_array(flows.sum(axis=1)), process.initial)
    )


def _solver(request: Request, P: Array, start: float, end: float) -> Any:
    from scipy import integrate  # slow to load, and constant rates never need it

    process = request.process.during(start)

    first, last = math.nextafter(start, end), math.nextafter(end, 0)  # a rate may jump at the ends

    def scaled_rates(log_time: float) -> Array:
        t = min(max(float(np.exp(log_time)), first), last)
        return np.minimum(t * process.rates_at(t), AT_ONCE)

    def slope(log_time: float, P: Any) -> Any:
        flow = scaled_rates(log_time)[process.kind] * process.factor * P[process.source]
        return np.bincount(process.target, flow, len(P)) - np.bincount(process.source, flow, len(P))

    def jacobian(log_time: float, _: Any) -> Any:
        return process.generator(scaled_rates(log_time))

    span = np.log(start), np.log(end)
    options: dict[str, Any] = {
        "rtol": max(request.tolerance / 10, 1e-13),
        "atol": request.tolerance * 1e-9,
        "first_step": min(1e-9, (span[1] - span[0]) / 2) or None,
    }
    if process.size > MAX_IMPLICIT_STATES:  # an implicit step would factor too large a matrix
        return integrate.RK45(slope, span[0], P, span[1], **options)
    return integrate.LSODA(slope, span[0], P, span[1], jac=jacobian, **options)
