"""Repair, burn-in and replacement of one unit."""

import numpy as np
from sympy import Integral, exp

from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import TIME, amount, size
from relkit.formulas._machinery.symbols import R_of, lam, named, t, u
from relkit.formulas.functions import RELIABILITY

mu, b, tau, c_p, c_f = map(named, ["mu", "b", "tau", "c_p", "c_f"])

_REPAIR = size(mu, later("repair rate"), 0.04)

maintainability = Formula(
    later("Maintainability: the chance that a repair is over by t"),
    named("M"),
    lambda: 1 - exp(-mu * t),
    lambda repair_rate, t: -np.expm1(-repair_rate * t),
    repair_rate=_REPAIR,
    t=amount(t, later("time since the repair began"), 20),
    assumes=later("A constant repair rate, which is 1/MTTR."),
    source=later("chapter 02; Fogliatto & Ribeiro define it in words"),
)

unit_availability = Formula(
    later("Availability of one unit"),
    named("A"),
    lambda: mu / (lam + mu) + lam / (lam + mu) * exp(-1 * (lam + mu) * t),
    lambda rate, repair_rate, t: (
        (repair_rate + rate * np.exp(-(rate + repair_rate) * t)) / (rate + repair_rate)
    ),
    rate=amount(lam, later("failure rate"), 0.01),
    repair_rate=_REPAIR,
    t=amount(t, later("time"), 20),
    assumes=later("Constant rates, and the unit works at t = 0."),
    source=later("chapter 10, from Moras, eq. 4.10"),
)

burn_in_reliability = Formula(
    later("Reliability after burn-in"),
    named(r"R_{\mathrm{sold}}"),
    lambda: R_of(b + t) / R_of(b),
    lambda R, b, t: R(b + t) / R(b),
    R=RELIABILITY,
    b=amount(b, later("length of the burn-in"), 50),
    t=TIME,
    requires={later("Some units must survive, so R(b) must be above 0"): lambda R, b: R(b) > 0},
    assumes=later("Burn-in is at the normal load, and only its survivors are sold."),
    source=later("chapter 09"),
)

replacement_cost = Formula(
    later("Cost per unit of time, with replacement by age"),
    named("C"),
    lambda: (c_p * R_of(tau) + c_f * (1 - R_of(tau))) / Integral(R_of(u), (u, 0, tau)),
    lambda R, age, planned_cost, failure_cost: (
        (planned_cost * R(age) + failure_cost * (1 - R(age))) / R.area(age)
    ),
    R=RELIABILITY,
    age=size(tau, later("age at which a working part is replaced"), 80),
    planned_cost=amount(c_p, later("cost of a planned replacement"), 100),
    failure_cost=amount(c_f, later("cost of a failure"), 1000),
    assumes=later("The long run. Each replacement is immediate, and the part is new."),
    source=later("chapter 09"),
)
