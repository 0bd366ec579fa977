"""What do the returns say?"""

from relkit.practice import Choice, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, joined

FALLS, FLAT, RISES = _("falls"), _("stays flat"), _("rises")
# Failures in four periods, for each thousand units. The counts fall in all three.
RETURNS = {
    FLAT: (300, 210, 147, 103),
    FALLS: (300, 140, 70, 35),
    RISES: (300, 280, 231, 142),
}
REMEDIES = {
    FALLS: _("Burn-in before delivery"),
    FLAT: _("More margin against outside shocks"),
    RISES: _("Replacement at a set age"),
}


def choice_of_remedy(question: str, trend: str, evidence: str, first_step: str) -> Choice:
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
        choice_of_remedy(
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
        section="Which phase are we in?",
    )
