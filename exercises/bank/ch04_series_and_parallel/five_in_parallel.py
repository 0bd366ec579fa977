"""Five in parallel (Gomes)."""

from relkit import formulas, parallel
from relkit.practice import Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "five-in-parallel",
    _("Five in parallel (Gomes)"),
    chapter=4,
    on_sheet=False,
    R=[0.5, 0.3, 0.35, 0.4, 0.45, 0.6],
)
def five_in_parallel(R: float) -> Problem:
    system = parallel([R] * 5)
    return Problem(
        _("Five independent units, each with reliability {R}, are in parallel.", R=R),
        Probability(
            _("What is the system's reliability?"),
            system.reliability(),
            hint=[
                _("Find the probability that all five fail."),
                _(
                    "Each fails with probability {complement}, independently of the others.",
                    complement=tex(1 - R),
                ),
            ],
            working=[
                _("The system fails only if all five do, so take that chance away from 1:"),
                formulas.parallel_identical.steps(R, 5),
            ],
            mistakes=[slips.as_series(R**5), slips.added(5 * R)],
        ),
        diagram=system,
        section="How many in parallel?",
    )
