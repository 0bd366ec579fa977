"""A bathtub in three steps."""

from math import exp

from relkit import Exponential, PiecewiseHazard
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "three-steps",
    _("A bathtub in three steps"),
    chapter=9,
    early=[0.002, 0.001, 0.0015],
    useful=[0.0001, 0.00005, 0.00015],
    hours=[3400, 3200, 3600],
)
def three_steps(early: float, useful: float, hours: int) -> Problem:
    rates = {0: early, 100: useful, 3000: 0.0008}
    life = PiecewiseHazard({start: Exponential(rate) for start, rate in rates.items()})
    H = life.cumulative_hazard(hours)
    from_zero = Mistake(
        _("end for length"),
        exp(-H - 100 * useful),
        _("The second step does not begin at 0. Its width is its end less its start."),
    )
    return Problem(
        _(
            "A unit's hazard is {early} per hour for its first 100 h, ${useful}$ from then until "
            "3000 h, and 0.0008 after that.",
            early=early,
            useful=tex(useful),
        ),
        Probability(
            _("What is $R({hours})$?", hours=hours),
            life.reliability(hours),
            hint=[
                _("Add up the area under the hazard, one step at a time."),
                _(
                    "The three rectangles are 100, 2900 and {width} h wide. Their total is "
                    "$H$, and $R = e^{{-H}}$.",
                    width=hours - 3000,
                ),
            ],
            working=[
                _(
                    "The area under the hazard is three rectangles: from 0 to 100 h, from there "
                    "to 3000 h, and from there to {hours} h. Each is its rate times its width.",
                    hours=hours,
                ),
                rf"$$H = {early} \cdot 100 + {tex(useful)} \cdot 2900 + 0.0008 \cdot "
                rf"{hours - 3000} = {tex(H)}, \qquad R = e^{{-H}} = {tex(exp(-H))}$$",
            ],
            mistakes=[
                Mistake(
                    _("last phase throughout"),
                    exp(-0.0008 * hours),
                    _("The last rate applies only after 3000 h."),
                ),
                Mistake(
                    _("last phase alone"),
                    exp(-0.0008 * (hours - 3000)),
                    _("The unit must also survive the first two phases."),
                ),
                Mistake(
                    _("floor throughout"),
                    exp(-useful * hours),
                    _("That uses the useful-life rate at every age."),
                ),
                *([from_zero] if useful >= 0.0001 else []),  # else it is within the tolerance
                Mistake(
                    _("end for length"),
                    exp(-100 * early - 3000 * useful - 0.0008 * hours),
                    _(
                        "Each rate acts only during its own step, whose width is its end less its "
                        "start."
                    ),
                ),
            ],
        ),
        section="Add up the rectangles",
    )
