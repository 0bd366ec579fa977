"""Pumps that left early."""

from relkit import LifeData, kaplan_meier
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "pumps-in-the-field", _("Pumps that left early"), chapter=8, n=[10, 8, 9, 12], gone=[2, 1, 3]
)
def pumps_in_the_field(n: int, gone: int) -> Problem:
    estimate = kaplan_meier(LifeData([300, 800, 1100], [500] * gone + [1500] * (n - 3 - gone)))
    left = n - 1 - gone
    return Problem(
        _(
            "{n} pumps start work together. One fails at 300 h. {sale} One fails at 800 h, and "
            "one at 1100 h. The others are still running at 1500 h.",
            n=n,
            sale=_("At 500 h, 1 of the rest is sold in working order.")
            if gone == 1
            else _("At 500 h, {gone} of the rest are sold in working order.", gone=gone),
        ),
        Probability(
            _("What is the Kaplan–Meier estimate of $R(1200)$?"),
            estimate.reliability(1200),
            hint=[
                _("At each failure, count the pumps that were still being watched."),
                _(
                    "All {n} are at risk at 300 h. By 800 h, one has failed and {gone} left by "
                    "sale.",
                    n=n,
                    gone=gone,
                ),
                _("Multiply the shares that survive each of the three failure times."),
            ],
            working=[
                _(
                    "To reach 1200 h, a pump must survive each failure time in turn, so we "
                    "multiply the shares that do. A sold pump is at risk only until 500 h."
                ),
                _(
                    "The pumps at risk number {n}, {left} and {last} at the three failures.",
                    n=n,
                    left=left,
                    last=left - 1,
                ),
                rf"$$\frac{{{n - 1}}}{{{n}}} \cdot \frac{{{left - 1}}}{{{left}}} \cdot "
                rf"\frac{{{left - 2}}}{{{left - 1}}} = {tex(estimate.reliability(1200))}$$",
            ],
            mistakes=[
                Mistake(
                    _("suspensions as survivors"),
                    1 - 3 / n,
                    _(
                        "That assumes that no sold pump failed. After 500 h they are not at risk "
                        "in our count."
                    ),
                ),
                Mistake(
                    _("suspensions as failures"), 1 - (3 + gone) / n, _("A sold pump did not fail.")
                ),
                Mistake(
                    _("suspensions dropped"),
                    1 - 3 / (n - gone),
                    _(
                        "A sold pump did survive the first failure time, so it counts until it "
                        "leaves."
                    ),
                ),
            ],
        ),
        section="Kaplan–Meier, by hand",
    )
