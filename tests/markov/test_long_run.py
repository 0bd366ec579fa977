import math
import random
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import relkit as rk
from tests.helpers import close

Chain = rk.MarkovChain


def fleet(n, failure, order, needed=1):
    """A state is the number of units that work. Each has its own crew, of rate 1."""
    rates = {(k, k - 1): k * failure for k in range(1, n + 1)}
    rates |= {(k, k + 1): n - k for k in range(n)}
    states = list(range(n + 1))
    {"rising": list, "falling": list.reverse, "mixed": random.Random(1).shuffle}[order](states)
    return Chain(rates, up=range(needed, n + 1), start=n, states=states)


@pytest.mark.parametrize("order", ["rising", "falling", "mixed"])
@pytest.mark.parametrize(("n", "failure"), [(100, 1e-4), (1500, 1.0), (3000, 0.01)])
def test_the_steady_state_is_binomial_in_any_order(n, failure, order):
    P = fleet(n, failure, order).steady_state()
    expected = stats.binom.pmf(np.arange(n + 1), n, failure / (1 + failure))
    assert [P[n - k] for k in range(n + 1)] == pytest.approx(expected, rel=1e-9, abs=1e-250)


@pytest.mark.parametrize("order", ["rising", "mixed"])
def test_mean_times_near_and_past_the_range_of_floats(order):
    step = total = Fraction(0)
    for k in range(100, 29, -1):  # the mean time from k working to k − 1
        step = (1 + (100 - k) * step) / Fraction(k, 10_000)
        total += step
    assert fleet(100, 1e-4, order, needed=30).mttf() == close(float(total), 1e-10)
    chain = fleet(100, 1e-4, order)
    assert chain.mttf() == math.inf
    assert chain.expected_times()[1] == close(1e4, 1e-10)  # it fails from there once, at 1e-4
    assert set(chain.sensitivity("availability").effects.values()) == {0}


def test_an_end_that_takes_longer_than_floats_can_hold():
    rates = {(k, k + 1): 1e-4 for k in range(100)} | {(k + 1, k): 1 for k in range(100)}
    P = Chain(rates | {(100, "a"): 1, (100, "b"): 3}, up=[0]).steady_state()
    assert [P["a"], P["b"]] == close([0.25, 0.75])
