"""Standby, and the mean life of redundant groups."""

import numpy as np
from scipy import special
from sympy import Sum, exp, factorial

from relkit._base import checks
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import TIME, amount, chance, how_many, size
from relkit.formulas._machinery.symbols import Q, R, R_s, i, k, lam, n, named, t

MAX_UNITS = 100_000

Q_o, Q_r, P_ch, R_ch = map(named, ["Q_o", "Q_r", "P_ch", "R_ch"])
lam_d, q, MTTF = map(named, ["lambda_d", "q", r"\mathrm{MTTF}"])

_COUNT = how_many(n, later("number of units"), 3)
_RATE = size(lam, later("failure rate of a running unit"), 0.02)
_RUNNING = chance(Q_o, later("probability that the operating unit fails"), 0.1)
_RESERVE = chance(Q_r, later("probability that the reserve fails when called"), 0.2)
PER_DEMAND = later(
    "Fixed probabilities per demand. It does not hold for F(t) of a unit that waits."
)
ALL_RUNNING = later("Equal, independent constant-rate units, all running, with no repair.")


@np.vectorize
def _mean_of_stages(rate: float, dormant_rate: float, n: float) -> float:
    waiting = np.arange(checks.count("n", n, most=MAX_UNITS))
    return float(np.sum(1 / (rate + waiting * dormant_rate)))


standby_on_demand = Formula(
    later("Unreliability of standby on demand"),
    Q,
    lambda: Q_o * Q_r,
    lambda Q_o, Q_r: Q_o * Q_r,
    Q_o=_RUNNING,
    Q_r=_RESERVE,
    assumes=PER_DEMAND,
    source=later("Moras, eqs. 3.66 and 3.67"),
)

standby_with_switch = Formula(
    later("The same with a switch that can fail"),
    Q,
    lambda: Q_o - Q_o * P_ch * (1 - Q_r),
    lambda Q_o, Q_r, P_ch: Q_o * (Q_r * P_ch + (1 - P_ch)),
    Q_o=_RUNNING,
    Q_r=_RESERVE,
    P_ch=chance(P_ch, later("probability that the switch-over succeeds"), 0.9),
    assumes=PER_DEMAND,
    source=later("Moras, eqs. 3.68 and 3.69"),
)

standby_with_switch_wear = Formula(
    later("Standby behind a switch that carries the load"),
    R,
    lambda: (1 - Q) * R_ch,
    lambda Q, R_ch: (1 - Q) * R_ch,
    Q=chance(Q, later("unreliability of the standby pair"), 0.028),
    R_ch=chance(R_ch, later("reliability of the switch as a conductor"), 0.99),
    assumes=later("The switch is in series with the pair, and fails independently of it."),
    source="Moras, eq. 3.70",
)

cold_standby = Formula(
    later("Cold standby"),
    R_s,
    lambda: exp(-lam * t) * Sum((lam * t) ** i / factorial(i), (i, 0, n - 1)),
    lambda rate, n, t: special.gammaincc(n, rate * t),
    rate=amount(lam, later("failure rate of the running unit"), 0.02),
    n=_COUNT,
    t=TIME,
    assumes=later(
        "Equal constant-rate units, spares that cannot fail while waiting, a perfect switch."
    ),
    source=later("Moras, eq. 3.51, summed over fewer than n failures"),
)

warm_standby = Formula(
    later("A unit with one warm spare"),
    R_s,
    lambda: exp(-lam * t) + (1 - q) * (lam / lam_d) * (1 - exp(-lam_d * t)) * exp(-lam * t),
    lambda rate, dormant_rate, q, t: (
        np.exp(-rate * t) * (1 + (1 - q) * rate * t * special.exprel(-dormant_rate * t))
    ),
    rate=_RATE,
    dormant_rate=size(lam_d, later("failure rate of a waiting spare"), 0.005),
    q=chance(q, later("probability that the switch-over fails"), 0.1),
    t=TIME,
    assumes=later(
        "Two equal constant-rate units. A spare that cannot fail while it waits is cold."
    ),
    source=later("chapter 05"),
)

warm_standby_mttf = Formula(
    later("Mean life of a standby group"),
    MTTF,
    lambda: Sum(1 / (lam + i * lam_d), (i, 0, n - 1)),
    _mean_of_stages,
    rate=_RATE,
    dormant_rate=amount(lam_d, later("failure rate of a waiting spare"), 0.005),
    n=_COUNT,
    assumes=later("Equal constant-rate units, one running at a time, and a perfect switch."),
    source=later("chapter 05"),
)

k_of_n_mttf = Formula(
    later("Mean life of k out of n"),
    MTTF,
    lambda: Sum(1 / (i * lam), (i, k, n)),
    lambda k, n, rate: (special.digamma(n + 1) - special.digamma(k)) / rate,
    k=how_many(k, later("units that must work"), 2),
    n=_COUNT,
    rate=_RATE,
    requires={later("k cannot be above n"): lambda k, n: k <= n},
    assumes=ALL_RUNNING,
    source=later("Moras, eq. 3.47 applied to eq. 3.65"),
)

parallel_mttf = Formula(
    later("Mean life of equal units in parallel"),
    MTTF,
    lambda: Sum(1 / (i * lam), (i, 1, n)),
    lambda n, rate: k_of_n_mttf(1, n, rate),
    n=_COUNT,
    rate=_RATE,
    assumes=ALL_RUNNING,
    source=later("Moras, eq. 3.47 applied to eq. 3.64"),
)
