"""What is in the box?"""

from math import log

import relkit as rk
from relkit import Exponential, parallel, series
from relkit.practice import Choice, Count, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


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

    def curves() -> "rk.figures.Picture":
        return rk.plot({_("the box"): box, _("one module"): module}, until=2 * life)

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
        section="First failure, or last",
    )
