"""A lift."""

from math import exp

from relkit import MarkovChain, formulas
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def one_unit(failure: float, repair: float) -> MarkovChain:
    return MarkovChain({("up", "down"): failure, ("down", "up"): repair}, up=["up"])


@define(
    "lift", _("A lift"), chapter=10, mttf=[200, 125, 250, 160], mttr=[50, 40, 80], t=[30, 20, 45]
)
def lift(mttf: int, mttr: int, t: int) -> Problem:
    chain, total = one_unit(1 / mttf, 1 / mttr), 1 / mttf + 1 / mttr
    steady = chain.steady_availability()
    return Problem(
        _(
            "A lift has an MTTF of {mttf} h and a mean repair time of {mttr} h, both exponential. "
            "It is working now.",
            mttf=mttf,
            mttr=mttr,
        ),
        Probability(
            _("What is the probability that it is working {t} h from now?", t=t),
            chain.availability(t),
            hint=[
                _(
                    r"Use $A(t)$ for one unit, with $\lambda = 1/\mathrm{MTTF}$ and $\mu = "
                    r"1/\mathrm{MTTR}$."
                ),
                _(
                    r"Here $\lambda = 1/{mttf}$ and $\mu = 1/{mttr}$ per hour.",
                    mttf=mttf,
                    mttr=mttr,
                ),
                _(
                    r"Find the long-run level $\mu/(\lambda + \mu)$. The gap between 1 and that "
                    r"level fades like $e^{-(\lambda + \mu)t}$."
                ),
            ],
            working=[
                _(
                    r"The rates are $\lambda = 1/{mttf}$ and $\mu = 1/{mttr}$. The availability "
                    r"starts at 1, and its gap from the long-run level $\mu/(\lambda + \mu)$ "
                    r"fades at the rate $\lambda + \mu$.",
                    mttf=mttf,
                    mttr=mttr,
                ),
                _(
                    r"Here $\lambda + \mu = {total}$ and $\mu/(\lambda + \mu) = {steady}$.",
                    total=tex(total),
                    steady=tex(steady),
                ),
                rf"$$A({t}) = {tex(steady)} + {tex(1 - steady)}\,e^{{-{tex(total * t)}}} = "
                rf"{tex(chain.availability(t))}$$",
            ],
            mistakes=[
                slips.reliability_for_availability(chain.reliability(t)),
                Mistake(
                    _("steady for transient"),
                    steady,
                    _(
                        "That is the long-run value. We know that it was working a short time "
                        "before."
                    ),
                ),
                Mistake(
                    _("λ left out of the exponent"),
                    steady + (1 - steady) * exp(-t / mttr),
                    _(
                        "The gap from the long-run level fades at the sum of both rates, and not "
                        "at μ alone."
                    ),
                ),
            ],
        ),
        Probability(
            _("What is the probability that it works without a break for those {t} h?", t=t),
            chain.reliability(t),
            hint=[
                _("Does the repair rate matter here?"),
                _(
                    "The first failure ends the run, so only the rate 1/{mttf} acts for those {t} "
                    "h.",
                    mttf=mttf,
                    t=t,
                ),
            ],
            working=[
                _(
                    "A repair comes too late to prevent a break. So this is the reliability of an "
                    "exponential life with the rate 1/{mttf}:",
                    mttf=mttf,
                ),
                formulas.exponential_reliability.steps(1 / mttf, t),
            ],
            mistakes=[
                slips.availability_for_reliability(chain.availability(t)),
                Mistake(
                    _("μ in the exponent"),
                    exp(-total * t),
                    _("Only the failure rate takes the lift out of the up state."),
                ),
            ],
        ),
        section="Solving it",
    )
