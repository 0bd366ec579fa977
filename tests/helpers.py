"""Independent, slow and obvious ways to the answers, and random systems to try them on."""

import json
from itertools import product
from math import prod
from pathlib import Path

import pytest

import relkit as rk

ROOT = Path(__file__).parents[1]


def reference(name):
    return json.loads((ROOT / "tests" / "data" / f"{name}.json").read_text(encoding="utf-8"))


def close(expected, rel=1e-9):
    """Relative agreement only: pytest's default would let 0 pass for 1e-24."""
    return pytest.approx(expected, rel=rel, abs=0)


def bridge_of(*lives, repair=None):
    a, b, c, d, e = (rk.Component(n, x, repair) for n, x in zip("abcde", lives, strict=True))
    return rk.network([(1, 2, a), (1, 3, b), (2, 3, e), (2, 4, c), (3, 4, d)], source=1, sink=4)


def grid(n, unit):
    links = [((i, j), (i + 1, j), unit) for i in range(n - 1) for j in range(n)]
    links += [((i, j), (i, j + 1), unit) for i in range(n) for j in range(n - 1)]
    return rk.network(links, source=(0, 0), sink=(n - 1, n - 1))


def random_system(rng, units, depth=3):
    """A system of these components, and a plain function of the working names: is it up?"""
    if depth == 0 or (depth < 3 and rng.random() < 0.35):
        unit = rng.choice(units)
        return unit, lambda up: unit.name in up
    kind = rng.choice(["series", "parallel", "k_of_n", "network"])
    size = rng.randint(3, 8) if kind == "network" else rng.randint(1, 4)
    below = rng.choice([0, 0, depth - 1]) if kind == "network" else depth - 1
    parts, rules = zip(*(random_system(rng, units, below) for _ in range(size)), strict=True)
    if kind == "network":
        return _random_network(rng, parts, rules)
    k = {"series": size, "parallel": 1}.get(kind) or rng.randint(1, size)
    system = rk.k_of_n(k, *parts) if kind == "k_of_n" else getattr(rk, kind)(*parts)
    return system, lambda up: sum(rule(up) for rule in rules) >= k


def _random_network(rng, parts, rules):
    ends = [(0, 2, False), (2, 1, rng.random() < 0.5)]
    ends += [(*rng.sample(range(5), 2), rng.random() < 0.3) for _ in parts[2:]]
    links = [(a, b, part, *["->"] * way) for (a, b, way), part in zip(ends, parts, strict=True)]

    def connected(up):
        arcs = [end for end, rule in zip(ends, rules, strict=True) if rule(up)]
        reached = {0}
        for _ in range(5):
            reached |= {b for a, b, _ in arcs if a in reached}
            reached |= {a for a, b, one_way in arcs if b in reached and not one_way}
        return 1 in reached

    return rk.network(links, source=0, sink=1), connected


def subsets(names):
    return [
        frozenset(n for n, x in zip(names, s, strict=True) if x)
        for s in product([0, 1], repeat=len(names))
    ]


def brute_force(is_up, reliabilities):
    """The sum over all 2ⁿ states."""
    return sum(
        prod(R if name in up else 1 - R for name, R in reliabilities.items())
        for up in subsets(list(reliabilities))
        if is_up(up)
    )
