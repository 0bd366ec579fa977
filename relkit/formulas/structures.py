"""Series, parallel, k-out-of-n and standby structures."""

from collections.abc import Iterable

import numpy as np
from scipy import special
from sympy import Product, Sum, binomial, exp

from relkit._base.checks import probability
from relkit._base.forms import Answer, Value
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import TIME, Rows, amounts, chance, chances, how_many
from relkit.formulas._machinery.symbols import (
    F,
    F_i,
    Greatest,
    Least,
    R,
    R_i,
    R_s,
    i,
    j,
    k,
    listed,
    m,
    n,
    named,
    t,
)

T, T_i, lam_i, n_i, m_i = named("T"), listed("T"), listed("lambda"), listed("n"), listed("m")
R_works, R_failed = named(r"R_{\mathrm{works}}"), named(r"R_{\mathrm{failed}}")

_UNITS = chances(R_i, later("reliability of unit i"), [0.782, 0.956])
_LIVES = amounts(T_i, later("time to failure of unit i"), [120, 45, 300])
_EACH = chance(R, later("reliability of each unit"), 0.75)
_COUNT = how_many(n, later("number of units"), 3)
_NEEDED = how_many(k, later("units that must work"), 2)

INDEPENDENT = later("The units fail independently.")
EQUAL = later("Equal units that fail independently.")


def _any_works(reliabilities: Iterable[Value]) -> Answer:
    """1 − Π(1 − R), without losing a tiny R to the subtractions."""
    return -np.expm1(sum(np.log1p(-R) for R in reliabilities))


def _any_of_equal(R: Value, n: Value) -> Answer:
    return -np.expm1(n * np.log1p(-R))


series = Formula(
    later("Series: the product rule"),
    R_s,
    lambda: Product(R_i[i], (i, 1, n)),
    lambda R: R.prod(axis=0),
    R=_UNITS,
    assumes=INDEPENDENT,
    source="Moras, eq. 3.60; Cancho; Gomes",
)

series_exponential = Formula(
    later("Series of constant-rate units"),
    R_s,
    lambda: exp(-t * Sum(lam_i[i], (i, 1, n))),
    lambda rates, t: np.exp(-t * rates.sum(axis=0)),
    rates=amounts(lam_i, later("failure rate of unit i"), [0.001, 0.002, 0.0005]),
    t=TIME,
    assumes=later("Independent units with constant rates."),
    source="Cancho",
)

series_lifetime = Formula(
    later("Life of a series system"),
    T,
    lambda: Least(T_i[i]),
    lambda T: T.min(axis=0),
    T=_LIVES,
    assumes=later("No repair. The units need not be independent."),
    source="Cancho",
)

series_upper_bound = Formula(
    later("Weakest-link bound"),
    R_s,
    lambda: Least(R_i[i]),
    lambda R: R.min(axis=0),
    relation=r"\le",
    R=_UNITS,
    assumes=later("Holds for any series system, independent or not."),
    source="Gomes",
)

series_approximation = Formula(
    later("Series shortcut"),
    R_s,
    lambda: 1 - Sum(F_i[i], (i, 1, n)),
    lambda F: 1 - F.sum(axis=0),
    relation=r"\approx",
    F=chances(F_i, later("unreliability of unit i"), [0.01, 0.02, 0.005]),
    assumes=later("The sum is well below 1. It never overstates R, and can even go negative."),
    source="Gomes",
)

series_approximation_identical = Formula(
    later("Series shortcut for equal units"),
    R_s,
    lambda: 1 - n * F,
    lambda n, F: 1 - n * F,
    relation=r"\approx",
    n=_COUNT,
    F=chance(F, later("unreliability of each unit"), 0.01),
    assumes=later("nF is well below 1. It never overstates R, and can even go negative."),
    source="Gomes",
)

series_allocation = Formula(
    later("Equal allocation in series"),
    R,
    lambda: R_s ** (1 / n),
    lambda R_s, n: R_s ** (1 / n),
    R_s=chance(R_s, later("reliability that the system must reach"), 0.92),
    n=how_many(n, later("number of units"), 30),
    lower_is_better=True,
    assumes=EQUAL,
    source="Gomes",
)

parallel = Formula(
    later("Parallel"),
    R_s,
    lambda: 1 - Product(1 - R_i[i], (i, 1, n)),
    lambda R: _any_works(R),
    R=_UNITS,
    assumes=later("Independent units, all running, and any one is enough."),
    source="Moras, eq. 3.64; Cancho; Gomes",
)

parallel_identical = Formula(
    later("Equal units in parallel"),
    R_s,
    lambda: 1 - (1 - R) ** n,
    _any_of_equal,
    R=_EACH,
    n=_COUNT,
    assumes=EQUAL,
    source="Cancho; Gomes",
)

parallel_lifetime = Formula(
    later("Life of a parallel system"),
    T,
    lambda: Greatest(T_i[i]),
    lambda T: T.max(axis=0),
    T=_LIVES,
    assumes=later("All units start together, and none is repaired."),
    source="Cancho",
)

parallel_series = Formula(
    later("Parallel-series: high-level redundancy"),
    R_s,
    lambda: 1 - Product(1 - Product(R_i[i, j], (j, 1, n_i[i])), (i, 1, m)),
    lambda R: _any_works(branch.prod(axis=0) for branch in R),
    R=Rows(
        R_i,
        later("reliability of unit j in branch i"),
        [[0.9, 0.8], [0.7, 0.95]],
        probability,
        m,
        row_lengths=n_i,
    ),
    assumes=INDEPENDENT,
    source="Gomes",
)

