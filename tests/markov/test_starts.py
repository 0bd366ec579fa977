"""A start that is a mixture of states, the numbers of states, and two measures over time."""

import random

import numpy as np
import pytest
import sympy
from scipy import integrate, linalg

import relkit as rk
from relkit.figures.state_labels import state_lines
from tests.helpers import close

t, lam, mu, p = sympy.symbols("t lambda mu p", positive=True)
WEAR = {("new", "worn"): 0.01, ("worn", "down"): 0.05, ("down", "new"): 0.2}


def random_chain(seed):
    """Its arrows, its up states, and a start that may hold down states too."""
    rng = random.Random(seed)
    n = rng.randint(3, 5)
    arrows = {(i, i + 1): rng.randint(1, 9) / 10 for i in range(n - 1)}
    arrows |= {
        tuple(rng.sample(range(n), 2)): rng.randint(1, 9) / 10 for _ in range(rng.randint(0, 3))
    }
    start = dict(zip(rng.sample(range(n), 3), (0.5, 0.3, 0.2), strict=True))
    return arrows, list(range(rng.randint(1, n - 1))), start


MEASURES = {
    "R": lambda chain: chain.reliability(2.5),
    "A": lambda chain: chain.availability(2.5),
    "f": lambda chain: chain.density(2.5),
    "MTTF": lambda chain: chain.mttf(),
    "steady": lambda chain: chain.steady_availability(),
    "frequency": lambda chain: chain.failure_frequency(),
    "mean": lambda chain: chain.mean_availability(4),
    "lumped": lambda chain: chain.lumped().availability(2.5),
    "laplace": lambda chain: chain.availability(2.5, method="laplace"),
    "uniformization": lambda chain: chain.availability(
        2.5, method="uniformization", tolerance=1e-13
    ),
    "block": lambda chain: rk.series(chain, 0.9).reliability(2.5),
}


@pytest.mark.parametrize("seed", range(12))
def test_a_mixture_is_the_weighted_mean_of_its_starts(seed):
    arrows, up, start = random_chain(seed)
    mixed = rk.MarkovChain(arrows, up, start)
    pure = {state: rk.MarkovChain(arrows, up, state) for state in start}
    for name, measure in MEASURES.items():
        expected = sum(share * measure(pure[state]) for state, share in start.items())
        assert measure(mixed) == pytest.approx(expected, rel=1e-8, abs=1e-14), name
    low, high = mixed.simulate(2.5, 20_000, seed).interval(0.9999)
    assert low <= mixed.reliability(2.5) <= high


@pytest.mark.parametrize("seed", range(12))
def test_the_variance_and_the_mean_availability_match_the_matrices(seed):
    chain = rk.MarkovChain(*random_chain(seed))
    Q, P0, up = chain.generator(), chain.probabilities(0), chain.process.up
    N = linalg.inv(-Q[np.ix_(up, up)])
    assert chain.variance() == close(2 * (N @ N @ P0[up]).sum() - (N @ P0[up]).sum() ** 2)
    area = integrate.quad(lambda x: (linalg.expm(Q * x) @ P0)[up].sum(), 0, 30, epsabs=0)[0]
    assert chain.mean_availability(30) == close(area / 30, 1e-8)


def test_a_mixture_may_be_in_symbols():
    arrows = {("new", "worn"): lam, ("worn", "down"): mu}
    chain = rk.MarkovChain(arrows, ["new", "worn"], {"new": p, "worn": 1 - p})
    assert sympy.simplify(chain.mttf() - (p / lam + 1 / mu)) == 0
    assert sympy.simplify(chain.variance() - (p * (2 - p) / lam**2 + 1 / mu**2)) == 0
    values = {"p": 0.9, "λ": 0.01, "μ": 0.05}
    assert chain.subs(values).start == {"new": 0.9, "worn": close(0.1)}
    formula = chain.reliability(t).subs({p: 0.9, lam: 0.01, mu: 0.05, t: 40})
    assert float(formula) == close(chain.subs(values).reliability(40))


def test_a_mixture_with_a_rate_that_varies():
    arrows = {("new", "worn"): 0.01, ("worn", "down"): t / 500}
    chain = rk.MarkovChain(arrows, ["new", "worn"], {"new": 0.25, "worn": 0.75})
    later = integrate.quad(lambda s: 0.01 * np.exp(-0.01 * s - (900 - s**2) / 1000), 0, 30)[0]
    expected = 0.25 * (np.exp(-0.3) + later) + 0.75 * np.exp(-0.9)
    assert chain.reliability(30) == close(expected, 1e-7)
    assert float(chain.reliability(t).subs(t, 30).evalf()) == close(expected, 1e-7)


def test_the_mean_availability_of_one_unit_is_the_textbooks():
    unit = rk.MarkovChain({("up", "down"): lam, ("down", "up"): mu}, up=["up"])
    total = lam + mu
    textbook = mu / total + lam * (1 - sympy.exp(-total * t)) / (total**2 * t)
    assert sympy.simplify(unit.mean_availability(t) - textbook) == 0


@pytest.mark.parametrize(
    ("start", "cause"),
    [
        ({"new": 0.9, "worn": 0.2}, "add up to 1"),
        ({"new": 90, "worn": 10}, "write 0.9"),
        ({"new": 0.9, "wrn": 0.1}, "Did you mean 'worn'"),
        ({}, "add up to 1"),
        ([0.9, 0.1, 0], "start={'new': 0.9"),
    ],
)
def test_a_wrong_start_is_explained(start, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        rk.MarkovChain(WEAR, ["new", "worn"], start)


def test_explore_keeps_a_mixture():
    chain = rk.MarkovChain(WEAR, ["new", "worn"], {"new": 0.9, "worn": 0.1})
    assert close(0.9 * 100 + 20) in rk.explore(chain).results.values()


@pytest.mark.parametrize(
    ("names", "numbers"),
    [
        ([2, 1, 0], [2, 1, 0]),
        (["0", "1", "2"], [0, 1, 2]),
        (["S0", "S1", "S2"], [0, 1, 2]),
        ([0, 1, "failed"], [0, 1, 3]),
        (["good", 1, 0], [2, 1, 0]),
        (["a1", "b1", "c"], [1, 2, 3]),
        (["0 out", "1 out", "2 out"], [1, 2, 3]),
    ],
    ids=str,
)
def test_a_numbered_name_is_the_states_number_everywhere(names, numbers):
    a, b, c = names
    chain = rk.MarkovChain({(a, b): lam, (b, c): mu}, up=[a, b])
    assert repr(chain.equations()).splitlines()[2] == f"P{numbers[2]}' = mu P{numbers[1]}"
    assert chain.state_table()["state"] == numbers
    assert [state_lines(chain, i, None)[0] for i in range(3)] == list(map(str, numbers))
