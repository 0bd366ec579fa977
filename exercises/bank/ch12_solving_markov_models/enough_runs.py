"""Enough runs."""

from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "enough-runs",
    _("Enough runs"),
    chapter=12,
    F=[0.002, 0.001, 0.004, 0.005],
    share=[0.1, 0.05, 0.2],
)
def enough_runs(F: float, share: float) -> Problem:
    runs = (1 - F) / (F * share**2)
    return Problem(
        _(
            "You are planning a simulation of a system whose probability of failure is about $F = "
            r"{F}$. From $n$ runs, the estimate has a standard deviation of $\sqrt{{F(1 - F)/n}}$.",
            F=F,
        ),
        Number(
            _(
                "How many runs make that standard deviation {percent:g} % of $F$?",
                percent=100 * share,
            ),
            runs,
            hint=[
                _("Set it equal to that share of $F$, and square both sides."),
                _(r"You need $\sqrt{{{F}(1 - {F})/n}} = {share} \cdot {F}$.", F=F, share=share),
            ],
            working=[
                _(
                    r"We need $\sqrt{{F(1 - F)/n}} = {share}\,F$. Square both sides, cancel one "
                    "$F$, and solve for the number of runs:",
                    share=share,
                ),
                rf"$$n = \frac{{1 - F}}{{F \cdot {share}^2}} = "
                rf"\frac{{{tex(1 - F)}}}{{{tex(F * share**2)}}} = {tex(runs)}$$",
            ],
            mistakes=[
                Mistake(
                    _("absolute for relative"),
                    F * (1 - F) / share**2,
                    _("The error is to be a share of F, and not of 1."),
                ),
                Mistake(
                    _("not squared"),
                    runs * share,
                    _("The error falls with the square root of n, so square the share."),
                ),
                Mistake(
                    _("not squared"),
                    runs * share * F,
                    _("That sets the variance equal to the target. Square the target too."),
                ),
            ],
        ),
        section="A cross-check: simulate it",
    )
