import math

import numpy as np
import pytest
from scipy import stats

import relkit as rk
from relkit.estimation.positions import plotting_positions
from tests.helpers import close


def test_both_cases_of_the_board_notes():
    assert rk.failure_rate(failures=5, units=40, duration=50).rate == close(0.0025)
    times = [2, 8, 20, 30, 40]
    assert rk.failure_rate(times=times, units=40, duration=50).rate == close(5 / 1850)
    assert rk.failure_rate(rk.LifeData(times, [50] * 35)).rate == close(5 / 1850)
    assert rk.failure_rate(times=times, units=40, duration=50, repaired=True).rate == close(0.0025)


def test_matches_nist_handbook_8_4_5_1():
    estimate = rk.failure_rate(failures=2, total_time=800)
    assert [round(x) for x in (estimate.mttf, *estimate.mttf_interval(0.9))] == [400, 127, 2251]


def test_no_failures():
    for estimate in (
        rk.failure_rate(failures=0, units=10, duration=1000),
        rk.failure_rate(rk.LifeData([], [1000] * 10)),
    ):
        assert (estimate.rate, estimate.mttf) == (0, math.inf)
        assert estimate.mttf_interval(0.95, "lower") == (
            pytest.approx(3338.082, abs=5e-4),
            math.inf,
        )


def test_a_test_stopped_at_a_failure_has_2r_degrees_of_freedom():
    estimate = rk.failure_rate(times=[10, 30, 50], units=5)
    assert estimate.interval(0.8) == close(stats.chi2.ppf([0.1, 0.9], 6) / (2 * 190))
    assert estimate == rk.failure_rate(rk.LifeData([10, 30, 50], [50, 50]))
    assert "chi-square" in estimate.method


def test_a_demonstration_is_passed_by_a_borderline_product_just_rarely_enough():
    hours = rk.demonstration_time(mttf=500, confidence=0.8, failures=2, units=4)
    assert stats.poisson.cdf(2, 4 * hours / 500) == close(0.2)


def test_bounds_cover_as_often_as_they_claim():
    lives = np.sort(np.random.default_rng(1).exponential(100, (3000, 40)), axis=1)

    def coverage(estimates):
        return np.mean([low < 0.01 < high for low, high in (e.interval(0.9) for e in estimates)])

    assert coverage(rk.failure_rate(times=x[:6], units=40) for x in lives) == pytest.approx(
        0.9, abs=0.015
    )
    # Counts are whole numbers, so bounds for a test stopped by time must err on the wide side.
    assert (
        0.9
        <= coverage(rk.failure_rate(times=x[x < 60], units=40, duration=60) for x in lives)
        < 0.95
    )


def test_life_table_with_unequal_and_empty_intervals():
    table = rk.life_table([0, 10, 30, 40, 90], [2, 6, 2, 0])
    assert table.density == close([0.02, 0.03, 0.02, 0])
    assert table.hazard[:3] == close([0.02, 0.0375, 0.1])
    assert math.isnan(table.hazard[3]) and "undefined" in repr(table)
    assert table.reliability == close([0.8, 0.2, 0, 0])
    assert table.mttf() == close(20)
    assert rk.draw(table).png()


def test_grouping_times_puts_an_edge_in_the_earlier_interval():
    table = rk.life_table(rk.LifeData([0, 0.1, 0.3, 0.31], [0.35]), width=0.1)
    assert (table.counts.tolist(), table.units, table.edges[-1]) == ([2, 0, 1, 1], 5, 0.35)


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
@pytest.mark.parametrize("seed", range(10))
def test_kaplan_meier_matches_scipy(seed):
    rng = np.random.default_rng(seed)
    failures, suspensions = rng.integers(1, 30, 25), rng.integers(1, 40, 15)
    ours = rk.kaplan_meier(rk.LifeData(failures, suspensions), confidence=0.8)
    theirs = stats.ecdf(stats.CensoredData(failures, right=suspensions)).sf
    bounds = theirs.confidence_interval(0.8, method="log-log")
    assert ours.reliability(ours.times) == close(theirs.evaluate(ours.times))
    for mine, expected in zip(ours.interval(ours.times), (bounds.low, bounds.high), strict=True):
        np.testing.assert_allclose(mine, expected.evaluate(ours.times))


def test_kaplan_meier_says_nothing_beyond_the_data():
    assert math.isnan(rk.kaplan_meier(rk.LifeData([5], [9])).reliability(10))
    assert rk.kaplan_meier(rk.LifeData([], [9])).reliability(8) == 1


def test_ranks_are_adjusted_for_suspensions_as_by_johnson():
    _, F = plotting_positions(rk.LifeData([10, 30, 50], [20, 40]))
    assert F == close((np.array([1, 2.25, 4.125]) - 0.3) / 5.4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.failure_rate(times=[60], units=4, duration=50), "after the test's end"),
        (
            lambda: rk.failure_rate(times=[1, 2, 3], units=2, duration=50),
            "more failures .3. than units",
        ),
        (lambda: rk.failure_rate(failures=3, units=2, duration=5, repaired=False), "more failures"),
        (lambda: rk.failure_rate(failures=3, units=2), "Describe the test"),
        (lambda: rk.failure_rate(failures=3, total_time=9).interval(90), "write 0.9"),
        (lambda: rk.LifeData([1, -2]), "negative"),
        (lambda: rk.LifeData([]), "empty"),
        (lambda: rk.life_table([0, 1], [1, 2]), "one more edge"),
        (lambda: rk.life_table([0, 2, 1], [1, 2]), "must rise"),
        (lambda: rk.life_table([0, 1], [3], units=2), "more failures"),
        (lambda: rk.life_table([0, 1], [3], units=5).mttf(), "still working"),
        (lambda: rk.life_table(rk.LifeData([5], [2]), width=1), "kaplan_meier"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
