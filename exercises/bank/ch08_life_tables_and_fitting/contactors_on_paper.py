"""Read a probability plot."""

from math import exp, log, sin

import relkit as rk
from relkit.practice import Choice, Mistake, Number, Problem, define
from relkit.practice.wording import _, numerals, shown


def weibull_paper(shape: float, scale: int) -> "rk.figures.Picture":
    """Ruled closely enough to read from, which the library's own paper is not."""
    from relkit.figures import curve, dots, panels  # marking alone needs no matplotlib

    def height(F: float) -> float:
        return log(-log(1 - F))

    figure, (axes,) = panels((_("Time t (h)"), _("Failed, F (%)")), height=4.4)
    heights = [height((i - 0.3) / 12.4) for i in range(1, 13)]
    times = [scale * exp((y + 0.1 * sin(2.4 * i)) / shape) for i, y in enumerate(heights)]
    ticks = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000]
    percents = [2, 5, 10, 20, 30, 50, 63.2, 80, 90, 99]
    axes.set_xscale("log")
    curve(axes, [1, 1e5], [shape * log(t / scale) for t in (1, 1e5)], 1)
    dots(axes, times, heights, markersize=7)
    axes.set_xticks(ticks, list(map(str, ticks)))
    axes.set_yticks(
        [height(p / 100) for p in percents], [shown(numerals(f"{p:g}")) for p in percents]
    )
    axes.tick_params(axis="x", which="minor", labelbottom=False)
    axes.grid(True, which="both", color="0.8")
    axes.set(xlim=(times[0] / 1.6, times[-1] * 1.6), ylim=(height(0.02), height(0.99)))
    return figure


@define(
    "contactors-on-paper",
    _("Read a probability plot"),
    chapter=8,
    shape=[2, 0.7, 2.5],
    scale=[2000, 1000, 500],
)
def contactors_on_paper(shape: float, scale: int) -> Problem:
    def age(F: float) -> float:
        return float(scale * (-log(1 - F)) ** (1 / shape))

    early = float(f"{age(0.1):.2g}")
    median = Mistake(
        _("median for scale"),
        age(0.5),
        _("That is about the median. The scale is where 63.2 % have failed."),
    )
    return Problem(
        _(
            "Twelve contactors were run until they failed. Here are their lives on Weibull paper, "
            "with a fitted line. Both axes are uneven, so read by the grid."
        ),
        Number(
            _(r"Read the scale $\alpha$ from the line, and round it to one significant digit."),
            scale,
            unit="h",
            digits=1,
            hint=[
                _(r"Whatever the shape, the same share has failed by $t = \alpha$."),
                _("That share is $1 - e^{-1}$. Go across from it to the line, and then down."),
            ],
            working=[
                _(
                    r"At $t = \alpha$, $F = 1 - e^{{-1}} = 63.2$ % for any shape. The line "
                    "reaches that height at {scale} h.",
                    scale=scale,
                )
            ],
            mistakes=[
                Mistake(
                    _("F for R"), age(0.368), _("That is where 63.2 % survive. The axis shows F.")
                ),
                Mistake(
                    _("B10 for scale"), age(0.1), _("That is the B10 life, where 10 % have failed.")
                ),
                *([median] if shape < 1 else []),  # on a steep line both round alike
            ],
        ),
        Choice(
            _(r"Which is nearest to the shape $\beta$?"),
            _("β is about {shape}", shape=shape),
            hint=[
                _(r"The shape is the slope of $\ln(-\ln R)$ against $\ln t$."),
                _(r"Read the times at 10 % and 63.2 %. Between them, $\ln(-\ln R)$ rises by 2.25."),
            ],
            working=[
                _(
                    "The line passes 10 % near {early:g} h, and 63.2 % at {scale} h. Between them "
                    r"$\ln(-\ln R)$ rises from −2.25 to 0, and the shape is the slope.",
                    early=early,
                    scale=scale,
                ),
                rf"$$\beta = 2.25/\ln({scale}/{early:g}) \approx {2.25 / log(scale / early):.1f}$$",
            ],
            mistakes=[
                Mistake(
                    _("slope upside down"),
                    _("β is about {shape:.1f}", shape=1 / shape),
                    _("That is run over rise."),
                ),
                Mistake(
                    _("log10 for ln"),
                    _("β is about {shape:.1f}", shape=shape * log(10)),
                    _("Use natural logarithms for the times as well as for the heights."),
                ),
                Mistake(
                    _("straight means exponential"),
                    _("β is about 1"),
                    _("Every Weibull is straight on this paper. Measure the slope."),
                ),
            ],
        ),
        diagram=lambda: weibull_paper(shape, scale),
        section="Weibull paper",
    )
