"""Sheet 08: choosing among fits, the exam problem, and the order of the sheet."""

from math import exp, log

from relkit._base.notation import tex_number as tex
from relkit.estimation.data import LifeData
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

# How far the Weibull's and the lognormal's ln L lie above the exponential's
_GAINS = {"Weibull": (6.2, 3.4), "lognormal": (2.7, 5.9), "none": (1.3, 1.1)}


@define(
    "which-family",
    "Choose a distribution",
    chapter=8,
    best=["Weibull", "lognormal", "none"],
    base=[-131.6, -118.3, -142.9],
)
def which_family(best: str, base: float) -> Problem:
    weibull, lognormal = (round(base + gain, 1) for gain in _GAINS[best])
    aic = [2 - 2 * base, 4 - 2 * weibull, 4 - 2 * lognormal]
    gap = aic[0] - aic[1]
    scores = (
        "The AIC is 2 for each parameter, less $2 \\ln L$. The exponential has one parameter and "
        f"the others two, so in the table's order they score {in_words(f'{a:.1f}' for a in aic)}."
    )
    verdicts = {
        "Weibull": "The Weibull is clearly the best of the three",
        "lognormal": "The lognormal is clearly the best of the three",
        "exponential": "The exponential is clearly the best of the three",
        "none": "The data cannot tell the three apart",
    }
    return Problem(
        "Three families are fitted to the same lives of crane cables, by maximum likelihood. No "
        "probability plot shows a sharp bend.\n\n| Family | $\\ln L$ |\n|---|---|\n"
        f"| exponential | ${base}$ |\n| Weibull | ${weibull}$ |\n| lognormal | ${lognormal}$ |",
        Number(
            "What is the exponential's AIC minus the Weibull's?",
            gap,
            hint=[
                "The AIC rewards a high likelihood, and charges for each parameter.",
                r"The exponential has one parameter, so its AIC is $2 \cdot 1 - 2 \cdot "
                rf"({base})$.",
            ],
            working=[scores, f"$${aic[0]:.1f} - {aic[1]:.1f} = {gap:.1f}$$"],
            mistakes=[
                Mistake("penalty left out", gap + 2, "Add 2 for each parameter of each family."),
                Mistake("ln L for AIC", weibull - base, "That is the gap in ln L."),
                Mistake("subtracted backwards", -gap, "Take the Weibull's from the exponential's."),
            ],
        ),
        Choice(
            "What do the three AICs say?",
            verdicts[best],
            hint=[
                "A lower AIC is better, but a small gap means nothing.",
                "Find all three, and see whether the lowest leads by more than about 2.",
            ],
            working=[
                scores,
                "All lie within 2 of one another, which is no real preference."
                if best == "none"
                else f"The {best} has the lowest, and leads by well over 2.",
            ],
            mistakes=[
                Mistake(
                    "gap overlooked" if key == "none" else f"chose the {key}",
                    text,
                    "One family leads by more than 2."
                    if key == "none"
                    else f"For that, the {key} needs the lowest AIC, by more than about 2.",
                )
                for key, text in verdicts.items()
                if key != best
            ],
        ),
    )


@define(
    "set-a-warranty",
    "Set the warranty",
    chapter=8,
    shape=[2.4, 1.8, 2.1, 3],
    scale=[7000, 6000, 9000],
    share=[0.02, 0.01, 0.05],
)
def set_a_warranty(shape: float, scale: int, share: float) -> Problem:
    life = Weibull(shape, scale)
    hours = life.time_to_reliability(1 - share)
    return Problem(
        rf"Motors were tested for 4000 h, when most were still running. A Weibull fit gives "
        rf"$\beta = {shape}$ and $\alpha = {scale}$ h. A lognormal fit has an AIC that is 0.4 "
        rf"higher.",
        Number(
            f"By the Weibull fit, what is the longest warranty under which no more than "
            f"{100 * share:g} % fail?",
            hours,
            unit="h",
            hint=[
                "Solve $F(t)$ for the time.",
                f"Set $e^{{-(t/{scale})^{{{shape}}}}} = {1 - share:g}$, and take logarithms.",
            ],
            working=[
                rf"The warranty ends when $R = e^{{-(t/\alpha)^\beta}}$ has fallen to "
                rf"{1 - share:g}. "
                r"Take the logarithm, and then the $\beta$th root.",
                rf"$$t = \alpha\,(-\ln {tex(1 - share)})^{{1/\beta}} = {scale} \cdot "
                rf"{tex(-log(1 - share))}^{{1/{shape}}} = {tex(hours)}$$",
            ],
            mistakes=[
                Mistake(
                    "F for R",
                    life.time_to_reliability(share),
                    "By then nearly all have failed. Put 1 − F into the formula for R.",
                ),
                Mistake(
                    "shape ignored",
                    -scale * log(1 - share),
                    "That is for β = 1. Take the βth root.",
                ),
            ],
        ),
        Choice(
            "A customer asks what share will reach 15,000 h. What should you say?",
            "The test cannot tell: the families fit alike, and may differ there",
            hint=[
                "How far does the data reach, and how large is the gap in AIC?",
                "Compare 15,000 h with the 4000 h tested, and 0.4 with the gap of 2 that matters.",
            ],
            working=[
                "A gap of 0.4 does not separate the families, and 15,000 h is far past the data. "
                "Any figure would come from the choice of family."
            ],
            mistakes=[
                Mistake(
                    "trusted the AIC",
                    "The Weibull figure, since its AIC is lower",
                    "A gap below about 2 is no real preference, and the AIC judges only the ages "
                    "tested.",
                ),
                Mistake(
                    "averaged the models",
                    "The average of the two figures",
                    "Both could be wrong in the same direction.",
                ),
            ],
        ),
    )


