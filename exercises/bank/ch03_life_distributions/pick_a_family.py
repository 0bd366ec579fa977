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
REASONS = {
    "Binomial": _(
        "A count of independent trials, each with the same probability of failure, is binomial. "
        "It can never exceed the number of units."
    ),
    "Poisson": _(
        "Cut the year into many short moments, each with the same tiny chance of a failure. As "
        "the moments shrink, the binomial count of them becomes a Poisson count."
    ),
    "Lognormal": _(
        "The logarithm of a product is a sum, and a sum of many small random terms is nearly "
        "normal. A quantity whose logarithm is normal is lognormal."
    ),
    "Exponential": _(
        "So the hazard is constant, and the exponential is the only life with a constant hazard."
    ),
    "Normal": _(
        "By the central limit theorem such a sum is nearly normal, and so is the number of trips "
        "that it takes to wear through."
    ),
    "Weibull": _(
        "The flaws are in series, so their hazards add. If each grows as a power of age, so does "
        "their sum, and that is the Weibull hazard."
    ),
    "Gamma": _(
        "At a constant rate each wait is exponential, and a sum of independent exponential waits "
        "with one rate has a gamma distribution."
    ),
}


def family(
    question: str, right: str, families: dict[str, tuple[str, str, str]], idea: str
) -> Choice:
    story, clue, _use = families[right]
    return Choice(
        joined(" ", [story, question]),
        right,
        hint=[idea, _("{clue} Compare that with the summary of chapter 03.", clue=clue)],
        working=[joined(" ", [clue, REASONS[right]])],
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
