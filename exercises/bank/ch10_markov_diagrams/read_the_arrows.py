"""From arrows to equations."""

import sympy

from relkit import MarkovChain, formulas
from relkit.practice import Algebra, Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.templates import first_step_help
from relkit.practice.wording import _


@define(
    "read-the-arrows",
    _("From arrows to equations"),
    chapter=10,
    a=[0.02, 0.01, 0.03],
    b=[0.05, 0.04, 0.06],
    c=[0.2, 0.1, 0.25],
    d=[0.08, 0.07, 0.09],
)
def read_the_arrows(a: float, b: float, c: float, d: float) -> Problem:
    chain = MarkovChain(
        {("good", "worn"): a, ("worn", "failed"): b, ("worn", "good"): c, ("failed", "good"): d},
        up=["good", "worn"],
    )
    P = sympy.Matrix(sympy.symbols("P1:4"))
    return Problem(
        _(
            "A tool goes from good (state 1) to worn (2) at {a} per hour. A worn tool is "
            "sharpened back to good at {c}, or fails (3) at {b}. A failed tool is replaced by a "
            "good one at {d}.",
            a=a,
            c=c,
            b=b,
            d=d,
        ),
        Algebra(
            _("Write the right side of the equation for $P_2'$."),
            formulas.kolmogorov(chain.generator(), P)[1],
            symbols=dict.fromkeys(["P1", "P2", "P3"], (0.1, 0.6)),
            hint=[
                _(
                    "One arrow comes in to state 2, and two go out. Multiply each rate by the "
                    "probability of the state that it leaves."
                ),
                _(
                    "The arrow in comes from state 1, at {a}. Those out are at {c} and {b}.",
                    a=a,
                    c=c,
                    b=b,
                ),
            ],
            working=[
                _(
                    "A state gains what flows in and loses what flows out. Each flow is a rate "
                    "times the probability of the state that it leaves."
                ),
                _(
                    "In from state 1: ${a} P_1$. Out to states 1 and 3: $({c} + {b}) P_2$.",
                    a=a,
                    c=c,
                    b=b,
                ),
                _("Subtract the flow out from the flow in."),
            ],
            mistakes=[
                Mistake(
                    _("row for column"),
                    (chain.rate_matrix() * P)[1],
                    _(
                        "That uses ρ in place of Q. Each flow is a rate times the probability of "
                        "the state that it leaves."
                    ),
                ),
                Mistake(
                    _("one exit missed"),
                    a * P[0] - b * P[1],
                    _("Sharpening also takes the tool out of state 2."),
                ),
            ],
        ),
        Probability(
            _("A tool is worn. What is the probability that its next move is to fail?"),
            b / (b + c),
            hint=[
                _("The two arrows out of state 2 are in a race."),
                _("Their rates are {b} and {c}. Each wins in proportion to its rate.", b=b, c=c),
            ],
            working=[
                _(
                    "Failure, at {b}, races sharpening, at {c}. Each wins in proportion to its "
                    "rate, so divide by the total:",
                    b=b,
                    c=c,
                ),
                rf"$$\frac{{{b}}}{{{b} + {c}}} = {tex(b / (b + c))}$$",
            ],
            mistakes=[
                Mistake(
                    _("rate for probability"),
                    b,
                    _("That is a rate per hour. Compare it with the total rate out."),
                ),
                Mistake(_("odds for probability"), b / c, _("Divide by the sum of both rates.")),
            ],
        ),
        Number(
            _("What is the mean time from good to the first failure?"),
            chain.mttf(),
            unit="h",
            **first_step_help(_("a good tool"), _("a worn one"), onward=a, back=c, fatal=b),
            mistakes=[
                slips.repair_ignored(1 / a + 1 / b),
                Mistake(
                    _("one pass only"),
                    1 / a + 1 / (b + c),
                    _("After a sharpening the tool starts again, and that time counts too."),
                ),
            ],
        ),
        diagram=chain,
        section="The MTTF, by first steps",
    )
