"""Slips that nobody listed, and right methods that give a slightly different number."""

import random
from math import exp, log, log10

import pytest
from scipy.stats import chi2, norm

import relkit as rk
from relkit.parsing.answers import Reading
from relkit.practice import Count, Diagram, Mistake, Number, Probability, Problem, States
from relkit.practice.diagnosis.arithmetic import read
from relkit.practice.exercises import find


def mark(part, value, earlier=None):
    return part.mark(value if isinstance(value, str) else part.typed(value), earlier or {})


def alone(part, statement="", **options):
    return Problem(statement, part, **options).parts["a"]


@pytest.mark.parametrize(
    ("tex", "value"),
    [
        (r"\dfrac{17}{17 + 3}", 0.85),
        (r"e^{-(2.5 \times 10^{-5}) \cdot 10000}", exp(-0.25)),
        (r"\ln 0.001 / \ln 0.4", log(0.001) / log(0.4)),
        (r"\binom{5}{2} 0.5^{5} - 1/3!", 10 / 32 - 1 / 6),
        (r"\Phi(-1.5)", norm.cdf(-1.5)),
    ],
)
def test_the_working_is_read(tex, value):
    assert read(tex, {}).value == pytest.approx(value)


@pytest.mark.parametrize("tex", ["", "1 +", "(1", r"\lambda t", "1/0", "(" * 3000, "9^{9^{9^9}}"])
def test_what_is_not_arithmetic_is_passed_over(tex):
    assert read(tex, {}) is None


VOTE = 3 * 0.8**2 - 2 * 0.8**3


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (0.93 * (1 - 0.3**2) * 0.8**3, "k off by one"),
        (0.93 * 0.7**2 * VOTE, "series for parallel"),
        ((1 - 0.3**2) * VOTE, "stage left out"),
    ],
)
def test_slips_come_from_the_diagram(value, cause):
    system = rk.series(0.93, rk.parallel(0.7, 0.7), rk.k_of_n(2, 0.8, 0.8, 0.8))
    verdict = mark(alone(Probability("R?", system.reliability()), diagram=system), value)
    assert (verdict.status, verdict.mistake) == ("wrong", cause)
    assert "?" in verdict.message


def test_a_chain_gives_slips_and_credit_with_no_rule_from_the_author():
    text = "2 -> 1: {}λ; 1 -> 0: λ; 1 -> 2: μ; down: 0"
    chain = States("Draw it.", text.format(2), values={"λ": 0.01, "μ": 0.07})
    mttf = Number("MTTF?", (3 * 0.01 + 0.07) / (2 * 0.01**2))
    Problem("", chain, mttf)
    slipped = (2 * 0.01 + 0.07) / 0.01**2
    assert mark(mttf, slipped).mistake == "λ for 2λ"
    assert mark(mttf, 150).mistake == "repair ignored"
    assert mark(mttf, slipped, {"a": chain.mark(text.format(""), {})}).status == "follows"


def test_a_model_gives_slips_and_credit_to_a_multiple_of_its_measure():
    def hours_down(first):  # the balance equations, with one crew
        weights = [1, first / 0.1, first * 0.02 / 0.1**2]
        return 8760 * weights[2] / sum(weights)

    text = "2 -> 1: {}; 1 -> 0: 0.02; 1 -> 2: 0.1; 0 -> 1: 0.1; down: 0"
    chain = States("Draw it.", text.format(0.04))
    hours = Number("Hours down in a year?", hours_down(0.04), working=[r"$8760 \cdot 0.0540541$"])
    Problem("", chain, hours)
    assert mark(hours, hours_down(0.02)).mistake == "λ for 2λ"
    own = {"a": chain.mark(text.format(0.07), {})}
    assert mark(hours, hours_down(0.07), own).status == "follows"


def test_a_difference_in_place_of_a_conditional_probability():
    part = alone(Probability("R?", 0.31 / 0.83, working=["$0.31/0.83$"]))
    assert mark(part, 0.52).mistake == "difference for ratio"


