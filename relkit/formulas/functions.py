"""R, F, f and h: the twelve conversions between them, and what follows from them."""

from dataclasses import replace
from typing import Any

import numpy as np
from sympy import Derivative, Integral, exp, log, oo

from relkit._base.checks import non_negative, probability
from relkit._base.forms import Array
from relkit._base.language import later
from relkit._base.numerics.moments import variance_from_chances
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import TIME, Function, amount, chance, how_many, size, tally
from relkit.formulas._machinery.symbols import F, F_of, R, R_of, dt, f_of, h_of, named, t, u

f, h, N, N_s, N_0 = map(named, ["f", "h", "N", "N_s", "N_0"])
MTTF, MTTR = named(r"\mathrm{MTTF}"), named(r"\mathrm{MTTR}")
VARIANCE = named(r"\mathrm{Var}(T)")

RELIABILITY = Function(R_of, later("reliability"), exp(-((t / 200) ** 2)), probability)
_F = Function(F_of, later("unreliability"), 1 - exp(-((t / 200) ** 2)), probability)
_f = Function(f_of, later("density"), t / 20000 * exp(-((t / 200) ** 2)), non_negative)
WHOLE_DENSITY = replace(_f, whole_life=True)
_h = Function(h_of, later("hazard"), t / 20000, non_negative)
_STEP = size(dt, later("length of the interval"), 10)
_ALIVE = {later("Some units must survive to t, so R(t) must be above 0"): lambda R, t: R(t) > 0}

ANY_LIFE = later("Holds for any life that starts at t = 0.")
TABLE = later("Moras, table 3.1")
SLIDES = "Fogliatto & Ribeiro"

survivor_fraction = Formula(
    later("Reliability as a fraction of survivors"),
    R,
    lambda: N_s / N_0,
    lambda N_s, N_0: N_s / N_0,
    N_s=tally(N_s, later("units still working"), 180),
    N_0=how_many(N_0, later("units at the start"), 200),
    requires={later("N_s cannot be above N_0"): lambda N_s, N_0: N_s <= N_0},
    assumes=later(
        "Equal units, all started together, none removed. From a sample it is an estimate."
    ),
    source=later("Moras, eqs. 3.30 and 3.35; Fogliatto & Ribeiro"),
)

reliability_from_unreliability = Formula(
    later("R from F"),
    R,
    lambda: 1 - F,
    lambda F: 1 - F,
    F=chance(F, later("unreliability"), 0.1),
    assumes=later("A unit has either failed or not."),
    source=TABLE,
)

reliability_from_density = Formula(
    later("R from f"),
    R_of(t),
    lambda: 1 - Integral(f_of(u), (u, 0, t)),
    lambda f, t: f.area_left(t),
    f=_f,
    t=TIME,
    assumes=ANY_LIFE,
    source=TABLE,
)

reliability_from_hazard = Formula(
    later("R from h"),
    R_of(t),
    lambda: exp(-Integral(h_of(u), (u, 0, t))),
    lambda h, t: np.exp(-h.area(t)),
    h=_h,
    t=TIME,
    assumes=ANY_LIFE,
    source="Moras, eq. 3.43; Fogliatto & Ribeiro",
)

unreliability_from_reliability = Formula(
    later("F from R"),
    F,
    lambda: 1 - R,
    lambda R: 1 - R,
    R=chance(R, later("reliability"), 0.9),
    assumes=later("A unit has either failed or not."),
    source=TABLE,
)

unreliability_from_density = Formula(
    later("F from f"),
    F_of(t),
    lambda: Integral(f_of(u), (u, 0, t)),
    lambda f, t: f.probability_up_to(t),
    f=_f,
    t=TIME,
    assumes=ANY_LIFE,
    source=TABLE,
)

unreliability_from_hazard = Formula(
    later("F from h"),
    F_of(t),
    lambda: 1 - exp(-Integral(h_of(u), (u, 0, t))),
    lambda h, t: -np.expm1(-h.area(t)),
    h=_h,
    t=TIME,
    assumes=ANY_LIFE,
    source=TABLE,
)

density_from_reliability = Formula(
    later("f from R"),
    f_of(t),
    lambda: -Derivative(R_of(t), t),
    lambda R, t: -R.slope(t),
    R=RELIABILITY,
    t=TIME,
    assumes=later("R is smooth at t."),
    source=later("Moras, table 3.1; Cancho"),
)

density_from_unreliability = Formula(
    later("f from F"),
    f_of(t),
    lambda: Derivative(F_of(t), t),
    lambda F, t: F.slope(t),
    F=_F,
    t=TIME,
    assumes=later("F is smooth at t."),
    source=later("Moras, table 3.1; Fogliatto & Ribeiro"),
)

density_from_hazard = Formula(
    later("f from h"),
    f_of(t),
    lambda: h_of(t) * exp(-Integral(h_of(u), (u, 0, t))),
    lambda h, t: h(t) * np.exp(-h.area(t)),
    h=_h,
    t=TIME,
    assumes=ANY_LIFE,
    source=later("Moras, table 3.1; Fogliatto & Ribeiro"),
)

hazard_from_reliability = Formula(
    later("h from R"),
    h_of(t),
    lambda: -Derivative(log(R_of(t)), t),
    lambda R, t: R.decay_rate(t),
    R=RELIABILITY,
    t=TIME,
    assumes=later("R is smooth and above 0 at t."),
    source=later("Moras, table 3.1; Cancho"),
)

