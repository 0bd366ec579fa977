"""The ways to solve P′ = QP."""

import numpy as np
from scipy import linalg, special
from sympy import Sum, exp, factorial

from relkit._base import checks
from relkit._base.forms import Array, Value
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import TIME, Matrix, amount, size, tally
from relkit.formulas._machinery.symbols import IDENTITY, dt, i, matrix, named, t
from relkit.formulas.markov import GENERATOR, N, P, Q, distribution

MAX_TERMS = 1_000_000

U, U_n, M, D = map(matrix, [r"\mathbf{U}", r"\mathbf{U}^{n}", r"\mathbf{M}", r"\mathbf{D}"])
P_0, P_a = matrix(r"\mathbf{P}(0)"), matrix(r"\mathbf{P}(t_a)")
Lambda, epsilon, s, t_a = map(named, ["Lambda", "varepsilon", "s", "t_a"])


def _poisson_weighted(U: Array, P0: Array, Lambda: Value, t: Value, N: Value) -> Array:
    mean, total = np.asarray(Lambda * t)[..., None], np.zeros_like(P0)
    for steps in range(checks.count("N", N, most=MAX_TERMS) + 1):
        total = total + np.exp(special.xlogy(steps, mean) - mean - special.gammaln(steps + 1)) * P0
        if np.all(special.gammainc(steps + 1, mean) == 0):  # no weight is left
            break
        P0 = U @ P0
    return total


def _runge_kutta(Q: Array, P: Array, dt: Value) -> Array:
    step = np.asarray(dt)[..., None]
    first = P @ Q.T
    second = (P + step / 2 * first) @ Q.T
    third = (P + step / 2 * second) @ Q.T
    fourth = (P + step * third) @ Q.T
    return np.asarray(P + step / 6 * (first + 2 * second + 2 * third + fourth))


def _nearly_whole(name: str, values: Array) -> Array:
    """An earlier interval's series was cut short, so a little probability may be missing."""
    return (
        values
        if 0.9 < checks.probability(name, values, many=True).sum() < 1
        else distribution(name, values)
    )


def _diagonal(name: str, values: Array) -> Array:
    if (values != np.diag(np.diag(values))).any():
        raise ValueError(f"{name} must be 0 off its diagonal. Use numpy.diag(eigenvalues).")
    return values


def _invertible(name: str, values: Array) -> Array:
    if np.linalg.cond(values) > 1e10:
        raise ValueError(f"The columns of {name} must be independent. Use matrix_exponential.")
    return values


_START = Matrix(P_0, later("state probabilities at the start"), [1, 0], distribution)
_CLOCK = size(Lambda, later("a rate at least as large as any state's total rate out"), 0.1)
_LAST = tally(N, later("the last term kept"), 6)
_SOON = amount(t, later("time"), 20)
_TICK = Matrix(U, later("I + Q/Λ"), [[0.9, 1], [0.1, 0]], distribution)

matrix_exponential = Formula(
    later("Matrix exponential"),
    P,
    lambda: exp(Q * t) * P_0,
    lambda Q, P0, t: linalg.expm(np.multiply.outer(t, Q)) @ P0,
    Q=GENERATOR,
    P0=_START,
    t=_SOON,
    assumes=later("The rates are constant."),
    source="Moras, eq. 4.30",
)

resolvent = Formula(
    later("Resolvent: the Laplace transform of exp(Qt)"),
    matrix(r"\mathbf{G}(s)"),
    lambda: (s * IDENTITY - Q) ** -1,
    lambda Q, s: np.linalg.inv(np.multiply.outer(s, np.eye(len(Q))) - Q),
    Q=GENERATOR,
    s=size(s, later("the Laplace variable"), 0.09),
    assumes=later("The rates are constant. Times P(0), it is the transform of P(t)."),
    source=later("Moras, table 4.5"),
)

eigenvalue_exponential = Formula(
    later("The exponential from eigenvalues"),
    matrix(r"e^{\mathbf{Q}t}"),
    lambda: M * exp(D * t) * M**-1,
    lambda M, D, t: (M * np.exp(np.multiply.outer(t, np.diag(D)))[..., None, :]) @ linalg.inv(M),
    M=Matrix(M, later("the eigenvectors of Q, as columns"), [[10, 1], [1, -1]], _invertible),
    D=Matrix(D, later("its eigenvalues, on the diagonal"), [[0, 0], [0, -0.11]], _diagonal),
    t=_SOON,
    assumes=later("The rates are constant, and Q has a full set of real eigenvectors."),
    source=later("Moras, table 4.5"),
)