def test_a_students_own_diagram_is_followed_to_the_time_in_the_question():
    system = rk.blocks("a | b", {"a": rk.Exponential(0.002), "b": rk.Exponential(0.001)})
    model, R = Diagram("Draw it.", system), Probability("R at 300 h?", system.reliability(300))
    Problem("", model, R)
    assert mark(R, exp(-0.9), {"a": model.mark("a & b", {})}).status == "follows"


def test_another_measure_is_named():
    H = alone(Number("H at 300 h?", 0.36), diagram=rk.Weibull(2, 500))
    assert "the hazard h?" in mark(H, 2 * 300 / 500**2).message


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (7000 * (-log10(0.9)) ** 0.4, "log10 for ln"),
        (7000 * (-log(0.9)) ** 2.5, "inverted ratio"),
        (7000 * (-log(0.1)) ** 0.4, "F for R"),
    ],
)
def test_slips_come_from_the_working(value, cause):
    working = [r"$$t = 7000 (-\ln 0.9)^{1/2.5}$$"]
    part = alone(Number("B10?", 7000 * (-log(0.9)) ** 0.4, working=working))
    assert mark(part, value).mistake == cause


def test_stopping_early_is_named_only_at_a_step_that_leads_to_the_answer():
    working = ["$x = 17/23$", "$y = 19/7$", r"$t = 130 \cdot x$"]
    part = alone(Number("t?", 130 * 17 / 23, working=working))
    assert [mark(part, x).mistake for x in (17 / 23, 19 / 7)] == ["stopped early", ""]


def test_a_slip_listed_in_one_part_is_known_in_the_next():
    rate = Number("λ?", 4 / 4930, mistakes=[Mistake("no survivors", 4 / 930, "Count them.")])
    R = Probability("R?", exp(-400 / 4930), working=[r"$e^{-0.000811359 \cdot 100}$"])
    Problem("", rate, R)
    assert mark(R, exp(-400 / 930)).mistake == "no survivors"
    assert mark(R, exp(-0.3), {"a": mark(rate, 0.003)}).status == "follows"


def test_a_slip_carried_forward_brings_no_advice_meant_for_the_other_part():
    verdict = mark(find("gearbox-fleet").draw(718)[1].parts["d"], "0.000402")
    assert "part (c)" in verdict.message
    assert "“complement”" in verdict.message
    assert "Subtract" not in verdict.message


def test_a_given_number_in_the_place_of_another_is_not_guessed_at():
    part = alone(Number("MTTF?", 7.3 * 41, working=[r"$7.3 \cdot 41$"]), "7.3, 41 and 53")
    assert mark(part, 7.3 * 53).mistake == ""
    beacon = find("radio-beacon-spare").draw(None)[1].parts["a"]
    assert beacon.analysis.diagnose(Reading(0.736, 0.001)) is None


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (exp(-1) * (1 + 0.9), "cold for warm"),
        (exp(-1) * (1 + 5 * (1 - exp(-0.2))), "switch ignored"),
        (exp(-1) * 2, "ideal standby"),
        (1 - (1 - exp(-1)) ** 2, "parallel for standby"),
    ],
)
def test_slips_in_modelling_a_spare_are_told_apart(value, cause):
    unit = rk.Exponential(0.001)
    system = rk.standby(unit, unit, dormant_rate=0.0002, switch_failure=0.1)
    part = alone(Probability("R at 1000 h?", system.reliability(1000)), diagram=system)
    assert mark(part, value).mistake == cause


def test_a_number_that_two_causes_give_gets_neither():
    system = rk.parallel(0.7, 0.8)
    assert mark(alone(Probability("R?", 0.94), diagram=system), "0.560").mistake
    R = Probability("R?", 0.94)
    Problem("", R, Probability("Something else?", 0.56), diagram=system)
    assert mark(R, "0.560").mistake == ""


def test_a_single_digit_singles_out_nothing():
    part = alone(Probability("R?", 0.9), diagram=rk.parallel(0.5, 0.8))
    assert [mark(part, x).mistake for x in ("0.4", "0.400")] == ["", "series for parallel"]


