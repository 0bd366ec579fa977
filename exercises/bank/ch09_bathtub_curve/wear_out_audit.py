"""Check a colleague's bathtub."""

from math import exp

from relkit.practice import Choice, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, joined


@define(
    "wear-out-audit",
    _("Check a colleague's bathtub"),
    chapter=9,
    line=[3, 1, 2],
    start=[2000, 3000],
    age=[14000, 13000, 15000],
)
def wear_out_audit(line: int, start: int, age: int) -> Problem:
    right = [
        (f"({start}/50000)^{{0.5}}", (start / 50_000) ** 0.5),
        (rf"0.00005 \cdot (10000 - {start})", 5e-5 * (10_000 - start)),
        (f"({age}/20000)^4 - (10000/20000)^4", (age / 20_000) ** 4 - 0.5**4),
    ]
    wrong = [
        (rf"0.5 \cdot {start}/50000", 0.5 * start / 50_000),
        (r"0.00005 \cdot 10000", 0.5),
        (f"(({age} - 10000)/20000)^4", ((age - 10_000) / 20_000) ** 4),
    ]
    fault = [
        _("multiplies by the shape, which should be a power"),
        _("counts the constant rate from age 0, before its phase begins"),
        _("restarts the clock, but a piece is read at the true age"),
    ][line - 1]
    shown = [wrong[i] if i + 1 == line else right[i] for i in range(3)]
    phases = (_("Early life"), _("Useful life"), _("Wear-out"))
    H, claimed = sum(area for _label, area in right), sum(area for _label, area in shown)

    def listed(areas: list[tuple[str, float]]) -> str:
        return joined(
            "",
            (
                _(
                    "\n{line}. {phase} adds ${how} = {area}$.",
                    line=i + 1,
                    phase=phases[i],
                    how=how,
                    area=tex(area),
                )
                for i, (how, area) in enumerate(areas)
            ),
        )

    return Problem(
        _(
            r"Until {start} h, a compressor has a Weibull hazard with $\beta = 0.5$ and $\alpha = "
            "50000$ h. From then until 10000 h its hazard is 0.00005 per hour. After that it is "
            r"Weibull with $\beta = 4$ and $\alpha = 20000$ h, read at the true age. A colleague "
            "finds $H({age})$:"
            "\n"
            "{listed}"
            "\n\n"
            "The report concludes that $R({age}) = {R}$.",
            start=start,
            age=age,
            listed=listed(shown),
            R=tex(exp(-claimed)),
        ),
        Choice(
            _("One line is wrong. Which?"),
            _("Line {line}", line=line),
            hint=[
                _("Each phase adds the area under its own stretch of the hazard."),
                _(
                    r"From age $a$ to age $b$, a Weibull piece adds $(b/\alpha)^\beta - "
                    r"(a/\alpha)^\beta$, and a constant rate adds $\lambda\,(b - a)$."
                ),
            ],
            working=[
                _(
                    "Line {line} {fault}. It should be ${right}$.",
                    line=line,
                    fault=fault,
                    right=right[line - 1][0],
                )
            ],
            mistakes=[
                Mistake(
                    _("blamed line {n}", n=n),
                    _("Line {n}", n=n),
                    _("Line {n} gives its phase's area correctly. Check the others.", n=n),
                )
                for n in (1, 2, 3)
                if n != line
            ],
        ),
        Probability(
            _("What is the right $R({age})$?", age=age),
            exp(-H),
            hint=[
                _("Mend the wrong area, add all three, and use $R = e^{-H}$."),
                _(
                    "The phases run from 0 to {start} h, from there to 10000 h, and from there to "
                    "{age} h.",
                    start=start,
                    age=age,
                ),
            ],
            working=[
                _(
                    "Each phase adds the area under its own stretch of the hazard.\n{listed}",
                    listed=listed(right),
                ),
                _(
                    "The areas add up to $H = {H}$, so $R = e^{{-H}} = {R}$.",
                    H=tex(H),
                    R=tex(exp(-H)),
                ),
            ],
            mistakes=[
                Mistake(
                    _("error kept"),
                    exp(-claimed),
                    _("That is the report's figure, error included."),
                ),
                Mistake(
                    _("last phase alone"),
                    exp(-right[2][1]),
                    _("The unit must also survive the first two phases."),
                ),
                Mistake(
                    _("lower limit left out"),
                    exp(-H - 0.5**4),
                    _(
                        "That counts the wear-out hazard from age 0. Subtract its area up to the "
                        "start of that phase."
                    ),
                ),
            ],
        ),
        section="Ten years, phase by phase",
    )
