"""The stops of a bottling line."""

from relkit import Component, Exponential, series
from relkit.practice import Mistake, Number, Problem, define
from relkit.practice.wording import _

HOURS_PER_YEAR = 8760


@define(
    "bottling-line",
    _("The stops of a bottling line"),
    chapter=13,
    on_sheet=False,
    life=[900, 1200, 1000],
    repair=[60, 45, 75],
    jam=[50, 40, 80],
)
def bottling_line(life: int, repair: int, jam: int) -> Problem:
    filler = Component("filler", Exponential(1 / life), Exponential(1 / repair))
    labeller = Component("labeller", Exponential(1 / jam), Exponential(2))
    line = series(filler, labeller)
    up, stops = line.steady_availability(), HOURS_PER_YEAR * line.failure_frequency()
    down = HOURS_PER_YEAR * (1 - up)
    saved = {name: HOURS_PER_YEAR * x for name, x in line.importance(kind="downtime").items()}
    return Problem(
        _(
            "A bottling line needs both its filler and its labeller. On average, the filler runs "
            "for {life} h and is then down for {repair} h. The labeller runs for {jam} h and is "
            "then down for half an hour. Each has its own crew, and runs on while the other is "
            "down. A year has 8760 h.",
            life=life,
            repair=repair,
            jam=jam,
        ),
        Number(
            _("How many times a year does the line stop, in the long run?"),
            stops,
            hint=[
                _("The line can stop only while it is up, so find its availability first."),
                _("While it is up, it stops at the sum of the two failure rates."),
            ],
            working=[
                _("The line is up while both machines are:"),
                rf"$$A = \frac{{{life}}}{{{life + repair}}} \cdot \frac{{{jam}}}{{{jam + 0.5}}} "
                rf"= {up:.5f}$$",
                _("While it is up, it stops at the sum of the two failure rates."),
                rf"$$8760 \cdot {up:.5f} \left(\frac{{1}}{{{life}}} + \frac{{1}}{{{jam}}}\right) "
                rf"= {stops:.4g}$$",
            ],
            mistakes=[
                Mistake(
                    _("time down counted as running"),
                    stops / up,
                    _("A line that is already down cannot stop. Multiply by its availability."),
                ),
                Mistake(
                    _("per hour, not per year"),
                    stops / HOURS_PER_YEAR,
                    _("That is the number of stops in one hour."),
                ),
            ],
        ),
        Number(
            _("How long does a stop last, on average?"),
            line.mean_down_time(),
            unit="h",
            follows=("a", lambda count: down / count),
            hint=[
                _("Find the hours for which the line is down in a year."),
                _("Share the hours of downtime in a year among that year's stops."),
            ],
            working=[
                _("Share the hours of downtime in a year among that year's stops."),
                rf"$$\frac{{8760\,(1 - {up:.5f})}}{{{stops:.4g}}} = {down / stops:.4g}$$",
            ],
            mistakes=[
                Mistake(
                    _("plain mean of the repairs"),
                    (repair + 0.5) / 2,
                    _("Most stops are the labeller's, so its short repairs weigh more."),
                ),
                Mistake(
                    _("repair times added"),
                    repair + 0.5,
                    _("A stop usually needs only one of the two repairs."),
                ),
            ],
        ),
        Number(
            _("How many hours of downtime a year would a filler that never fails remove?"),
            saved["filler"],
            unit="h",
            hint=[
                _("With a perfect filler, the line is as available as the labeller."),
                _("Subtract the present availability from that, and turn it into hours."),
            ],
            working=[
                _("With a perfect filler, the line is as available as the labeller."),
                rf"$$8760 \left(\frac{{{jam}}}{{{jam + 0.5}}} - {up:.5f}\right) "
                rf"= {saved['filler']:.4g}$$",
            ],
            mistakes=[
                Mistake(
                    _("all the downtime"),
                    down,
                    _("The labeller would still stop the line."),
                ),
                Mistake(
                    _("wrong machine"),
                    saved["labeller"],
                    _("That is what a perfect labeller would remove."),
                ),
            ],
        ),
        section="Which unit should we improve?",
    )
