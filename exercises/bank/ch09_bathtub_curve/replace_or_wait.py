"""Replace, or wait?"""

from relkit import Uniform, replacement_cost
from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "replace-or-wait",
    _("Replace, or wait?"),
    chapter=9,
    longest=[1000, 800, 1200],
    age=[500, 400, 450],
    failure=[900, 700, 1200],
)
def replace_or_wait(longest: int, age: int, failure: int) -> Problem:
    life = Uniform(0, longest)
    F, cost = life.unreliability(age), replacement_cost(life, age, 100, failure)
    spend, length = 100 * (1 - F) + failure * F, age * (1 - F / 2)
    return Problem(
        _(
            "A cutting tool's life is uniform from 0 to {longest} h. A planned change costs 100, "
            "and a breakage costs {failure} in all. You are choosing a policy.",
            longest=longest,
            failure=failure,
        ),
        Number(
            _("What is the long-run cost per hour if each tool is used until it breaks?"),
            failure / life.mttf(),
            unit="per h",
            hint=[
                _("There is one breakage in each mean life."),
                _(
                    "A uniform life's mean lies midway between 0 and {longest} h. Spread the cost "
                    "of a breakage over it.",
                    longest=longest,
                ),
            ],
            working=[
                _(
                    "Each tool ends in one breakage, and a uniform life lasts on average half of "
                    "its longest value."
                ),
                _(
                    "The MTTF is {mttf} h, so the cost is ${failure}/{mttf} = {cost}$ per hour.",
                    mttf=tex(life.mttf()),
                    failure=failure,
                    cost=tex(failure / life.mttf()),
                ),
            ],
            mistakes=[
                Mistake(
                    _("longest life for mean"),
                    failure / longest,
                    _("A tool lasts only half that long on average."),
                ),
                Mistake(
                    _("both costs"),
                    (failure + 100) / life.mttf(),
                    _("The cost of a breakage already includes the new tool."),
                ),
            ],
        ),
        Number(
            _(
                "What is it if a tool is changed at {age} h, or at breakage if that comes first?",
                age=age,
            ),
            cost,
            unit="per h",
            hint=[
                _(
                    "Divide the mean cost of a cycle by its mean length, which is the area under "
                    "$R$ up to that age."
                ),
                _(
                    "A cycle costs {failure} with probability $F = {age}/{longest}$, and "
                    "otherwise 100.",
                    failure=failure,
                    age=age,
                    longest=longest,
                ),
                _("The area is a trapezium of width {age}, with heights 1 and $1 - F$.", age=age),
            ],
            working=[
                _(
                    "Divide the mean cost of a cycle by its mean length. A cycle costs {failure} "
                    "if the tool breaks first, with probability $F = {age}/{longest}$, and "
                    "otherwise 100. Its mean length is the area under $R$.",
                    failure=failure,
                    age=age,
                    longest=longest,
                ),
                _(
                    "$F({age}) = {F}$. $R$ is a straight line, so its area is a trapezium.",
                    age=age,
                    F=tex(F),
                ),
                rf"$$\frac{{100 \cdot {tex(1 - F)} + {failure} \cdot {tex(F)}}}"
                rf"{{{age} \cdot (1 + {tex(1 - F)})/2}} "
                rf"= \frac{{{tex(spend)}}}{{{tex(length)}}} = {tex(cost)}$$",
            ],
            mistakes=[
                Mistake(
                    _("full cycle assumed"),
                    spend / age,
                    _("Some cycles end early in a breakage, so the mean cycle is shorter."),
                ),
                Mistake(
                    _("breakages left out"),
                    100 / age,
                    _("Some tools still break before they are changed."),
                ),
                Mistake(
                    _("both costs"),
                    (100 + failure * F) / length,
                    _("The cost of a breakage already includes the new tool."),
                ),
            ],
        ),
        section="What does that plan cost?",
    )
