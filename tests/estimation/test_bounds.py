import math
import pickle

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk
from relkit.estimation.fitting import quiet_fit
from tests.helpers import close

NIST = rk.example_data("nist")
MIXED = rk.LifeData([12, 30, 41], [25, 60, 60], intervals=[(0, 10), (10, 20), (20, 40), (20, 40)])
LAWS = {
    rk.Weibull: lambda a, b: stats.weibull_min(a, scale=b),
    rk.Gamma: lambda a, b: stats.gamma(a, scale=b),
    rk.Lognormal: lambda a, b: stats.lognorm(b, scale=math.exp(a)),
    rk.Normal: stats.norm,
}


def height(law, data):
    low, high = data.intervals.T
    within = np.log(law.cdf(high) - np.where(low > 0, law.cdf(low), 0))
    return law.logpdf(data.failures).sum() + law.logsf(data.suspensions).sum() + within.sum()


@pytest.mark.parametrize("data", [NIST, MIXED], ids=["exact", "intervals"])
@pytest.mark.parametrize("family", LAWS)
def test_fits_and_their_bounds_agree_with_scipys_distributions(family, data):
    fit = rk.fit(data, family)
    names, best = zip(*fit.distribution.parameters.items(), strict=True)
    found = optimize.minimize(
        lambda x: -height(LAWS[family](*np.exp(x)), data),
        np.log(best) + 0.1,
        method="Nelder-Mead",
        tol=1e-6,
    )
    assert best == close(np.exp(found.x), 1e-5) and fit.log_likelihood == close(-found.fun)
    for i, name in enumerate(names):
        for end in fit.interval(name):
            other = optimize.minimize_scalar(
                lambda x, i=i, end=end: (
                    -height(LAWS[family](*[end, math.exp(x)][:: 1 - 2 * i]), data)
                ),
                bounds=np.log(best[1 - i]) + np.array([-2, 2]),
            )
            assert 2 * (fit.log_likelihood + other.fun) == close(stats.chi2.ppf(0.9, 1), 1e-5)


@pytest.mark.parametrize("family", [*LAWS, rk.Exponential])
def test_bounds_on_a_life_and_on_R_are_the_same_band(family):
    fit = rk.fit(MIXED, family)
    low, high = fit.life_interval(0.6)
    assert fit.reliability_interval(low)[0] == close(0.6, 1e-5) == fit.reliability_interval(high)[1]


def test_a_weibulls_scale_is_its_life_at_one_over_e():
    fit = rk.fit(NIST)
    for method in ("likelihood", "wald"):
        assert fit.life_interval(1 / math.e, method=method) == close(
            fit.interval("scale", method=method), 1e-6
        )
    assert fit.reliability_interval([0, 1e6]) == (pytest.approx([1, 0]), pytest.approx([1, 0]))


@pytest.mark.parametrize(("units", "failures", "least"), [(20, 5, 0.77), (10, 10, 0.81)])
def test_coverage_with_few_failures(units, failures, least):
    rng, hits = np.random.default_rng(1), {"likelihood": 0, "wald": 0}
    for _ in range(400):
        lives = np.sort(100 * rng.weibull(2, units))
        data = rk.LifeData(lives[:failures], [lives[failures - 1]] * (units - failures))
        fit = quiet_fit(data, rk.Weibull)
        for method in hits:
            low, high = fit.interval("scale", method=method)
            hits[method] += low < 100 < high
    assert hits["wald"] <= hits["likelihood"] and least < hits["likelihood"] / 400 < 0.93


def test_the_printed_fit_names_its_method_and_its_weakness():
    text = repr(rk.fit([10, 20, 30, 40, 50]))
    assert all(x in text for x in ("1.142 to 3.952", "likelihood ratio", "so few failures"))
    assert "so few" not in repr(rk.fit(rk.example_data("ball-bearings")))


def test_rank_regression_matches_reliasofts_example():
    life = rk.fit([16, 34, 53, 75, 93, 120], method="rank").distribution
    assert (round(life.shape, 3), round(life.scale, 2)) == (1.430, 76.32)


def test_a_fixed_shape_has_a_closed_form():
    fit = rk.fit(NIST, rk.Weibull, shape=2)
    assert fit.distribution.scale == close(math.sqrt((NIST.times**2).sum() / 10), 1e-7)
    assert fit.aic == 2 - 2 * fit.log_likelihood and "(fixed)" in repr(fit)
    assert rk.fit([50], shape=2).distribution.scale == close(50, 1e-7)


def test_a_life_table_with_equal_intervals_gives_the_geometric_estimate():
    table = rk.life_table([0, 10, 20, 30], [5, 3, 2], units=14)
    survived = 9 + 6 + 4  # whole intervals that a unit got through
    assert rk.fit(table, rk.Exponential).distribution.rate == close(
        math.log(1 + 10 / survived) / 10, 1e-7
    )


def test_a_bound_that_the_data_leaves_open():
    data = rk.LifeData([], [10] * 4 + [20] * 3, intervals=[(0, 10)] + [(0, 20)] * 2)
    assert rk.fit(data).interval("scale")[1] == math.inf


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda: rk.fit(rk.LifeData(intervals=[(0, 5), (0, 9)])), "before it was first seen"),
        (lambda: rk.fit(rk.LifeData(intervals=[(1, 5), (5, 9)])), "narrower"),
        (
            lambda: rk.fit(rk.LifeData([], [5, 9, 9], intervals=[(0, 5), (0, 5), (0, 9)])),
            "No finite",
        ),
        (lambda: rk.LifeData(intervals=[(5, 5)]), "must end after"),
        (lambda: rk.fit(NIST, scale=5), "only shape"),
        (lambda: rk.fit(MIXED, method="rank"), "interval"),
        (lambda: rk.kaplan_meier(MIXED), "interval"),
        (lambda: rk.failure_rate(MIXED), "interval"),
        (lambda: rk.life_table(MIXED, width=100), "interval"),
        (lambda: rk.draw(MIXED), "interval"),
    ],
)
def test_refusals(use, message):
    with pytest.raises((ValueError, TypeError), match=message):
        use()


def test_kaplan_meier_before_any_failure_and_its_median():
    estimate = rk.kaplan_meier(rk.LifeData([], [100] * 20))
    assert estimate.interval(100) == close((stats.binomtest(20, 20).proportion_ci(0.9).low, 1))
    assert math.isnan(estimate.median())
    assert rk.kaplan_meier(rk.LifeData([10, 30], [20, 40])).median() == 30


def test_a_fit_is_pickled_and_plotted():
    fit = rk.fit(MIXED, rk.Gamma)
    assert repr(pickle.loads(pickle.dumps(fit))) == repr(fit)
    curve = rk.plot(fit).axes[0].lines[0]
    assert curve.get_ydata() == close(fit.distribution.reliability(curve.get_xdata()))
    assert len(rk.draw(fit).axes[0].collections) == 1  # the band
