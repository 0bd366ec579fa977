"""Sheet 07: the exam problem, and the order of the sheet."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.estimation.rate import failure_rate
from relkit.practice.bank import slips
from relkit.practice.bank.judging_test_evidence import chi_square, chi_table
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks


@define(
    "dosing-station",
    "From the bench to a dosing station",
    chapter=7,
    times=[(350, 900, 1400), (250, 700, 1100, 1650), (600, 1300)],
    n=[10, 8, 12],
    needed=[2, 1],
)
def dosing_station(times: tuple[int, ...], n: int, needed: int) -> Problem:
    r, estimate = len(times), failure_rate(times=times, units=n, duration=2000)
    total, high = sum(times) + (n - r) * 2000, estimate.interval(0.9, "upper")[1]
    p, chi = exp(-1500 * r / total), chi_square(0.9, 2 * r + 2)
    pumps = {1: "p1 | p2 | p3", 2: "p1 & p2 | p1 & p3 | p2 & p3"}
    group = {1: 1 - (1 - p) ** 3, 2: 3 * p**2 - 2 * p**3}
    formula = {1: "1 - (1 - p)^3", 2: "3p^2(1 - p) + p^3"}[needed]
    text = "c & (p1 | p2 | p3)" if needed == 1 else "c & 2 of (p1, p2, p3)"
    station = blocks(text, {"c": 0.98, "p1": p, "p2": p, "p3": p})
    enough = {1: "any one pump is enough", 2: "any two pumps are enough, but one is not"}[needed]
    summed = (
        f"The failed pumps ran for {sum(times)} h in all, and {n - r} survivors for 2000 h each"
    )
    return Problem(
        f"{n} pumps are tested for 2000 h. Failures come at {in_words(times)} h, and failed pumps "
        f"are not replaced. Assume a constant rate. From a table, {chi_table((0.9, 0.95), r)}.\n\n"
        "A dosing station runs three new pumps of this kind, `p1`, `p2` and `p3`, all at once. It "
        f"stops if its controller `c` fails. For the flow, {enough}. The controller survives 1500 "
        "h with probability 0.98. Units fail independently, and nothing is mended.",
        Number(
            "Estimate the failure rate of a pump.",
            estimate.rate,
            unit="per h",
            hint=[
                "Divide the failures by the total time on test.",
                f"Add the {r} failure times, and 2000 h for each of the other {n - r} pumps.",
            ],
            working=[
                f"{summed}, so $T = {total}$ h. The rate is the failures per unit-hour.",
                rf"$$\hat\lambda = {r}/{total} = {tex(estimate.rate, 4)}$$",
            ],
            mistakes=[slips.survivors_left_out(r / sum(times)), slips.as_repaired(r / (2000 * n))],
        ),
        Number(
            "What is the one-sided 90 % upper bound on the rate?",
            high,
            unit="per h",
            follows=("a", lambda rate: chi * rate / (2 * r)),
            hint=[
                "All the doubt goes at the high end, and the test was stopped by time.",
                rf"Use $\chi^2_{{0.9}}(2r + 2)/2T$, with $r = {r}$.",
            ],
            working=[
                f"{summed}, so $T = {total}$ h. A one-sided bound takes the 0.9 point, and a test "
                f"stopped by time takes $2r + 2 = {2 * r + 2}$ degrees of freedom.",
                rf"$$\lambda \le {chi:.4g}/(2 \cdot {total}) \approx {tex(high, 3)}$$",
            ],
            mistakes=[
                Mistake(
                    "2r for 2r + 2",
                    chi_square(0.9, 2 * r) / (2 * total),
                    "That is for a test stopped at a failure. This one was stopped by time.",
                ),
                Mistake(
                    "two-sided",
                    chi_square(0.95, 2 * r + 2) / (2 * total),
                    "That leaves 5 % above. A one-sided 90 % bound leaves 10 %.",
                ),
                Mistake("factor 2 left out", 2 * high, "The chi-square value goes with 2T, not T."),
            ],
        ),
        Diagram(
            "Draw the block diagram of the station.",
            station,
            labels={"c": "the controller", "p1": "pump 1", "p2": "pump 2", "p3": "pump 3"},
            subject="The station",
            hint=[
                "Ask which failures, alone or together, stop the station.",
                f"Make one group of the pumps, in which {enough}. Then place the controller.",
            ],
            working=[
                f"The pumps form a {needed}-out-of-3 group, since {enough}. The controller alone "
                "can stop the station, so it is in series with that group."
            ],
            mistakes=[
                slips.all_needed("c & p1 & p2 & p3"),
                Mistake("k off by one", f"c & ({pumps[3 - needed]})", "How many pumps are needed?"),
            ],
        ),
        Probability(
            "With the estimate from (a), what is the station's reliability for 1500 h?",
            station.reliability(),
            follows=("c", lambda model: model.reliability()),
            hint=[
                "Find one pump's reliability, then the group's, and then the station's.",
                rf"A pump has $p = e^{{-1500\lambda}}$, and at least {needed} of 3 must work.",
            ],
            working=[
                f"The test gave {r} failures in {total} unit-hours, so a pump survives with "
                rf"$p = e^{{-1500 \cdot {r}/{total}}} = {p:.4f}$. At least {needed} of the three "
                "must work, and so must the controller.",
                rf"$$R = 0.98\,[{formula}] = {tex(station.reliability(), 4)}$$",
            ],
            mistakes=[
                slips.all_needed(0.98 * p**3),
                Mistake("stage left out", group[needed], "The controller must work too."),
                Mistake("k off by one", 0.98 * group[3 - needed], "How many pumps are needed?"),
            ],
        ),
        data=times,
    )


in_order(
    7,
    "fleet-of-trucks",
    "relay-test",
    "inverter-log",
    "check-the-report",
    "mttf-bounds",
    "clean-test",
    "big-short-test",
    "plan-a-test",
    "allow-a-failure",
    "dosing-station",
)
