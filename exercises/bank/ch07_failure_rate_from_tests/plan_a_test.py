"""Plan the test."""

import math
from math import exp

from relkit import Exponential, demonstration_time, formulas
from relkit.practice import Count, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "plan-a-test",
    _("Plan the test"),
    chapter=7,
    mttf=[5000, 4000, 8000],
    hours=[720, 500, 1000],
    level=[0.9, 0.8, 0.95],
)
def plan_a_test(mttf: int, hours: int, level: float) -> Problem:
    total = demonstration_time(mttf, level)
    needed, good = math.ceil(total / hours), 3 * mttf
    return Problem(
        _(
            "You must show, with {percent:g} % confidence, that an MTTF is at least {mttf} h. The "
            "rate is constant, no failure is allowed, and the test can last {hours} h.",
            percent=100 * level,
            mttf=mttf,
            hours=hours,
        ),
        Count(
            _("What is the fewest units that you can test?"),
            needed,
            hint=[
                _("Find the total time on test first."),
                _(
                    "With an MTTF of just {mttf} h, a clean test must have a chance of only "
                    "{complement:.2g}.",
                    mttf=mttf,
                    complement=1 - level,
                ),
                _(
                    "Solve $e^{{-T/{mttf}}} = {complement:.2g}$, and share $T$ among the units.",
                    mttf=mttf,
                    complement=1 - level,
                ),
            ],
            working=[
                _(
                    "A product that only just meets the target must pass with the chance 1 − "
                    "{level}, so $e^{{-T/{mttf}}} = {complement:.2g}$. Each unit gives {hours} h, "
                    "and we round up.",
                    level=level,
                    mttf=mttf,
                    complement=1 - level,
                    hours=hours,
                ),
                rf"$$T = -{mttf} \ln {tex(1 - level)} = {tex(total)}, \qquad n \ge "
                rf"{tex(total)}/{hours} = {tex(total / hours, 4)}$$",
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    _("one MTTF of testing"),
                    math.ceil(mttf / hours),
                    _("A total time of one MTTF gives only 63 % confidence."),
                ),
                Mistake(
                    _("factor 2 left out"),
                    math.ceil(2 * total / hours),
                    _("The chi-square value goes with 2T, not T."),
                ),
            ],
        ),
        Probability(
            _(
                "If the true MTTF is {good} h, what is the probability that a test with that many "
                "units is passed?",
                good=good,
            ),
            Exponential(1 / good).reliability(needed * hours),
            follows=("a", lambda n: exp(-n * hours / good)),
            hint=[
                _("Every unit must last the whole test."),
                _(
                    r"Find $e^{{-\lambda T}}$, with $\lambda = 1/{good}$ and $T$ the units times "
                    "{hours} h.",
                    good=good,
                    hours=hours,
                ),
            ],
            working=[
                _(
                    "Passing means no failure in {needed} units × {hours} h = {total_hours} "
                    "unit-hours, at the true rate of 1/{good} per hour.",
                    needed=needed,
                    hours=hours,
                    total_hours=needed * hours,
                    good=good,
                ),
                formulas.exponential_reliability.steps(1 / good, needed * hours),
            ],
            mistakes=[
                slips.one_unit(exp(-hours / good)),
                Mistake(
                    _("confidence for passing"),
                    level,
                    _("The confidence protects the customer. It is not your chance of passing."),
                ),
            ],
        ),
        section="How long must a test run?",
    )
