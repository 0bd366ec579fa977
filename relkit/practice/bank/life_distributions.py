"""Sheet 03."""

import math
from math import comb, exp, log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.normal import Normal
from relkit.lifetimes.weibull import Exponential, Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import HOURS_PER_YEAR
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake


@define(
    "router-years", "A router", chapter=3, mttf=[60000, 40000, 50000, 80000], years=[3, 2, 4, 5]
)
def router_years(mttf: int, years: int) -> Problem:
    hours, lam = years * HOURS_PER_YEAR, sympy.Symbol("lambda", positive=True)
    return Problem(
        f"A router has a constant failure rate and an MTTF of {mttf} h. It runs day and night, "
        f"8760 h a year.",
        Probability(
            f"What is the probability that it lasts {years} years?",
            Exponential(1 / mttf).reliability(hours),
            hint=[
                "The rate is 1 over the MTTF. Put the time in the same unit.",
                f"{years} years are ${years} \\cdot 8760$ h. Put that into $R = e^{{-t/{mttf}}}$.",
            ],
            working=[
                f"{years} years are {hours} h, and the rate is 1/{mttf} per hour.",
                formulas.exponential_reliability.steps(1 / mttf, hours),
            ],
            mistakes=[slips.years_for_hours(exp(-years / mttf)), slips.linear(1 - hours / mttf)],
        ),
        Algebra(
            r"For any constant rate $\lambda$, by what time have half the units failed?",
            sympy.log(2) / lam,
            symbols={"lambda": (0.2, 3)},
            hint=[
                "Solve $R(t) = 0.5$ for $t$.",
                r"Write $e^{-\lambda t} = 0.5$, and take the logarithm of both sides.",
            ],
            working=[
                r"From $e^{-\lambda t} = 1/2$ we get $\lambda t = \ln 2$. This median is only 69 "
                r"% of the mean."
            ],
            mistakes=[
                Mistake("mean for median", 1 / lam, "That is the mean. By then 63 % have failed."),
                Mistake(
                    "half the mean",
                    1 / (2 * lam),
                    "R does not fall in a straight line. Solve R(t) = 0.5.",
                ),
                slips.sign(-sympy.log(2) / lam),
            ],
        ),
    )


@define(
    "weibull-seal",
    "A pump seal",
    chapter=3,
    shape=[2.5, 1.5, 1.8, 3],
    scale=[8000, 6000, 9000],
    t=[5000, 3500, 4000],
)
def weibull_seal(shape: float, scale: int, t: int) -> Problem:
    life = Weibull(shape, scale)
    b10 = life.time_to_reliability(0.9)
    return Problem(
        rf"A seal has a Weibull life with shape $\beta = {shape}$ and scale $\alpha = {scale}$ h.",
        Probability(
            f"What is its reliability at {t} h?",
            life.reliability(t),
            hint=[
                "Divide the time by the scale, and then raise to the power.",
                f"Find $H = ({t}/{scale})^{{{shape}}}$. Then $R = e^{{-H}}$.",
            ],
            working=[
                "Divide the age by the scale and raise it to the shape. That is $H$, and $R = "
                "e^{-H}$.",
                formulas.weibull_reliability.steps(shape, scale, t),
            ],
            mistakes=[
                Mistake(
                    "shape ignored",
                    exp(-t / scale),
                    "That is an exponential life. Raise t/α to the power β.",
                ),
                Mistake(
                    "multiplied by the shape",
                    exp(-shape * t / scale),
                    "β is a power of t/α, and not a factor.",
                ),
            ],
        ),
        Number(
            "What is its B10 life?",
            b10,
            unit="h",
            hint=[
                "Solve $R(t) = 0.9$ for $t$.",
                rf"A logarithm gives $(t/{scale})^{{{shape}}} = -\ln 0.9$. Now undo the power.",
            ],
            working=[
                r"At the B10 life 90 % survive, so $(t/\alpha)^\beta = -\ln 0.9$. Take the root, "
                r"and multiply by the scale.",
                rf"$$t = \alpha\,(-\ln 0.9)^{{1/\beta}} = {scale} \cdot "
                rf"{tex(-log(0.9))}^{{1/{shape}}} = {tex(b10)}$$",
            ],
            mistakes=[
                Mistake(
                    "B90 for B10",
                    life.time_to_reliability(0.1),
                    "By then 90 % have failed. At the B10 life, 90 % survive.",
                ),
                Mistake(
                    "shape ignored",
                    -scale * log(0.9),
                    "That is for β = 1. Take the βth root of −ln 0.9.",
                ),
            ],
        ),
        Choice(
            "Would replacing these seals before they fail reduce the failures in service?",
            "Yes: the hazard rises with age",
            hint=[
                r"What does $\beta$ say about the hazard?",
                rf"The hazard is proportional to $t^{{\beta - 1}}$. Here $\beta = {shape}$: "
                rf"compare an old seal with a new one.",
            ],
            working=[r"With $\beta > 1$ an old seal is at greater risk than a new one."],
            mistakes=[
                Mistake(
                    "assumed no memory",
                    "No: a used seal is as good as new",
                    "That holds only for β = 1.",
                ),
                Mistake(
                    "shape misread", "No: new seals fail the most", "That would need β below 1."
                ),
            ],
        ),
    )


