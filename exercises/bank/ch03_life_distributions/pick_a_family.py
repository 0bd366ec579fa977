"""Which distribution?"""

from relkit.practice import Choice, Mistake, Problem, define
from relkit.practice.wording import _, joined

COUNTS = {
    _("Binomial"): (
        _(
            "Twelve new units are installed, and those that fail are not replaced. You count the "
            "failures in the first year."
        ),
        _("Each of twelve units fails once or not at all."),
        _("failures among a fixed number of units"),
    ),
    _("Poisson"): (
        _(
            "A lamp with a constant failure rate is replaced at once whenever it fails. You count "
            "the failures in a year."
        ),
        _("Failures keep coming at one rate, with no upper limit."),
        _("failures at a constant rate over a stretch of time"),
    ),
}
# For each family: a story, what matters in it, and what the family describes.
LIVES = {
    _("Lognormal"): (
        _(
            "A crack in a crane's hook grows at each lift by a random percentage of its present "
            "length. The hook fails when the crack is too long."
        ),
        _("Each lift multiplies the damage by a random factor."),
        _("damage that multiplies"),
    ),
    _("Exponential"): (
        _(
            "A mast's radio does not age. It fails at the first lightning strike, which is as "
            "likely on any day as on any other."
        ),
        _("An old radio runs the same risk as a new one."),
        _("a single shock that ignores age"),
    ),
    _("Normal"): (
        _(
            "A tram's contact strip loses a thin, similar layer on each of thousands of trips, "
            "however worn it is. It fails when it is worn through."
        ),
        _("The total loss is a sum of many small, similar losses."),
        _("wear that adds up"),
    ),
    _("Weibull"): (
        _(
            "A long cable has thousands of tiny flaws, and each weakens with age. It fails as "
            "soon as the worst flaw gives way."
        ),
        _("The cable's life is the shortest of its flaws' lives."),
        _("the weakest of many flaws"),
    ),
    _("Gamma"): (
        _(
            "A surge arrester absorbs two surges and is destroyed by the third. Surges come at "
            "random, at a constant rate."
        ),
        _("The life is the sum of three waits for a surge."),
        _("the last of several shocks"),
    ),
}


def family(
    question: str, right: str, families: dict[str, tuple[str, str, str]], idea: str
) -> Choice:
    story, clue, suits = families[right]
    return Choice(
        joined(" ", [story, question]),
        right,
        hint=[idea, _("{clue} Compare that with the summary of chapter 03.", clue=clue)],
        working=[
            _(
                "{clue} That is a case of {suits}, which is what this family describes.",
                clue=clue,
                suits=suits,
            )
        ],
        mistakes=[
            Mistake(
                _("chose {name}", name=name),
                name,
                _("That family suits {use}. Is that the story here?", use=use),
            )
            for name, (*_rest, use) in families.items()
            if name != right
        ],
    )


@define(
    "pick-a-family",
    _("Which distribution?"),
    chapter=3,
    first=[0, 1, 2, 3, 4],
    step=[3, 1, 2, 4],
    count=[0, 1],
)
def pick_a_family(first: int, step: int, count: int) -> Problem:
    names, ask = list(LIVES), _("Which family suits its life best?")
    idea = _("Ask how the damage comes about, and whether age matters.")
    return Problem(
        _(
            "You have no failure data yet. Choose each distribution from the way the failures "
            "arise."
        ),
        family(ask, names[first], LIVES, idea),
        family(ask, names[(first + step) % len(names)], LIVES, idea),
        family(
            _("Which distribution does the count have?"),
            list(COUNTS)[count],
            COUNTS,
            _("Is there a largest possible count?"),
        ),
        section="Summary",
    )
