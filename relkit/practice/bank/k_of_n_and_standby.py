"""Sheet 05."""

from math import ceil

import sympy

from relkit import formulas
from relkit._base.language import joined
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.design import units_needed
from relkit.systems.simple import k_of_n, parallel
from relkit.systems.standby import standby


@define("disk-array", _("A disk array"), chapter=5, n=[5, 4, 6, 7], R=[0.9, 0.8, 0.85, 0.93])
def disk_array(n: int, R: float) -> Problem:
    system = k_of_n(n - 1, [R] * n)
    return Problem(
        _(
            "An array of {n} independent disks keeps its data as long as no more than one disk "
            "has failed. Each disk lasts the year with probability {R}, and none is replaced.",
            n=n,
            R=R,
        ),
        Probability(
            _("What is the probability that the data survives the year?"),
            system.reliability(),
            hint=[
                _("How many disks must work? Add that case and the better one."),
                _(
                    "Add the chances that exactly {k} disks work, and that all {n} do.",
                    k=n - 1,
                    n=n,
                ),
                _("The one failed disk can be any of the {n}.", n=n),
            ],
            working=[
                _(
                    "At least {k} of the {n} disks must work. Add the binomial terms for "
                    "one failed disk and for none:",
                    k=n - 1,
                    n=n,
                ),
                formulas.k_of_n.steps(n - 1, n, R),
            ],
            mistakes=[
                slips.exactly_k(n * R ** (n - 1) * (1 - R)),
                slips.all_needed(R**n),
                Mistake(
                    _("no binomial coefficient"),
                    R ** (n - 1),
                    _(
                        "Did you leave out the binomial coefficient, or put the disks that are "
                        "needed in series? Either way, the failed disk can be any of them."
                    ),
                ),
                slips.any_enough(1 - (1 - R) ** n),
            ],
        ),
        diagram=system,
    )


