"""Check a colleague's report."""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice.templates import first_wrong_line, numbered
from relkit.practice.wording import _


@define(
    "sump-report",
    _("Check a colleague's report"),
    chapter=1,
    wrong=[1, 2, 3],
    p=[0.8, 0.7, 0.75],
    valve=[0.92, 0.9, 0.94],
)
def sump_report(wrong: int, p: float, valve: float) -> Problem:
    q = round(1 - p, 2)
    neither = 2 * q if wrong == 1 else q * q
    some = p * p if wrong == 2 else 1 - neither
    last = (
        f"{some:g} + {valve} − {some:g} × {valve} = {some + valve - some * valve:g}"
        if wrong == 3
        else f"{some:g} × {valve} = {some * valve:g}"
    )
    either = f"{p} × {p}" if wrong == 2 else f"1 − {neither:g}"
    lines = [
        _(
            "P(neither pump starts) = {q} {sign} {q} = {neither:g}",
            q=q,
            sign="+" if wrong == 1 else "×",
            neither=neither,
        ),
        _("P(at least one starts) = {either} = {some:g}", either=either, some=some),
        _("P(drained) = {last}", last=last),
    ]
    rules = [
        _("“Neither” means that one fails and the other fails, so the chances multiply."),
        _("“At least one” is the complement of “neither”."),
        _("A pump and the valve are both needed, so their chances multiply."),
    ]
    return Problem(
        _(
            "A sump is drained if at least one of two pumps starts and the outlet valve opens. "
            "Each pump starts with probability {p}, and the valve opens with probability {valve}, "
            "all independently. A colleague writes:\n\n"
            "{numbered}",
            p=p,
            valve=valve,
            numbered=numbered(lines),
        ),
        first_wrong_line(wrong, rules, _("Say each event with the words “and”, “or” and “not”.")),
        Probability(
            _("What is the true probability that the sump is drained?"),
            (1 - q * q) * valve,
            hint=[
                _("Deal with the two pumps first, and then with the valve."),
                _("Each pump fails with probability {q}. Find the chance that both do.", q=q),
            ],
            working=[
                _(
                    "The pumps are independent, so neither starts with probability {q} × {q} = "
                    "{product:g}. At least one starts with the complement, {complement:g}. The "
                    "valve must open as well, so multiply.",
                    q=q,
                    product=q * q,
                    complement=1 - q * q,
                ),
                formulas.independent_intersection.steps([1 - q * q, valve]),
            ],
            mistakes=[
                Mistake(
                    _("all for any"), p * p * valve, _("That needs both pumps, but one is enough.")
                ),
                Mistake(_("valve left out"), 1 - q * q, _("The valve must open too.")),
                Mistake(
                    _("added for both"),
                    (1 - 2 * q) * valve,
                    _(
                        "That adds the chances that the pumps fail. For both to fail, multiply "
                        "them."
                    ),
                ),
            ],
        ),
        section="Either, when both can happen",
    )
