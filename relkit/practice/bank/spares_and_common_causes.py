"""Sheet 11: modelling a warm spare, a common cause and a start that may fail."""

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import first_steps, row, times
from relkit.practice.bank.models import pair
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

UNTIL_FAILURE = _("Draw the state diagram, as far as the first failure of the system.")


@define(
    "warm-transmitter",
    _("A warm spare"),
    chapter=11,
    n=[1, 2],
    idle=[0.001, 0.0005, 0.002],
    repair=[0.05, 0.04],
)
def warm_transmitter(n: int, idle: float, repair: float) -> Problem:
    rate, live = 0.004, times(n, "λ")
    diagram = States(
        UNTIL_FAILURE,
        row([f"{live} + w", live], ["μ"], 1),
        values={"λ": rate, "w": idle, "μ": repair},
        until_failure=True,
        hint=[
            _("A warm spare can fail while it waits, at its own lower rate."),
            _(
                "Whichever unit fails first, you are left with {n} on air, no spare and one "
                "repair.",
                n=n,
            ),
            _("Two kinds of failure lead out of the first state. Add their rates."),
        ],
        working=[
            _(
                "At first a unit on air can fail, at {live}, or the spare, at w. Either leaves "
                "{n} on air and one under repair, so they make one arrow at {live} + w. From "
                "there the repair leads back at μ, and a failure on air, at {live}, stops the "
                "station.",
                live=live,
                n=n,
            )
        ],
        mistakes=[
            Mistake(
                _("cold for warm"),
                row([live, live], ["μ"], 1),
                _("The spare can fail as it waits."),
            ),
            Mistake(
                _("hot for warm"),
                row([f"{n + 1}λ", live], ["μ"], 1),
                _("The waiting spare has a lower rate."),
            ),
        ],
    )
    return Problem(
        _(
            "A radio station needs {transmitters} on air, and keeps one more, of the same kind, "
            r"warm as a spare. Each fails at $\lambda = {rate}$ per hour on air, and at "
            "$w = {idle}$ while it waits. The switch-over is instant and never fails. Any failure "
            r"is seen at once, and repaired at $\mu = {repair}$ per hour. The repaired unit "
            "becomes the spare. All are working now.",
            transmitters=_("one transmitter") if n == 1 else _("two transmitters"),
            rate=rate,
            idle=idle,
            repair=repair,
        ),
        diagram,
        Number(
            _("What is the station's MTTF?"),
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                _("the spare ready"),
                _("one unit under repair"),
                onward=n * rate + idle,
                back=repair,
                fatal=n * rate,
                origin=_(
                    "With the spare ready, any unit can fail, at {live} + w in all. During a "
                    "repair there is no spare, so a failure on air, at {live}, stops the station.",
                    live=live,
                ),
            ),
            mistakes=[
                Mistake(
                    _("cold for warm"),
                    pair(n * rate, n * rate, repair, repair).mttf(),
                    _("That is for a spare that cannot fail as it waits."),
                ),
                Mistake(
                    _("hot for warm"),
                    pair((n + 1) * rate, n * rate, repair, repair).mttf(),
                    _("That has the spare failing at the full rate."),
                ),
                slips.repair_ignored(1 / (n * rate + idle) + 1 / (n * rate)),
            ],
        ),
    )


