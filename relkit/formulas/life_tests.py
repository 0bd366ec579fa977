"""Failure rates and life tables from tests."""

import numpy as np
from sympy import Sum

from relkit.formulas._formula import Formula
from relkit.formulas._inputs import amounts, how_many, size, tally
from relkit.formulas._symbols import F, dt, i, lam, listed, n, named, t

f, dN, N_0, N_s = named("f"), named(r"{\Delta}N"), named("N_0"), named("N_s")
t_i, f_i, dt_i = listed("t"), listed("f"), listed(r"{\Delta}t_#")

_UNITS = how_many(n, "units on test", 40)
_DURATION = size(t, "duration of the test", 50)
_FAILED = tally(dN, "failures in the interval", 12)
_WIDTH = size(dt, "length of the interval", 100)

rate_with_repair = Formula(
    "Failure rate, with failed units put back",
    lam,
    lambda: f / (n * t),
    lambda f, n, t: f / (n * t),
    f=tally(f, "number of failures", 5),
    n=_UNITS,
    t=_DURATION,
    assumes="A constant rate, and repairs that take no test time.",
    source="board notes",
)

rate_without_repair = Formula(
    "Failure rate, with failed units left out",
    lam,
    lambda: f / (Sum(t_i[i], (i, 1, f)) + (n - f) * t),
    lambda times, n, t: np.divide(len(times), times.sum(axis=0) + (n - len(times)) * t),
    times=amounts(
        t_i, "time of each of the f failures", [2, 8, 20, 30, 40], length=f, may_be_empty=True
    ),
    n=_UNITS,
    t=_DURATION,
    requires={
        "Without repair there cannot be more failures than units": lambda times, n: len(times) <= n,
        "A failure cannot come after the test's end": lambda times, t: times.max(initial=0) <= t,
    },
    assumes="A constant rate.",
    source="board notes",
)

empirical_density = Formula(
    "Density from counts",
    f,
    lambda: dN / (N_0 * dt),
    lambda dN, N_0, dt: dN / (N_0 * dt),
    dN=_FAILED,
    N_0=how_many(N_0, "units at the start of the test", 150),
    dt=_WIDTH,
    requires={"dN cannot be above N_0": lambda dN, N_0: dN <= N_0},
    assumes="No unit is removed or replaced.",
    source="Moras, eq. 3.31",
)

empirical_hazard = Formula(
    "Hazard from counts",
    named("h"),
    lambda: dN / (N_s * dt),
    lambda dN, N_s, dt: dN / (N_s * dt),
    dN=_FAILED,
    N_s=how_many(N_s, "units working at the start of the interval", 120),
    dt=_WIDTH,
    requires={"dN cannot be above N_s": lambda dN, N_s: dN <= N_s},
    assumes="No unit is removed or replaced. Wide intervals understate the hazard.",
    source="Moras, eq. 3.32",
)

empirical_unreliability = Formula(
    "Unreliability from counts",
    F,
    lambda: Sum(f_i[i] * dt_i[i], (i, 1, n)),
    lambda f, dt: np.minimum(sum(a * b for a, b in zip(f, dt, strict=True)), 1),
    f=amounts(f_i, "density in interval i", [0.002, 0.001]),
    dt=amounts(dt_i, "its length", [100, 200]),
    requires={
        "The areas f × dt cannot add up to more than 1": lambda f, dt: sum(f * dt) <= 1 + 1e-9
    },
    assumes="The intervals follow one another from t = 0. R is 1 − F.",
    source="Moras, eqs. 3.33 and 3.34",
)
