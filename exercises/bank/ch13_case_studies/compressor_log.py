"""Rates from a logbook."""

from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words


@define(
    "compressor-log",
    _("Rates from a logbook"),
    chapter=13,
    hours=[4000, 5000, 3000],
    repairs=[(30, 75, 20, 95, 40), (60, 25, 110, 45), (50, 15, 80, 120, 35, 60)],
)
def compressor_log(hours: int, repairs: tuple[int, ...]) -> Problem:
    r, down = len(repairs), sum(repairs)
    starts = [hours * (i + 1) // (r + 1) + (-1) ** i * 17 * (i + 3) for i in range(r)]
    log = [(start, start + length) for start, length in zip(starts, repairs, strict=True)]
    rows = "\n".join(f"| {start} | {end} |" for start, end in log)
    stopped = _(
        "Subtract in each row: the {r} repairs took {repairs} h, or {down} h in all.",
        r=r,
        repairs=in_words(repairs),
        down=down,
    )
    halved = down / 2 / (hours - down / 2)
    return Problem(
        _(
            "You need rates for a Markov model of a compressor. Its log covers {hours} h, and it "
            "ran whenever it was not under repair. Assume constant rates.\n\n"
            "| Failed at (h) | Running again at (h) |\n"
            "|---|---|\n"
            "{rows}",
            hours=hours,
            rows=rows,
        ),
        Number(
            _(r"Estimate the failure rate $\lambda$."),
            r / (hours - down),
            unit="per h",
            hint=[
                _("Divide the number of failures by the time in which it could fail."),
                _(
                    "It cannot fail under repair, so take the repairs out of the {hours} h.",
                    hours=hours,
                ),
                _(
                    "The first repair took ${end} - {start}$ hours.",
                    end=log[0][1],
                    start=log[0][0],
                ),
            ],
            working=[
                stopped,
                _(
                    r"It can fail only while it runs, so $\lambda = {r}/({hours} - {down}) = "
                    "{ratio}$.",
                    r=r,
                    hours=hours,
                    down=down,
                    ratio=tex(r / (hours - down), 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("repair time counted"),
                    r / hours,
                    _("It cannot fail while it is under repair."),
                ),
                slips.mean_for_rate((hours - down) / r),
                Mistake(
                    _("survivors' time left out"),
                    r / (log[-1][1] - down),
                    _(
                        "The compressor also ran from the last repair to the end of the log. "
                        "Count those hours too."
                    ),
                ),
            ],
        ),
        Number(
            _(r"Estimate the repair rate $\mu$."),
            r / down,
            unit="per h",
            hint=[
                _(
                    "A rate is a count of moves, divided by the time spent in the state that they "
                    "leave."
                ),
                _("There were {r} repairs. Add up the time spent down.", r=r),
            ],
            working=[
                stopped,
                _(
                    r"Repairs can end only in that time, so $\mu = {r}/{down} = {ratio}$.",
                    r=r,
                    down=down,
                    ratio=tex(r / down, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("MTTR for μ"),
                    down / r,
                    _("That is the mean repair time. The rate is 1 over it."),
                ),
                Mistake(
                    _("running time counted"), r / hours, _("Count only the time under repair.")
                ),
            ],
        ),
        Probability(
            _(
                "Keeping spare parts on site would halve the mean repair time. What would the "
                "long-run unavailability then be?"
            ),
            halved,
            follows=("a", lambda rate: rate / (rate + 2 * r / down)),
            hint=[
                _(
                    r"One repairable unit is down for a share $\lambda/(\lambda + \mu)$ of the "
                    "time."
                ),
                _(
                    r"Half the repair time means twice the $\mu$ of part (b), with the same "
                    r"$\lambda$."
                ),
            ],
            working=[
                _(
                    "The log has {r} failures in {running} h of running, and {r} repairs in "
                    r"{down} h. So $\lambda = {rate}$, and halving the repair time doubles $\mu$ "
                    "to ${repair}$.",
                    r=r,
                    running=hours - down,
                    down=down,
                    rate=tex(r / (hours - down)),
                    repair=tex(2 * r / down),
                ),
                _(
                    r"The share of time spent down is then $\lambda/(\lambda + \mu) = {halved}$.",
                    halved=tex(halved, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("change left out"), down / hours, _("That is with the present repair time.")
                ),
                Mistake(
                    _("rate halved"),
                    2 * down / (hours + down),
                    _("A shorter repair means a higher repair rate."),
                ),
                Mistake(
                    _("not normalised"),
                    down / 2 / (hours - down),
                    _("That is λ/μ, the time down over the time up. Divide by the whole time."),
                ),
                Mistake(
                    _("unavailability halved"),
                    down / hours / 2,
                    _(
                        "That halves the unavailability, which is only roughly right. Shorter "
                        "repairs also shorten the whole cycle."
                    ),
                ),
            ],
        ),
        data=log,
        section="The model needs rates",
    )
