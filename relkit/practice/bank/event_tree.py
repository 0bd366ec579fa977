"""Sheet 01: an event tree whose branches depend on what came before."""

from typing import Any

from relkit import formulas
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Probability
from relkit.practice.part import Mistake


def _leak_tree() -> Any:
    from relkit.figures.style import INK, Picture

    figure = Picture("Event tree of a gas leak, with five outcomes", height=2.8)
    axes = figure.sheet()
    axes.set(xlim=(-0.5, 4), ylim=(5.5, -0.3))
    forks = [(0, 1.75, 4.5, 1), (1, 1, 2.5, 2), (2, 2, 3, 3), (2, 4, 5, 3)]
    for x, yes, no, end in forks:
        axes.plot([end, x, x, end], [yes, yes, no, no], color=INK)
        for row, word in ((yes, "yes"), (no, "no")):
            axes.text(x + 0.08, row - 0.1, word, color=INK)
    for start, end, row in ((-0.4, 0, 3.1), (2, 3, 1), (1, 2, 4.5)):
        axes.plot([start, end], [row, row], color=INK)
    for x, question in enumerate(["Detected?", "Valve shuts?", "Gas ignites?"]):
        axes.text(x + 0.08, 0.2, question, weight="bold", color=INK)
    for row, outcome in enumerate(["stopped", "fire", "disperses", "fire", "disperses"], 1):
        axes.text(3.08, row, f"{row}: {outcome}", va="center", color=INK)
    return figure


@define(
    "gas-leak-tree",
    "An event tree for a gas leak",
    chapter=1,
    detect=[0.9, 0.92, 0.95],
    shut=[0.8, 0.7, 0.75],
    ignite=[0.3, 0.25, 0.35],
)
def gas_leak_tree(detect: float, shut: float, ignite: float) -> Problem:
    spark = 0.06
    seen, unseen = detect * (1 - shut) * spark, (1 - detect) * ignite
    fire = seen + unseen
    paths = (
        f"Outcome 2 has probability {detect} × {1 - shut:g} × {spark} = {seen:g}, and outcome 4 "
        f"has {1 - detect:g} × {ignite} = {unseen:g}."
    )
    return Problem(
        "An *event tree* shows each way in which an accident can unfold, from left to right. A "
        f"gas leak is detected with probability {detect}. If so, the power is cut, and a valve "
        f"shuts with probability {shut}, which stops the leak. If the valve sticks, the gas "
        f"ignites with probability {spark}. An undetected leak leaves the valve open and the "
        f"power on, and ignites with probability {ignite}.",
        Probability(
            "What is the probability that a leak ends in outcome 2?",
            seen,
            hint=[
                "Write a probability on each branch, and use the chain rule along the path.",
                "The path is: detected, the valve does not shut, the gas ignites.",
            ],
            working=[
                "The leak is detected, the valve then sticks, and the gas then ignites. Each "
                "branch's chance is given what came before, so multiply along the path.",
                formulas.chain_rule.steps([detect, 1 - shut, spark]),
            ],
            mistakes=[
                Mistake("wrong branch", detect * shut * spark, "On this path the valve sticks."),
                Mistake(
                    "first branch left out",
                    seen / detect,
                    "The path begins with detection. Multiply by its chance too.",
                ),
            ],
        ),
        Probability(
            "What is the probability that a leak ends in a fire?",
            fire,
            follows=("a", lambda p: p + unseen),
            hint=[
                "The outcomes are mutually exclusive.",
                f"Add outcomes 2 and 4. The path to 4 begins with 1 − {detect}.",
            ],
            working=[
                f"Multiply along each path that ends in a fire. {paths} The two are exclusive, "
                "so they add.",
                formulas.exclusive_union.steps([seen, unseen]),
            ],
            mistakes=[
                Mistake("one way only", unseen, "A detected leak can end in a fire too."),
                Mistake(
                    "shares left out",
                    spark + ignite,
                    "Weigh each chance of ignition by the chance of getting to that fork.",
                ),
            ],
        ),
        Probability(
            "There has been a fire. What is the probability that the leak went undetected?",
            unseen / fire,
            follows=("b", lambda p: unseen / p),
            hint=[
                "Only the outcomes with a fire are still possible.",
                "What share of the chance of a fire belongs to outcome 4?",
            ],
            working=[
                f"{paths} These are the only fires, and the undetected one is outcome 4. So "
                "divide its chance by their sum.",
                formulas.conditional_probability.steps(unseen, fire),
            ],
            mistakes=[
                Mistake(
                    "joint for conditional",
                    unseen,
                    "That is P(undetected and fire). Divide by P(fire).",
                ),
                Mistake(
                    "condition reversed", ignite, "That is P(fire | undetected). Turn it round."
                ),
                Mistake(
                    "prior for posterior",
                    1 - detect,
                    "That is the chance before you knew of the fire. The news changes it.",
                ),
            ],
        ),
        diagram=_leak_tree,
    )
