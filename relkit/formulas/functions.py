"""R, F, f and h: the twelve conversions between them, and what follows from them."""

import numpy as np
from sympy import Derivative, Integral, exp, log, oo

from relkit._base.checks import non_negative, probability
from relkit.formulas._formula import Formula
from relkit.formulas._inputs import TIME, Function, amount, chance, how_many, size, tally
from relkit.formulas._symbols import F, F_of, R, R_of, dt, f_of, h_of, named, t, u

f, h, N, N_s, N_0 = map(named, ["f", "h", "N", "N_s", "N_0"])
MTTF, MTTR = named(r"\mathrm{MTTF}"), named(r"\mathrm{MTTR}")

_R = Function(R_of, "reliability", exp(-((t / 200) ** 2)), probability)
_F = Function(F_of, "unreliability", 1 - exp(-((t / 200) ** 2)), probability)
_f = Function(f_of, "density", t / 20000 * exp(-((t / 200) ** 2)), non_negative)
_h = Function(h_of, "hazard", t / 20000, non_negative)
_STEP = size(dt, "length of the interval", 10)
_ALIVE = {"Some units must survive to t, so R(t) must be above 0": lambda R, t: R(t) > 0}

ANY_LIFE = "Holds for any life that starts at t = 0."
TABLE = "Moras, table 3.1"
SLIDES = "Fogliatto & Ribeiro"

survivor_fraction = Formula(
    "Reliability as a fraction of survivors",
    R,
    lambda: N_s / N_0,
    lambda N_s, N_0: N_s / N_0,
    N_s=tally(N_s, "units still working", 180),
    N_0=how_many(N_0, "units at the start", 200),
    requires={"N_s cannot be above N_0": lambda N_s, N_0: N_s <= N_0},
    assumes="Equal units, all started together, none removed. From a sample it is an estimate.",
    source="Moras, eqs. 3.30 and 3.35; Fogliatto & Ribeiro",
)

reliability_from_unreliability = Formula(
    "R from F",
    R,
    lambda: 1 - F,
    lambda F: 1 - F,
    F=chance(F, "unreliability", 0.1),
    assumes="A unit has either failed or not.",
    source=TABLE,
)

reliability_from_density = Formula(
    "R from f",
    R_of(t),
    lambda: 1 - Integral(f_of(u), (u, 0, t)),
    lambda f, t: f.area_left(t),
    f=_f,
    t=TIME,
    assumes=ANY_LIFE,
    source=TABLE,
)

reliability_from_hazard = Formula(
    "R from h",
    R_of(t),
    lambda: exp(-Integral(h_of(u), (u, 0, t))),
    lambda h, t: np.exp(-h.area(t)),
    h=_h,
    t=TIME,
    assumes=ANY_LIFE,
    source="Moras, eq. 3.43; Fogliatto & Ribeiro",
)

unreliability_from_reliability = Formula(
    "F from R",
    F,
    lambda: 1 - R,
    lambda R: 1 - R,
    R=chance(R, "reliability", 0.9),
    assumes="A unit has either failed or not.",
    source=TABLE,
)

unreliability_from_density = Formula(
    "F from f",
    F_of(t),
    lambda: Integral(f_of(u), (u, 0, t)),
    lambda f, t: f.probability_up_to(t),
    f=_f,
    t=TIME,
    assumes=ANY_LIFE,
    source=TABLE,
)

unreliability_from_hazard = Formula(
    "F from h",
    F_of(t),
    lambda: 1 - exp(-Integral(h_of(u), (u, 0, t))),
    lambda h, t: -np.expm1(-h.area(t)),
    h=_h,
    t=TIME,
    assumes=ANY_LIFE,
    source=TABLE,
)

density_from_reliability = Formula(
    "f from R",
    f_of(t),
    lambda: -Derivative(R_of(t), t),
    lambda R, t: -R.slope(t),
    R=_R,
    t=TIME,
    assumes="R is smooth at t.",
    source="Moras, table 3.1; Cancho",
)

density_from_unreliability = Formula(
    "f from F",
    f_of(t),
    lambda: Derivative(F_of(t), t),
    lambda F, t: F.slope(t),
    F=_F,
    t=TIME,
    assumes="F is smooth at t.",
    source="Moras, table 3.1; Fogliatto & Ribeiro",
)

density_from_hazard = Formula(
    "f from h",
    f_of(t),
    lambda: h_of(t) * exp(-Integral(h_of(u), (u, 0, t))),
    lambda h, t: h(t) * np.exp(-h.area(t)),
    h=_h,
    t=TIME,
    assumes=ANY_LIFE,
    source="Moras, table 3.1; Fogliatto & Ribeiro",
)

