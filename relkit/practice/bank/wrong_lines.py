"""Asking for the error in a solution of numbered lines."""

from collections.abc import Sequence

from relkit._base.language import joined, numerals
from relkit.practice.bank.wording import _
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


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
