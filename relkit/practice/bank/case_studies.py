"""Sheet 13."""

import math
from math import exp, log

import sympy

from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.markov.chain import MarkovChain
from relkit.practice.bank import slips
from relkit.practice.bank.models import one_unit, pair, repairable
from relkit.practice.bank.wording import HOURS_PER_YEAR
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.simple import parallel
from relkit.systems.standby import standby


@define(
    "rate-from-a-target",
    "From a reliability to a rate",
    chapter=13,
    R=[0.8, 0.75, 0.85, 0.65],
    t=[2000, 1500, 500],
)
def rate_from_a_target(R: float, t: int) -> Problem:
    rate = -log(R) / t
    return Problem(
        f"A report gives a valve's reliability as {R} for a mission of {t} h. Your Markov model "
        f"needs a constant failure rate.",
        Number(
            "What rate should you use?",
            rate,
            unit="per h",
            hint=[
                r"Solve $R = e^{-\lambda t}$ for $\lambda$.",
                rf"Here ${R} = e^{{-{t}\lambda}}$.",
                "Take the natural logarithm of both sides.",
            ],
            working=[
                r"A constant rate gives $R = e^{-\lambda t}$. Take the natural logarithm of both "
                r"sides, and divide by the mission time:",
                rf"$$\lambda = \frac{{-\ln {R}}}{{{t}}} = {tex(rate)}$$",
            ],
            mistakes=[
                slips.linear((1 - R) / t),
                slips.mean_for_rate(1 / rate),
                Mistake(
                    "wrong logarithm",
                    -math.log10(R) / t,
                    "Use the natural logarithm, and not base 10.",
                ),
            ],
        ),
    )


@define(
    "audit-a-report",
    "Audit a report",
    chapter=13,
    mttf=[2000000, 1000000, 5000000],
    horizon=[300000, 200000, 400000],
)
def audit_a_report(mttf: int, horizon: int) -> Problem:
    area = one_unit(1 / mttf, 0).restricted_mttf(horizon)
    lam, end = sympy.symbols("lambda T", positive=True)
    return Problem(
        r"A repairable plant has $R(t) \approx e^{-\lambda t}$. A consultant finds its “MTTF” as "
        r"the area under $R$ from 0 to a horizon $T$.",
        Algebra(
            "What is that area?",
            sympy.integrate(Exponential(lam).reliability(end), (end, 0, end)),
            symbols={"lambda": (0.3, 1), "T": (0.5, 2)},
            hint=[
                "Integrate from 0 to $T$.",
                r"The area is $\int_0^T e^{-\lambda t}\,dt$.",
                r"An antiderivative is $-e^{-\lambda t}/\lambda$. Use both limits.",
            ],
            working=[
                "The area is the integral of $R$ up to the horizon. Take the antiderivative at "
                "$T$, minus its value at 0:",
                r"$$\int_0^T e^{-\lambda t}\,dt = "
                r"\left[-\frac{e^{-\lambda t}}{\lambda}\right]_0^T = "
                r"\frac{1 - e^{-\lambda T}}{\lambda}$$",
            ],
            mistakes=[
                Mistake("whole area", 1 / lam, "That is the area to infinity."),
                Mistake("the tail", sympy.exp(-lam * end) / lam, "That is the area beyond T."),
            ],
        ),
        Number(
            f"The true MTTF is {mttf} h, and $T = {horizon}$ h. What does the consultant report?",
            area,
            unit="h",
            hint=[
                "Put the numbers into (a).",
                rf"The rate is $\lambda = 1/{mttf}$ per hour.",
                rf"Start with $\lambda T = {horizon}/{mttf}$.",
            ],
            working=[
                rf"The area up to $T$ is $(1 - e^{{-\lambda T}})/\lambda$. Here $1/\lambda$ is "
                rf"the true MTTF, so $\lambda T = {horizon}/{mttf} = {tex(horizon / mttf)}$.",
                rf"$${mttf}\left(1 - e^{{-{tex(horizon / mttf)}}}\right) = {tex(area)}$$",
                "That is just below the horizon, and says little about the true MTTF.",
            ],
            mistakes=[
                Mistake(
                    "the horizon",
                    horizon,
                    "R is a little below 1, so the area is a little less than T.",
                ),
                Mistake(
                    "whole area",
                    mttf,
                    "That is the true MTTF, which the cut-off area cannot reach.",
                ),
            ],
        ),
        Choice(
            "The report also gives these pairs, for one and the same time. Which is impossible?",
            "R = 0.9990 and A = 0.9950",
            hint=[
                "Which of the two events contains the other?",
                "$R$ is the chance of being up all along, and $A$ that of being up now.",
                "Can a system have been up all along, and yet be down now?",
            ],
            working=[
                r"A system that has been up all along is up now, so $R \le A$. Only the pair with "
                r"$R$ above $A$ breaks that rule."
            ],
            mistakes=[
                Mistake(
                    "gap too wide",
                    "R = 0.1000 and A = 0.9990",
                    "That is a system that fails often and is mended quickly.",
                ),
                Mistake(
                    "equality doubted",
                    "R = 0.9500 and A = 0.9500",
                    "That is a system with no repair.",
                ),
            ],
        ),
    )


