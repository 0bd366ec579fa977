"""Series, parallel, k-out-of-n and standby structures."""

from collections.abc import Iterable

import numpy as np
from scipy import special
from sympy import Product, Sum, binomial, exp, factorial

from relkit._base.checks import probability
from relkit._base.forms import Answer, Value
from relkit.formulas._formula import Formula
from relkit.formulas._inputs import TIME, Rows, amount, amounts, chance, chances, how_many
from relkit.formulas._symbols import (
    F,
    F_i,
    Greatest,
    Least,
    Q,
    R,
    R_i,
    R_s,
    i,
    j,
    k,
    lam,
    listed,
    m,
    n,
    named,
    t,
)

T, T_i, lam_i, n_i, m_i = named("T"), listed("T"), listed("lambda"), listed("n"), listed("m")
Q_o, Q_r, P_ch, R_ch = map(named, ["Q_o", "Q_r", "P_ch", "R_ch"])

_UNITS = chances(R_i, "reliability of unit i", [0.782, 0.956])
_LIVES = amounts(T_i, "time to failure of unit i", [120, 45, 300])
_EACH = chance(R, "reliability of each unit", 0.75)
_COUNT = how_many(n, "number of units", 3)
_RUNNING = chance(Q_o, "probability that the operating unit fails", 0.1)
_RESERVE = chance(Q_r, "probability that the reserve fails when called", 0.2)

INDEPENDENT = "The units fail independently."
EQUAL = "Equal units that fail independently."
PER_DEMAND = "Fixed probabilities per demand. It does not hold for F(t) of a unit that waits."


def _any_works(reliabilities: Iterable[Value]) -> Answer:
    """1 − Π(1 − R), without losing a tiny R to the subtractions."""
    return -np.expm1(sum(np.log1p(-R) for R in reliabilities))


def _any_of_equal(R: Value, n: Value) -> Answer:
    return -np.expm1(n * np.log1p(-R))


series = Formula(
    "Series: the product rule",
    R_s,
    lambda: Product(R_i[i], (i, 1, n)),
    lambda R: R.prod(axis=0),
    R=_UNITS,
    assumes=INDEPENDENT,
    source="Moras, eq. 3.60; Cancho; Gomes",
)

series_exponential = Formula(
    "Series of constant-rate units",
    R_s,
    lambda: exp(-t * Sum(lam_i[i], (i, 1, n))),
    lambda rates, t: np.exp(-t * rates.sum(axis=0)),
    rates=amounts(lam_i, "failure rate of unit i", [0.001, 0.002, 0.0005]),
    t=TIME,
    assumes="Independent units with constant rates.",
    source="Cancho",
)

series_lifetime = Formula(
    "Life of a series system",
    T,
    lambda: Least(T_i[i]),
    lambda T: T.min(axis=0),
    T=_LIVES,
    assumes="No repair. The units need not be independent.",
    source="Cancho",
)

series_upper_bound = Formula(
    "Weakest-link bound",
    R_s,
    lambda: Least(R_i[i]),
    lambda R: R.min(axis=0),
    relation=r"\le",
    R=_UNITS,
    assumes="Holds for any series system, independent or not.",
    source="Gomes",
)

series_approximation = Formula(
    "Series shortcut",
    R_s,
    lambda: 1 - Sum(F_i[i], (i, 1, n)),
    lambda F: 1 - F.sum(axis=0),
    relation=r"\approx",
    F=chances(F_i, "unreliability of unit i", [0.01, 0.02, 0.005]),
    assumes="The sum is well below 1. It never overstates R, and can even go negative.",
    source="Gomes",
)

series_approximation_identical = Formula(
    "Series shortcut for equal units",
    R_s,
    lambda: 1 - n * F,
    lambda n, F: 1 - n * F,
    relation=r"\approx",
    n=_COUNT,
    F=chance(F, "unreliability of each unit", 0.01),
    assumes="nF is well below 1. It never overstates R, and can even go negative.",
    source="Gomes",
)

series_allocation = Formula(
    "Equal allocation in series",
    R,
    lambda: R_s ** (1 / n),
    lambda R_s, n: R_s ** (1 / n),
    R_s=chance(R_s, "reliability that the system must reach", 0.92),
    n=how_many(n, "number of units", 30),
    assumes=EQUAL,
    source="Gomes",
)

parallel = Formula(
    "Parallel",
    R_s,
    lambda: 1 - Product(1 - R_i[i], (i, 1, n)),
    lambda R: _any_works(R),
    R=_UNITS,
    assumes="Independent units, all running, and any one is enough.",
    source="Moras, eq. 3.64; Cancho; Gomes",
)

