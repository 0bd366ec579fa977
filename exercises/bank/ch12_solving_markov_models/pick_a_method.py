"""Pick a method."""

from relkit.practice import Choice, Mistake, Problem, define
from relkit.practice.wording import _

# Each method: a job that suits it, what to notice in the job, and what the method offers.
METHODS = {
    _("Laplace"): (
        _("A report needs the availability of a three-state model as a formula in λ, μ and t."),
        _("Most methods give only numbers."),
        _(
            "Laplace solves by algebra and gives a formula, but only for a few states with "
            "constant rates."
        ),
    ),
    _("Uniformization"): (
        _(
            "A regulator wants a guaranteed bound on the error, for 4000 states with constant "
            "rates and a short mission."
        ),
        _("Which method knows how much it has left out?"),
        _(
            "Uniformization gives numbers for large models with constant rates, and the Poisson "
            "weight left out bounds its error."
        ),
    ),
    _("Runge–Kutta"): (
        _(
            "Six digits are wanted for a model of 20 states whose rates are of similar size, but "
            "change smoothly with time."
        ),
        _("Which method looks at the rates afresh as it goes?"),
        _(
            "Runge–Kutta samples the slope in every step, so it follows rates that vary. It gives "
            "numbers, with no guaranteed bound."
        ),
    ),
    _("Simulation"): (
        _(
            "You suspect a bug in a matrix library. You want a rough check of an availability "
            "near 0.9 that solves no equations."
        ),
        _("A good check shares no arithmetic with what it checks."),
        _(
            "Simulation plays out histories and solves no equations, but it gives only a few "
            "digits, with random error."
        ),
    ),
}


@define(
    "pick-a-method",
    _("Pick a method"),
    chapter=12,
    jobs=[(1, 0), (0, 2), (2, 3), (3, 1), (2, 1), (0, 3)],
)
def pick_a_method(jobs: tuple[int, int]) -> Problem:
    def part(method: str) -> Choice:
        job, clue, reason = METHODS[method]
        return Choice(
            job,
            method,
            hint=[
                _("Look at the size of the model, at its rates, and at the kind of result wanted."),
                clue,
            ],
            working=[
                _("Match what is wanted to what each method can give. {reason}", reason=reason)
            ],
            mistakes=[
                Mistake(_("{other} misapplied", other=other), other, offer)
                for other, (*_rest, offer) in METHODS.items()
                if other != method
            ],
        )

    return Problem(
        _("Choose the method that best suits each job."),
        *(part(list(METHODS)[i]) for i in jobs),
        section="Where they fail: stiffness",
    )
