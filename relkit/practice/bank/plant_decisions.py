"""Sheet 13: decisions about Moras's three plants."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import HOURS_PER_YEAR, _
from relkit.practice.exercises import Problem, define
from relkit.practice.models.diagram import Diagram
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks

_SOURCE = (
    "C. F. Moras, *Metodologia para Implementação do Modelo Markoviano em Análise Confiabilística "
    "de Sistemas* (2002)"
)


@define(
    "capsule-oxygen",
    _("The capsule's oxygen"),
    chapter=13,
    valves=["123", "213", "312"],
    R=[0.7, 0.6, 0.75],
)
def capsule_oxygen(valves: str, R: float) -> Problem:
    common, a, b = (f"v{i}" for i in valves)
    labels = {f"v{i}": _("valve {i}", i=i) for i in (1, 2, 3)} | {
        f"r{i}": _("regulator {i}", i=i) for i in (4, 5, 6, 7)
    }
    system = blocks(
        f"(({common} | {a}) & (r4 | r5)) | (({common} | {b}) & (r6 | r7))", dict.fromkeys(labels, R)
    )
    pair, risk = 1 - (1 - R) ** 2, system.unreliability()
    fed, unfed = (1 - pair) ** 2, (1 - R * pair) ** 2
    return Problem(
        _(
            "This is adapted from the oxygen supply in {source}. Either of two lines can feed "
            "the crew. Line A gets oxygen through valve {a} or valve {common}, and then needs "
            "regulator r4 or r5. Line B gets it through valve {b} or that same valve {common}, "
            "and then needs r6 or r7. Before building a Markov model, you want a simple case to "
            "check it against: no repair, no shared load, and reliability {R} for each unit.",
            source=_SOURCE,
            a=a,
            common=common,
            b=b,
            R=R,
        ),
        Diagram(
            _("Draw the block diagram."),
            system,
            labels=labels,
            subject=_("The oxygen supply"),
            hint=[
                _("Draw each line by itself, and then join them."),
                _(
                    "A line is two parallel pairs in series. Valve {common} may appear twice.",
                    common=common,
                ),
                _("Line A starts with {a} and {common} in parallel.", a=a, common=common),
            ],
            working=[
                _(
                    "Each line needs one of its valves and one of its regulators, so it is two "
                    "parallel pairs in series. Either line is enough, so the lines are in "
                    "parallel. Valve {common} is drawn in both, but it is one unit.",
                    common=common,
                )
            ],
            mistakes=[
                Mistake(
                    _("lines joined"),
                    "(v1 | v2 | v3) & (r4 | r5 | r6 | r7)",
                    _("A line's own valve cannot feed the other line."),
                )
            ],
        ),
        Probability(
            _("What probability of failure must the Markov model give in this case?"),
            risk,
            follows=("a", lambda model: model.unreliability()),
            hint=[
                _("Decompose on the valve that appears twice."),
                _(
                    "If {common} works, only the regulators matter. If not, each line needs its "
                    "own valve.",
                    common=common,
                ),
                _("A pair of regulators works with probability $1 - (1 - {R})^2$.", R=R),
            ],
            working=[
                _(
                    "Split on the shared valve. If {common} works, all four regulators must fail: "
                    "$(1 - {R})^4 = {fed}$.",
                    common=common,
                    R=R,
                    fed=tex(fed),
                ),
                _(
                    "If it has failed, a line needs its own valve and its pair of regulators, "
                    r"which has $1 - (1 - {R})^2 = {pair}$. Both lines fail with $(1 - {R} \cdot "
                    "{pair})^2 = {unfed}$.",
                    R=R,
                    pair=tex(pair),
                    unfed=tex(unfed),
                ),
                _(
                    r"Weigh the two cases: ${R} \cdot {fed} + {complement:g} \cdot {unfed} = "
                    "{risk}$.",
                    R=R,
                    fed=tex(fed),
                    complement=1 - R,
                    unfed=tex(unfed),
                    risk=tex(risk, 4),
                ),
            ],
            mistakes=[
                slips.as_independent((1 - pair**2) ** 2),
                Mistake(
                    _("one case only"),
                    (1 - R) * unfed,
                    _("The supply can also fail while the shared valve works."),
                ),
            ],
        ),
    )


@define(
    "switch-or-unit",
    _("The standby plant's weak point"),
    chapter=13,
    q=[0.25, 0.2, 0.3],
    t=[100, 50],
    kept=[0.2, 0.8],
)
def switch_or_unit(q: float, t: int, kept: float) -> Problem:
    rate, dormant = 12e-5, 2e-5
    spare_lost = "ready -> alone: λ(1 - q) + ν; ready -> down: λq; alone -> down: λ; down: down"
    risk, better = q * rate * t, round(q * kept, 3)
    options = [_("Buy the better switch"), _("Buy the better units"), _("Hire the repair crew")]
    best, other = options[:2] if kept < 0.5 else options[1::-1]
    return Problem(
        _(
            r"The plant in {source} has a standby pair. The running unit fails at $\lambda = "
            r"{rate}$ per hour. The spare fails at $\nu = {dormant}$ while it waits, and at "
            r"$\lambda$ once it runs. A switch-over fails with probability $q$, and then the "
            "plant stops. Take $q = {q}$, and a mission of {t} h with no repair.",
            source=_SOURCE,
            rate=tex(rate),
            dormant=tex(dormant),
            q=q,
            t=t,
        ),
        States(
            _("Draw the state diagram of the pair."),
            spare_lost,
            values={"λ": rate, "ν": dormant, "q": q},
            until_failure=True,
            hint=[
                _("A state says what is running, and whether a spare is left."),
                _(
                    "At the start, three things can happen: a good switch-over, a bad one, or the "
                    "loss of the waiting spare."
                ),
                _(r"The running unit's rate $\lambda$ splits into the shares $1 - q$ and $q$."),
            ],
            working=[
                _(
                    r"At the start one unit runs and one waits. A good switch-over, at $\lambda(1 "
                    "- q)$, leaves one unit running alone. So does the loss of the waiting spare, "
                    r"at $\nu$, so these two rates add. A bad switch-over, at $\lambda q$, stops "
                    r"the plant at once. A unit that is alone fails at $\lambda$."
                )
            ],
            mistakes=[
                Mistake(
                    _("switch assumed perfect"),
                    "ready -> alone: λ + ν; alone -> down: λ; down: down",
                    _("The switch-over can fail."),
                ),
                Mistake(
                    _("spare assumed cold"),
                    spare_lost.replace(" + ν", ""),
                    _("The spare can fail while it waits."),
                ),
            ],
        ),
        Probability(
            _(
                "Estimate the risk from the one-step route to failure alone, with $1 - "
                r"e^{-\lambda t} \approx \lambda t$."
            ),
            risk,
            digits=2,
            hint=[
                _("Which single event can stop the plant from its first state?"),
                _("The running unit must fail within {t} h, and the switch must then stick.", t=t),
                _(r"Start with $\lambda t = {rate} \cdot {t}$.", rate=tex(rate), t=t),
            ],
            working=[
                _(
                    r"The running unit fails with probability about $\lambda t = {product}$, and "
                    "the switch then sticks with probability {q}. Both must happen, so the risk "
                    r"is about ${q} \cdot {product} = {risk}$. The other routes need two "
                    "failures, and are far rarer.",
                    product=tex(rate * t),
                    q=q,
                    risk=tex(risk),
                )
            ],
            mistakes=[
                Mistake(_("spare left out"), rate * t, _("Most switch-overs succeed.")),
                Mistake(
                    _("good switch-overs counted"),
                    (1 - q) * rate * t,
                    _("That is the chance of a good switch-over."),
                ),
                Mistake(
                    _("dormant rate counted"),
                    q * (rate + dormant) * t,
                    _(
                        "The loss of the waiting spare calls for no switch-over, and does not "
                        "stop the plant."
                    ),
                ),
            ],
        ),
        Choice(
            _(
                "For the same price you can have a switch with $q = {better}$, units with half "
                "the failure rate, or a repair crew. Which lowers the risk most?",
                better=better,
            ),
            best,
            hint=[
                _(r"Nearly all the risk is $q\lambda t$."),
                _(
                    "The switch takes $q$ from {q} to {better}. What does each other offer do to "
                    "the product?",
                    q=q,
                    better=better,
                ),
                _("Can a repair get in between the unit's failure and the switch's?"),
            ],
            working=[
                _(
                    r"The risk is about $q\lambda t$. The better switch multiplies it by "
                    "${better}/{q} = {kept}$, and the better units by 0.5. A crew hardly changes "
                    "it, as no repair can come between the failure and the switch-over. The "
                    "smallest factor wins.",
                    better=better,
                    q=q,
                    kept=kept,
                )
            ],
            mistakes=[
                Mistake(
                    _("smaller gain chosen"),
                    other,
                    _("That helps, but compare the factors by which the two offers cut the risk."),
                ),
                Mistake(
                    _("repair overrated"),
                    options[2],
                    _("A stuck switch stops the plant before any repair can help."),
                ),
            ],
        ),
    )


@define(
    "which-pumps",
    _("Which pumps for the station?"),
    chapter=13,
    rate=[1.4e-5, 2e-5, 1e-5],
    factor=[3, 4, 5],
    loss=[80000, 20000],
)
def which_pumps(rate: float, factor: int, loss: int) -> Problem:
    repair, hours, price = 0.05, 10 * HOURS_PER_YEAR, 100000

    def chain(first: str = "2λ", alone: str = f"{factor}λ") -> str:
        return f"two -> one: {first}; one -> two: μ; one -> none: {alone}; down: none"

    def mean_life(first: float, alone: float) -> float:
        return (first + alone + repair) / (first * alone)

    mttf, stops = mean_life(2 * rate, factor * rate), 2 * rate * hours
    saving = loss * (stops - hours / mttf)
    options = [_("Buy the large pumps"), _("Buy the small pumps")]
    best, other = options if saving > price else options[::-1]
    return Problem(
        _(
            "The pumping station in {source} has two pumps, to serve for ten years of 8760 h. "
            "With *small* pumps, both are needed. With *large* pumps, both run but one is enough. "
            r"Take $\lambda = {rate}$ per hour for a pump of either size, and let a large pump "
            r"that is left alone fail {factor} times as fast. One crew repairs at $\mu = "
            "{repair}$ per hour. Leave out the filters, which almost never stop the station. The "
            r"prices are our own: the large pumps cost R\$ {price} more in all, and each stop of "
            r"the station costs R\$ {loss}. Ignore interest and the cost of repairs.",
            source=_SOURCE,
            rate=tex(rate),
            factor=factor,
            repair=repair,
            price=price,
            loss=loss,
        ),
        States(
            _("Draw the state diagram for the large pumps, up to the station's first stop."),
            chain(),
            values={"λ": rate, "μ": repair},
            until_failure=True,
            hint=[
                _("Let a state be the number of pumps that work."),
                _(
                    "With one pump left, a repair races against a failure that is {factor} times "
                    "as fast as before.",
                    factor=factor,
                ),
                _("While both run, either of them can be the first to fail."),
            ],
            working=[
                _(
                    "Count the pumps that work. With two, either can fail, so the rate to one is "
                    r"$2\lambda$. With one, the crew brings back the other at $\mu$, or the lone "
                    r"pump fails at ${factor}\lambda$. Only the state with none is down.",
                    factor=factor,
                )
            ],
            mistakes=[
                slips.one_rate_for_two(chain(first="λ")),
                Mistake(_("load ignored"), chain(alone="λ"), _("The lone pump fails faster.")),
            ],
        ),
        Number(
            _("What is the station's MTTF with the large pumps?"),
            mttf,
            unit="h",
            follows=("a", lambda model: model.mttf()),
            hint=[
                _("Write a first-step equation for each up state."),
                _(
                    "The rates are ${first}$ for a first failure, ${lone}$ for a second, "
                    "and {repair} for a repair.",
                    first=tex(2 * rate),
                    lone=tex(factor * rate),
                    repair=repair,
                ),
                _(
                    "With $m_2$ and $m_1$ as the mean times from two pumps and from one, $m_2 = "
                    r"1/(2\lambda) + m_1$."
                ),
            ],
            working=[
                _(
                    "Let $m_2$ and $m_1$ be the mean times to a stop from two pumps and from one. "
                    "Each is the stay in the state, plus what is left after the next move:"
                ),
                rf"$$m_2 = \frac{{1}}{{2\lambda}} + m_1, \qquad m_1 = "
                rf"\frac{{1 + \mu\,m_2}}{{{factor}\lambda + \mu}}$$",
                _("Put the second equation into the first, and solve:"),
                rf"$$m_2 = \frac{{{2 + factor}\lambda + \mu}}{{{2 * factor}\lambda^2}} = "
                rf"{tex(mttf, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("load ignored"), mean_life(2 * rate, rate), _("The lone pump fails faster.")
                ),
                slips.one_rate_for_two(mean_life(rate, factor * rate)),
                slips.repair_ignored(1 / (2 * rate) + 1 / (factor * rate)),
            ],
        ),
        Probability(
            _("With the small pumps, what is the probability of ten years without a stop?"),
            exp(-stops),
            hint=[
                _("The first failure stops the station, so repair cannot help."),
                _("Two pumps are in series for {hours} h.", hours=hours),
                _("In series, the rates add."),
            ],
            working=[
                _(
                    r"Either failure stops the station, so its rate is $2\lambda = {product}$, "
                    "whatever the crew does. Over {hours} h, $R = e^{{-{stops}}} = {R}$.",
                    product=tex(2 * rate),
                    hours=hours,
                    stops=tex(stops),
                    R=tex(exp(-stops), 4),
                )
            ],
            mistakes=[
                slips.one_rate_for_two(exp(-stops / 2)),
                slips.as_parallel(1 - (1 - exp(-stops / 2)) ** 2),
            ],
        ),
        Number(
            _(
                r"Repairs are short, so a design has about $t/\mathrm{MTTF}$ stops in a time $t$. "
                "How much do the large pumps save in stops over the ten years, on average?"
            ),
            saving,
            unit="reais",
            follows=("b", lambda m: loss * (stops - hours / m)),
            hint=[
                _("Find the mean number of stops for each design, and price the difference."),
                _(r"The time is {hours} h, and a stop costs R\$ {loss}.", hours=hours, loss=loss),
                _(r"The small pumps have an MTTF of $1/(2\lambda)$."),
            ],
            working=[
                _(
                    r"The small pumps have an MTTF of $1/(2\lambda)$, so they stop about "
                    r"${product} \cdot {hours} = {stops}$ times. The large ones, with the MTTF "
                    "from (b), stop about ${hours}/({mttf}) = {ratio}$ times.",
                    product=tex(2 * rate),
                    hours=hours,
                    stops=tex(stops),
                    mttf=tex(mttf, 4),
                    ratio=tex(hours / mttf, 3),
                ),
                _(
                    r"Price the difference: ${loss} \cdot ({stops} - {ratio}) = {saving}$.",
                    loss=loss,
                    stops=tex(stops),
                    ratio=tex(hours / mttf, 3),
                    saving=tex(saving, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("one stop at most"),
                    loss * (exp(-hours / mttf) - exp(-stops)),
                    _("The station is repaired, and can stop more than once."),
                ),
                slips.one_rate_for_two(loss * (stops / 2 - hours / mttf)),
                Mistake(
                    _("price taken off"),
                    saving - price,
                    _("Give the saving in stops alone. The extra price comes in part (e)."),
                ),
            ],
        ),
        Choice(
            _("Which design has the lower expected cost?"),
            best,
            hint=[
                _("Reliability is worth buying only if it saves more than it costs."),
                _(r"Compare the saving in (d) with the extra R\$ {price}.", price=price),
            ],
            working=[
                _(
                    r"The large pumps save about R\$ {saving:.0f} in stops, and cost R\$ {price} "
                    "more. {verdict}",
                    saving=round(saving, -2),
                    price=price,
                    verdict=_("So they pay for themselves.")
                    if saving > price
                    else _("So they do not pay for themselves."),
                )
            ],
            mistakes=[
                Mistake(
                    _("costs not compared"),
                    other,
                    _("Set the saving in stops against the extra price."),
                )
            ],
        ),
    )
