"""Averaging the ends."""

from math import exp

from relkit import MarkovChain, Weibull, formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "end-point-error", _("Averaging the ends"), chapter=12, scale=[100, 80, 120], step=[50, 40, 60]
)
def end_point_error(scale: int, step: int) -> Problem:
    life = Weibull(3, scale)
    chain, end = MarkovChain.from_system(life), life.hazard(step)
    return Problem(
        _(
            "A unit with no repair has a Weibull life with shape 3 and scale {scale} h. It is "
            "solved in a single step from 0 to {step} h, with its hazard held at the average of "
            "the two end values.",
            scale=scale,
            step=step,
        ),
        Probability(
            _("What does that give for $F({step})$?", step=step),
            chain.unreliability(step, method="end-point-average", step=step),
            hint=[
                _("Find the hazard at both ends, and treat their average as a constant rate."),
                _("The hazard is $h(t) = (3/{scale})(t/{scale})^2$.", scale=scale),
                _("It is 0 at the start, so the average is half of $h({step})$.", step=step),
            ],
            working=[
                _("The hazard is 0 at the start. At the end:"),
                formulas.weibull_hazard.steps(3, scale, step),
                _(
                    "The average is half of that. Hold it constant for {step} h, as for an "
                    "exponential life:",
                    step=step,
                ),
                rf"$$F \approx 1 - e^{{-{tex(end / 2)} \cdot {step}}}$$",
                _(
                    "The exact value is {unreliability:.4f}.",
                    unreliability=life.unreliability(step),
                ),
            ],
            mistakes=[
                Mistake(
                    _("exact for averaged"),
                    life.unreliability(step),
                    _("That is the exact value. The question asks what the method gives."),
                ),
                Mistake(
                    _("end value only"),
                    1 - exp(-end * step),
                    _("Average that hazard with the one at the start."),
                ),
            ],
        ),
        section="Rates that vary in time",
    )
