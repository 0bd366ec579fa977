"""Audit a report."""

import sympy

from relkit import Exponential, MarkovChain
from relkit.practice import Algebra, Choice, Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def one_unit(failure: float, repair: float) -> MarkovChain:
    return MarkovChain({("up", "down"): failure, ("down", "up"): repair}, up=["up"])


@define(
    "audit-a-report",
    _("Audit a report"),
    chapter=13,
    mttf=[2000000, 1000000, 5000000],
    horizon=[300000, 200000, 400000],
)
def audit_a_report(mttf: int, horizon: int) -> Problem:
    area = one_unit(1 / mttf, 0).restricted_mttf(horizon)
    lam, end = sympy.symbols("lambda T", positive=True)
    return Problem(
        _(
            r"A repairable plant has $R(t) \approx e^{-\lambda t}$. A consultant finds its “MTTF” "
            "as the area under $R$ from 0 to a horizon $T$."
        ),
        Algebra(
            _("What is that area?"),
            sympy.integrate(Exponential(lam).reliability(end), (end, 0, end)),
            symbols={"lambda": (0.3, 1), "T": (0.5, 2)},
            hint=[
                _("Integrate from 0 to $T$."),
                _(r"The area is $\int_0^T e^{-\lambda t}\,dt$."),
                _(r"An antiderivative is $-e^{-\lambda t}/\lambda$. Use both limits."),
            ],
            working=[
                _(
                    "The area is the integral of $R$ up to the horizon. Take the antiderivative "
                    "at $T$, minus its value at 0:"
                ),
                r"$$\int_0^T e^{-\lambda t}\,dt = "
                r"\left[-\frac{e^{-\lambda t}}{\lambda}\right]_0^T = "
                r"\frac{1 - e^{-\lambda T}}{\lambda}$$",
            ],
            mistakes=[
                Mistake(_("whole area"), 1 / lam, _("That is the area to infinity.")),
                Mistake(
                    _("the tail"), sympy.exp(-lam * end) / lam, _("That is the area beyond T.")
                ),
            ],
        ),
        Number(
            _(
                "The true MTTF is {mttf} h, and $T = {horizon}$ h. What does the consultant "
                "report?",
                mttf=mttf,
                horizon=horizon,
            ),
            area,
            unit="h",
            hint=[
                _("Put the numbers into (a)."),
                _(r"The rate is $\lambda = 1/{mttf}$ per hour.", mttf=mttf),
                _(r"Start with $\lambda T = {horizon}/{mttf}$.", horizon=horizon, mttf=mttf),
            ],
            working=[
                _(
                    r"The area up to $T$ is $(1 - e^{{-\lambda T}})/\lambda$. Here $1/\lambda$ is "
                    r"the true MTTF, so $\lambda T = {horizon}/{mttf} = {ratio}$.",
                    horizon=horizon,
                    mttf=mttf,
                    ratio=tex(horizon / mttf),
                ),
                rf"$${mttf}\left(1 - e^{{-{tex(horizon / mttf)}}}\right) = {tex(area)}$$",
                _("That is just below the horizon, and says little about the true MTTF."),
            ],
            mistakes=[
                Mistake(
                    _("the horizon"),
                    horizon,
                    _("R is a little below 1, so the area is a little less than T."),
                ),
                Mistake(
                    _("whole area"),
                    mttf,
                    _("That is the true MTTF, which the cut-off area cannot reach."),
                ),
            ],
        ),
        Choice(
            _("The report also gives these pairs, for one and the same time. Which is impossible?"),
            _("R = 0.9990 and A = 0.9950"),
            hint=[
                _("Which of the two events contains the other?"),
                _("$R$ is the chance of being up all along, and $A$ that of being up now."),
                _("Can a system have been up all along, and yet be down now?"),
            ],
            working=[
                _(
                    r"A system that has been up all along is up now, so $R \le A$. Only the pair "
                    "with $R$ above $A$ breaks that rule."
                )
            ],
            mistakes=[
                Mistake(
                    _("gap too wide"),
                    _("R = 0.1000 and A = 0.9990"),
                    _("That is a system that fails often and is mended quickly."),
                ),
                Mistake(
                    _("equality doubted"),
                    _("R = 0.9500 and A = 0.9500"),
                    _("That is a system with no repair."),
                ),
            ],
        ),
        section="A trap: an MTTF cut short",
    )
