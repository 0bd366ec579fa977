"""Find the wrong arrow."""

from relkit import MarkovChain
from relkit.practice import Choice, Mistake, Number, Problem, States, define, slips
from relkit.practice.templates import birth_death_text, first_step_help
from relkit.practice.wording import _, joined


def pair(
    first_failure: float, second_failure: float, repair: float, both_down: float
) -> MarkovChain:
    """Two equal units of which one is enough, with the rate of each of the four arrows."""
    failures = {("both up", "one up"): first_failure, ("one up", "none up"): second_failure}
    return MarkovChain(
        failures | {("one up", "both up"): repair, ("none up", "one up"): both_down},
        up=["both up", "one up"],
    )


@define(
    "wrong-arrow",
    _("Find the wrong arrow"),
    chapter=10,
    n=[3, 4, 5],
    line=[2, 1, 3],
    repair=[0.05, 0.08],
)
def wrong_arrow(n: int, line: int, repair: float) -> Problem:
    rate = 0.004
    right = [f"{n}λ", f"{n - 1}λ", "μ"]
    shown = [*right[: line - 1], ["λ", f"{n}λ", "2μ"][line - 1], *right[line:]]
    reasons = [
        _("With none out, any of {n} running mills can fail.", n=n),
        _("With one out, only {running} mills are running and can fail.", running=n - 1),
        _("With one out, just one mechanic has a mill to work on."),
    ]
    copied = [
        [rate, (n - 1) * rate, repair],
        [n * rate, n * rate, repair],
        [n * rate, (n - 1) * rate, 2 * repair],
    ][line - 1]
    diagram = States(
        _("Draw the right diagram, as far as the first stop."),
        birth_death_text(right[:2], right[2:], 1),
        values={"λ": rate, "μ": repair},
        until_failure=True,
        hint=[
            _("The three states are right, and so are two of the rates."),
            _(
                "A rate is that of one mill or one mechanic, times the number that can make the "
                "move."
            ),
        ],
        working=[
            _(
                "Count the mills that are out. {reasons} So the rates are {right1}, {right2} and "
                "μ, and the plant is down with two out.",
                reasons=joined(" ", reasons),
                right1=right[0],
                right2=right[1],
            )
        ],
        mistakes=[
            Mistake(
                _("error copied"),
                birth_death_text(shown[:2], shown[2:], 1),
                _("That is the colleague's diagram."),
            )
        ],
    )
    return Problem(
        _(
            "A cement plant has {n} equal mills, all running, and stops if two are out at once. "
            r"Each running mill fails at $\lambda = {rate}$ per hour. There are two mechanics, "
            r"but only one can work on a mill, which is then repaired at $\mu = {repair}$ per "
            "hour. To find the MTTF, a colleague lists these arrows:"
            "\n\n"
            "1. From none out to one out, at {shown1}."
            "\n"
            "2. From one out to two out, at {shown2}."
            "\n"
            "3. From one out to none out, at {shown3}.",
            n=n,
            rate=rate,
            repair=repair,
            shown1=shown[0],
            shown2=shown[1],
            shown3=shown[2],
        ),
        Choice(
            _("Which line is wrong?"),
            _("Line {line}", line=line),
            hint=[
                _("For each arrow, ask how many mills or mechanics can cause that move."),
                _(
                    "With one of the {n} mills out, how many are running, and how many are under "
                    "repair?",
                    n=n,
                ),
            ],
            working=[
                _(
                    "{reason} So line {line} should have {right}, and not {shown}.",
                    reason=reasons[line - 1],
                    line=line,
                    right=right[line - 1],
                    shown=shown[line - 1],
                )
            ],
            mistakes=[
                Mistake(_("line {i} doubted", i=i), _("Line {i}", i=i), reasons[i - 1])
                for i in (1, 2, 3)
                if i != line
            ],
        ),
        diagram,
        Number(
            _("What is the plant's MTTF?"),
            diagram.model.mttf(),
            unit="h",
            follows=("b", lambda chain: chain.mttf()),
            **first_step_help(
                _("no mill out"), _("one out"), onward=n * rate, back=repair, fatal=(n - 1) * rate
            ),
            mistakes=[
                Mistake(
                    _("error copied"),
                    pair(copied[0], copied[1], copied[2], repair).mttf(),
                    _("That uses the colleague's rates."),
                ),
                slips.repair_ignored(1 / (n * rate) + 1 / ((n - 1) * rate)),
            ],
        ),
        section="Birth and death",
    )