parallel_series_identical = Formula(
    later("Parallel-series of equal units"),
    R_s,
    lambda: 1 - (1 - R**n) ** m,
    lambda R, n, m: _any_of_equal(R**n, m),
    R=_EACH,
    n=how_many(n, later("units in series in each branch"), 3),
    m=how_many(m, later("branches in parallel"), 2),
    assumes=EQUAL,
    source="Gomes",
)

series_parallel = Formula(
    later("Series-parallel: low-level redundancy"),
    R_s,
    lambda: Product(1 - Product(1 - R_i[i, j], (j, 1, m_i[i])), (i, 1, n)),
    lambda R: series([_any_works(stage) for stage in R]),
    R=Rows(
        R_i,
        later("reliability of unit j in stage i"),
        [[0.9, 0.7], [0.8, 0.95]],
        probability,
        n,
        row_lengths=m_i,
    ),
    assumes=INDEPENDENT,
    source="Gomes",
)

series_parallel_identical = Formula(
    later("Series-parallel of equal units"),
    R_s,
    lambda: (1 - (1 - R) ** m) ** n,
    lambda R, n, m: _any_of_equal(R, m) ** n,
    R=_EACH,
    n=how_many(n, later("stages in series"), 3),
    m=how_many(m, later("units in parallel in each stage"), 2),
    assumes=EQUAL,
    source="Gomes",
)

k_of_n = Formula(
    later("k out of n"),
    R_s,
    lambda: Sum(binomial(n, i) * R**i * (1 - R) ** (n - i), (i, k, n)),
    lambda k, n, R: special.betainc(k, n - k + 1, R),
    k=_NEEDED,
    n=_COUNT,
    R=chance(R, later("reliability of each unit"), 0.95),
    requires={later("k cannot be above n"): lambda k, n: k <= n},
    assumes=EQUAL,
    source="Moras, eq. 3.65; Cancho; Gomes",
)

k_of_n_from_cdf = Formula(
    later("k out of n, as 1 − F_B(k − 1)"),
    R_s,
    lambda: 1 - Sum(binomial(n, i) * R**i * (1 - R) ** (n - i), (i, 0, k - 1)),
    lambda k, n, R: k_of_n(k, n, R),
    k=_NEEDED,
    n=_COUNT,
    R=chance(R, later("reliability of each unit"), 0.95),
    requires={later("k cannot be above n"): lambda k, n: k <= n},
    assumes=EQUAL,
    source="Cancho",
)

birnbaum_importance = Formula(
    later("Birnbaum importance"),
    named("I_i"),
    lambda: R_works - R_failed,
    lambda R_works, R_failed: R_works - R_failed,
    R_works=chance(R_works, later("system reliability if unit i works"), 0.9801),
    R_failed=chance(R_failed, later("system reliability if unit i has failed"), 0.9639),
    requires={
        later("R_failed cannot be above R_works"): lambda R_works, R_failed: R_failed <= R_works
    },
    assumes=INDEPENDENT,
    source=later("chapter 06"),
)

I_i, F_s, F_cuts = map(named, ["I_i", "F_s", "F_C"])
F_works, F_failed = named(r"F_{\mathrm{works}}"), named(r"F_{\mathrm{failed}}")

_RISK = chance(F_s, later("probability that the system has failed"), 0.0298)
_AT_RISK = {later("F_s must be above 0"): lambda F_s: F_s > 0}

criticality_importance = Formula(
    later("Criticality importance"),
    named(r"I_{\mathrm{CR}}"),
    lambda: I_i * F_i / F_s,
    lambda birnbaum, F_unit, F_s: birnbaum * F_unit / F_s,
    birnbaum=chance(I_i, later("Birnbaum importance of unit i"), 0.198),
    F_unit=chance(F_i, later("probability that unit i has failed"), 0.1),
    F_s=_RISK,
    requires=_AT_RISK
    | {
        later("F_s cannot be below birnbaum × F_unit"): lambda birnbaum, F_unit, F_s: (
            birnbaum * F_unit <= F_s * (1 + 1e-12)
        )
    },
    assumes=INDEPENDENT,
    source=later("chapter 06"),
)

fussell_vesely_importance = Formula(
    later("Fussell–Vesely importance"),
    named(r"I_{\mathrm{FV}}"),
    lambda: F_cuts / F_s,
    lambda F_cuts, F_s: F_cuts / F_s,
    F_cuts=chance(F_cuts, later("probability that a minimal cut with unit i has failed"), 0.02),
    F_s=_RISK,
    requires=_AT_RISK | {later("F_cuts cannot be above F_s"): lambda F_cuts, F_s: F_cuts <= F_s},
    assumes=later("No failure of a unit ever helps the system."),
    source=later("chapter 06"),
)

risk_achievement_worth = Formula(
    later("Risk achievement worth"),
    named(r"\mathrm{RAW}"),
    lambda: F_failed / F_s,
    lambda F_failed, F_s: F_failed / F_s,
    F_failed=chance(F_failed, later("system unreliability if unit i has failed"), 0.208),
    F_s=_RISK,
    requires=_AT_RISK
    | {later("F_failed cannot be below F_s"): lambda F_failed, F_s: F_failed >= F_s},
    assumes=INDEPENDENT,
    source=later("chapter 06"),
)

risk_reduction_worth = Formula(
    later("Risk reduction worth"),
    named(r"\mathrm{RRW}"),
    lambda: F_s / F_works,
    lambda F_s, F_works: F_s / F_works,
    F_s=_RISK,
    F_works=chance(F_works, later("system unreliability if unit i works"), 0.01),
    requires={
        later("F_works must be above 0, or the worth is infinite"): lambda F_works: F_works > 0,
        later("F_works cannot be above F_s"): lambda F_s, F_works: F_works <= F_s,
    },
    assumes=INDEPENDENT,
    source=later("chapter 06"),
)
