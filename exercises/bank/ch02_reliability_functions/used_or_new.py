"""A used gearbox."""

from relkit import Weibull
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, numerals


@define(
    "used-or-new",
    _("A used gearbox"),
    chapter=2,
    scale=[5000, 4000, 6000],
    age=[3000, 2500, 4000],
    job=[1000, 1500, 2000],
)
def used_or_new(scale: int, age: int, job: int) -> Problem:
    life = Weibull(2, scale)
    now, then = life.reliability([age, age + job])
    return Problem(
        _(
            "A gearbox has $R(t) = e^{{-(t/{scale})^2}}$, with $t$ in hours. You are offered one "
            "that has run for {age} h and still works.",
            scale=scale,
            age=age,
        ),
        Probability(
            _("What is the probability that it lasts another {job} h?", job=job),
            life.conditional_reliability(job, age),
            hint=[
                _(
                    "You need the chance of reaching the end of the job, given that it reached "
                    "its present age."
                ),
                _(
                    "The job ends at an age of {total} h. Compare $R$ there with $R({age})$.",
                    total=age + job,
                    age=age,
                ),
                _("Start with $R({age}) = e^{{-({age}/{scale})^2}}$.", age=age, scale=scale),
            ],
            working=[
                _(
                    "The gearbox must reach {age} + {job} = {total} h, and is known to have "
                    "reached {age} h. Put both ages into $R$, and divide to get the share of "
                    "today's survivors that finish.",
                    age=age,
                    job=job,
                    total=age + job,
                ),
                numerals(
                    rf"$$\frac{{R({age + job})}}{{R({age})}} = \frac{{{tex(then)}}}{{{tex(now)}}}"
                    rf" = {tex(then / now)}$$"
                ),
            ],
            mistakes=[
                slips.unconditional(then),
                Mistake(
                    _("as good as new"),
                    life.reliability(job),
                    _("That treats it as new, which is right only for a constant hazard."),
                ),
                slips.difference_for_ratio(now - then),
            ],
        ),
        section="But our bearing is not new",
    )
