"""How sure is it?"""

from scipy import special

from relkit import failure_rate
from relkit.practice import Choice, Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words


@define(
    "mttf-bounds", _("How sure is it?"), chapter=7, r=[4, 3, 5, 6], total=[9000, 6000, 12000, 15000]
)
def mttf_bounds(r: int, total: int) -> Problem:
    low, high = failure_rate(failures=r, total_time=total).mttf_interval(0.9)
    chi = {
        (p, v): 2 * special.gammaincinv(v / 2, p) for p in (0.05, 0.95) for v in (2 * r, 2 * r + 2)
    }
    table = in_words(rf"$\chi^2_{{{p}}}({v}) = {value:.4g}$" for (p, v), value in chi.items())
    return Problem(
        _(
            "A test stopped at a set time has {r} failures in {total} unit-hours. Assume a "
            "constant rate. From a table, {table}.",
            r=r,
            total=total,
            table=table,
        ),
        Number(
            _("What is the lower end of the two-sided 90 % interval for the MTTF?"),
            low,
            unit="h",
            hint=[
                _("The lowest MTTF goes with the highest rate."),
                _(
                    r"The test was stopped by time, so the highest rate is $\chi^2_{{0.95}}(2r + "
                    "2)/2T$, with $r = {r}$ and $T = {total}$ h.",
                    r=r,
                    total=total,
                ),
                _("Turn that fraction upside down."),
            ],
            working=[
                _(
                    "The lowest MTTF is 1 over the highest rate. The interval leaves 5 % on each "
                    "side, and a test stopped by time takes $2r + 2 = {freedom}$ degrees of "
                    "freedom.",
                    freedom=2 * r + 2,
                ),
                rf"$$\frac{{2T}}{{\chi^2_{{0.95}}(2r + 2)}} = "
                rf"\frac{{2 \cdot {total}}}{{{chi[0.95, 2 * r + 2]:.4g}}} \approx {tex(low, 3)}$$",
            ],
            mistakes=[
                Mistake(
                    _("2r for 2r + 2"),
                    2 * total / chi[0.95, 2 * r],
                    _("That is for a test stopped at a failure. This one was stopped by time."),
                ),
                Mistake(
                    _("factor 2 left out"), low / 2, _("The chi-square value goes with 2T, not T.")
                ),
                Mistake(_("wrong end"), high, _("That is the upper end.")),
            ],
        ),
        Choice(
            _("What does the 90 % mean?"),
            _("About 90 % of such tests give an interval that holds the true MTTF"),
            hint=[
                _("What is random here: the true MTTF, or the test?"),
                _("Imagine twenty laboratories that each run this test and work out an interval."),
            ],
            working=[
                _(
                    "The true MTTF is fixed. The interval varies from test to test, and the "
                    "method catches the truth at least 90 % of the time."
                )
            ],
            mistakes=[
                Mistake(
                    _("interval for lives"),
                    _("About 90 % of the units will fail within the interval"),
                    _("The interval is about the mean. Single lives scatter much more widely."),
                ),
                Mistake(
                    _("confidence for reliability"),
                    _("A unit has a 90 % chance of reaching the lower end"),
                    _("Confidence describes the evidence. It is not a reliability."),
                ),
            ],
        ),
        section="Our test, by hand",
    )
