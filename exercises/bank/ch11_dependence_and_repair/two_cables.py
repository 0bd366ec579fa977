"""Two cables."""

import sympy

from relkit import Exponential, MarkovChain, parallel
from relkit.practice import Algebra, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

lam, mu, x, q = sympy.symbols("lambda mu x q", positive=True)


@define(
    "two-cables", _("Two cables"), chapter=11, rate=[0.0004, 0.0002, 0.0005], added=[3, 2, 4, 1.5]
)
def two_cables(rate: float, added: float) -> Problem:
    def mttf(failure: float | sympy.Expr, load: float | sympy.Expr) -> float | sympy.Expr:
        cables = parallel([Exponential(failure)] * 2)
        return MarkovChain.from_system(cables, load_sharing={(1, 2): load, (2, 1): load}).mttf()

    return Problem(
        _(
            r"Two equal cables share a load, and each breaks at the rate $\lambda$. Once one has "
            "broken, the other's rate is multiplied by $1 + x$. One cable is enough to hold the "
            "load, and neither is repaired."
        ),
        Algebra(
            _("Find the MTTF."),
            mttf(lam, x),
            symbols={"lambda": (0.3, 2), "x": (0.5, 3)},
            hint=[
                _("Add the mean stays in the two up states."),
                _("A mean stay is 1 over the total rate out."),
                _(r"While both hold, a break comes at the rate $2\lambda$."),
            ],
            working=[
                _(
                    r"A mean stay is 1 over the total rate out. That rate is $2\lambda$ while "
                    r"both cables hold, and $(1 + x)\lambda$ for the survivor."
                ),
                _(
                    r"The first break takes $1/(2\lambda)$ on average, and the second $1/((1 + "
                    r"x)\lambda)$."
                ),
                _("The system passes through both states, so add the two."),
            ],
            mistakes=[
                Mistake(_("load ignored"), 3 / (2 * lam), _("That is for independent cables.")),
                slips.one_rate_for_two(1 / lam + 1 / ((1 + x) * lam)),
            ],
        ),
        Number(
            _(
                r"With $\lambda = {rate}$ per hour, the survivor's rate rises *by* {percent:g} %. "
                "What is the MTTF?",
                rate=rate,
                percent=100 * added,
            ),
            mttf(rate, added),
            unit="h",
            hint=[
                _("What is $x$?"),
                _(
                    "A rise of {percent:g} % comes on top of the original {rate} per hour.",
                    percent=100 * added,
                    rate=rate,
                ),
                _(
                    "The first stay ends at the rate {both:g}. Add the survivor's mean life to "
                    "its mean.",
                    both=2 * rate,
                ),
            ],
            working=[
                _(
                    "A rise of {percent:g} % means $x = {added}$, so the survivor breaks at "
                    r"${factor:g} \cdot {rate}$ per hour. The first break comes at $2 \cdot "
                    "{rate}$. Add the two mean stays:",
                    percent=100 * added,
                    added=added,
                    factor=1 + added,
                    rate=rate,
                ),
                rf"$$\frac{{1}}{{{tex(2 * rate)}}} + \frac{{1}}{{{tex((1 + added) * rate)}}} = "
                rf"{tex(mttf(rate, added))}$$",
            ],
            mistakes=[
                Mistake(
                    _("x for 1 + x"),
                    mttf(rate, added - 1),
                    _("The increase comes on top of the original rate."),
                ),
                Mistake(_("load ignored"), mttf(rate, 0), _("That is for independent cables.")),
                slips.one_rate_for_two(1 / rate + 1 / ((1 + added) * rate)),
            ],
        ),
        section="The MTTF of that pair, by hand",
    )