@define(
    "brake-pads",
    "Brake pads",
    chapter=3,
    mean=[40000, 42000, 45000],
    sd=[6000, 5000, 7000],
    km=[31000, 33000, 36000],
)
def brake_pads(mean: int, sd: int, km: int) -> Problem:
    z, life = (km - mean) / sd, Normal(mean, sd)
    F = life.unreliability(km)
    return Problem(
        rf"A brake pad's life is normal, with mean {mean} km and standard deviation {sd} km. Use "
        rf"a table of $\Phi$, or relkit.",
        Probability(
            f"What is the probability that a pad is worn out by {km} km?",
            F,
            digits=2,
            hint=[
                r"Find the standard score $z$. Then $F = \Phi(z)$.",
                f"Here $z = ({km} - {mean})/{sd}$.",
                r"If your table has no negative scores, use $\Phi(-z) = 1 - \Phi(z)$.",
            ],
            working=[
                "Count how many standard deviations the distance lies from the mean. The pads "
                "worn out by then are the area to the left of that score.",
                rf"$$z = \frac{{{km} - {mean}}}{{{sd}}} = {tex(z, 4)}, \qquad F = \Phi(z) = "
                rf"{tex(F)}$$",
            ],
            mistakes=[
                Mistake(
                    "assumed exponential",
                    1 - exp(-km / mean),
                    "That is an exponential life with this mean. These pads wear out.",
                ),
                Mistake(
                    "both tails", 2 * F, "That counts both tails. Only the short lives matter."
                ),
            ],
        ),
        Probability(
            "A car has four independent pads. What is the probability that none is worn out by "
            "then?",
            (1 - F) ** 4,
            digits=2,
            follows=("a", lambda p: (1 - p) ** 4),
            hint=[
                "This is a binomial probability, with no failures among four.",
                "One pad lasts with probability 1 minus your answer to (a). All four must last.",
            ],
            working=[
                rf"One pad is worn out with probability $\Phi({tex(z, 4)}) = {tex(F)}$. The pads "
                rf"are independent, so take the binomial term for no failures among four.",
                formulas.binomial_probability.steps(0, 4, F),
            ],
            mistakes=[
                slips.one_unit(1 - F),
                Mistake(
                    "not all for none",
                    1 - F**4,
                    "That is the chance that they are not all worn out.",
                ),
            ],
        ),
    )


