"""Sheet 03: a calculation to check, and the exam problem."""

from math import exp, gamma, log

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.reliability_functions import difference_for_ratio
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "used-bearing-audit",
    _("Check a colleague's bearing"),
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
        1: _("multiplies by the shape, which should be a power"),
        2: _(
            "uses {more} h, but the bearing's age at the end of the job is {end} h",
            more=more,
            end=end,
        ),
        3: _("multiplies the two reliabilities, but a conditional probability divides them"),
    }[line]
    return Problem(
        _(
            r"A bearing has a Weibull life with $\beta = 2$ and $\alpha = 5000$ h. It still works "
            "at {age} h. A colleague finds the chance that it lasts a job of {more} h more:"
            "\n\n"
            "1. Survival until now: $e^{{-{bottom}}} = {first}$."
            "\n"
            "2. Survival until the job ends: $e^{{-({top}/5000)^2}} = {second}$."
            "\n"
            "3. The chance of lasting the job: ${second} {last}$.",
            age=age,
            more=more,
            bottom=bottom,
            first=tex(first),
            top=top,
            second=tex(second),
            last=last,
        ),
        Choice(
            _("One line uses a wrong method. Which?"),
            _("Line {line}", line=line),
            hint=[
                _("Write your own solution first, and then compare line by line."),
                _(
                    "Check the form of $R(t)$, the age put into it, and how the two results are "
                    "combined."
                ),
            ],
            working=[
                _(
                    "Line {line} {fault}. The other two lines use the right method.",
                    line=line,
                    fault=fault,
                )
            ],
            mistakes=[
                Mistake(
                    _("blamed line {n}", n=n),
                    _("Line {n}", n=n),
                    _("The method of line {n} is sound. Check the others.", n=n),
                )
                for n in (1, 2, 3)
                if n != line
            ],
        ),
        Probability(
            _("What is the right probability?"),
            later / now,
            hint=[
                _("The bearing is known to have survived until now."),
                _(
                    "Find $R({end})$ and $R({age})$, both counted from new, and divide.",
                    end=end,
                    age=age,
                ),
            ],
            working=[
                _(
                    "Counted from new, the bearing must reach {end} h, and is known to have "
                    "reached {age} h. So divide the two reliabilities.",
                    end=end,
                    age=age,
                ),
                rf"$$\frac{{e^{{-({end}/5000)^2}}}}{{e^{{-({age}/5000)^2}}}} = "
                rf"\frac{{{tex(later)}}}{{{tex(now)}}} = {tex(later / now)}$$",
            ],
            mistakes=[
                slips.unconditional(later),
                Mistake(
                    _("assumed no memory"),
                    exp(-((more / 5000) ** 2)),
                    _("That is for a new bearing. With β above 1, age matters."),
                ),
                difference_for_ratio(now - later),
            ],
        ),
    )


