"""A kinder test."""

from math import exp

from scipy import special

from relkit import demonstration_time
from relkit.practice import Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words


def chi_square(p: float, freedom: int) -> float:
    return float(2 * special.gammaincinv(freedom / 2, p))


def chi_table(shares: tuple[float, ...], r: int) -> str:
    return in_words(
        rf"$\chi^2_{{{p}}}({v}) = {chi_square(p, v):.4g}$"
        for p in shares
        for v in (2 * r, 2 * r + 2)
    )


@define(
    "allow-a-failure",
    _("A kinder test"),
    chapter=7,
    mttf=[2000, 1500, 3000],
    r=[1, 2],
    better=[3, 2, 4],
)
def allow_a_failure(mttf: int, r: int, better: int) -> Problem:
    total, good = demonstration_time(mttf, 0.9, failures=r), better * mttf
    mean, chi = total / good, chi_square(0.9, 2 * r + 2)
    terms = [exp(-mean) * mean**k / special.factorial(k) for k in range(r + 1)]
    return Problem(
        _(
            "A buyer wants 90 % confidence that a radio's MTTF is at least {mttf} h. The rate is "
            "constant, and failed radios are replaced at once. The test runs for a set time, and "
            "is passed if the failures number at most {r}. From a table, {chi_table}.",
            mttf=mttf,
            r=r,
            chi_table=chi_table((0.9, 0.95), r),
        ),
        Number(
            _("How many unit-hours must the test have?"),
            total,
            unit="h",
            hint=[
                _(
                    "Even with the most failures allowed, the one-sided bound must reach the "
                    "target."
                ),
                _(
                    r"Use $T = m\,\chi^2_C(2r + 2)/2$, with $m = {mttf}$ and $r = {r}$.",
                    mttf=mttf,
                    r=r,
                ),
            ],
            working=[
                _(
                    "The claim is one-sided, so we take the 0.9 point. A test stopped by time "
                    "takes $2r + 2 = {freedom}$ degrees of freedom.",
                    freedom=2 * r + 2,
                ),
                rf"$$T = {mttf} \cdot {chi:.4g}/2 \approx {tex(total, 3)}$$",
            ],
            mistakes=[
                Mistake(
                    _("2r for 2r + 2"),
                    mttf * chi_square(0.9, 2 * r) / 2,
                    _("That takes 2r degrees of freedom. A test stopped by time takes 2r + 2."),
                ),
                Mistake(_("factor 2 left out"), 2 * total, _("The chi-square value goes with 2T.")),
                Mistake(
                    _("two-sided"),
                    mttf * chi_square(0.95, 2 * r + 2) / 2,
                    _("The claim is one-sided."),
                ),
            ],
        ),
        Probability(
            _("The true MTTF is {good} h. What is the probability of passing?", good=good),
            sum(terms),
            follows=("a", lambda T: special.pdtr(r, T / good)),
            hint=[
                _("The number of failures is a Poisson count."),
                _(
                    "Its mean is $T/{good}$. Add the chances of each count from 0 to {r}.",
                    good=good,
                    r=r,
                ),
            ],
            working=[
                _(
                    "In the test's {total:.0f} unit-hours, the failures are a Poisson count with "
                    "mean $a = {total:.0f}/{good} = {mean:.4g}$. Add $e^{{-a}} a^k/k!$ for $k$ up "
                    "to {r}.",
                    total=total,
                    good=good,
                    mean=mean,
                    r=r,
                ),
                f"$${' + '.join(f'{p:.4f}' for p in terms)} = {sum(terms):.4f}$$",
            ],
            mistakes=[
                Mistake(
                    _("no failure allowed"), terms[0], _("The test can be passed with a failure.")
                ),
                Mistake(_("exactly r"), terms[-1], _("Fewer failures than the limit also pass.")),
            ],
        ),
        section="A longer test is kinder",
    )