parallel_identical = Formula(
    "Equal units in parallel",
    R_s,
    lambda: 1 - (1 - R) ** n,
    _any_of_equal,
    R=_EACH,
    n=_COUNT,
    assumes=EQUAL,
    source="Cancho; Gomes",
)

parallel_lifetime = Formula(
    "Life of a parallel system",
    T,
    lambda: Greatest(T_i[i]),
    lambda T: T.max(axis=0),
    T=_LIVES,
    assumes="All units start together, and none is repaired.",
    source="Cancho",
)

parallel_series = Formula(
    "Parallel-series: high-level redundancy",
    R_s,
    lambda: 1 - Product(1 - Product(R_i[i, j], (j, 1, n_i[i])), (i, 1, m)),
    lambda R: _any_works(branch.prod(axis=0) for branch in R),
    R=Rows(
        R_i,
        "reliability of unit j in branch i",
        [[0.9, 0.8], [0.7, 0.95]],
        probability,
        m,
        row_lengths=n_i,
    ),
    assumes=INDEPENDENT,
    source="Gomes",
)

parallel_series_identical = Formula(
    "Parallel-series of equal units",
    R_s,
    lambda: 1 - (1 - R**n) ** m,
    lambda R, n, m: _any_of_equal(R**n, m),
    R=_EACH,
    n=how_many(n, "units in series in each branch", 3),
    m=how_many(m, "branches in parallel", 2),
    assumes=EQUAL,
    source="Gomes",
)

series_parallel = Formula(
    "Series-parallel: low-level redundancy",
    R_s,
    lambda: Product(1 - Product(1 - R_i[i, j], (j, 1, m_i[i])), (i, 1, n)),
    lambda R: series([_any_works(stage) for stage in R]),
    R=Rows(
        R_i,
        "reliability of unit j in stage i",
        [[0.9, 0.7], [0.8, 0.95]],
        probability,
        n,
        row_lengths=m_i,
    ),
    assumes=INDEPENDENT,
    source="Gomes",
)

series_parallel_identical = Formula(
    "Series-parallel of equal units",
    R_s,
    lambda: (1 - (1 - R) ** m) ** n,
    lambda R, n, m: _any_of_equal(R, m) ** n,
    R=_EACH,
    n=how_many(n, "stages in series", 3),
    m=how_many(m, "units in parallel in each stage", 2),
    assumes=EQUAL,
    source="Gomes",
)

k_of_n = Formula(
    "k out of n",
    R_s,
    lambda: Sum(binomial(n, i) * R**i * (1 - R) ** (n - i), (i, k, n)),
    lambda k, n, R: special.betainc(k, n - k + 1, R),
    k=how_many(k, "units that must work", 2),
    n=_COUNT,
    R=chance(R, "reliability of each unit", 0.95),
    requires={"k cannot be above n": lambda k, n: k <= n},
    assumes=EQUAL,
    source="Moras, eq. 3.65; Cancho; Gomes",
)

standby_on_demand = Formula(
    "Unreliability of standby on demand",
    Q,
    lambda: Q_o * Q_r,
    lambda Q_o, Q_r: Q_o * Q_r,
    Q_o=_RUNNING,
    Q_r=_RESERVE,
    assumes=PER_DEMAND,
    source="Moras, eqs. 3.66 and 3.67",
)

standby_with_switch = Formula(
    "The same with a switch that can fail",
    Q,
    lambda: Q_o - Q_o * P_ch * (1 - Q_r),
    lambda Q_o, Q_r, P_ch: Q_o * (Q_r * P_ch + (1 - P_ch)),
    Q_o=_RUNNING,
    Q_r=_RESERVE,
    P_ch=chance(P_ch, "probability that the switch-over succeeds", 0.9),
    assumes=PER_DEMAND,
    source="Moras, eqs. 3.68 and 3.69",
)

standby_with_switch_wear = Formula(
    "Standby behind a switch that carries the load",
    R,
    lambda: (1 - Q) * R_ch,
    lambda Q, R_ch: (1 - Q) * R_ch,
    Q=chance(Q, "unreliability of the standby pair", 0.028),
    R_ch=chance(R_ch, "reliability of the switch as a conductor", 0.99),
    assumes="The switch is in series with the pair, and fails independently of it.",
    source="Moras, eq. 3.70",
)

cold_standby = Formula(
    "Cold standby",
    R_s,
    lambda: exp(-lam * t) * Sum((lam * t) ** i / factorial(i), (i, 0, n - 1)),
    lambda rate, n, t: special.gammaincc(n, rate * t),
    rate=amount(lam, "failure rate of the running unit", 0.02),
    n=_COUNT,
    t=TIME,
    assumes="Equal constant-rate units, spares that cannot fail while waiting, a perfect switch.",
    source="Moras, eq. 3.51, summed over fewer than n failures",
)
