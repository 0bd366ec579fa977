"""Sheet 05: spares that wait, on demand and over time."""

from math import exp

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks
from relkit.systems.simple import parallel
from relkit.systems.standby import standby


@define(
    "fire-pumps",
    "Pumps for a fire",
    chapter=5,
    electric=[0.1, 0.15],
    diesel=[0.2, 0.12],
    q=[0.1, 0.2, 0.25],
)
def fire_pumps(electric: float, diesel: float, q: float) -> Problem:
    valve = 0.02
    values = {"valve": 1 - valve, "electric": 1 - electric, "diesel": 1 - diesel}
    system = blocks(f"valve & standby(electric, diesel, switch = {q})", values)
    Q = formulas.standby_with_switch(Q_o=electric, Q_r=diesel, P_ch=1 - q)
    return Problem(
        "When a fire breaks out in a warehouse, an electric pump starts. Only if it fails is a "
        "diesel "
        "pump switched in. Either can supply the sprinklers, through one main valve that must "
        "open. "
        f"On a demand, the chances of failure are {electric} for the electric pump, {diesel} for "
        f"the "
        f"diesel, {q} for the switch-over and {valve} for the valve. All are independent.",
        Diagram(
            "Draw the block diagram. The switch-over is not a block of its own.",
            system,
            subject="The sprinkler system",
            labels={
                "valve": "the valve",
                "electric": "the electric pump",
                "diesel": "the diesel pump",
            },
            hint=[
                "Which unit has no substitute?",
                "Do both pumps run from the start, or does one wait?",
            ],
            working=[
                "The diesel waits until the electric pump fails, so the two are a standby group. "
                "All the water passes the valve, which is in series with them."
            ],
            mistakes=[slips.as_active("valve & (electric | diesel)")],
        ),
        Probability(
            "What is the probability that the sprinklers get no water?",
            1 - system.reliability(),
            hint=[
                "Find the chance that the pumps fail as a group. Then bring in the valve.",
                f"The electric pump fails with probability {electric}. That is rescued only if "
                f"the switch-over and the diesel both work.",
            ],
            working=[
                "The pumps fail if the electric one does, and is not rescued by both the "
                "switch-over and the diesel:",
                formulas.standby_with_switch.steps(Q_o=electric, Q_r=diesel, P_ch=1 - q),
                "Water needs the pumps and the valve, so take the complement of both working:",
                f"$$1 - (1 - {tex(Q)})(1 - {valve}) = {tex(1 - system.reliability())}$$",
            ],
            mistakes=[
                Mistake(
                    "switch ignored",
                    1 - (1 - electric * diesel) * (1 - valve),
                    "That is with a perfect switch.",
                ),
                Mistake(
                    "switch in series",
                    1 - (1 - electric * diesel) * (1 - q) * (1 - valve),
                    "That charges the switch even on demands that never use it.",
                ),
            ],
        ),
    )


def _warm_working(rate: float, dormant: float, q: float, hours: int) -> list[str]:
    alone = exp(-rate * hours)
    rescue = (1 - q) * rate / dormant * (1 - exp(-dormant * hours)) * alone
    return [
        rf"The first unit lasts the whole mission with probability $e^{{-\lambda t}} = "
        rf"e^{{-{tex(rate * hours)}}} = {tex(alone)}$. "
        "Or it fails, the switch works, and the spare has survived its wait and finishes the "
        "mission:",
        rf"$$(1 - q)\frac{{\lambda}}{{\lambda_d}}\left(1 - "
        rf"e^{{-\lambda_d t}}\right)e^{{-\lambda t}} = {tex(1 - q)} \cdot {tex(rate / dormant)} "
        rf"\cdot \left(1 - e^{{-{tex(dormant * hours)}}}\right) \cdot {tex(alone)} = "
        rf"{tex(rescue)}$$",
        f"The two cases exclude each other, so they add, to {tex(alone + rescue)}.",
    ]