@define(
    "lone-pump",
    "The pumps of a station",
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
        f"Two pumps run in parallel, each failing at ${tex(rate)}$ per hour. A pump that is left "
        f"alone fails {factor} times as fast. A repair takes {mttr} h on average.",
        Number(
            "What is the station's MTTF?",
            mttf(factor),
            unit="h",
            hint=[
                "Write the two first-step equations, with the higher rate for the lone pump.",
                rf"A first pump fails at ${tex(2 * rate)}$ per hour. The lone pump then fails at "
                rf"${tex(factor * rate)}$, unless the repair, at ${tex(1 / mttr)}$, comes first.",
                r"Let $m_2$ and $m_1$ be the mean times to failure with two pumps up and with "
                r"one. Then $m_2 = 1/(2\lambda) + m_1$.",
            ],
            working=[
                rf"Let $m_2$ and $m_1$ be the mean times to failure with two pumps up and with "
                rf"one. Each pump fails at $\lambda = {tex(rate)}$, a lone pump at $\lambda' = "
                rf"{factor}\lambda$, and the repair rate is $\mu = 1/{mttr}$. Each mean time is "
                rf"the stay in the state, plus what is left after the next move:",
                r"$$m_2 = \frac{1}{2\lambda} + m_1, \qquad m_1 = \frac{1}{\lambda' + \mu} + "
                r"\frac{\mu}{\lambda' + \mu}\,m_2$$",
                "Put the second equation into the first, and solve for $m_2$:",
                rf"$$\frac{{2\lambda + \lambda' + \mu}}{{2\lambda\,\lambda'}} = "
                rf"\frac{{{tex((2 + factor) * rate + 1 / mttr)}}}{{{tex(2 * factor * rate**2)}}} "
                rf"= {tex(mttf(factor))}$$",
            ],
            mistakes=[
                Mistake("load ignored", mttf(1), "The lone pump fails faster than that."),
                slips.repair_ignored(1 / (2 * rate) + 1 / (factor * rate)),
            ],
        ),
        Probability(
            r"With repairs this fast, $R(t) \approx e^{-t/\mathrm{MTTF}}$. What is the "
            r"probability of a station failure within ten years of 8760 h?",
            Exponential(1 / mttf(factor)).unreliability(hours),
            follows=("a", lambda m: 1 - exp(-hours / m)),
            hint=[
                "Put the time in hours.",
                f"Ten years are {hours} h, and you want $1 - R$.",
                f"Divide {hours} by the MTTF of part (a).",
            ],
            working=[
                f"Ten years are {hours} h, and the station's MTTF, from (a), is "
                f"${tex(mttf(factor))}$ h. A failure is the opposite of surviving:",
                rf"$$1 - e^{{-{hours}/{tex(mttf(factor))}}} = "
                rf"{tex(1 - exp(-hours / mttf(factor)), 4)}$$",
                f"Solving the chain in full gives {chain.unreliability(hours):.4g}.",
            ],
            mistakes=[
                slips.years_for_hours(1 - exp(-10 / mttf(factor))),
                Mistake(
                    "block formula",
                    (1 - exp(-rate * hours)) ** 2,
                    "That is two independent pumps with no repair.",
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "use-a-sensitivity",
    "Use a sensitivity",
    chapter=13,
    rate=[0.001, 0.002, 0.0005],
    repair=[0.1, 0.2, 0.05],
    cut=[5, 2, 4],
)
def use_a_sensitivity(rate: float, repair: float, cut: int) -> Problem:
    chain = MarkovChain.from_system(parallel([repairable(name, rate, repair) for name in "ab"]))
    each = round(chain.sensitivity("unavailability").effects["failure of a"], 2)
    return Problem(
        f"For a parallel pair, a 1 % rise in the failure rate of unit a raises the long-run "
        f"unavailability by {each} %. The same holds for unit b. A better lubricant lowers "
        f"*both* failure rates by {cut} %.",
        Number(
            "According to these sensitivities, by how many per cent does the unavailability fall?",
            2 * each * cut,
            unit="%",
            digits=2,
            also=[100 * (1 - (1 - each * cut / 100) ** 2)],  # one cut after the other
            hint=[
                "Small effects add.",
                f"Each 1 % off one rate takes {each} % off the unavailability.",
                f"Find the effect of {cut} % off the rate of unit a alone.",
            ],
            working=[
                f"Each 1 % off either rate takes {each} % off the unavailability. Small effects "
                f"add, so add the two sensitivities and multiply by the cut of {cut} %:",
                rf"$$({each} + {each}) \cdot {cut} = {tex(2 * each * cut)}$$",
            ],
            mistakes=[
                Mistake(
                    "one rate only", each * cut, "Both units improve, and each has its own effect."
                ),
                Mistake("per cent of the change", 2 * each, "That is for a change of 1 %."),
            ],
        ),
    )


@define(
    "switch-specification",
    "Buy a better switch",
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
        f"A unit fails at {rate} per hour, and has an equal cold spare. Nothing is repaired "
        f"during the mission of {t} h. The probability of mission failure may be at most "
        f"${tex(allowed)}$. You are writing the specification for the switch.",
        Probability(
            "What is the highest probability of switch failure that you can accept? Keep six "
            "digits along the way, as you will subtract numbers that are close.",
            q,
            hint=[
                r"$R = e^{-\lambda t}(1 + (1 - q)\lambda t)$.",
                rf"Here $\lambda t = {tex(rate * t)}$, and $1 - R$ may be ${tex(allowed)}$. The "
                rf"risk $1 - R$ is a straight line in $q$.",
                "Find the risk at both ends of that line, $q = 0$ and $q = 1$.",
            ],
            working=[
                rf"Let $q$ be the probability that the switch fails. The risk is $1 - "
                rf"e^{{-\lambda t}}(1 + (1 - q)\lambda t)$, with $\lambda t = {tex(rate * t)}$.",
                f"With a perfect switch ($q = 0$) that is ${tex(ideal)}$, and with a useless one "
                f"($q = 1$) it is ${tex(alone)}$. In between it is a straight line, so find how "
                f"far along it the allowed risk lies:",
                rf"$$q = \frac{{{tex(allowed)} - {tex(ideal)}}}{{{tex(alone)} - {tex(ideal)}}} = "
                rf"{tex(q)}$$",
            ],
            mistakes=[
                Mistake(
                    "spare assumed perfect",
                    allowed / alone,
                    "Part of the allowance is used up by the spare failing too.",
                ),
                Mistake(
                    "switch in series",
                    allowed - ideal,
                    "The switch is needed only on the missions in which the first unit fails.",
                ),
            ],
        ),
        diagram=standby(unit, unit),
    )
