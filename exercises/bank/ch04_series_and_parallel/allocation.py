"""Sharing out a target (Gomes)."""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice.wording import _


@define(
    "allocation",
    _("Sharing out a target (Gomes)"),
    chapter=4,
    on_sheet=False,
    n=[30, 10, 20, 40],
    target=[0.92, 0.8, 0.85, 0.9],
)
def allocation(n: int, target: float) -> Problem:
    return Problem(
        _(
            "{n} equal, independent units in series must together reach a reliability of {target}.",
            n=n,
            target=target,
        ),
        Probability(
            _("What reliability does each need, by the exact rule?"),
            formulas.series_allocation(target, n),
            hint=[
                _("Solve $R^n = R_s$ for $R$."),
                _("Here $R^{{{n}}} = {target}$. Undo the power with a root.", n=n, target=target),
            ],
            working=[
                _("Equal units in series give $R^n$, so each needs the $n$th root of the target:"),
                formulas.series_allocation.steps(target, n),
            ],
            mistakes=[
                Mistake(
                    _("power for root"),
                    target**n,
                    _("You raised the target to the power n. Take the nth root."),
                ),
                Mistake(
                    _("shortcut for exact"),
                    1 - (1 - target) / n,
                    _("That comes from the shortcut 1 − nF. Use the product rule."),
                ),
            ],
        ),
        section="Sharing out a target",
    )