@define(
    "radio-beacon-spare",
    "A transmitter kept warm",
    chapter=5,
    rate=[0.001, 0.0012],
    dormant=[0.0002, 0.0003],
    hours=[1000, 800],
    q=[0.1, 0.25],
)
def warm_transmitter(rate: float, dormant: float, hours: int, q: float) -> Problem:
    unit = Exponential(rate)
    warm, cold = (standby(unit, unit, dormant_rate=d, switch_failure=q) for d in (dormant, 0))
    perfect, both = standby(unit, unit, dormant_rate=dormant), parallel(unit, unit)
    as_cold = "That is for a cold spare. This one can fail while it waits."
    no_switch = "That is with a perfect switch."
    limit = 1 - (rate + dormant) / (2 * rate)
    return Problem(
        f"A radio beacon's transmitter fails at a constant {rate} per hour while on the air. An "
        f"equal "
        f"spare is kept powered, and fails at {dormant} per hour while it waits. The switch-over "
        f"fails with probability {q}. Nothing is repaired.",
        Probability(
            f"What is the beacon's reliability for {hours} h?",
            warm.reliability(hours),
            hint=[
                "The spare is warm. Either the first unit lasts, or a sound spare is switched in "
                "and finishes.",
                rf"Use the warm standby formula, with $\lambda t = {tex(rate * hours)}$, "
                rf"$\lambda_d t = {tex(dormant * hours)}$ and $q = {q}$.",
            ],
            working=_warm_working(rate, dormant, q, hours),
            mistakes=[
                Mistake("cold for warm", cold.reliability(hours), as_cold),
                slips.one_unit(unit.reliability(hours)),
            ],
        ),
        Number(
            "What is its MTTF?",
            warm.mttf(),
            unit="h",
            hint=[
                "Count one full life, and a second life times the chance of getting to use it.",
                rf"The spare outlasts its wait with probability $\lambda/(\lambda + \lambda_d)$, "
                rf"and the switch works with probability {tex(1 - q)}.",
            ],
            working=[
                r"The first unit gives $1/\lambda$. The spare gives another $1/\lambda$ if it "
                r"outlasts its wait, with probability $\lambda/(\lambda + \lambda_d)$, and the "
                r"switch works:",
                rf"$$\frac{{1}}{{\lambda}} + \frac{{1 - q}}{{\lambda + \lambda_d}} = "
                rf"\frac{{1}}{{{rate}}} + \frac{{{tex(1 - q)}}}{{{tex(rate + dormant)}}} = "
                rf"{tex(warm.mttf())}$$",
            ],
            mistakes=[
                Mistake("cold for warm", cold.mttf(), as_cold),
                Mistake("switch ignored", perfect.mttf(), no_switch),
            ],
        ),
        Probability(
            "Both transmitters could instead be on the air in parallel, with no switch. At what "
            "probability of switch failure would the two designs have the same MTTF?",
            limit,
            hint=[
                "Write both MTTFs, with $q$ unknown, and set them equal.",
                f"Two in parallel last $1/(2\\lambda) + 1/\\lambda = {tex(both.mttf())}$ h.",
            ],
            working=[
                r"Parallel lasts $1/\lambda + 1/(2\lambda)$, and warm standby $1/\lambda + (1 - "
                r"q)/(\lambda + \lambda_d)$. They are equal when the second terms are, so",
                rf"$$q = 1 - \frac{{\lambda + \lambda_d}}{{2\lambda}} = 1 - "
                rf"\frac{{{tex(rate + dormant)}}}{{{tex(2 * rate)}}} = {tex(limit)}$$",
            ],
            mistakes=[
                Mistake("cold for warm", 0.5, as_cold),
                Mistake("q for 1 − q", 1 - limit, "That is the chance that the switch works."),
            ],
        ),
    )


