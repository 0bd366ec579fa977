"""A chain as a lifetime, as a block and with symbols replaced, against formulas worked by hand."""

import numpy as np
import pytest
import sympy

import relkit as rk

Chain = rk.MarkovChain
lam, mu, t = sympy.symbols("lambda mu t", positive=True)


def pair(fails=lam, mends=mu):
    moves = {(2, 1): 2 * fails, (1, 0): fails, (1, 2): mends, (0, 1): mends}
    return Chain(moves, up=[2, 1])


def test_the_hazard_of_two_stages_holds_long_after_R_has_underflowed():
    chain, times = Chain({(1, 2): 0.5, (2, 3): 0.5}, up=[1, 2]), np.array([0, 1, 30, 5e3, 1e7])
    assert chain.hazard(times) == pytest.approx(0.25 * times / (1 + 0.5 * times), rel=1e-8)
    assert chain.density(times) == pytest.approx(0.25 * times * np.exp(-0.5 * times))
    H = 0.5 * times - np.log1p(0.5 * times)
    assert rk.series(chain).cumulative_hazard(times) == pytest.approx(H, rel=1e-8)
    assert chain.time_to_reliability(0.9) == pytest.approx(2 * 0.5318116083896)  # χ², 4 d.f.


def test_a_stiff_pair_settles_at_its_slowest_root():
    assert pair(1e-9, 1).hazard([100, 1e22]) == pytest.approx(2e-18, rel=1e-7, abs=0)


def test_rates_that_vary_give_the_hazard_of_the_block_diagram():
    system = rk.parallel([rk.Weibull(0.5, 100)] * 2)
    chain = Chain.from_system(system)
    assert chain.hazard([1, 150]) == pytest.approx(system.hazard([1, 150]), rel=1e-6)
    assert chain.hazard(0) == pytest.approx(0.01)
    with pytest.raises(ValueError, match="earlier time"):
        chain.hazard(1e9)


def test_a_chain_is_a_block():
    system = rk.series(pair(), rk.Exponential(0.02)).subs({"λ": 0.01, "mu": 0.1})
    # The Laplace transform of the pair's R, at s = 0.02.
    assert system.mttf() == pytest.approx(0.15 / (0.02**2 + 0.13 * 0.02 + 2e-4))
    assert rk.series(pair(1, 2), pair(1, 2)).steady_availability() == pytest.approx(0.8**2)
    with pytest.warns(UserWarning, match="stays down"):
        Chain.from_system(system)


def test_frequency_and_mean_down_time_of_a_pair_with_one_crew():
    frequency = 2 * lam**2 * mu / (mu**2 + 2 * lam * mu + 2 * lam**2)
    assert sympy.simplify(pair().failure_frequency() - frequency) == 0
    assert pair().mean_down_time() == 1 / mu
    assert pair(1e-9, 0.5).mean_down_time() == pytest.approx(2)
    assert (pair(1, 0).failure_frequency(), pair(1, 0).mean_down_time()) == (0, np.inf)
    with pytest.raises(ValueError, match="never down"):
        pair(0, 1).mean_down_time()


def test_subs_matches_by_name_and_leaves_time_alone():
    assert pair().subs({sympy.Symbol("lambda"): 0.01, "μ": 0.1}).mttf() == pytest.approx(650)
    ageing = Chain({("up", "down"): lam * t}, up=["up"])
    assert ageing.symbols == rk.series(ageing, 0.9).symbols == {lam}
    assert ageing.subs({lam: 2}).reliability(1) == pytest.approx(np.exp(-1))
    with pytest.raises(ValueError, match="nu"):
        pair().subs({"nu": 1})


def test_subs_reaches_repairs_and_loads():
    x = sympy.Symbol("x", positive=True)
    units = [rk.Component(name, rk.Exponential(lam), rk.Exponential(mu)) for name in "ab"]
    loads = {("a", "b"): x, ("b", "a"): x}
    chain = Chain.from_system(rk.parallel(units), load_sharing=loads, lump=True)
    assert chain.subs({lam: 1, mu: 3, x: 1}).mttf() == pytest.approx((2 + 2 + 3) / (2 * 2))


def test_a_history_has_up_above_down():
    history = Chain({("down", "up"): 1, ("up", "down"): 1}, up=["up"], start="up").history(9, 1)
    (axes,) = rk.draw(history).axes
    heights = {
        label.get_text(): axes.transData.transform(label.get_position())[1]
        for label in axes.get_yticklabels()
    }
    assert heights["up"] > heights["down"]
