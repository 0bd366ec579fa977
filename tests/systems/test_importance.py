"""Importance measures, against sums over all states."""

import random
from math import inf, prod

import numpy as np
import pytest
import sympy

import relkit as rk
from tests.helpers import bridge_of, brute_force, close, grid, random_system, subsets

RATIOS = ["criticality", "fussell-vesely", "achievement", "reduction"]
pytestmark = pytest.mark.filterwarnings("ignore:All .* places")


def by_states(is_up, chances, name):
    def risk(**pinned):
        return brute_force(lambda up: not is_up(up), chances | pinned)

    everything = frozenset(chances)
    cuts = [down for down in subsets(list(chances)) if not is_up(everything - down)]
    its_cuts = [cut for cut in cuts if name in cut and not any(other < cut for other in cuts)]
    failed_cut = brute_force(lambda up: any(not cut & up for cut in its_cuts), chances)
    worse, better = risk(**{name: 0}), risk(**{name: 1})
    return {
        "birnbaum": worse - better,
        "criticality": 1 - better / risk(),
        "fussell-vesely": failed_cut / risk(),
        "achievement": worse / risk(),
        "reduction": risk() / better if better else inf,
    }


@pytest.mark.parametrize("seed", range(40))
def test_random_systems_agree_with_all_their_states(seed):
    rng = random.Random(seed)
    chances = {name: rng.uniform(0.3, 0.99) for name in "abcdefg"}
    system, is_up = random_system(rng, [rk.Component(*each) for each in chances.items()])
    found = {kind: system.importance(kind=kind) for kind in ["birnbaum", *RATIOS]}
    for name in system.unit_names:
        for kind, expected in by_states(is_up, chances, name).items():
            assert found[kind][name] == pytest.approx(expected, rel=1e-9, abs=1e-12), kind


def test_the_textbook_tree():
    tree = rk.fault_tree("a | b & c", {"a": 0.01, "b": 0.1, "c": 0.2})
    expected = {"a": 0.01 / 0.0298, "b": 0.02 / 0.0298, "c": 0.02 / 0.0298}
    assert tree.importance(kind="fussell-vesely") == close(expected)


@pytest.mark.parametrize("kind", RATIOS)
def test_symbols_arrays_and_numbers_agree(kind):
    t, lam = sympy.symbols("t lambda", positive=True)

    def system(rate):
        lives = [rk.Exponential(n * rate) for n in range(1, 6)]
        return rk.series(bridge_of(*lives), rk.k_of_n(2, lives[:3]), rk.standby(lives[:2]))

    formulas, rows = system(lam).importance(t, kind), system(0.01).importance([[5, 30]], kind)
    for name, row in rows.items():
        assert row.shape == (1, 2)
        assert float(formulas[name].subs({lam: 0.01, t: 30})) == close(row[0, 1])


def test_a_unit_in_every_cut_is_worth_infinitely_much():
    for chance in (0.9, sympy.Symbol("p")):
        assert float(rk.parallel(chance, 0.8).importance(kind="reduction")["1"]) == inf


def test_tiny_risks_keep_their_digits():
    a, b, c = (rk.Exponential(rate) for rate in (1e-40, 1e-20, 3e-20))
    system = rk.series(a, rk.parallel(b, c))
    expected = [[1 / 4, 3 / 4, 3 / 4]] * 2 + [[1 / 4e-40, 3 / 4e-20, 1 / 4e-20], [4 / 3, 4, 4]]
    for kind, values in zip(RATIOS, expected, strict=True):
        assert list(system.importance(1, kind).values()) == close(values)


def test_cuts_need_not_be_listed():
    system = rk.parallel([rk.series([0.99] * 10)] * 10)  # 10¹⁰ minimal cuts
    assert system.importance(kind="fussell-vesely")["1"] == close(0.01 / (1 - 0.99**10))


def test_a_network_agrees_with_the_sum_over_its_rare_cuts():
    network = grid(3, rk.Exponential(1e-12))
    cuts = network.minimal_cuts()
    for name, value in network.importance(1, "fussell-vesely").items():
        rare = sum(prod(1e-12 for _ in cut) for cut in cuts if name in cut)
        assert value == close(rare / network.unreliability(1))


def test_what_has_no_meaning_is_refused():
    system = rk.parallel(rk.Exponential(1), rk.Exponential(2))
    with pytest.raises(ValueError, match="divides by"):
        system.importance(np.array([0, 1]), "criticality")
    with pytest.raises(ValueError, match="takes no time"):
        system.importance(5, "downtime")
    with pytest.raises(ValueError, match="fussell-vesely"):
        system.importance(5, "fussel-vesely")