hazard_from_reliability = Formula(
    "h from R",
    h_of(t),
    lambda: -Derivative(log(R_of(t)), t),
    lambda R, t: R.decay_rate(t),
    R=_R,
    t=TIME,
    assumes="R is smooth and above 0 at t.",
    source="Moras, table 3.1; Cancho",
)

hazard_from_unreliability = Formula(
    "h from F",
    h_of(t),
    lambda: Derivative(F_of(t), t) / (1 - F_of(t)),
    lambda F, t: F.complement().decay_rate(t),
    F=_F,
    t=TIME,
    assumes="F is smooth and below 1 at t.",
    source=TABLE,
)

hazard_from_density = Formula(
    "h from f and R",
    h,
    lambda: f / R,
    lambda f, R: f / R,
    f=amount(f, "density at time t", 0.002),
    R=chance(R, "reliability at the same time", 0.4),
    requires={"Some units must survive, so R must be above 0": lambda R: R > 0},
    assumes="Some units are still working.",
    source="Moras, eq. 3.39; Fogliatto & Ribeiro",
)

hazard_from_density_alone = Formula(
    "h from f",
    h_of(t),
    lambda: f_of(t) / (1 - Integral(f_of(u), (u, 0, t))),
    lambda f, t: f(t) / f.area_left(t),
    f=_f,
    t=TIME,
    assumes="Some units are still working at t.",
    source=TABLE,
)

small_interval_probability = Formula(
    "Failure in a short interval",
    named(r"P(t < T \le t + \Delta t)"),
    lambda: f * dt,
    lambda f, dt: f * dt,
    relation=r"\approx",
    f=amount(f, "density at time t", 0.002),
    dt=_STEP,
    assumes="The density barely changes across the interval.",
    source=SLIDES,
)

conditional_failure = Formula(
    "Failure of a survivor",
    named(r"P(T \le t + \Delta t \mid T > t)"),
    lambda: (R_of(t) - R_of(t + dt)) / R_of(t),
    lambda R, t, dt: (R(t) - R(t + dt)) / R(t),
    R=_R,
    t=TIME,
    dt=_STEP,
    requires=_ALIVE,
    assumes="The unit is known to be working at t.",
    source=SLIDES,
)

average_hazard = Formula(
    "Hazard estimated over an interval",
    named(r"\bar{h}"),
    lambda: (R_of(t) - R_of(t + dt)) / (R_of(t) * dt),
    lambda R, t, dt: (R(t) - R(t + dt)) / (R(t) * dt),
    R=_R,
    t=TIME,
    dt=_STEP,
    requires=_ALIVE,
    assumes="It becomes h(t) as the interval shrinks.",
    source=SLIDES,
)

cumulative_hazard = Formula(
    "Cumulative hazard, which equals −ln R",
    named("H"),
    lambda: Integral(h_of(u), (u, 0, t)),
    lambda h, t: h.area(t),
    h=_h,
    t=TIME,
    assumes="If every unit fails in the end, H grows without limit.",
    source="Moras, eq. 3.41; Fogliatto & Ribeiro",
)

mttf_from_density = Formula(
    "Mean time to failure, from f",
    MTTF,
    lambda: Integral(t * f_of(t), (t, 0, oo)),
    lambda f: f.moment(1),
    f=_f,
    assumes=ANY_LIFE,
    source="Moras, eq. 3.44, with its upper limit corrected",
)

mttf_from_reliability = Formula(
    "Mean time to failure, from R",
    MTTF,
    lambda: Integral(R_of(t), (t, 0, oo)),
    lambda R: R.moment(0),
    R=_R,
    assumes=ANY_LIFE,
    source="Moras, eqs. 3.45–3.47",
)

expected_failures = Formula(
    "Expected failures in a lot",
    named("N_f"),
    lambda: N * F,
    lambda N, F: N * F,
    N=tally(N, "units in the lot", 2000),
    F=chance(F, "unreliability of each at the end of the period", 0.1175),
    assumes="Failed units are not replaced.",
    source=SLIDES,
)

steady_availability = Formula(
    "Long-run availability",
    named("A"),
    lambda: MTTF / (MTTF + MTTR),
    lambda mttf, mttr: mttf / (mttf + mttr),
    mttf=size(MTTF, "mean time to failure", 1000),
    mttr=amount(MTTR, "mean time to repair", 8),
    assumes="Each repair starts at once and makes the unit as good as new.",
    source=SLIDES,
)
