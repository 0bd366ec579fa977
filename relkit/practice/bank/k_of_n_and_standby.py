"""Sheet 05."""

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.design import units_needed
from relkit.systems.simple import k_of_n, parallel
from relkit.systems.standby import standby


@define("disk-array", "A disk array", chapter=5, n=[5, 4, 6, 7], R=[0.9, 0.8, 0.85, 0.93])
def disk_array(n: int, R: float) -> Problem:
    system = k_of_n(n - 1, [R] * n)
    return Problem(
        f"An array of {n} independent disks keeps its data as long as no more than one disk has "
        f"failed. Each disk lasts the year with probability {R}, and none is replaced.",
        Probability(
            "What is the probability that the data survives the year?",
            system.reliability(),
            hint=[
                "How many disks must work? Add that case and the better one.",
                f"Add the chances that exactly {n - 1} disks work, and that all {n} do.",
                f"The one failed disk can be any of the {n}.",
            ],
            working=[
                f"At least {n - 1} of the {n} disks must work. Add the binomial terms for one "
                f"failed disk and for none:",
                formulas.k_of_n.steps(n - 1, n, R),
            ],
            mistakes=[
                slips.exactly_k(n * R ** (n - 1) * (1 - R)),
                slips.all_needed(R**n),
                slips.no_coefficient(R ** (n - 1)),
                slips.any_enough(1 - (1 - R) ** n),
            ],
        ),
        diagram=system,
    )