@define(
    "four-channels",
    _("Three channels of four"),
    chapter=5,
    rate=[0.002, 0.001, 0.0025, 0.004, 0.0005, 0.005, 0.0008],
)
def four_channels(rate: float) -> Problem:
    R = sympy.Symbol("R")
    system = k_of_n(3, [Exponential(rate)] * 4)
    return Problem(
        _(
            "A link needs at least three of its four independent channels. Each fails at a "
            "constant {rate} per hour, and is not repaired.",
            rate=rate,
        ),
        Algebra(
            _("If each channel has reliability $R$ at some time, what is the link's?"),
            formulas.k_of_n(3, 4, R),
            symbols={"R": (0.3, 0.9)},
            hint=[
                _("All four work, or exactly three do."),
                _("Exactly three can happen in four ways, each with probability $R^3(1 - R)$."),
            ],
            working=[
                _(
                    "Either one of the four channels has failed, or none has. Add the two "
                    "binomial terms:"
                ),
                formulas.k_of_n.steps(3, 4, R),
            ],
            mistakes=[
                slips.exactly_k(4 * R**3 * (1 - R)),
                slips.no_coefficient(R**3),
                slips.any_enough(1 - (1 - R) ** 4),
            ],
        ),
        Number(
            _("What is the link's MTTF?"),
            system.mttf(),
            unit="h",
            hint=[
                _(
                    "Add the mean wait for the first failure, with four running, to the mean wait "
                    "for the second."
                ),
                _(
                    "With four running, failures come at ${total}$ per hour. How many run after "
                    "the first?",
                    total=tex(4 * rate),
                ),
            ],
            working=[
                _(
                    "The link stops at the second failure. The first comes at the rate "
                    r"$4\lambda$. The three survivors are as good as new, so the next comes at "
                    r"$3\lambda$. Add the two mean waits:"
                ),
                rf"$$\frac{{1}}{{4\lambda}} + \frac{{1}}{{3\lambda}} = {tex(1 / (4 * rate))} + "
                rf"{tex(1 / (3 * rate))} = {tex(system.mttf())}$$",
            ],
            mistakes=[
                slips.all_needed(1 / (4 * rate)),
                slips.one_unit(1 / rate),
                Mistake(
                    _("rate not reduced"),
                    1 / (2 * rate),
                    _("After the first failure only three channels are left to fail."),
                ),
                slips.any_enough(formulas.k_of_n_mttf(k=1, n=4, rate=rate)),
            ],
        ),
        Choice(
            _("On which missions is the link more reliable than a single channel?"),
            _("On short ones only"),
            hint=[
                _("Compare (a) with $R$ when $R$ is near 1, and when it is small."),
                _("Try $R = 0.99$, for a short mission, and $R = 0.3$, for a long one."),
            ],
            working=[
                _(
                    "Near $R = 1$ two failures are much rarer than one. For small $R$ the link "
                    "has about $4R^3$, which is far below $R$."
                )
            ],
            mistakes=[
                Mistake(
                    _("redundancy always wins"),
                    _("On all of them"),
                    _("After one failure, three channels are in series."),
                ),
                Mistake(
                    _("judged by the MTTF"),
                    _("On none, since its MTTF is shorter"),
                    _("The MTTF says little about a short mission."),
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "unequal-sensors",
    _("Three different sensors"),
    chapter=5,
    R1=[0.95, 0.97, 0.98],
    R2=[0.85, 0.8, 0.9],
    R3=[0.6, 0.55, 0.65],
)
def unequal_sensors(R1: float, R2: float, R3: float) -> Problem:
    system, all_three = k_of_n(2, R1, R2, R3), R1 * R2 * R3
    terms = [all_three, *(all_three * (1 - R) / R for R in (R1, R2, R3))]
    return Problem(
        _(
            "A trip system needs at least two of three independent sensors, with reliabilities "
            "{R1}, {R2} and {R3}.",
            R1=R1,
            R2=R2,
            R3=R3,
        ),
        Probability(
            _("What is its reliability?"),
            system.reliability(),
            hint=[
                _("The binomial does not apply. List the four up states."),
                _(
                    r"All three work, or just one has failed. The first of these has ${R1} \cdot "
                    r"{R2} \cdot {R3}$.",
                    R1=R1,
                    R2=R2,
                    R3=R3,
                ),
            ],
            working=[
                _(
                    "The system is up if all three work, or if just one has failed. These four "
                    "states exclude each other, so add them, with $F_i = 1 - R_i$:"
                ),
                "$$R_1 R_2 R_3 + F_1 R_2 R_3 + R_1 F_2 R_3 + R_1 R_2 F_3$$",
                f"$$= {' + '.join(map(tex, terms))}$$",
            ],
            mistakes=[
                slips.exactly_k(sum(terms[1:])),
                slips.added(R1 * R2 + R1 * R3 + R2 * R3),
                Mistake(
                    _("averaged the units"),
                    formulas.k_of_n(2, 3, (R1 + R2 + R3) / 3),
                    _("The binomial needs equal units, and their average will not do."),
                ),
                slips.as_independent(formulas.parallel([R1 * R2, R1 * R3, R2 * R3])),
            ],
        ),
        diagram=system,
    )


@define(
    "backup-generator",
    _("A generator in reserve"),
    chapter=5,
    rate=[0.004, 0.003, 0.005],
    hours=[200, 150, 250, 300],
    q=[0.15, 0.1, 0.2, 0.25],
)
def backup_generator(rate: float, hours: int, q: float) -> Problem:
    unit = Exponential(rate)
    cold, doubtful = standby(unit, unit), standby(unit, unit, switch_failure=q)
    alone, perfect = unit.reliability(hours), cold.reliability(hours)
    return Problem(
        _(
            "A generator fails at a constant {rate} per hour. An equal one waits in cold standby. "
            "Nothing is repaired, and the mission lasts {hours} h.",
            rate=rate,
            hours=hours,
        ),
        Probability(
            _("With a perfect switch, what is the reliability?"),
            perfect,
            hint=[
                _("The pair can absorb no failure or one. Failures come as a Poisson count."),
                _(
                    r"The mean count is $\lambda t = {rate_t}$. Add the Poisson terms for 0 and "
                    "1.",
                    rate_t=tex(rate * hours),
                ),
            ],
            working=[
                _(
                    "Just one generator runs at a time, so failures are a Poisson count. The pair "
                    "survives none or one, so add those two terms:"
                ),
                formulas.cold_standby.steps(rate, 2, hours),
            ],
            mistakes=[
                slips.as_active(parallel(unit, unit).reliability(hours)),
                slips.one_unit(alone),
                Mistake(
                    _("assumed exponential"),
                    unit.reliability(hours / 2),
                    _(
                        "That is one exponential life with twice the mean. The pair's hazard is "
                        "not constant."
                    ),
                ),
            ],
        ),
        Probability(
            _("What is it if the switch-over fails with probability {q}?", q=q),
            doubtful.reliability(hours),
            follows=("a", lambda R: alone + (1 - q) * (R - alone)),
            hint=[
                _("The switch matters only on the missions that need the spare."),
                _(
                    "Of the two terms in (a), multiply only the spare's by {complement}.",
                    complement=tex(1 - q),
                ),
            ],
            working=[
                _(
                    r"The first generator lasts with probability $e^{-\lambda t}$, and needs no "
                    r"switch. The spare adds $\lambda t\,e^{-\lambda t}$, but only if the switch "
                    "works, with probability $1 - q$:"
                ),
                rf"$$e^{{-\lambda t}}\left(1 + (1 - q)\lambda t\right) = {tex(alone)} \cdot (1 + "
                rf"{tex(1 - q)} \cdot {tex(rate * hours)}) = {tex(doubtful.reliability(hours))}$$",
            ],
            mistakes=[
                Mistake(
                    _("switch in series"),
                    (1 - q) * perfect,
                    _("That charges the switch even on missions that never use it."),
                ),
                Mistake(
                    _("q for 1 − q"),
                    alone * (1 + q * rate * hours),
                    _("The spare helps when the switch works, which has probability 1 − q."),
                ),
            ],
        ),
        diagram=cold,
    )


@define(
    "drone-rotors",
    _("How many rotors?"),
    chapter=5,
    k=[4, 3, 5],
    R=[0.85, 0.8, 0.88],
    target=[0.995, 0.99, 0.998],
)
def drone_rotors(k: int, R: float, target: float) -> Problem:
    needed = units_needed(R, target, k=k)
    tried = [
        _("{n} rotors give {R:.4f}", n=n, R=formulas.k_of_n(k, n, R)) for n in range(k, needed + 1)
    ]
    on_average = Mistake(
        _("stocked the mean"),
        ceil(k / R),
        _("That leaves enough rotors only on the average flight, and many are worse."),
    )
    return Problem(
        _(
            "A drone stays up on any {k} of its rotors. Each lasts the flight with probability "
            "{R}, independently. You are choosing how many to fit.",
            k=k,
            R=R,
        ),
        Count(
            _(
                "What is the fewest rotors that give a reliability of at least {target}?",
                target=target,
            ),
            needed,
            hint=[
                _("Work out {k} out of $n$ for larger and larger $n$.", k=k),
                _(
                    "Start with $n = {k}$, which gives ${R}^{k}$. Add a rotor at a time until you "
                    "reach {target}.",
                    k=k,
                    R=R,
                    target=target,
                ),
            ],
            working=[
                _("By the k-out-of-n rule, {terms}.", terms=joined("; ", tried)),
                _("The last is the first to reach {target}. In full, it is:", target=target),
                formulas.k_of_n.steps(k, needed, R),
            ],
            mistakes=[
                Mistake(_("one short"), needed - 1, _("That falls just short of the target.")),
                slips.any_enough(units_needed(R, target)),
                *[on_average] * (units_needed(R, target) != ceil(k / R) < needed - 1),
            ],
        ),
    )
