"""Is burn-in worth it?"""

from math import exp

from relkit import Weibull, burn_in
from relkit.practice import Choice, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "burn-in-gain",
    _("Is burn-in worth it?"),
    chapter=9,
    scale=[40000, 25000, 60000],
    trial=[100, 200, 300],
    warranty=[1500, 1000, 2000],
)
def burn_in_gain(scale: int, trial: int, warranty: int) -> Problem:
    life = Weibull(0.5, scale)
    H = life.cumulative_hazard([trial, trial + warranty])
    return Problem(
        _(
            "A power supply has a Weibull life with shape 0.5 and scale {scale} h. Each is run "
            "for {trial} h in the factory, and the survivors are sold with a warranty of "
            "{warranty} h.",
            scale=scale,
            trial=trial,
            warranty=warranty,
        ),
        Probability(
            _("What share of those sold fails under warranty?"),
            burn_in(life, trial).unreliability(warranty),
            hint=[
                _("A unit is sold at the age of the burn-in, and is known to be working."),
                _(
                    "It survives the warranty with probability $R({end})/R({trial})$.",
                    end=trial + warranty,
                    trial=trial,
                ),
                _("Start with $H(t) = (t/{scale})^{{0.5}}$ at both ages.", scale=scale),
            ],
            working=[
                _(
                    "A unit is sold working at {trial} h, and its warranty ends at the age of "
                    "{end} h. So divide the reliabilities at those ages, with $R = e^{{-H}}$ "
                    "and $H = (t/{scale})^{{0.5}}$, and take the result from 1.",
                    trial=trial,
                    end=trial + warranty,
                    scale=scale,
                ),
                rf"$$1 - \frac{{R({trial + warranty})}}{{R({trial})}} = 1 - "
                rf"e^{{-({tex(H[1])} - {tex(H[0])})}} = {tex(1 - exp(H[0] - H[1]))}$$",
            ],
            mistakes=[
                Mistake(
                    _("burn-in ignored"),
                    life.unreliability(warranty),
                    _("That is for a unit sold new."),
                ),
                *slips.of_burn_in(H[0], life.cumulative_hazard(warranty), H[1]),
            ],
        ),
        Choice(
            _("If the shape were 1, what would burn-in do to warranty claims per unit sold?"),
            _("Nothing"),
            hint=[
                _("What does a constant hazard remember?"),
                _(
                    "With shape 1 the life is exponential. Compare $R({end})/R({trial})$ with "
                    "$R({warranty})$.",
                    end=trial + warranty,
                    trial=trial,
                    warranty=warranty,
                ),
            ],
            working=[
                _(
                    "With a constant hazard a survivor is as good as new, so burn-in only loses "
                    "units."
                )
            ],
            mistakes=[
                Mistake(
                    _("burn-in always helps"),
                    _("Reduce them"),
                    _("It helps only while the hazard is falling."),
                ),
                Mistake(
                    _("used means worn"), _("Increase them"), _("That would need a rising hazard.")
                ),
            ],
        ),
        section="Burn-in: fail in the factory",
    )
