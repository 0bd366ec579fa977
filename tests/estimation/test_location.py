"""Fitting a Weibull with a location."""

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk
from tests.helpers import close

# The strength of Bofors steel, from Weibull (1951), as SurPyval's manual has it.
STEEL = np.repeat(1.275 * np.r_[32:41, 42], [10, 23, 48, 80, 63, 65, 47, 33, 14, 6])
CROWDED = [101, 102, 105, 111, 130, 190, 400]


def censored():
    random = np.random.default_rng(3)
    lives, ends = 300 + 200 * random.weibull(2.5, 80), random.uniform(100, 900, 80)
    return rk.LifeData(lives[lives <= ends], ends[lives > ends])


def test_bofors_steel_gives_the_figures_in_surpyvals_manual():
    fit = rk.fit(STEEL, rk.Weibull, location="fit")
    published = {"shape": 2.6204524, "scale": 7.1419252, "location": 39.7656296}
    assert fit.distribution.parameters == pytest.approx(published, rel=1e-5)
    assert fit.aic == close(
        6 - 2 * stats.weibull_min.logpdf(STEEL, 2.62045, 39.76563, 7.141925).sum(), 1e-7
    )


@pytest.mark.parametrize("fixed", [{}, {"shape": 2.5}])
def test_suspensions_on_both_sides_of_the_location_agree_with_scipy(fixed):
    data = censored()

    def depth(x):
        life = (*fixed.values(), *x[2:], *x[:2])
        failed = stats.weibull_min.logpdf(data.failures, *life).sum()
        return -failed - stats.weibull_min.logsf(data.suspensions, *life).sum()

    best = optimize.fmin(depth, [280, 200, 2.5][: 3 - len(fixed)], ftol=1e-10, disp=False)
    ours = rk.fit(data, location="fit", **fixed).distribution
    assert data.suspensions.min() < ours.location
    assert [ours.location, ours.scale, ours.shape][: len(best)] == pytest.approx(best, 1e-4)


def test_grouped_counts_give_back_the_life_that_made_them():
    edges = np.arange(0, 901, 100)
    counts = np.round(1e5 * np.diff(stats.weibull_min.cdf(edges, 2, 250, 300)))
    life = rk.fit(rk.life_table(edges, counts, 100_000), location="fit").distribution
    assert (life.shape, life.location, life.scale) == pytest.approx((2, 250, 300), 1e-3)


def test_ranks_choose_the_location_of_greatest_correlation():
    times = np.sort(rk.example_data("ball-bearings").failures)
    heights = np.log(-np.log(stats.beta.median(np.arange(23, 0, -1), np.arange(1, 24))))
    best = optimize.minimize_scalar(
        lambda x: -np.corrcoef(np.log(times - x), heights)[0, 1], bounds=(0, 17.8)
    ).x
    life = rk.fit(times, method="rank", location="fit").distribution
    slope = np.polyfit(np.log(times - best), heights, 1)[0]
    assert (life.location, life.shape) == pytest.approx((best, slope), 1e-4)


@pytest.mark.parametrize("method", ["likelihood", "rank"])
def test_a_known_location_only_moves_the_clock(method):
    plain = rk.fit(nist := rk.example_data("nist"), method=method)
    late = rk.fit(
        rk.LifeData(nist.failures + 70, nist.suspensions + 70), method=method, location=70
    )
    assert late.aic == close(plain.aic, 1e-9)
    assert late.interval("shape") == pytest.approx(plain.interval("shape"))
    assert late.interval("location") == (70, 70)
    assert late.life_interval(0.9) == pytest.approx(np.add(plain.life_interval(0.9), 70))
    assert late.reliability_interval(370) == pytest.approx(plain.reliability_interval(300))
    assert late.reliability_interval(60) == (1, 1)
    assert "location = 70 (fixed)" in repr(late)


def test_bounds_say_that_a_fitted_location_is_held():
    fit = rk.fit(censored(), location="fit")
    assert "too narrow" in repr(fit)
    with pytest.warns(UserWarning, match="too narrow"):
        fit.life_interval(0.9)
    with pytest.raises(ValueError, match="no bounds"):
        fit.interval("location")


def test_a_likelihood_without_a_maximum_is_refused_and_the_advice_works():
    with pytest.raises(ValueError, match=r'no maximum.*method="rank"'):
        rk.fit(CROWDED, location="fit")
    assert 100 < rk.fit(CROWDED, method="rank", location="fit").distribution.location < 101
    assert rk.fit(CROWDED, location=100).distribution.shape < 1


def test_a_location_is_never_negative():
    times = stats.weibull_min.ppf(np.arange(1, 30) / 30, 8, -500, 1000)
    fit = rk.fit(times, location="fit")
    assert fit.distribution.location == 0 and "No location above 0" in repr(fit)
    assert fit.aic == close(rk.fit(times).aic + 2, 1e-9)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (CROWDED, {"location": 101}, "less than the first failure"),
        (CROWDED, {"location": -1}, "location"),
        (CROWDED, {"location": "auto"}, '"fit" or a number'),
        (CROWDED, {"location": True}, '"fit" or a number'),
        (CROWDED, {"location": "fit", "family": "normal"}, "Only a Weibull"),
        ([10, 20, 20], {"location": "fit"}, "too few different ages"),
    ],
)
def test_bad_locations_are_named(data, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        rk.fit(data, **options)


def test_the_plot_is_straight_past_the_location_and_lists_the_parameters():
    (axes,) = rk.figures.probability_plot(rk.fit(STEEL, location="fit")).axes
    x, y = axes.lines[0].get_data()
    assert y == pytest.approx(2.62045 * np.log(x / 7.141925), abs=1e-3)
    assert min(axes.lines[1].get_xdata()) == close(40.8 - 39.76563, 1e-4)
    assert "shape = 2.62\nscale = 7.142\nlocation = 39.77" in [t.get_text() for t in axes.texts]
