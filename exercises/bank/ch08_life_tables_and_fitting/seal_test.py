"""Seals, from the test to the service plan."""

from math import exp, log

from relkit import LifeData, Weibull
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words


@define(
    "seal-test",
    _("Seals, from the test to the service plan"),
    chapter=8,
    times=[(410, 640, 820, 990, 1150), (300, 520, 700, 880, 1060), (560, 770, 930, 1060, 1180)],
    n=[8, 7, 10],
)
def seal_test(times: tuple[int, ...], n: int) -> Problem:
    first, last = times[0], times[-1]
    low, high = 0.7 / (n + 0.4), 4.7 / (n + 0.4)
    rise, run = log(log(1 - high) / log(1 - low)), log(last / first)
    shape = rise / run
    scale = last / (-log(1 - high)) ** (1 / shape)
    life = Weibull(shape, scale)
    b10, before, after = (
        life.time_to_reliability(0.9),
        life.reliability(800),
        life.reliability(1100),
    )
    few_shape = log(log(1 - 4.7 / 5.4) / log(1 - 0.7 / 5.4)) / run
    few = Weibull(few_shape, last / (-log(1 - 4.7 / 5.4)) ** (1 / few_shape))

    def among_failures(value: float) -> Mistake:
        advice = _("That ranks the five failures among themselves. The survivors count in n too.")
        return Mistake(_("suspensions dropped"), value, advice)

    line = _(
        r"The line has $\beta = {shape}$ and $\alpha = {scale:.1f}$ h.",
        shape=tex(shape, 4),
        scale=scale,
    )
    return Problem(
        _(
            "{n} shaft seals are tested for 1200 h. Five fail, at {times} h, and the rest are "
            "still working at the end. On Weibull paper, at their median ranks, the failures lie "
            "close to the line through the first and the fifth. Use that line as the fit.",
            n=n,
            times=in_words(times),
        ),
        Probability(
            _("At what height $F$ is the fifth failure plotted?"),
            high,
            hint=[
                _("Use the median rank. Suspensions after the last failure change no rank."),
                _("It is $(i - 0.3)/(n + 0.4)$, and $n$ counts all {n} seals.", n=n),
            ],
            working=[
                _(
                    "It is the fifth to fail of all {n} seals, as the survivors will fail later.",
                    n=n,
                ),
                f"$$F = (5 - 0.3)/({n} + 0.4) = {tex(high, 4)}$$",
            ],
            mistakes=[
                Mistake(_("suspensions dropped"), 4.7 / 5.4, _("The survivors count in n too.")),
                Mistake(_("plain rank"), 5 / n, _("That is i/n. Use the median rank.")),
                Mistake(
                    _("mean rank"),
                    5 / (n + 1),
                    _("That is the mean rank, i/(n + 1). Use the median rank."),
                ),
            ],
        ),
        Number(
            _(r"What is the shape $\beta$?"),
            shape,
            follows=("a", lambda F: log(log(1 - F) / log(1 - low)) / run),
            hint=[
                _(r"It is the slope of $\ln(-\ln R)$ against $\ln t$."),
                _(
                    "The first failure is plotted at $F = 0.7/{divisor}$, and $R = 1 - F$.",
                    divisor=n + 0.4,
                ),
                _(r"The run is $\ln({last}/{first})$. Now find the rise.", last=last, first=first),
            ],
            working=[
                _(
                    "The median ranks of the first and fifth failures are {low:.4f} and "
                    r"{high:.4f}. The shape is the slope of $\ln(-\ln R)$ against $\ln t$, with "
                    "$R = 1 - F$.",
                    low=low,
                    high=high,
                ),
                rf"$$\beta = \frac{{\ln(-\ln {1 - high:.4f}) - \ln(-\ln {1 - low:.4f})}}"
                rf"{{\ln({last}/{first})}} = {tex(shape, 4)}$$",
            ],
            mistakes=[
                Mistake(_("slope upside down"), 1 / shape, _("That is run over rise.")),
                Mistake(
                    _("one logarithm only"),
                    log(high / low) / run,
                    _("The height is ln(−ln R), not ln F."),
                ),
                among_failures(few_shape),
                Mistake(
                    _("plain rank"),
                    log(log(1 - 5 / n) / log(1 - 1 / n)) / run,
                    _("That plots the failures at i/n. Use the median ranks."),
                ),
            ],
        ),
        Number(
            _(r"What is the scale $\alpha$?"),
            scale,
            unit="h",
            follows=("b", lambda beta: last / (-log(1 - high)) ** (1 / beta)),
            hint=[
                _(r"Put one of the two points into $R = e^{-(t/\alpha)^\beta}$."),
                _(r"The fifth failure gives $({last}/\alpha)^\beta = -\ln(1 - F)$.", last=last),
            ],
            working=[
                _(
                    "The line has the slope {shape}, and passes $R = {complement:.4f}$ (1 less "
                    r"the median rank) at {last} h. Solve $R = e^{{-(t/\alpha)^\beta}}$ for the "
                    "scale.",
                    shape=tex(shape, 4),
                    complement=1 - high,
                    last=last,
                ),
                rf"$$\alpha = {last}/(-\ln {1 - high:.4f})^{{1/{tex(shape, 4)}}} = {scale:.0f}$$",
            ],
            mistakes=[
                Mistake(
                    _("mean of the failures"), sum(times) / 5, _("That averages the worst seals.")
                ),
                Mistake(_("F for R"), last / (-log(high)) ** (1 / shape), _("Put 1 − F in for R.")),
                among_failures(few.time_to_reliability(exp(-1))),
            ],
        ),
        Number(
            _("Seals are to be changed at the age by which 10 % fail. What is that age?"),
            b10,
            unit="h",
            follows=("c", lambda alpha: alpha * (-log(0.9)) ** (1 / shape)),
            hint=[
                _("This is the B10 life, at which $R = 0.9$."),
                _(r"Solve $(t/\alpha)^\beta = -\ln 0.9$ with your shape and scale."),
            ],
            working=[
                _("{line} Set its reliability equal to 0.9, and solve for the time.", line=line),
                rf"$$t = \alpha\,(-\ln 0.9)^{{1/\beta}} = {tex(b10, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("F for R"), life.time_to_reliability(0.1), _("By then 90 % have failed.")
                ),
                Mistake(_("shape ignored"), -scale * log(0.9), _("That is for β = 1.")),
                among_failures(few.time_to_reliability(0.9)),
            ],
        ),
        Probability(
            _(
                "One seal was overlooked, and still works at 800 h. What is the probability that "
                "it lasts until the next stop, 300 h later?"
            ),
            after / before,
            follows=("c", lambda alpha: exp((800 / alpha) ** shape - (1100 / alpha) ** shape)),
            hint=[
                _("The seal is known to have survived so far, and it has aged."),
                _("Divide $R(1100)$ by $R(800)$."),
            ],
            working=[
                _(
                    "{line} Of the seals that reach 800 h, we want the share that reach 1100 h.",
                    line=line,
                ),
                rf"$$\frac{{R(1100)}}{{R(800)}} = \frac{{{after:.4f}}}{{{before:.4f}}} = "
                f"{tex(after / before, 3)}$$",
            ],
            mistakes=[
                slips.unconditional(after),
                Mistake(
                    _("as good as new"), life.reliability(300), _("This seal has aged for 800 h.")
                ),
                among_failures(few.reliability(1100) / few.reliability(800)),
            ],
        ),
        data=LifeData(times, [1200] * (n - 5)),
        section="β and α from two points",
    )
