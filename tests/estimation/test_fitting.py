from functools import partial

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk
from relkit.estimation.fitting import quiet_fit
from tests.helpers import close

NIST = rk.example_data("nist")
SCIPY = {
    rk.Weibull: (stats.weibull_min, {"floc": 0}, lambda c, _, scale: (c, scale)),
    rk.Lognormal: (stats.lognorm, {"floc": 0}, lambda s, _, scale: (np.log(scale), s)),
    rk.Normal: (stats.norm, {}, lambda mean, sd: (mean, sd)),
    rk.Exponential: (stats.expon, {"floc": 0}, lambda _, scale: (1 / scale,)),
}


def censored(life, n, rng, end):
    lives, stops = life.sample(n, rng), rng.uniform(0.5, 1.5, n) * end
    return rk.LifeData(lives[lives <= stops], stops[lives > stops])


def test_matches_nist_handbook_8_4_1_3():
    fit = rk.fit(NIST, rk.Weibull)
    assert (round(fit.distribution.shape, 4), round(fit.distribution.scale, 3)) == (1.7208, 606.528)
    assert (round(fit.aic, 2), round(rk.fit(NIST, rk.Lognormal).aic, 2)) == (154.27, 154.39)


def test_matches_lieblein_and_zelen():
    life = rk.fit(rk.example_data("ball-bearings"), rk.Weibull).distribution
    assert (round(life.shape, 5), round(1 / life.scale, 5)) == (2.10206, 0.01221)


@pytest.mark.parametrize("family", SCIPY, ids=lambda family: family.__name__)
@pytest.mark.parametrize("seed", range(5))
def test_matches_scipys_censored_fit(family, seed):
    rng = np.random.default_rng(seed)
    data = censored(rk.Weibull(rng.uniform(1, 4), 10), 60, rng, end=11)
    peer, fixed, convert = SCIPY[family]
    precise = partial(optimize.fmin, xtol=1e-10, ftol=1e-12)
    found = peer.fit(
        stats.CensoredData(data.failures, right=data.suspensions), optimizer=precise, **fixed
    )
    fit = rk.fit(data, family)
    assert list(fit.distribution.parameters.values()) == close(convert(*found), 1e-6)
    height = peer.logpdf(data.failures, *found).sum() + peer.logsf(data.suspensions, *found).sum()
    assert fit.log_likelihood == close(height)


@pytest.mark.parametrize(
    "life",
    [rk.Weibull(1.5, 100), rk.Lognormal(4, 0.7), rk.Normal(100, 20), rk.Exponential(0.01)],
    ids=repr,
)
def test_intervals_cover_about_as_often_as_they_claim(life):
    rng = np.random.default_rng(2)
    fits = [rk.fit(censored(life, 80, rng, end=120), type(life)) for _ in range(1000)]
    wald = None if isinstance(life, rk.Exponential) else "wald"  # the default's are in test_bounds
    for name, truth in life.parameters.items():
        coverage = np.mean(
            [low < truth < high for low, high in (fit.interval(name, method=wald) for fit in fits)]
        )
        assert coverage == pytest.approx(0.9, abs=0.03)


@pytest.mark.parametrize("factor", [1e-5, 1e7])
def test_the_unit_of_time_does_not_matter(factor):
    scaled = rk.LifeData(NIST.failures * factor, NIST.suspensions * factor)
    assert rk.fit(scaled).distribution.shape == close(rk.fit(NIST).distribution.shape)
    mu = rk.fit(NIST, rk.Lognormal).distribution.mu
    assert rk.fit(scaled, rk.Lognormal).distribution.mu == close(mu + np.log(factor))
    for axes in rk.figures.probability_plot(*(rk.fit(scaled, family) for family in SCIPY)).axes:
        (left, right), (low, high), (x, y) = (
            axes.get_xlim(),
            axes.get_ylim(),
            axes.lines[1].get_data(),
        )
        assert ((left < x) & (x < right) & (low < y) & (y < high)).all()


@pytest.mark.parametrize("failures", [[3, 7, 20], [0.01, 5], [900], [999.9, 999.95]])
def test_a_few_failures_among_thousands_of_survivors(failures):
    data = rk.LifeData(failures, [1000] * 5000)
    logs = np.log(data.times / 1000)

    def profile_slope(shape):
        weights = np.exp(shape * logs)
        return 1 / shape + logs[: len(failures)].mean() - weights @ logs / weights.sum()

    shape = optimize.brentq(profile_slope, 0.01, 1e6, xtol=1e-14)
    assert quiet_fit(data, "Weibull").distribution.shape == close(shape, 1e-7)
    if shape < 1:
        with pytest.warns(UserWarning, match="far beyond the data"):
            rk.fit(data)


@pytest.mark.parametrize("family", [rk.Weibull, rk.Normal, rk.Lognormal])
@pytest.mark.parametrize(
    "data",
    [
        rk.LifeData([90], [20, 45, 70]),
        rk.LifeData([5, 5, 5]),
        rk.LifeData([5], [5]),
        rk.LifeData([], [1000] * 10),
    ],
)
def test_no_finite_estimate(data, family):
    with pytest.raises(ValueError, match="No finite estimate"):
        rk.fit(data, family)


def test_comparison_keeps_the_families_that_can_be_fitted():
    table = rk.compare_fits([0, 4, 9, 11])
    assert set(table["family"][:2]) == {"Normal", "Exponential"}
    assert "time 0" in table["fit"][-1]


def test_a_fit_goes_straight_into_a_system():
    life = rk.fit(NIST).distribution
    assert rk.series(life, life).reliability(life.scale) == close(np.exp(-2))


def test_an_exponential_that_starts_late_starts_at_the_first_failure():
    lives = [120, 150, 170, 210, 260, 330]
    fit = rk.fit(lives, rk.Weibull, shape=1, location="fit")
    assert fit.distribution.location == close(120)
    assert fit.distribution.scale == close(sum(lives) / 6 - 120, 1e-7)
    assert "120" in repr(fit)
    with pytest.raises(AttributeError, match=r"fit\.distribution\.mttf"):
        fit.mttf()
