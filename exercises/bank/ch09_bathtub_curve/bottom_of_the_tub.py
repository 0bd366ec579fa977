"""The bottom of the tub."""

import sympy

from relkit.practice import Algebra, Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

t = sympy.Symbol("t", positive=True)


@define(
    "bottom-of-the-tub",
    _("The bottom of the tub"),
    chapter=9,
    a=[0.4, 0.2, 0.3, 0.5],
    b=[2e-8, 1e-8, 4e-8, 5e-8],
)
def bottom_of_the_tub(a: float, b: float) -> Problem:
    x, y = sympy.symbols("a b", positive=True)
    age = (a / b) ** 0.5 - 100
    return Problem(
        _(r"A part has the hazard $h(t) = \dfrac{a}{t + 100} + bt$, with $t$ in hours."),
        Number(
            _("With $a = {a}$ and $b = {b}$, at what age is the hazard lowest?", a=a, b=tex(b)),
            age,
            unit="h",
            hint=[
                _("Set the derivative of $h$ to zero."),
                _("The derivative of $a/(t + 100)$ is $-a/(t + 100)^2$."),
                _("Solve $(t + 100)^2 = {a}/({b})$.", a=a, b=tex(b)),
            ],
            working=[
                _(
                    "The first term falls and the second rises. The hazard is lowest where their "
                    "slopes cancel, so set its derivative to zero."
                ),
                rf"$$-\frac{{a}}{{(t + 100)^2}} + b = 0 \quad\Longrightarrow\quad t = "
                rf"\sqrt{{a/b}} - 100 = {tex(age)}$$",
            ],
            mistakes=[
                Mistake(_("offset left out"), age + 100, _("That is t + 100.")),
                Mistake(
                    _("root left out"),
                    a / b - 100,
                    _("You have solved for the square. Take the root."),
                ),
            ],
        ),
        Algebra(
            _("Find the cumulative hazard $H(t)$."),
            x * sympy.log(1 + t / 100) + y * t**2 / 2,
            symbols={"a": (0.2, 1), "b": (1e-5, 5e-5), "t": (50, 300)},
            hint=[
                _("Integrate from 0 to $t$, and check that $H(0) = 0$."),
                _(
                    r"Take the terms one at a time. An antiderivative of $1/(t + 100)$ is $\ln(t "
                    "+ 100)$."
                ),
            ],
            working=[
                _(
                    "The cumulative hazard is the area under $h$ from 0 to $t$, so integrate each "
                    "term and add."
                ),
                _(r"The first term gives $a\,(\ln(t + 100) - \ln 100)$, and the second $bt^2/2$."),
            ],
            mistakes=[
                Mistake(
                    _("lower limit left out"),
                    x * sympy.log(t + 100) + y * t**2 / 2,
                    _("That is not 0 at t = 0. Subtract the value at the lower limit."),
                ),
                Mistake(
                    _("hazard not integrated"),
                    (x / (t + 100) + y * t) * t,
                    _("The hazard changes, so its area is not h × t."),
                ),
            ],
        ),
        section="The bottom of the tub",
    )
