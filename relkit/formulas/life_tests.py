"""Failure rates, pass/fail bounds and life tables from tests."""

import numpy as np
from sympy import Product, Sum, log

from relkit._base import checks
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import (
    Listed,
    amounts,
    chance,
    how_many,
    sample_size,
    size,
    tally,
)
from relkit.formulas._machinery.symbols import (
    BetaQuantile,
    ChiSquare,
    F,
    R,
    beta_quantile,
    chi_square,
    dt,
    i,
    lam,
    listed,
    n,
    named,
    t,
)

f, dN, N_0, N_s = named("f"), named(r"{\Delta}N"), named("N_0"), named("N_s")
t_i, f_i, dt_i = listed("t"), listed("f"), listed(r"{\Delta}t_#")
r, T, C, m = map(named, "rTCm")
r_i, n_i = listed("r"), listed("n")

_UNITS = sample_size(n, later("units on test"), 40)
_DURATION = size(t, later("duration of the test"), 50)
_FAILED = tally(dN, later("failures in the interval"), 12)
_WIDTH = size(dt, later("length of the interval"), 100)
_FAILURES = tally(r, later("number of failures"), 2)
_TOTAL = size(T, later("total time on test"), 800)
_BOTH_SIDES = chance(C, later("confidence of the two-sided interval"), 0.9)
_ONE_SIDE = chance(C, later("one-sided confidence"), 0.9)
_UNSURE = {later("confidence must be below 1"): lambda confidence: confidence < 1}

BY_TIME = later("A constant rate, and a test that stops at a set time.")
HANDBOOK = "NIST/SEMATECH e-Handbook, 8.4.5.1"
EXACT_BINOMIAL = "NIST/SEMATECH e-Handbook, 7.2.4"

rate_with_repair = Formula(
    later("Failure rate, with failed units put back"),
    lam,
    lambda: r / (n * t),
    lambda f, n, t: f / (n * t),
    f=tally(r, later("number of failures"), 5),
    n=_UNITS,
    t=_DURATION,
    lower_is_better=True,
    assumes=later("A constant rate, and repairs that take no test time."),
    source=later("board notes"),
)

rate_without_repair = Formula(
    later("Failure rate, with failed units left out"),
    lam,
    lambda: r / (Sum(t_i[i], (i, 1, r)) + (n - r) * t),
    lambda times, n, t: np.divide(len(times), times.sum(axis=0) + (n - len(times)) * t),
    times=amounts(
        t_i,
        later("time of each of the r failures"),
        [2, 8, 20, 30, 40],
        length=r,
        may_be_empty=True,
    ),
    n=_UNITS,
    t=_DURATION,
    requires={
        later("Without repair there cannot be more failures than units"): lambda times, n: (
            len(times) <= n
        ),
        later("A failure cannot come after the test's end"): lambda times, t: (
            times.max(initial=0) <= t
        ),
    },
    assumes=later("A constant rate."),
    source=later("board notes"),
)

rate_lower_bound = Formula(
    later("Lower chi-square bound on a failure rate"),
    named("lambda_L"),
    lambda: ChiSquare((1 - C) / 2, 2 * r) / (2 * T),
    lambda r, T, confidence: chi_square((1 - confidence) / 2, 2 * r) / (2 * T),
    r=_FAILURES,
    T=_TOTAL,
    confidence=_BOTH_SIDES,
    requires=_UNSURE,
    assumes=BY_TIME,
    source=HANDBOOK,
)

rate_upper_bound = Formula(
    later("Upper chi-square bound on a failure rate"),
    named("lambda_U"),
    lambda: ChiSquare((1 + C) / 2, 2 * r + 2) / (2 * T),
    lambda r, T, confidence: chi_square((1 + confidence) / 2, 2 * r + 2) / (2 * T),
    r=_FAILURES,
    T=_TOTAL,
    confidence=_BOTH_SIDES,
    requires=_UNSURE,
    lower_is_better=True,
    assumes=BY_TIME,
    source=HANDBOOK,
)

