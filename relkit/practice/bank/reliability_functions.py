"""Sheet 02."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.language import numerals
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake

t = sympy.Symbol("t", positive=True)


def difference_for_ratio(value: float) -> Mistake:
    return Mistake(
        _("difference for ratio"),
        value,
        _(
            "That is the chance that a new unit fails between the two ages. A "
            "conditional probability is a ratio, and not a difference."
        ),
    )


@define(
    "lamp-test",
    _("Lamps on test"),
    chapter=2,
    start=[400, 500, 600],
    early=[310, 280, 340],
    late=[245, 190, 220],
)
def lamp_test(start: int, early: int, late: int) -> Problem:
    lost = early - late
    return Problem(
        _(
            "{start} lamps are switched on together. After 1000 h, {early} are still lit. After "
            "1200 h, {late} are.",
            start=start,
            early=early,
            late=late,
        ),
        Probability(
            _("Estimate $R(1200)$."),
            late / start,
            hint=[
                _("Reliability is counted from the start."),
                _(
                    "What share of the {start} lamps that started is still lit at 1200 h?",
                    start=start,
                ),
            ],
            working=[
                _(
                    "Reliability is the share of the starters that still work: {late} out of "
                    "{start}.",
                    late=late,
                    start=start,
                ),
                formulas.survivor_fraction.steps(late, start),
            ],
            mistakes=[
                Mistake(
                    _("conditional for plain"),
                    late / early,
                    _("That is the share of those lit at 1000 h. Divide by all the lamps."),
                ),
                Mistake(_("wrong time"), early / start, _("That is R at 1000 h.")),
            ],
        ),
        Number(
            _("Estimate the hazard from 1000 h to 1200 h, per lamp that was lit at 1000 h."),
            formulas.empirical_hazard(lost, early, 200),
            unit="per h",
            hint=[
                _(
                    "Divide the failures by the lamps at risk at 1000 h, and by the length of the "
                    "interval."
                ),
                _(
                    "The failures number {early} − {late}, and the interval lasts 200 h.",
                    early=early,
                    late=late,
                ),
            ],
            working=[
                _(
                    "Of the {early} lamps that were lit at 1000 h, {lost} failed in the next 200 "
                    "h. The hazard is the share that failed, per hour.",
                    early=early,
                    lost=lost,
                ),
                formulas.empirical_hazard.steps(lost, early, 200),
            ],
            mistakes=[
                slips.density_for_hazard(lost / (start * 200)),
                Mistake(
                    _("mid-interval survivors"),
                    lost / ((early + late) / 2 * 200),
                    _(
                        "That averages over the interval, which is a fair estimate too. Here, "
                        "divide by the lamps that were lit at its start."
                    ),
                ),
                Mistake(
                    _("interval left out"),
                    lost / early,
                    _("That is a probability. Divide by the 200 h to get a rate."),
                ),
                Mistake(
                    _("survivors at the end"),
                    lost / (late * 200),
                    _("Divide by the survivors at the start of the interval."),
                ),
            ],
        ),
    )


@define(
    "linear-hazard",
    _("A belt that wears"),
    chapter=2,
    k=[2e-6, 3e-6, 4e-6, 5e-6],
    hours=[600, 400, 500, 700],
)
def linear_hazard(k: float, hours: int) -> Problem:
    slope = sympy.Symbol("k", positive=True)
    forgot = _("The hazard changes, so its area is not h × t. Integrate it.")
    return Problem(
        _("A drive belt's hazard grows in proportion to its age: $h(t) = kt$."),
        Algebra(
            _("Find $R(t)$."),
            formulas.reliability_from_hazard(slope * t, t),
            symbols={"k": (0.5, 2), "t": (0.3, 1.8)},
            hint=[
                _("Find the area under the hazard from 0 to $t$."),
                _(
                    "That area is $H(t)$, and $R = e^{-H}$. Here it is a triangle of base $t$ and "
                    "height $kt$."
                ),
            ],
            working=[
                _(
                    "The area under the hazard is a triangle of base $t$ and height $kt$, so $H = "
                    "kt^2/2$. The reliability is the exponential of $-H$."
                ),
                formulas.reliability_from_hazard.steps(slope * t, t),
            ],
            mistakes=[
                Mistake(_("hazard not integrated"), sympy.exp(-slope * t**2), forgot),
                slips.failure_for_survival(1 - sympy.exp(-slope * t**2 / 2)),
                Mistake(
                    _("k as a constant rate"),
                    sympy.exp(-slope * t),
                    _("That is for a constant hazard k. This one is kt."),
                ),
            ],
        ),
        Probability(
            _(
                "With $k = {k}$ per hour squared, what is the probability that the belt has "
                "failed by {hours} h?",
                k=tex(k),
                hours=hours,
            ),
            formulas.unreliability_from_hazard(k * t, hours),
            hint=[
                _("Put the numbers into (a), and take the complement."),
                _(
                    "Find the area $H$ under the hazard up to {hours} h. Then $F = 1 - e^{{-H}}$.",
                    hours=hours,
                ),
            ],
            working=[
                _(
                    "Failing is the complement of surviving, and survival depends on the area "
                    "under the hazard up to {hours} h.",
                    hours=hours,
                ),
                _(
                    "The cumulative hazard is $kt^2/2 = {ratio}$, and $F = 1 - e^{{-{ratio}}}$.",
                    ratio=tex(k * hours**2 / 2),
                ),
            ],
            mistakes=[
                Mistake(_("hazard not integrated"), 1 - exp(-k * hours**2), forgot),
                Mistake(
                    _("H for F"),
                    k * hours**2 / 2,
                    _("That is the cumulative hazard H. Now use F = 1 − exp(−H)."),
                ),
                Mistake(
                    _("k as a constant rate"),
                    1 - exp(-k * hours),
                    _(
                        "Did you take k as a constant hazard, or stop at the hazard kt? You need "
                        "the area under kt."
                    ),
                ),
            ],
        ),
    )


@define(
    "used-or-new",
    _("A used gearbox"),
    chapter=2,
    scale=[5000, 4000, 6000],
    age=[3000, 2500, 4000],
    job=[1000, 1500, 2000],
)
def used_or_new(scale: int, age: int, job: int) -> Problem:
    life = Weibull(2, scale)
    now, then = life.reliability([age, age + job])
    return Problem(
        _(
            "A gearbox has $R(t) = e^{{-(t/{scale})^2}}$, with $t$ in hours. You are offered one "
            "that has run for {age} h and still works.",
            scale=scale,
            age=age,
        ),
        Probability(
            _("What is the probability that it lasts another {job} h?", job=job),
            life.conditional_reliability(job, age),
            hint=[
                _(
                    "You need the chance of reaching the end of the job, given that it reached "
                    "its present age."
                ),
                _(
                    "The job ends at an age of {total} h. Compare $R$ there with $R({age})$.",
                    total=age + job,
                    age=age,
                ),
                _("Start with $R({age}) = e^{{-({age}/{scale})^2}}$.", age=age, scale=scale),
            ],
            working=[
                _(
                    "The gearbox must reach {age} + {job} = {total} h, and is known to have "
                    "reached {age} h. Put both ages into $R$, and divide to get the share of "
                    "today's survivors that finish.",
                    age=age,
                    job=job,
                    total=age + job,
                ),
                numerals(
                    rf"$$\frac{{R({age + job})}}{{R({age})}} = \frac{{{tex(then)}}}{{{tex(now)}}}"
                    rf" = {tex(then / now)}$$"
                ),
            ],
            mistakes=[
                slips.unconditional(then),
                Mistake(
                    _("as good as new"),
                    life.reliability(job),
                    _("That treats it as new, which is right only for a constant hazard."),
                ),
                difference_for_ratio(now - then),
            ],
        ),
    )


@define(
    "falling-hazard", _("From R to the rest"), chapter=2, a=[0.004, 0.002, 0.005, 0.008, 0.0025]
)
def falling_hazard(a: float) -> Problem:
    rate = sympy.Symbol("a", positive=True)
    R = (1 + rate * t) ** -2
    h = formulas.hazard_from_reliability(R, t)
    return Problem(
        _(r"A batch of capacitors has $R(t) = \dfrac{1}{(1 + at)^2}$, with $a > 0$."),
        Algebra(
            _("Find the hazard $h(t)$."),
            h,
            symbols={"a": (0.5, 2), "t": (0.3, 2)},
            hint=[
                _("Differentiate to get $f = -R'$, and then divide by $R$."),
                _("Write $R = (1 + at)^{-2}$ and use the chain rule. The inner derivative is $a$."),
            ],
            working=[
                _("The hazard is the density divided by the reliability."),
                _(
                    r"By the chain rule, $f = -R' = \dfrac{2a}{(1 + at)^3}$. Dividing by $R$ "
                    "cancels two of the three powers."
                ),
            ],
            mistakes=[
                slips.density_for_hazard(h * R),
                slips.sign(-h),
                Mistake(
                    _("chain rule"), h / rate, _("Differentiating 1 + at brings out a factor a.")
                ),
            ],
        ),
        Choice(
            _("Which is the better buy?"),
            _("One that has already run for a while"),
            hint=[
                _("Does the hazard rise or fall with $t$?"),
                _("Look at where $t$ stands in $h = -R'/R$. The better buy has the lower hazard."),
            ],
            working=[
                _(
                    "The hazard is $h = -R'/R = 2a/(1 + at)$. It falls with age, so a survivor is "
                    "at less risk than a new part."
                ),
            ],
            mistakes=[
                Mistake(
                    _("R falls so it wears"),
                    _("A new one"),
                    _("R falls for every life. It is the hazard that tells whether age hurts."),
                ),
                Mistake(
                    _("assumed no memory"),
                    _("It makes no difference"),
                    _("That holds only if the hazard is constant."),
                ),
            ],
        ),
        Number(
            _("With $a = {a}$ per hour, what is the MTTF?", a=a),
            formulas.mttf_from_reliability(R.subs(rate, a)),
            unit="h",
            hint=[
                _("Integrate $R$ from 0 to infinity."),
                _("Substitute $u = 1 + {a}t$, so that $dt = du/{a}$ and $u$ starts at 1.", a=a),
            ],
            working=[
                _(
                    "The mean life is the area under $R$. Substituting $u = 1 + at$ leaves the "
                    "integral of $1/(au^2)$, which is $-1/(au)$. It vanishes at infinity, so only "
                    "the lower limit counts."
                ),
                numerals(
                    rf"$$\int_0^\infty \frac{{dt}}{{(1 + at)^2}} = "
                    rf"\left[-\frac{{1}}{{a(1 + at)}}\right]_0^\infty = \frac{{1}}{{a}} = "
                    rf"{tex(1 / a)}$$"
                ),
            ],
            mistakes=[
                Mistake(
                    _("1 over h(0)"), 1 / (2 * a), _("MTTF = 1/h holds only for a constant hazard.")
                ),
                Mistake(
                    _("median for mean"),
                    (2**0.5 - 1) / a,
                    _("That is the median, where R = 0.5. The mean is the area under R."),
                ),
            ],
        ),
    )


@define(
    "repair-budget",
    _("How fast must repairs be?"),
    chapter=2,
    mttf=[450, 300, 380, 520],
    mttr=[50, 60, 75],
    target=[0.95, 0.94, 0.96, 0.97],
)
def repair_budget(mttf: int, mttr: int, target: float) -> Problem:
    return Problem(
        _(
            "A crane runs for {mttf} h on average before it fails. A repair takes {mttr} h on "
            "average, and leaves it as good as new.",
            mttf=mttf,
            mttr=mttr,
        ),
        Probability(
            _("What is its long-run availability?"),
            formulas.steady_availability(mttf, mttr),
            hint=[
                _("What share of one whole cycle is up time?"),
                _(
                    "A cycle is {mttf} h of work followed by {mttr} h of repair.",
                    mttf=mttf,
                    mttr=mttr,
                ),
            ],
            working=[
                _(
                    "The crane goes through cycles of {mttf} h up and {mttr} h down. Its "
                    "availability is the up part's share of a cycle.",
                    mttf=mttf,
                    mttr=mttr,
                ),
                formulas.steady_availability.steps(mttf, mttr),
            ],
            mistakes=[
                Mistake(
                    _("cycle too short"),
                    1 - mttr / mttf,
                    _("A cycle lasts MTTF + MTTR, so divide by that sum."),
                ),
                Mistake(
                    _("up over down"),
                    mttf / mttr,
                    _("That compares up time with down time. Compare it with the whole cycle."),
                ),
            ],
        ),
        Number(
            _(
                "The port wants an availability of {target}. What is the longest mean repair time "
                "that achieves it?",
                target=target,
            ),
            mttf * (1 - target) / target,
            unit="h",
            hint=[
                _("Solve the availability formula for the MTTR."),
                _(
                    "With a repair time $x$, you need ${mttf}/({mttf} + x) = {target}$.",
                    mttf=mttf,
                    target=target,
                ),
                _("Multiply both sides by ${mttf} + x$.", mttf=mttf),
            ],
            working=[
                _(
                    "The longest repair time just meets the target. Multiply $A$ = MTTF/(MTTF + "
                    "MTTR) by its denominator, and solve for the MTTR."
                ),
                numerals(
                    rf"$$\mathrm{{MTTR}} = \mathrm{{MTTF}}\,\frac{{1 - A}}{{A}} = {mttf} \cdot "
                    rf"\frac{{{tex(1 - target)}}}{{{target}}} = "
                    rf"{tex(mttf * (1 - target) / target)}$$"
                ),
            ],
            mistakes=[
                Mistake(
                    _("cycle too short"),
                    mttf * (1 - target),
                    _("The down share is a share of the whole cycle, not of the MTTF."),
                ),
                Mistake(
                    _("cycle for repair"),
                    mttf / target,
                    _("That is the whole cycle. Take the up time off it."),
                ),
                Mistake(
                    _("old cycle kept"),
                    (mttf + mttr) * (1 - target),
                    _("That is a share of the old cycle. A faster repair shortens the cycle too."),
                ),
            ],
        ),
    )
