"""Several running pumps that share one spare."""

from math import exp

from relkit import formulas
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "cooling-tower",
    _("One spare for several pumps"),
    chapter=5,
    on_sheet=False,
    k=[3, 2, 4],
    rate=[0.0004, 0.0005, 0.0006],
)
def cooling_tower(k: int, rate: float) -> Problem:
    hours, total = 1000, round(k * rate, 10)
    as_one = _(
        r"While the group is up, {k} pumps run, so failures come at $k\lambda = {total}$ per hour.",
        k=k,
        total=tex(total),
    )
    one_runs = _("That is for one running pump. Here any of the {k} can call for the spare.", k=k)
    return Problem(
        _(
            "A cooling tower needs {k} pumps running. Each fails at a constant {rate} per hour "
            "while it runs. One more pump waits as a cold spare, and can take the place of any of "
            "them. The switch-over never fails, and nothing is repaired.",
            k=k,
            rate=rate,
        ),
        Probability(
            _("What is the probability that the tower is cooled for {hours} h?", hours=hours),
            formulas.cold_standby(total, 2, hours),
            hint=[
                _("At what rate do failures come, before the spare is used and after?"),
                _("The group survives no failure or one. Add those two Poisson terms."),
            ],
            working=[as_one, formulas.cold_standby.steps(total, 2, hours)],
            mistakes=[
                Mistake(_("one running unit"), formulas.cold_standby(rate, 2, hours), one_runs),
                slips.as_active(formulas.k_of_n(k, k + 1, exp(-rate * hours))),
                slips.all_needed(exp(-total * hours)),
            ],
        ),
        Number(
            _("What is the mean time until too few pumps are left?"),
            2 / total,
            unit="h",
            hint=[
                _("Add the mean waits between failures, until too few pumps are left."),
                _("The second failure ends it. How many pumps run during each wait?"),
            ],
            working=[
                as_one,
                _("The second failure stops the tower, so there are two equal waits:"),
                rf"$$\mathrm{{MTTF}} = \frac{{2}}{{{tex(total)}}} = {tex(2 / total)}$$",
            ],
            mistakes=[
                Mistake(_("one running unit"), 2 / rate, one_runs),
                slips.as_active(formulas.k_of_n_mttf(k, k + 1, rate)),
                slips.all_needed(1 / total),
            ],
        ),
        section="Several running units, one spare",
    )
