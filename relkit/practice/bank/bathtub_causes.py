"""Sheet 09: several causes of failure in one plant, and the exam problem."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.lifetimes.bathtub import CompetingHazards
from relkit.lifetimes.weibull import Exponential, Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.bathtub_curve import burn_in_slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks


@define(
    "tunnel-ventilation",
    _("Three phases in one plant"),
    chapter=9,
    paired=[True, False],
    hours=[6000, 5000, 7000],
    scale=[8000, 9000],
)
def tunnel_ventilation(paired: bool, hours: int, scale: int) -> Problem:
    lives = Weibull(0.5, 400_000), Exponential(1e-4), Weibull(3, scale)
    c, d, f = (life.reliability(hours) for life in lives)
    values = {"c": c, "d1": d, "d2": d, "f1": f, "f2": f}
    texts = {True: "c & ((d1 & f1) | (d2 & f2))", False: "c & (d1 | d2) & (f1 | f2)"}
    model, other = blocks(texts[paired], values), blocks(texts[not paired], values)
    wiring = (
        _("Drive 1 can power only fan 1, and drive 2 only fan 2.")
        if paired
        else _("Either drive can power either fan.")
    )
    layout = (
        _("Each drive is in series with its own fan, and the two lines are in parallel.")
        if paired
        else _("The drives form one parallel pair and the fans another, and both pairs are needed.")
    )
    formula = (
        r"R_c\,[1 - (1 - R_d R_f)^2]" if paired else r"R_c\,[1 - (1 - R_d)^2]\,[1 - (1 - R_f)^2]"
    )
    labels = {
        "c": _("the controller"),
        "d1": _("drive 1"),
        "d2": _("drive 2"),
        "f1": _("fan 1"),
        "f2": _("fan 2"),
    }
    return Problem(
        _(
            "A tunnel's ventilation has a controller, two drives and two fans. It works while the "
            "controller works and at least one working fan has power from a working drive. "
            "{wiring} All five start new, age all the time and fail independently, with no repair."
            "\n\n"
            r"The controller suffers from defects (Weibull, $\beta = 0.5$, $\alpha = 400000$ h), "
            r"each drive from surges (0.0001 per hour), and each fan from wear (Weibull, $\beta = "
            r"3$, $\alpha = {scale}$ h).",
            wiring=wiring,
            scale=scale,
        ),
        Diagram(
            _("Draw the block diagram."),
            model,
            labels=labels,
            subject=_("The ventilation"),
            hint=[
                _("A unit whose failure alone stops everything is in series with the rest."),
                _("Suppose that drive 1 and fan 2 have failed. Does any air move?"),
            ],
            working=[
                _(
                    "Nothing runs without the controller, so it is in series with the rest. "
                    "{layout}",
                    layout=layout,
                )
            ],
            mistakes=[
                Mistake(
                    _("level of redundancy"),
                    texts[not paired],
                    _("Read again which drive can power which fan."),
                ),
                slips.as_series("c & d1 & d2 & f1 & f2"),
            ],
        ),
        Probability(
            _("What is the ventilation's reliability at {hours} h?", hours=hours),
            model.reliability(),
            follows=("a", lambda own: own.reliability()),
            hint=[
                _("Find each unit's reliability at that age, and then reduce the diagram."),
                _(
                    "Start with a fan: $R_f = e^{{-({hours}/{scale})^3}}$.",
                    hours=hours,
                    scale=scale,
                ),
            ],
            working=[
                _(
                    "At that age the controller has $R_c = e^{{-({hours}/400000)^{{0.5}}}} = "
                    r"{c}$, a drive $R_d = e^{{-0.0001 \cdot {hours}}} = {d}$, and a fan $R_f = "
                    "e^{{-({hours}/{scale})^3}} = {f}$.",
                    hours=hours,
                    c=tex(c),
                    d=tex(d),
                    scale=scale,
                    f=tex(f),
                ),
                _(
                    "{layout} With the controller in series, $R = {formula} = {reliability}$.",
                    layout=layout,
                    formula=formula,
                    reliability=tex(model.reliability()),
                ),
            ],
            mistakes=[
                Mistake(
                    _("level of redundancy"),
                    other.reliability(),
                    _("Read again which drive can power which fan."),
                ),
                slips.as_series(c * d**2 * f**2),
            ],
        ),
    )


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
            mistakes=burn_in_slips(H_start, H, H_end),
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
    )


in_order(
    9,
    "three-steps",
    "read-the-tub",
    "field-returns",
    "two-causes",
    "wear-out-audit",
    "burn-in-gain",
    "tunnel-ventilation",
    "bottom-of-the-tub",
    "replace-or-wait",
    "inverter-warranty",
)