@define(
    "four-channels",
    "Three channels of four",
    chapter=5,
    rate=[0.002, 0.001, 0.0025, 0.004, 0.0005, 0.005, 0.0008],
)
def four_channels(rate: float) -> Problem:
    R = sympy.Symbol("R")
    system = k_of_n(3, [Exponential(rate)] * 4)
    return Problem(
        f"A link needs at least three of its four independent channels. Each fails at a constant "
        f"{rate} per hour, and is not repaired.",
        Algebra(
            "If each channel has reliability $R$ at some time, what is the link's?",
            formulas.k_of_n(3, 4, R),
            symbols={"R": (0.3, 0.9)},
            hint=[
                "All four work, or exactly three do.",
                "Exactly three can happen in four ways, each with probability $R^3(1 - R)$.",
            ],
            working=[
                "Either one of the four channels has failed, or none has. Add the two binomial "
                "terms:",
                formulas.k_of_n.steps(3, 4, R),
            ],
            mistakes=[
                slips.exactly_k(4 * R**3 * (1 - R)),
                slips.no_coefficient(R**3),
                slips.any_enough(1 - (1 - R) ** 4),
            ],
        ),
        Number(
            "What is the link's MTTF?",
            system.mttf(),
            unit="h",
            hint=[
                "Add the mean wait for the first failure, with four running, to the mean wait "
                "for the second.",
                f"With four running, failures come at ${tex(4 * rate)}$ per hour. How many run "
                f"after the first?",
            ],
            working=[
                r"The link stops at the second failure. The first comes at the rate $4\lambda$. "
                r"The three survivors are as good as new, so the next comes at $3\lambda$. Add "
                r"the two mean waits:",
                rf"$$\frac{{1}}{{4\lambda}} + \frac{{1}}{{3\lambda}} = {tex(1 / (4 * rate))} + "
                rf"{tex(1 / (3 * rate))} = {tex(system.mttf())}$$",
            ],
            mistakes=[
                slips.all_needed(1 / (4 * rate)),
                slips.one_unit(1 / rate),
                Mistake(
                    "rate not reduced",
                    1 / (2 * rate),
                    "After the first failure only three channels are left to fail.",
                ),
            ],
        ),
        Choice(
            "On which missions is the link more reliable than a single channel?",
            "On short ones only",
            hint=[
                "Compare (a) with $R$ when $R$ is near 1, and when it is small.",
                "Try $R = 0.99$, for a short mission, and $R = 0.3$, for a long one.",
            ],
            working=[
                "Near $R = 1$ two failures are much rarer than one. For small $R$ the link has "
                "about $4R^3$, which is far below $R$."
            ],
            mistakes=[
                Mistake(
                    "redundancy always wins",
                    "On all of them",
                    "After one failure, three channels are in series.",
                ),
                Mistake(
                    "judged by the MTTF",
                    "On none, since its MTTF is shorter",
                    "The MTTF says little about a short mission.",
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "unequal-sensors",
    "Three different sensors",
    chapter=5,
    R1=[0.95, 0.97, 0.98],
    R2=[0.85, 0.8, 0.9],
    R3=[0.6, 0.55, 0.65],
)
def unequal_sensors(R1: float, R2: float, R3: float) -> Problem:
    system, all_three = k_of_n(2, R1, R2, R3), R1 * R2 * R3
    terms = [all_three, *(all_three * (1 - R) / R for R in (R1, R2, R3))]
    return Problem(
        f"A trip system needs at least two of three independent sensors, with reliabilities "
        f"{R1}, {R2} and {R3}.",
        Probability(
            "What is its reliability?",
            system.reliability(),
            hint=[
                "The binomial does not apply. List the four up states.",
                f"All three work, or just one has failed. The first of these has ${R1} \\cdot "
                f"{R2} \\cdot {R3}$.",
            ],
            working=[
                "The system is up if all three work, or if just one has failed. These four states "
                "exclude each other, so add them, with $F_i = 1 - R_i$:",
                "$$R_1 R_2 R_3 + F_1 R_2 R_3 + R_1 F_2 R_3 + R_1 R_2 F_3$$",
                f"$$= {' + '.join(map(tex, terms))}$$",
            ],
            mistakes=[
                slips.exactly_k(sum(terms[1:])),
                slips.added(R1 * R2 + R1 * R3 + R2 * R3),
                Mistake(
                    "averaged the units",
                    formulas.k_of_n(2, 3, (R1 + R2 + R3) / 3),
                    "The binomial needs equal units, and their average will not do.",
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "backup-generator",
    "A generator in reserve",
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
        f"A generator fails at a constant {rate} per hour. An equal one waits in cold standby. "
        f"Nothing is repaired, and the mission lasts {hours} h.",
        Probability(
            "With a perfect switch, what is the reliability?",
            perfect,
            hint=[
                "The pair can absorb no failure or one. Failures come as a Poisson count.",
                rf"The mean count is $\lambda t = {tex(rate * hours)}$. Add the Poisson terms for "
                rf"0 and 1.",
            ],
            working=[
                "Just one generator runs at a time, so failures are a Poisson count. The pair "
                "survives none or one, so add those two terms:",
                formulas.cold_standby.steps(rate, 2, hours),
            ],
            mistakes=[
                slips.as_active(parallel(unit, unit).reliability(hours)),
                slips.one_unit(alone),
            ],
        ),
        Probability(
            f"What is it if the switch-over fails with probability {q}?",
            doubtful.reliability(hours),
            follows=("a", lambda R: alone + (1 - q) * (R - alone)),
            hint=[
                "The switch matters only on the missions that need the spare.",
                f"Of the two terms in (a), multiply only the spare's by {tex(1 - q)}.",
            ],
            working=[
                r"The first generator lasts with probability $e^{-\lambda t}$, and needs no "
                r"switch. The spare adds $\lambda t\,e^{-\lambda t}$, but only if the switch "
                r"works, with probability $1 - q$:",
                rf"$$e^{{-\lambda t}}\left(1 + (1 - q)\lambda t\right) = {tex(alone)} \cdot (1 + "
                rf"{tex(1 - q)} \cdot {tex(rate * hours)}) = {tex(doubtful.reliability(hours))}$$",
            ],
            mistakes=[
                Mistake(
                    "switch in series",
                    (1 - q) * perfect,
                    "That charges the switch even on missions that never use it.",
                ),
                Mistake(
                    "q for 1 − q",
                    alone * (1 + q * rate * hours),
                    "The spare helps when the switch works, which has probability 1 − q.",
                ),
            ],
        ),
        diagram=cold,
    )


@define(
    "drone-rotors",
    "How many rotors?",
    chapter=5,
    k=[4, 3, 5],
    R=[0.85, 0.8, 0.88],
    target=[0.995, 0.99, 0.998],
)
def drone_rotors(k: int, R: float, target: float) -> Problem:
    needed = units_needed(R, target, k=k)
    tried = [f"{n} rotors give {formulas.k_of_n(k, n, R):.4f}" for n in range(k, needed + 1)]
    return Problem(
        f"A drone stays up on any {k} of its rotors. Each lasts the flight with probability {R}, "
        f"independently. You are choosing how many to fit.",
        Count(
            f"What is the fewest rotors that give a reliability of at least {target}?",
            needed,
            hint=[
                f"Work out {k} out of $n$ for larger and larger $n$.",
                f"Start with $n = {k}$, which gives ${R}^{k}$. Add a rotor at a time until you "
                f"reach {target}.",
            ],
            working=[
                f"By the k-out-of-n rule, {'; '.join(tried)}.",
                f"The last is the first to reach {target}. In full, it is:",
                formulas.k_of_n.steps(k, needed, R),
            ],
            mistakes=[
                Mistake("one short", needed - 1, "That falls just short of the target."),
                slips.any_enough(units_needed(R, target)),
            ],
        ),
    )
