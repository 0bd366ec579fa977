"""A buoy, by Laplace."""

from math import exp

import sympy

from relkit.practice import Algebra, Mistake, Probability, Problem, States, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define("buoy-lamps", _("A buoy, by Laplace"), chapter=12, a=[1, 2], b=[3, 4], q=[0.2, 0.1, 0.25])
def buoy_lamps(a: int, b: int, q: float) -> Problem:
    s, t, c = sympy.Symbol("s", positive=True), 0.5, (1 - q) * a
    rest = f"spare -> dark: {b}\ndown: dark"
    on_main, shape = exp(-a * t), (exp(-a * t) - exp(-b * t)) / (b - a)
    transform = rf"\frac{{{c:g}}}{{(s + {a})(s + {b})}}"
    return Problem(
        _(
            "A buoy's main lamp is lit now, and fails at {a} per year. A changer then lights a "
            "cold spare, but jams with probability {q}. Once lit, the spare fails at {b} per "
            "year. Nothing is repaired, and the buoy is down when it is dark.",
            a=a,
            q=q,
            b=b,
        ),
        States(
            _("Draw the state diagram."),
            f"main -> spare: {c:g}\nmain -> dark: {q * a:g}\n{rest}",
            hint=[
                _("A changer that may jam splits one arrow into two."),
                _(
                    "The states are main lit, spare lit and dark. The share {q} of the main "
                    "lamp's failures leads straight to dark.",
                    q=q,
                ),
            ],
            working=[
                _(
                    "The main lamp's rate is split by what the changer does: ${complement:g} "
                    r"\cdot {a} = {c:g}$ leads to the spare, and ${q} \cdot {a} = {jams:g}$ to "
                    "dark. The spare cannot fail as it waits, and once lit it goes dark at {b}.",
                    complement=1 - q,
                    a=a,
                    c=c,
                    q=q,
                    jams=q * a,
                    b=b,
                )
            ],
            mistakes=[
                Mistake(
                    _("switch ignored"), f"main -> spare: {a}\n{rest}", _("The changer may jam.")
                )
            ],
        ),
        Algebra(
            _("Find $P_2(s)$, the Laplace transform of the probability that the spare is lit."),
            c / ((s + a) * (s + b)),
            symbols={"s": (0.5, 3)},
            hint=[
                _(
                    "Write the equations for the two lit states. A derivative $P'$ becomes $sP(s) "
                    "- P(0)$."
                ),
                _(
                    "They are $P_1' = -{a}P_1$ and $P_2' = {c:g}P_1 - {b}P_2$, starting from 1 "
                    "and 0.",
                    a=a,
                    c=c,
                    b=b,
                ),
                _("The first gives $P_1(s) = 1/(s + {a})$. Put that into the second.", a=a),
            ],
            working=[
                _(
                    "The main lamp's state is left at {a} in all, of which {c:g} leads to the "
                    "spare. The spare's is left at {b}. Each derivative becomes $sP(s) - P(0)$, "
                    "and we start on the main lamp:",
                    a=a,
                    c=c,
                    b=b,
                ),
                rf"$$sP_1 - 1 = -{a}\,P_1, \qquad sP_2 = {c:g}\,P_1 - {b}\,P_2$$",
                _(
                    "The first gives $P_1 = 1/(s + {a})$. Put that into the second, and divide by "
                    "$s + {b}$.",
                    a=a,
                    b=b,
                ),
            ],
            mistakes=[
                Mistake(
                    _("switch ignored"),
                    a / ((s + a) * (s + b)),
                    _("Not every failure of the main lamp lights the spare."),
                ),
                Mistake(
                    _("one exit missed"),
                    c / ((s + c) * (s + b)),
                    _("A jam also takes the buoy out of the first state."),
                ),
            ],
        ),
        Probability(
            _("What is the probability that the buoy is still lit after half a year?"),
            on_main + c * shape,
            follows=("a", lambda chain: chain.reliability(t)),
            hint=[
                _("Turn both lit states back into functions of time, and add them."),
                _(
                    "Split $P_2(s)$ into a fraction over $s + {a}$ and one over $s + {b}$.",
                    a=a,
                    b=b,
                ),
                _("Each $1/(s + c)$ turns back into $e^{-ct}$."),
            ],
            working=[
                _("Split the spare's transform, from part (b), into partial fractions:"),
                rf"$${transform} = {tex(c / (b - a))}\left(\frac{{1}}{{s + {a}}} - \frac{{1}}{{s "
                rf"+ {b}}}\right)$$",
                _(
                    "Each fraction turns back into an exponential, and so does the main lamp's "
                    "$1/(s + {a})$. Add the two lit states at $t = {t}$:",
                    a=a,
                    t=t,
                ),
                rf"$$R = e^{{-{a * t:g}}} + {tex(c / (b - a))}\,(e^{{-{a * t:g}}} - "
                rf"e^{{-{b * t:g}}}) = {tex(on_main)} + {tex(c * shape)}$$",
            ],
            mistakes=[
                Mistake(
                    _("switch ignored"), on_main + a * shape, _("That is with a perfect changer.")
                ),
                Mistake(_("state left out"), c * shape, _("The main lamp may still be lit.")),
                slips.as_active(1 - (1 - on_main) * (1 - (1 - q) * exp(-b * t))),
            ],
        ),
        section="Transform, and solve",
    )