@define(
    "seal-test",
    "Seals, from the test to the service plan",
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
    line = rf"The line has $\beta = {tex(shape, 4)}$ and $\alpha = {scale:.1f}$ h."
    return Problem(
        f"{n} shaft seals are tested for 1200 h. Five fail, at {in_words(times)} h, and the rest "
        "are still working at the end. On Weibull paper, at their median ranks, the failures lie "
        "close to the line through the first and the fifth. Use that line as the fit.",
        Probability(
            "At what height $F$ is the fifth failure plotted?",
            high,
            hint=[
                "Use the median rank. Suspensions after the last failure change no rank.",
                f"It is $(i - 0.3)/(n + 0.4)$, and $n$ counts all {n} seals.",
            ],
            working=[
                f"It is the fifth to fail of all {n} seals, as the survivors will fail later.",
                f"$$F = (5 - 0.3)/({n} + 0.4) = {tex(high, 4)}$$",
            ],
            mistakes=[
                Mistake("suspensions dropped", 4.7 / 5.4, "The survivors count in n too."),
                Mistake("plain rank", 5 / n, "That is i/n. Use the median rank."),
            ],
        ),
        Number(
            r"What is the shape $\beta$?",
            shape,
            follows=("a", lambda F: log(log(1 - F) / log(1 - low)) / run),
            hint=[
                r"It is the slope of $\ln(-\ln R)$ against $\ln t$.",
                f"The first failure is plotted at $F = 0.7/{n + 0.4}$, and $R = 1 - F$.",
                rf"The run is $\ln({last}/{first})$. Now find the rise.",
            ],
            working=[
                f"The median ranks of the first and fifth failures are {low:.4f} and {high:.4f}. "
                r"The shape is the slope of $\ln(-\ln R)$ against $\ln t$, with $R = 1 - F$.",
                rf"$$\beta = \frac{{\ln(-\ln {1 - high:.4f}) - \ln(-\ln {1 - low:.4f})}}"
                rf"{{\ln({last}/{first})}} = {tex(shape, 4)}$$",
            ],
            mistakes=[
                Mistake("slope upside down", 1 / shape, "That is run over rise."),
                Mistake(
                    "one logarithm only",
                    log(high / low) / run,
                    "The height is ln(−ln R), not ln F.",
                ),
            ],
        ),
        Number(
            r"What is the scale $\alpha$?",
            scale,
            unit="h",
            follows=("b", lambda beta: last / (-log(1 - high)) ** (1 / beta)),
            hint=[
                r"Put one of the two points into $R = e^{-(t/\alpha)^\beta}$.",
                rf"The fifth failure gives $({last}/\alpha)^\beta = -\ln(1 - F)$.",
            ],
            working=[
                f"The line has the slope {tex(shape, 4)}, and passes $R = {1 - high:.4f}$ (1 less "
                rf"the median rank) at {last} h. Solve $R = e^{{-(t/\alpha)^\beta}}$ for "
                r"the scale.",
                rf"$$\alpha = {last}/(-\ln {1 - high:.4f})^{{1/{tex(shape, 4)}}} = {scale:.0f}$$",
            ],
            mistakes=[
                Mistake("mean of the failures", sum(times) / 5, "That averages the worst seals."),
                Mistake("F for R", last / (-log(high)) ** (1 / shape), "Put 1 − F in for R."),
            ],
        ),
        Number(
            "Seals are to be changed at the age by which 10 % fail. What is that age?",
            b10,
            unit="h",
            follows=("c", lambda alpha: alpha * (-log(0.9)) ** (1 / shape)),
            hint=[
                "This is the B10 life, at which $R = 0.9$.",
                r"Solve $(t/\alpha)^\beta = -\ln 0.9$ with your shape and scale.",
            ],
            working=[
                f"{line} Set its reliability equal to 0.9, and solve for the time.",
                rf"$$t = \alpha\,(-\ln 0.9)^{{1/\beta}} = {tex(b10, 4)}$$",
            ],
            mistakes=[
                Mistake("F for R", life.time_to_reliability(0.1), "By then 90 % have failed."),
                Mistake("shape ignored", -scale * log(0.9), "That is for β = 1."),
            ],
        ),
        Probability(
            "One seal was overlooked, and still works at 800 h. What is the probability that it "
            "lasts until the next stop, 300 h later?",
            after / before,
            follows=("c", lambda alpha: exp((800 / alpha) ** shape - (1100 / alpha) ** shape)),
            hint=[
                "The seal is known to have survived so far, and it has aged.",
                "Divide $R(1100)$ by $R(800)$.",
            ],
            working=[
                f"{line} Of the seals that reach 800 h, we want the share that reach 1100 h.",
                rf"$$\frac{{R(1100)}}{{R(800)}} = \frac{{{after:.4f}}}{{{before:.4f}}} = "
                f"{tex(after / before, 3)}$$",
            ],
            mistakes=[
                slips.unconditional(after),
                Mistake("as good as new", life.reliability(300), "This seal has aged for 800 h."),
            ],
        ),
        data=LifeData(times, [1200] * (n - 5)),
    )


in_order(
    8,
    "motor-coils",
    "uneven-inspections",
    "pumps-in-the-field",
    "check-the-staircase",
    "read-the-plot",
    "contactors-on-paper",
    "likelihood",
    "which-family",
    "set-a-warranty",
    "seal-test",
)
