"""Sheet 13."""

import math
from math import exp, log

import sympy

from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.markov.chain import MarkovChain
from relkit.practice.bank import slips
from relkit.practice.bank.models import one_unit, pair, repairable
from relkit.practice.bank.wording import HOURS_PER_YEAR, _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.simple import parallel
from relkit.systems.standby import standby


@define(
    "rate-from-a-target",
    _("From a reliability to a rate"),
    chapter=13,
    R=[0.8, 0.75, 0.85, 0.65],
    t=[2000, 1500, 500],
)
def rate_from_a_target(R: float, t: int) -> Problem:
    rate = -log(R) / t
    return Problem(
        _(
            "A report gives a valve's reliability as {R} for a mission of {t} h. Your Markov "
            "model needs a constant failure rate.",
            R=R,
            t=t,
        ),
        Number(
            _("What rate should you use?"),
            rate,
            unit="per h",
            hint=[
                _(r"Solve $R = e^{-\lambda t}$ for $\lambda$."),
                _(r"Here ${R} = e^{{-{t}\lambda}}$.", R=R, t=t),
                _("Take the natural logarithm of both sides."),
            ],
            working=[
                _(
                    r"A constant rate gives $R = e^{-\lambda t}$. Take the natural logarithm of "
                    "both sides, and divide by the mission time:"
                ),
                rf"$$\lambda = \frac{{-\ln {R}}}{{{t}}} = {tex(rate)}$$",
            ],
            mistakes=[
                slips.linear((1 - R) / t),
                slips.mean_for_rate(1 / rate),
                Mistake(
                    _("wrong logarithm"),
                    -math.log10(R) / t,
                    _("Use the natural logarithm, and not base 10."),
                ),
            ],
        ),
    )


@define(
    "audit-a-report",
    _("Audit a report"),
    chapter=13,
    mttf=[2000000, 1000000, 5000000],
    horizon=[300000, 200000, 400000],
)
def audit_a_report(mttf: int, horizon: int) -> Problem:
    area = one_unit(1 / mttf, 0).restricted_mttf(horizon)
    lam, end = sympy.symbols("lambda T", positive=True)
    return Problem(
        _(
            r"A repairable plant has $R(t) \approx e^{-\lambda t}$. A consultant finds its “MTTF” "
            "as the area under $R$ from 0 to a horizon $T$."
        ),
        Algebra(
            _("What is that area?"),
            sympy.integrate(Exponential(lam).reliability(end), (end, 0, end)),
            symbols={"lambda": (0.3, 1), "T": (0.5, 2)},
            hint=[
                _("Integrate from 0 to $T$."),
                _(r"The area is $\int_0^T e^{-\lambda t}\,dt$."),
                _(r"An antiderivative is $-e^{-\lambda t}/\lambda$. Use both limits."),
            ],
            working=[
                _(
                    "The area is the integral of $R$ up to the horizon. Take the antiderivative "
                    "at $T$, minus its value at 0:"
                ),
                r"$$\int_0^T e^{-\lambda t}\,dt = "
                r"\left[-\frac{e^{-\lambda t}}{\lambda}\right]_0^T = "
                r"\frac{1 - e^{-\lambda T}}{\lambda}$$",
            ],
            mistakes=[
                Mistake(_("whole area"), 1 / lam, _("That is the area to infinity.")),
                Mistake(
                    _("the tail"), sympy.exp(-lam * end) / lam, _("That is the area beyond T.")
                ),
            ],
        ),
        Number(
            _(
                "The true MTTF is {mttf} h, and $T = {horizon}$ h. What does the consultant "
                "report?",
                mttf=mttf,
                horizon=horizon,
            ),
            area,
            unit="h",
            hint=[
                _("Put the numbers into (a)."),
                _(r"The rate is $\lambda = 1/{mttf}$ per hour.", mttf=mttf),
                _(r"Start with $\lambda T = {horizon}/{mttf}$.", horizon=horizon, mttf=mttf),
            ],
            working=[
                _(
                    r"The area up to $T$ is $(1 - e^{{-\lambda T}})/\lambda$. Here $1/\lambda$ is "
                    r"the true MTTF, so $\lambda T = {horizon}/{mttf} = {ratio}$.",
                    horizon=horizon,
                    mttf=mttf,
                    ratio=tex(horizon / mttf),
                ),
                rf"$${mttf}\left(1 - e^{{-{tex(horizon / mttf)}}}\right) = {tex(area)}$$",
                _("That is just below the horizon, and says little about the true MTTF."),
            ],
            mistakes=[
                Mistake(
                    _("the horizon"),
                    horizon,
                    _("R is a little below 1, so the area is a little less than T."),
                ),
                Mistake(
                    _("whole area"),
                    mttf,
                    _("That is the true MTTF, which the cut-off area cannot reach."),
                ),
            ],
        ),
        Choice(
            _("The report also gives these pairs, for one and the same time. Which is impossible?"),
            _("R = 0.9990 and A = 0.9950"),
            hint=[
                _("Which of the two events contains the other?"),
                _("$R$ is the chance of being up all along, and $A$ that of being up now."),
                _("Can a system have been up all along, and yet be down now?"),
            ],
            working=[
                _(
                    r"A system that has been up all along is up now, so $R \le A$. Only the pair "
                    "with $R$ above $A$ breaks that rule."
                )
            ],
            mistakes=[
                Mistake(
                    _("gap too wide"),
                    _("R = 0.1000 and A = 0.9990"),
                    _("That is a system that fails often and is mended quickly."),
                ),
                Mistake(
                    _("equality doubted"),
                    _("R = 0.9500 and A = 0.9500"),
                    _("That is a system with no repair."),
                ),
            ],
        ),
    )


