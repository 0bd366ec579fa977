"""A belt that wears."""

from math import exp

import sympy

from relkit import formulas
from relkit.practice import Algebra, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

t = sympy.Symbol("t", positive=True)


@define(
    "linear-hazard",
    _("A belt that wears"),
    chapter=2,
    k=[2e-6, 3e-6, 4e-6, 5e-6],
    hours=[600, 400, 500, 700],
)
def linear_hazard(k: float, hours: int) -> Problem:
    slope = sympy.Symbol("k", positive=True)
    forgot = _("The hazard changes, so its area is not h × t. Integrate it.")
    return Problem(
        _("A drive belt's hazard grows in proportion to its age: $h(t) = kt$."),
        Algebra(
            _("Find $R(t)$."),
            formulas.reliability_from_hazard(slope * t, t),
            symbols={"k": (0.5, 2), "t": (0.3, 1.8)},
            hint=[
                _("Find the area under the hazard from 0 to $t$."),
                _(
                    "That area is $H(t)$, and $R = e^{-H}$. Here it is a triangle of base $t$ and "
                    "height $kt$."
                ),
            ],
            working=[
                _(
                    "The area under the hazard is a triangle of base $t$ and height $kt$, so $H = "
                    "kt^2/2$. The reliability is the exponential of $-H$."
                ),
                formulas.reliability_from_hazard.steps(slope * t, t),
            ],
            mistakes=[
                Mistake(_("hazard not integrated"), sympy.exp(-slope * t**2), forgot),
                slips.failure_for_survival(1 - sympy.exp(-slope * t**2 / 2)),
                Mistake(
                    _("k as a constant rate"),
                    sympy.exp(-slope * t),
                    _("That is for a constant hazard k. This one is kt."),
                ),
            ],
        ),
        Probability(
            _(
                "With $k = {k}$ per hour squared, what is the probability that the belt has "
                "failed by {hours} h?",
                k=tex(k),
                hours=hours,
            ),
            formulas.unreliability_from_hazard(k * t, hours),
            hint=[
                _("Put the numbers into (a), and take the complement."),
                _(
                    "Find the area $H$ under the hazard up to {hours} h. Then $F = 1 - e^{{-H}}$.",
                    hours=hours,
                ),
            ],
            working=[
                _(
                    "Failing is the complement of surviving, and survival depends on the area "
                    "under the hazard up to {hours} h.",
                    hours=hours,
                ),
                _(
                    "The cumulative hazard is $kt^2/2 = {ratio}$, and $F = 1 - e^{{-{ratio}}}$.",
                    ratio=tex(k * hours**2 / 2),
                ),
            ],
            mistakes=[
                Mistake(_("hazard not integrated"), 1 - exp(-k * hours**2), forgot),
                Mistake(
                    _("H for F"),
                    k * hours**2 / 2,
                    _("That is the cumulative hazard H. Now use F = 1 − exp(−H)."),
                ),
                Mistake(
                    _("k as a constant rate"),
                    1 - exp(-k * hours),
                    _(
                        "Did you take k as a constant hazard, or stop at the hazard kt? You need "
                        "the area under kt."
                    ),
                ),
            ],
        ),
        section="H is the area under the hazard",
    )
