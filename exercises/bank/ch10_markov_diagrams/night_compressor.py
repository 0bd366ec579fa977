"""A compressor that nobody has checked."""

from math import exp

from relkit import MarkovChain
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "night-compressor",
    _("A compressor that nobody has checked"),
    chapter=10,
    on_sheet=False,
    mttf=[40, 50, 80],
    p=[0.6, 0.5, 0.4],
    shift=[8, 6, 12],
)
def night_compressor(mttf: int, p: float, shift: int) -> Problem:
    arrows = {("up", "down"): 1 / mttf, ("down", "up"): 0.1}
    chain = MarkovChain(arrows, up=["up"], start={"up": p, "down": 1 - p})
    known_up = MarkovChain(arrows, up=["up"])
    total, steady = 1 / mttf + 0.1, chain.steady_availability()
    at_end, mean = chain.availability(shift), chain.mean_availability(shift)
    started_up = (
        _("started up"),
        _("That takes it for certain that it is up when the shift begins."),
    )
    return Problem(
        _(
            "A compressor has an MTTF of {mttf} h and a mean repair time of 10 h, both "
            "exponential. When a shift of {shift} h begins, it is up with probability {p}, and is "
            "otherwise under repair.",
            mttf=mttf,
            shift=shift,
            p=p,
        ),
        Probability(
            _("What is the probability that it is up at the end of the shift?"),
            at_end,
            hint=[
                _("The start changes only the first gap between A(t) and its long-run level."),
                _(r"That gap is $A(0) - A_\infty$, and it fades like $e^{-(\lambda + \mu)t}$."),
            ],
            working=[
                _(
                    r"Here $\lambda + \mu = {total}$ and $\mu/(\lambda + \mu) = {steady}$.",
                    total=tex(total),
                    steady=tex(steady),
                ),
                _("The availability starts below that level, so the gap is negative:"),
                rf"$$A({shift}) = {tex(steady)} - ({tex(steady)} - {p})\,"
                rf"e^{{-{tex(total * shift)}}} = {tex(at_end)}$$",
            ],
            mistakes=[
                Mistake(started_up[0], known_up.availability(shift), started_up[1]),
                Mistake(
                    _("repair at the start ignored"),
                    p * known_up.availability(shift),
                    _("A compressor that starts under repair may also be up by the end."),
                ),
                slips.reliability_for_availability(p * exp(-shift / mttf)),
            ],
        ),
        Probability(
            _("For what share of the shift is it up, on average?"),
            mean,
            hint=[
                _("Find the area under A(t) over the shift, and divide by the shift's length."),
                _(r"The area under $e^{-at}$ from 0 to $T$ is $(1 - e^{-aT})/a$."),
            ],
            working=[
                _("The long-run level is its own mean. From it, take the mean of the fading gap:"),
                rf"$$\bar A = {tex(steady)} - ({tex(steady)} - {p})\,\frac{{1 - "
                rf"e^{{-{tex(total * shift)}}}}}{{{tex(total * shift)}}} = {tex(mean)}$$",
            ],
            mistakes=[
                Mistake(started_up[0], known_up.mean_availability(shift), started_up[1]),
                Mistake(
                    _("end for mean"),
                    at_end,
                    _("That is the availability at the end of the shift, and not its mean."),
                ),
            ],
        ),
        section="When the start is in doubt",
    )
