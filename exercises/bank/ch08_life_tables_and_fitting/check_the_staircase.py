"""Find the error in a field study."""

from math import prod

from relkit import LifeData, kaplan_meier
from relkit.practice import Choice, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words


@define(
    "check-the-staircase",
    _("Find the error in a field study"),
    chapter=8,
    wrong=[2, 1, 3],
    n=[9, 8, 11],
)
def check_the_staircase(wrong: int, n: int) -> Problem:
    data = LifeData([14, 31, 31, 52], [6, 20, 25] + [60] * (n - 7))
    ages, lost, risk = (14, 31, 52), (1, 2, 1), (n - 1, n - 4, n - 6)
    right = [(at - r, at) for at, r in zip(risk, lost, strict=True)]
    given = list(right)
    given[wrong - 1] = {1: (n - 1, n), 2: (n - 5, n - 4), 3: (n - 4, n - 3)}[wrong]
    faults = {
        1: _("At 14 months it counts the gearbox that was sold at 6, which was no longer watched."),
        2: _("At 31 months it counts one failure, but there were two."),
        3: _("At 52 months it counts the three sold gearboxes, which were no longer watched."),
    }
    R, claimed = kaplan_meier(data).reliability(55), prod(a / b for a, b in given)
    factors = [r" \cdot ".join(rf"\frac{{{a}}}{{{b}}}" for a, b in row) for row in (given, right)]
    counted = _(
        "A gearbox is at risk until it fails or is sold, so {risk} are at risk at 14, 31 and 52 "
        "months. Of these, {lost} fail.",
        risk=in_words(risk),
        lost=in_words(lost),
    )
    options = {k: _("The factor for {age} months", age=age) for k, age in enumerate(ages, start=1)}
    return Problem(
        _(
            "{n} gearboxes start work together. Failures come at 14, 31, 31 and 52 months. Three "
            "are sold in working order, at 6, 20 and 25 months, and the rest still run at 60. A "
            "trainee's Kaplan–Meier estimate has a factor for each failure time, in order, and "
            "one is wrong:\n\n"
            "$$R(55) = {factors} = {claimed:.3f}$$",
            n=n,
            factors=factors[0],
            claimed=claimed,
        ),
        Choice(
            _("Which factor is wrong?"),
            options[wrong],
            hint=[
                _("Each factor is the share of those at risk that survive that time."),
                _("Start from {n}, and take off each gearbox as it fails or is sold.", n=n),
            ],
            working=[counted, faults[wrong]],
            mistakes=[
                Mistake(
                    _("blamed factor {k}", k=k),
                    text,
                    _("Count again at {age}: it is sound.", age=ages[k - 1]),
                )
                for k, text in options.items()
                if k != wrong
            ],
        ),
        Probability(
            _("What is the right estimate of $R(55)$?"),
            R,
            hint=[
                _("Multiply the shares that survive each failure time."),
                _(
                    "Of the {n}, one was sold before the first failure, and two more before the "
                    "next.",
                    n=n,
                ),
            ],
            working=[
                _("{counted} We multiply the shares that survive.", counted=counted),
                f"$$R(55) = {factors[1]} = {tex(R, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("error kept"), claimed, _("That is the trainee's figure. Mend the factor.")
                ),
                Mistake(_("suspensions as failures"), 1 - 7 / n, _("A sold gearbox did not fail.")),
                Mistake(
                    _("suspensions as survivors"),
                    1 - 4 / n,
                    _(
                        "That assumes that no sold gearbox failed. Once sold, they are not at "
                        "risk in our count."
                    ),
                ),
                Mistake(
                    _("suspensions dropped"),
                    1 - 4 / (n - 3),
                    _("A sold gearbox counts as at risk until it leaves."),
                ),
            ],
        ),
        data=data,
        section="Kaplan–Meier, by hand",
    )
