"""Tests of fit, and the warning that a family plainly does not fit."""

import numpy as np
import pytest
from scipy import stats

import relkit as rk
from relkit._base.language import using
from relkit.estimation import kolmogorov_smirnov
from relkit.estimation.fitting import quiet_fit
from tests.helpers import close

CLUSTERS = [10, 11, 12, 13, 14, 1000, 1010, 1020, 1030, 1040]
COILS = rk.life_table(range(0, 5001, 1000), [16, 24, 26, 46, 38])


def sample(kind, random, n=30):
    lives = 100 * random.weibull(1.7, n)
    if kind == "rounded":
        return rk.LifeData(np.maximum(20 * np.round(lives / 20), 20))
    ends = {
        "complete": np.full(n, np.inf),
        "by time": np.full(n, 80.0),
        "by failure": np.full(n, np.sort(lives)[n // 2]),
        "at random": random.uniform(0, 200, n),
    }[kind]
    return rk.LifeData(lives[lives <= ends], ends[lives > ends])


@pytest.mark.parametrize(
    ("options", "family", "known"),
    [
        ({"family": "normal"}, stats.norm, {}),
        ({"family": "exponential"}, stats.expon, {"loc": 0}),
        ({"family": "lognormal", "sigma": 0.7}, stats.lognorm, {"loc": 0, "s": 0.7}),
    ],
)
def test_d_and_p_agree_with_scipy(options, family, known):
    times = sample("complete", np.random.default_rng(5), 15).failures
    fit = rk.fit(times, **options)
    ours = fit.goodness_of_fit()
    theirs = stats.goodness_of_fit(family, times, known_params=known, statistic="ks", rng=1)
    assert ours.method == "Kolmogorov–Smirnov"
    assert ours.statistic == close(stats.kstest(times, fit.distribution.unreliability).statistic)
    assert ours.p_value == pytest.approx(theirs.pvalue, abs=0.08)
    assert rk.fit(times[::-1], **options).goodness_of_fit().p_value == ours.p_value


def test_lilliefors_five_percent_point_for_an_exponential():
    """Lilliefors (1969) gives 0.325 for ten lives, where the usual table has 0.409."""
    shapes = np.linspace(2, 5, 300)
    samples = [stats.weibull_min.ppf((np.arange(10) + 0.5) / 10, c) for c in shapes]
    gaps = [stats.kstest(x / x.mean(), "expon").statistic for x in samples]
    test = rk.fit(
        samples[np.abs(np.subtract(gaps, 0.325)).argmin()], "exponential"
    ).goodness_of_fit()
    assert (test.statistic, test.p_value) == pytest.approx((0.325, 0.05), abs=0.015)


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("by time", {}),
        ("by failure", {"shape": 1.7}),
        ("at random", {"method": "rank"}),
        ("rounded", {"method": "rank"}),
    ],
)
def test_p_is_about_uniform_when_the_family_is_right(kind, options, monkeypatch):
    monkeypatch.setattr(kolmogorov_smirnov, "_FEWEST_RUNS", 19)
    monkeypatch.setattr(kolmogorov_smirnov, "_MOST_RUNS", 19)
    random, p = np.random.default_rng(8), []
    for seed in range(150):
        monkeypatch.setattr(kolmogorov_smirnov, "_SEED", seed)
        p.append(quiet_fit(sample(kind, random), "weibull", **options).goodness_of_fit().p_value)
    within_steps = p - random.uniform(0, 1 / 20, len(p))  # 19 runs give p in steps of 1/20
    assert stats.kstest(within_steps, "uniform").pvalue > 0.01


def test_d_with_suspensions_is_the_gap_from_kaplan_meier():
    data = sample("at random", np.random.default_rng(2))
    fit, t = rk.fit(data, shape=2), np.linspace(0, data.longest, 200_000)
    steps = stats.ecdf(stats.CensoredData(data.failures, right=data.suspensions)).sf.evaluate(t)
    gap = np.abs(steps - fit.distribution.reliability(t)).max()
    assert fit.goodness_of_fit().statistic == close(gap, 1e-3)