@define(
    "faulty-boards", "A sample of boards", chapter=3, n=[12, 8, 10, 15], p=[0.15, 0.08, 0.12, 0.2]
)
def faulty_boards(n: int, p: float) -> Problem:
    none, one, two = formulas.binomial_probability([0, 1, 2], n, p)
    return Problem(
        f"Each of {n} circuit boards fails a heat test with probability {p}, independently.",
        Probability(
            "What is the probability that exactly two fail?",
            two,
            hint=[
                "Take one particular pair, and then count the possible pairs.",
                rf"One pair fails, and the rest pass, with probability ${p}^2 (1 - "
                rf"{p})^{{{n - 2}}}$.",
                rf"There are $\binom{{{n}}}{{2}}$ pairs.",
            ],
            working=[
                f"Two boards must fail and the other {n - 2} pass. Any of the {comb(n, 2)} pairs "
                f"will do, so multiply by that number.",
                formulas.binomial_probability.steps(2, n, p),
            ],
            mistakes=[
                slips.no_coefficient(two / comb(n, 2)),
                Mistake(
                    "survivors left out",
                    comb(n, 2) * p**2,
                    "The other boards must also pass. Include their probability.",
                ),
            ],
        ),
        Probability(
            "What is the probability that at least two fail?",
            1 - none - one,
            hint=[
                "It is quicker to find the chance of none or one.",
                f"Find the binomial terms for 0 and 1, with $n = {n}$ and $p = {p}$. Take both "
                f"from 1.",
            ],
            working=[
                "The opposite of at least two is none or one, so find those two binomial terms.",
                formulas.binomial_probability.steps(0, n, p),
                formulas.binomial_probability.steps(1, n, p),
                f"Take both away from 1: $1 - {tex(none)} - {tex(one)} = {tex(1 - none - one)}$.",
            ],
            mistakes=[
                Mistake(
                    "exactly for at least", two, "That is exactly two. Three or more count as well."
                ),
                Mistake(
                    "at least one",
                    1 - none,
                    "That is at least one. Take off the chance of exactly one too.",
                ),
                Mistake(
                    "more than for at least",
                    1 - none - one - two,
                    "That is more than two. Exactly two counts as well.",
                ),
            ],
        ),
    )


@define(
    "spare-stock",
    "Spares for a voyage",
    chapter=3,
    rate=[0.0012, 0.0008, 0.001, 0.0015],
    t=[2000, 1800, 2400, 3000],
    target=[0.95, 0.98, 0.99],
)
def spare_stock(rate: float, t: int, target: float) -> Problem:
    totals = formulas.poisson_probability(range(30), rate, t).cumsum()
    needed = int((totals < target).sum())
    return Problem(
        f"A ship's injector fails at a constant {rate} per hour, and is replaced at once from a "
        f"stock of spares. The voyage lasts {t} h.",
        Probability(
            "What is the probability of exactly one failure on the voyage?",
            totals[1] - totals[0],
            hint=[
                r"The count is Poisson, with mean $\lambda t$.",
                rf"The mean is $m = {rate} \cdot {t}$. The chance of $x$ failures is $m^x "
                rf"e^{{-m}}/x!$.",
            ],
            working=[
                r"The rate is constant and each failure is mended at once, so the count is "
                r"Poisson with mean $\lambda t$.",
                formulas.poisson_probability.steps(1, rate, t),
            ],
            mistakes=[
                Mistake("at least one", 1 - totals[0], "That is one or more."),
                Mistake("at most one", totals[1], "That also includes a voyage with no failure."),
            ],
        ),
        Count(
            f"How many spares give a probability of at least {target} that every failure can be "
            f"mended?",
            needed,
            hint=[
                "Add up the Poisson probabilities for 0, 1, 2 and so on, until the total "
                "reaches the target.",
                rf"The mean is $m = {rate} \cdot {t}$. Start from $e^{{-m}}$, the chance of no "
                rf"failure.",
                "The term for $x$ failures is the one before it times $m/x$.",
            ],
            working=[
                f"The stock is enough if there are no more failures than spares. So add Poisson "
                f"terms, and stop at the first count whose total reaches {target}.",
                f"With mean {tex(rate * t)}, the running totals for 0, 1, 2, … failures are "
                + ", ".join(f"{total:.4f}" for total in totals[: needed + 1])
                + ".",
            ],
            mistakes=[
                Mistake(
                    "stocked the mean",
                    math.ceil(rate * t - 1e-9),
                    "That covers only the average voyage, and many are worse.",
                ),
                Mistake(
                    "counted from one",
                    needed + 1,
                    "That is one more than you need. The first term is for no failures.",
                ),
            ],
        ),
    )
