"""Read a hazard curve."""

from math import exp

import relkit as rk
from relkit import bathtub
from relkit.practice import Choice, Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

FALLS, FLAT, RISES = _("falls"), _("stays flat"), _("rises")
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


def tub_curve(rate: float, start: int, end: int) -> "rk.figures.Picture":
    picture = rk.plot(bathtub(rate, start, end, shapes=(0.3, 1, 6)), "hazard", until=12_000)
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
        choice_of_remedy(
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
        diagram=lambda: tub_curve(rate, start, end),
        section="Three phases, three causes",
    )
