"""How many rotors?"""

from math import ceil

from relkit import formulas, units_needed
from relkit.practice import Count, Mistake, Problem, define, slips
from relkit.practice.wording import _, joined


@define(
    "drone-rotors",
    _("How many rotors?"),
    chapter=5,
    k=[4, 3, 5],
    R=[0.85, 0.8, 0.88],
    target=[0.995, 0.99, 0.998],
)
def drone_rotors(k: int, R: float, target: float) -> Problem:
    needed = units_needed(R, target, k=k)
    tried = [
        _("{n} rotors give {R:.4f}", n=n, R=formulas.k_of_n(k, n, R)) for n in range(k, needed + 1)
    ]
    on_average = Mistake(
        _("stocked the mean"),
        ceil(k / R),
        _("That leaves enough rotors only on the average flight, and many are worse."),
    )
    return Problem(
        _(
            "A drone stays up on any {k} of its rotors. Each lasts the flight with probability "
            "{R}, independently. You are choosing how many to fit.",
            k=k,
            R=R,
        ),
        Count(
            _(
                "What is the fewest rotors that give a reliability of at least {target}?",
                target=target,
            ),
            needed,
            hint=[
                _("Work out {k} out of $n$ for larger and larger $n$.", k=k),
                _(
                    "Start with $n = {k}$, which gives ${R}^{k}$. Add a rotor at a time until you "
                    "reach {target}.",
                    k=k,
                    R=R,
                    target=target,
                ),
            ],
            working=[
                _("By the k-out-of-n rule, {terms}.", terms=joined("; ", tried)),
                _("The last is the first to reach {target}. In full, it is:", target=target),
                formulas.k_of_n.steps(k, needed, R),
            ],
            mistakes=[
                Mistake(_("one short"), needed - 1, _("That falls just short of the target.")),
                slips.any_enough(units_needed(R, target)),
                *[on_average] * (units_needed(R, target) != ceil(k / R) < needed - 1),
            ],
        ),
        section="The k-out-of-n rule",
    )
