"""Sheet 03."""

import math
from math import comb, exp, log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.normal import Normal
from relkit.lifetimes.weibull import Exponential, Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import HOURS_PER_YEAR, _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake


def area_from_the_mean(value: float) -> Mistake:
    return Mistake(
        _("area from the mean"),
        value,
        _(
            "That is the area between the mean and z, which some tables list. You "
            "need the tail beyond z."
        ),
    )


@define(
    "router-years", _("A router"), chapter=3, mttf=[60000, 40000, 50000, 80000], years=[3, 2, 4, 5]
)
def router_years(mttf: int, years: int) -> Problem:
    hours, lam = years * HOURS_PER_YEAR, sympy.Symbol("lambda", positive=True)
    return Problem(
        _(
            "A router has a constant failure rate and an MTTF of {mttf} h. It runs day and night, "
            "8760 h a year.",
            mttf=mttf,
        ),
        Probability(
            _("What is the probability that it lasts {years} years?", years=years),
            Exponential(1 / mttf).reliability(hours),
            hint=[
                _("The rate is 1 over the MTTF. Put the time in the same unit."),
                _(
                    r"{years} years are ${years} \cdot 8760$ h. Put that into $R = "
                    "e^{{-t/{mttf}}}$.",
                    years=years,
                    mttf=mttf,
                ),
            ],
            working=[
                _(
                    "{years} years are {hours} h, and the rate is 1/{mttf} per hour.",
                    years=years,
                    hours=hours,
                    mttf=mttf,
                ),
                formulas.exponential_reliability.steps(1 / mttf, hours),
            ],
            mistakes=[slips.years_for_hours(exp(-years / mttf)), slips.linear(1 - hours / mttf)],
        ),
        Algebra(
            _(r"For any constant rate $\lambda$, by what time have half the units failed?"),
            sympy.log(2) / lam,
            symbols={"lambda": (0.2, 3)},
            hint=[
                _("Solve $R(t) = 0.5$ for $t$."),
                _(r"Write $e^{-\lambda t} = 0.5$, and take the logarithm of both sides."),
            ],
            working=[
                _(
                    r"From $e^{-\lambda t} = 1/2$ we get $\lambda t = \ln 2$. This median is only "
                    "69 % of the mean."
                )
            ],
            mistakes=[
                Mistake(
                    _("mean for median"), 1 / lam, _("That is the mean. By then 63 % have failed.")
                ),
                Mistake(
                    _("half the mean"),
                    1 / (2 * lam),
                    _("R does not fall in a straight line. Solve R(t) = 0.5."),
                ),
                slips.sign(-sympy.log(2) / lam),
            ],
        ),
    )


@define(
    "weibull-seal",
    _("A pump seal"),
    chapter=3,
    shape=[2.5, 1.5, 1.8, 3],
    scale=[8000, 6000, 9000],
    t=[5000, 3500, 4000],
)
def weibull_seal(shape: float, scale: int, t: int) -> Problem:
    life = Weibull(shape, scale)
    b10 = life.time_to_reliability(0.9)
    return Problem(
        _(
            r"A seal has a Weibull life with shape $\beta = {shape}$ and scale $\alpha = {scale}$ "
            "h.",
            shape=shape,
            scale=scale,
        ),
        Probability(
            _("What is its reliability at {t} h?", t=t),
            life.reliability(t),
            hint=[
                _("Divide the time by the scale, and then raise to the power."),
                _(
                    "Find $H = ({t}/{scale})^{{{shape}}}$. Then $R = e^{{-H}}$.",
                    t=t,
                    scale=scale,
                    shape=shape,
                ),
            ],
            working=[
                _(
                    "Divide the age by the scale and raise it to the shape. That is $H$, and $R = "
                    "e^{-H}$."
                ),
                formulas.weibull_reliability.steps(shape, scale, t),
            ],
            mistakes=[
                Mistake(
                    _("shape ignored"),
                    exp(-t / scale),
                    _("That is an exponential life. Raise t/α to the power β."),
                ),
                Mistake(
                    _("multiplied by the shape"),
                    exp(-shape * t / scale),
                    _("β is a power of t/α, and not a factor."),
                ),
            ],
        ),
        Number(
            _("What is its B10 life?"),
            b10,
            unit="h",
            hint=[
                _("Solve $R(t) = 0.9$ for $t$."),
                _(
                    r"A logarithm gives $(t/{scale})^{{{shape}}} = -\ln 0.9$. Now undo the power.",
                    scale=scale,
                    shape=shape,
                ),
            ],
            working=[
                _(
                    r"At the B10 life 90 % survive, so $(t/\alpha)^\beta = -\ln 0.9$. Take the "
                    "root, and multiply by the scale."
                ),
                rf"$$t = \alpha\,(-\ln 0.9)^{{1/\beta}} = {scale} \cdot "
                rf"{tex(-log(0.9))}^{{1/{shape}}} = {tex(b10)}$$",
            ],
            mistakes=[
                Mistake(
                    _("B90 for B10"),
                    life.time_to_reliability(0.1),
                    _("By then 90 % have failed. At the B10 life, 90 % survive."),
                ),
                Mistake(
                    _("shape ignored"),
                    -scale * log(0.9),
                    _("That is for β = 1. Take the βth root of −ln 0.9."),
                ),
            ],
        ),
        Choice(
            _("Would replacing these seals before they fail reduce the failures in service?"),
            _("Yes: the hazard rises with age"),
            hint=[
                _(r"What does $\beta$ say about the hazard?"),
                _(
                    r"The hazard is proportional to $t^{{\beta - 1}}$. Here $\beta = {shape}$: "
                    "compare an old seal with a new one.",
                    shape=shape,
                ),
            ],
            working=[_(r"With $\beta > 1$ an old seal is at greater risk than a new one.")],
            mistakes=[
                Mistake(
                    _("assumed no memory"),
                    _("No: a used seal is as good as new"),
                    _("That holds only for β = 1."),
                ),
                Mistake(
                    _("shape misread"),
                    _("No: new seals fail the most"),
                    _("That would need β below 1."),
                ),
            ],
        ),
    )


