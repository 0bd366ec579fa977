"""Three states in a ring."""

from relkit import MarkovChain, formulas
from relkit.practice import Choice, Mistake, Probability, Problem, define
from relkit.practice.wording import _


@define(
    "repair-and-restart",
    _("Three states in a ring"),
    chapter=10,
    up=[120, 100, 150],
    repair=[24, 30, 36],
    restart=[12, 8, 16],
)
def repair_and_restart(up: int, repair: int, restart: int) -> Problem:
    chain = MarkovChain(
        {
            ("running", "repair"): 1 / up,
            ("repair", "restart"): 1 / repair,
            ("restart", "running"): 1 / restart,
        },
        up=["running"],
    )
    return Problem(
        _(
            "A kiln runs for {up} h on average before it fails. The repair takes {repair} h on "
            "average, and heating up again takes {restart} h, during which it makes nothing. All "
            "three times are exponential.",
            up=up,
            repair=repair,
            restart=restart,
        ),
        Probability(
            _("What share of the time does it run, in the long run?"),
            chain.steady_availability(),
            hint=[
                _("In the steady state the same flow passes along each arrow of the ring."),
                _(
                    "The rates round the ring are 1/{up}, 1/{repair} and 1/{restart}.",
                    up=up,
                    repair=repair,
                    restart=restart,
                ),
                _("Equal flows make each state's probability proportional to its mean time."),
            ],
            working=[
                _("In the long run the same flow passes along each arrow of the ring."),
                _(
                    "Balance gives $P_1/{up} = P_2/{repair} = P_3/{restart}$, so each share is in "
                    "proportion to its mean time.",
                    up=up,
                    repair=repair,
                    restart=restart,
                ),
                _(
                    "The kiln is down for ${repair} + {restart}$ h of each cycle:",
                    repair=repair,
                    restart=restart,
                ),
                formulas.steady_availability.steps(up, repair + restart),
            ],
            mistakes=[
                Mistake(
                    _("restart left out"),
                    up / (up + repair),
                    _("The kiln is also down while it heats up."),
                ),
                Mistake(
                    _("rates for times"),
                    (1 / up) / (1 / up + 1 / repair + 1 / restart),
                    _("A high rate out means a small share of the time."),
                ),
            ],
        ),
        Choice(
            _("If the repair always took exactly its mean time, what would that share be?"),
            _("The same"),
            hint=[
                _("Think of many whole cycles."),
                _(
                    "In 1000 cycles, about how many hours go on repairs of mean {repair} h, fixed "
                    "or not?",
                    repair=repair,
                ),
            ],
            working=[
                _(
                    "Over many cycles, the share of time depends only on the mean length of each "
                    "stage."
                )
            ],
            mistakes=[
                Mistake(
                    _("variance matters"),
                    _("Higher"),
                    _("There would be no very long repairs, but no very short ones either."),
                ),
                Mistake(
                    _("needs Markov"),
                    _("Impossible to say"),
                    _("A(t) would change, but the long-run share needs only the means."),
                ),
            ],
        ),
        diagram=chain,
        section="The long run needs no calculus",
    )
