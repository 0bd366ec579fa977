"""A common cause."""

from relkit import MarkovChain
from relkit.practice import Mistake, Number, Problem, States, define
from relkit.practice import tex_number as tex
from relkit.practice.templates import birth_death_text, first_step_help
from relkit.practice.wording import _


def pair(
    first_failure: float, second_failure: float, repair: float, both_down: float
) -> MarkovChain:
    """Two equal units of which one is enough, with the rate of each of the four arrows."""
    failures = {("both up", "one up"): first_failure, ("one up", "none up"): second_failure}
    return MarkovChain(
        failures | {("one up", "both up"): repair, ("none up", "one up"): both_down},
        up=["both up", "one up"],
    )


def times(factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor:g}{symbol}"


@define(
    "power-surge",
    _("A common cause"),
    chapter=11,
    n=[2, 3],
    surge=[0.0001, 0.0002, 0.00005],
    repair=[0.1, 0.05],
)
def power_surge(n: int, surge: float, repair: float) -> Problem:
    rate, left = 0.002, times(n - 1, "λ")
    direct = "\n0 out -> 2 out: c"
    diagram = States(
        _("Draw the state diagram, as far as the first failure of the system."),
        birth_death_text([f"{n}λ", f"{left} + c"], ["μ"], 1) + direct,
        values={"λ": rate, "c": surge, "μ": repair},
        until_failure=True,
        hint=[
            _("A surge is a single event, so one arrow may take out several controllers."),
            _("Use three states: none out, one out, and down. In which can a surge strike?"),
            _("Two arrows leave the first state, and one of them is at {n}λ.", n=n),
        ],
        working=[
            _(
                "With none out, one controller fails at {n}λ, or a surge takes the system "
                "straight down at c. With one out, the repair leads back at μ. The system then "
                "goes down by another failure, at {left}, or by a surge, so those two rates add.",
                n=n,
                left=left,
            )
        ],
        mistakes=[
            Mistake(
                _("common cause ignored"),
                birth_death_text([f"{n}λ", left], ["μ"], 1),
                _("Surges are missing."),
            ),
            Mistake(
                _("common cause in one state only"),
                birth_death_text([f"{n}λ", left], ["μ"], 1) + direct,
                _("A surge can also come during a repair."),
            ),
        ],
    )
    first, second = n * rate, (n - 1) * rate
    independent = pair(first, second, repair, repair).mttf()
    return Problem(
        _(
            "A furnace has {n} equal controllers, all working now, and needs at least "
            r"{needed}. Each working one fails by itself at $\lambda = {rate}$ per hour, and "
            r"a failed one is repaired at $\mu = {repair}$. Besides that, power surges come at $c "
            "= {surge}$ per hour, at any time. A surge destroys every controller that is working.",
            n=n,
            needed=n - 1,
            rate=rate,
            repair=repair,
            surge=tex(surge),
        ),
        diagram,
        Number(
            _("What is the system's MTTF?"),
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_step_help(
                _("no controller out"),
                _("one out"),
                onward=n * rate,
                direct=surge,
                back=repair,
                fatal=(n - 1) * rate + surge,
                origin=_(
                    "With none out, a controller fails at {first}, and a surge comes at c. With "
                    "one out, either ends the system, at {left} + c in all.",
                    first=times(n, "λ"),
                    left=left,
                ),
            ),
            mistakes=[
                Mistake(_("common cause ignored"), independent, _("That is with no surges.")),
                Mistake(
                    _("common cause only"),
                    1 / surge,
                    _("That is the mean time to a surge. The controllers also fail by themselves."),
                ),
                Mistake(
                    _("common cause in one state only"),
                    independent / (1 + surge * (second + repair) / (first * second)),
                    _("A surge can also come during a repair."),
                ),
                Mistake(
                    _("common cause as separate failures"),
                    pair(first + n * surge, second + (n - 1) * surge, repair, repair).mttf(),
                    _(
                        "That adds c to each controller's own rate. One surge takes them all out "
                        "at once."
                    ),
                ),
            ],
        ),
        section="A common cause, as an arrow",
    )
