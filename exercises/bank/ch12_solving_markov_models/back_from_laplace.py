"""Back from Laplace."""

import sympy

from relkit import MarkovChain
from relkit.practice import Algebra, Choice, Mistake, Problem, define
from relkit.practice.wording import _


@define("back-from-laplace", _("Back from Laplace"), chapter=12, a=[2, 1, 4], b=[3, 5, 6])
def back_from_laplace(a: int, b: int) -> Problem:
    t = sympy.Symbol("t", positive=True)
    chain = MarkovChain({("new", "damaged"): a, ("damaged", "failed"): b}, up=["new", "damaged"])
    P2 = chain.probabilities(t)[1]
    return Problem(
        _(
            "A part goes from new to damaged at {a} per year, and from damaged to failed at {b} "
            "per year. The probability of being damaged has the transform $P_2(s) = "
            r"\dfrac{{{a}}}{{(s + {a})(s + {b})}}$. Recall that $1/(s + c)$ comes from "
            "$e^{{-ct}}$.",
            a=a,
            b=b,
        ),
        Algebra(
            _("Find $P_2(t)$."),
            P2,
            symbols={"t": (0.05, 0.8)},
            hint=[
                _("Split it into two partial fractions, and check that $P_2(0) = 0$."),
                _("Write $P_2(s) = A/(s + {a}) + B/(s + {b})$.", a=a, b=b),
                _("To find $A$, multiply through by $s + {a}$, and put $s = -{a}$.", a=a),
            ],
            working=[
                _(
                    "Split the transform into partial fractions. Multiplying by $s + {a}$ and "
                    "putting $s = -{a}$ gives the first coefficient. The second is its negative, "
                    "since $P_2(0) = 0$.",
                    a=a,
                ),
                rf"$$P_2(s) = \frac{{{a}}}{{{b} - {a}}}\left(\frac{{1}}{{s + {a}}} - "
                rf"\frac{{1}}{{s + {b}}}\right)$$",
                _("The two fractions turn back into $e^{{-{a}t}}$ and $e^{{-{b}t}}$.", a=a, b=b),
            ],
            mistakes=[
                Mistake(
                    _("signs swapped"),
                    -P2,
                    _("That is negative. Check the signs of the two fractions."),
                ),
                Mistake(
                    _("product of transforms"),
                    a * sympy.exp(-(a + b) * t),
                    _(
                        "A product of transforms is not the transform of the product. Use partial "
                        "fractions."
                    ),
                ),
            ],
        ),
        Choice(
            _("If the two rates were equal, which method would break down?"),
            _("Eigenvalues"),
            hint=[
                _("With equal rates, can $P_2(t)$ still be a sum of plain exponentials?"),
                _(
                    "Put {a} in place of {b}: the transform has $(s + {a})^2$ below the line. "
                    "Which method builds its answer from plain exponentials alone?",
                    a=a,
                    b=b,
                ),
            ],
            working=[
                _(
                    r"With equal rates the answer has a term $t\,e^{-at}$, and $\mathbf Q$ has "
                    "too few eigenvectors. Laplace just gets a repeated root."
                )
            ],
            mistakes=[
                Mistake(
                    _("uniformization doubted"),
                    _("Uniformization"),
                    _("It only multiplies by a matrix of probabilities, whatever the rates."),
                ),
                Mistake(
                    _("Runge–Kutta doubted"),
                    _("Runge–Kutta"),
                    _("It only needs a short enough step."),
                ),
            ],
        ),
        diagram=chain,
        section="The cover-up rule",
    )
