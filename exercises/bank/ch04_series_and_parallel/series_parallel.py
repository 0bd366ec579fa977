"""Spare parts (Gomes)."""

from relkit import formulas, parallel, series
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _


@define(
    "series-parallel",
    _("Spare parts (Gomes)"),
    chapter=4,
    on_sheet=False,
    R=[0.75, 0.6, 0.65, 0.7, 0.8, 0.85],
)
def series_parallel(R: float) -> Problem:
    high, low = parallel([series(R, R)] * 2), series([parallel(R, R)] * 2)
    slip = Mistake(
        _("wrong level"),
        high.reliability(),
        _("That is for two separate chains. Combine each parallel pair first."),
    )
    return Problem(
        _("The units in the diagram are independent, and each has a reliability of {R}.", R=R),
        Probability(
            _("What is the system's reliability?"),
            low.reliability(),
            hint=[
                _("Reduce the innermost groups first."),
                _("Two units in series give ${R}^2$, and two in parallel $1 - (1 - {R})^2$.", R=R),
            ],
            working=[
                _("A pair fails only if both its units do. Both pairs are needed, so multiply:"),
                formulas.series_parallel_identical.steps(R, 2, 2),
            ],
            mistakes=[slip, slips.as_series(R ** len(low.unit_names))],
        ),
        diagram=low,
        section="Spare parts: low-level redundancy",
    )
