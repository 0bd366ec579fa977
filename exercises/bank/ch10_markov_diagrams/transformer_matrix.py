"""A transformer's matrix."""

from relkit.practice import Mistake, Number, Problem, RateMatrix, define, slips
from relkit.practice.wording import _


@define(
    "transformer-matrix",
    _("A transformer's matrix"),
    chapter=10,
    wear=[0.3, 0.2, 0.4],
    fail=[1.5, 2, 2.5],
    treat=[4, 6],
)
def transformer_matrix(wear: float, fail: float, treat: int) -> Problem:
    text = (
        f"dry -> damp: {wear}\ndamp -> dry: {treat}\ndamp -> failed: {fail}\nfailed -> dry: "
        f"12\ndown: failed"
    )
    return Problem(
        _(
            "The oil of a transformer goes from dry to damp at {wear} per year. Damp oil is "
            "treated, and so made dry, at {treat} per year. Lightning makes a dry transformer "
            "fail at 0.05 per year. A damp one fails at {fail} per year, from all causes "
            "together. A failed one is replaced by a dry one at 12 per year.",
            wear=wear,
            treat=treat,
            fail=fail,
        ),
        RateMatrix(
            _(
                r"Write the rate matrix $\rho$, per year. Its diagonal holds minus the total rate "
                "out of each state."
            ),
            f"{text}\ndry -> failed: 0.05",
            hint=[
                _("Row $i$ and column $j$ hold the rate from state $i$ to state $j$."),
                _(
                    "The story has five arrows. Put them in first, and then make each row add up "
                    "to 0."
                ),
                _("The first row has {wear} and 0.05 off the diagonal.", wear=wear),
            ],
            working=[
                _(
                    "Each row lists the arrows that leave one state. Dry goes to damp at {wear} "
                    "and to failed at 0.05. Damp goes to dry at {treat} and to failed at {fail}. "
                    "Failed goes only to dry, at 12. Each diagonal entry is minus the sum of the "
                    "rest of its row.",
                    wear=wear,
                    treat=treat,
                    fail=fail,
                )
            ],
            mistakes=[
                Mistake(_("arrow left out"), text, _("Lightning can strike a dry transformer."))
            ],
        ),
        Number(
            _(
                "The oil has just become damp. How long does the transformer stay in that state, "
                "on average?"
            ),
            1 / (fail + treat),
            unit="years",
            follows=("a", lambda chain: -1 / chain.rate_matrix()[1, 1]),
            hint=[
                _("The stay ends with whichever move comes first."),
                _(
                    "Two arrows leave the damp state, at {treat} and {fail} per year. Rates in a "
                    "race add.",
                    treat=treat,
                    fail=fail,
                ),
            ],
            working=[
                _(
                    "The stay ends with a treatment or a failure, so their rates add. The mean "
                    "stay is 1 over that total, which is on the diagonal with a minus sign:"
                ),
                rf"$$\frac{{1}}{{{treat} + {fail}}}$$",
            ],
            mistakes=[
                Mistake(_("one exit missed"), 1 / fail, _("A treatment also ends the stay.")),
                Mistake(
                    _("times added"),
                    1 / fail + 1 / treat,
                    _("The two moves race, so add their rates, and not their times."),
                ),
                slips.mean_for_rate(fail + treat),
                Mistake(_("one exit missed"), 1 / treat, _("A failure also ends the stay.")),
            ],
        ),
        section="The same as a matrix",
    )
