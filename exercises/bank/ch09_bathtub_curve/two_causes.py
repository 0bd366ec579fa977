"""Two ways to fail."""

from math import exp

import sympy

from relkit import CompetingHazards, Exponential, Weibull, formulas, parallel
from relkit.practice import Algebra, Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _

t = sympy.Symbol("t", positive=True)


@define(
    "two-causes",
    _("Two ways to fail"),
    chapter=9,
    rate=[0.0002, 0.0001, 0.0003],
    scale=[3000, 2500, 4000],
    hours=[2000, 1500, 1800],
)
def two_causes(rate: float, scale: int, hours: int) -> Problem:
    lam, alpha = sympy.symbols("lambda alpha", positive=True)
    general, shocks, wear = (
        CompetingHazards(Exponential(lam), Weibull(2, alpha)),
        Exponential(rate),
        Weibull(2, scale),
    )
    return Problem(
        _(
            r"A fan can fail from a power surge, at a constant rate $\lambda$. Independently, its "
            r"bearing wears, with a Weibull life of shape 2 and scale $\alpha$."
        ),
        Algebra(
            _("Find the fan's hazard $h(t)$."),
            general.hazard(t),
            symbols={"lambda": (0.3, 1), "alpha": (1.2, 3), "t": (0.5, 2)},
            hint=[
                _("Write down each cause's hazard. How do they combine?"),
                _(
                    r"A Weibull's hazard is $(\beta/\alpha)(t/\alpha)^{\beta - 1}$. Put $\beta = "
                    "2$, and remember that either cause stops the fan."
                ),
            ],
            working=[
                _(
                    r"The Weibull hazard with $\beta = 2$ is $2t/\alpha^2$, and competing hazards "
                    "add."
                )
            ],
            mistakes=[
                Mistake(
                    _("hazards multiplied"),
                    lam * 2 * t / alpha**2,
                    _("It is the reliabilities that multiply. The hazards add."),
                ),
                Mistake(
                    _("H for h"),
                    general.cumulative_hazard(t),
                    _("That is the cumulative hazard. Differentiate it."),
                ),
            ],
        ),
        Probability(
            _(
                r"With $\lambda = {rate}$ per hour and $\alpha = {scale}$ h, what is $R({hours})$?",
                rate=rate,
                scale=scale,
                hours=hours,
            ),
            CompetingHazards(shocks, wear).reliability(hours),
            hint=[
                _("The fan must escape both causes."),
                _(
                    r"It escapes surges with probability $e^{{-{rate} \cdot {hours}}}$. Find the "
                    "same for wear, and combine them as a series.",
                    rate=rate,
                    hours=hours,
                ),
            ],
            working=[
                _(
                    "The fan must escape both causes, which are independent. Find the reliability "
                    "against surges and against wear, and multiply them."
                ),
                formulas.exponential_reliability.steps(rate, hours),
                formulas.weibull_reliability.steps(2, scale, hours),
                formulas.series.steps([shocks.reliability(hours), wear.reliability(hours)]),
            ],
            mistakes=[
                slips.as_parallel(parallel(shocks, wear).reliability(hours)),
                Mistake(
                    _("one cause only"),
                    wear.reliability(hours),
                    _("That is wear alone. Surges can kill it too."),
                ),
                Mistake(
                    _("hazard not integrated"),
                    exp(-(rate + wear.hazard(hours)) * hours),
                    _("The hazard changes, so its area is not h × t."),
                ),
            ],
        ),
        section="Building it from causes",
    )
