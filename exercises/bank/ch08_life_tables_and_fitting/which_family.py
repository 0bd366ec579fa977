"""Choose a distribution."""

from relkit.practice import Choice, Mistake, Number, Problem, define
from relkit.practice.wording import _, in_words

# How far the Weibull's and the lognormal's ln L lie above the exponential's
GAINS = {"Weibull": (6.2, 3.4), "lognormal": (2.7, 5.9), "none": (1.3, 1.1)}


@define(
    "which-family",
    _("Choose a distribution"),
    chapter=8,
    best=["Weibull", "lognormal", "none"],
    base=[-131.6, -118.3, -142.9],
)
def which_family(best: str, base: float) -> Problem:
    weibull, lognormal = (round(base + gain, 1) for gain in GAINS[best])
    aic = [2 - 2 * base, 4 - 2 * weibull, 4 - 2 * lognormal]
    gap = aic[0] - aic[1]
    scores = _(
        r"The AIC is 2 for each parameter, less $2 \ln L$. The exponential has one parameter and "
        "the others two, so in the table's order they score {scores}.",
        scores=in_words(f"{a:.1f}" for a in aic),
    )
    families = {
        "Weibull": "Weibull",
        "lognormal": _("lognormal"),
        "exponential": _("exponential"),
    }
    verdicts = {
        "Weibull": _("The Weibull is clearly the best of the three"),
        "lognormal": _("The lognormal is clearly the best of the three"),
        "exponential": _("The exponential is clearly the best of the three"),
        "none": _("The data cannot tell the three apart"),
    }
    return Problem(
        _(
            "Three families are fitted to the same lives of crane cables, by maximum likelihood. "
            "No probability plot shows a sharp bend."
            "\n\n"
            r"| Family | $\ln L$ |"
            "\n"
            "|---|---|"
            "\n"
            "| exponential | ${base}$ |"
            "\n"
            "| Weibull | ${weibull}$ |"
            "\n"
            "| lognormal | ${lognormal}$ |",
            base=base,
            weibull=weibull,
            lognormal=lognormal,
        ),
        Number(
            _("What is the exponential's AIC minus the Weibull's?"),
            gap,
            hint=[
                _("The AIC rewards a high likelihood, and charges for each parameter."),
                _(
                    r"The exponential has one parameter, so its AIC is $2 \cdot 1 - 2 \cdot "
                    "({base})$.",
                    base=base,
                ),
            ],
            working=[scores, f"$${aic[0]:.1f} - {aic[1]:.1f} = {gap:.1f}$$"],
            mistakes=[
                Mistake(
                    _("penalty left out"), gap + 2, _("Add 2 for each parameter of each family.")
                ),
                Mistake(_("ln L for AIC"), weibull - base, _("That is the gap in ln L.")),
                Mistake(
                    _("subtracted backwards"), -gap, _("Take the Weibull's from the exponential's.")
                ),
            ],
        ),
        Choice(
            _("What do the three AICs say?"),
            verdicts[best],
            hint=[
                _("A lower AIC is better, but a small gap means nothing."),
                _("Find all three, and see whether the lowest leads by more than about 2."),
            ],
            working=[
                scores,
                _("All lie within 2 of one another, which is no real preference.")
                if best == "none"
                else _(
                    "The {family} has the lowest, and leads by well over 2.", family=families[best]
                ),
            ],
            mistakes=[
                Mistake(
                    _("gap overlooked")
                    if key == "none"
                    else _("chose the {family}", family=families[key]),
                    text,
                    _("One family leads by more than 2.")
                    if key == "none"
                    else _(
                        "For that, the {family} needs the lowest AIC, by more than about 2.",
                        family=families[key],
                    ),
                )
                for key, text in verdicts.items()
                if key != best
            ],
        ),
        section="Which family?",
    )
