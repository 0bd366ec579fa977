"""Three phases in one plant."""

from relkit import Exponential, Weibull, blocks
from relkit.practice import Diagram, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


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
        section="The board at 2000 hours",
    )
