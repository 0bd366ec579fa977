"""Sheet 08: records to analyse, a worked estimate to check, and a plot to read."""

from math import exp, log, prod, sin
from typing import Any

from relkit._base.language import numerals, shown
from relkit._base.notation import tex_number as tex
from relkit.estimation.data import LifeData
from relkit.estimation.product_limit import kaplan_meier
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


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
    )


@define(
    "check-the-staircase",
    _("Find the error in a field study"),
    chapter=8,
    wrong=[2, 1, 3],
    n=[9, 8, 11],
)
def check_the_staircase(wrong: int, n: int) -> Problem:
    data = LifeData([14, 31, 31, 52], [6, 20, 25] + [60] * (n - 7))
    ages, lost, risk = (14, 31, 52), (1, 2, 1), (n - 1, n - 4, n - 6)
    right = [(at - r, at) for at, r in zip(risk, lost, strict=True)]
    given = list(right)
    given[wrong - 1] = {1: (n - 1, n), 2: (n - 5, n - 4), 3: (n - 4, n - 3)}[wrong]
    faults = {
        1: _("At 14 months it counts the gearbox that was sold at 6, which was no longer watched."),
        2: _("At 31 months it counts one failure, but there were two."),
        3: _("At 52 months it counts the three sold gearboxes, which were no longer watched."),
    }
    R, claimed = kaplan_meier(data).reliability(55), prod(a / b for a, b in given)
    factors = [r" \cdot ".join(rf"\frac{{{a}}}{{{b}}}" for a, b in row) for row in (given, right)]
    counted = _(
        "A gearbox is at risk until it fails or is sold, so {risk} are at risk at 14, 31 and 52 "
        "months. Of these, {lost} fail.",
        risk=in_words(risk),
        lost=in_words(lost),
    )
    options = {k: _("The factor for {age} months", age=age) for k, age in enumerate(ages, start=1)}
    return Problem(
        _(
            "{n} gearboxes start work together. Failures come at 14, 31, 31 and 52 months. Three "
            "are sold in working order, at 6, 20 and 25 months, and the rest still run at 60. A "
            "trainee's Kaplan–Meier estimate has a factor for each failure time, in order, and "
            "one is wrong:\n\n"
            "$$R(55) = {factors} = {claimed:.3f}$$",
            n=n,
            factors=factors[0],
            claimed=claimed,
        ),
        Choice(
            _("Which factor is wrong?"),
            options[wrong],
            hint=[
                _("Each factor is the share of those at risk that survive that time."),
                _("Start from {n}, and take off each gearbox as it fails or is sold.", n=n),
            ],
            working=[counted, faults[wrong]],
            mistakes=[
                Mistake(
                    _("blamed factor {k}", k=k),
                    text,
                    _("Count again at {age}: it is sound.", age=ages[k - 1]),
                )
                for k, text in options.items()
                if k != wrong
            ],
        ),
        Probability(
            _("What is the right estimate of $R(55)$?"),
            R,
            hint=[
                _("Multiply the shares that survive each failure time."),
                _(
                    "Of the {n}, one was sold before the first failure, and two more before the "
                    "next.",
                    n=n,
                ),
            ],
            working=[
                _("{counted} We multiply the shares that survive.", counted=counted),
                f"$$R(55) = {factors[1]} = {tex(R, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("error kept"), claimed, _("That is the trainee's figure. Mend the factor.")
                ),
                Mistake(_("suspensions as failures"), 1 - 7 / n, _("A sold gearbox did not fail.")),
                Mistake(
                    _("suspensions as survivors"),
                    1 - 4 / n,
                    _(
                        "That assumes that no sold gearbox failed. Once sold, they are not at "
                        "risk in our count."
                    ),
                ),
                Mistake(
                    _("suspensions dropped"),
                    1 - 4 / (n - 3),
                    _("A sold gearbox counts as at risk until it leaves."),
                ),
            ],
        ),
        data=data,
    )


def _weibull_paper(shape: float, scale: int) -> Any:
    """Ruled closely enough to read from, which the library's own paper is not."""
    from relkit.figures import marks, panels

    def height(F: float) -> float:
        return log(-log(1 - F))

    figure, (axes,) = panels((_("Time t (h)"), _("Failed, F (%)")), height=4.4)
    heights = [height((i - 0.3) / 12.4) for i in range(1, 13)]
    times = [scale * exp((y + 0.1 * sin(2.4 * i)) / shape) for i, y in enumerate(heights)]
    ticks = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000]
    percents = [2, 5, 10, 20, 30, 50, 63.2, 80, 90, 99]
    axes.set_xscale("log")
    marks.curve(axes, [1, 1e5], [shape * log(t / scale) for t in (1, 1e5)], 1)
    marks.dots(axes, times, heights, markersize=7)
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
        diagram=lambda: _weibull_paper(shape, scale),
    )
