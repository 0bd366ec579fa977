"""Sheet 13: rates from a plant's log, and the worth of a second crew."""

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import share_down
from relkit.practice.bank.wording import _, in_words
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "compressor-log",
    _("Rates from a logbook"),
    chapter=13,
    hours=[4000, 5000, 3000],
    repairs=[(30, 75, 20, 95, 40), (60, 25, 110, 45), (50, 15, 80, 120, 35, 60)],
)
def compressor_log(hours: int, repairs: tuple[int, ...]) -> Problem:
    r, down = len(repairs), sum(repairs)
    starts = [hours * (i + 1) // (r + 1) + (-1) ** i * 17 * (i + 3) for i in range(r)]
    log = [(start, start + length) for start, length in zip(starts, repairs, strict=True)]
    rows = "\n".join(f"| {start} | {end} |" for start, end in log)
    stopped = _(
        "Subtract in each row: the {r} repairs took {repairs} h, or {down} h in all.",
        r=r,
        repairs=in_words(repairs),
        down=down,
    )
    halved = down / 2 / (hours - down / 2)
    return Problem(
        _(
            "You need rates for a Markov model of a compressor. Its log covers {hours} h, and it "
            "ran whenever it was not under repair. Assume constant rates.\n\n"
            "| Failed at (h) | Running again at (h) |\n"
            "|---|---|\n"
            "{rows}",
            hours=hours,
            rows=rows,
        ),
        Number(
            _(r"Estimate the failure rate $\lambda$."),
            r / (hours - down),
            unit="per h",
            hint=[
                _("Divide the number of failures by the time in which it could fail."),
                _(
                    "It cannot fail under repair, so take the repairs out of the {hours} h.",
                    hours=hours,
                ),
                _(
                    "The first repair took ${end} - {start}$ hours.",
                    end=log[0][1],
                    start=log[0][0],
                ),
            ],
            working=[
                stopped,
                _(
                    r"It can fail only while it runs, so $\lambda = {r}/({hours} - {down}) = "
                    "{ratio}$.",
                    r=r,
                    hours=hours,
                    down=down,
                    ratio=tex(r / (hours - down), 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("repair time counted"),
                    r / hours,
                    _("It cannot fail while it is under repair."),
                ),
                slips.mean_for_rate((hours - down) / r),
                Mistake(
                    _("survivors' time left out"),
                    r / (log[-1][1] - down),
                    _(
                        "The compressor also ran from the last repair to the end of the log. "
                        "Count those hours too."
                    ),
                ),
            ],
        ),
        Number(
            _(r"Estimate the repair rate $\mu$."),
            r / down,
            unit="per h",
            hint=[
                _(
                    "A rate is a count of moves, divided by the time spent in the state that they "
                    "leave."
                ),
                _("There were {r} repairs. Add up the time spent down.", r=r),
            ],
            working=[
                stopped,
                _(
                    r"Repairs can end only in that time, so $\mu = {r}/{down} = {ratio}$.",
                    r=r,
                    down=down,
                    ratio=tex(r / down, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("MTTR for μ"),
                    down / r,
                    _("That is the mean repair time. The rate is 1 over it."),
                ),
                Mistake(
                    _("running time counted"), r / hours, _("Count only the time under repair.")
                ),
            ],
        ),
        Probability(
            _(
                "Keeping spare parts on site would halve the mean repair time. What would the "
                "long-run unavailability then be?"
            ),
            halved,
            follows=("a", lambda rate: rate / (rate + 2 * r / down)),
            hint=[
                _(
                    r"One repairable unit is down for a share $\lambda/(\lambda + \mu)$ of the "
                    "time."
                ),
                _(
                    r"Half the repair time means twice the $\mu$ of part (b), with the same "
                    r"$\lambda$."
                ),
            ],
            working=[
                _(
                    "The log has {r} failures in {running} h of running, and {r} repairs in "
                    r"{down} h. So $\lambda = {rate}$, and halving the repair time doubles $\mu$ "
                    "to ${repair}$.",
                    r=r,
                    running=hours - down,
                    down=down,
                    rate=tex(r / (hours - down)),
                    repair=tex(2 * r / down),
                ),
                _(
                    r"The share of time spent down is then $\lambda/(\lambda + \mu) = {halved}$.",
                    halved=tex(halved, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("change left out"), down / hours, _("That is with the present repair time.")
                ),
                Mistake(
                    _("rate halved"),
                    2 * down / (hours + down),
                    _("A shorter repair means a higher repair rate."),
                ),
                Mistake(
                    _("not normalised"),
                    down / 2 / (hours - down),
                    _("That is λ/μ, the time down over the time up. Divide by the whole time."),
                ),
                Mistake(
                    _("unavailability halved"),
                    down / hours / 2,
                    _(
                        "That halves the unavailability, which is only roughly right. Shorter "
                        "repairs also shorten the whole cycle."
                    ),
                ),
            ],
        ),
        data=log,
    )


@define(
    "second-crew",
    _("Is a second crew worth it?"),
    chapter=13,
    factor=[3, 4, 5],
    rate=[0.002, 0.0025],
    wage=[30000, 200000],
)
def second_crew(factor: int, rate: float, wage: int) -> Problem:
    repair, hourly = 0.04, 1500

    def chain(first: str = "2λ", last: str = "μ") -> str:
        return (
            f"two -> one: {first}; one -> two: μ; one -> none: {factor}λ; none -> one: {last}; "
            f"down: none"
        )

    def weights(crews: int, load: int = factor) -> tuple[float, float]:
        one = 2 * rate / repair
        return one, one * load * rate / (crews * repair)

    def down(crews: int, load: int = factor) -> float:
        one, none = weights(crews, load)
        return none / (1 + one + none)

    def balance(crews: int) -> str:
        one, none = map(tex, weights(crews))
        back = r"\mu" if crews == 1 else r"2\mu"
        return _(
            "Balance the flows between neighbouring states, and give “two” the weight 1. Then "
            r"“one” has $2\lambda/\mu = {one}$, and “none” has ${one} \cdot "
            r"{factor}\lambda/({back}) = {none}$. The share of “none” is ${none}/(1 + {one} + "
            "{none}) = {down}$.",
            one=one,
            factor=factor,
            back=back,
            none=none,
            down=tex(down(crews), 4),
        )

    saving = 8760 * hourly * (down(1) - down(2))
    options = [_("Hire the second crew"), _("Keep one crew")]
    best, other = options if saving > wage else options[::-1]
    about = round(saving, -2)
    verdict = (
        _(r"it saves about R\$ {about:.0f} a year, which is more than its cost.", about=about)
        if saving > wage
        else _(r"it saves about R\$ {about:.0f} a year, which is less than its cost.", about=about)
    )
    return Problem(
        _(
            r"A cold store has two chillers. Both run, and one is enough. Each fails at $\lambda "
            "= {rate}$ per hour, but a chiller that is left alone fails {factor} times as fast. "
            r"The one crew mends one chiller at a time, at $\mu = {repair}$ per hour, and goes on "
            "when both are down. The states “two”, “one” and “none” count the chillers that work.",
            rate=rate,
            factor=factor,
            repair=repair,
        ),
        RateMatrix(
            _(r"Write the rate matrix $\rho$."),
            chain(),
            values={"λ": rate, "μ": repair},
            hint=[
                _("Draw the state diagram first. Each arrow is an entry off the diagonal."),
                _(
                    "From “one” there is a repair, and a failure at {factor} times the usual rate.",
                    factor=factor,
                ),
                _("Set each diagonal entry so that its row adds up to 0."),
            ],
            working=[
                _(
                    r"From “two”, either chiller can fail, at $2\lambda$ in all. From “one”, a "
                    r"repair at $\mu$ leads back, and a failure at ${factor}\lambda$ leads to "
                    r"“none”. There the single crew repairs at $\mu$. Each diagonal entry is "
                    "minus the rest of its row.",
                    factor=factor,
                )
            ],
            mistakes=[
                slips.one_rate_for_two(chain(first="λ")),
                Mistake(
                    _("too many crews"),
                    chain(last="2μ"),
                    _("One crew mends one chiller at a time."),
                ),
            ],
        ),
        Probability(
            _("What is the long-run unavailability?"),
            down(1),
            hint=[
                _("In the long run, the flows between neighbouring states balance."),
                _(
                    r"So ${first}\,P_2 = {repair}\,P_1$, and ${lone}\,P_1 = {repair}\,P_0$.",
                    first=tex(2 * rate),
                    repair=repair,
                    lone=tex(factor * rate),
                ),
                _("Give “two” the weight 1, find the other weights, and divide by their sum."),
            ],
            working=[balance(1)],
            mistakes=[
                Mistake(_("load ignored"), down(1, 1), _("The lone chiller fails faster.")),
                Mistake(
                    _("not normalised"), weights(1)[1], _("Divide by the sum of all three weights.")
                ),
            ],
        ),
        Probability(
            _("What would it be with a second crew, so that each chiller has its own?"),
            down(2),
            hint=[
                _("A second crew has work only when both chillers are down."),
                _(
                    "The rate out of “none” becomes ${product}$. Balance the flows again.",
                    product=tex(2 * repair),
                ),
            ],
            working=[_(r"Only the rate out of “none” changes, to $2\mu$."), balance(2)],
            mistakes=[
                Mistake(
                    _("second crew idle"), down(1), _("With both down, two repairs go on at once.")
                ),
                Mistake(
                    _("not normalised"), weights(2)[1], _("Divide by the sum of all three weights.")
                ),
                Mistake(
                    _("too many crews"),
                    share_down([2 * rate, factor * rate], [2 * repair] * 2, 1),
                    _(
                        "Check the two arrows between “two” and “one”. Either chiller can fail, "
                        "but with one down only one crew has work."
                    ),
                ),
                Mistake(_("load ignored"), down(2, 1), _("The lone chiller fails faster.")),
            ],
        ),
        Choice(
            _(
                r"An hour without cooling costs R\$ {hourly}. The second crew costs R\$ {wage} "
                "for a year of 8760 h. Which is cheaper?",
                hourly=hourly,
                wage=wage,
            ),
            best,
            hint=[
                _("Turn the fall in unavailability into hours a year, and then into money."),
                _(
                    r"Multiply the difference between (b) and (c) by ${hours} \cdot {hourly}$.",
                    hours=8760,
                    hourly=hourly,
                ),
            ],
            working=[
                _(
                    "The crew lowers the unavailability from ${before}$ to ${after}$. Multiply "
                    r"the difference by 8760 h and by R\$ {hourly}: {verdict}",
                    before=tex(down(1), 4),
                    after=tex(down(2), 4),
                    hourly=hourly,
                    verdict=verdict,
                )
            ],
            mistakes=[
                Mistake(
                    _("costs not compared"),
                    other,
                    _("Set the downtime saved in a year against the crew's cost."),
                )
            ],
        ),
    )


in_order(
    13,
    "rate-from-a-target",
    "use-a-sensitivity",
    "compressor-log",
    "audit-a-report",
    "capsule-oxygen",
    "lone-pump",
    "second-crew",
    "switch-or-unit",
    "switch-specification",
    "which-pumps",
)
