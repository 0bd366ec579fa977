"""Lamps on test."""

from relkit import formulas
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice.wording import _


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
        section="h is a limit too",
    )
