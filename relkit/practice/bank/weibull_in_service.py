"""Sheet 03: a calculation to check, and the exam problem."""

from math import exp, gamma, log

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "used-bearing-audit",
    "Check a colleague's bearing",
    chapter=3,
    line=[2, 1, 3],
    age=[3000, 2500, 3500],
    more=[1000, 1500],
)
def used_bearing_audit(line: int, age: int, more: int) -> Problem:
    end = age + more
    now, later = exp(-((age / 5000) ** 2)), exp(-((end / 5000) ** 2))
    top, bottom = (
        more if line == 2 else end,
        rf"2 \cdot {age}/5000" if line == 1 else f"({age}/5000)^2",
    )
    first, second = exp(-2 * age / 5000) if line == 1 else now, exp(-((top / 5000) ** 2))
    last = (
        rf"\cdot {tex(first)} = {tex(second * first)}"
        if line == 3
        else f"/ {tex(first)} = {tex(second / first)}"
    )
    fault = {
        1: "multiplies by the shape, which should be a power",
        2: f"uses {more} h, but the bearing's age at the end of the job is {end} h",
        3: "multiplies the two reliabilities, but a conditional probability divides them",
    }[line]
    return Problem(
        rf"A bearing has a Weibull life with $\beta = 2$ and $\alpha = 5000$ h. It still works "
        rf"at {age} h. A colleague finds the chance that it lasts a job of {more} h more:"
        f"\n\n1. Survival until now: $e^{{-{bottom}}} = {tex(first)}$."
        f"\n2. Survival until the job ends: $e^{{-({top}/5000)^2}} = {tex(second)}$."
        f"\n3. The chance of lasting the job: ${tex(second)} {last}$.",
        Choice(
            "One line uses a wrong method. Which?",
            f"Line {line}",
            hint=[
                "Write your own solution first, and then compare line by line.",
                r"Check the form of $R(t)$, the age put into it, and how the two results are "
                r"combined.",
            ],
            working=[f"Line {line} {fault}. The other two lines use the right method."],
            mistakes=[
                Mistake(
                    f"blamed line {n}",
                    f"Line {n}",
                    f"The method of line {n} is sound. Check the others.",
                )
                for n in (1, 2, 3)
                if n != line
            ],
        ),
        Probability(
            "What is the right probability?",
            later / now,
            hint=[
                "The bearing is known to have survived until now.",
                f"Find $R({end})$ and $R({age})$, both counted from new, and divide.",
            ],
            working=[
                f"Counted from new, the bearing must reach {end} h, and is known to have reached "
                f"{age} h. So divide the two reliabilities.",
                rf"$$\frac{{e^{{-({end}/5000)^2}}}}{{e^{{-({age}/5000)^2}}}} = "
                rf"\frac{{{tex(later)}}}{{{tex(now)}}} = {tex(later / now)}$$",
            ],
            mistakes=[
                slips.unconditional(later),
                Mistake(
                    "assumed no memory",
                    exp(-((more / 5000) ** 2)),
                    "That is for a new bearing. With β above 1, age matters.",
                ),
            ],
        ),
    )