@define(
    "brake-pads",
    _("Brake pads"),
    chapter=3,
    mean=[40000, 42000, 45000],
    sd=[6000, 5000, 7000],
    km=[31000, 33000, 36000],
)
def brake_pads(mean: int, sd: int, km: int) -> Problem:
    z, life = (km - mean) / sd, Normal(mean, sd)
    F = life.unreliability(km)
    return Problem(
        _(
            "A brake pad's life is normal, with mean {mean} km and standard deviation {sd} km. "
            r"Use a table of $\Phi$, or relkit.",
            mean=mean,
            sd=sd,
        ),
        Probability(
            _("What is the probability that a pad is worn out by {km} km?", km=km),
            F,
            digits=2,
            hint=[
                _(r"Find the standard score $z$. Then $F = \Phi(z)$."),
                _("Here $z = ({km} - {mean})/{sd}$.", km=km, mean=mean, sd=sd),
                _(r"If your table has no negative scores, use $\Phi(-z) = 1 - \Phi(z)$."),
            ],
            working=[
                _(
                    "Count how many standard deviations the distance lies from the mean. The pads "
                    "worn out by then are the area to the left of that score."
                ),
                rf"$$z = \frac{{{km} - {mean}}}{{{sd}}} = {tex(z, 4)}, \qquad F = \Phi(z) = "
                rf"{tex(F)}$$",
            ],
            mistakes=[
                Mistake(
                    _("assumed exponential"),
                    1 - exp(-km / mean),
                    _("That is an exponential life with this mean. These pads wear out."),
                ),
                Mistake(
                    _("both tails"),
                    2 * F,
                    _("That counts both tails. Only the short lives matter."),
                ),
                *[area_from_the_mean(0.5 - F)] * bool(F > 0.005 and abs(F - 0.25) > 0.01),
            ],
        ),
        Probability(
            _(
                "A car has four independent pads. What is the probability that none is worn out "
                "by then?"
            ),
            (1 - F) ** 4,
            digits=2,
            follows=("a", lambda p: (1 - p) ** 4),
            hint=[
                _("This is a binomial probability, with no failures among four."),
                _("One pad lasts with probability 1 minus your answer to (a). All four must last."),
            ],
            working=[
                _(
                    r"One pad is worn out with probability $\Phi({z}) = {F}$. The pads are "
                    "independent, so take the binomial term for no failures among four.",
                    z=tex(z, 4),
                    F=tex(F),
                ),
                formulas.binomial_probability.steps(0, 4, F),
            ],
            mistakes=[
                slips.one_unit(1 - F),
                Mistake(
                    _("not all for none"),
                    1 - F**4,
                    _("That is the chance that they are not all worn out."),
                ),
            ],
        ),
    )


