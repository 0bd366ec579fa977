"""Two modules (Cancho)."""

from relkit import formulas, k_of_n, parallel, series
from relkit.practice import Probability, Problem, define, slips
from relkit.practice.wording import _


@define(
    "two-modules",
    _("Two modules (Cancho)"),
    chapter=5,
    on_sheet=False,
    R1=[0.8, 0.7, 0.75],
    R2=[0.6, 0.55, 0.65],
)
def two_modules(R1: float, R2: float) -> Problem:
    modules = k_of_n(3, [R1] * 5), k_of_n(4, [R2] * 8)
    return Problem(
        _(
            "A 3-out-of-5 module, with units of {R1}, is in series with a 4-out-of-8 module, with "
            "units of {R2}. All units are independent.",
            R1=R1,
            R2=R2,
        ),
        Probability(
            _("What is the reliability of the system?"),
            series(modules).reliability(),
            hint=[
                _("Find each module's reliability first, and then multiply."),
                _(
                    "For the first, add the binomial terms for 3, 4 and 5 working, with $R = "
                    "{R1}$.",
                    R1=R1,
                ),
            ],
            working=[
                _("The first module needs at least three of five:"),
                formulas.k_of_n.steps(3, 5, R1),
                _("The second needs at least four of eight:"),
                formulas.k_of_n.steps(4, 8, R2),
                _("Both modules are needed, so multiply:"),
                formulas.series.steps([m.reliability() for m in modules]),
            ],
            mistakes=[
                slips.as_parallel(parallel(modules).reliability()),
                slips.exactly_k(
                    formulas.binomial_probability(3, 5, R1)
                    * formulas.binomial_probability(4, 8, R2)
                ),
            ],
        ),
        diagram=series(modules),
        section="Groups are blocks too",
    )
