"""Markov models. ρ[i, j] is the rate from state i to state j, and Q = ρᵀ acts on columns."""

from functools import partial

import numpy as np
from scipy import linalg, special
from sympy import Sum, binomial, exp, factorial, transpose

from relkit._base import checks
from relkit._base.forms import Array, Value
from relkit.formulas._formula import Formula
from relkit.formulas._inputs import TIME, Matrix, amount, chances, how_many, size, tally
from relkit.formulas._symbols import IDENTITY, dt, i, k, listed, matrix, n, named, t

MAX_TERMS = 1_000_000

rho, Q, U = matrix(r"\boldsymbol{\rho}"), matrix(r"\mathbf{Q}"), matrix(r"\mathbf{U}")
P, P_0 = matrix(r"\mathbf{P}(t)"), matrix(r"\mathbf{P}(0)")
Lambda, N, rho_ij, epsilon = map(named, ["Lambda", "N", "rho_ij", "varepsilon"])
P_i = listed("P")


def _rates(name: str, values: Array, axis: int) -> Array:
    checks.non_negative(f"A rate in {name}", values[~np.eye(len(values), dtype=bool)], many=True)
    sums = values.sum(axis=axis)
    if (bad := np.abs(sums) > 1e-9 * np.abs(values).sum(axis=axis)).any():
        line = "row" if axis else "column"
        raise ValueError(
            f"Each {line} of {name} must add up to 0, but {line} {bad.argmax() + 1} gives "
            f"{sums[bad][0]:g}. The diagonal is minus the total rate out, and Q is ρ transposed."
        )
    return values


def _distribution(name: str, values: Array) -> Array:
    sums = np.atleast_1d(checks.probability(name, values, many=True).sum(axis=0))
    if (bad := np.abs(sums - 1) > 1e-9).any():
        raise ValueError(
            f"The probabilities in a column of {name} must add up to 1, got {sums[bad][0]:g}."
        )
    return values


def _poisson_weighted(U: Array, P0: Array, Lambda: Value, t: Value, N: Value) -> Array:
    mean, total = np.asarray(Lambda * t)[..., None], np.zeros_like(P0)
    for steps in range(checks.count("N", N, most=MAX_TERMS) + 1):
        total = total + np.exp(special.xlogy(steps, mean) - mean - special.gammaln(steps + 1)) * P0
        P0 = U @ P0
    return total


_Q = Matrix(Q, "generator", [[-0.01, 0.1], [0.01, -0.1]], partial(_rates, axis=0))
_START = Matrix(P_0, "state probabilities at the start", [1, 0], _distribution)
_CLOCK = size(Lambda, "a rate at least as large as any state's total rate out", 0.1)
_LAST = tally(N, "the last term kept", 6)
_SOON = amount(t, "time", 20)

state_count = Formula(
    "Number of states",
    N,
    lambda: 2**n,
    lambda n: np.power(2.0, n),
    n=how_many(n, "number of units", 5),
    assumes="Each unit is either working or failed.",
    source="Moras, table 4.2",
)

k_of_n_up_states = Formula(
    "Up states of a k-out-of-n system",
    named(r"N_{\mathrm{up}}"),
    lambda: Sum(binomial(n, i), (i, k, n)),
    lambda k, n: np.round(special.betainc(k, n - k + 1, 0.5) * np.power(2.0, n)),
    k=how_many(k, "units that must work", 2),
    n=how_many(n, "number of units", 3),
    requires={"k cannot be above n": lambda k, n: k <= n},
    assumes="Each unit is either working or failed.",
    source="Moras, eq. 4.20",
)

transition_probability = Formula(
    "Probability of a move",
    named("P_ij"),
    lambda: rho_ij * dt,
    lambda rate, dt: rate * dt,
    relation=r"\approx",
    rate=amount(rho_ij, "rate from state i to state j", 0.01),
    dt=amount(dt, "a short time", 0.5),
    requires={"rate × dt cannot pass 1, so take a shorter dt": lambda rate, dt: rate * dt <= 1},
    assumes="The time is so short that two moves in it are negligible.",
    source="Moras, eq. 4.5",
)

