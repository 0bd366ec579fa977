"""Two generators."""

from relkit import formulas
from relkit.practice import Choice, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "shared-fuel",
    _("Two generators"),
    chapter=1,
    each=[0.04, 0.05, 0.06, 0.08],
    both=[0.012, 0.01, 0.015, 0.018],
)
def shared_fuel(each: float, both: float) -> Problem:
    return Problem(
        _(
            "A hospital has generators A and B. Each fails to start with probability {each}. Both "
            "fail together with probability {both}.",
            each=each,
            both=both,
        ),
        Probability(
            _("B has just failed. What is the probability that A fails too?"),
            both / each,
            hint=[
                _("Among the demands on which B fails, what share has both failing?"),
                _(r"Use $P(A \mid B) = P(A \cap B)/P(B)$, where A and B stand for the failures."),
            ],
            working=[
                _(
                    "Only the demands on which B fails count, a share {each} of all. Both fail on "
                    "a share {both} of all, so divide that by B's share.",
                    each=each,
                    both=both,
                ),
                formulas.conditional_probability.steps(both, each),
            ],
            mistakes=[
                Mistake(
                    _("assumed independence"),
                    each,
                    _("That is A's chance before you knew about B. The news changes it."),
                ),
                Mistake(
                    _("joint for conditional"),
                    both,
                    _("That is the share of all demands. Divide by the share on which B fails."),
                ),
            ],
        ),
        Choice(
            _("What does this say about the two failures?"),
            _("They are dependent: they tend to come together"),
            hint=[
                _("What would the probability of both be, if they were independent?"),
                _("Compare {each} × {each} with the recorded {both}.", each=each, both=both),
            ],
            working=[
                _(
                    "Independent failures would coincide with probability ${each}^2 = {power}$. "
                    "The true figure, {both}, is larger.",
                    each=each,
                    power=tex(each**2),
                    both=both,
                ),
            ],
            mistakes=[
                Mistake(
                    _("equal means independent"),
                    _("They are independent, since their probabilities are equal"),
                    _(
                        "Equal chances say nothing about independence. Compare P(both) with the "
                        "product."
                    ),
                ),
                Mistake(
                    _("exclusive"),
                    _("They are mutually exclusive"),
                    _("Exclusive events never happen together, and these do."),
                ),
            ],
        ),
        section="Where multiplying fails",
    )