hazard_from_unreliability = Formula(
    later("h from F"),
    h_of(t),
    lambda: Derivative(F_of(t), t) / (1 - F_of(t)),
    lambda F, t: F.complement().decay_rate(t),
    F=_F,
    t=TIME,
    assumes=later("F is smooth and below 1 at t."),
    source=TABLE,
)

hazard_from_density = Formula(
    later("h from f and R"),
    h,
    lambda: f / R,
    lambda f, R: f / R,
    f=amount(f, later("density at time t"), 0.002),
    R=chance(R, later("reliability at the same time"), 0.4),
    requires={later("Some units must survive, so R must be above 0"): lambda R: R > 0},
    assumes=later("Some units are still working."),
    source="Moras, eq. 3.39; Fogliatto & Ribeiro",
)

hazard_from_density_alone = Formula(
    later("h from f"),
    h_of(t),
    lambda: f_of(t) / (1 - Integral(f_of(u), (u, 0, t))),
    lambda f, t: f(t) / f.area_left(t),
    f=_f,
    t=TIME,
    requires={later("Some units must survive to t"): lambda f, t: f.area_left(t) > 0},
    assumes=later("Some units are still working at t."),
    source=TABLE,
)

small_interval_probability = Formula(
    later("Failure in a short interval"),
    named(r"P(t < T \le t + \Delta t)"),
    lambda: f * dt,
    lambda f, dt: f * dt,
    relation=r"\approx",
    f=amount(f, later("density at time t"), 0.002),
    dt=_STEP,
    assumes=later("The density barely changes across the interval."),
    source=SLIDES,
)

conditional_failure = Formula(
    later("Failure of a survivor"),
    named(r"P(T \le t + \Delta t \mid T > t)"),
    lambda: (R_of(t) - R_of(t + dt)) / R_of(t),
    lambda R, t, dt: (R(t) - R(t + dt)) / R(t),
    R=RELIABILITY,
    t=TIME,
    dt=_STEP,
    requires=_ALIVE,
    assumes=later("The unit is known to be working at t."),
    source=SLIDES,
)

average_hazard = Formula(
    later("Hazard estimated over an interval"),
    named(r"\bar{h}"),
    lambda: (R_of(t) - R_of(t + dt)) / (R_of(t) * dt),
    lambda R, t, dt: (R(t) - R(t + dt)) / (R(t) * dt),
    R=RELIABILITY,
    t=TIME,
    dt=_STEP,
    requires=_ALIVE,
    assumes=later("It becomes h(t) as the interval shrinks."),
    source=SLIDES,
)

cumulative_hazard = Formula(
    later("Cumulative hazard, which equals −ln R"),
    named("H"),
    lambda: Integral(h_of(u), (u, 0, t)),
    lambda h, t: h.area(t),
    h=_h,
    t=TIME,
    assumes=later("If every unit fails in the end, H grows without limit."),
    source="Moras, eq. 3.41; Fogliatto & Ribeiro",
)

mttf_from_density = Formula(
    later("Mean time to failure, from f"),
    MTTF,
    lambda: Integral(t * f_of(t), (t, 0, oo)),
    lambda f: f.mean_from_density(),
    f=WHOLE_DENSITY,
    assumes=ANY_LIFE,
    source=later("Moras, eq. 3.44, with its upper limit corrected"),
)

mttf_from_reliability = Formula(
    later("Mean time to failure, from R"),
    MTTF,
    lambda: Integral(R_of(t), (t, 0, oo)),
    lambda R: R.mean_from_reliability(),
    R=replace(RELIABILITY, whole_life=True),
    assumes=ANY_LIFE,
    source="Moras, eqs. 3.45–3.47",
)


def _variance(R: Any) -> float:
    def chances(t: Array) -> tuple[Array, Array]:
        return (left := R.in_range(t)), 1 - left

    mean = R.mean_from_reliability()
    return variance_from_chances(chances, np.r_[0, mean * 2.0 ** np.arange(-40, 5)], mean)


variance_from_reliability = Formula(
    later("Variance of a life, from R"),
    VARIANCE,
    lambda: 2 * Integral(t * R_of(t), (t, 0, oo)) - Integral(R_of(t), (t, 0, oo)) ** 2,
    _variance,
    R=replace(RELIABILITY, whole_life=True),
    assumes=ANY_LIFE,
    source=later("Moras, eqs. 3.45–3.47, with t² in place of t"),
)

expected_failures = Formula(
    later("Expected failures in a lot"),
    named("N_f"),
    lambda: N * F,
    lambda N, F: N * F,
    N=tally(N, later("units in the lot"), 2000),
    F=chance(F, later("unreliability of each at the end of the period"), 0.1175),
    assumes=later("Failed units are not replaced."),
    source=SLIDES,
)

steady_availability = Formula(
    later("Long-run availability"),
    named("A"),
    lambda: MTTF / (MTTF + MTTR),
    lambda mttf, mttr: mttf / (mttf + mttr),
    mttf=size(MTTF, later("mean time to failure"), 1000),
    mttr=amount(MTTR, later("mean time to repair"), 8),
    assumes=later("Each repair starts at once and makes the unit as good as new."),
    source=SLIDES,
)
