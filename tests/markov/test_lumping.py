"""Lumped chains against full ones, and against the birth–death formula."""

import warnings
from itertools import permutations

import numpy as np
import pytest
import sympy

import relkit as rk

Chain = rk.MarkovChain
lam, mu = sympy.symbols("lambda mu", positive=True)


def fleet(n, life=0.01, repair=0.5):
    repair = repair if hasattr(repair, "mttf") else rk.Exponential(repair)
    return [rk.Component(f"p{i + 1}", rk.Exponential(life), repair) for i in range(n)]


def random_model(rng):
    kinds = [(0.1, 0.5), (0.1, 0.5), (0.1, 0.5), (0.1, 0.5), (0.3, 0.5), (0.1, 0.2)]
    picks = [kinds[i] for i in rng.integers(len(kinds), size=rng.integers(3, 8))]
    units = [
        rk.Component(f"u{i}", rk.Exponential(fails), rk.Exponential(mends))
        for i, (fails, mends) in enumerate(picks)
    ]
    parts, groups = list(units), []
    while len(parts) > 1:
        size = rng.integers(2, len(parts) + 1)
        group, parts = parts[:size], parts[size:]
        groups.append([part.name for part in group if isinstance(part, rk.Component)])
        if rng.random() < 0.15:
            group.append(units[rng.integers(len(units))])
        if rng.random() < 0.45:
            waiting, switch = rng.choice([0, 0.05]), rng.choice([0, 0.2])
            block = rk.standby(group, dormant_rate=waiting, switch_failure=switch)
        else:
            block = rk.k_of_n(int(rng.integers(1, size + 1)), group)
        parts.insert(rng.integers(len(parts) + 1), block)
    names = [unit.name for unit in units]
    loads = dict.fromkeys(permutations(groups[0], 2), 0.4) if rng.random() < 0.4 else {}
    if rng.random() < 0.3:
        loads |= {(names[-1], name): 0.7 for name in names[: rng.integers(1, len(names))]}
    priority = list(rng.permutation(names))[rng.integers(2) :] if rng.random() < 0.4 else None
    return parts[0], [None, 0, 1, 2, 3][rng.integers(5)], priority, loads


def test_lumped_and_full_chains_agree_on_random_systems():
    rng, smaller = np.random.default_rng(1), 0
    for _ in range(80):
        model = random_model(rng)
        full, lumped = (Chain.from_system(*model, lump=lump) for lump in (False, True))
        smaller += len(lumped) < len(full)
        assert lumped.unreliability(7) == pytest.approx(full.unreliability(7), rel=1e-9), model
        assert lumped.unavailability(7) == pytest.approx(full.unavailability(7), rel=1e-9), model
    assert smaller > 40


@pytest.mark.parametrize(("k", "n", "crews"), [(18, 20, 1), (95, 100, 3)])
def test_a_large_fleet_is_lumped_unasked(k, n, crews):
    chain = Chain.from_system(rk.k_of_n(k, fleet(n)), crews=crews)
    weights = np.cumprod([1] + [(n - j) * 0.01 / (min(j + 1, crews) * 0.5) for j in range(n)])
    P, spare = weights / weights.sum(), n - k
    assert len(chain) == n + 1
    assert chain.steady_unavailability() == pytest.approx(P[spare + 1 :].sum(), rel=1e-10)
    assert chain.failure_frequency() == pytest.approx(P[spare] * k * 0.01, rel=1e-10)
    assert chain.states[2] == (f"2 of p1…p{n}",)
    assert chain.state_table()[2] == (3, n - 2, "up")
    low, high = chain.simulate(10, runs=2000, seed=1).interval(0.999)
    assert low < chain.reliability(10) < high


def test_a_different_unit_in_the_queue_keeps_its_neighbours_apart():
    p1, p2 = fleet(2)
    plant = rk.series(rk.parallel(p1, p2), rk.Component("v", rk.Exponential(1), p1.repair))
    assert len(Chain.from_system(plant, 1, ["p1", "v", "p2"], lump=True)) == 8
    assert len(Chain.from_system(plant, 1, ["p2", "p1", "v"], lump=True)) == 6


def test_a_symbolic_chain_too_large_for_a_formula_is_lumped_for_it():
    chain = Chain.from_system(rk.parallel(fleet(6, lam, mu)))
    assert len(chain) == 64
    assert sympy.simplify(chain.steady_unavailability() - (lam / (lam + mu)) ** 6) == 0


def test_named_states_that_behave_alike_are_merged():
    moves = {("ok", "a"): lam, ("ok", "b"): lam, ("a", "ok"): mu, ("b", "ok"): mu}
    chain = Chain(moves | {("a", "out"): lam, ("b", "out"): lam}, up=["ok", "a", "b"]).lumped()
    assert chain.states == ["ok", "a or b", "out"]
    assert sympy.simplify(chain.mttf() - (3 * lam + mu) / (2 * lam**2)) == 0


def test_true_repair_times_are_never_simulated_as_exponential():
    system = rk.parallel(fleet(3, repair=rk.Weibull(2, 5)))
    with pytest.warns(UserWarning, match="lump=False"):
        chain = Chain.from_system(system, lump=True)
    with pytest.raises(ValueError, match="lump=False"):
        chain.simulate(10)
    with warnings.catch_warnings(action="ignore"):
        assert Chain.from_system(system, lump=False).simulate(10, runs=10).runs == 10
