"""A shared controller."""

from relkit import Component, formulas, parallel, series
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _


@define(
    "shared-controller",
    _("A shared controller"),
    chapter=6,
    control=[0.9, 0.8, 0.85],
    drive=[0.75, 0.7, 0.8],
    manual=[0.5, 0.4, 0.6],
)
def shared_controller(control: float, drive: float, manual: float) -> Problem:
    c, m = Component("c", control), Component("m", manual)
    x, y = Component("x", drive), Component("y", drive)
    system = parallel(series(c, x), series(c, y), m)
    with_it = parallel(x, y, m).reliability()
    return Problem(
        _(
            "A gate can be opened by drive x or drive y ({drive} each), but both need the one "
            "controller c ({control}). It can also be opened by hand, m ({manual}). All four are "
            "independent.",
            drive=drive,
            control=control,
            manual=manual,
        ),
        Probability(
            _("What is the probability that the gate can be opened?"),
            system.reliability(),
            hint=[
                _("Split into two cases: the controller works, or it has failed."),
                _(
                    "Weigh the case in which c works by {control}, and the other by "
                    "{complement:g}.",
                    control=control,
                    complement=1 - control,
                ),
                _("With c working, x, y and m are simply in parallel. Start with that case."),
            ],
            working=[
                _("Both drives need c, so split on c. If it works, x, y and m are in parallel:"),
                formulas.parallel.steps([drive, drive, manual]),
                _(
                    "If c has failed, only m is left, with {manual}. Weigh each case by its "
                    "probability:",
                    manual=manual,
                ),
                formulas.total_probability.steps([control, 1 - control], [with_it, manual]),
            ],
            mistakes=[
                slips.as_independent(
                    parallel(control * drive, control * drive, manual).reliability()
                ),
                Mistake(
                    _("one case only"),
                    control * with_it,
                    _("The gate can still be opened by hand when the controller has failed."),
                ),
            ],
        ),
        diagram=system,
        section="Where the product rule fails",
    )
