"""Markov models. ρ[i, j] is the rate from state i to state j, and Q = ρᵀ acts on columns."""

from functools import partial
from typing import Any

import numpy as np
from scipy import special
from sympy import Sum, binomial, transpose

from relkit._base import checks
from relkit._base.forms import Array
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import (
    Matrix,
    amount,
    amounts,
    chance,
    chances,
    how_many,
)
from relkit.formulas._machinery.symbols import dt, i, j, k, listed, matrix, n, named

rho, Q, P = matrix(r"\boldsymbol{\rho}"), matrix(r"\mathbf{Q}"), matrix(r"\mathbf{P}(t)")
N, rho_ij = named("N"), named("rho_ij")
P_i, rho_in = listed("P"), listed(r"\rho_{#i}")
rho_out, P_own = named(r"\rho_{\mathrm{out}}"), named("P_i")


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


def distribution(name: str, values: Array) -> Array:
    sums = np.atleast_1d(checks.probability(name, values, many=True).sum(axis=0))
    if (bad := np.abs(sums - 1) > 1e-9).any():
        raise ValueError(
            f"The probabilities in a column of {name} must add up to 1, got {sums[bad][0]:g}."
        )
    return values


GENERATOR = Matrix(Q, later("generator"), [[-0.01, 0.1], [0.01, -0.1]], partial(_rates, axis=0))
_FLOWS: dict[str, Any] = {
    "rates_in": amounts(rho_in, later("rate into state i from each other state"), [0.04]),
    "P": chances(P_i, later("probability of that other state"), [0.1]),
    "rate_out": amount(rho_out, later("total rate out of state i"), 0.01),
    "P_i": chance(P_own, later("probability of state i"), 0.9),
}

state_count = Formula(
    later("Number of states"),
    N,
    lambda: 2**n,
    lambda n: np.power(2.0, n),
    n=how_many(n, later("number of units"), 5),
    assumes=later("Each unit is either working or failed."),
    source=later("Moras, table 4.2"),
)

k_of_n_up_states = Formula(
    later("Up states of a k-out-of-n system"),
    named(r"N_{\mathrm{up}}"),
    lambda: Sum(binomial(n, i), (i, k, n)),
    lambda k, n: np.round(special.betainc(k, n - k + 1, 0.5) * np.power(2.0, n)),
    k=how_many(k, later("units that must work"), 2),
    n=how_many(n, later("number of units"), 3),
    requires={later("k cannot be above n"): lambda k, n: k <= n},
    assumes=later("Each unit is either working or failed."),
    source="Moras, eq. 4.20",
)

transition_probability = Formula(
    later("Probability of a move"),
    named("P_ij"),
    lambda: rho_ij * dt,
    lambda rate, dt: rate * dt,
    relation=r"\approx",
    rate=amount(rho_ij, later("rate from state i to state j"), 0.01),
    dt=amount(dt, later("a short time"), 0.5),
    requires={
        later("rate × dt cannot pass 1, so take a shorter dt"): lambda rate, dt: rate * dt <= 1
    },
    assumes=later("The time is so short that two moves in it are negligible."),
    source="Moras, eq. 4.5",
)

generator = Formula(
    later("Generator"),
    Q,
    lambda: transpose(rho),
    lambda rho: rho.T,
    rho=Matrix(
        rho,
        later("rate matrix: row i, column j is the rate from state i to state j"),
        [[-0.01, 0.01], [0.1, -0.1]],
        partial(_rates, axis=1),
    ),
    assumes=later("The diagonal holds minus each state's total rate out."),
    source=later("Moras, eqs. 4.13 and 4.14"),
)

state_after_step = Formula(
    later("Balance of one state over a short time"),
    named(r"P_{i}(t + \Delta t)"),
    lambda: Sum(rho_in[j] * dt * P_i[j], (j, 1, n)) + (1 - rho_out * dt) * P_own,
    lambda rates_in, P, rate_out, P_i, dt: P_i + dt * state_balance(rates_in, P, rate_out, P_i),
    relation=r"\approx",
    **_FLOWS,
    dt=amount(dt, later("a short time"), 0.5),
    requires={
        later("rate_out × dt cannot pass 1, so take a shorter dt"): lambda rate_out, dt: (
            rate_out * dt <= 1
        )
    },
    assumes=later("The time is so short that two moves in it are negligible."),
    source=later("Moras, eqs. 4.7 and 4.8"),
)

state_balance: Formula = Formula(
    later("Balance of one state: flow in minus flow out"),
    named("P_{i}'(t)"),
    lambda: Sum(rho_in[j] * P_i[j], (j, 1, n)) - rho_out * P_own,
    lambda rates_in, P, rate_out, P_i: (
        sum(a * b for a, b in zip(rates_in, P, strict=True)) - rate_out * P_i
    ),
    **_FLOWS,
    assumes=later("The next move depends only on the present state."),
    source=later("Moras, eqs. 4.9 and 4.10"),
)

kolmogorov = Formula(
    later("Kolmogorov equations"),
    matrix(r"\mathbf{P}'(t)"),
    lambda: Q * P,
    lambda Q, P: Q @ P,
    Q=GENERATOR,
    P=Matrix(P, later("column of state probabilities"), [0.95, 0.05], distribution),
    assumes=later("The next move depends only on the present state."),
    source="Moras, eqs. 4.10–4.12",
)

up_state_sum = Formula(
    later("Reliability or availability from states"),
    named(r"P(\mathrm{up})"),
    lambda: Sum(P_i[i], (i, 1, n)),
    lambda P: np.minimum(P.sum(axis=0), 1),
    P=chances(P_i, later("probability of each up state"), [0.81, 0.09, 0.09]),
    requires={
        later("State probabilities cannot add up to more than 1"): lambda P: sum(P) <= 1 + 1e-9
    },
    assumes=later("It is R(t) if down states cannot be left, and A(t) if repair goes on in them."),
    source=later("Moras, eqs. 4.15–4.22 and 4.46–4.54"),
)
