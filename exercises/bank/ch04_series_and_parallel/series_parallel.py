"""Spare parts (Gomes)."""

from typing import Any

from relkit import formulas, parallel, series
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _

_EACH = [0.75, 0.6, 0.65, 0.7, 0.8, 0.85]


def _from_diagram(R: float, system: Any, working: list[Any], *mistakes: Mistake) -> Problem:
    return Problem(
        _("The units in the diagram are independent, and each has a reliability of {R}.", R=R),
        Probability(
            _("What is the system's reliability?"),
            system.reliability(),
            hint=[
                _("Reduce the innermost groups first."),
                _("Two units in series give ${R}^2$, and two in parallel $1 - (1 - {R})^2$.", R=R),
            ],
            working=working,
            mistakes=[*mistakes, slips.as_series(R ** len(system.unit_names))],
        ),
        diagram=system,
    )


def _levels(R: float) -> tuple[Any, Any]:
    """High-level and low-level redundancy."""
    return parallel([series(R, R)] * 2), series([parallel(R, R)] * 2)


@define("series-parallel", _("Spare parts (Gomes)"), chapter=4, on_sheet=False, R=_EACH)
def series_parallel(R: float) -> Problem:
    high, low = _levels(R)
    slip = Mistake(
        _("wrong level"),
        high.reliability(),
        _("That is for two separate chains. Combine each parallel pair first."),
    )
    return _from_diagram(
        R,
        low,
        [
            _("A pair fails only if both its units do. Both pairs are needed, so multiply:"),
            formulas.series_parallel_identical.steps(R, 2, 2),
        ],
        slip,
    )
