"""Uneven inspections."""

from relkit.practice import Choice, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words


@define(
    "uneven-inspections",
    _("Uneven inspections"),
    chapter=8,
    n=[200, 250, 300],
    trend=["falls", "rises", "stays level"],
)
def uneven_inspections(n: int, trend: str) -> Problem:
    shares = {
        "falls": (0.2, 0.25, 0.3),
        "rises": (0.04, 0.25, 0.8),
        "stays level": (0.1, 0.2, 0.4),
    }
    edges, alive = [0, 100, 300, 700], [n]
    for share in shares[trend]:
        alive.append(alive[-1] - round(share * alive[-1]))
    counts, widths = [alive[i] - alive[i + 1] for i in range(3)], [100, 200, 400]
    h = [lost / (start * dt) for lost, start, dt in zip(counts, alive, widths, strict=False)]
    readings = {
        "falls": _("It falls, which points to early failures"),
        "rises": _("It rises, which points to wear"),
        "stays level": _("It stays about level, which points to chance failures"),
    }
    misreadings = {
        "falls": (_("hazard falls"), _("Work out all three hazards, and see if it falls.")),
        "rises": (_("hazard rises"), _("Work out all three hazards, and see if it rises.")),
        "stays level": (
            _("hazard stays level"),
            _("Work out all three hazards, and see if it stays level."),
        ),
    }
    return Problem(
        _(
            "{n} new lamps are switched on together, and inspected at 100, 300 and 700 h. The "
            "inspections find {counts} new failures. Failed lamps are not replaced.",
            n=n,
            counts=in_words(counts),
        ),
        Number(
            _("Estimate the hazard from 300 to 700 h, using the survivors at the start."),
            h[2],
            unit="per h",
            hint=[
                _("Compare the failures with the lamps at risk, and with the interval's length."),
                _(
                    "At 300 h, {count1} + {count2} of the {n} had already failed.",
                    count1=counts[0],
                    count2=counts[1],
                    n=n,
                ),
            ],
            working=[
                _(
                    "At 300 h, {n} − {count1} − {count2} = {alive} lamps are at risk, and "
                    "{count3} of them fail in the next 400 h.",
                    n=n,
                    count1=counts[0],
                    count2=counts[1],
                    alive=alive[2],
                    count3=counts[2],
                ),
                rf"$$h = \frac{{{counts[2]}}}{{{alive[2]} \cdot 400}} = {tex(h[2], 4)}$$",
            ],
            mistakes=[
                slips.density_for_hazard(counts[2] / (n * 400)),
                Mistake(
                    _("interval left out"), h[2] * 400, _("Divide by the interval's length too.")
                ),
                Mistake(_("wrong width"), h[2] * 4, _("The intervals are not all 100 h long.")),
                Mistake(
                    _("wrong width"),
                    h[2] * 400 / 700,
                    _(
                        "Divide by the length of this interval alone, and not by the time since "
                        "the start."
                    ),
                ),
                Mistake(
                    _("survivors at the end"),
                    counts[2] / (alive[3] * 400),
                    _("Divide by the survivors at the start of the interval."),
                ),
            ],
        ),
        Choice(
            _("What does the hazard do over the three intervals?"),
            readings[trend],
            hint=[
                _("The counts mislead, because the intervals and the numbers at risk differ."),
                _(
                    "Find all three hazards. The first is {count1}/({n} × 100).",
                    count1=counts[0],
                    n=n,
                ),
            ],
            working=[
                _(
                    "Divide each count by the lamps at risk ({alive}) and by the interval's "
                    "length ({widths} h). The hazards are {hazards} per hour.",
                    alive=in_words(alive[:3]),
                    widths=in_words(widths),
                    hazards=in_words(f"${tex(value, 2)}$" for value in h),
                )
            ],
            mistakes=[
                Mistake(name, readings[key], advice)
                for key, (name, advice) in misreadings.items()
                if key != trend
            ],
        ),
        data={"edges": edges, "failures": counts, "units": n},
        section="The same count, two questions",
    )
