"""Sheet 09: finding the phase from a curve or from data, and checking a calculation."""

from math import exp
from typing import Any

from relkit._base.notation import tex_number as tex
from relkit.lifetimes.bathtub import bathtub
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

REMEDIES = {
    "falls": "Burn-in before delivery",
    "stays flat": "More margin against outside shocks",
    "rises": "Replacement at a set age",
}


def _remedy(question: str, trend: str, evidence: str, first_step: str) -> Choice:
    return Choice(
        question,
        REMEDIES[trend],
        hint=["Each phase of the bathtub has its own remedy.", first_step],
        working=[
            f"{evidence} So the hazard {trend}. A falling hazard points to faults in making, a "
            f"flat one to outside shocks, and a rising one to wear."
        ],
        mistakes=[
            Mistake(
                f"as if the hazard {other}", remedy, f"That is the remedy where the hazard {other}."
            )
            for other, remedy in REMEDIES.items()
            if other != trend
        ],
    )


def _tub_curve(rate: float, start: int, end: int) -> Any:
    from relkit.figures.curves import plot

    picture = plot(bathtub(rate, start, end, shapes=(0.3, 1, 6)), "hazard", until=12_000)
    picture.axes[0].set(
        xticks=range(0, 12_001, 1000), ylim=(0, 0.001), yticks=[i / 10_000 for i in range(11)]
    )
    picture.axes[0].grid(True)
    return picture


@define(
    "read-the-tub",
    "Read a hazard curve",
    chapter=9,
    floor=[2, 3],
    start=[2000, 3000],
    end=[8000, 7000],
    age=[8500, 1000, 5000],
)
def read_the_tub(floor: int, start: int, end: int, age: int) -> Problem:
    rate = floor / 10_000
    trend = "falls" if age < start else "rises" if age > end else "stays flat"
    flat = f"The curve is flat from {start} h to {end} h."
    return Problem(
        "This is the hazard of a dosing pump. Its flat part lies on a grid line, and begins and "
        "ends at whole thousands of hours.",
        _remedy(
            f"Which remedy suits the failures at ages near {age} h?",
            trend,
            f"{flat} Compare the age of {age} h with that stretch.",
            f"Find {age} h on the time axis, and look at the slope of the curve there.",
        ),
        Number(
            "Pumps are burnt in until their useful life begins, and replaced when it ends. How "
            "long does a pump that does not fail serve?",
            end - start,
            unit="h",
            digits=2,
            hint=[
                "The useful life is the flat part.",
                "Read the ages at its two ends. The hours of burn-in are not service.",
            ],
            working=[
                f"{flat} The first {start} h are spent in the factory, which leaves ${end} - "
                f"{start} = {end - start}$ h of service."
            ],
            mistakes=[
                Mistake("age for service", end, "That is its age when replaced, burn-in included."),
                Mistake("added the burn-in", end + start, "Burn-in uses up age. Take it off."),
            ],
        ),
        Probability(
            "What is the probability that a burnt-in pump gets through that service?",
            exp(-rate * (end - start)),
            digits=2,
            follows=("b", lambda hours: exp(-rate * hours)),
            hint=[
                "Only the area under the hazard during the service counts.",
                "That area is a rectangle. Read its height, and use $R = e^{-H}$.",
            ],
            working=[
                rf"{flat} Its height there is ${tex(rate)}$ per hour, so the area is $H = "
                rf"{tex(rate)} \cdot {end - start} = {tex(rate * (end - start))}$, and $R = "
                rf"e^{{-H}} = {tex(exp(-rate * (end - start)))}$."
            ],
            mistakes=[
                Mistake(
                    "floor throughout",
                    exp(-rate * end),
                    "The pump has already survived its burn-in. Count only the service.",
                ),
                Mistake(
                    "one hour only", exp(-rate), "Multiply the hazard by the hours of service."
                ),
            ],
        ),
        diagram=lambda: _tub_curve(rate, start, end),
    )


# Failures in four periods, for each thousand units. The counts fall in all three.
RETURNS = {
    "stays flat": (300, 210, 147, 103),
    "falls": (300, 140, 70, 35),
    "rises": (300, 280, 231, 142),
}


