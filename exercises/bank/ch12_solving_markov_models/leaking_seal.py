"""How long a step?"""

from relkit.practice import Mistake, Number, Problem, States, define
from relkit.practice.wording import _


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
            _("Draw the state diagram."),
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
            also=[limit / burst for limit in (2.785, 2.78)],  # the limit that 2.8 rounds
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
        section="How long a step?",
    )