@define(
    "gearbox-fleet",
    _("Gearboxes for a wind farm"),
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
    known = _(
        r"The B10 life gives the scale, $\alpha = {b10}/(-\ln 0.9)^{{1/{shape}}} = {scale}$ years.",
        b10=b10,
        shape=shape,
        scale=tex(scale, 4),
    )
    return Problem(
        _(
            r"A wind turbine's gearbox has a Weibull life with shape $\beta = {shape}$ and a B10 "
            "life of {b10} years. A farm starts with {n} new gearboxes, which fail independently, "
            "under a contract of {years} years.",
            shape=shape,
            b10=b10,
            n=n,
            years=years,
        ),
        Number(
            _(r"What is the scale $\alpha$?"),
            scale,
            unit="years",
            hint=[
                _("At the B10 life, 90 % survive."),
                _(
                    r"Solve $e^{{-({b10}/\alpha)^{{{shape}}}}} = 0.9$, starting with a logarithm.",
                    b10=b10,
                    shape=shape,
                ),
            ],
            working=[
                _(
                    "At the B10 life $R = 0.9$, and a logarithm turns that into "
                    r"$({b10}/\alpha)^{{{shape}}} = -\ln 0.9$.",
                    b10=b10,
                    shape=shape,
                ),
                known,
            ],
            mistakes=[
                Mistake(
                    _("shape ignored"),
                    b10 / H10,
                    _("That is for β = 1. Take the βth root of −ln 0.9."),
                ),
                Mistake(
                    _("B90 for B10"),
                    b10 / log(10) ** (1 / shape),
                    _("At the B10 life 90 % survive, and not 10 %."),
                ),
            ],
        ),
        Number(
            _(
                r"What is a gearbox's MTTF? Take $\Gamma({argument:g}) = {factor:.4f}$.",
                argument=1 + 1 / shape,
                factor=factor,
            ),
            life.mttf(),
            unit="years",
            follows=("a", lambda alpha: alpha * factor),
            hint=[
                _("The scale is not the mean life."),
                _(
                    r"The mean is $\alpha\,\Gamma(1 + 1/\beta)$, with $\beta = {shape}$.",
                    shape=shape,
                ),
            ],
            working=[
                known,
                _(
                    r"The mean is the scale times $\Gamma(1 + 1/\beta)$: ${scale} \cdot "
                    "{factor:.4f} = {mttf}$.",
                    scale=tex(scale, 4),
                    factor=factor,
                    mttf=tex(life.mttf()),
                ),
            ],
            mistakes=[
                Mistake(
                    _("scale for mean"), scale, _("That is the scale, by which 63 % have failed.")
                ),
                Mistake(
                    _("inverted ratio"), scale / factor, _("Multiply by Γ, and do not divide.")
                ),
            ],
        ),
        Probability(
            _("What is the probability that a given gearbox fails during the contract?"),
            F,
            follows=("a", lambda alpha: 1 - exp(-((years / alpha) ** shape))),
            hint=[
                _("Find the reliability at the end of the contract, and take it from 1."),
                _(r"Start with $({years}/\alpha)^{{{shape}}}$.", years=years, shape=shape),
            ],
            working=[
                known,
                _(
                    "It fails if it does not survive, so $F = 1 - "
                    "e^{{-({years}/{scale})^{{{shape}}}}} = {F}$.",
                    years=years,
                    scale=tex(scale, 4),
                    shape=shape,
                    F=tex(F),
                ),
            ],
            mistakes=[
                Mistake(
                    _("shape ignored"),
                    1 - exp(-years / scale),
                    _("That is an exponential life. Raise t/α to the power β."),
                ),
                Mistake(
                    _("H for F"),
                    (years / scale) ** shape,
                    _("That is the cumulative hazard H. Go on to F."),
                ),
                Mistake(
                    _("assumed exponential"),
                    1 - exp(-years / life.mttf()),
                    _("That is an exponential life with this mean. These gearboxes wear out."),
                ),
            ],
        ),
        Probability(
            _(
                "What is the probability that at most one of the {n} original gearboxes fails "
                "during the contract?",
                n=n,
            ),
            none + one,
            follows=("c", lambda p: (1 - p) ** n + n * p * (1 - p) ** (n - 1)),
            hint=[
                _("The count of failures among a fixed number of units is binomial."),
                _("Add the terms for 0 and 1 failures, with $n = {n}$ and $p$ from part (c).", n=n),
            ],
            working=[
                _(
                    "Each gearbox fails with probability $p = F({years}) = {F}$, independently, "
                    "so the count is binomial. Add the chances of none and of one.",
                    years=years,
                    F=tex(F, 4),
                ),
                rf"$$(1 - p)^{n} + {n}\,p\,(1 - p)^{n - 1} = {tex(none)} + {tex(one)} = "
                rf"{tex(none + one)}$$",
            ],
            mistakes=[
                Mistake(
                    _("exactly for at most"), one, _("That is exactly one. No failure counts too.")
                ),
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