@define(
    "gearbox-fleet",
    "Gearboxes for a wind farm",
    chapter=3,
    shape=[2, 2.5, 1.6],
    b10=[6, 5, 7],
    years=[8, 9],
    n=[6, 5, 8],
)
def gearbox_fleet(shape: float, b10: int, years: int, n: int) -> Problem:
    H10, factor = -log(0.9), gamma(1 + 1 / shape)
    scale = b10 / H10 ** (1 / shape)
    life = Weibull(shape, scale)
    F = life.unreliability(years)
    none, one = formulas.binomial_probability([0, 1], n, F)
    known = (
        rf"The B10 life gives the scale, $\alpha = {b10}/(-\ln 0.9)^{{1/{shape}}} = "
        rf"{tex(scale, 4)}$ years."
    )
    return Problem(
        rf"A wind turbine's gearbox has a Weibull life with shape $\beta = {shape}$ and a B10 "
        rf"life of {b10} years. A farm starts with {n} new gearboxes, which fail independently, "
        rf"under a contract of {years} years.",
        Number(
            r"What is the scale $\alpha$?",
            scale,
            unit="years",
            hint=[
                "At the B10 life, 90 % survive.",
                rf"Solve $e^{{-({b10}/\alpha)^{{{shape}}}}} = 0.9$, starting with a logarithm.",
            ],
            working=[
                rf"At the B10 life $R = 0.9$, and a logarithm turns that into "
                rf"$({b10}/\alpha)^{{{shape}}} = -\ln 0.9$.",
                known,
            ],
            mistakes=[
                Mistake(
                    "shape ignored", b10 / H10, "That is for β = 1. Take the βth root of −ln 0.9."
                ),
                Mistake(
                    "B90 for B10",
                    b10 / log(10) ** (1 / shape),
                    "At the B10 life 90 % survive, and not 10 %.",
                ),
            ],
        ),
        Number(
            rf"What is a gearbox's MTTF? Take $\Gamma({1 + 1 / shape:g}) = {factor:.4f}$.",
            life.mttf(),
            unit="years",
            follows=("a", lambda alpha: alpha * factor),
            hint=[
                "The scale is not the mean life.",
                rf"The mean is $\alpha\,\Gamma(1 + 1/\beta)$, with $\beta = {shape}$.",
            ],
            working=[
                known,
                rf"The mean is the scale times $\Gamma(1 + 1/\beta)$: ${tex(scale, 4)} \cdot "
                rf"{factor:.4f} = {tex(life.mttf())}$.",
            ],
            mistakes=[
                Mistake("scale for mean", scale, "That is the scale, by which 63 % have failed."),
                Mistake("inverted ratio", scale / factor, "Multiply by Γ, and do not divide."),
            ],
        ),
        Probability(
            "What is the probability that a given gearbox fails during the contract?",
            F,
            follows=("a", lambda alpha: 1 - exp(-((years / alpha) ** shape))),
            hint=[
                "Find the reliability at the end of the contract, and take it from 1.",
                rf"Start with $({years}/\alpha)^{{{shape}}}$.",
            ],
            working=[
                known,
                f"It fails if it does not survive, so $F = 1 - "
                f"e^{{-({years}/{tex(scale, 4)})^{{{shape}}}}} = {tex(F)}$.",
            ],
            mistakes=[
                Mistake(
                    "shape ignored",
                    1 - exp(-years / scale),
                    "That is an exponential life. Raise t/α to the power β.",
                ),
                Mistake(
                    "H for F",
                    (years / scale) ** shape,
                    "That is the cumulative hazard H. Go on to F.",
                ),
            ],
        ),
        Probability(
            f"What is the probability that at most one of the {n} original gearboxes fails "
            f"during the contract?",
            none + one,
            follows=("c", lambda p: (1 - p) ** n + n * p * (1 - p) ** (n - 1)),
            hint=[
                "The count of failures among a fixed number of units is binomial.",
                f"Add the terms for 0 and 1 failures, with $n = {n}$ and $p$ from part (c).",
            ],
            working=[
                f"Each gearbox fails with probability $p = F({years}) = {tex(F, 4)}$, "
                f"independently, so the count is binomial. Add the chances of none and of one.",
                rf"$$(1 - p)^{n} + {n}\,p\,(1 - p)^{n - 1} = {tex(none)} + {tex(one)} = "
                rf"{tex(none + one)}$$",
            ],
            mistakes=[
                Mistake("exactly for at most", one, "That is exactly one. No failure counts too."),
                slips.no_coefficient(none + one / n),
            ],
        ),
    )


in_order(
    3,
    "router-years",
    "pick-a-family",
    "weibull-seal",
    "belt-curve",
    "brake-pads",
    "lognormal-repairs",
    "used-bearing-audit",
    "faulty-boards",
    "spare-stock",
    "gearbox-fleet",
)
