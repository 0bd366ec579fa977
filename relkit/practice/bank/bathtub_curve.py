"""Sheet 09."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.bathtub import CompetingHazards, PiecewiseHazard
from relkit.lifetimes.bounded import Uniform
from relkit.lifetimes.maintenance import burn_in, replacement_cost
from relkit.lifetimes.weibull import Exponential, Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.simple import parallel

t = sympy.Symbol("t", positive=True)


@define(
    "three-steps",
    _("A bathtub in three steps"),
    chapter=9,
    early=[0.002, 0.001, 0.0015],
    useful=[0.0001, 0.00005, 0.00015],
    hours=[3400, 3200, 3600],
)
def three_steps(early: float, useful: float, hours: int) -> Problem:
    rates = {0: early, 100: useful, 3000: 0.0008}
    life = PiecewiseHazard({start: Exponential(rate) for start, rate in rates.items()})
    H = life.cumulative_hazard(hours)
    from_zero = Mistake(
        _("end for length"),
        exp(-H - 100 * useful),
        _("The second step does not begin at 0. Its width is its end less its start."),
    )
    return Problem(
        _(
            "A unit's hazard is {early} per hour for its first 100 h, ${useful}$ from then until "
            "3000 h, and 0.0008 after that.",
            early=early,
            useful=tex(useful),
        ),
        Probability(
            _("What is $R({hours})$?", hours=hours),
            life.reliability(hours),
            hint=[
                _("Add up the area under the hazard, one step at a time."),
                _(
                    "The three rectangles are 100, 2900 and {width} h wide. Their total is "
                    "$H$, and $R = e^{{-H}}$.",
                    width=hours - 3000,
                ),
            ],
            working=[
                _(
                    "The area under the hazard is three rectangles: from 0 to 100 h, from there "
                    "to 3000 h, and from there to {hours} h. Each is its rate times its width.",
                    hours=hours,
                ),
                rf"$$H = {early} \cdot 100 + {tex(useful)} \cdot 2900 + 0.0008 \cdot "
                rf"{hours - 3000} = {tex(H)}, \qquad R = e^{{-H}} = {tex(exp(-H))}$$",
            ],
            mistakes=[
                Mistake(
                    _("last phase throughout"),
                    exp(-0.0008 * hours),
                    _("The last rate applies only after 3000 h."),
                ),
                Mistake(
                    _("last phase alone"),
                    exp(-0.0008 * (hours - 3000)),
                    _("The unit must also survive the first two phases."),
                ),
                Mistake(
                    _("floor throughout"),
                    exp(-useful * hours),
                    _("That uses the useful-life rate at every age."),
                ),
                *([from_zero] if useful >= 0.0001 else []),  # else it is within the tolerance
                Mistake(
                    _("end for length"),
                    exp(-100 * early - 3000 * useful - 0.0008 * hours),
                    _(
                        "Each rate acts only during its own step, whose width is its end less its "
                        "start."
                    ),
                ),
            ],
        ),
    )


@define(
    "two-causes",
    _("Two ways to fail"),
    chapter=9,
    rate=[0.0002, 0.0001, 0.0003],
    scale=[3000, 2500, 4000],
    hours=[2000, 1500, 1800],
)
def two_causes(rate: float, scale: int, hours: int) -> Problem:
    lam, alpha = sympy.symbols("lambda alpha", positive=True)
    general, shocks, wear = (
        CompetingHazards(Exponential(lam), Weibull(2, alpha)),
        Exponential(rate),
        Weibull(2, scale),
    )
    return Problem(
        _(
            r"A fan can fail from a power surge, at a constant rate $\lambda$. Independently, its "
            r"bearing wears, with a Weibull life of shape 2 and scale $\alpha$."
        ),
        Algebra(
            _("Find the fan's hazard $h(t)$."),
            general.hazard(t),
            symbols={"lambda": (0.3, 1), "alpha": (1.2, 3), "t": (0.5, 2)},
            hint=[
                _("Write down each cause's hazard. How do they combine?"),
                _(
                    r"A Weibull's hazard is $(\beta/\alpha)(t/\alpha)^{\beta - 1}$. Put $\beta = "
                    "2$, and remember that either cause stops the fan."
                ),
            ],
            working=[
                _(
                    r"The Weibull hazard with $\beta = 2$ is $2t/\alpha^2$, and competing hazards "
                    "add."
                )
            ],
            mistakes=[
                Mistake(
                    _("hazards multiplied"),
                    lam * 2 * t / alpha**2,
                    _("It is the reliabilities that multiply. The hazards add."),
                ),
                Mistake(
                    _("H for h"),
                    general.cumulative_hazard(t),
                    _("That is the cumulative hazard. Differentiate it."),
                ),
            ],
        ),
        Probability(
            _(
                r"With $\lambda = {rate}$ per hour and $\alpha = {scale}$ h, what is $R({hours})$?",
                rate=rate,
                scale=scale,
                hours=hours,
            ),
            CompetingHazards(shocks, wear).reliability(hours),
            hint=[
                _("The fan must escape both causes."),
                _(
                    r"It escapes surges with probability $e^{{-{rate} \cdot {hours}}}$. Find the "
                    "same for wear, and combine them as a series.",
                    rate=rate,
                    hours=hours,
                ),
            ],
            working=[
                _(
                    "The fan must escape both causes, which are independent. Find the reliability "
                    "against surges and against wear, and multiply them."
                ),
                formulas.exponential_reliability.steps(rate, hours),
                formulas.weibull_reliability.steps(2, scale, hours),
                formulas.series.steps([shocks.reliability(hours), wear.reliability(hours)]),
            ],
            mistakes=[
                slips.as_parallel(parallel(shocks, wear).reliability(hours)),
                Mistake(
                    _("one cause only"),
                    wear.reliability(hours),
                    _("That is wear alone. Surges can kill it too."),
                ),
                Mistake(
                    _("hazard not integrated"),
                    exp(-(rate + wear.hazard(hours)) * hours),
                    _("The hazard changes, so its area is not h × t."),
                ),
            ],
        ),
    )


def burn_in_slips(at_sale: float, unmoved: float, at_end: float) -> list[Mistake]:
    """From H at the sale, at the warranty's length taken as an age, and at the warranty's end."""
    as_new = Mistake(
        _("age ignored"),
        1 - exp(-at_end),
        _(
            "That counts the failures in the burn-in too, but only survivors are "
            "sold. Divide R at the end of the warranty by R at the sale, and then go "
            "back to F."
        ),
    )
    of_made = Mistake(
        _("share of those made"),
        exp(-at_sale) - exp(-at_end),
        _("That is a share of all the units made. Divide by the share that is sold."),
    )
    early_end = Mistake(
        _("warranty not moved"),
        1 - exp(at_sale - unmoved),
        _("The warranty starts at the sale, so it also ends at a later age."),
    )
    if abs(of_made.value - early_end.value) > 0.001:
        return [as_new, of_made, early_end]
    either = _(
        "Check two things. The warranty starts at the sale, so it ends at a later "
        "age. And the share is of the units sold, not of all those made."
    )
    return [as_new, Mistake(of_made.name, (of_made.value + early_end.value) / 2, either)]


@define(
    "burn-in-gain",
    _("Is burn-in worth it?"),
    chapter=9,
    scale=[40000, 25000, 60000],
    trial=[100, 200, 300],
    warranty=[1500, 1000, 2000],
)
def burn_in_gain(scale: int, trial: int, warranty: int) -> Problem:
    life = Weibull(0.5, scale)
    H = life.cumulative_hazard([trial, trial + warranty])
    return Problem(
        _(
            "A power supply has a Weibull life with shape 0.5 and scale {scale} h. Each is run "
            "for {trial} h in the factory, and the survivors are sold with a warranty of "
            "{warranty} h.",
            scale=scale,
            trial=trial,
            warranty=warranty,
        ),
        Probability(
            _("What share of those sold fails under warranty?"),
            burn_in(life, trial).unreliability(warranty),
            hint=[
                _("A unit is sold at the age of the burn-in, and is known to be working."),
                _(
                    "It survives the warranty with probability $R({end})/R({trial})$.",
                    end=trial + warranty,
                    trial=trial,
                ),
                _("Start with $H(t) = (t/{scale})^{{0.5}}$ at both ages.", scale=scale),
            ],
            working=[
                _(
                    "A unit is sold working at {trial} h, and its warranty ends at the age of "
                    "{end} h. So divide the reliabilities at those ages, with $R = e^{{-H}}$ "
                    "and $H = (t/{scale})^{{0.5}}$, and take the result from 1.",
                    trial=trial,
                    end=trial + warranty,
                    scale=scale,
                ),
                rf"$$1 - \frac{{R({trial + warranty})}}{{R({trial})}} = 1 - "
                rf"e^{{-({tex(H[1])} - {tex(H[0])})}} = {tex(1 - exp(H[0] - H[1]))}$$",
            ],
            mistakes=[
                Mistake(
                    _("burn-in ignored"),
                    life.unreliability(warranty),
                    _("That is for a unit sold new."),
                ),
                *burn_in_slips(H[0], life.cumulative_hazard(warranty), H[1]),
            ],
        ),
        Choice(
            _("If the shape were 1, what would burn-in do to warranty claims per unit sold?"),
            _("Nothing"),
            hint=[
                _("What does a constant hazard remember?"),
                _(
                    "With shape 1 the life is exponential. Compare $R({end})/R({trial})$ with "
                    "$R({warranty})$.",
                    end=trial + warranty,
                    trial=trial,
                    warranty=warranty,
                ),
            ],
            working=[
                _(
                    "With a constant hazard a survivor is as good as new, so burn-in only loses "
                    "units."
                )
            ],
            mistakes=[
                Mistake(
                    _("burn-in always helps"),
                    _("Reduce them"),
                    _("It helps only while the hazard is falling."),
                ),
                Mistake(
                    _("used means worn"), _("Increase them"), _("That would need a rising hazard.")
                ),
            ],
        ),
    )


@define(
    "bottom-of-the-tub",
    _("The bottom of the tub"),
    chapter=9,
    a=[0.4, 0.2, 0.3, 0.5],
    b=[2e-8, 1e-8, 4e-8, 5e-8],
)
def bottom_of_the_tub(a: float, b: float) -> Problem:
    x, y = sympy.symbols("a b", positive=True)
    age = (a / b) ** 0.5 - 100
    return Problem(
        _(r"A part has the hazard $h(t) = \dfrac{a}{t + 100} + bt$, with $t$ in hours."),
        Number(
            _("With $a = {a}$ and $b = {b}$, at what age is the hazard lowest?", a=a, b=tex(b)),
            age,
            unit="h",
            hint=[
                _("Set the derivative of $h$ to zero."),
                _("The derivative of $a/(t + 100)$ is $-a/(t + 100)^2$."),
                _("Solve $(t + 100)^2 = {a}/({b})$.", a=a, b=tex(b)),
            ],
            working=[
                _(
                    "The first term falls and the second rises. The hazard is lowest where their "
                    "slopes cancel, so set its derivative to zero."
                ),
                rf"$$-\frac{{a}}{{(t + 100)^2}} + b = 0 \quad\Longrightarrow\quad t = "
                rf"\sqrt{{a/b}} - 100 = {tex(age)}$$",
            ],
            mistakes=[
                Mistake(_("offset left out"), age + 100, _("That is t + 100.")),
                Mistake(
                    _("root left out"),
                    a / b - 100,
                    _("You have solved for the square. Take the root."),
                ),
            ],
        ),
        Algebra(
            _("Find the cumulative hazard $H(t)$."),
            x * sympy.log(1 + t / 100) + y * t**2 / 2,
            symbols={"a": (0.2, 1), "b": (1e-5, 5e-5), "t": (50, 300)},
            hint=[
                _("Integrate from 0 to $t$, and check that $H(0) = 0$."),
                _(
                    r"Take the terms one at a time. An antiderivative of $1/(t + 100)$ is $\ln(t "
                    "+ 100)$."
                ),
            ],
            working=[
                _(
                    "The cumulative hazard is the area under $h$ from 0 to $t$, so integrate each "
                    "term and add."
                ),
                _(r"The first term gives $a\,(\ln(t + 100) - \ln 100)$, and the second $bt^2/2$."),
            ],
            mistakes=[
                Mistake(
                    _("lower limit left out"),
                    x * sympy.log(t + 100) + y * t**2 / 2,
                    _("That is not 0 at t = 0. Subtract the value at the lower limit."),
                ),
                Mistake(
                    _("hazard not integrated"),
                    (x / (t + 100) + y * t) * t,
                    _("The hazard changes, so its area is not h × t."),
                ),
            ],
        ),
    )


@define(
    "replace-or-wait",
    _("Replace, or wait?"),
    chapter=9,
    longest=[1000, 800, 1200],
    age=[500, 400, 450],
    failure=[900, 700, 1200],
)
def replace_or_wait(longest: int, age: int, failure: int) -> Problem:
    life = Uniform(0, longest)
    F, cost = life.unreliability(age), replacement_cost(life, age, 100, failure)
    spend, length = 100 * (1 - F) + failure * F, age * (1 - F / 2)
    return Problem(
        _(
            "A cutting tool's life is uniform from 0 to {longest} h. A planned change costs 100, "
            "and a breakage costs {failure} in all. You are choosing a policy.",
            longest=longest,
            failure=failure,
        ),
        Number(
            _("What is the long-run cost per hour if each tool is used until it breaks?"),
            failure / life.mttf(),
            unit="per h",
            hint=[
                _("There is one breakage in each mean life."),
                _(
                    "A uniform life's mean lies midway between 0 and {longest} h. Spread the cost "
                    "of a breakage over it.",
                    longest=longest,
                ),
            ],
            working=[
                _(
                    "Each tool ends in one breakage, and a uniform life lasts on average half of "
                    "its longest value."
                ),
                _(
                    "The MTTF is {mttf} h, so the cost is ${failure}/{mttf} = {cost}$ per hour.",
                    mttf=tex(life.mttf()),
                    failure=failure,
                    cost=tex(failure / life.mttf()),
                ),
            ],
            mistakes=[
                Mistake(
                    _("longest life for mean"),
                    failure / longest,
                    _("A tool lasts only half that long on average."),
                ),
                Mistake(
                    _("both costs"),
                    (failure + 100) / life.mttf(),
                    _("The cost of a breakage already includes the new tool."),
                ),
            ],
        ),
        Number(
            _(
                "What is it if a tool is changed at {age} h, or at breakage if that comes first?",
                age=age,
            ),
            cost,
            unit="per h",
            hint=[
                _(
                    "Divide the mean cost of a cycle by its mean length, which is the area under "
                    "$R$ up to that age."
                ),
                _(
                    "A cycle costs {failure} with probability $F = {age}/{longest}$, and "
                    "otherwise 100.",
                    failure=failure,
                    age=age,
                    longest=longest,
                ),
                _("The area is a trapezium of width {age}, with heights 1 and $1 - F$.", age=age),
            ],
            working=[
                _(
                    "Divide the mean cost of a cycle by its mean length. A cycle costs {failure} "
                    "if the tool breaks first, with probability $F = {age}/{longest}$, and "
                    "otherwise 100. Its mean length is the area under $R$.",
                    failure=failure,
                    age=age,
                    longest=longest,
                ),
                _(
                    "$F({age}) = {F}$. $R$ is a straight line, so its area is a trapezium.",
                    age=age,
                    F=tex(F),
                ),
                rf"$$\frac{{100 \cdot {tex(1 - F)} + {failure} \cdot {tex(F)}}}"
                rf"{{{age} \cdot (1 + {tex(1 - F)})/2}} "
                rf"= \frac{{{tex(spend)}}}{{{tex(length)}}} = {tex(cost)}$$",
            ],
            mistakes=[
                Mistake(
                    _("full cycle assumed"),
                    spend / age,
                    _("Some cycles end early in a breakage, so the mean cycle is shorter."),
                ),
                Mistake(
                    _("breakages left out"),
                    100 / age,
                    _("Some tools still break before they are changed."),
                ),
                Mistake(
                    _("both costs"),
                    (100 + failure * F) / length,
                    _("The cost of a breakage already includes the new tool."),
                ),
            ],
        ),
    )
