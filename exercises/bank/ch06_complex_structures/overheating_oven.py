"""An oven overheats."""

from relkit import fault_tree
from relkit.practice import Diagram, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

TREE = """
top = cooling & alarm
cooling = p | s
alarm = h | s
"""


@define(
    "overheating-oven",
    _("An oven overheats"),
    chapter=6,
    on_sheet=False,
    pump=[0.1, 0.15, 0.2],
    horn=[0.05, 0.08],
    supply=[0.01, 0.02],
)
def overheating_oven(pump: float, horn: float, supply: float) -> Problem:
    tree = fault_tree(TREE, {"p": pump, "h": horn, "s": supply})
    cooling, alarm = (1 - (1 - own) * (1 - supply) for own in (pump, horn))
    return Problem(
        _(
            "An oven overheats if its cooling and its alarm are both lost. The cooling needs the "
            "pump p and the power supply s. The alarm needs the horn h and the same supply. In one "
            "batch, p fails with probability {pump}, h with {horn} and s with {supply}, "
            "independently.",
            pump=pump,
            horn=horn,
            supply=supply,
        ),
        Diagram(
            _(
                "Build the fault tree for the top event “the oven overheats”. "
                "You may name its gates."
            ),
            tree,
            faults=True,
            labels={"p": _("the pump"), "h": _("the horn"), "s": _("the supply")},
            subject=_("The protection"),
            hint=[
                _("Write one line for the top event, and one for each of the two losses."),
                _("The cooling is lost if either of its two units fails. So is the alarm."),
            ],
            working=[
                _(
                    "The top event needs both losses, so its gate is an AND. One failure is enough "
                    "for each loss, so their gates are ORs, and the supply is an input of both."
                )
            ],
            mistakes=[
                Mistake(
                    _("shared supply counted for one loss"),
                    "(p | s) & h",
                    _("The alarm needs the supply too, so it belongs under both gates."),
                ),
            ],
        ),
        Probability(
            _("What is the probability that the oven overheats?"),
            tree.unreliability(),
            hint=[
                _("The two losses share the supply, so they are not independent."),
                _("Take two cases: the supply fails, or it works."),
            ],
            working=[
                _(
                    "If the supply fails, both are lost at once. If it works, the pump and the "
                    "horn must both fail:"
                ),
                rf"$${supply} + (1 - {supply}) \cdot {pump} \cdot {horn} = "
                rf"{tex(tree.unreliability())}$$",
            ],
            mistakes=[
                Mistake(
                    _("gates taken as independent"),
                    cooling * alarm,
                    _("That multiplies the two losses, but one failure of the supply causes both."),
                ),
                Mistake(
                    _("shared supply left out"),
                    pump * horn,
                    _("That leaves out the supply, whose failure is enough by itself."),
                ),
            ],
        ),
        section="Name the gates",
    )
