"""Sheet 10: from a story to a state diagram or a rate matrix."""

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import DRAW, balance, first_steps, row, share_down, times
from relkit.practice.bank.wording import HOURS_PER_YEAR, _
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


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
        DRAW,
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
    )


@define(
    "transformer-matrix",
    _("A transformer's matrix"),
    chapter=10,
    wear=[0.3, 0.2, 0.4],
    fail=[1.5, 2, 2.5],
    treat=[4, 6],
)
def transformer_matrix(wear: float, fail: float, treat: int) -> Problem:
    text = (
        f"dry -> damp: {wear}\ndamp -> dry: {treat}\ndamp -> failed: {fail}\nfailed -> dry: "
        f"12\ndown: failed"
    )
    return Problem(
        _(
            "The oil of a transformer goes from dry to damp at {wear} per year. Damp oil is "
            "treated, and so made dry, at {treat} per year. Lightning makes a dry transformer "
            "fail at 0.05 per year. A damp one fails at {fail} per year, from all causes "
            "together. A failed one is replaced by a dry one at 12 per year.",
            wear=wear,
            treat=treat,
            fail=fail,
        ),
        RateMatrix(
            _(
                r"Write the rate matrix $\rho$, per year. Its diagonal holds minus the total rate "
                "out of each state."
            ),
            f"{text}\ndry -> failed: 0.05",
            hint=[
                _("Row $i$ and column $j$ hold the rate from state $i$ to state $j$."),
                _(
                    "The story has five arrows. Put them in first, and then make each row add up "
                    "to 0."
                ),
                _("The first row has {wear} and 0.05 off the diagonal.", wear=wear),
            ],
            working=[
                _(
                    "Each row lists the arrows that leave one state. Dry goes to damp at {wear} "
                    "and to failed at 0.05. Damp goes to dry at {treat} and to failed at {fail}. "
                    "Failed goes only to dry, at 12. Each diagonal entry is minus the sum of the "
                    "rest of its row.",
                    wear=wear,
                    treat=treat,
                    fail=fail,
                )
            ],
            mistakes=[
                Mistake(_("arrow left out"), text, _("Lightning can strike a dry transformer."))
            ],
        ),
        Number(
            _(
                "The oil has just become damp. How long does the transformer stay in that state, "
                "on average?"
            ),
            1 / (fail + treat),
            unit="years",
            follows=("a", lambda chain: -1 / chain.rate_matrix()[1, 1]),
            hint=[
                _("The stay ends with whichever move comes first."),
                _(
                    "Two arrows leave the damp state, at {treat} and {fail} per year. Rates in a "
                    "race add.",
                    treat=treat,
                    fail=fail,
                ),
            ],
            working=[
                _(
                    "The stay ends with a treatment or a failure, so their rates add. The mean "
                    "stay is 1 over that total, which is on the diagonal with a minus sign:"
                ),
                rf"$$\frac{{1}}{{{treat} + {fail}}}$$",
            ],
            mistakes=[
                Mistake(_("one exit missed"), 1 / fail, _("A treatment also ends the stay.")),
                Mistake(
                    _("times added"),
                    1 / fail + 1 / treat,
                    _("The two moves race, so add their rates, and not their times."),
                ),
                slips.mean_for_rate(fail + treat),
                Mistake(_("one exit missed"), 1 / treat, _("A failure also ends the stay.")),
            ],
        ),
    )


