import math

import numpy as np
import pytest
import sympy
from scipy import stats

import relkit as rk
from relkit.systems.standby_constant import ConstantRateStandby
from tests.helpers import close

t, lam = sympy.symbols("t lambda", positive=True)
pump = rk.Exponential(0.02)


@pytest.mark.parametrize("n", [1, 2, 3, 12])
def test_cold_spares_give_an_erlang_life(n):
    group, erlang = rk.standby([pump] * n), stats.gamma(n, scale=50)
    x = np.array([1e-7, 1, 150, 5000])
    assert group.reliability(x) == close(erlang.sf(x))
    assert group.unreliability(x) == close(erlang.cdf(x))
    assert group.density(x) == close(erlang.pdf(x))
    assert group.mttf() == close(50 * n)
    assert group.hazard(1e7) == close(rk.Gamma(n, 50).hazard(1e7))


@pytest.mark.parametrize("n", [2, 5])
def test_hot_spares_are_parallel(n):
    hot, x = rk.standby([pump] * n, dormant_rate=0.02), np.array([1e-3, 40, 400])
    assert hot.unreliability(x) == close((-np.expm1(-0.02 * x)) ** n)


def test_nearly_equal_rates_lose_no_digits():
    group = rk.standby(pump, rk.Exponential(0.02 + 1e-15), dormant_rate=1e-17)
    assert group.reliability(150) == close(4 * math.exp(-3))


def test_matches_the_dissertations_standby_pair():
    unit = rk.Exponential(12e-5)
    assert rk.standby(unit, unit).reliability(100) == close(0.99992857342, 1e-11)
    warm = rk.standby(unit, unit, dormant_rate=2e-5, switch_failure=0.25)
    assert warm.reliability(100) == close(0.99695547156, 1e-11)


def test_closed_form_in_symbols():
    d, q = sympy.symbols("d q", positive=True)
    pair = rk.standby([rk.Exponential(lam)] * 2, dormant_rate=d, switch_failure=q)
    by_hand = sympy.exp(-lam * t) * (1 + (1 - q) * lam / d * (1 - sympy.exp(-d * t)))
    assert sympy.simplify(pair.reliability(t) - by_hand) == 0
    assert sympy.simplify(pair.mttf() - 1 / lam - (1 - q) / (lam + d)) == 0


def test_probabilities_per_demand_match_moras_3_69():
    assert rk.standby(0.9, 0.8, switch_failure=0.1).unreliability() == close(0.1 - 0.1 * 0.9 * 0.8)


@pytest.mark.parametrize("shapes", [(0.5, 0.7), (2.5, 1.5, 3)])
def test_gamma_lives_add_their_shapes(shapes):
    group, total = rk.standby(rk.Gamma(s, 10) for s in shapes), stats.gamma(sum(shapes), scale=10)
    x = np.array([0.01, 20, 300])
    assert group.reliability(x) == close(total.sf(x))
    assert group.unreliability(x) == close(total.cdf(x))
    assert group.density(x) == close(total.pdf(x))


def test_uniform_lives_give_irwin_hall():
    x = np.array([0.5, 1.7, 3.5])
    assert rk.standby([rk.Uniform(0, 1)] * 4).reliability(x) == close(
        stats.irwinhall(4).sf(x), 1e-7
    )


def test_convolution_agrees_with_the_closed_form():
    rates, options = (0.01, 0.03, 0.02), {"dormant_rate": 0.004, "switch_failure": 0.2}
    exact = rk.standby(map(rk.Exponential, rates), **options)
    numeric = rk.standby((rk.Gamma(1, 1 / rate) for rate in rates), **options)
    for measure in ("reliability", "unreliability", "hazard"):
        assert getattr(numeric, measure)([0, 1, 90, 900]) == close(
            getattr(exact, measure)([0, 1, 90, 900])
        )
    assert numeric.mttf() == close(exact.mttf())


def test_wearing_spares_match_a_simulation():
    rng, n = np.random.default_rng(5), 200_000
    total = 100 * rng.weibull(2, n)
    for _ in range(2):
        ready = (rng.exponential(500, n) > total) & (rng.random(n) > 0.1)
        total += ready * 100 * rng.weibull(2, n)
    group = rk.standby([rk.Weibull(2, 100)] * 3, dormant_rate=0.002, switch_failure=0.1)
    assert group.reliability(180) == pytest.approx(np.mean(total > 180), abs=0.004)
    assert stats.ks_2samp(group.sample(3000, seed=1), total).pvalue > 0.01


def test_wearing_spares_in_symbols_and_far_out():
    pair = rk.standby([rk.Weibull(2, 100)] * 2, switch_failure=0.1)
    assert float(pair.reliability(t).subs(t, 150).evalf()) == close(pair.reliability(150))
    assert rk.standby([rk.Normal(100, 5)] * 2).hazard(500) == close(
        rk.Normal(200, 50**0.5).hazard(500)
    )


def test_many_equal_spares_keep_their_digits():
    group, total = rk.standby([rk.Gamma(2.5, 10)] * 100), stats.gamma(250, scale=10)
    x = np.array([0, 300, 1500, 2500, 4000, 9000])
    assert group.reliability(x) == close(total.sf(x))
    assert group.unreliability(x) == close(total.cdf(x))
    assert group.density(x) == close(total.pdf(x))


def test_many_spares_behind_a_doubtful_switch():
    group = rk.standby(rk.Gamma(1, 30), *[rk.Gamma(0.5, 30)] * 11, switch_failure=0.2)
    x, good = np.array([0, 0.01, 150, 3000]), np.arange(12)[:, None]
    shares, total = stats.binom.pmf(good, 11, 0.8), stats.gamma(1 + good / 2, scale=30)
    assert group.reliability(x) == close((shares * total.sf(x)).sum(axis=0))
    assert group.unreliability(x) == close((shares * total.cdf(x)).sum(axis=0))
    assert group.density(x) == close((shares * total.pdf(x)).sum(axis=0))


@pytest.mark.parametrize(("n", "needed"), [(14, 1), (8, 3)])
def test_many_distinct_rates_agree_with_the_closed_form(n, needed):
    rates, x = [0.01 + i / 700 for i in range(n)], np.array([0, 1e-3, 200, 5000, 1e9])
    group = rk.standby(
        map(rk.Exponential, rates), dormant_rate=0.003, switch_failure=0.1, needed=needed
    )
    exact = ConstantRateStandby(rates, 0.003, 0.1, needed)
    for measure in ("reliability", "unreliability", "hazard"):
        assert getattr(group, measure)(x) == close(getattr(exact, measure)(x))
    assert group.mttf() == close(exact.mttf())


def test_bad_groups_are_refused():
    a = rk.Component("a", pump)
    with pytest.raises(ValueError, match="also used elsewhere"):
        rk.series(a, rk.standby(a, pump)).reliability(1)
    with pytest.raises(ValueError, match="also used elsewhere"):
        rk.standby(a, a).mttf()
    with pytest.raises(ValueError, match="give every unit a lifetime"):
        rk.standby(pump, 0.9)
    with pytest.raises(ValueError, match="For 25 %"):
        rk.standby(pump, pump, switch_failure=25)
    with pytest.raises(ValueError, match="limit"):
        rk.standby(map(rk.Exponential, sympy.symbols("l:12")), dormant_rate=lam).reliability(t)
