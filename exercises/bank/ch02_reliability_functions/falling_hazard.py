"""From R to the rest."""

import sympy

from relkit import formulas
from relkit.practice import Algebra, Choice, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, numerals

t = sympy.Symbol("t", positive=True)


@define(
    "falling-hazard", _("From R to the rest"), chapter=2, a=[0.004, 0.002, 0.005, 0.008, 0.0025]
)
def falling_hazard(a: float) -> Problem:
    rate = sympy.Symbol("a", positive=True)
    R = (1 + rate * t) ** -2
    h = formulas.hazard_from_reliability(R, t)
    return Problem(
        _(r"A batch of capacitors has $R(t) = \dfrac{1}{(1 + at)^2}$, with $a > 0$."),
        Algebra(
            _("Find the hazard $h(t)$."),
            h,
            symbols={"a": (0.5, 2), "t": (0.3, 2)},
            hint=[
                _("Differentiate to get $f = -R'$, and then divide by $R$."),
                _("Write $R = (1 + at)^{-2}$ and use the chain rule. The inner derivative is $a$."),
            ],
            working=[
                _("The hazard is the density divided by the reliability."),
                _(
                    r"By the chain rule, $f = -R' = \dfrac{2a}{(1 + at)^3}$. Dividing by $R$ "
                    "cancels two of the three powers."
                ),
            ],
            mistakes=[
                slips.density_for_hazard(h * R),
                slips.sign(-h),
                Mistake(
                    _("chain rule"), h / rate, _("Differentiating 1 + at brings out a factor a.")
                ),
            ],
        ),
        Choice(
            _("Which is the better buy?"),
            _("One that has already run for a while"),
            hint=[
                _("Does the hazard rise or fall with $t$?"),
                _("Look at where $t$ stands in $h = -R'/R$. The better buy has the lower hazard."),
            ],
            working=[
                _(
                    "The hazard is $h = -R'/R = 2a/(1 + at)$. It falls with age, so a survivor is "
                    "at less risk than a new part."
                ),
            ],
            mistakes=[
                Mistake(
                    _("R falls so it wears"),
                    _("A new one"),
                    _("R falls for every life. It is the hazard that tells whether age hurts."),
                ),
                Mistake(
                    _("assumed no memory"),
                    _("It makes no difference"),
                    _("That holds only if the hazard is constant."),
                ),
            ],
        ),
        Number(
            _("With $a = {a}$ per hour, what is the MTTF?", a=a),
            formulas.mttf_from_reliability(R.subs(rate, a)),
            unit="h",
            hint=[
                _("Integrate $R$ from 0 to infinity."),
                _("Substitute $u = 1 + {a}t$, so that $dt = du/{a}$ and $u$ starts at 1.", a=a),
            ],
            working=[
                _(
                    "The mean life is the area under $R$. Substituting $u = 1 + at$ leaves the "
                    "integral of $1/(au^2)$, which is $-1/(au)$. It vanishes at infinity, so only "
                    "the lower limit counts."
                ),
                numerals(
                    rf"$$\int_0^\infty \frac{{dt}}{{(1 + at)^2}} = "
                    rf"\left[-\frac{{1}}{{a(1 + at)}}\right]_0^\infty = \frac{{1}}{{a}} = "
                    rf"{tex(1 / a)}$$"
                ),
            ],
            mistakes=[
                Mistake(
                    _("1 over h(0)"), 1 / (2 * a), _("MTTF = 1/h holds only for a constant hazard.")
                ),
                Mistake(
                    _("median for mean"),
                    (2**0.5 - 1) / a,
                    _("That is the median, where R = 0.5. The mean is the area under R."),
                ),
            ],
        ),
        section="Any one gives the other three",
    )