@define(
    "power-surge",
    _("A common cause"),
    chapter=11,
    n=[2, 3],
    surge=[0.0001, 0.0002, 0.00005],
    repair=[0.1, 0.05],
)
def power_surge(n: int, surge: float, repair: float) -> Problem:
    rate, left = 0.002, times(n - 1, "λ")
    direct = "\n0 out -> 2 out: c"
    diagram = States(
        UNTIL_FAILURE,
        row([f"{n}λ", f"{left} + c"], ["μ"], 1) + direct,
        values={"λ": rate, "c": surge, "μ": repair},
        until_failure=True,
        hint=[
            _("A surge is a single event, so one arrow may take out several controllers."),
            _("Use three states: none out, one out, and down. In which can a surge strike?"),
            _("Two arrows leave the first state, and one of them is at {n}λ.", n=n),
        ],
        working=[
            _(
                "With none out, one controller fails at {n}λ, or a surge takes the system "
                "straight down at c. With one out, the repair leads back at μ. The system then "
                "goes down by another failure, at {left}, or by a surge, so those two rates add.",
                n=n,
                left=left,
            )
        ],
        mistakes=[
            Mistake(
                _("common cause ignored"), row([f"{n}λ", left], ["μ"], 1), _("Surges are missing.")
            ),
            Mistake(
                _("common cause in one state only"),
                row([f"{n}λ", left], ["μ"], 1) + direct,
                _("A surge can also come during a repair."),
            ),
        ],
    )
    first, second = n * rate, (n - 1) * rate
    independent = pair(first, second, repair, repair).mttf()
    return Problem(
        _(
            "A furnace has {n} equal controllers, all working now, and needs at least "
            r"{needed}. Each working one fails by itself at $\lambda = {rate}$ per hour, and "
            r"a failed one is repaired at $\mu = {repair}$. Besides that, power surges come at $c "
            "= {surge}$ per hour, at any time. A surge destroys every controller that is working.",
            n=n,
            needed=n - 1,
            rate=rate,
            repair=repair,
            surge=tex(surge),
        ),
        diagram,
        Number(
            _("What is the system's MTTF?"),
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                _("no controller out"),
                _("one out"),
                onward=n * rate,
                direct=surge,
                back=repair,
                fatal=(n - 1) * rate + surge,
                origin=_(
                    "With none out, a controller fails at {first}, and a surge comes at c. With "
                    "one out, either ends the system, at {left} + c in all.",
                    first=times(n, "λ"),
                    left=left,
                ),
            ),
            mistakes=[
                Mistake(_("common cause ignored"), independent, _("That is with no surges.")),
                Mistake(
                    _("common cause only"),
                    1 / surge,
                    _("That is the mean time to a surge. The controllers also fail by themselves."),
                ),
                Mistake(
                    _("common cause in one state only"),
                    independent / (1 + surge * (second + repair) / (first * second)),
                    _("A surge can also come during a repair."),
                ),
                Mistake(
                    _("common cause as separate failures"),
                    pair(first + n * surge, second + (n - 1) * surge, repair, repair).mttf(),
                    _(
                        "That adds c to each controller's own rate. One surge takes them all out "
                        "at once."
                    ),
                ),
            ],
        ),
    )


