"""An inverter's warranty."""

from math import exp

from relkit import CompetingHazards, Exponential, Weibull
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "inverter-warranty",
    _("An inverter's warranty"),
    chapter=9,
    defects=[100000, 60000, 150000],
    wear=[16000, 12000],
    trial=[200, 100, 300],
    claim=[900, 1500],
)
def inverter_warranty(defects: int, wear: int, trial: int, claim: int) -> Problem:
    causes = Weibull(0.5, defects), Exponential(2e-5), Weibull(3, wear)
    life = CompetingHazards(*causes)
    hazards = [cause.hazard(4000) for cause in causes]
    H, H_start, H_end = life.cumulative_hazard([4000, trial, trial + 4000])
    new, burnt = 1 - exp(-H), 1 - exp(H_start - H_end)
    total = _(
        r"Competing causes add, so $H(t) = (t/{defects})^{{0.5}} + 0.00002\,t + (t/{wear})^3$.",
        defects=defects,
        wear=wear,
    )
    return Problem(
        _(
            "An inverter fails from the first of three independent causes: defects (Weibull, "
            r"$\beta = 0.5$, $\alpha = {defects}$ h), surges (0.00002 per hour) and wear "
            r"(Weibull, $\beta = 3$, $\alpha = {wear}$ h). The warranty covers its first 4000 h "
            r"with the customer. An inverter that fails in that time costs the maker R\$ {claim}, "
            "once.",
            defects=defects,
            wear=wear,
            claim=claim,
        ),
        Number(
            _("What is an inverter's hazard at the age of 4000 h?"),
            sum(hazards),
            unit="per h",
            hint=[
                _("The hazards of competing causes add."),
                _(
                    r"A Weibull's hazard is $(\beta/\alpha)(t/\alpha)^{\beta - 1}$. Put $t = "
                    "4000$ into each."
                ),
            ],
            working=[
                _(
                    r"A Weibull's hazard is $(\beta/\alpha)(t/\alpha)^{{\beta - 1}}$, which at "
                    "4000 h gives ${hazard1}$ for defects and ${hazard3}$ for wear.",
                    hazard1=tex(hazards[0]),
                    hazard3=tex(hazards[2]),
                ),
                _(
                    "Competing hazards add, so with 0.00002 for surges the total is ${sum}$.",
                    sum=tex(sum(hazards)),
                ),
            ],
            mistakes=[
                Mistake(_("H for h"), H, _("That is the cumulative hazard, the area under h.")),
                Mistake(
                    _("averaged"),
                    sum(hazards) / 3,
                    _("Every cause acts in full, so add the hazards."),
                ),
                Mistake(
                    _("average hazard"),
                    H / 4000,
                    _(
                        "That is H/t, the average hazard so far. A Weibull's hazard at an age has "
                        "the factor β in front."
                    ),
                ),
            ],
        ),
        Probability(
            _("With no burn-in, what share fails under warranty?"),
            new,
            hint=[
                _("Add the cumulative hazards of the causes, and use $F = 1 - e^{-H}$."),
                _(
                    "Defects add $(4000/{defects})^{{0.5}}$. Find the other two terms.",
                    defects=defects,
                ),
            ],
            working=[
                total,
                _(
                    "At the end of the warranty $H(4000) = {H}$, and $F = 1 - e^{{-H}} = {new}$.",
                    H=tex(H, 4),
                    new=tex(new),
                ),
            ],
            mistakes=[
                Mistake(_("H for F"), H, _("That is the cumulative hazard H. Go on to F.")),
                Mistake(
                    _("one cause only"),
                    causes[0].unreliability(4000),
                    _("That is defects alone. There are three causes."),
                ),
                Mistake(
                    _("hazard not integrated"),
                    1 - exp(-4000 * sum(hazards)),
                    _("The hazard changes, so its area is not h × t."),
                ),
                slips.added(sum(cause.unreliability(4000) for cause in causes)),
            ],
        ),
        Probability(
            _(
                "With a burn-in of {trial} h at normal load, what share of those sold fails under "
                "warranty?",
                trial=trial,
            ),
            burnt,
            hint=[
                _("Burn-in slides the warranty to later ages, and only survivors are sold."),
                _(
                    "The area that counts is $H({end}) - H({trial})$.",
                    end=trial + 4000,
                    trial=trial,
                ),
            ],
            working=[
                total,
                _(
                    "The customer has the unit from {trial} h to {end} h, so only the area "
                    "between counts: $F = 1 - e^{{-({H_end} - {H_start})}} = {burnt}$.",
                    trial=trial,
                    end=trial + 4000,
                    H_end=tex(H_end, 4),
                    H_start=tex(H_start, 4),
                    burnt=tex(burnt),
                ),
            ],
            mistakes=slips.of_burn_in(H_start, H, H_end),
        ),
        Number(
            _(
                "What is the most that this burn-in may cost for each inverter sold, scrap "
                "included, and still pay?"
            ),
            claim * (new - burnt),
            unit="reais",
            digits=2,
            follows=("c", lambda share: claim * (new - share)),
            hint=[
                _("Burn-in pays while it costs less than the claims that it prevents."),
                _(
                    "Each claim costs {claim}. Compare the shares in (b) and (c), keeping four "
                    "digits.",
                    claim=claim,
                ),
            ],
            working=[
                _(
                    "Burn-in cuts the share of claims from ${new}$ to ${burnt}$. It may cost as "
                    r"much as it saves, which is ${claim} \cdot ({new} - {burnt}) = {saving}$ "
                    "for each one sold.",
                    new=tex(new),
                    burnt=tex(burnt),
                    claim=claim,
                    saving=tex(claim * (new - burnt), 4),
                )
            ],
            mistakes=[
                Mistake(
                    _("all claims saved"),
                    claim * new,
                    _("Burn-in prevents only some of the claims."),
                ),
                Mistake(
                    _("claims left for claims saved"),
                    claim * burnt,
                    _("That is what claims still cost after the burn-in."),
                ),
            ],
        ),
        section="Does burn-in pay?",
    )
