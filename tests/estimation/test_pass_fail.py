from fractions import Fraction
from itertools import count, product
from math import comb

import pytest
from scipy import stats

import relkit as rk
from relkit._base.language import using
from tests.helpers import close

ALTERNATIVES = {"both": "two-sided", "lower": "greater", "upper": "less"}


@pytest.mark.parametrize(("successes", "trials"), [(19, 20), (0, 5), (7, 7), (1, 1), (480, 1000)])
def test_bounds_match_scipys_exact_interval(successes, trials):
    test = rk.pass_fail(successes, trials)
    assert test.estimate == successes / trials
    for confidence, side in product([0.6, 0.9, 0.999], ALTERNATIVES):
        exact = stats.binomtest(successes, trials, alternative=ALTERNATIVES[side])
        expected = exact.proportion_ci(confidence)
        assert test.interval(confidence, side) == close(tuple(expected), 1e-8)
        if side == "lower":
            bound = rk.formulas.pass_fail_lower_bound(trials - successes, trials, confidence)
            assert bound == close(expected.low, 1e-8)


def test_a_tiny_bound_keeps_its_digits():
    assert rk.pass_fail(0, 10**15).interval(0.9, "upper") == close((0, 2.302585092994046e-15))


@pytest.mark.parametrize("R", ["0.1", "0.5", "0.9", "0.97"])
def test_units_match_a_count_in_exact_fractions(R):
    R = Fraction(R)
    for C, r in product(map(Fraction, ["0.19", "0.75", "0.9", "0.9999"]), [0, 1, 3]):
        fewest = next(
            n
            for n in count(r + 1)
            if sum(comb(n, i) * (1 - R) ** i * R ** (n - i) for i in range(r + 1)) <= 1 - C
        )
        assert rk.demonstration_units(float(R), float(C), r) == fewest


def test_the_three_routes_to_a_test_size_agree():
    assert rk.demonstration_units(reliability=0.9, confidence=0.9, failures=0) == 22
    for R, r in product([0.9, 0.999999], [0, 2]):
        n = rk.demonstration_units(R, 0.9, r)
        assert rk.formulas.binomial_cdf.solve_for("n", x=r, p=1 - R, result=0.1) == n
        assert rk.formulas.pass_fail_lower_bound.solve_for("n", r=r, C=0.9, R_L=R) == n


def test_it_shows_itself_in_both_languages():
    test = rk.pass_fail(successes=19, trials=20)
    assert "One-sided 90 % lower bound: 0.819." in repr(test)
    with using("pt"):
        assert "Limite inferior unilateral de 90 %: 0,819." in repr(test)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.pass_fail(20, 19), "more successes"),
        (lambda: rk.pass_fail(0.95, 20), "successes must be a whole number"),
        (lambda: rk.pass_fail(-1, 20), "0 or more"),
        (lambda: rk.pass_fail(0, 0), "trials must be a whole number, 1 or more"),
        (lambda: rk.pass_fail(19, 20).interval(90), "write 0.9"),
        (lambda: rk.pass_fail(19, 20).interval(0.9, "left"), "side 'left'"),
        (lambda: rk.demonstration_units(1), "reliability must be above 0 and below 1"),
        (lambda: rk.demonstration_units(0.9, 1), "confidence must be above 0 and below 1"),
        (lambda: rk.demonstration_units(0.9, failures=0.5), "failures must be a whole number"),
        (lambda: rk.demonstration_units(1 - 1e-15), "lower reliability"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
