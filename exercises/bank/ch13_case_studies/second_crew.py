"""Is a second crew worth it?"""

from relkit.practice import Choice, Mistake, Probability, Problem, RateMatrix, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.templates import birth_death_unavailability
from relkit.practice.wording import _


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
                    birth_death_unavailability([2 * rate, factor * rate], [2 * repair] * 2, 1),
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
        section="A second crew, or faster repairs?",
    )
