"""Find the error in a test report."""

from math import exp

from relkit import failure_rate
from relkit.practice import Choice, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words

PER_UNIT = _("Divide the failures, and not the number of units, by the total time.")


@define(
    "check-the-report",
    _("Find the error in a test report"),
    chapter=7,
    wrong=[1, 2, 3],
    n=[14, 11, 18],
    t=[900, 700, 1200],
)
def check_the_report(wrong: int, n: int, t: int) -> Problem:
    times, mission = (120, 310, 470), 1000
    total = sum(times) + (n - 3) * t
    T = n * t if wrong == 1 else total
    rate = (n if wrong == 2 else 3) / T
    R = 1 - rate * mission if wrong == 3 else exp(-rate * mission)
    formula = rf"1 - \lambda \cdot {mission}" if wrong == 3 else rf"e^{{-\lambda \cdot {mission}}}"
    sum_shown = rf"{n} \cdot {t}" if wrong == 1 else rf"120 + 310 + 470 + {n - 3} \cdot {t}"
    lines = {
        1: _("Line 1, the total time"),
        2: _("Line 2, the rate"),
        3: _("Line 3, the reliability"),
    }
    faults = {
        1: _("Line 1 counts the whole test for every valve, but the failed ones stopped early."),
        2: _("Line 2 divides the number of valves by the time, but only the 3 failures count."),
        3: _(
            r"Line 3 uses $1 - \lambda t$, which is near $e^{-\lambda t}$ only if that is near 1."
        ),
    }
    sound = {
        1: _("That line counts each valve for just as long as it ran."),
        2: _("That line divides the failures by the time from the line above, as it should."),
        3: _("That line uses the rate from the line above in the right formula."),
    }
    right = failure_rate(times=times, units=n, duration=t).distribution.reliability(mission)
    return Problem(
        _(
            "{n} valves are tested for {t} h. Three fail, at {times} h, and are not replaced. The "
            "rate is constant. A report estimates $R({mission})$ as follows, and the method in "
            "one line is wrong."
            "\n\n"
            "1. $T = {sum_shown} = {T}$ h"
            "\n"
            r"2. $\lambda = {count}/{T} = {rate}$ per h"
            "\n"
            "3. $R = {formula} = {R:.3f}$",
            n=n,
            t=t,
            times=in_words(times),
            mission=mission,
            sum_shown=sum_shown,
            T=T,
            count=n if wrong == 2 else 3,
            rate=tex(rate, 4),
            formula=formula,
            R=R,
        ),
        Choice(
            _("Which line is it?"),
            lines[wrong],
            hint=[
                _("Judge each line's method, taking the lines above it as given."),
                _("Ask how long each valve ran, what a rate counts, and how R depends on it."),
            ],
            working=[faults[wrong], _("The other two lines use the right method.")],
            mistakes=[
                Mistake(_("blamed line {k}", k=k), lines[k], sound[k]) for k in lines if k != wrong
            ],
        ),
        Probability(
            _("What is the right estimate of $R({mission})$?", mission=mission),
            right,
            hint=[
                _("Work the three lines again yourself."),
                _(
                    "Three valves stopped early, and {survivors} ran for {t} h each.",
                    survivors=n - 3,
                    t=t,
                ),
            ],
            working=[
                _(
                    "The failed valves ran for {sum} h in all, and {survivors} survivors for {t} "
                    "h each, so $T = {total}$ h. With 3 failures the rate is $3/T$.",
                    sum=sum(times),
                    survivors=n - 3,
                    t=t,
                    total=total,
                ),
                rf"$$R = e^{{-3 \cdot {mission}/{total}}} = {tex(right, 4)}$$",
            ],
            mistakes=[
                slips.as_repaired(exp(-3 * mission / (n * t))),
                Mistake(_("units for failures"), exp(-n * mission / total), PER_UNIT),
                slips.survivors_left_out(exp(-3 * mission / sum(times))),
                *[slips.linear(R)] * (wrong == 3),
                Mistake(
                    _("failed units left out"),
                    exp(-3 * mission / ((n - 3) * t)),
                    _("The units that failed ran for a while too. Add their hours to the total."),
                ),
            ],
        ),
        section="Case 2: they are not put back",
    )
