"""How fast must repairs be?"""

from relkit import formulas
from relkit.practice import Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, numerals


@define(
    "repair-budget",
    _("How fast must repairs be?"),
    chapter=2,
    mttf=[450, 300, 380, 520],
    mttr=[50, 60, 75],
    target=[0.95, 0.94, 0.96, 0.97],
)
def repair_budget(mttf: int, mttr: int, target: float) -> Problem:
    return Problem(
        _(
            "A crane runs for {mttf} h on average before it fails. A repair takes {mttr} h on "
            "average, and leaves it as good as new.",
            mttf=mttf,
            mttr=mttr,
        ),
        Probability(
            _("What is its long-run availability?"),
            formulas.steady_availability(mttf, mttr),
            hint=[
                _("What share of one whole cycle is up time?"),
                _(
                    "A cycle is {mttf} h of work followed by {mttr} h of repair.",
                    mttf=mttf,
                    mttr=mttr,
                ),
            ],
            working=[
                _(
                    "The crane goes through cycles of {mttf} h up and {mttr} h down. Its "
                    "availability is the up part's share of a cycle.",
                    mttf=mttf,
                    mttr=mttr,
                ),
                formulas.steady_availability.steps(mttf, mttr),
            ],
            mistakes=[
                Mistake(
                    _("cycle too short"),
                    1 - mttr / mttf,
                    _("A cycle lasts MTTF + MTTR, so divide by that sum."),
                ),
                Mistake(
                    _("up over down"),
                    mttf / mttr,
                    _("That compares up time with down time. Compare it with the whole cycle."),
                ),
            ],
        ),
        Number(
            _(
                "The port wants an availability of {target}. What is the longest mean repair time "
                "that achieves it?",
                target=target,
            ),
            mttf * (1 - target) / target,
            unit="h",
            hint=[
                _("Solve the availability formula for the MTTR."),
                _(
                    "With a repair time $x$, you need ${mttf}/({mttf} + x) = {target}$.",
                    mttf=mttf,
                    target=target,
                ),
                _("Multiply both sides by ${mttf} + x$.", mttf=mttf),
            ],
            working=[
                _(
                    "The longest repair time just meets the target. Multiply $A$ = MTTF/(MTTF + "
                    "MTTR) by its denominator, and solve for the MTTR."
                ),
                numerals(
                    rf"$$\mathrm{{MTTR}} = \mathrm{{MTTF}}\,\frac{{1 - A}}{{A}} = {mttf} \cdot "
                    rf"\frac{{{tex(1 - target)}}}{{{target}}} = "
                    rf"{tex(mttf * (1 - target) / target)}$$"
                ),
            ],
            mistakes=[
                Mistake(
                    _("cycle too short"),
                    mttf * (1 - target),
                    _("The down share is a share of the whole cycle, not of the MTTF."),
                ),
                Mistake(
                    _("cycle for repair"),
                    mttf / target,
                    _("That is the whole cycle. Take the up time off it."),
                ),
                Mistake(
                    _("old cycle kept"),
                    (mttf + mttr) * (1 - target),
                    _("That is a share of the old cycle. A faster repair shortens the cycle too."),
                ),
            ],
        ),
        section="With repair: availability",
    )
