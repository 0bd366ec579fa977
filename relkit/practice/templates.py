"""Ready-made questions, hints and working, which several exercises share."""

from collections.abc import Sequence
from typing import TypedDict

from relkit._base.typography.notation import tex_number as tex
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.practice.wording import _, joined, numerals

__all__ = [
    "birth_death_help",
    "birth_death_text",
    "birth_death_unavailability",
    "birth_death_weights",
    "first_step_help",
    "first_wrong_line",
    "numbered",
]


class Help(TypedDict):
    """Two keywords for a part, as in ``Number(question, answer, **help)``."""

    hint: list[str]
    working: list[str]


def numbered(lines: Sequence[str]) -> str:
    """A numbered list in Markdown, such as a report for ``first_wrong_line``.

    >>> print(rk.practice.templates.numbered(["F = 0.1", "R = 0.9"]))
    1. F = 0.1
    2. R = 0.9
    """
    return joined("\n", (f"{number}. " + numerals(line) for number, line in enumerate(lines, 1)))


def first_wrong_line(wrong: int, rules: Sequence[str], idea: str) -> Choice:
    """A part that asks for the first wrong line of somebody's working.

    ``wrong`` counts from 1, ``rules`` says in words what each line should do, and ``idea`` is the
    first hint.

    >>> rules = ["F is 1 − R.", "In parallel, the Fs multiply."]
    >>> rk.practice.templates.first_wrong_line(2, rules, "Must both fail?").answer
    'Line 2'
    """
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


def birth_death_text(failures: Sequence[object], repairs: Sequence[object], spare: int) -> str:
    """The text of a chain that counts the units out, and is down with more than ``spare``.

    ``failures`` and ``repairs`` are the rates between neighbouring states, from none out onward.

    >>> print(rk.practice.templates.birth_death_text(["λ"], ["μ"], spare=0))
    0 out -> 1 out: λ
    1 out -> 0 out: μ
    down: 1 out
    """
    arrows = [f"{i} out -> {i + 1} out: {rate}" for i, rate in enumerate(failures)]
    arrows += [f"{i + 1} out -> {i} out: {rate}" for i, rate in enumerate(repairs)]
    down = ", ".join(f"{i} out" for i in range(spare + 1, len(failures) + 1))
    return "\n".join([*arrows, f"down: {down}"])


def first_step_help(
    start: str,
    other: str,
    *,
    onward: float,
    back: float,
    fatal: float,
    direct: float = 0,
    origin: str = "",
) -> Help:
    """The ``hint`` and ``working`` for the MTTF of a chain with two up states.

    ``start`` and ``other`` describe the two states in words, and ``onward`` and ``back`` are the
    rates between them. The system fails at ``direct`` from the first, and at ``fatal`` from the
    second. ``origin`` derives the rates that the story does not give outright.

    >>> first_step_help = rk.practice.templates.first_step_help
    >>> first_step_help("both up", "one up", onward=2, back=10, fatal=1)["hint"][0]
    'Write a first-step equation for each of the two up states.'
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


def birth_death_weights(failures: Sequence[float], repairs: Sequence[float]) -> list[float]:
    """The long-run probabilities of the states of ``birth_death_text``, relative to the first.

    >>> rk.practice.templates.birth_death_weights([2, 1], [4, 4])
    [1.0, 0.5, 0.125]
    """
    found = [1.0]
    for failure, repair in zip(failures, repairs, strict=True):
        found.append(found[-1] * failure / repair)
    return found


def birth_death_unavailability(
    failures: Sequence[float], repairs: Sequence[float], spare: int
) -> float:
    """The long-run share of the time with more than ``spare`` units out.

    >>> rk.practice.templates.birth_death_unavailability([1], [4], spare=0) == 0.2
    True
    """
    each = birth_death_weights(failures, repairs)
    return sum(each[spare + 1 :]) / sum(each)


def birth_death_help(failures: Sequence[float], repairs: Sequence[float], spare: int) -> Help:
    """The ``hint`` and ``working`` for ``birth_death_unavailability``, by balancing each gap.

    >>> rk.practice.templates.birth_death_help([2, 1], [4, 4], spare=1)["hint"][0]
    'In the long run, the flows balance across each gap in a row of states.'
    """
    each = birth_death_weights(failures, repairs)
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
