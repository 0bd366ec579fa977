"""``solve_for`` over the whole catalogue, against a scan of every count."""

import json
import random
from itertools import pairwise

import numpy as np
import pytest
from IPython.lib.pretty import pretty
from scipy import stats

from relkit import formulas as f
from relkit.formulas._machinery.inputs import Function, Input

pytestmark = pytest.mark.filterwarnings("ignore:Several values")

SCANNED = 300
TEST_SIZES = {
    "binomial_probability",
    "binomial_cdf",
    "median_rank",
    "pass_fail_lower_bound",
    "rate_with_repair",
    "rate_without_repair",
    "relative_frequency",
}
LOWER_IS_BETTER = {"rate_upper_bound", "rate_with_repair", "series_allocation", "truncation_error"}


def arguments(whole):
    """Integrals are slow to search, so their real arguments are tried on the examples only."""
    return [
        pytest.param(formula, name, id=f"{formula.name}-{name}")
        for formula in (getattr(f, n) for n in f.__all__)
        for name, kind in formula.inputs.items()
        if type(kind) is Input and kind.is_whole == whole
        if whole or not any(isinstance(other, Function) for other in formula.inputs.values())
    ]


def first_result(formula, given):
    try:
        return float(np.ravel(formula(**given))[0])
    except ValueError:
        return np.nan


def drawn(formula, rng, spread=3):
    """The example, with its single numbers moved at random to others that the formula accepts."""
    given = dict(formula.example)
    for name, kind in formula.inputs.items():
        if type(kind) is Input:
            value = given[name] * spread ** rng.uniform(-1, 1)
            moved = given | {name: round(value) if kind.is_whole else value}
            given = moved if np.isfinite(first_result(formula, moved)) else given
    return given


def solved(formula, name, given, target):
    size = np.size(formula(**given))
    known = {n: value for n, value in given.items() if n != name}
    result = target if size == 1 else [target] + [None] * (size - 1)
    return list(np.atleast_1d(formula.solve_for(name, **known, result=result)))


def check_count(formula, name, given, rng):
    scan = [first_result(formula, given | {name: n}) for n in range(SCANNED)]
    steps = [(a, b) for a, b in pairwise(scan) if abs(a - b) > 1e-6 * max(abs(a), abs(b), 1e-3)]
    for a, b in steps[:1] + rng.sample(steps, min(len(steps), 2)):
        target = a + rng.uniform(0.1, 0.9) * (b - a)
        expected = set()
        for n, (here, there) in enumerate(pairwise(scan)):
            if (here - target) * (there - target) < 0:
                meets = there < target if formula.name in LOWER_IS_BETTER else there > target
                expected.add(n + (meets or (name == "n" and formula.name in TEST_SIZES)))
        found = solved(formula, name, given, target)
        assert [n for n in found if n < SCANNED] == sorted(expected), (given, target)
    return len(steps)


@pytest.mark.parametrize(("formula", "name"), arguments(whole=True))
def test_a_count_is_found_at_every_crossing_and_rounded_to_the_safe_side(formula, name):
    rng = random.Random(formula.name + name)
    assert sum(check_count(formula, name, drawn(formula, rng), rng) for _ in range(2))


@pytest.mark.parametrize(("formula", "name"), arguments(whole=False))
def test_the_number_that_made_a_result_is_among_those_found(formula, name):
    given = drawn(formula, random.Random(formula.name + name), spread=1.5)
    target = first_result(formula, given)
    if first_result(formula, given | {name: given[name] * (1 + 1e-6)}) == target:
        with pytest.raises(ValueError, match="does not settle"):
            solved(formula, name, given, target)
    else:
        assert pytest.approx(given[name], rel=1e-6) in solved(formula, name, given, target)


def test_a_fraction_among_the_other_numbers_hides_no_crossing():
    assert f.poisson_probability.solve_for("x", rate=0.02, t=150, result=0.1) == (1, 5)
    assert f.cold_standby.solve_for("n", rate=0.5, t=3.5, result=0.85) == 4


def test_a_rounded_count_says_which_way_and_is_still_an_int():
    n = f.binomial_cdf.solve_for("n", x=0, p=0.1, result=0.1)
    assert isinstance(n, int) and (n, f"{n}", f"{n:3d}", json.dumps(n)) == (22, "22", " 22", "22")
    assert repr(n) == pretty(n) and str(n) == "22"
    assert repr(n) == f"22 (rounded up: n = 21 gives {0.9**21:.9g}, and 22 gives {0.9**22:.9g})"
    assert repr(f.k_of_n.solve_for("k", n=5, R=0.9, R_s=0.99)).startswith("3 (rounded down")
    assert repr(f.parallel_identical.solve_for("n", R=0.9, R_s=0.999)) == "3"


def test_a_narrow_peak_far_from_zero_is_found():
    counts = np.arange(990_000, 1_010_000)
    likely = counts[stats.poisson.pmf(counts, 1e6) > 1e-4]
    assert f.poisson_probability.solve_for("x", rate=50, t=2e4, result=1e-4) == (*likely[[0, -1]],)


def test_two_counts_that_share_a_peak_are_both_given():
    assert f.binomial_probability.solve_for("i", n=3, p=0.5, result=3 / 8) == (1, 2)


def test_a_limit_that_is_drawn_near_slowly_is_not_taken_for_an_answer():
    with pytest.raises(ValueError, match="only draws near"):
        f.parallel_identical.solve_for("n", R=0.1, R_s=1)


def test_a_count_that_already_passes_the_target_is_named():
    with pytest.raises(ValueError, match=r"nearest is n = 2, which gives 0\.9025"):
        f.k_of_n.solve_for("n", k=2, R=0.95, R_s=0.9)
