"""Does a Weibull with a location fit?"""

from relkit import Weibull, formulas
from relkit.practice import Choice, Count, Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words

EXPECTED = (10, 20, 25, 20, 15, 10)
OBSERVED = [(13, 15, 29, 22, 12, 9), (15, 12, 31, 24, 9, 9), (8, 24, 21, 23, 13, 11)]
CRITICAL = 5.99


@define(
    "does-it-fit",
    _("Does a Weibull with a location fit?"),
    chapter=8,
    on_sheet=False,
    observed=OBSERVED,
    location=[200, 150, 300],
)
def does_it_fit(observed: tuple[int, ...], location: int) -> Problem:
    statistic = formulas.chi_square_statistic(observed, EXPECTED)
    R = Weibull(2, 500, location=location).reliability(600)
    rejected, kept = _("The test rejects the Weibull"), _("The test does not reject the Weibull")
    right, wrong = (rejected, kept) if statistic > CRITICAL else (kept, rejected)
    return Problem(
        _(
            "A Weibull is fitted to the lives of 100 springs. All three parameters are estimated: "
            "the shape is 2, the scale 500 h and the location {location} h. In six classes of age, "
            "which cover every life, the fit expects {expected} failures. The test had {observed}.",
            location=location,
            expected=in_words(EXPECTED),
            observed=in_words(observed),
        ),
        Number(
            _("Find the chi-square statistic."),
            statistic,
            hint=[
                _("Compare each class's count with what the fit expects."),
                _("Square each difference, divide by the expected count, and add up."),
            ],
            working=[
                _("Each class adds its squared difference, divided by the expected count."),
                formulas.chi_square_statistic.steps(observed, EXPECTED),
            ],
            mistakes=[
                Mistake(
                    _("divided by the observed"),
                    formulas.chi_square_statistic(EXPECTED, observed),
                    _("Divide by the expected count, and not by the observed one."),
                ),
                Mistake(
                    _("squares not divided"),
                    sum((a - b) ** 2 for a, b in zip(observed, EXPECTED, strict=True)),
                    _("Divide each square by its expected count before you add."),
                ),
            ],
        ),
        Count(
            _("How many degrees of freedom does it have?"),
            2,
            hint=[
                _("Start from the number of classes."),
                _("Take off one for the total, and one for each fitted parameter."),
            ],
            working=[
                _("Of six classes, the total costs one, and the fitted parameters cost three."),
                "$$6 - 1 - 3 = 2$$",
            ],
            mistakes=[
                Mistake(_("parameters left out"), 5, _("Each fitted parameter costs one more.")),
                Mistake(_("location not counted"), 3, _("The location was fitted too.")),
            ],
        ),
        Choice(
            _("The critical value at the 5 % level is 5.99. What is the verdict?"),
            right,
            hint=[
                _("A large statistic means a poor fit."),
                _("Compare your statistic with the critical value."),
            ],
            working=[
                _(
                    "The statistic is {statistic:.2f}, and only one above 5.99 rejects the family.",
                    statistic=statistic,
                )
            ],
            mistakes=[
                Mistake(
                    _("verdict reversed"),
                    wrong,
                    _("The test rejects when the statistic is above the critical value."),
                ),
                Mistake(
                    _("test taken for proof"),
                    _("The test proves that the lives are Weibull"),
                    _("A test can reject a family, but can never prove it right."),
                ),
            ],
        ),
        Probability(
            _("What reliability does the fitted curve give at 600 h?"),
            R,
            hint=[
                _("No spring fails before the location."),
                _("Count the age from the location, and then use the usual Weibull formula."),
            ],
            working=[
                _("Only the time past the location counts."),
                rf"$$R = e^{{-\left((600 - {location})/500\right)^2}} = {tex(R)}$$",
            ],
            mistakes=[
                Mistake(
                    _("location left out"),
                    Weibull(2, 500).reliability(600),
                    _("Subtract the location from the age first."),
                ),
                Mistake(
                    _("location added to the scale"),
                    Weibull(2, 500 + location).reliability(600),
                    _("The location comes off the age, and the scale stays as it is."),
                ),
            ],
        ),
        section="Does it fit at all?",
    )