generator = Formula(
    "Generator",
    Q,
    lambda: transpose(rho),
    lambda rho: rho.T,
    rho=Matrix(
        rho,
        "rate matrix: row i, column j is the rate from state i to state j",
        [[-0.01, 0.01], [0.1, -0.1]],
        partial(_rates, axis=1),
    ),
    assumes="The diagonal holds minus each state's total rate out.",
    source="Moras, eqs. 4.13 and 4.14",
)

kolmogorov = Formula(
    "Kolmogorov equations",
    matrix(r"\mathbf{P}'(t)"),
    lambda: Q * P,
    lambda Q, P: Q @ P,
    Q=_Q,
    P=Matrix(P, "column of state probabilities", [0.95, 0.05], _distribution),
    assumes="The next move depends only on the present state.",
    source="Moras, eqs. 4.10–4.12",
)

up_state_sum = Formula(
    "Reliability or availability from states",
    named(r"P(\mathrm{up})"),
    lambda: Sum(P_i[i], (i, 1, n)),
    lambda P: np.minimum(P.sum(axis=0), 1),
    P=chances(P_i, "probability of each up state", [0.81, 0.09, 0.09]),
    requires={"State probabilities cannot add up to more than 1": lambda P: sum(P) <= 1 + 1e-9},
    assumes="It is R(t) if down states cannot be left, and A(t) if repair goes on in them.",
    source="Moras, eqs. 4.15–4.22 and 4.46–4.54",
)

matrix_exponential = Formula(
    "Matrix exponential",
    P,
    lambda: exp(Q * t) * P_0,
    lambda Q, P0, t: linalg.expm(np.multiply.outer(t, Q)) @ P0,
    Q=_Q,
    P0=_START,
    t=_SOON,
    assumes="The rates are constant.",
    source="Moras, eq. 4.30",
)

uniformized_matrix = Formula(
    "One tick of the uniform clock",
    U,
    lambda: IDENTITY + Q / Lambda,
    lambda Q, Lambda: np.eye(len(Q)) + Q / np.asarray(Lambda)[..., None, None],
    Q=_Q,
    Lambda=_CLOCK,
    requires={
        "Lambda must be at least the largest absolute diagonal rate": lambda Q, Lambda: (
            Lambda >= np.abs(np.diag(Q)).max() * (1 - 1e-12)
        )
    },
    assumes="Each column of U then holds probabilities. Moras calls this matrix P.",
    source="Moras, eq. 4.32",
)

uniformization = Formula(
    "Uniformization",
    P,
    lambda: Sum(exp(-Lambda * t) * (Lambda * t) ** i / factorial(i) * U**i * P_0, (i, 0, N)),
    _poisson_weighted,
    relation=r"\approx",
    U=Matrix(U, "I + Q/Λ", [[0.9, 1], [0.1, 0]], _distribution),
    P0=_START,
    Lambda=size(Lambda, "rate of the clock", 0.1),
    t=_SOON,
    N=_LAST,
    assumes="The rates are constant. Exact as N grows without end.",
    source="Moras, eqs. 4.33, 4.34 and 4.40, with P(0) restored",
)

truncation_error = Formula(
    "Error bound of uniformization",
    epsilon,
    lambda: 1 - Sum((Lambda * t) ** i * exp(-Lambda * t) / factorial(i), (i, 0, N)),
    lambda Lambda, t, N: special.gammainc(N + 1, Lambda * t),
    Lambda=size(Lambda, "rate of the clock", 0.1),
    t=_SOON,
    N=_LAST,
    assumes="No state probability is off by more than this.",
    source="Moras, eq. 4.37",
)

interval_error_budget = Formula(
    "Error allowed in one interval",
    named("varepsilon_i"),
    lambda: dt / t * epsilon,
    lambda dt, t, epsilon: dt / t * epsilon,
    dt=amount(dt, "length of the interval", 50),
    t=size(t, "total time", TIME.example),
    epsilon=size(epsilon, "total error allowed", 1e-6),
    requires={"dt cannot be above t": lambda dt, t: dt <= t},
    assumes="It covers truncation only, not the error of holding the rates constant.",
    source="Moras, eq. 4.44",
)
