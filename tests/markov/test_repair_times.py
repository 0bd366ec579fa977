import math

import numpy as np
import pytest
import sympy
from scipy import integrate, stats

import relkit as rk
from tests.helpers import close

Chain, E = rk.MarkovChain, rk.Exponential


def approximated(system, **options):
    with pytest.warns(UserWarning, match="same mean") as caught:
        chain = Chain.from_system(system, **options)
    assert [warning.filename for warning in caught] == [__file__]
    return chain


def test_a_repair_time_becomes_the_rate_of_the_same_mean():
    chain = approximated(rk.Component("a", E(1e-3), rk.Lognormal(2, 0.5)))
    assert chain.availability(1e4) == close(1000 / (1000 + math.exp(2.125)))
    m, lam = sympy.symbols("m lambda", positive=True)
    symbolic = approximated(rk.Component("a", E(lam), rk.Gamma(2, m)))
    assert symbolic.steady_availability().subs({lam: 1, m: 1}) == sympy.Rational(1, 3)


@pytest.mark.filterwarnings("error")
def test_exact_repairs_bring_no_warning():
    unit = rk.Component("a", E(1e-3), rk.Lognormal(2, 0.5))
    assert Chain.from_system(unit, repair_clock="system").availability(1e4) < 0.75
    Chain.from_system(unit, crews=0)
    rk.case_study("pumps-in-series-bathtub").chain()
    with pytest.raises(ValueError, match="repair_clock"):
        Chain.from_system(unit, repair_clock="wall")


def test_a_repair_that_may_never_end_is_refused():
    unit = rk.Component("a", E(1), rk.PiecewiseHazard({0: rk.Weibull(2, 1), 1: E(0)}))
    with pytest.raises(ValueError, match="mean time of inf"):
        Chain.from_system(unit)
    assert Chain.from_system(unit, repair_clock="system").availability(2) < 1


def test_a_simulated_pair_has_the_mttf_of_renewal_theory():
    """With g the chance that a repair ends first, MTTF = 1/λ + 1/(2λ(1 − g))."""
    from relkit.markov.random_walk import walk

    g = integrate.quad(lambda x: math.exp(-x) * stats.weibull_min.pdf(x, 5), 0, 5)[0]
    pair = rk.parallel([rk.Component(name, E(1), rk.Weibull(5, 1)) for name in "ab"])
    chain = approximated(pair, crews=1)
    *_, (_, lives) = walk(chain.process.until_failure, 1e6, 40_000, 1)
    error = 4 * lives.std() / 200
    assert abs(lives.mean() - (1 + 0.5 / (1 - g))) < error < abs(lives.mean() - chain.mttf())


def test_an_interrupted_repair_is_resumed():
    """Two exponential stages make b's repair an exact chain, which keeps its stage."""
    rates = {}
    for stage in range(3):  # of b's repair still to do
        rates[(1, stage), (0, stage)], rates[(0, stage), (1, stage)] = 2, 2
        if stage:
            rates[(1, stage), (1, stage - 1)] = 1
    rates |= {((a, 0), (a, 2)): 1 for a in (0, 1)}
    staged = Chain(rates, up=[(1, 0), (0, 0)], start=(1, 0))
    a, b = rk.Component("a", E(2), E(2)), rk.Component("b", E(1), rk.Gamma(2, 1))
    chain = approximated(rk.series(b, rk.parallel(a, b)), crews=1, priority=["a", "b"])
    low, high = chain.simulate(2, 40_000, seed=1, measure="availability").interval(0.999)
    assert low < staged.availability(2) < high < chain.availability(2)


def test_a_history_shows_the_true_durations():
    history = approximated(rk.Component("a", E(0.1), rk.Uniform(4, 5))).history(500, seed=1)
    repairs = np.diff(history.times)[:-1][~history.up[:-1]]
    assert len(repairs) > 10
    assert 4 <= repairs.min() < repairs.max() <= 5
