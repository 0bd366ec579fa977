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
            hint=r"Solve $R = e^{-\lambda t}$ for $\lambda$.",
            working=[rf"$$\lambda = \frac{{-\ln {R}}}{{{t}}} = {tex(rate)}$$"],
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
            hint="Integrate from 0 to $T$.",
            working=[
                r"$$\int_0^T e^{-\lambda t}\,dt = "
                r"\left[-\frac{e^{-\lambda t}}{\lambda}\right]_0^T$$"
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
            hint="Put the numbers into (a).",
            working=[rf"$${mttf}\left(1 - e^{{-{tex(horizon / mttf)}}}\right) = {tex(area)}$$"],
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
            hint="Which of the two events contains the other?",
            working=[r"Up all along implies up now, so $R \le A$."],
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
            hint="Write the two first-step equations, with the higher rate for the lone pump.",
            working=[
                rf"With $\lambda' = {factor}\lambda$ and $\mu = {tex(1 / mttr)}$, the first-step "
                rf"equations give",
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
            hint="Put the time in hours.",
            working=[
                rf"$$1 - e^{{-{hours}/{tex(mttf(factor))}}}$$",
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
            hint="Small effects add.",
            working=[rf"$$({each} + {each}) \cdot {cut} = {tex(2 * each * cut)}$$"],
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
            hint=r"$R = e^{-\lambda t}(1 + (1 - q)\lambda t)$.",
            working=[
                f"With a perfect switch the risk is ${tex(ideal)}$, and with a useless one it is "
                f"${tex(alone)}$. In between it is linear in $q$.",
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
