"""The same valves, two jobs."""

from relkit import blocks
from relkit.practice import Diagram, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "bypass-valves",
    _("The same valves, two jobs"),
    chapter=4,
    bypassed=["both A and B", "B only"],
    R=[0.9, 0.8, 0.85, 0.75],
)
def bypass_valves(bypassed: str, R: float) -> Problem:
    labels, values = {name: _("valve {name}", name=name) for name in "ABC"}, dict.fromkeys("ABC", R)
    if bypassed == "B only":
        through, shut = "A & (B | C)", "A | (B & C)"
        avoided = _("B only")
        routes = _("through A and then B, or through A and then C")
        blocked = _("Closing A blocks both routes. Otherwise B and C must both close.")
        sums = f"1 - (1 - {R})(1 - {R}^2)"
    else:
        through, shut = "(A & B) | C", "(A | B) & C"
        avoided = _("both A and B")
        routes = _("through A and then B, or through C alone")
        blocked = _("Either A or B can block the main pipe, and C must close as well.")
        sums = rf"\bigl(1 - (1 - {R})^2\bigr) \cdot {R}"
    stopping = blocks(shut, values)
    plumbing = _("That follows the pipes. A block diagram shows what the job needs.")
    return Problem(
        _(
            "Water runs along a pipe through valve A and then valve B. A bypass pipe, with valve "
            "C in it, goes round {bypassed}. A working valve opens or closes when told to. A "
            "failed one stays as it was. The valves fail independently.",
            bypassed=avoided,
        ),
        Diagram(
            _(
                "All three are closed, and are told to open. Draw the block diagram for letting "
                "water through."
            ),
            blocks(through, values),
            labels=labels,
            subject=_("The real flow"),
            hint=[
                _("Sketch the pipes, and list the routes that the water can take."),
                _(
                    "One open route is enough, but every valve on it must open. The bypass avoids "
                    "{bypassed}.",
                    bypassed=avoided,
                ),
            ],
            working=[
                _(
                    "The water can go {routes}. The valves on one route are in series, and the "
                    "alternatives are in parallel.",
                    routes=routes,
                )
            ],
            mistakes=[slips.as_series("A & B & C"), slips.as_parallel("A | B | C")],
        ),
        Diagram(
            _(
                "All three are open, and are told to close. Draw the block diagram for shutting "
                "the water off."
            ),
            stopping,
            labels=labels,
            subject=_("The real shut-off system"),
            hint=[
                _("Success now means that no route is left open."),
                _("One closed valve blocks a route. Which sets of valves block every route?"),
            ],
            working=[
                _(
                    "The water can go {routes}, and every route must be blocked. {blocked}",
                    routes=routes,
                    blocked=blocked,
                )
            ],
            mistakes=[Mistake(_("plumbing for logic"), through, plumbing)],
        ),
        Probability(
            _(
                "Each valve closes with probability {R}. What is the probability that the water "
                "is shut off?",
                R=R,
            ),
            stopping.reliability(),
            follows=("b", lambda model: model.reliability()),
            hint=[
                _("Reduce your diagram for (b), from the inside out."),
                _(
                    "Start with the group of two valves, each of {R}. Does it need one or both?",
                    R=R,
                ),
            ],
            working=[
                _(
                    "{blocked} Multiply reliabilities where both are needed, and chances of "
                    "failure where one is enough:",
                    blocked=blocked,
                ),
                f"$$R_s = {sums} = {tex(stopping.reliability())}$$",
            ],
            mistakes=[
                Mistake(_("plumbing for logic"), blocks(through, values).reliability(), plumbing),
                slips.all_needed(R**3),
            ],
        ),
        section="Logic, not plumbing",
    )
