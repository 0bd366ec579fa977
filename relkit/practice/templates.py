"""Ready-made questions, hints and working, which several exercises share."""

from collections.abc import Sequence
from typing import Any

from relkit._base.typography.notation import tex_number as tex
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.practice.wording import _, joined, numerals


def numbered(lines: Sequence[str]) -> str:
    return joined("\n", (f"{number}. " + numerals(line) for number, line in enumerate(lines, 1)))


def first_wrong_line(wrong: int, rules: Sequence[str], idea: str) -> Choice:
    """``rules`` says in words what each line should do, and ``wrong`` counts from 1."""
    return Choice(
        _("Which is the first line that is wrong?"),
        _("Line {wrong}", wrong=wrong),
        hint=[idea, _("Work each line yourself before you read it, and stop where you disagree.")],
        working=[
            _(
                "Line {wrong} is the first to break a rule. {rules}",
                wrong=wrong,
                rules=rules[wrong - 1],
            )
        ],
        mistakes=[
            Mistake(
                _("sound line {line} blamed", line=line),
                _("Line {line}", line=line),
                _("Line {line} uses the right rule. {rule}", line=line, rule=rule),
            )
            for line, rule in enumerate(rules, 1)
            if line != wrong
        ],
    )


def row(failures: Sequence[object], repairs: Sequence[object], spare: int) -> str:
    """The text of a chain that counts the units out, and is down with more than ``spare``."""
    arrows = [f"{i} out -> {i + 1} out: {rate}" for i, rate in enumerate(failures)]
    arrows += [f"{i + 1} out -> {i} out: {rate}" for i, rate in enumerate(repairs)]
    down = ", ".join(f"{i} out" for i in range(spare + 1, len(failures) + 1))
    return "\n".join([*arrows, f"down: {down}"])


def first_steps(
    start: str,
    other: str,
    *,
    onward: float,
    back: float,
    fatal: float,
    direct: float = 0,
    origin: str = "",
) -> dict[str, Any]:
    """The ``hint`` and ``working`` for the MTTF of a chain with two up states.

    ``onward`` and ``back`` are the rates between them. The system fails at ``direct`` from the
    first, and at ``fatal`` from the second. ``origin`` derives the rates that the story does not
    give outright.
    """
    out1, out2 = onward + direct, back + fatal
    reach, again = onward / out1, back / out2
    one_pass = 1 / out1 + reach / out2
    names = _(
        "Let $m_1$ be the mean time to failure with {start}, and $m_2$ with {other}.",
        start=start,
        other=other,
    )
    first = rf"m_1 = \frac{{1}}{{{tex(out1)}}} + \frac{{{tex(onward)}}}{{{tex(out1)}}}\,m_2"
    second = rf"m_2 = \frac{{1}}{{{tex(out2)}}} + \frac{{{tex(back)}}}{{{tex(out2)}}}\,m_1"
    leaving = (
        _(
            "From the first state we move to the second at {onward:g} or fail outright at "
            "${direct}$, which add to {out1:g}:",
            onward=onward,
            direct=tex(direct),
            out1=out1,
        )
        if direct
        else _("From the first state we move to the second at {onward:g}:", onward=onward)
    )
    return {
        "hint": [
            _("Write a first-step equation for each of the two up states."),
            _(
                "{names} The total rates out of those states are {out1:g} and {out2:g}.",
                names=names,
                out1=out1,
                out2=out2,
            ),
            _("The first equation is ${first}$. Write the second in the same way.", first=first),
        ],
        "working": [
            _(
                "{names} Each is the mean stay, which is 1 over the total rate out, plus the time "
                "still to go from the next state. An arrow is taken in proportion to its rate, "
                "and a failure of the system adds no more time.",
                names=names,
            ),
            *([origin] if origin else []),
            leaving,
            f"$${first}$$",
            _(
                "From the second we go back at {back:g} or fail at {fatal:g}, which add to "
                "{out2:g}:",
                back=back,
                fatal=fatal,
                out2=out2,
            ),
            f"$${second}$$",
            _("Put the second equation into the first, and collect the terms in $m_1$:"),
            rf"$$m_1 = {tex(1 / out1, 5)} + {tex(reach, 5)}\,({tex(1 / out2, 5)} + "
            rf"{tex(again, 5)}\,m_1) = {tex(one_pass, 5)} + {tex(reach * again, 5)}\,m_1$$",
            rf"$$m_1 = \frac{{{tex(one_pass, 5)}}}{{1 - {tex(reach * again, 5)}}} = "
            rf"\frac{{{tex(one_pass, 5)}}}{{{tex(1 - reach * again, 5)}}}$$",
        ],
    }


def weights(failures: Sequence[float], repairs: Sequence[float]) -> list[float]:
    """The long-run probabilities of a row of states, relative to the first."""
    found = [1.0]
    for failure, repair in zip(failures, repairs, strict=True):
        found.append(found[-1] * failure / repair)
    return found


def share_down(failures: Sequence[float], repairs: Sequence[float], spare: int) -> float:
    each = weights(failures, repairs)
    return sum(each[spare + 1 :]) / sum(each)


def balance(failures: Sequence[float], repairs: Sequence[float], spare: int) -> dict[str, Any]:
    """The ``hint`` and ``working`` for ``share_down``."""
    each = weights(failures, repairs)
    right, left = (", ".join(f"{rate:g}" for rate in rates) for rates in (failures, repairs))
    rates = _(
        "Let $P_i$ be the probability that $i$ units are out. From left to right, the failure "
        "rates are {failures}, and the repair rates are {repairs}.",
        failures=right,
        repairs=left,
    )
    return {
        "hint": [
            _("In the long run, the flows balance across each gap in a row of states."),
            rates,
            _(
                r"The first gap gives ${failure1:g}\,P_0 = {repair1:g}\,P_1$. Write every state "
                "in terms of $P_0$, and make them add up to 1.",
                failure1=failures[0],
                repair1=repairs[0],
            ),
        ],
        "working": [
            rates,
            _(
                "The flows balance across each gap, so each probability is the one before it, "
                "times the failure rate, over the repair rate. That puts them in the ratio"
            ),
            f"$${' : '.join(tex(value, 4) for value in each)}$$",
            _(
                "The system is down with {fatal} or more out. Divide their weight by the total:",
                fatal=spare + 1,
            ),
            rf"$$\frac{{{tex(sum(each[spare + 1 :]))}}}{{{tex(sum(each))}}}$$",
        ],
    }
