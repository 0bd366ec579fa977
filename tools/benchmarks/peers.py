"""The same jobs done by relkit and by a peer. Each builds its model and evaluates it."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import repyability
import surpyval
import sympy
from scipy import sparse
from scipy.sparse.linalg import expm_multiply
from sympy.core.cache import clear_cache

import relkit as rk
from tools.benchmarks.measure import Cost, Job, costs, duration, header, median_seconds, row

TIMES = np.linspace(1, 2000, 1000)
TEN_YEARS = np.linspace(0, 87_600, 200)


class Race(NamedTuple):
    work: str
    peer: str
    target: float
    ours: Job
    theirs: Job
    tolerance: float = 1e-9


def stages() -> Race:
    lives = [[(1.2 + i / 50, 4000.0 + 40 * i + 500 * j) for j in (0, 1)] for i in range(50)]

    def ours() -> Any:
        pairs = [rk.parallel([rk.Weibull(*life) for life in pair]) for pair in lives]
        return rk.series(pairs).reliability(TIMES)

    def theirs() -> Any:
        layers = [["in"], *([f"{i}a", f"{i}b"] for i in range(50)), ["out"]]
        edges = [edge for i in range(51) for edge in product(layers[i], layers[i + 1])]
        models = {
            name: surpyval.Weibull.from_params([scale, shape])
            for names, pair in zip(layers[1:-1], lives, strict=True)
            for name, (shape, scale) in zip(names, pair, strict=True)
        }
        return repyability.NonRepairableRBD(edges, models).sf(TIMES)

    return Race("50 stages of 2 Weibull units, 1000 times", "repyability", 3, ours, theirs)


def vote() -> Race:
    rates = np.linspace(2e-4, 1e-3, 30).tolist()

    def ours() -> Any:
        return rk.k_of_n(15, [rk.Exponential(rate) for rate in rates]).reliability(TIMES)

    def theirs() -> Any:
        edges = [edge for i in range(30) for edge in (("in", f"u{i}"), (f"u{i}", "out"))]
        models = {f"u{i}": surpyval.Exponential.from_params([r]) for i, r in enumerate(rates)}
        return repyability.NonRepairableRBD(edges, models, k={"out": 15}).sf(TIMES)

    return Race("15 of 30 unequal units, 1000 times", "repyability", 2, ours, theirs)


def grid(side: int) -> Race:
    last = side * side - 1
    ends = [(n, n + 1) for n in range(last) if (n + 1) % side]
    ends += [(n, n + side) for n in range(last + 1 - side)]
    links = [(a, b, 1e-4 * (1 + i / len(ends))) for i, (a, b) in enumerate(ends)]

    def ours() -> Any:
        units = [(a, b, rk.Exponential(rate)) for a, b, rate in links]
        return rk.network(units, source=0, sink=last).reliability(1000)

    def theirs() -> Any:
        models = {f"{a}-{b}": (a, b, surpyval.Exponential.from_params([r])) for a, b, r in links}
        return repyability.Network(models, 0, last).sf(1000)

    return Race(f"{side} × {side} grid, corner to corner", "repyability", 3, ours, theirs)


def weibull_fit(size: int) -> Race:
    lives = 1000 * np.random.default_rng(1).weibull(1.8, size)
    times, censored = np.minimum(lives, 1100), lives > 1100

    def ours() -> Any:
        life: Any = rk.fit(rk.LifeData(times[~censored], times[censored]), rk.Weibull).distribution
        return [life.scale, life.shape]

    def theirs() -> Any:
        return surpyval.Weibull.fit(x=times, c=censored.astype(int)).params

    return Race(f"Censored Weibull fit, n = {size:,}", "surpyval", 15, ours, theirs, 1e-4)


def availability(n: int) -> Race:
    """Unequal units, two crews, and a system that can lose two units."""
    failure, repair = np.linspace(1e-4, 2e-4, n), np.linspace(0.02, 0.04, n)

    def ours() -> Any:
        units = [
            rk.Component(f"u{i}", rk.Exponential(failure[i]), rk.Exponential(repair[i]))
            for i in range(n)
        ]
        chain = rk.MarkovChain.from_system(rk.k_of_n(n - 2, units), crews=2)
        return 1 - chain.availability(TEN_YEARS)

    def theirs() -> Any:
        states = np.arange(2**n)[:, None]
        down = states >> np.arange(n) & 1
        rates = np.where(down, repair * (down.cumsum(axis=1) <= 2), failure)
        moves = (states ^ 1 << np.arange(n)).ravel(), states.repeat(n)
        flows = sparse.csr_array((rates.ravel(), moves))
        flows.eliminate_zeros()
        Q, start = flows - sparse.diags_array(rates.sum(axis=1)), np.eye(1, 2**n)[0]
        P = expm_multiply(Q, start, start=0, stop=TEN_YEARS[-1], num=len(TEN_YEARS))
        return P @ (down.sum(axis=1) > 2)

    return Race(f"A(t) at 200 times, {n} units", "expm_multiply", 20, ours, theirs, 1e-6)


def bridge_mttf() -> Race:
    t, *rates = sympy.symbols("t lambda_1:6", positive=True)
    point = dict(zip(rates, (2, 3, 5, 7, 11), strict=True))

    def bridge() -> Any:
        clear_cache()
        ends = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
        links = [(a, b, rk.Exponential(r)) for (a, b), r in zip(ends, rates, strict=True)]
        return rk.network(links, source=1, sink=4)

    def ours() -> Any:
        return float(bridge().mttf().xreplace(point))

    def theirs() -> Any:
        return float(sympy.integrate(bridge().reliability(t), (t, 0, sympy.oo)).xreplace(point))

    return Race("Symbolic MTTF of the bridge", "sympy.integrate", 10, ours, theirs)


_FIRST_RESULT = (
    "import relkit as rk; u = rk.Exponential(0.02); print(rk.parallel(u, u).reliability(150))",
    "import repyability as r, surpyval as s; u = s.Exponential.from_params([0.02]);"
    "edges = [(0, 1), (0, 2), (1, 3), (2, 3)];"
    "print(float(r.NonRepairableRBD(edges, {1: u, 2: u}).sf(150)))",
)


def _python(*arguments: str) -> float:
    return float(subprocess.check_output([sys.executable, *arguments]).split()[-1])


def _process_cost(program: str) -> Cost:
    weigh = f"{program}; import tracemalloc as m; print(m.get_traced_memory()[1] / 1e6)"
    [(answer, seconds)] = median_seconds(partial(_python, "-c", program))
    return Cost(answer, seconds, _python("-X", "tracemalloc", "-c", weigh))


def _races() -> Iterator[Race]:
    yield from (stages(), vote(), grid(6), grid(8), weibull_fit(100), weibull_fit(100_000))
    yield from (availability(12), availability(16), bridge_mttf())


def _report(work: str, peer: str, target: float, ours: Cost, theirs: Cost, rtol: float) -> None:
    np.testing.assert_allclose(ours.answer, theirs.answer, rtol=rtol, atol=1e-15, err_msg=work)
    ratio = theirs.seconds / ours.seconds
    row(
        work,
        peer,
        duration(ours.seconds),
        duration(theirs.seconds),
        f"{ratio:.1f}×",
        f"{target}×" + ", missed" * (ratio < target),
        f"{ours.megabytes:.1f} / {theirs.megabytes:.1f}",
    )


def run() -> None:
    header("Work", "Peer", "relkit", "The peer", "Faster by", "Target", "Peak MB, ours / theirs")
    for work, peer, target, ours, theirs, tolerance in _races():
        our_cost, their_cost = costs(ours, theirs)
        _report(work, peer, target, our_cost, their_cost, tolerance)
    new, other = map(_process_cost, _FIRST_RESULT)
    _report("New process to first result", "repyability", 2, new, other, 1e-9)
