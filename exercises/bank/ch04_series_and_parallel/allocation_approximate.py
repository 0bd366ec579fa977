"""Sharing it out roughly (Gomes)."""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "allocation-approximate",
    _("Sharing it out roughly (Gomes)"),
    chapter=4,
    on_sheet=False,
    n=[30, 10, 20, 40],
    target=[0.92, 0.8, 0.85, 0.9],
)
def allocation_approximate(n: int, target: float) -> Problem:
    F = (1 - target) / n
    return Problem(
        _(
            "{n} equal, independent units in series must together reach a reliability of {target}.",
            n=n,
            target=target,
        ),
        Probability(
            _(r"What reliability does each need, by the shortcut $R_s \approx 1 - nF$?"),
            1 - F,
            hint=[
                _("Share the allowed probability of failure equally."),
                _(
                    "The system may fail with probability {complement}, shared among {n} units.",
                    complement=tex(1 - target),
                    n=n,
                ),
            ],
            working=[
                _("Small chances of failure add in series, so each unit gets an equal share:"),
                f"$$F = (1 - {target})/{n} = {tex(F)}$$",
                _("Its reliability is the complement of that share:"),
                formulas.reliability_from_unreliability.steps(F),
            ],
            mistakes=[
                Mistake(
                    _("exact for shortcut"),
                    target ** (1 / n),
                    _("That is the exact rule. This question asks for the shortcut."),
                ),
                Mistake(
                    _("shared R"),
                    target / n,
                    _(
                        "You divided the reliability by n. It is the chance of failure that is "
                        "shared."
                    ),
                ),
            ],
        ),
        section="Sharing out a target",
    )
