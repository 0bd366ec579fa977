"""Spares for a voyage."""

import math

from relkit import formulas
from relkit.practice import Count, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "spare-stock",
    _("Spares for a voyage"),
    chapter=3,
    rate=[0.0012, 0.0008, 0.001, 0.0015],
    t=[2000, 1800, 2400, 3000],
    target=[0.95, 0.98, 0.99],
)
def spare_stock(rate: float, t: int, target: float) -> Problem:
    totals = formulas.poisson_probability(range(30), rate, t).cumsum()
    needed = int((totals < target).sum())
    one_short = Mistake(_("one short"), needed - 1, _("That falls just short of the target."))
    return Problem(
        _(
            "A ship's injector fails at a constant {rate} per hour, and is replaced at once from "
            "a stock of spares. The voyage lasts {t} h.",
            rate=rate,
            t=t,
        ),
        Probability(
            _("What is the probability of exactly one failure on the voyage?"),
            totals[1] - totals[0],
            hint=[
                _(r"The count is Poisson, with mean $\lambda t$."),
                _(
                    r"The mean is $m = {rate} \cdot {t}$. The chance of $x$ failures is $m^x "
                    "e^{{-m}}/x!$.",
                    rate=rate,
                    t=t,
                ),
            ],
            working=[
                _(
                    "The rate is constant and each failure is mended at once, so the count is "
                    r"Poisson with mean $\lambda t$."
                ),
                formulas.poisson_probability.steps(1, rate, t),
            ],
            mistakes=[
                Mistake(_("at least one"), 1 - totals[0], _("That is one or more.")),
                Mistake(
                    _("at most one"), totals[1], _("That also includes a voyage with no failure.")
                ),
            ],
        ),
        Count(
            _(
                "How many spares give a probability of at least {target} that every failure can "
                "be mended?",
                target=target,
            ),
            needed,
            hint=[
                _(
                    "Add up the Poisson probabilities for 0, 1, 2 and so on, until the total "
                    "reaches the target."
                ),
                _(
                    r"The mean is $m = {rate} \cdot {t}$. Start from $e^{{-m}}$, the chance of no "
                    "failure.",
                    rate=rate,
                    t=t,
                ),
                _("The term for $x$ failures is the one before it times $m/x$."),
            ],
            working=[
                _(
                    "The stock is enough if there are no more failures than spares. So add "
                    "Poisson terms, and stop at the first count whose total reaches {target}.",
                    target=target,
                ),
                _(
                    "With mean {mean}, the running totals for 0, 1, 2, … failures are {totals}.",
                    mean=tex(rate * t),
                    totals=", ".join(f"{total:.4f}" for total in totals[: needed + 1]),
                ),
            ],
            mistakes=[
                Mistake(
                    _("stocked the mean"),
                    math.ceil(rate * t - 1e-9),
                    _("That covers only the average voyage, and many are worse."),
                ),
                Mistake(
                    _("counted from one"),
                    needed + 1,
                    _("That is one more than you need. The first term is for no failures."),
                ),
                *[one_short] * (needed - 1 > math.ceil(rate * t - 1e-9)),
            ],
        ),
        section="How many spares?",
    )
