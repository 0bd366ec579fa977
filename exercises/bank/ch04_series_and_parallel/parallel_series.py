"""Spare chains (Gomes)."""

from relkit import formulas, parallel, series
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _


@define(
    "parallel-series",
    _("Spare chains (Gomes)"),
    chapter=4,
    on_sheet=False,
    R=[0.75, 0.6, 0.65, 0.7, 0.8, 0.85],
)
def parallel_series(R: float) -> Problem:
    high, low = parallel([series(R, R)] * 2), series([parallel(R, R)] * 2)
    slip = Mistake(
        _("wrong level"),
        low.reliability(),
        _("That lets the flow cross between the chains. Multiply along each chain first."),
    )
    return Problem(
        _("The units in the diagram are independent, and each has a reliability of {R}.", R=R),
        Probability(
            _("What is the system's reliability?"),
            high.reliability(),
            hint=[
                _("Reduce the innermost groups first."),
                _("Two units in series give ${R}^2$, and two in parallel $1 - (1 - {R})^2$.", R=R),
            ],
            working=[
                _("Multiply along each chain. The system fails only if both chains do:"),
                formulas.parallel_series_identical.steps(R, 2, 2),
            ],
            mistakes=[slip, slips.as_series(R ** len(high.unit_names))],
        ),
        diagram=high,
        section="Spare chains: high-level redundancy",
    )