@define(
    "hospital-chillers",
    _("A hospital's chillers"),
    chapter=10,
    n=[3, 4],
    rate=[0.002, 0.0025, 0.004],
    repair=[0.04, 0.05],
)
def hospital_chillers(n: int, rate: float, repair: float) -> Problem:
    running, busy = range(n, 0, -1), range(1, n + 1)
    failures, repairs = [times(i, "λ") for i in running], [times(i, "μ") for i in busy]
    forth, back = [i * rate for i in running], [i * repair for i in busy]
    down, one_crew = share_down(forth, back, 1), share_down(forth, [repair] * n, 1)
    diagram = States(
        DRAW,
        row(failures, repairs, 1),
        values={"λ": rate, "μ": repair},
        hint=[
            _("The chillers are equal, so a state need only say how many are out."),
            _(
                "There are {states} states in a row. In each, count those running and those under "
                "repair.",
                states=n + 1,
            ),
            _("From none out to one out, the rate is {n}λ.", n=n),
        ],
        working=[
            _(
                "Count the chillers that are out, from 0 to {n}. Each running one can fail, so "
                "the failure rates are {failures}. Each failed one has its own crew, so the repair "
                "rates are {repairs}. The cooling is down with two or more out.",
                n=n,
                failures=", ".join(failures),
                repairs=", ".join(repairs),
            )
        ],
        mistakes=[
            Mistake(
                _("λ for nλ"),
                row(["λ"] * n, repairs, 1),
                _("Any of the running chillers can fail."),
            ),
            Mistake(
                _("one crew"), row(failures, ["μ"] * n, 1), _("Each chiller has its own crew.")
            ),
        ],
    )
    return Problem(
        _(
            "A hospital has {n} equal chillers, all working now. Its cooling is up while at least "
            r"{needed} work. Each working chiller fails at $\lambda = {rate}$ per hour, even "
            r"while the cooling is down. Each has its own crew, which repairs it at $\mu = "
            "{repair}$ per hour.",
            n=n,
            needed=n - 1,
            rate=rate,
            repair=repair,
        ),
        diagram,
        Probability(
            _("What share of the time is the cooling down, in the long run?"),
            down,
            follows=("a", lambda chain: chain.steady_unavailability()),
            **balance(forth, back, 1),
            mistakes=[
                Mistake(_("one crew"), one_crew, _("That has one repair at a time.")),
                slips.any_enough(share_down(forth, back, n - 1)),
                Mistake(
                    _("no failures while down"),
                    share_down(forth[:2], back[:2], 1),
                    _(
                        "That leaves out the states beyond the first down one. Units can still "
                        "fail while the system is down, and those states count too."
                    ),
                ),
            ],
        ),
        Number(
            _(
                r"Each hour without cooling costs R\$ 500. What is the mean cost of an 8760 h "
                "year, in reais?"
            ),
            500 * HOURS_PER_YEAR * down,
            follows=("b", lambda share: 500 * HOURS_PER_YEAR * share),
            hint=[
                _("Find the hours down in a year first."),
                _(
                    "Multiply the long-run share of time down by 8760, and then by the cost of an "
                    "hour."
                ),
            ],
            working=[
                _(
                    "The cooling is down for the long-run share ${down}$ of the time, from part "
                    "(b). Multiply by the hours in a year, and by the cost of each:",
                    down=tex(down),
                ),
                rf"$${tex(down)} \cdot 8760 \cdot 500$$",
            ],
            mistakes=[
                Mistake(
                    _("hours for cost"),
                    HOURS_PER_YEAR * down,
                    _("Those are the hours down. Now price them."),
                ),
                Mistake(
                    _("share for hours"),
                    500 * down,
                    _("That is the mean cost of one hour of the year."),
                ),
                Mistake(
                    _("one crew"),
                    500 * HOURS_PER_YEAR * one_crew,
                    _("That has one repair at a time."),
                ),
            ],
        ),
        Number(
            _("What is the mean time to the first loss of cooling?"),
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                _("no chiller out"), _("one out"), onward=forth[0], back=repair, fatal=forth[1]
            ),
            mistakes=[
                slips.repair_ignored(1 / forth[0] + 1 / forth[1]),
                Mistake(
                    _("one pass only"),
                    1 / forth[0] + 1 / (forth[1] + repair),
                    _("After a repair it all starts again, and that time counts too."),
                ),
            ],
        ),
    )


in_order(
    10,
    "lift",
    "dredger-curve",
    "read-the-arrows",
    "transformer-matrix",
    "ore-conveyor",
    "repair-and-restart",
    "pair-with-one-crew",
    "wrong-arrow",
    "service-contract",
    "hospital-chillers",
)
