"""Sheet 04: judging someone's working, and reading a curve."""

from math import exp, log
from typing import Any

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.systems.simple import parallel, series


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
    )


@define(
    "sealed-box",
    _("What is in the box?"),
    chapter=4,
    joined=["parallel", "series"],
    n=[3, 2],
    life=[2000, 1200, 3000],
)
def sealed_box(joined: str, n: int, life: int) -> Problem:
    module, in_series = Exponential(1 / life), joined == "series"
    box, other = (
        join([module] * n) for join in ((series, parallel) if in_series else (parallel, series))
    )
    half = life * log(2)
    waits = " + ".join(f"{life}/{i}" for i in ([n] if in_series else range(n, 0, -1)))

    if in_series:
        right, wrong, same_fate = _("In series"), _("In parallel"), _("all the modules work")
        side = _("The box's curve is below the module's.")
        death = _("The box has {n} modules in series, so it dies at its first failure.", n=n)
    else:
        right, wrong, same_fate = _("In parallel"), _("In series"), _("all the modules have failed")
        side = _("The box's curve is above the module's.")
        death = _("The box has {n} modules in parallel, so it dies at its last failure.", n=n)

    def curves() -> Any:
        from relkit import plot

        return plot({_("the box"): box, _("one module"): module}, until=2 * life)

    return Problem(
        _(
            "A sealed box holds several equal, independent modules, either all in series or all "
            "in parallel. A module has a constant failure rate, and an MTTF of {life} h. The plot "
            "shows the reliability of the box, and of one module.",
            life=life,
        ),
        Choice(
            _("How are the modules joined?"),
            right,
            hint=[
                _("Compare the two curves."),
                _("Can a system that needs all its units be better than one of them?"),
            ],
            working=[
                _(
                    "{side} Series is always worse than one of its units, and parallel always "
                    "better.",
                    side=side,
                )
            ],
            mistakes=[
                Mistake(
                    _("series and parallel swapped"),
                    wrong,
                    _("Then the box's curve would be on the other side of the module's."),
                )
            ],
        ),
        Count(
            _("How many modules are there?"),
            n,
            hint=[
                _("Read both curves at one time, and find the power that links them."),
                _(
                    "At about {half:.0f} h one module has $R = F = 0.5$. Read the box's curve "
                    "there.",
                    half=half,
                ),
            ],
            working=[
                _(
                    "At {half:.0f} h a module has $R = F = 0.5$, and the box reads about "
                    "{reliability:.2f}. So the chance that {same_fate} is about "
                    "{power:.2f}, which is $0.5^{n}$.",
                    half=half,
                    reliability=box.reliability(half),
                    same_fate=same_fate,
                    power=0.5**n,
                    n=n,
                )
            ],
            mistakes=[
                Mistake(
                    _("one short"), n - 1, _("With so few, the curves would be closer together.")
                ),
                Mistake(
                    _("ratio for power"),
                    2**n,
                    _("Each module is a factor in a product, so look for a power."),
                ),
            ],
        ),
        Number(
            _("What is the box's MTTF?"),
            box.mttf(),
            unit="h",
            follows=(
                "b",
                lambda m: (
                    life / m
                    if in_series
                    else life * sum(1 / i for i in range(1, min(int(m), 99) + 1))
                ),
            ),
            hint=[
                _("Does the box die at its first failure, or its last?"),
                _(
                    "While $i$ modules run, the next failure takes ${life}/i$ hours on average.",
                    life=life,
                ),
            ],
            working=[
                _(
                    "{death} While $i$ modules run, the next failure takes ${life}/i$ hours on "
                    "average.",
                    death=death,
                    life=life,
                ),
                rf"$$\mathrm{{MTTF}} = {waits} = {tex(box.mttf())}$$",
            ],
            mistakes=[
                Mistake(
                    _("added the lives"),
                    n * life,
                    _("The modules all run at once, so their lives do not add."),
                ),
                (slips.as_parallel if in_series else slips.as_series)(other.mttf()),
            ],
        ),
        diagram=curves,
    )