pass_fail_lower_bound = Formula(
    later("Lower bound on reliability from a pass/fail test"),
    named("R_L"),
    lambda: BetaQuantile(1 - C, n - r, r + 1),
    lambda r, n, confidence: beta_quantile(1 - confidence, n - r, r + 1),
    r=tally(r, later("number of failures"), 1),
    n=sample_size(n, later("number of trials"), 20),
    confidence=_ONE_SIDE,
    requires={**_UNSURE, later("r cannot be above n"): lambda r, n: r <= n},
    assumes=later(
        "Independent trials with the same probability. B is a quantile of the beta distribution: "
        "the reliability at which r failures or fewer have the chance 1 − C."
    ),
    source=EXACT_BINOMIAL,
)

zero_failure_units = Formula(
    later("Units needed in a pass/fail test with no failure allowed"),
    n,
    lambda: log(1 - C) / log(R),
    lambda R, confidence: np.log1p(-confidence) / np.log(R),
    R=chance(R, later("reliability to be shown"), 0.9),
    confidence=_ONE_SIDE,
    requires={**_UNSURE, later("R must be above 0 and below 1"): lambda R: (R > 0) & (R < 1)},
    assumes=later("Independent trials with the same probability. Round n up."),
    source=later("chapter 07"),
)

empirical_density = Formula(
    later("Density from counts"),
    f,
    lambda: dN / (N_0 * dt),
    lambda dN, N_0, dt: dN / (N_0 * dt),
    dN=_FAILED,
    N_0=how_many(N_0, later("units at the start of the test"), 150),
    dt=_WIDTH,
    requires={later("dN cannot be above N_0"): lambda dN, N_0: dN <= N_0},
    assumes=later("No unit is removed or replaced."),
    source="Moras, eq. 3.31",
)

empirical_hazard = Formula(
    later("Hazard from counts"),
    named("h"),
    lambda: dN / (N_s * dt),
    lambda dN, N_s, dt: dN / (N_s * dt),
    dN=_FAILED,
    N_s=how_many(N_s, later("units working at the start of the interval"), 120),
    dt=_WIDTH,
    requires={later("dN cannot be above N_s"): lambda dN, N_s: dN <= N_s},
    assumes=later("No unit is removed or replaced. Wide intervals understate the hazard."),
    source="Moras, eq. 3.32",
)

empirical_unreliability = Formula(
    later("Unreliability from counts"),
    F,
    lambda: Sum(f_i[i] * dt_i[i], (i, 1, n)),
    lambda f, dt: np.minimum(sum(a * b for a, b in zip(f, dt, strict=True)), 1),
    f=amounts(f_i, later("density in interval i"), [0.002, 0.001]),
    dt=amounts(dt_i, later("its length"), [100, 200]),
    requires={
        later("The areas f × dt cannot add up to more than 1"): lambda f, dt: (
            sum(f * dt) <= 1 + 1e-9
        )
    },
    assumes=later("The intervals follow one another from t = 0. R is 1 − F."),
    source=later("Moras, eqs. 3.33 and 3.34"),
)

kaplan_meier = Formula(
    later("Kaplan–Meier estimate"),
    R,
    lambda: Product(1 - r_i[i] / n_i[i], (i, 1, m)),
    lambda r, at_risk: np.prod([1 - a / b for a, b in zip(r, at_risk, strict=True)], axis=0),
    r=Listed(r_i, later("failures at the ith failure time so far"), [1, 1], checks.whole, m),
    at_risk=Listed(n_i, later("units at risk just before it"), [5, 3], checks.whole, m),
    requires={
        later("at_risk must be 1 or more, and no less than r"): lambda r, at_risk: all(
            np.all(b >= np.maximum(a, 1)) for a, b in zip(r, at_risk, strict=True)
        )
    },
    assumes=later("Units are withdrawn for reasons that say nothing about their health."),
    source=later("chapter 08, after Kaplan & Meier (1958)"),
)

median_rank = Formula(
    later("Median rank (Benard's approximation)"),
    F,
    lambda: (i - 0.3) / (n + 0.4),
    lambda i, n: (i - 0.3) / (n + 0.4),
    relation=r"\approx",
    i=size(i, later("rank of the failure, from 1 for the earliest"), 3),
    n=sample_size(n, later("units on test"), 23),
    requires={later("i must lie from 1 to n"): lambda i, n: (i >= 1) & (i <= n)},
    assumes=later("With suspensions, i is the adjusted rank, and need not be whole."),
    source=later("chapter 08"),
)
