"""Mean life from a table."""

from relkit import formulas
from relkit.practice import Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "drill-bits",
    _("Mean life from a table"),
    chapter=2,
    left=[(50, 46, 35, 14, 4, 0), (40, 37, 29, 11, 2, 0), (80, 71, 52, 23, 6, 0)],
    step=[20, 25, 40],
)
def drill_bits(left: tuple[int, ...], step: int) -> Problem:
    times, R = [step * i for i in range(6)], [n / left[0] for n in left]
    lost, mttf = left[2] - left[3], step * (sum(R) - 0.5)
    return Problem(
        _(
            "A quarry runs {start} drill bits until all have failed.\n\n"
            "| Time (h) | {times} |\n"
            "|---|---|---|---|---|---|---|\n"
            "| Still working | {working} |",
            start=left[0],
            times=" | ".join(map(str, times)),
            working=" | ".join(map(str, left)),
        ),
        Number(
            _(
                "Estimate the density $f$ between {begin} h and {end} h.",
                begin=times[2],
                end=times[3],
            ),
            lost / left[0] / step,
            unit="per h",
            hint=[
                _("The density is the speed at which $R$ falls."),
                _(
                    "Find the share of all {start} bits that fail in those {step} h.",
                    start=left[0],
                    step=step,
                ),
            ],
            working=[
                _(
                    "In this interval {before} − {after} = {lost} bits fail. The density is their "
                    r"share of all the starters, per hour: ${lost}/({start} \times {step}) = "
                    "{ratio}$.",
                    before=left[2],
                    after=left[3],
                    lost=lost,
                    start=left[0],
                    step=step,
                    ratio=tex(lost / left[0] / step),
                )
            ],
            mistakes=[
                slips.hazard_for_density(lost / left[2] / step),
                Mistake(
                    _("interval left out"),
                    lost / left[0],
                    _("That is a probability. Divide by the interval's length."),
                ),
            ],
        ),
        Number(
            _("Estimate the MTTF by trapezoids."),
            mttf,
            unit="h",
            hint=[
                _("The mean life is the area under $R$."),
                _("Divide each count by {start} to get $R$.", start=left[0]),
                _("The first trapezoid has area {step} × (1 + {R2:g})/2.", step=step, R2=R[1]),
            ],
            working=[
                _(
                    "Dividing the counts by {start} gives $R$. The MTTF is the area under it, and "
                    "each strip is {step} h times the average of its two heights.",
                    start=left[0],
                    step=step,
                ),
                formulas.mttf_by_trapezoids.steps(times, R),
            ],
            mistakes=[
                Mistake(
                    _("left ends"),
                    mttf + step / 2,
                    _("That uses each strip's starting height. Average its two ends."),
                ),
                Mistake(
                    _("right ends"),
                    mttf - step / 2,
                    _("That uses each strip's final height. Average its two ends."),
                ),
            ],
        ),
        data={"times": times, "working": list(left)},
        section="The mean life is the area under R",
    )
