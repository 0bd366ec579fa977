"""Sheet 12: Runge–Kutta steps, and the choice of a method."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.practice.bank.chain_steps import DRAW, times
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "runge-kutta-by-hand",
    _("A Runge–Kutta step"),
    chapter=12,
    rate=[0.2, 0.1, 0.3],
    repair=[0.8, 0.7],
    h=[1.5, 1.6],
)
def runge_kutta_by_hand(rate: float, repair: float, h: float) -> Problem:
    total, slopes, lines = rate + repair, [rate], []
    for i, ahead in enumerate((h / 2, h / 2, h), 2):
        slopes.append(rate - total * ahead * slopes[-1])
        lines.append(
            rf"$$k_{i} = {rate} - {total:g} \cdot {ahead:g} \cdot {tex(slopes[-2], 5)} = "
            rf"{tex(slopes[-1], 5)}$$"
        )
    k1, k2, k3, k4 = slopes
    slope = _(
        "Call the probability of being down $p$. The up state has $1 - p$, so the slope of $p$ is "
        "${rate}(1 - p) - {repair}p = {rate} - {loss}$.",
        rate=rate,
        repair=repair,
        loss=times(total, "p"),
    )
    return Problem(
        _(
            "A harvester is up at $t = 0$. It fails at {rate} per day, and is repaired at "
            r"{repair} per day. Take one Runge–Kutta step of $\Delta t = {h}$ days. Its four "
            "slopes are"
            "\n\n"
            r"$$\mathbf k_1 = \mathbf{{QP}}, \quad \mathbf k_2 = \mathbf Q(\mathbf P + "
            r"\tfrac{{\Delta t}}{{2}}\mathbf k_1), \quad \mathbf k_3 = \mathbf Q(\mathbf P + "
            r"\tfrac{{\Delta t}}{{2}}\mathbf k_2), \quad \mathbf k_4 = \mathbf Q(\mathbf P + "
            r"\Delta t\,\mathbf k_3)$$"
            "\n\n"
            r"and it adds $\Delta t\,(\mathbf k_1 + 2\mathbf k_2 + 2\mathbf k_3 + \mathbf k_4)/6$ "
            r"to $\mathbf P$.",
            rate=rate,
            repair=repair,
            h=h,
        ),
        RateMatrix(
            _(r"Write the generator $\mathbf Q$, per day."),
            f"up -> down: {rate}\ndown -> up: {repair}\ndown: down",
            columns=True,
            hint=[
                _(r"$\mathbf Q$ is the transpose of $\rho$, so each column adds up to 0."),
                _(
                    "The first column is for the up state, which is left at {rate} per day.",
                    rate=rate,
                ),
            ],
            working=[
                _(
                    "Each column holds the rates out of one state. The up state loses {rate}, "
                    "which the down state gains. The down state loses {repair}, which the up "
                    "state gains. The losses go on the diagonal, with a minus sign.",
                    rate=rate,
                    repair=repair,
                )
            ],
            mistakes=[
                Mistake(
                    _("rates swapped"),
                    f"up -> down: {repair}\ndown -> up: {rate}\ndown: down",
                    _("It is a failure that leaves the up state."),
                )
            ],
        ),
        Number(
            _(r"What is the down state's entry of $\mathbf k_2$?"),
            k2,
            unit="per day",
            hint=[
                _("Go half a step along the first slope, and find the slope there."),
                slope,
                _(
                    "At $p = 0$ the slope is {rate}. Follow it for {half:g} days.",
                    rate=rate,
                    half=h / 2,
                ),
            ],
            working=[
                slope,
                _(
                    "At the start $p = 0$, so $k_1 = {rate}$. Follow that for half a step, "
                    "{half:g} days, and find the slope there:",
                    rate=rate,
                    half=h / 2,
                ),
                lines[0],
            ],
            mistakes=[
                Mistake(_("first slope"), k1, _("That is the slope at the start.")),
                Mistake(
                    _("whole step"),
                    rate - total * h * k1,
                    _("The second slope is taken only half a step ahead."),
                ),
            ],
        ),
        Probability(
            _("What does the step give for the probability of being down at {h} days?", h=h),
            h * (k1 + 2 * k2 + 2 * k3 + k4) / 6,
            hint=[
                _(
                    "Find all four slopes, each from the one before, and take their weighted "
                    "average."
                ),
                slope,
                _(
                    "Each trial starts again from $p = 0$. The third slope is at $p = "
                    r"{half:g}\,k_2$.",
                    half=h / 2,
                ),
            ],
            working=[
                slope,
                _(
                    "At the start $p = 0$, so $k_1 = {rate}$. Each later slope is found by "
                    "following the one before from the start, for half a step, half a step and a "
                    "whole step:",
                    rate=rate,
                ),
                *lines,
                _("Move along their average, in which the middle two count double:"),
                rf"$$p = 0 + \frac{{{h}}}{{6}}(k_1 + 2k_2 + 2k_3 + k_4) = \frac{{{h}}}{{6}} \cdot "
                rf"{tex(k1 + 2 * k2 + 2 * k3 + k4, 5)}$$",
            ],
            mistakes=[
                Mistake(
                    _("first slope only"), h * k1, _("That follows the first slope all the way.")
                ),
                Mistake(
                    _("exact for stepped"),
                    rate / total * (1 - exp(-total * h)),
                    _("That is the exact value. The question asks what the method gives."),
                ),
            ],
        ),
    )


@define(
    "leaking-seal",
    _("How long a step?"),
    chapter=12,
    wear=[0.002, 0.001, 0.004],
    burst=[0.5, 0.25, 0.8],
)
def leaking_seal(wear: float, burst: float) -> Problem:
    text = f"sound -> leaking: {wear}\nleaking -> burst: {burst}\ndown: burst"
    return Problem(
        _(
            "A sound seal starts to leak at {wear} per hour. A leaking seal still does its job, "
            "but bursts at {burst} per hour. A pressure spike can also burst a sound seal "
            "outright, at 0.0005 per hour. Nothing is repaired, and the seal is sound now.",
            wear=wear,
            burst=burst,
        ),
        States(
            DRAW,
            f"{text}\nsound -> burst: 0.0005",
            hint=[
                _("List the conditions that the seal can be in, and say which still do the job."),
                _(
                    "There are three states and three arrows. Two of the arrows leave the sound "
                    "state."
                ),
            ],
            working=[
                _(
                    "A sound seal starts leaking at {wear}, or bursts outright at 0.0005. A "
                    "leaking one bursts at {burst}. Only the burst state is down, and no arrow "
                    "leaves it.",
                    wear=wear,
                    burst=burst,
                )
            ],
            mistakes=[
                Mistake(_("arrow left out"), text, _("A seal can burst without leaking first."))
            ],
        ),
        Number(
            _(
                r"With no way back to an earlier state, the eigenvalues of $\mathbf Q$ are its "
                "diagonal entries. About how long is the longest stable step of the fourth-order "
                "Runge–Kutta method?"
            ),
            2.8 / burst,
            unit="h",
            digits=2,
            follows=("a", lambda chain: 2.8 / -chain.generator().diagonal().min()),
            hint=[
                _("The fastest process sets the limit."),
                _(
                    "The step times the largest eigenvalue, in absolute value, must stay below "
                    "about 2.8."
                ),
                _("Each diagonal entry is minus the total rate out of a state."),
            ],
            working=[
                _(
                    "The total rates out of the three states are {total:g}, {burst} and 0, and "
                    "the eigenvalues are minus these. The method is stable while the step times "
                    "the largest of them stays below about 2.8:",
                    total=wear + 0.0005,
                    burst=burst,
                ),
                rf"$$\Delta t = \frac{{2.8}}{{{burst}}}$$",
                _(
                    "So the brief leaking state sets the step, though the seal spends little time "
                    "in it."
                ),
            ],
            mistakes=[
                Mistake(
                    _("slowest for fastest"),
                    2.8 / (wear + 0.0005),
                    _("That uses the slow rate. It is the fastest that makes the method unstable."),
                ),
                Mistake(
                    _("mean stay for limit"),
                    1 / burst,
                    _(
                        "That is the mean stay in the fastest state. The limit is a few times as "
                        "long."
                    ),
                ),
            ],
        ),
    )


# Each method: a job that suits it, what to notice in the job, and what the method offers.
_METHODS = {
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
        job, clue, reason = _METHODS[method]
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
                for other, (*_rest, offer) in _METHODS.items()
                if other != method
            ],
        )

    return Problem(
        _("Choose the method that best suits each job."), *(part(list(_METHODS)[i]) for i in jobs)
    )
