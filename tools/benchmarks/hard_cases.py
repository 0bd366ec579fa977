"""Questions that are easy to ask, and that a careless method takes minutes over."""

import sympy

import relkit as rk
from tools.benchmarks.measure import Job, duration, header, row, timed

t, alpha = sympy.symbols("t alpha", positive=True)
E, W = rk.Exponential, rk.Weibull
SHIFTS = sympy.Piecewise((0.01, sympy.Mod(t, 24) < 8), (0.001, True))


def _wrong_state_diagram() -> object:
    def ring(first_rate: int) -> str:
        arrows = [f"s{i} -> s{(i + 1) % 8}: {i + 1 if i else first_rate}" for i in range(8)]
        return "\n".join([*arrows, "start: s0", "down: s7"])

    return rk.practice.States("", ring(1)).mark(ring(2), {})


def _warm_standby() -> object:
    group = rk.standby([E(0.01 + i / 10_000) for i in range(100)], dormant_rate=0.001)
    return group.reliability(2000), group.mttf()


JOBS: dict[str, Job] = {
    "R of 11 Weibull spares": lambda: rk.standby([W(2, 100)] * 11).reliability(900),
    "R of 100 Weibull spares": lambda: rk.standby([W(2, 100)] * 100).reliability(8800),
    "R and MTTF of a warm standby of 100 distinct rates": _warm_standby,
    "An infinite MTTF, from a density": lambda: rk.lifetime(
        density=2 / (sympy.pi * (1 + t**2))
    ).mttf(),
    "MTTF of 500 out of 1000": lambda: rk.k_of_n(500, [E(0.01)] * 1000).mttf(),
    "Hazard of 500 out of 1000": lambda: rk.k_of_n(500, [E(0.01)] * 1000).hazard(70),
    "10,000 lives of a system with Weibull spares": lambda: rk.series(
        rk.standby(W(2, 100), W(2, 100)), E(0.001)
    ).sample(10_000, seed=1),
    "Symbolic MTTF that has no closed form": lambda: rk.series(W(1.23, alpha), E(0.001)).mttf(),
    "MTTF of a chain whose rate follows shifts": lambda: rk.MarkovChain(
        {(1, 2): rk.lifetime(hazard=SHIFTS)}, up=[1]
    ).mttf(),
    "Marking a wrong diagram of 8 states": _wrong_state_diagram,
}


def run() -> None:
    """One run each, since a second would find SymPy's results in its cache."""
    _ = rk.standby, rk.MarkovChain, rk.lifetime, rk.practice  # imported before the clock starts
    header("Job", "Time")
    for name, job in JOBS.items():
        row(name, duration(timed(job)[1]))
