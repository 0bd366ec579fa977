"""Nothing failed."""

from math import log

from relkit import failure_rate
from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "clean-test",
    _("Nothing failed"),
    chapter=7,
    n=[25, 16, 20, 40],
    t=[400, 300, 600],
    level=[0.9, 0.8, 0.95, 0.99],
)
def clean_test(n: int, t: int, level: float) -> Problem:
    bound = failure_rate(failures=0, units=n, duration=t).interval(level, "upper")[1]
    return Problem(
        _("{n} sensors run for {t} h each, and none fails. Assume a constant rate.", n=n, t=t),
        Number(
            _(
                "What is the one-sided {percent:g} % upper bound on the failure rate?",
                percent=100 * level,
            ),
            bound,
            unit="per h",
            hint=[
                _(
                    "Find the rate at which a clean test would be just as rare as the confidence "
                    "allows."
                ),
                _(
                    r"A clean test has the chance $e^{{-\lambda T}}$, where $T$ is {n} × {t} h.",
                    n=n,
                    t=t,
                ),
                _("Set that equal to {complement:.2g}, and take logarithms.", complement=1 - level),
            ],
            working=[
                _(
                    "We rule out any rate that gives a clean test a chance below 1 − {level}. The "
                    "total time on test is {n} × {t} h.",
                    level=level,
                    n=n,
                    t=t,
                ),
                _(
                    r"Solve $e^{{-\lambda T}} = {complement}$ with $T = {total_hours}$ h:",
                    complement=tex(1 - level),
                    total_hours=n * t,
                ),
                rf"$$\lambda = \frac{{-\ln {tex(1 - level)}}}{{{n * t}}} = {tex(bound)}$$",
            ],
            mistakes=[
                Mistake(
                    _("estimate for bound"),
                    0,
                    _(
                        "That is the estimate. The bound is the highest rate that could have "
                        "given a clean test."
                    ),
                ),
                Mistake(
                    _("C for 1 − C"),
                    -log(level) / (n * t),
                    _("Set the chance of a clean test to 1 minus the confidence."),
                ),
                Mistake(
                    _("one unit's time"), bound * n, _("Use the total time of all the sensors.")
                ),
                *[Mistake(_("rule of three"), 3 / (n * t), _("3/T is the bound for 95 % only."))]
                * (level != 0.95),
            ],
        ),
        section="When nothing fails",
    )