@define(
    "lone-pump",
    _("The pumps of a station"),
    chapter=13,
    rate=[2e-5, 1e-5, 3e-5],
    mttr=[50, 25, 100],
    factor=[3, 2, 4],
)
def lone_pump(rate: float, mttr: int, factor: int) -> Problem:
    def mttf(load: int) -> float:
        return float(pair(2 * rate, load * rate, 1 / mttr, 1 / mttr).mttf())

    chain, hours = pair(2 * rate, factor * rate, 1 / mttr, 1 / mttr), 10 * HOURS_PER_YEAR
    return Problem(
        _(
            "Two pumps run in parallel, each failing at ${rate}$ per hour. A pump that is left "
            "alone fails {factor} times as fast. A repair takes {mttr} h on average.",
            rate=tex(rate),
            factor=factor,
            mttr=mttr,
        ),
        Number(
            _("What is the station's MTTF?"),
            mttf(factor),
            unit="h",
            hint=[
                _("Write the two first-step equations, with the higher rate for the lone pump."),
                _(
                    "A first pump fails at ${first}$ per hour. The lone pump then fails at "
                    "${lone}$, unless the repair, at ${repair}$, comes first.",
                    first=tex(2 * rate),
                    lone=tex(factor * rate),
                    repair=tex(1 / mttr),
                ),
                _(
                    "Let $m_2$ and $m_1$ be the mean times to failure with two pumps up and with "
                    r"one. Then $m_2 = 1/(2\lambda) + m_1$."
                ),
            ],
            working=[
                _(
                    "Let $m_2$ and $m_1$ be the mean times to failure with two pumps up and with "
                    r"one. Each pump fails at $\lambda = {rate}$, a lone pump at $\lambda' = "
                    r"{factor}\lambda$, and the repair rate is $\mu = 1/{mttr}$. Each mean time "
                    "is the stay in the state, plus what is left after the next move:",
                    rate=tex(rate),
                    factor=factor,
                    mttr=mttr,
                ),
                r"$$m_2 = \frac{1}{2\lambda} + m_1, \qquad m_1 = \frac{1}{\lambda' + \mu} + "
                r"\frac{\mu}{\lambda' + \mu}\,m_2$$",
                _("Put the second equation into the first, and solve for $m_2$:"),
                rf"$$\frac{{2\lambda + \lambda' + \mu}}{{2\lambda\,\lambda'}} = "
                rf"\frac{{{tex((2 + factor) * rate + 1 / mttr)}}}{{{tex(2 * factor * rate**2)}}} "
                rf"= {tex(mttf(factor))}$$",
            ],
            mistakes=[
                Mistake(_("load ignored"), mttf(1), _("The lone pump fails faster than that.")),
                slips.repair_ignored(1 / (2 * rate) + 1 / (factor * rate)),
            ],
        ),
        Probability(
            _(
                r"With repairs this fast, $R(t) \approx e^{-t/\mathrm{MTTF}}$. What is the "
                "probability of a station failure within ten years of 8760 h?"
            ),
            Exponential(1 / mttf(factor)).unreliability(hours),
            follows=("a", lambda m: 1 - exp(-hours / m)),
            hint=[
                _("Put the time in hours."),
                _("Ten years are {hours} h, and you want $1 - R$.", hours=hours),
                _("Divide {hours} by the MTTF of part (a).", hours=hours),
            ],
            working=[
                _(
                    "Ten years are {hours} h, and the station's MTTF, from (a), is ${mttf}$ h. A "
                    "failure is the opposite of surviving:",
                    hours=hours,
                    mttf=tex(mttf(factor)),
                ),
                rf"$$1 - e^{{-{hours}/{tex(mttf(factor))}}} = "
                rf"{tex(1 - exp(-hours / mttf(factor)), 4)}$$",
                _(
                    "Solving the chain in full gives {unreliability:.4g}.",
                    unreliability=chain.unreliability(hours),
                ),
            ],
            mistakes=[
                slips.years_for_hours(1 - exp(-10 / mttf(factor))),
                Mistake(
                    _("block formula"),
                    (1 - exp(-rate * hours)) ** 2,
                    _("That is two independent pumps with no repair."),
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "use-a-sensitivity",
    _("Use a sensitivity"),
    chapter=13,
    rate=[0.001, 0.002, 0.0005],
    repair=[0.1, 0.2, 0.05],
    cut=[5, 2, 4],
)
def use_a_sensitivity(rate: float, repair: float, cut: int) -> Problem:
    chain = MarkovChain.from_system(parallel([repairable(name, rate, repair) for name in "ab"]))
    each = round(chain.sensitivity("unavailability").effects["failure of a"], 2)
    return Problem(
        _(
            "For a parallel pair, a 1 % rise in the failure rate of unit a raises the long-run "
            "unavailability by {each} %. The same holds for unit b. A better lubricant lowers "
            "*both* failure rates by {cut} %.",
            each=each,
            cut=cut,
        ),
        Number(
            _(
                "According to these sensitivities, by how many per cent does the unavailability "
                "fall?"
            ),
            2 * each * cut,
            unit="%",
            digits=2,
            also=[100 * (1 - (1 - each * cut / 100) ** 2)],  # one cut after the other
            hint=[
                _("Small effects add."),
                _("Each 1 % off one rate takes {each} % off the unavailability.", each=each),
                _("Find the effect of {cut} % off the rate of unit a alone.", cut=cut),
            ],
            working=[
                _(
                    "Each 1 % off either rate takes {each} % off the unavailability. Small "
                    "effects add, so add the two sensitivities and multiply by the cut of {cut} %:",
                    each=each,
                    cut=cut,
                ),
                rf"$$({each} + {each}) \cdot {cut} = {tex(2 * each * cut)}$$",
            ],
            mistakes=[
                Mistake(
                    _("one rate only"),
                    each * cut,
                    _("Both units improve, and each has its own effect."),
                ),
                Mistake(_("per cent of the change"), 2 * each, _("That is for a change of 1 %.")),
            ],
        ),
    )


@define(
    "switch-specification",
    _("Buy a better switch"),
    chapter=13,
    rate=[0.0002, 0.0001, 0.0003],
    t=[200, 150, 250],
    ratio=[2, 2.5, 3, 4],
)
def switch_specification(rate: float, t: int, ratio: float) -> Problem:
    unit = Exponential(rate)
    ideal, alone = standby(unit, unit).unreliability(t), unit.unreliability(t)
    allowed = float(f"{ratio * ideal:.2g}")
    q = (allowed - ideal) / (alone - ideal)
    return Problem(
        _(
            "A unit fails at {rate} per hour, and has an equal cold spare. Nothing is repaired "
            "during the mission of {t} h. The probability of mission failure may be at most "
            "${allowed}$. You are writing the specification for the switch.",
            rate=rate,
            t=t,
            allowed=tex(allowed),
        ),
        Probability(
            _(
                "What is the highest probability of switch failure that you can accept? Keep six "
                "digits along the way, as you will subtract numbers that are close."
            ),
            q,
            hint=[
                r"$R = e^{-\lambda t}(1 + (1 - q)\lambda t)$.",
                _(
                    r"Here $\lambda t = {product}$, and $1 - R$ may be ${allowed}$. The risk $1 - "
                    "R$ is a straight line in $q$.",
                    product=tex(rate * t),
                    allowed=tex(allowed),
                ),
                _("Find the risk at both ends of that line, $q = 0$ and $q = 1$."),
            ],
            working=[
                _(
                    "Let $q$ be the probability that the switch fails. The risk is $1 - "
                    r"e^{{-\lambda t}}(1 + (1 - q)\lambda t)$, with $\lambda t = {product}$.",
                    product=tex(rate * t),
                ),
                _(
                    "With a perfect switch ($q = 0$) that is ${ideal}$, and with a useless one "
                    "($q = 1$) it is ${alone}$. In between it is a straight line, so find how far "
                    "along it the allowed risk lies:",
                    ideal=tex(ideal),
                    alone=tex(alone),
                ),
                rf"$$q = \frac{{{tex(allowed)} - {tex(ideal)}}}{{{tex(alone)} - {tex(ideal)}}} = "
                rf"{tex(q)}$$",
            ],
            mistakes=[
                Mistake(
                    _("spare assumed perfect"),
                    allowed / alone,
                    _("Part of the allowance is used up by the spare failing too."),
                ),
                Mistake(
                    _("switch in series"),
                    allowed - ideal,
                    _("The switch is needed only on the missions in which the first unit fails."),
                ),
                Mistake(
                    _("spare assumed perfect"),
                    allowed / (rate * t),
                    _(
                        "That counts only the route through a failed switch. The spare can also "
                        "start, and then fail."
                    ),
                ),
            ],
        ),
        diagram=standby(unit, unit),
    )
