import math

import pytest
import sympy
from scipy import integrate

import relkit as rk
from tests.helpers import close

Chain, E = rk.MarkovChain, rk.Exponential
t, T, lam, mu = sympy.symbols("t T lambda mu", positive=True)


def one_way(rate):
    return Chain({("up", "down"): rate}, up=["up"])


@pytest.mark.parametrize("time", [t, T, sympy.Symbol("t")], ids=["t", "T", "plain t"])
@pytest.mark.parametrize(
    "make",
    [
        one_way,
        lambda rate: Chain.from_matrix([[-rate, rate], [0, 0]], up=[1]),
        lambda rate: Chain.from_system(E(rate)),
    ],
)
def test_a_rate_that_grows_is_integrated(make, time):
    chain = make(lam * time)
    assert chain.reliability(time) == sympy.exp(-lam * time**2 / 2)
    assert chain.probabilities(time)[1] == 1 - sympy.exp(-lam * time**2 / 2)
    assert chain.generator(time)[1, 0] == lam * time


def test_a_mean_life_named_T_is_not_time():
    assert one_way(1 / T).reliability(T) == sympy.exp(-1)
    assert one_way(t / T**2).reliability(T) == sympy.exp(-sympy.S.Half)


def test_every_measure_knows_that_the_rate_varies():
    chain = one_way(t / 5000)
    assert chain.reliability(100) == close(math.exp(-1), 1e-8)
    assert chain.mttf() == close(50 * math.sqrt(math.pi), 1e-7)
    low, high = chain.simulate(100, runs=500, seed=1).interval(0.999)
    assert low < math.exp(-1) < high
    assert chain.generator()[1, 0] == t / 5000
    assert sympy.simplify(one_way(lam * t).mttf() ** 2) == sympy.pi / (2 * lam)
    repaired = Chain({("up", "down"): lam * t, ("down", "up"): mu}, up=["up"])
    assert repaired.reliability(t) == sympy.exp(-lam * t**2 / 2)
    assert "lambda*t P1" in str(repaired.equations())
    with pytest.raises(ValueError, match="constant rates"):
        repaired.steady_availability()
    with pytest.raises(ValueError, match="no closed form"):
        repaired.availability(t)


def test_independent_units_with_different_shapes():
    R = Chain.from_system(rk.parallel(E(lam * t), E(mu))).reliability(t)
    a, b = sympy.exp(-lam * t**2 / 2), sympy.exp(-mu * t)
    assert sympy.expand(R - (a + b - a * b)) == 0


@pytest.mark.parametrize("dormant", [True, False])
def test_dormant_rates_and_loads_may_vary(dormant):
    if dormant:
        chain = Chain.from_system(rk.standby(E(0.01), E(0.01), dormant_rate=t / 5000))
        second = integrate.quad(lambda u: 0.01 * math.exp(-1 - u * u / 1e4), 0, 100)[0]
    else:
        pair = rk.parallel(rk.Component("a", E(0.01)), rk.Component("b", E(0.01)))
        chain = Chain.from_system(pair, load_sharing={("a", "b"): t / 50})
        loaded = integrate.quad(lambda u: math.exp(-0.01 * u - 2 + u * u / 1e4), 0, 100)[0]
        second = 0.01 * loaded
    assert chain.reliability(100) == close(math.exp(-1) + second, 1e-7)
    assert float(chain.reliability(t).subs(t, 100)) == close(math.exp(-1) + second)


def test_an_area_that_does_not_converge_is_refused():
    chain = one_way(1 / (1 + t))
    with pytest.raises(ValueError, match="did not converge"):
        chain.mttf()
    assert chain.restricted_mttf(9) == close(math.log(10), 1e-7)


def test_a_switch_that_decays_exponentially():
    time, pump = sympy.Symbol("t", positive=True), rk.Exponential(0.02)
    pair = rk.standby(pump, pump, switch_failure=1 - sympy.exp(-0.01 * time))
    taken_over = 0.02 * (1 - math.exp(-0.1)) / 0.01
    by_hand = math.exp(-0.2) * (1 + taken_over)
    assert rk.MarkovChain.from_system(pair).reliability(10) == close(by_hand, 1e-7)
