"""Sheet 09: finding the phase from a curve or from data, and checking a calculation."""

from math import exp
from typing import Any

from relkit._base.language import joined
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.bathtub import bathtub
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

FALLS, FLAT, RISES = _("falls"), _("stays flat"), _("rises")
REMEDIES = {
    FALLS: _("Burn-in before delivery"),
    FLAT: _("More margin against outside shocks"),
    RISES: _("Replacement at a set age"),
}


def _remedy(question: str, trend: str, evidence: str, first_step: str) -> Choice:
    return Choice(
        question,
        REMEDIES[trend],
        hint=[_("Each phase of the bathtub has its own remedy."), first_step],
        working=[
            _(
                "{evidence} So the hazard {trend}. A falling hazard points to faults in making, a "
                "flat one to outside shocks, and a rising one to wear.",
                evidence=evidence,
                trend=trend,
            )
        ],
        mistakes=[
            Mistake(
                _("as if the hazard {other}", other=other),
                remedy,
                _("That is the remedy where the hazard {other}.", other=other),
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
    _("Read a hazard curve"),
    chapter=9,
    floor=[2, 3],
    start=[2000, 3000],
    end=[8000, 7000],
    age=[8500, 1000, 5000],
)
def read_the_tub(floor: int, start: int, end: int, age: int) -> Problem:
    rate = floor / 10_000
    trend = FALLS if age < start else RISES if age > end else FLAT
    flat = _("The curve is flat from {start} h to {end} h.", start=start, end=end)
    return Problem(
        _(
            "This is the hazard of a dosing pump. Its flat part lies on a grid line, and begins "
            "and ends at whole thousands of hours."
        ),
        _remedy(
            _("Which remedy suits the failures at ages near {age} h?", age=age),
            trend,
            _("{flat} Compare the age of {age} h with that stretch.", flat=flat, age=age),
            _("Find {age} h on the time axis, and look at the slope of the curve there.", age=age),
        ),
        Number(
            _(
                "Pumps are burnt in until their useful life begins, and replaced when it ends. "
                "How long does a pump that does not fail serve?"
            ),
            end - start,
            unit="h",
            digits=2,
            hint=[
                _("The useful life is the flat part."),
                _("Read the ages at its two ends. The hours of burn-in are not service."),
            ],
            working=[
                _(
                    "{flat} The first {start} h are spent in the factory, which leaves ${end} - "
                    "{start} = {service}$ h of service.",
                    flat=flat,
                    start=start,
                    end=end,
                    service=end - start,
                )
            ],
            mistakes=[
                Mistake(
                    _("age for service"), end, _("That is its age when replaced, burn-in included.")
                ),
                Mistake(
                    _("added the burn-in"), end + start, _("Burn-in uses up age. Take it off.")
                ),
                Mistake(
                    _("burn-in for service"),
                    start,
                    _("That is the length of the burn-in. The service begins where it ends."),
                ),
            ],
        ),
        Probability(
            _("What is the probability that a burnt-in pump gets through that service?"),
            exp(-rate * (end - start)),
            digits=2,
            follows=("b", lambda hours: exp(-rate * hours)),
            hint=[
                _("Only the area under the hazard during the service counts."),
                _("That area is a rectangle. Read its height, and use $R = e^{-H}$."),
            ],
            working=[
                _(
                    "{flat} Its height there is ${rate}$ per hour, so the area is $H = {rate} "
                    r"\cdot {service} = {H}$, and $R = e^{{-H}} = {R}$.",
                    flat=flat,
                    rate=tex(rate),
                    service=end - start,
                    H=tex(rate * (end - start)),
                    R=tex(exp(-rate * (end - start))),
                )
            ],
            mistakes=[
                Mistake(
                    _("floor throughout"),
                    exp(-rate * end),
                    _("The pump has already survived its burn-in. Count only the service."),
                ),
                Mistake(
                    _("one hour only"),
                    exp(-rate),
                    _("Multiply the hazard by the hours of service."),
                ),
            ],
        ),
        diagram=lambda: _tub_curve(rate, start, end),
    )


# Failures in four periods, for each thousand units. The counts fall in all three.
RETURNS = {
    FLAT: (300, 210, 147, 103),
    FALLS: (300, 140, 70, 35),
    RISES: (300, 280, 231, 142),
}


@define(
    "field-returns",
    _("What do the returns say?"),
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
    rows = joined(
        "",
        (
            _("\n| {start} to {end} | {r} |", start=i * width, end=(i + 1) * width, r=r)
            for i, r in enumerate(failures)
        ),
    )
    return Problem(
        _(
            "A mine installs {n} new dust sensors, and does not replace those that fail. The "
            "manager sees fewer failures in each period, and concludes that the sensors get safer "
            "with age.\n\n"
            "| Age (h) | Failures |\n"
            "|---|---|{rows}",
            n=n,
            rows=rows,
        ),
        Number(
            _("Estimate the hazard in the third period, from the sensors working at its start."),
            hazards[2],
            unit="per h",
            hint=[
                _("The hazard is failures per hour, for each unit still at risk."),
                _(
                    "Take the failures of the first two periods from {n}. A period lasts {width} "
                    "h.",
                    n=n,
                    width=width,
                ),
            ],
            working=[
                _(
                    "At the start of the period ${n} - {failure1} - {failure2} = {alive3}$ "
                    "sensors work. Of these, {failure3} fail in {width} h, so $h = "
                    r"{failure3}/({alive3} \cdot {width}) = {hazard3}$.",
                    n=n,
                    failure1=failures[0],
                    failure2=failures[1],
                    alive3=alive[2],
                    failure3=failures[2],
                    width=width,
                    hazard3=tex(hazards[2]),
                )
            ],
            mistakes=[
                slips.density_for_hazard(failures[2] / (n * width)),
                Mistake(
                    _("width left out"),
                    failures[2] / alive[2],
                    _("That is for the whole period. Divide by its length."),
                ),
                Mistake(
                    _("survivors at the end"),
                    failures[2] / (alive[3] * width),
                    _("Divide by the survivors at the start of the interval."),
                ),
                Mistake(
                    _("wrong width"),
                    hazards[2] / 3,
                    _(
                        "Divide by the length of this interval alone, and not by the time since "
                        "the start."
                    ),
                ),
            ],
        ),
        _remedy(
            _("Which remedy do the data support?"),
            trend,
            _(
                "Dividing each count by the sensors at risk and by the hours gives "
                "${h1}$, ${h2}$, ${h3}$, ${h4}$ per hour.",
                **{"h" + str(i): tex(h, 2) for i, h in enumerate(hazards, 1)},
            ),
            _("Counts can fall just because fewer sensors are left. Find all four hazards."),
        ),
        data=failures,
    )


@define(
    "wear-out-audit",
    _("Check a colleague's bathtub"),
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
        _("multiplies by the shape, which should be a power"),
        _("counts the constant rate from age 0, before its phase begins"),
        _("restarts the clock, but a piece is read at the true age"),
    ][line - 1]
    shown = [wrong[i] if i + 1 == line else right[i] for i in range(3)]
    phases = (_("Early life"), _("Useful life"), _("Wear-out"))
    H, claimed = sum(area for _label, area in right), sum(area for _label, area in shown)

    def listed(areas: list[tuple[str, float]]) -> str:
        return joined(
            "",
            (
                _(
                    "\n{line}. {phase} adds ${how} = {area}$.",
                    line=i + 1,
                    phase=phases[i],
                    how=how,
                    area=tex(area),
                )
                for i, (how, area) in enumerate(areas)
            ),
        )

    return Problem(
        _(
            r"Until {start} h, a compressor has a Weibull hazard with $\beta = 0.5$ and $\alpha = "
            "50000$ h. From then until 10000 h its hazard is 0.00005 per hour. After that it is "
            r"Weibull with $\beta = 4$ and $\alpha = 20000$ h, read at the true age. A colleague "
            "finds $H({age})$:"
            "\n"
            "{listed}"
            "\n\n"
            "The report concludes that $R({age}) = {R}$.",
            start=start,
            age=age,
            listed=listed(shown),
            R=tex(exp(-claimed)),
        ),
        Choice(
            _("One line is wrong. Which?"),
            _("Line {line}", line=line),
            hint=[
                _("Each phase adds the area under its own stretch of the hazard."),
                _(
                    r"From age $a$ to age $b$, a Weibull piece adds $(b/\alpha)^\beta - "
                    r"(a/\alpha)^\beta$, and a constant rate adds $\lambda\,(b - a)$."
                ),
            ],
            working=[
                _(
                    "Line {line} {fault}. It should be ${right}$.",
                    line=line,
                    fault=fault,
                    right=right[line - 1][0],
                )
            ],
            mistakes=[
                Mistake(
                    _("blamed line {n}", n=n),
                    _("Line {n}", n=n),
                    _("Line {n} gives its phase's area correctly. Check the others.", n=n),
                )
                for n in (1, 2, 3)
                if n != line
            ],
        ),
        Probability(
            _("What is the right $R({age})$?", age=age),
            exp(-H),
            hint=[
                _("Mend the wrong area, add all three, and use $R = e^{-H}$."),
                _(
                    "The phases run from 0 to {start} h, from there to 10000 h, and from there to "
                    "{age} h.",
                    start=start,
                    age=age,
                ),
            ],
            working=[
                _(
                    "Each phase adds the area under its own stretch of the hazard.\n{listed}",
                    listed=listed(right),
                ),
                _(
                    "The areas add up to $H = {H}$, so $R = e^{{-H}} = {R}$.",
                    H=tex(H),
                    R=tex(exp(-H)),
                ),
            ],
            mistakes=[
                Mistake(
                    _("error kept"),
                    exp(-claimed),
                    _("That is the report's figure, error included."),
                ),
                Mistake(
                    _("last phase alone"),
                    exp(-right[2][1]),
                    _("The unit must also survive the first two phases."),
                ),
                Mistake(
                    _("lower limit left out"),
                    exp(-H - 0.5**4),
                    _(
                        "That counts the wear-out hazard from age 0. Subtract its area up to the "
                        "start of that phase."
                    ),
                ),
            ],
        ),
    )
