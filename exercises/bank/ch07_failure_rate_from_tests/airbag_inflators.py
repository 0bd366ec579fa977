"""A pass/fail test: its size, and what it shows."""

from math import ceil, floor, log

from relkit import demonstration_units, formulas, pass_fail
from relkit.practice import Count, Mistake, Probability, Problem, define
from relkit.practice.wording import _


@define(
    "airbag-inflators",
    _("Firing airbag inflators"),
    chapter=7,
    on_sheet=False,
    R=[0.95, 0.96, 0.97, 0.98],
    C=[0.9, 0.8],
    fired=[15, 12, 25],
)
def airbag_inflators(R: float, C: float, fired: int) -> Problem:
    needed, exact = demonstration_units(R, C), formulas.zero_failure_units(R, C)
    return Problem(
        _(
            "An airbag inflator either fires or does not, and the test uses it up. A buyer wants "
            "a reliability of at least {R} to be shown with a one-sided confidence of {C}. The "
            "inflators are alike, and fail independently.",
            R=R,
            C=C,
        ),
        Count(
            _("How many inflators must be tested, if no failure is allowed?"),
            needed,
            hint=[
                _("A product that only just meets the target must rarely pass the test."),
                _(r"Find the smallest $n$ with $R^n \le 1 - C$."),
            ],
            working=[
                _("All $n$ fire with probability $R^n$. Set that to $1 - C$, and take logarithms."),
                formulas.zero_failure_units.steps(R, C),
                _("A test size is rounded up, so we need {needed} inflators.", needed=needed),
            ],
            mistakes=[
                Mistake(
                    _("test size rounded down"),
                    floor(exact),
                    _("That many fall just short of the confidence. Round a test size up."),
                ),
                Mistake(
                    _("C for 1 − C"),
                    ceil(log(C) / log(R)),
                    _("The chance of a clean test must fall to 1 − C, not to C."),
                ),
            ],
        ),
        Probability(
            _(
                "Only {fired} inflators can be spared, and all of them fire. What lower bound on "
                "the reliability does that give, with the same confidence?",
                fired=fired,
            ),
            pass_fail(fired, fired).interval(C, "lower")[0],
            hint=[
                _("Rule out each reliability that would make a clean test too rare."),
                _("Solve $R^n = 1 - C$ for $R$, with $n = {fired}$.", fired=fired),
            ],
            working=[
                _("At the lower bound, a clean test has a probability of just $1 - C$."),
                f"$$R_L = (1 - {C})^{{1/{fired}}} = {(1 - C) ** (1 / fired):.4f}$$",
            ],
            mistakes=[
                Mistake(
                    _("C for 1 − C"),
                    C ** (1 / fired),
                    _("The chance of a clean test must fall to 1 − C, not to C."),
                ),
                Mistake(_("two-sided"), ((1 - C) / 2) ** (1 / fired), _("The claim is one-sided.")),
            ],
        ),
        section="How many trials are needed?",
    )