@define(
    "storm-at-the-mine",
    "Keeping a mine dry",
    chapter=5,
    k=[2, 3],
    pump=[0.0005, 0.0006],
    rate=[0.001, 0.0012],
    q=[0.15, 0.1],
)
def mine_drainage(k: int, pump: float, rate: float, q: float) -> Problem:
    hours, dormant = 720, 0.0004
    labels = {f"P{i}": f"pump {i}" for i in range(1, 5)}
    unit, vote = Exponential(rate), f"{k} of (P1, P2, P3, P4)"
    lives = dict.fromkeys(labels, Exponential(pump)) | {"G1": unit, "G2": unit}
    mine = blocks(f"standby(G1, G2, dormant = {dormant}, switch = {q}) & {vote}", lives)
    R = exp(-pump * hours)
    pumps = formulas.k_of_n(k, 4, R)
    power, cold = (
        standby(unit, unit, dormant_rate=d, switch_failure=q).reliability(hours)
        for d in (dormant, 0)
    )
    waits = [1 / (i * pump) for i in range(4, k - 1, -1)]
    needed = f"It takes {k} pumps of 100 m³/h to match the inflow of {100 * k - 30} m³/h."
    return Problem(
        f"Water enters a mine at {100 * k - 30} m³/h. Four pumps all run, and each can lift 100 "
        f"m³/h and fails at a "
        f"constant {pump} per hour. Generator 1 powers them all. If it fails, generator 2 is "
        f"switched in, "
        f"but the switch-over fails with probability {q}. A generator fails at {rate} per hour "
        f"when running, and at "
        f"{dormant} per hour when waiting. Failures are otherwise independent, and no repair is "
        f"possible for {hours} h.",
        Diagram(
            "Draw the block diagram for keeping up with the water. The switch-over is not a block "
            "of its own.",
            mine,
            labels=labels | {"G1": "generator 1", "G2": "generator 2"},
            subject="The drainage",
            hint=[
                "The mine needs two things, power and pumping. Draw each as a group.",
                f"How many pumps does {100 * k - 30} m³/h take? Do both generators run from the "
                f"start?",
            ],
            working=[
                f"{needed} So the pumps are {k} out of 4. Generator 2 waits for generator 1, "
                f"which is standby. Both groups are needed, so they are in series."
            ],
            mistakes=[
                slips.as_active(f"(G1 | G2) & {vote}"),
                slips.any_enough("standby(G1, G2) & (P1 | P2 | P3 | P4)"),
            ],
        ),
        Probability(
            f"What is the reliability of the group of pumps alone, for {hours} h?",
            pumps,
            hint=[
                "Find one pump's reliability, and then add the binomial terms.",
                f"One pump has $R = e^{{-{tex(pump * hours)}}}$. Count every case with enough "
                f"pumps.",
            ],
            working=[
                "One pump has a constant rate:",
                formulas.exponential_reliability.steps(pump, hours),
                f"{needed} Add the cases with at least that many:",
                formulas.k_of_n.steps(k, 4, R),
            ],
            mistakes=[
                slips.exactly_k(formulas.binomial_probability(k, 4, R)),
                slips.all_needed(R**4),
            ],
        ),
        Probability(
            f"What is the reliability of the power supply, for {hours} h?",
            power,
            hint=[
                "The spare can fail while it waits, so it is warm.",
                rf"Use $\lambda t = {tex(rate * hours)}$, $\lambda_d t = {tex(dormant * hours)}$ "
                rf"and $q = {q}$.",
            ],
            working=_warm_working(rate, dormant, q, hours),
            mistakes=[
                Mistake(
                    "cold for warm",
                    cold,
                    "That is for a cold spare. This one can fail while it waits.",
                ),
                slips.one_unit(unit.reliability(hours)),
            ],
        ),
        Probability(
            f"What is the probability that the drainage keeps up for all {hours} h?",
            pumps * power,
            follows=("a", lambda model: model.reliability(hours)),
            hint=[
                "Each group is now a single block.",
                "Does the mine need one of the blocks from (b) and (c), or both?",
            ],
            working=[
                f"The pumps have a reliability of {tex(pumps)} and the power supply {tex(power)}, "
                f"from (b) and (c). Both are needed, so multiply:",
                formulas.series.steps([pumps, power]),
            ],
            mistakes=[
                slips.as_parallel(1 - (1 - pumps) * (1 - power)),
                slips.weakest(min(pumps, power)),
            ],
        ),
        Number(
            "If the power never failed and nothing were ever repaired, what would be the mean "
            "time until the pumps fall behind?",
            sum(waits),
            unit="h",
            hint=[
                "Add the mean waits between failures, until too few pumps are left.",
                rf"With four running, the first failure takes $1/(4 \cdot {pump})$ hours on "
                rf"average.",
            ],
            working=[
                rf"{needed} While $i$ run, the next failure takes $1/(i\lambda)$ on average. Add "
                rf"the stages from $i = 4$ down to $i = {k}$:",
                formulas.k_of_n_mttf.steps(k=k, n=4, rate=pump),
            ],
            mistakes=[
                Mistake(
                    "k off by one",
                    sum(waits) + 1 / ((k - 1) * pump),
                    "The last stage that you counted has too few pumps.",
                ),
                slips.all_needed(waits[0]),
            ],
        ),
    )


in_order(
    5,
    "disk-array",
    "boiler-house",
    "unequal-sensors",
    "four-channels",
    "gas-detectors",
    "drone-rotors",
    "fire-pumps",
    "backup-generator",
    "radio-beacon-spare",
    "storm-at-the-mine",
)
