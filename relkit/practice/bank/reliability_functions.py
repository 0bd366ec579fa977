"""Sheet 02."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake

t = sympy.Symbol("t", positive=True)


@define(
    "lamp-test",
    "Lamps on test",
    chapter=2,
    start=[400, 500, 600],
    early=[310, 280, 340],
    late=[245, 190, 220],
)
def lamp_test(start: int, early: int, late: int) -> Problem:
    lost = early - late
    return Problem(
        f"{start} lamps are switched on together. After 1000 h, {early} are still lit. After "
        f"1200 h, {late} are.",
        Probability(
            "Estimate $R(1200)$.",
            late / start,
            hint=[
                "Reliability is counted from the start.",
                f"What share of the {start} lamps that started is still lit at 1200 h?",
            ],
            working=[
                f"Reliability is the share of the starters that still work: {late} out of {start}.",
                formulas.survivor_fraction.steps(late, start),
            ],
            mistakes=[
                Mistake(
                    "conditional for plain",
                    late / early,
                    "That is the share of those lit at 1000 h. Divide by all the lamps.",
                ),
                Mistake("wrong time", early / start, "That is R at 1000 h."),
            ],
        ),
        Number(
            "Estimate the hazard from 1000 h to 1200 h, per lamp that was lit at 1000 h.",
            formulas.empirical_hazard(lost, early, 200),
            unit="per h",
            hint=[
                "Divide the failures by the lamps at risk at 1000 h, and by the length of the "
                "interval.",
                f"The failures number {early} − {late}, and the interval lasts 200 h.",
            ],
            working=[
                f"Of the {early} lamps that were lit at 1000 h, {lost} failed in the next 200 h. "
                "The hazard is the share that failed, per hour.",
                formulas.empirical_hazard.steps(lost, early, 200),
            ],
            mistakes=[
                slips.density_for_hazard(lost / (start * 200)),
                Mistake(
                    "mid-interval survivors",
                    lost / ((early + late) / 2 * 200),
                    "That averages over the interval, which is a fair estimate too. Here, divide "
                    "by the lamps that were lit at its start.",
                ),
                Mistake(
                    "interval left out",
                    lost / early,
                    "That is a probability. Divide by the 200 h to get a rate.",
                ),
            ],
        ),
    )


@define(
    "linear-hazard",
    "A belt that wears",
    chapter=2,
    k=[2e-6, 3e-6, 4e-6, 5e-6],
    hours=[600, 400, 500, 700],
)
def linear_hazard(k: float, hours: int) -> Problem:
    slope = sympy.Symbol("k", positive=True)
    forgot = "The hazard changes, so its area is not h × t. Integrate it."
    return Problem(
        "A drive belt's hazard grows in proportion to its age: $h(t) = kt$.",
        Algebra(
            "Find $R(t)$.",
            formulas.reliability_from_hazard(slope * t, t),
            symbols={"k": (0.5, 2), "t": (0.3, 1.8)},
            hint=[
                "Find the area under the hazard from 0 to $t$.",
                "That area is $H(t)$, and $R = e^{-H}$. Here it is a triangle of base $t$ and "
                "height $kt$.",
            ],
            working=[
                "The area under the hazard is a triangle of base $t$ and height $kt$, so $H = "
                "kt^2/2$. The reliability is the exponential of $-H$.",
                formulas.reliability_from_hazard.steps(slope * t, t),
            ],
            mistakes=[
                Mistake("hazard not integrated", sympy.exp(-slope * t**2), forgot),
                slips.failure_for_survival(1 - sympy.exp(-slope * t**2 / 2)),
                Mistake(
                    "k as a constant rate",
                    sympy.exp(-slope * t),
                    "That is for a constant hazard k. This one is kt.",
                ),
            ],
        ),
        Probability(
            f"With $k = {tex(k)}$ per hour squared, what is the probability that the belt has "
            f"failed by {hours} h?",
            formulas.unreliability_from_hazard(k * t, hours),
            hint=[
                "Put the numbers into (a), and take the complement.",
                f"Find the area $H$ under the hazard up to {hours} h. Then $F = 1 - e^{{-H}}$.",
            ],
            working=[
                "Failing is the complement of surviving, and survival depends on the area under "
                f"the hazard up to {hours} h.",
                f"The cumulative hazard is $kt^2/2 = {tex(k * hours**2 / 2)}$, and $F = 1 - "
                f"e^{{-{tex(k * hours**2 / 2)}}}$.",
            ],
            mistakes=[
                Mistake("hazard not integrated", 1 - exp(-k * hours**2), forgot),
                Mistake(
                    "H for F",
                    k * hours**2 / 2,
                    "That is the cumulative hazard H. Now use F = 1 − exp(−H).",
                ),
            ],
        ),
    )


@define(
    "used-or-new",
    "A used gearbox",
    chapter=2,
    scale=[5000, 4000, 6000],
    age=[3000, 2500, 4000],
    job=[1000, 1500, 2000],
)
def used_or_new(scale: int, age: int, job: int) -> Problem:
    life = Weibull(2, scale)
    now, then = life.reliability([age, age + job])
    return Problem(
        f"A gearbox has $R(t) = e^{{-(t/{scale})^2}}$, with $t$ in hours. You are offered one "
        f"that has run for {age} h and still works.",
        Probability(
            f"What is the probability that it lasts another {job} h?",
            life.conditional_reliability(job, age),
            hint=[
                "You need the chance of reaching the end of the job, given that it reached its "
                "present age.",
                f"The job ends at an age of {age + job} h. Compare $R$ there with $R({age})$.",
                f"Start with $R({age}) = e^{{-({age}/{scale})^2}}$.",
            ],
            working=[
                f"The gearbox must reach {age} + {job} = {age + job} h, and is known to have "
                f"reached {age} h. Put both ages into $R$, and divide to get the share of "
                "today's survivors that finish.",
                rf"$$\frac{{R({age + job})}}{{R({age})}} = \frac{{{tex(then)}}}{{{tex(now)}}} = "
                rf"{tex(then / now)}$$",
            ],
            mistakes=[
                slips.unconditional(then),
                Mistake(
                    "as good as new",
                    life.reliability(job),
                    "That treats it as new, which is right only for a constant hazard.",
                ),
            ],
        ),
    )


@define("falling-hazard", "From R to the rest", chapter=2, a=[0.004, 0.002, 0.005, 0.008, 0.0025])
def falling_hazard(a: float) -> Problem:
    rate = sympy.Symbol("a", positive=True)
    R = (1 + rate * t) ** -2
    h = formulas.hazard_from_reliability(R, t)
    return Problem(
        r"A batch of capacitors has $R(t) = \dfrac{1}{(1 + at)^2}$, with $a > 0$.",
        Algebra(
            "Find the hazard $h(t)$.",
            h,
            symbols={"a": (0.5, 2), "t": (0.3, 2)},
            hint=[
                "Differentiate to get $f = -R'$, and then divide by $R$.",
                "Write $R = (1 + at)^{-2}$ and use the chain rule. The inner derivative is $a$.",
            ],
            working=[
                "The hazard is the density divided by the reliability.",
                r"By the chain rule, $f = -R' = \dfrac{2a}{(1 + at)^3}$. Dividing by $R$ cancels "
                r"two of the three powers.",
            ],
            mistakes=[
                slips.density_for_hazard(h * R),
                slips.sign(-h),
                Mistake("chain rule", h / rate, "Differentiating 1 + at brings out a factor a."),
            ],
        ),
        Choice(
            "Which is the better buy?",
            "One that has already run for a while",
            hint=[
                "Does the hazard rise or fall with $t$?",
                "Look at where $t$ stands in $h = -R'/R$. The better buy has the lower hazard.",
            ],
            working=[
                "The hazard is $h = -R'/R = 2a/(1 + at)$. It falls with age, so a survivor is at "
                "less risk than a new part.",
            ],
            mistakes=[
                Mistake(
                    "R falls so it wears",
                    "A new one",
                    "R falls for every life. It is the hazard that tells whether age hurts.",
                ),
                Mistake(
                    "assumed no memory",
                    "It makes no difference",
                    "That holds only if the hazard is constant.",
                ),
            ],
        ),
        Number(
            f"With $a = {a}$ per hour, what is the MTTF?",
            formulas.mttf_from_reliability(R.subs(rate, a)),
            unit="h",
            hint=[
                "Integrate $R$ from 0 to infinity.",
                f"Substitute $u = 1 + {a}t$, so that $dt = du/{a}$ and $u$ starts at 1.",
            ],
            working=[
                "The mean life is the area under $R$. Substituting $u = 1 + at$ leaves the "
                "integral of $1/(au^2)$, which is $-1/(au)$. It vanishes at infinity, so only "
                "the lower limit counts.",
                rf"$$\int_0^\infty \frac{{dt}}{{(1 + at)^2}} = "
                rf"\left[-\frac{{1}}{{a(1 + at)}}\right]_0^\infty = \frac{{1}}{{a}} = "
                rf"{tex(1 / a)}$$",
            ],
            mistakes=[
                Mistake("1 over h(0)", 1 / (2 * a), "MTTF = 1/h holds only for a constant hazard."),
                Mistake(
                    "median for mean",
                    (2**0.5 - 1) / a,
                    "That is the median, where R = 0.5. The mean is the area under R.",
                ),
            ],
        ),
    )


@define(
    "repair-budget",
    "How fast must repairs be?",
    chapter=2,
    mttf=[450, 300, 380, 520],
    mttr=[50, 60, 75],
    target=[0.95, 0.94, 0.96, 0.97],
)
def repair_budget(mttf: int, mttr: int, target: float) -> Problem:
    return Problem(
        f"A crane runs for {mttf} h on average before it fails. A repair takes {mttr} h on "
        f"average, and leaves it as good as new.",
        Probability(
            "What is its long-run availability?",
            formulas.steady_availability(mttf, mttr),
            hint=[
                "What share of one whole cycle is up time?",
                f"A cycle is {mttf} h of work followed by {mttr} h of repair.",
            ],
            working=[
                f"The crane goes through cycles of {mttf} h up and {mttr} h down. Its "
                "availability is the up part's share of a cycle.",
                formulas.steady_availability.steps(mttf, mttr),
            ],
            mistakes=[
                Mistake(
                    "cycle too short",
                    1 - mttr / mttf,
                    "A cycle lasts MTTF + MTTR, so divide by that sum.",
                ),
                Mistake(
                    "up over down",
                    mttf / mttr,
                    "That compares up time with down time. Compare it with the whole cycle.",
                ),
            ],
        ),
        Number(
            f"The port wants an availability of {target}. What is the longest mean repair time "
            f"that achieves it?",
            mttf * (1 - target) / target,
            unit="h",
            hint=[
                "Solve the availability formula for the MTTR.",
                f"With a repair time $x$, you need ${mttf}/({mttf} + x) = {target}$.",
                f"Multiply both sides by ${mttf} + x$.",
            ],
            working=[
                "The longest repair time just meets the target. Multiply $A$ = MTTF/(MTTF + "
                "MTTR) by its denominator, and solve for the MTTR.",
                rf"$$\mathrm{{MTTR}} = \mathrm{{MTTF}}\,\frac{{1 - A}}{{A}} = {mttf} \cdot "
                rf"\frac{{{tex(1 - target)}}}{{{target}}} = {tex(mttf * (1 - target) / target)}$$",
            ],
            mistakes=[
                Mistake(
                    "cycle too short",
                    mttf * (1 - target),
                    "The down share is a share of the whole cycle, not of the MTTF.",
                ),
                Mistake(
                    "cycle for repair",
                    mttf / target,
                    "That is the whole cycle. Take the up time off it.",
                ),
            ],
        ),
    )
