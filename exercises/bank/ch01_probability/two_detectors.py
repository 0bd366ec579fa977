"""Two detectors."""

import sympy

from relkit import formulas
from relkit.practice import Algebra, Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _


@define(
    "two-detectors",
    _("Two detectors"),
    chapter=1,
    p=[0.85, 0.7, 0.8, 0.9],
    q=[0.6, 0.55, 0.65, 0.75],
)
def two_detectors(p: float, q: float) -> Problem:
    x, y = sympy.symbols("p q")
    return Problem(
        _(
            "A smoke detector notices a fire with probability $p = {p}$. Independently, a heat "
            "detector does so with probability $q = {q}$.",
            p=p,
            q=q,
        ),
        Probability(
            _("What is the probability that both notice it?"),
            p * q,
            hint=[
                _("The two events are independent."),
                _(
                    "“Both” asks for {heat:g} % of the {smoke:g} % of fires that the smoke "
                    "detector notices.",
                    heat=100 * q,
                    smoke=100 * p,
                ),
            ],
            working=[
                _(
                    "The detectors are independent, so the chance of both is the product of their "
                    "chances."
                ),
                formulas.independent_intersection.steps([p, q]),
            ],
            mistakes=[
                Mistake(_("added for multiplied"), p + q, _("“Both” means that you multiply.")),
                Mistake(
                    _("or for and"), p + q - p * q, _("That is the chance that at least one does.")
                ),
            ],
        ),
        Probability(
            _("What is the probability that at least one does?"),
            formulas.union_of_two(p, q, p * q),
            follows=("a", lambda both: p + q - both),
            hint=[
                _("Add the two, and take off what you counted twice."),
                _("The sum {p} + {q} counts twice the fires that both notice.", p=p, q=q),
            ],
            working=[
                _(
                    "Adding the two chances counts twice the fires that both notice, which have "
                    "probability {p} × {q}. So take that off once.",
                    p=p,
                    q=q,
                ),
                formulas.union_of_two.steps(p, q, p * q),
            ],
            mistakes=[
                slips.added(p + q),
                Mistake(
                    _("exactly one"),
                    p + q - 2 * p * q,
                    _("That leaves out the fires that both notice."),
                ),
            ],
        ),
        Algebra(
            _("For any $p$ and $q$, what is the probability that exactly one does?"),
            x * (1 - y) + y * (1 - x),
            symbols={"p": (0.1, 0.9), "q": (0.1, 0.9)},
            hint=[
                _(
                    "There are two exclusive ways. In each, one detector works and the other does "
                    "not."
                ),
                _(
                    "Smoke alone means that the smoke detector works, with probability $p$, and "
                    "the heat detector misses, with $1 - q$."
                ),
            ],
            working=[
                _(
                    "Smoke alone has probability $p(1 - q)$, and heat alone $q(1 - p)$. They are "
                    "exclusive, so they add."
                ),
            ],
            mistakes=[
                Mistake(
                    _("at least one"),
                    x + y - x * y,
                    _("That still includes the case in which both notice."),
                ),
                Mistake(
                    _("one way only"),
                    x * (1 - y),
                    _("That is the smoke detector alone. The heat detector could be the one."),
                ),
            ],
        ),
        section="Either, when both can happen",
    )