@define(
    "faulty-boards",
    _("A sample of boards"),
    chapter=3,
    n=[12, 8, 10, 15],
    p=[0.15, 0.08, 0.12, 0.2],
)
def faulty_boards(n: int, p: float) -> Problem:
    none, one, two = formulas.binomial_probability([0, 1, 2], n, p)
    poisson = Mistake(
        _("Poisson for binomial"),
        (n * p) ** 2 * exp(-n * p) / 2,
        _(
            "Did you use a Poisson count? It is only an approximation here, since the "
            "number of boards is fixed."
        ),
    )
    return Problem(
        _(
            "Each of {n} circuit boards fails a heat test with probability {p}, independently.",
            n=n,
            p=p,
        ),
        Probability(
            _("What is the probability that exactly two fail?"),
            two,
            hint=[
                _("Take one particular pair, and then count the possible pairs."),
                _(
                    "One pair fails, and the rest pass, with probability ${p}^2 (1 - "
                    "{p})^{{{others}}}$.",
                    p=p,
                    others=n - 2,
                ),
                _(r"There are $\binom{{{n}}}{{2}}$ pairs.", n=n),
            ],
            working=[
                _(
                    "Two boards must fail and the other {others} pass. Any of the {pairs} "
                    "pairs will do, so multiply by that number.",
                    others=n - 2,
                    pairs=comb(n, 2),
                ),
                formulas.binomial_probability.steps(2, n, p),
            ],
            mistakes=[
                slips.no_coefficient(two / comb(n, 2)),
                Mistake(
                    _("survivors left out"),
                    comb(n, 2) * p**2,
                    _("The other boards must also pass. Include their probability."),
                ),
                *[poisson] * bool(abs(poisson.value - two) > 0.002),
            ],
        ),
        Probability(
            _("What is the probability that at least two fail?"),
            1 - none - one,
            hint=[
                _("It is quicker to find the chance of none or one."),
                _(
                    "Find the binomial terms for 0 and 1, with $n = {n}$ and $p = {p}$. Take both "
                    "from 1.",
                    n=n,
                    p=p,
                ),
            ],
            working=[
                _("The opposite of at least two is none or one, so find those two binomial terms."),
                formulas.binomial_probability.steps(0, n, p),
                formulas.binomial_probability.steps(1, n, p),
                _(
                    "Take both away from 1: $1 - {none} - {one} = {answer}$.",
                    none=tex(none),
                    one=tex(one),
                    answer=tex(1 - none - one),
                ),
            ],
            mistakes=[
                Mistake(
                    _("exactly for at least"),
                    two,
                    _("That is exactly two. Three or more count as well."),
                ),
                Mistake(
                    _("at least one"),
                    1 - none,
                    _("That is at least one. Take off the chance of exactly one too."),
                ),
                Mistake(
                    _("more than for at least"),
                    1 - none - one - two,
                    _("That is more than two. Exactly two counts as well."),
                ),
                Mistake(
                    _("term left out"),
                    1 - one,
                    _("That still includes the case in which no board fails. Take it off too."),
                ),
            ],
        ),
    )


@define(
    "spare-stock",
    _("Spares for a voyage"),
    chapter=3,
    rate=[0.0012, 0.0008, 0.001, 0.0015],
    t=[2000, 1800, 2400, 3000],
    target=[0.95, 0.98, 0.99],
)
def spare_stock(rate: float, t: int, target: float) -> Problem:
    totals = formulas.poisson_probability(range(30), rate, t).cumsum()
    needed = int((totals < target).sum())
    one_short = Mistake(_("one short"), needed - 1, _("That falls just short of the target."))
    return Problem(
        _(
            "A ship's injector fails at a constant {rate} per hour, and is replaced at once from "
            "a stock of spares. The voyage lasts {t} h.",
            rate=rate,
            t=t,
        ),
        Probability(
            _("What is the probability of exactly one failure on the voyage?"),
            totals[1] - totals[0],
            hint=[
                _(r"The count is Poisson, with mean $\lambda t$."),
                _(
                    r"The mean is $m = {rate} \cdot {t}$. The chance of $x$ failures is $m^x "
                    "e^{{-m}}/x!$.",
                    rate=rate,
                    t=t,
                ),
            ],
            working=[
                _(
                    "The rate is constant and each failure is mended at once, so the count is "
                    r"Poisson with mean $\lambda t$."
                ),
                formulas.poisson_probability.steps(1, rate, t),
            ],
            mistakes=[
                Mistake(_("at least one"), 1 - totals[0], _("That is one or more.")),
                Mistake(
                    _("at most one"), totals[1], _("That also includes a voyage with no failure.")
                ),
            ],
        ),
        Count(
            _(
                "How many spares give a probability of at least {target} that every failure can "
                "be mended?",
                target=target,
            ),
            needed,
            hint=[
                _(
                    "Add up the Poisson probabilities for 0, 1, 2 and so on, until the total "
                    "reaches the target."
                ),
                _(
                    r"The mean is $m = {rate} \cdot {t}$. Start from $e^{{-m}}$, the chance of no "
                    "failure.",
                    rate=rate,
                    t=t,
                ),
                _("The term for $x$ failures is the one before it times $m/x$."),
            ],
            working=[
                _(
                    "The stock is enough if there are no more failures than spares. So add "
                    "Poisson terms, and stop at the first count whose total reaches {target}.",
                    target=target,
                ),
                _(
                    "With mean {mean}, the running totals for 0, 1, 2, … failures are {totals}.",
                    mean=tex(rate * t),
                    totals=", ".join(f"{total:.4f}" for total in totals[: needed + 1]),
                ),
            ],
            mistakes=[
                Mistake(
                    _("stocked the mean"),
                    math.ceil(rate * t - 1e-9),
                    _("That covers only the average voyage, and many are worse."),
                ),
                Mistake(
                    _("counted from one"),
                    needed + 1,
                    _("That is one more than you need. The first term is for no failures."),
                ),
                *[one_short] * (needed - 1 > math.ceil(rate * t - 1e-9)),
            ],
        ),
    )
