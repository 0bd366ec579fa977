"""Check a colleague's working."""

from math import exp

from relkit import formulas
from relkit.practice import Choice, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "compressor-report",
    _("Check a colleague's working"),
    chapter=4,
    wrong_line=[2, 1, 3],
    rate=[0.0004, 0.0005, 0.0006],
    dryer=[0.9, 0.85],
)
def compressor_report(wrong_line: int, rate: float, dryer: float) -> Problem:
    hours = 1000
    R = exp(-rate * hours)
    pair = 1 - (1 - R) ** 2
    line1 = 1 - rate * hours if wrong_line == 1 else R
    line2 = line1**2 if wrong_line == 2 else 1 - (1 - line1) ** 2
    line3 = 1 - (1 - line2) * (1 - dryer) if wrong_line == 3 else line2 * dryer
    rules = {
        1: _(
            r"A constant rate gives $R = e^{-\lambda t}$. The shortcut $1 - \lambda t$ needs a "
            r"small $\lambda t$."
        ),
        2: _("The compressors are in parallel, so it is their chances of failure that multiply."),
        3: _("The pair and the dryer are both needed, so their reliabilities multiply."),
    }
    options = {1: _("Line 1, one compressor"), 2: _("Line 2, the pair"), 3: _("Line 3, the plant")}
    return Problem(
        _(
            "An air plant needs its dryer, and at least one of two running compressors. Each "
            "compressor fails at a constant {rate} per hour. The dryer lasts {hours} h with "
            "probability {dryer}. All are independent. A colleague works out the reliability for "
            "{hours} h, and uses a wrong rule in one line.\n\n"
            "1. One compressor: {line1:.4f}\n"
            "2. So the pair: {line2:.4f}\n"
            "3. So the plant: {line3:.4f}",
            rate=rate,
            hours=hours,
            dryer=dryer,
            line1=line1,
            line2=line2,
            line3=line3,
        ),
        Choice(
            _("Which line uses a wrong rule?"),
            options[wrong_line],
            hint=[
                _("Check each line, taking the line above it as given."),
                _("A parallel group beats its best unit, and a series group is below its worst."),
                _(r"For line 1, $\lambda t = {rate_t}$.", rate_t=tex(rate * hours)),
            ],
            working=[
                _(
                    "Taking each line from the one above, only line {wrong_line} does not follow. "
                    "{rule}",
                    wrong_line=wrong_line,
                    rule=rules[wrong_line],
                )
            ],
            mistakes=[
                Mistake(
                    _("sound line {line} blamed", line=line),
                    text,
                    _("Line {line} follows correctly from what comes before it.", line=line),
                )
                for line, text in options.items()
                if line != wrong_line
            ],
        ),
        Probability(
            _("What is the plant's true reliability?"),
            pair * dryer,
            hint=[
                _("Redo the wrong line, and every line after it."),
                _(
                    "Start from one compressor, with $R = e^{{-{rate_t}}}$.",
                    rate_t=tex(rate * hours),
                ),
            ],
            working=[
                _("One compressor has a constant rate:"),
                formulas.exponential_reliability.steps(rate, hours),
                rules[2],
                formulas.parallel_identical.steps(R, 2),
                rules[3],
                formulas.series.steps([pair, dryer]),
            ],
            mistakes=[
                slips.linear((1 - (rate * hours) ** 2) * dryer),
                slips.as_series(R**2 * dryer),
                slips.as_parallel(1 - (1 - pair) * (1 - dryer)),
            ],
        ),
        section="First failure, or last",
    )
