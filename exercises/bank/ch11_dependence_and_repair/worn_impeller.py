"""As good as new, or as bad as old?"""

from math import gamma

from relkit import Component, Exponential, Weibull, formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "worn-impeller",
    _("As good as new, or as bad as old?"),
    chapter=11,
    on_sheet=False,
    scale=[500, 400, 600],
    mttr=[20, 25, 30],
    age=[4000, 5000, 6000],
)
def worn_impeller(scale: int, mttr: int, age: int) -> Problem:
    life = Weibull(2, scale)
    pump = Component("pump", life, Exponential(1 / mttr))
    renewed, hazard = pump.steady_unavailability(), life.hazard(age)
    patched = hazard / (hazard + 1 / mttr)
    return Problem(
        _(
            r"A slurry pump has a Weibull life, with shape $\beta = 2$ and scale $\alpha = "
            r"{scale}$ h. A repair takes {mttr} h on average. Take $\Gamma(1.5) = 0.8862$.",
            scale=scale,
            mttr=mttr,
        ),
        Probability(
            _(
                "Each repair fits a new impeller, which makes the pump as good as new. What is "
                "its long-run unavailability?"
            ),
            renewed,
            hint=[
                _("Every cycle is a new life and a repair, so only their means matter."),
                _(r"The mean life is $\alpha\,\Gamma(1 + 1/\beta)$."),
            ],
            working=[
                _("Each life starts afresh, and its mean is the Weibull's:"),
                formulas.weibull_mttf.steps(2, scale),
                _("The pump is down for one repair in each cycle:"),
                rf"$$\frac{{{mttr}}}{{{tex(life.mttf())} + {mttr}}} = {tex(renewed)}$$",
            ],
            mistakes=[
                Mistake(
                    _("scale taken for the mean"),
                    mttr / (scale + mttr),
                    _("A Weibull's scale is not its mean. Multiply it by the gamma function."),
                ),
                Mistake(
                    _("repair left out of the cycle"),
                    mttr / (scale * gamma(1.5)),
                    _("A cycle is a life and a repair. Divide by the length of both."),
                ),
            ],
        ),
        Probability(
            _(
                "Each repair only patches the pump, which stays as bad as old. Estimate its "
                "unavailability at the age of {age} h, by holding the hazard at its value then.",
                age=age,
            ),
            patched,
            hint=[
                _("The hazard has gone on rising since the pump was new. Find it at that age."),
                _(r"Balance the two flows, with $h(t)$ in the place of $\lambda$."),
            ],
            working=[
                _("No repair has made the pump younger, so read the hazard at its whole age:"),
                formulas.weibull_hazard.steps(2, scale, age),
                _(
                    "Repairs are quick beside the change in the hazard, so the flows nearly "
                    "balance:"
                ),
                rf"$$\frac{{{tex(hazard)}}}{{{tex(hazard)} + 1/{mttr}}} = {tex(patched)}$$",
            ],
            mistakes=[
                Mistake(
                    _("repair taken to renew"),
                    renewed,
                    _("That starts each life afresh. Here a repair leaves the wear as it was."),
                ),
                Mistake(
                    _("repair left out of the cycle"),
                    hazard * mttr,
                    _("A cycle is a life and a repair. Divide by the length of both."),
                ),
            ],
        ),
        section="Does a repair renew the unit?",
    )
