"""f and h as limits and from counts of survivors, and two more ways to take an area."""

import numpy as np
from sympy import Derivative, Integral, Limit, Sum, oo
from sympy import Function as Named

from relkit._base.checks import non_negative
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import TIME, Function, amounts, chances, how_many
from relkit.formulas._machinery.symbols import R_i, R_of, dt, f_of, h_of, i, listed, n, t, u
from relkit.formulas.functions import MTTF, N_0, RELIABILITY, WHOLE_DENSITY

N_of, t_i = Named("N_s"), listed("t")

_SURVIVORS = Function(N_of, later("units still working"), 200 * RELIABILITY.example, non_negative)
SMOOTH = later("The lot is so large that the count of survivors is a smooth curve.")

density_as_limit = Formula(
    later("f as a limit"),
    f_of(t),
    lambda: Limit((R_of(t) - R_of(t + dt)) / dt, dt, 0),
    lambda R, t: -R.slope(t),
    R=RELIABILITY,
    t=TIME,
    assumes=later("R is smooth at t."),
    source="Moras, eqs. 3.35–3.37",
)

hazard_as_limit = Formula(
    later("h as a limit"),
    h_of(t),
    lambda: Limit((R_of(t) - R_of(t + dt)) / (R_of(t) * dt), dt, 0),
    lambda R, t: R.decay_rate(t),
    R=RELIABILITY,
    t=TIME,
    assumes=later("R is smooth and above 0 at t."),
    source=later("Moras, eqs. 3.35 and 3.38"),
)

density_from_survivors = Formula(
    later("f from the count of survivors"),
    f_of(t),
    lambda: -1 / N_0 * Derivative(N_of(t), t),
    lambda N_s, N_0, t: -N_s.slope(t) / N_0,
    N_s=_SURVIVORS,
    N_0=how_many(N_0, later("units at the start"), 200),
    t=TIME,
    requires={later("N_s cannot be above N_0"): lambda N_s, N_0, t: N_s(t) <= N_0},
    assumes=SMOOTH,
    source="Moras, eq. 3.36",
)

hazard_from_survivors = Formula(
    later("h from the count of survivors"),
    h_of(t),
    lambda: -1 / N_of(t) * Derivative(N_of(t), t),
    lambda N_s, t: N_s.decay_rate(t),
    N_s=_SURVIVORS,
    t=TIME,
    assumes=SMOOTH,
    source="Moras, eq. 3.38",
)

reliability_from_tail = Formula(
    later("R as the area of f that is still to come"),
    R_of(t),
    lambda: Integral(f_of(u), (u, t, oo)),
    lambda f, t: f.share_beyond(t),
    f=WHOLE_DENSITY,
    t=TIME,
    assumes=later("Every unit fails in the end, so the whole area under f is 1."),
    source=later("Moras, table 3.1, with a whole area of 1"),
)

mttf_by_trapezoids = Formula(
    later("Mean time to failure, by trapezoids"),
    MTTF,
    lambda: Sum((t_i[i + 1] - t_i[i]) * (R_i[i] + R_i[i + 1]) / 2, (i, 1, n - 1)),
    lambda times, R: sum(
        width * (a + b) / 2 for width, a, b in zip(np.diff(times, axis=0), R, R[1:], strict=False)
    ),
    relation=r"\approx",
    times=amounts(t_i, later("time of point i"), [0, 100, 200, 400]),
    R=chances(R_i, later("reliability at that time"), [1, 0.8, 0.4, 0]),
    requires={
        later("The times must start at 0 and rise, with two or more of them"): lambda times: (
            len(times) > 1 and np.all(times[0] == 0) and np.all(np.diff(times, axis=0) >= 0)
        )
    },
    assumes=later("R is near 0 at the last point. Any area after it is left out."),
    source=later("Moras, chapter 5"),
)
