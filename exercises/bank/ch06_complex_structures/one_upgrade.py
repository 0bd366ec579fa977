"""One upgrade."""

from relkit import Component, parallel, series
from relkit.practice import Choice, Mistake, Probability, Problem, define
from relkit.practice.wording import _


@define(
    "one-upgrade",
    _("One upgrade"),
    chapter=6,
    valve=[0.97, 0.96, 0.98],
    old=[0.8, 0.75, 0.85],
    new=[0.9, 0.92, 0.94],
)
def one_upgrade(valve: float, old: float, new: float) -> Problem:
    v, p, q = Component("v", valve), Component("p", old), Component("q", new)
    system = series(v, parallel(p, q))
    importance = system.importance()
    return Problem(
        _(
            "A valve v ({valve}) feeds two pumps in parallel: an old one, p ({old}), and a newer "
            "one, q ({new}). They are independent. Your budget will raise the reliability of one "
            "unit by 0.01.",
            valve=valve,
            old=old,
            new=new,
        ),
        Probability(
            _("What is the Birnbaum importance of pump p?"),
            importance["p"],
            hint=[
                _("Take the system's reliability with p working, minus that with p failed."),
                _("With p working, only the valve ({valve}) can stop the flow.", valve=valve),
                _("With p failed, the valve is in series with q ({new}).", new=new),
            ],
            working=[
                _("The importance is what the system gains when p goes from failed to working."),
                _(
                    "With p working, only the valve matters, so the system has {valve}. With p "
                    r"failed it needs q too, and has ${valve} \cdot {new}$. The difference is "
                    r"${valve} \cdot (1 - {new}) = {p:.4g}$.",
                    valve=valve,
                    new=new,
                    p=importance["p"],
                ),
            ],
            mistakes=[
                Mistake(
                    _("own unreliability used"),
                    importance["q"],
                    _("A unit's importance depends on the other units, and not on itself."),
                ),
                Mistake(
                    _("series part left out"),
                    1 - new,
                    _("Pump p decides only if the valve works as well."),
                ),
                Mistake(
                    _("gain for importance"),
                    0.01 * importance["p"],
                    _(
                        "That is what the upgrade would gain. The importance does not depend on "
                        "the size of the upgrade."
                    ),
                ),
            ],
        ),
        Choice(
            _("Which unit should get the money?"),
            _("The valve"),
            hint=[
                _("The gain is 0.01 times the unit's importance."),
                _(
                    "For each unit, take the reliability with it working, minus that with it "
                    "failed."
                ),
                _(
                    "For q, that is {valve} minus the reliability of v and p in series.",
                    valve=valve,
                ),
            ],
            working=[
                _(
                    "The gain is 0.01 times the importance, which is the system's reliability "
                    "with the unit working, minus that with it failed."
                ),
                _(
                    "For v that is $1 - (1 - {old})(1 - {new}) - 0 = {v:.4g}$. For p it is "
                    "${valve}(1 - {new}) = {p:.4g}$, and for q it is ${valve}(1 - {old}) = "
                    "{q:.4g}$. The valve's is by far the largest, as nothing covers for it.",
                    old=old,
                    new=new,
                    v=importance["v"],
                    valve=valve,
                    p=importance["p"],
                    q=importance["q"],
                ),
            ],
            mistakes=[
                Mistake(
                    _("worst unit first"),
                    _("The old pump"),
                    _("It is the worst unit, but the other pump usually covers for it."),
                ),
                Mistake(
                    _("series unit overlooked"),
                    _("The newer pump"),
                    _("It matters only when the old pump has failed."),
                ),
            ],
        ),
        diagram=system,
        section="Which unit of the bridge matters most?",
    )