def test_a_large_set_is_tested_in_part_and_says_so():
    times = np.random.default_rng(1).lognormal(size=50_000)
    test = rk.fit(times, rk.Exponential).goodness_of_fit()
    assert test.p_value <= 0.005 and "20,000 units" in repr(test)


def test_a_life_table_gets_pearsons_test():
    fit = rk.fit(COILS)
    F = stats.weibull_min.cdf(
        [*COILS.edges, np.inf], fit.distribution.shape, 0, fit.distribution.scale
    )
    theirs = stats.chisquare([*COILS.counts, 0], 150 * np.diff(F), ddof=2)
    ours = fit.goodness_of_fit()
    assert ours.method == "chi-square"
    assert (ours.statistic, ours.p_value) == pytest.approx(tuple(theirs), rel=1e-9)


def test_thin_classes_are_merged():
    fit = rk.fit(rk.life_table(range(7), [20, 14, 6, 5, 2, 1], 50), rk.Exponential)
    F = stats.expon.cdf([0, 1, 2, 3, np.inf], scale=1 / fit.distribution.rate)
    observed, expected = [20, 14, 6, 10], 50 * np.diff(F)  # past 5, fewer than 5 are expected
    assert fit.goodness_of_fit().p_value == close(stats.chisquare(observed, expected, 1).pvalue)


@pytest.mark.parametrize("once", [True, False], ids=["inspected once", "withdrawals"])
def test_p_is_about_uniform_for_inspections(once):
    random, p = np.random.default_rng(4), []
    for _ in range(150):
        lives, ends = random.exponential(4, 400), random.integers(1, 7, 400)
        seen = lives <= ends
        spans = np.c_[0 * ends, ends] if once else np.c_[np.floor(lives), np.ceil(lives)]
        data = rk.LifeData(suspensions=ends[~seen], intervals=spans[seen])
        p.append(rk.fit(data, rk.Exponential).goodness_of_fit().p_value)
    assert stats.kstest(p, "uniform").pvalue > 0.01


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (rk.life_table([0, 100, 200, 300], [10, 25, 15]), "no degrees of freedom"),
        (rk.LifeData([5, 9], intervals=[(1, 4), (2, 7)]), "overlap"),
        ([5, 9], "more failures"),
    ],
)
def test_data_that_cannot_be_tested_is_refused_and_not_accused(data, message):
    fit = rk.fit(data)
    with pytest.raises(ValueError, match=message):
        fit.goodness_of_fit()
    assert not fit.warning


@pytest.mark.parametrize("data", [CLUSTERS, COILS, rk.LifeData(CLUSTERS * 2, [500, 1100])])
def test_a_plain_misfit_is_reported(data):
    fit = rk.fit(data)
    assert "goodness_of_fit()" in fit.warning and fit.warning in repr(fit)
    assert fit.goodness_of_fit().p_value < 0.01


def test_good_data_is_seldom_accused():
    random, kinds = np.random.default_rng(6), ["complete", "by time", "at random", "rounded"]
    fits = [quiet_fit(sample(kind, random), "weibull") for kind in kinds * 25]
    assert sum("plainly" in fit.warning for fit in fits) <= 2


def test_the_test_reads_in_portuguese():
    with using("pt"):
        test = rk.fit(COILS).goodness_of_fit()
        assert "qui-quadrado" in repr(test) and "43,89" in repr(test)
    assert test.method == "chi-square"


@pytest.mark.parametrize(
    "pasted",
    ["\n".join(map(str, CLUSTERS)), "from,to,failures\n0,1,40\n1,2,2\n2,3,1\n3,4,9\n4,5,48"],
)
def test_the_own_data_lab_reports_a_misfit(pasted):
    assert "plainly does not fit" in rk.labs.OwnData(pasted=pasted)._message.value
