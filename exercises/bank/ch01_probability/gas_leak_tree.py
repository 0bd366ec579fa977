"""An event tree for a gas leak."""

import relkit as rk
from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _, shown

INK = "#1A1A1A"


def leak_tree() -> "rk.figures.Picture":
    figure = rk.figures.Picture(_("Event tree of a gas leak, with five outcomes"), height=2.8)
    axes = figure.sheet()
    axes.set(xlim=(-0.5, 4), ylim=(5.5, -0.3))
    forks = [(0, 1.75, 4.5, 1), (1, 1, 2.5, 2), (2, 2, 3, 3), (2, 4, 5, 3)]
    for x, yes, no, end in forks:
        axes.plot([end, x, x, end], [yes, yes, no, no], color=INK)
        for row, word in ((yes, _("yes")), (no, _("no"))):
            axes.text(x + 0.08, row - 0.1, shown(word), color=INK)
    for start, end, row in ((-0.4, 0, 3.1), (2, 3, 1), (1, 2, 4.5)):
        axes.plot([start, end], [row, row], color=INK)
    for x, question in enumerate([_("Detected?"), _("Valve shuts?"), _("Gas ignites?")]):
        axes.text(x + 0.08, 0.2, shown(question), weight="bold", color=INK)
    outcomes = [_("1: stopped"), _("2: fire"), _("3: disperses"), _("4: fire"), _("5: disperses")]
    for row, outcome in enumerate(outcomes, 1):
        axes.text(3.08, row, shown(outcome), va="center", color=INK)
    return figure


@define(
    "gas-leak-tree",
    _("An event tree for a gas leak"),
    chapter=1,
    detect=[0.9, 0.92, 0.95],
    shut=[0.8, 0.7, 0.75],
    ignite=[0.3, 0.25, 0.35],
)
def gas_leak_tree(detect: float, shut: float, ignite: float) -> Problem:
    spark = 0.06
    seen, unseen = detect * (1 - shut) * spark, (1 - detect) * ignite
    fire = seen + unseen
    paths = _(
        "Outcome 2 has probability {detect} × {sticks:g} × {spark} = {seen:g}, and outcome 4 "
        "has {missed:g} × {ignite} = {unseen:g}.",
        detect=detect,
        sticks=1 - shut,
        spark=spark,
        seen=seen,
        missed=1 - detect,
        ignite=ignite,
        unseen=unseen,
    )
    return Problem(
        _(
            "An *event tree* shows each way in which an accident can unfold, from left to right. "
            "A gas leak is detected with probability {detect}. If so, the power is cut, and a "
            "valve shuts with probability {shut}, which stops the leak. If the valve sticks, the "
            "gas ignites with probability {spark}. An undetected leak leaves the valve open and "
            "the power on, and ignites with probability {ignite}.",
            detect=detect,
            shut=shut,
            spark=spark,
            ignite=ignite,
        ),
        Probability(
            _("What is the probability that a leak ends in outcome 2?"),
            seen,
            hint=[
                _("Write a probability on each branch, and use the chain rule along the path."),
                _("The path is: detected, the valve does not shut, the gas ignites."),
            ],
            working=[
                _(
                    "The leak is detected, the valve then sticks, and the gas then ignites. Each "
                    "branch's chance is given what came before, so multiply along the path."
                ),
                formulas.chain_rule.steps([detect, 1 - shut, spark]),
            ],
            mistakes=[
                Mistake(
                    _("wrong branch"), detect * shut * spark, _("On this path the valve sticks.")
                ),
                Mistake(
                    _("first branch left out"),
                    seen / detect,
                    _("The path begins with detection. Multiply by its chance too."),
                ),
            ],
        ),
        Probability(
            _("What is the probability that a leak ends in a fire?"),
            fire,
            follows=("a", lambda p: p + unseen),
            hint=[
                _("The outcomes are mutually exclusive."),
                _("Add outcomes 2 and 4. The path to 4 begins with 1 − {detect}.", detect=detect),
            ],
            working=[
                _(
                    "Multiply along each path that ends in a fire. {paths} The two are exclusive, "
                    "so they add.",
                    paths=paths,
                ),
                formulas.exclusive_union.steps([seen, unseen]),
            ],
            mistakes=[
                Mistake(_("one way only"), unseen, _("A detected leak can end in a fire too.")),
                Mistake(
                    _("shares left out"),
                    spark + ignite,
                    _("Weigh each chance of ignition by the chance of getting to that fork."),
                ),
            ],
        ),
        Probability(
            _("There has been a fire. What is the probability that the leak went undetected?"),
            unseen / fire,
            follows=("b", lambda p: unseen / p),
            hint=[
                _("Only the outcomes with a fire are still possible."),
                _("What share of the chance of a fire belongs to outcome 4?"),
            ],
            working=[
                _(
                    "{paths} These are the only fires, and the undetected one is outcome 4. So "
                    "divide its chance by their sum.",
                    paths=paths,
                ),
                formulas.conditional_probability.steps(unseen, fire),
            ],
            mistakes=[
                Mistake(
                    _("joint for conditional"),
                    unseen,
                    _("That is P(undetected and fire). Divide by P(fire)."),
                ),
                Mistake(
                    _("condition reversed"),
                    ignite,
                    _("That is P(fire | undetected). Turn it round."),
                ),
                Mistake(
                    _("prior for posterior"),
                    1 - detect,
                    _("That is the chance before you knew of the fire. The news changes it."),
                ),
                slips.priors_left_out(ignite / (ignite + spark)),
            ],
        ),
        diagram=leak_tree,
        section="Multiply along a path, add across paths",
    )
