"""How many crews?"""

from relkit import Component, Exponential, MarkovChain, k_of_n
from relkit.practice import Count, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.templates import birth_death_help, birth_death_weights
from relkit.practice.wording import _


def repairable(name: str, failure: float, repair: float) -> Component:
    return Component(name, Exponential(failure), Exponential(repair))


@define(
    "how-many-crews",
    _("How many crews?"),
    chapter=11,
    rate=[0.02, 0.019, 0.021],
    repair=[0.1, 0.095, 0.105],
    allowed=[0.04, 0.035, 0.05],
)
def how_many_crews(rate: float, repair: float, allowed: float) -> Problem:
    r = rate / repair
    ferries = k_of_n(2, [repairable(name, rate, repair) for name in "abcd"])
    down = {
        crews: MarkovChain.from_system(ferries, crews).steady_unavailability()
        for crews in range(1, 5)
    }
    needed = min(crews for crews, share in down.items() if share <= allowed)
    ratios = [1, 4 * r, 12 * r**2, 24 * r**3, 24 * r**4]

    def trial(crews: int) -> str:
        each = birth_death_weights(
            [4 * r, 3 * r, 2 * r, r], [min(out, crews) for out in range(1, 5)]
        )
        ratio = " : ".join(tex(weight, 4) for weight in each)
        return _(
            "With $c = {crews}$, they are ${ratio}$, and the share down is {down:.4f}.",
            crews=crews,
            ratio=ratio,
            down=down[crews],
        )

    return Problem(
        _(
            "A line has four equal ferries and needs at least two. Every working ferry fails at "
            "{rate} per hour, whatever the others are doing. A crew repairs one ferry at a time, "
            "at {repair} per hour.",
            rate=rate,
            repair=repair,
        ),
        Probability(
            _("With one crew, what share of the time is the line down, in the long run?"),
            down[1],
            **birth_death_help([i * rate for i in (4, 3, 2, 1)], [repair] * 4, 2),
            mistakes=[
                Mistake(
                    _("a crew each"),
                    down[4],
                    _("That treats the ferries as independent, which needs a crew each."),
                ),
                Mistake(
                    _("last state left out"),
                    ratios[3] / sum(ratios),
                    _("The line is down with four ferries out as well as with three."),
                ),
                Mistake(
                    _("no failures while down"),
                    ratios[3] / sum(ratios[:4]),
                    _(
                        "That leaves out the states beyond the first down one. Units can still "
                        "fail while the system is down, and those states count too."
                    ),
                ),
                Mistake(
                    _("k off by one"),
                    sum(ratios[2:]) / sum(ratios),
                    _("With two ferries out, two still work, and the line is up."),
                ),
            ],
        ),
        Count(
            _(
                "The line may be down for at most {percent:g} % of the time. What is the fewest "
                "crews that will do?",
                percent=100 * allowed,
            ),
            needed,
            hint=[
                _(
                    r"With $c$ crews, the repair rate is $\mu$ times the smaller of $c$ and the "
                    "number down."
                ),
                _(
                    "With two crews, the four repair rates are {repair}, and then {doubled:g} "
                    "three times.",
                    repair=repair,
                    doubled=2 * repair,
                ),
                _(
                    "Balance the flows for each number of crews in turn, until the share down is "
                    "at most {allowed}.",
                    allowed=allowed,
                ),
            ],
            working=[
                _(
                    r"With $c$ crews, the repair rate is $\mu$ times the smaller of $c$ and the "
                    "number down. Balance the flows across each gap, to get the weights of 0 to 4 "
                    "ferries down. The line is down in the last two states."
                ),
                *map(trial, range(1, needed + 1)),
                _("Stop at the first share that is at most {allowed}.", allowed=allowed),
            ],
            mistakes=[
                Mistake(_("one short"), needed - 1, _("That leaves the line down too often.")),
                Mistake(
                    _("a crew each"),
                    4,
                    _("A crew each is more than is needed. They would seldom all be busy."),
                ),
            ],
        ),
        section="The lumped chain, by hand",
    )