@define(
    "field-returns",
    "What do the returns say?",
    chapter=9,
    pattern=[2, 0, 1],
    n=[1000, 2000],
    width=[500, 400, 2000],
)
def field_returns(pattern: int, n: int, width: int) -> Problem:
    trend = list(RETURNS)[pattern]
    failures = [count * n // 1000 for count in RETURNS[trend]]
    alive = [n - sum(failures[:i]) for i in range(4)]
    hazards = [r / (units * width) for r, units in zip(failures, alive, strict=True)]
    rows = "".join(f"\n| {i * width} to {(i + 1) * width} | {r} |" for i, r in enumerate(failures))
    return Problem(
        f"A mine installs {n} new dust sensors, and does not replace those that fail. The "
        f"manager sees fewer failures in each period, and concludes that the sensors get safer "
        f"with age.\n\n| Age (h) | Failures |\n|---|---|{rows}",
        Number(
            "Estimate the hazard in the third period, from the sensors working at its start.",
            hazards[2],
            unit="per h",
            hint=[
                "The hazard is failures per hour, for each unit still at risk.",
                f"Take the failures of the first two periods from {n}. A period lasts {width} h.",
            ],
            working=[
                rf"At the start of the period ${n} - {failures[0]} - {failures[1]} = {alive[2]}$ "
                rf"sensors work. Of these, {failures[2]} fail in {width} h, so $h = "
                rf"{failures[2]}/({alive[2]} \cdot {width}) = {tex(hazards[2])}$."
            ],
            mistakes=[
                slips.density_for_hazard(failures[2] / (n * width)),
                Mistake(
                    "width left out",
                    failures[2] / alive[2],
                    "That is for the whole period. Divide by its length.",
                ),
            ],
        ),
        _remedy(
            "Which remedy do the data support?",
            trend,
            "Dividing each count by the sensors at risk and by the hours gives "
            + ", ".join(f"${tex(h, 2)}$" for h in hazards)
            + " per hour.",
            "Counts can fall just because fewer sensors are left. Find all four hazards.",
        ),
        data=failures,
    )


@define(
    "wear-out-audit",
    "Check a colleague's bathtub",
    chapter=9,
    line=[3, 1, 2],
    start=[2000, 3000],
    age=[14000, 13000, 15000],
)
def wear_out_audit(line: int, start: int, age: int) -> Problem:
    right = [
        (f"({start}/50000)^{{0.5}}", (start / 50_000) ** 0.5),
        (rf"0.00005 \cdot (10000 - {start})", 5e-5 * (10_000 - start)),
        (f"({age}/20000)^4 - (10000/20000)^4", (age / 20_000) ** 4 - 0.5**4),
    ]
    wrong = [
        (rf"0.5 \cdot {start}/50000", 0.5 * start / 50_000),
        (r"0.00005 \cdot 10000", 0.5),
        (f"(({age} - 10000)/20000)^4", ((age - 10_000) / 20_000) ** 4),
    ]
    fault = [
        "multiplies by the shape, which should be a power",
        "counts the constant rate from age 0, before its phase begins",
        "restarts the clock, but a piece is read at the true age",
    ][line - 1]
    shown = [wrong[i] if i + 1 == line else right[i] for i in range(3)]
    phases = ("Early life", "Useful life", "Wear-out")
    H, claimed = sum(area for _, area in right), sum(area for _, area in shown)

    def listed(areas: list[tuple[str, float]]) -> str:
        return "".join(
            f"\n{i + 1}. {phases[i]} adds ${how} = {tex(area)}$."
            for i, (how, area) in enumerate(areas)
        )

    return Problem(
        rf"Until {start} h, a compressor has a Weibull hazard with $\beta = 0.5$ and $\alpha = "
        rf"50000$ h. From then until 10000 h its hazard is 0.00005 per hour. After that it is "
        rf"Weibull with $\beta = 4$ and $\alpha = 20000$ h, read at the true age. A colleague "
        rf"finds $H({age})$:"
        f"\n{listed(shown)}\n\nThe report concludes that $R({age}) = {tex(exp(-claimed))}$.",
        Choice(
            "One line is wrong. Which?",
            f"Line {line}",
            hint=[
                "Each phase adds the area under its own stretch of the hazard.",
                r"From age $a$ to age $b$, a Weibull piece adds $(b/\alpha)^\beta - "
                r"(a/\alpha)^\beta$, and a constant rate adds $\lambda\,(b - a)$.",
            ],
            working=[f"Line {line} {fault}. It should be ${right[line - 1][0]}$."],
            mistakes=[
                Mistake(
                    f"blamed line {n}",
                    f"Line {n}",
                    f"Line {n} gives its phase's area correctly. Check the others.",
                )
                for n in (1, 2, 3)
                if n != line
            ],
        ),
        Probability(
            f"What is the right $R({age})$?",
            exp(-H),
            hint=[
                "Mend the wrong area, add all three, and use $R = e^{-H}$.",
                f"The phases run from 0 to {start} h, from there to 10000 h, and from there to "
                f"{age} h.",
            ],
            working=[
                f"Each phase adds the area under its own stretch of the hazard.\n{listed(right)}",
                f"The areas add up to $H = {tex(H)}$, so $R = e^{{-H}} = {tex(exp(-H))}$.",
            ],
            mistakes=[
                Mistake(
                    "error kept", exp(-claimed), "That is the report's figure, error included."
                ),
                Mistake(
                    "last phase alone",
                    exp(-right[2][1]),
                    "The unit must also survive the first two phases.",
                ),
            ],
        ),
    )