runge_kutta_step = Formula(
    later("One fourth-order Runge–Kutta step"),
    matrix(r"\mathbf{P}(t + \Delta t)"),
    lambda: Sum(dt**i / factorial(i) * Q**i * P, (i, 0, 4)),
    _runge_kutta,
    relation=r"\approx",
    Q=GENERATOR,
    P=Matrix(P, later("column of state probabilities"), [1, 0], distribution),
    dt=amount(dt, later("length of the step"), 5),
    assumes=later("With constant rates, the four slopes add up to this. A long step is unstable."),
    source=later("Moras, table 4.5, written out for a constant Q"),
)

uniformized_matrix = Formula(
    later("One tick of the uniform clock"),
    U,
    lambda: IDENTITY + Q / Lambda,
    lambda Q, Lambda: np.eye(len(Q)) + Q / np.asarray(Lambda)[..., None, None],
    Q=GENERATOR,
    Lambda=_CLOCK,
    requires={
        later("Lambda must be at least the largest absolute diagonal rate"): lambda Q, Lambda: (
            Lambda >= np.abs(np.diag(Q)).max() * (1 - 1e-12)
        )
    },
    assumes=later("Each column of U then holds probabilities. Moras calls this matrix P."),
    source="Moras, eq. 4.32",
)

uniformized_power = Formula(
    later("The next power of U"),
    matrix(r"\mathbf{U}^{n+1}"),
    lambda: U_n * U,
    lambda U_n, U: U_n @ U,
    U_n=Matrix(U_n, later("the last power; the first is I"), [[0.9, 1], [0.1, 0]], distribution),
    U=_TICK,
    assumes=later("Each power costs one product, and none of its terms is negative."),
    source=later("Moras, eqs. 4.38, 4.39 and 4.41"),
)

uniformization = Formula(
    later("Uniformization"),
    P,
    lambda: Sum(exp(-Lambda * t) * (Lambda * t) ** i / factorial(i) * U**i * P_0, (i, 0, N)),
    _poisson_weighted,
    relation=r"\approx",
    U=_TICK,
    P0=_START,
    Lambda=size(Lambda, later("rate of the clock"), 0.1),
    t=_SOON,
    N=_LAST,
    assumes=later("The rates are constant. Exact as N grows without end."),
    source=later("Moras, eqs. 4.33, 4.34 and 4.40, with P(0) restored"),
)

truncation_error = Formula(
    later("Error bound of uniformization"),
    epsilon,
    lambda: 1 - Sum((Lambda * t) ** i * exp(-Lambda * t) / factorial(i), (i, 0, N)),
    lambda Lambda, t, N: special.gammainc(N + 1, Lambda * t),
    Lambda=size(Lambda, later("rate of the clock"), 0.1),
    t=_SOON,
    N=_LAST,
    lower_is_better=True,
    assumes=later("No state probability is off by more than this."),
    source="Moras, eq. 4.37",
)

piecewise_uniformization = Formula(
    later("Uniformization, one interval at a time"),
    P,
    lambda: Sum(
        exp(-Lambda * (t - t_a)) * (Lambda * (t - t_a)) ** i / factorial(i) * U**i * P_a, (i, 0, N)
    ),
    lambda U, P_start, Lambda, start, t, N: _poisson_weighted(U, P_start, Lambda, t - start, N),
    relation=r"\approx",
    U=_TICK,
    P_start=Matrix(
        P_a, later("state probabilities at the end of the last interval"), [1, 0], _nearly_whole
    ),
    Lambda=size(Lambda, later("rate of the clock"), 0.1),
    start=amount(t_a, later("time at which this interval starts"), 50),
    t=amount(t, later("time"), 70),
    N=_LAST,
    requires={later("t cannot be before start"): lambda start, t: start <= t},
    assumes=later("The rates are constant within the interval, which has its own U and Λ."),
    source="Moras, eqs. 4.40–4.43",
)

interval_error_budget = Formula(
    later("Error allowed in one interval"),
    named("varepsilon_i"),
    lambda: dt / t * epsilon,
    lambda dt, t, epsilon: dt / t * epsilon,
    dt=amount(dt, later("length of the interval"), 50),
    t=size(t, later("total time"), TIME.example),
    epsilon=size(epsilon, later("total error allowed"), 1e-6),
    requires={later("dt cannot be above t"): lambda dt, t: dt <= t},
    assumes=later("It covers truncation only, not the error of holding the rates constant."),
    source="Moras, eq. 4.44",
)
