"""A conveyor's log."""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice.wording import _


def joint(value: float) -> Mistake:
    return Mistake(
        _("joint for conditional"),
        value,
        _("That is the chance of both. Divide by the chance of what you were told."),
    )


@define(
    "conveyor-log",
    _("A conveyor's log"),
    chapter=1,
    days=[(112, 51, 24, 9, 4), (131, 68, 33, 12, 6), (74, 53, 21, 15, 7), (158, 77, 41, 16, 8)],
    most=[1, 2],
)
def conveyor_log(days: tuple[int, ...], most: int) -> Problem:
    total, few = sum(days), sum(days[: most + 1])
    bad, jammed = total - few, total - days[0]
    return Problem(
        _(
            "A mine logs the number of times $X$ that its conveyor jams each day. Take the "
            "relative frequencies as probabilities.\n\n"
            "| Jams | 0 | 1 | 2 | 3 | 4 |\n"
            "|---|---|---|---|---|---|\n"
            "| Days | {days} |",
            days=" | ".join(map(str, days)),
        ),
        Probability(
            _("Find the distribution function $F({most})$.", most=most),
            few / total,
            hint=[
                _(r"$F(x) = P(X \le x)$ is a running total."),
                _(
                    "Add the days with 0 to {most} jams, and compare them with all the days.",
                    most=most,
                ),
            ],
            working=[
                _(
                    "The log covers {total} days. On {few} of them $X$ was at most {most}, and "
                    "$F({most})$ is their share.",
                    total=total,
                    few=few,
                    most=most,
                ),
                formulas.relative_frequency.steps(few, total),
            ],
            mistakes=[
                Mistake(
                    _("f for F"), days[most] / total, _("That is one value of X. Add those below.")
                ),
                Mistake(_("end left out"), sum(days[:most]) / total, _("F(x) includes x itself.")),
                Mistake(
                    _("wrong tail"),
                    sum(days[most:]) / total,
                    _("That counts from x upwards. F(x) counts the values up to x."),
                ),
            ],
        ),
        Probability(
            _(
                "On a day with at least one jam, what is the probability that $X > {most}$?",
                most=most,
            ),
            bad / jammed,
            hint=[
                _("Only the days with a jam count now."),
                _(
                    "Leave out the {clear} days with none. What share of the rest has "
                    "$X > {most}$?",
                    clear=days[0],
                    most=most,
                ),
            ],
            working=[
                _(
                    "The condition leaves {total} − {clear} = {jammed} days. On {bad} of those $X$ "
                    "was above {most}, so take their share.",
                    total=total,
                    clear=days[0],
                    jammed=jammed,
                    bad=bad,
                    most=most,
                ),
                formulas.relative_frequency.steps(bad, jammed),
            ],
            mistakes=[
                joint(bad / total),
                Mistake(
                    _("end included"),
                    (bad + days[most]) / jammed,
                    _("The inequality is strict: leave its end out."),
                ),
            ],
        ),
        data=list(days),
        section="A number that depends on chance",
    )
