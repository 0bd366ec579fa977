"""Sheet 12: Runge–Kutta steps, and the choice of a method."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.practice.bank.chain_steps import DRAW, times
from relkit.practice.exercises import Problem, define
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "runge-kutta-by-hand",
    "A Runge–Kutta step",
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
    slope = (
        f"Call the probability of being down $p$. The up state has $1 - p$, so the slope of $p$ "
        f"is ${rate}(1 - p) - {repair}p = {rate} - {times(total, 'p')}$."
    )
    return Problem(
        rf"A harvester is up at $t = 0$. It fails at {rate} per day, and is repaired at {repair} "
        rf"per day. Take one Runge–Kutta step of $\Delta t = {h}$ days. Its four slopes are"
        "\n\n"
        r"$$\mathbf k_1 = \mathbf{QP}, \quad \mathbf k_2 = \mathbf Q(\mathbf P + \tfrac{\Delta "
        r"t}{2}\mathbf k_1), \quad \mathbf k_3 = \mathbf Q(\mathbf P + \tfrac{\Delta t}{2}\mathbf "
        r"k_2), \quad \mathbf k_4 = \mathbf Q(\mathbf P + \Delta t\,\mathbf k_3)$$"
        "\n\n"
        r"and it adds $\Delta t\,(\mathbf k_1 + 2\mathbf k_2 + 2\mathbf k_3 + \mathbf k_4)/6$ to "
        r"$\mathbf P$.",
        RateMatrix(
            r"Write the generator $\mathbf Q$, per day.",
            f"up -> down: {rate}\ndown -> up: {repair}\ndown: down",
            columns=True,
            hint=[
                r"$\mathbf Q$ is the transpose of $\rho$, so each column adds up to 0.",
                f"The first column is for the up state, which is left at {rate} per day.",
            ],
            working=[
                f"Each column holds the rates out of one state. The up state loses {rate}, which "
                f"the down state gains. The down state loses {repair}, which the up state gains. "
                f"The losses go on the diagonal, with a minus sign."
            ],
            mistakes=[
                Mistake(
                    "rates swapped",
                    f"up -> down: {repair}\ndown -> up: {rate}\ndown: down",
                    "It is a failure that leaves the up state.",
                )
            ],
        ),
        Number(
            r"What is the down state's entry of $\mathbf k_2$?",
            k2,
            unit="per day",
            hint=[
                "Go half a step along the first slope, and find the slope there.",
                slope,
                f"At $p = 0$ the slope is {rate}. Follow it for {h / 2:g} days.",
            ],
            working=[
                slope,
                f"At the start $p = 0$, so $k_1 = {rate}$. Follow that for half a step, {h / 2:g} "
                f"days, and find the slope there:",
                lines[0],
            ],
            mistakes=[
                Mistake("first slope", k1, "That is the slope at the start."),
                Mistake(
                    "whole step",
                    rate - total * h * k1,
                    "The second slope is taken only half a step ahead.",
                ),
            ],
        ),
        Probability(
            f"What does the step give for the probability of being down at {h} days?",
            h * (k1 + 2 * k2 + 2 * k3 + k4) / 6,
            hint=[
                "Find all four slopes, each from the one before, and take their weighted average.",
                slope,
                rf"Each trial starts again from $p = 0$. The third slope is at $p = "
                rf"{h / 2:g}\,k_2$.",
            ],
            working=[
                slope,
                f"At the start $p = 0$, so $k_1 = {rate}$. Each later slope is found by following "
                f"the one before from the start, for half a step, half a step and a whole step:",
                *lines,
                "Move along their average, in which the middle two count double:",
                rf"$$p = 0 + \frac{{{h}}}{{6}}(k_1 + 2k_2 + 2k_3 + k_4) = \frac{{{h}}}{{6}} \cdot "
                rf"{tex(k1 + 2 * k2 + 2 * k3 + k4, 5)}$$",
            ],
            mistakes=[
                Mistake("first slope only", h * k1, "That follows the first slope all the way."),
                Mistake(
                    "exact for stepped",
                    rate / total * (1 - exp(-total * h)),
                    "That is the exact value. The question asks what the method gives.",
                ),
            ],
        ),
    )


@define(
    "leaking-seal",
    "How long a step?",
    chapter=12,
    wear=[0.002, 0.001, 0.004],
    burst=[0.5, 0.25, 0.8],
)
def leaking_seal(wear: float, burst: float) -> Problem:
    text = f"sound -> leaking: {wear}\nleaking -> burst: {burst}\ndown: burst"
    return Problem(
        f"A sound seal starts to leak at {wear} per hour. A leaking seal still does its job, but "
        f"bursts at {burst} per hour. A pressure spike can also burst a sound seal outright, at "
        f"0.0005 per hour. Nothing is repaired, and the seal is sound now.",
        States(
            DRAW,
            f"{text}\nsound -> burst: 0.0005",
            hint=[
                "List the conditions that the seal can be in, and say which still do the job.",
                "There are three states and three arrows. Two of the arrows leave the sound state.",
            ],
            working=[
                f"A sound seal starts leaking at {wear}, or bursts outright at 0.0005. A leaking "
                f"one bursts at {burst}. Only the burst state is down, and no arrow leaves it."
            ],
            mistakes=[Mistake("arrow left out", text, "A seal can burst without leaking first.")],
        ),
        Number(
            r"With no way back to an earlier state, the eigenvalues of $\mathbf Q$ are its "
            r"diagonal entries. About how long is the longest stable Runge–Kutta step?",
            2.8 / burst,
            unit="h",
            digits=2,
            follows=("a", lambda chain: 2.8 / -chain.generator().diagonal().min()),
            hint=[
                "The fastest process sets the limit.",
                "The step times the largest eigenvalue, in absolute value, must stay below about "
                "2.8.",
                "Each diagonal entry is minus the total rate out of a state.",
            ],
            working=[
                f"The total rates out of the three states are {wear + 0.0005:g}, {burst} and 0, "
                f"and the eigenvalues are minus these. The method is stable while the step times "
                f"the largest of them stays below about 2.8:",
                rf"$$\Delta t = \frac{{2.8}}{{{burst}}}$$",
                "So the brief leaking state sets the step, though the seal spends little time in "
                "it.",
            ],
            mistakes=[
                Mistake(
                    "slowest for fastest",
                    2.8 / (wear + 0.0005),
                    "That uses the slow rate. It is the fastest that makes the method unstable.",
                ),
                Mistake(
                    "mean stay for limit",
                    1 / burst,
                    "That is the mean stay in the fastest state. The limit is a few times as long.",
                ),
            ],
        ),
    )


# Each method: a job that suits it, what to notice in the job, and what the method offers.
_METHODS = {
    "Laplace": (
        "A report needs the availability of a three-state model as a formula in λ, μ and t.",
        "Most methods give only numbers.",
        "Laplace solves by algebra and gives a formula, but only for a few states with constant "
        "rates.",
    ),
    "Uniformization": (
        "A regulator wants a guaranteed bound on the error, for 4000 states with constant rates "
        "and a short mission.",
        "Which method knows how much it has left out?",
        "Uniformization gives numbers for large models with constant rates, and the Poisson "
        "weight left out bounds its error.",
    ),
    "Runge–Kutta": (
        "Six digits are wanted for a model of 20 states whose rates are of similar size, but "
        "change smoothly with time.",
        "Which method looks at the rates afresh as it goes?",
        "Runge–Kutta samples the slope in every step, so it follows rates that vary. It gives "
        "numbers, with no guaranteed bound.",
    ),
    "Simulation": (
        "You suspect a bug in a matrix library. You want a rough check of an availability near "
        "0.9 that solves no equations.",
        "A good check shares no arithmetic with what it checks.",
        "Simulation plays out histories and solves no equations, but it gives only a few digits, "
        "with random error.",
    ),
}


@define(
    "pick-a-method",
    "Pick a method",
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
                "Look at the size of the model, at its rates, and at the kind of result wanted.",
                clue,
            ],
            working=[f"Match what is wanted to what each method can give. {reason}"],
            mistakes=[
                Mistake(f"{other} misapplied", other, offer)
                for other, (_, _, offer) in _METHODS.items()
                if other != method
            ],
        )

    return Problem(
        "Choose the method that best suits each job.", *(part(list(_METHODS)[i]) for i in jobs)
    )