@define(
    "mine-drainage",
    _("Draining a mine"),
    chapter=11,
    main=[0.002, 0.004],
    spare=[0.01, 0.008],
    repair=[0.1, 0.08],
    q=[0.15, 0.02],
)
def mine_drainage(main: float, spare: float, repair: float, q: float) -> Problem:
    def lost(q: float, repair: float) -> float:
        return q + (1 - q) * spare / (spare + repair)

    def mttf(q: float, repair: float) -> float:
        return (1 / main + (1 - q) / (spare + repair)) / lost(q, repair)

    rest = f"diesel -> electric: {repair}\ndiesel -> flooded: {spare}\ndown: flooded"
    onward, direct = (1 - q) * main, q * main
    offers = {
        _("A diesel pump that always starts"): mttf(0, repair),
        _("Repairs in half the time"): mttf(q, 2 * repair),
    }
    worse, better = sorted(offers, key=offers.__getitem__)
    return Problem(
        _(
            "A mine is drained by an electric pump, which is running now and fails at {main} per "
            "hour. A diesel pump waits as a cold spare. Each time it is called on, it fails to "
            "start with probability {q}. Once running, it fails at {spare} per hour. Meanwhile "
            "the electric pump is repaired at {repair} per hour, and then takes over again "
            "without risk. The mine floods as soon as neither pump runs.",
            main=main,
            q=q,
            spare=spare,
            repair=repair,
        ),
        States(
            UNTIL_FAILURE,
            f"electric -> diesel: {onward:g}\nelectric -> flooded: {direct:g}\n{rest}",
            until_failure=True,
            hint=[
                _("A start that may fail splits one arrow into two."),
                _(
                    "The states are electric running, diesel running, and flooded. The rate "
                    "{main} is shared between two arrows.",
                    main=main,
                ),
                _("The share {q} of the electric pump's failures leads straight to a flood.", q=q),
            ],
            working=[
                _(
                    "When the electric pump fails, the diesel starts or it does not. So that "
                    r"arrow splits into ${complement:g} \cdot {main} = {onward}$, to the diesel "
                    r"running, and ${q} \cdot {main} = {direct}$, to a flood. While the diesel "
                    "runs, the repair leads back at {repair}, and its own failure floods the mine "
                    "at {spare}.",
                    complement=1 - q,
                    main=main,
                    onward=tex(onward),
                    q=q,
                    direct=tex(direct),
                    repair=repair,
                    spare=spare,
                )
            ],
            mistakes=[
                Mistake(
                    _("switch ignored"),
                    f"electric -> diesel: {main}\n{rest}",
                    _("The diesel may not start."),
                ),
                Mistake(
                    _("arrow not split"),
                    f"electric -> diesel: {main}\nelectric -> flooded: {direct:g}\n{rest}",
                    _("The two arrows must add up to the electric pump's failure rate."),
                ),
            ],
        ),
        Probability(
            _("The electric pump fails. What is the probability of a flood before it is repaired?"),
            lost(q, repair),
            hint=[
                _(
                    "Either the diesel does not start, or it starts and then loses a race with "
                    "the repair."
                ),
                _(
                    "It starts with probability {complement:g}. The race is between the rates "
                    "{spare} and {repair}.",
                    complement=1 - q,
                    spare=spare,
                    repair=repair,
                ),
            ],
            working=[
                _(
                    "The diesel fails to start with probability {q}. Otherwise its failure races "
                    "the repair, and wins in proportion to its rate. The two cases exclude each "
                    "other, so add them:",
                    q=q,
                ),
                rf"$${q} + {1 - q:g} \cdot \frac{{{spare}}}{{{spare} + {repair}}}$$",
            ],
            mistakes=[
                Mistake(
                    _("switch ignored"), lost(0, repair), _("The diesel may not start at all.")
                ),
                Mistake(_("switch only"), q, _("The diesel may also start, and then fail.")),
            ],
        ),
        Number(
            _("What is the mean time to the first flood?"),
            mttf(q, repair),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                _("the electric pump running"),
                _("the diesel running"),
                onward=onward,
                direct=direct,
                back=repair,
                fatal=spare,
                origin=_(
                    "The electric pump's failure rate splits into two arrows: the share "
                    "{complement:g} in which the diesel starts, and the share {q:g} in which it "
                    "does not.",
                    complement=1 - q,
                    q=q,
                ),
            ),
            mistakes=[
                Mistake(_("switch ignored"), mttf(0, repair), _("That is with a sure start.")),
                slips.repair_ignored(mttf(q, 0)),
            ],
        ),
        Choice(
            _("You can pay for one improvement. Which gives the longer mean time to a flood?"),
            better,
            hint=[
                _("Which causes more floods: a failed start, or a failure during the repair?"),
                _(
                    "Find the mean time twice: with 0 in place of {q}, and with {doubled:g} in "
                    "place of {repair}.",
                    q=q,
                    doubled=2 * repair,
                    repair=repair,
                ),
            ],
            working=[
                _(
                    "Solve the first-step equations of part (c) again for each offer. With no "
                    "failed starts, the mean time is {sure:.0f} h. With the repair rate doubled "
                    "to {doubled:g}, it is {fast:.0f} h. Take the larger.",
                    sure=mttf(0, repair),
                    doubled=2 * repair,
                    fast=mttf(q, 2 * repair),
                )
            ],
            mistakes=[
                Mistake(
                    _("smaller cause treated"),
                    worse,
                    _("That helps, but it prevents fewer floods."),
                ),
                Mistake(
                    _("no difference"),
                    _("They give the same"),
                    _("They act on different causes of a flood, and by different amounts."),
                ),
            ],
        ),
    )
