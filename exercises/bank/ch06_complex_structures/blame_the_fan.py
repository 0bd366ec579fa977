"""How much is a fan to blame?"""

from relkit import fault_tree
from relkit.practice import Mistake, Number, Probability, Problem, define
from relkit.practice.wording import _


@define(
    "blame-the-fan",
    _("How much is a fan to blame?"),
    chapter=6,
    on_sheet=False,
    supply=[0.005, 0.006, 0.008],
    old=[0.15, 0.2, 0.25],
    new=[0.1, 0.08, 0.12],
)
def blame_the_fan(supply: float, old: float, new: float) -> Problem:
    tree = fault_tree("s | a & b", {"s": supply, "a": new, "b": old})
    risk, without = tree.unreliability(), 1 - (1 - supply) * (1 - old)
    cut, achievement, reduction = (
        tree.importance(kind=kind)["a"] for kind in ("fussell-vesely", "achievement", "reduction")
    )
    return Problem(
        _(
            "A cabinet overheats if its power supply s fails, or if both of its fans, a and b, "
            "do. They fail independently, with probabilities {supply} for s, {new} for a and "
            "{old} for b.",
            supply=supply,
            new=new,
            old=old,
        ),
        Probability(
            _("What is the Fussell–Vesely importance of fan a?"),
            cut,
            hint=[
                _("Find the cabinet's risk, and the minimal cuts that hold fan a."),
                _("The only such cut is the two fans. Divide its probability by the risk."),
            ],
            working=[
                _("The cabinet stays cool if the supply works and the fans do not both fail:"),
                rf"$$F_s = 1 - (1 - {supply})(1 - {new} \cdot {old}) = {risk:.4g}$$",
                _("The only minimal cut that holds fan a is the two fans together:"),
                rf"$$\frac{{{new} \cdot {old}}}{{{risk:.4g}}} = {cut:.4g}$$",
            ],
            mistakes=[
                Mistake(
                    _("not divided by the risk"),
                    new * old,
                    _("That is the probability of the cut. Divide it by the cabinet's risk."),
                ),
                Mistake(_("wrong cut"), supply / risk, _("That is the importance of the supply.")),
            ],
        ),
        Number(
            _("By what factor does the risk grow while fan a is taken out?"),
            achievement,
            hint=[
                _("This is the risk achievement worth of fan a."),
                _("Without fan a, the supply and fan b are in series."),
            ],
            working=[
                _("Without fan a, the supply and fan b are in series."),
                rf"$$\frac{{1 - (1 - {supply})(1 - {old})}}{{{risk:.4g}}} = {achievement:.4g}$$",
            ],
            mistakes=[
                Mistake(
                    _("not divided by the risk"),
                    without,
                    _("That is the new risk. Divide it by the risk with both fans."),
                ),
                Mistake(
                    _("the two worths exchanged"),
                    reduction,
                    _("That compares the risk with that of a perfect fan, not a missing one."),
                ),
            ],
        ),
        Number(
            _("What is the risk reduction worth of fan a?"),
            reduction,
            hint=[
                _("Divide the present risk by the risk with a perfect fan a."),
                _("If fan a never fails, only the supply can overheat the cabinet."),
            ],
            working=[
                _("If fan a never fails, only the supply can overheat the cabinet."),
                rf"$$\frac{{{risk:.4g}}}{{{supply}}} = {reduction:.4g}$$",
            ],
            mistakes=[
                Mistake(
                    _("ratio upside down"),
                    1 / reduction,
                    _("The present risk is the numerator, so the worth is at least 1."),
                ),
                Mistake(
                    _("the two worths exchanged"),
                    achievement,
                    _("That compares the risk with that of a missing fan, not a perfect one."),
                ),
            ],
        ),
        diagram=tree,
        section="What is a unit worth?",
    )
