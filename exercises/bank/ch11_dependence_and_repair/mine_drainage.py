"""Draining a mine."""

from relkit.practice import Choice, Mistake, Number, Probability, Problem, States, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.templates import first_step_help
from relkit.practice.wording import _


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
            _("Draw the state diagram, as far as the first failure of the system."),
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
            **first_step_help(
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
        section="A doubtful switch, by hand",
    )
