"""Two ways to stop."""

from relkit.practice import Mistake, Probability, Problem, States, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "ore-conveyor", _("Two ways to stop"), chapter=10, jam=[40, 50, 25], clear=[2, 3], mend=[10, 24]
)
def ore_conveyor(jam: int, clear: int, mend: int) -> Problem:
    text = (
        "running -> jammed: {}\njammed -> running: {}\nrunning -> torn: {}\ntorn -> running: "
        "{}\ndown: jammed, torn"
    )
    means, jams, tears = (jam, clear, 400, mend), clear / jam, mend / 400
    right = text.format(*(f"1/{mean}" for mean in means))
    diagram = States(
        _("Draw the state diagram."),
        right,
        hint=[
            _("The two kinds of stop take different times to end, so each needs its own state."),
            _("The states are running, jammed and torn. Each rate is 1 over a mean time."),
            _(
                "The arrow from running to jammed has the rate 1/{jam}. How does a jam end?",
                jam=jam,
            ),
        ],
        working=[
            _(
                "A running belt jams at 1/{jam} per hour and tears at 1/400, since a rate is 1 "
                "over a mean time. The stops end at different rates, 1/{clear} and 1/{mend}, so "
                "they are two down states. No arrow joins them, because nothing happens to a "
                "stopped belt.",
                jam=jam,
                clear=clear,
                mend=mend,
            )
        ],
        mistakes=[
            Mistake(_("times for rates"), text.format(*means), _("A rate is 1 over a mean time.")),
            Mistake(
                _("fails while stopped"),
                f"{right}\njammed -> torn: 1/400",
                _("A stopped belt cannot tear."),
            ),
        ],
    )
    return Problem(
        _(
            "An ore conveyor is running. On average it jams once in {jam} h of running, and its "
            "belt tears once in 400 h of running. A jam takes {clear} h to clear on average, and "
            "a tear {mend} h to mend. Either one stops the conveyor, and nothing else goes wrong "
            "while it is stopped. All the times are exponential.",
            jam=jam,
            clear=clear,
            mend=mend,
        ),
        diagram,
        Probability(
            _("What share of the time is it stopped, in the long run?"),
            diagram.model.steady_unavailability(),
            follows=("a", lambda chain: chain.steady_unavailability()),
            hint=[
                _("For each down state, the flow in equals the flow out."),
                _(
                    r"For jams, $P_\text{{running}}/{jam} = P_\text{{jammed}}/{clear}$.",
                    jam=jam,
                    clear=clear,
                ),
                _(
                    "Give running the weight 1, find the other two weights, and divide by the "
                    "total."
                ),
            ],
            working=[
                _(
                    "The flow into each down state equals the flow out. So if running has the "
                    "weight 1, jammed has {clear}/{jam} and torn has {mend}/400. Divide the down "
                    "weights by the total:",
                    clear=clear,
                    jam=jam,
                    mend=mend,
                ),
                rf"$$\frac{{{tex(jams)} + {tex(tears)}}}{{1 + {tex(jams)} + {tex(tears)}}}$$",
            ],
            mistakes=[
                Mistake(
                    _("not normalised"),
                    jams + tears,
                    _("That is relative to the running time. Make the probabilities add up to 1."),
                ),
                Mistake(_("state left out"), jams / (1 + jams), _("Tears stop the conveyor too.")),
                Mistake(
                    _("added probabilities"),
                    jams / (1 + jams) + tears / (1 + tears),
                    _(
                        "That adds the shares of two separate models. Both kinds of stop take "
                        "time from the same belt, so divide by one total."
                    ),
                ),
            ],
        ),
        section="The long run needs no calculus",
    )