def test_the_first_check_and_the_tenth_agree():
    def draw():
        text = "3 -> 2: {}; 2 -> 1: 0.02; 1 -> 0: 0.01; down: 0"
        chain = States("Draw it.", text.format(0.03))
        R = Probability("R at 70 h?", 1 - (1 - exp(-0.7)) ** 3)
        Problem("Built in 11, 12, 13, 14, 15, 16, 17 or 18 days.", chain, R)
        return R, {"a": chain.mark(text.format(0.05), {})}, rk.states(text.format(0.05))

    R, own, model = draw()
    answers = [(model.reliability(70), own), (1 - 3 * exp(-0.7) * (1 - exp(-0.7)) ** 2, {})]
    answers.append((3 * exp(-1.4) - 2 * exp(-2.1), {}))  # two out of three
    first = [mark(draw()[0], *answer) for answer in answers]
    assert (first[0].status, first[2].mistake) == ("follows", "up and down mixed up")
    for _ in range(10):
        assert [mark(R, *answer) for answer in answers] == first


def test_a_students_own_diagram_is_followed_to_a_life_such_as_b10():
    system = rk.blocks("a & b", {"a": rk.Exponential(0.002), "b": rk.Exponential(0.001)})
    model, life = Diagram("Draw it.", system), Number("When is R 0.9?", -log(0.9) / 0.003)
    Problem("", model, life)
    own = rk.parallel(rk.Exponential(0.002), rk.Exponential(0.001)).time_to_reliability(0.9)
    assert mark(life, own, {"a": model.mark("a | b", {})}).status == "follows"


def test_nothing_misleading_is_said():
    assert mark(Probability("", 5.8e-35), "1.00").mistake == ""
    assert mark(Probability("", 1e-5), "1.00").mistake == ""
    assert mark(Probability("", 1e-5), "0.99999").mistake == "complement"
    near = mark(Number("", 500), "507")
    assert (near.mistake, "method" in near.message) == ("", True)
    assert mark(Count("", 7), "8").mistake == ""


@pytest.mark.parametrize("seed", range(20))
def test_a_table_of_phi_is_accepted(seed):
    numbers, problem = find("brake-pads").draw(seed)
    F = round(norm.cdf(round((numbers["km"] - numbers["mean"]) / numbers["sd"], 2)), 4)
    a, b = problem.parts.values()
    assert mark(a, f"{F:.4f}").correct
    assert mark(a, f"{F:#.2g}").correct
    assert mark(b, (1 - F) ** 4).correct
    assert not mark(a, 1.12 * F).correct
    assert not mark(a, "0.00").correct


@pytest.mark.parametrize("seed", range(20))
def test_tables_are_accepted_for_a_lognormal_and_for_chi_square(seed):
    n, problem = find("lognormal-repairs").draw(seed)
    z = round(log(n["limit"] / n["median"]) / n["sigma"], 2)
    assert mark(problem.parts["b"], 1 - round(norm.cdf(z), 4)).correct
    for z in (1.64, 1.65):
        assert mark(problem.parts["c"], n["median"] * exp(z * n["sigma"])).correct
    n, problem = find("microchip").draw(seed)
    R = norm.sf(round((log(n["t"]) - n["mu"]) / n["sigma"], 2))
    assert R < 0.001 or mark(problem.parts["a"], round(R, 4)).correct
    n, problem = find("mttf-bounds").draw(seed)
    assert mark(problem.parts["a"], 2 * n["total"] / round(chi2.ppf(0.95, 2 * n["r"] + 2), 1))


def test_also_is_right_unless_it_is_a_listed_mistake():
    part = Number("", 100, also=[103, 110], mistakes=[Mistake("slip", 110, "")])
    assert [mark(part, x).correct for x in (103, 104, 110)] == [True, False, False]
    with pytest.raises(TypeError, match=r"also=\["):
        Number("", 100, also=103)


def test_random_numbers_seldom_get_a_cause_and_are_never_right():
    generator, named = random.Random(0), []
    for id in ("weibull-seal", "conveyor", "relay-test", "doubtful-switch", "unequal-bridge"):
        for part in find(id).draw(None)[1].parts.values():
            for _ in range(100 * isinstance(part, Number)):
                verdict = mark(part, part.answer * generator.uniform(0.3, 0.96))
                assert not verdict.correct
                named.append(bool(verdict.mistake))
    assert sum(named) / len(named) < 0.03
