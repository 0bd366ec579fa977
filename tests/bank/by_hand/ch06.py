"""Sheet 06 again, from its statements, with nothing from relkit."""

from itertools import combinations

from tests.bank.by_hand.common import at_least, lettered, states


def tank(votes, switch, valve, operator):
    silent = " | ".join(
        f"({' & '.join(s)} & op)" for s in combinations(["s1", "s2", "s3"], 4 - votes)
    )
    told = 1 - operator * (1 - at_least(votes, 3, 1 - switch))
    return [f"{silent} | v", 1 - told * (1 - valve)]


def mine(shared, board, pump, pipe):
    (diesel,) = set("123") - set(shared)
    paths = [f"mb{i}" for i in shared] + [f"m{diesel}"]

    def works(b):
        return states(paths, m=1 - pipe, b=b, **dict.fromkeys("123", 1 - pump))

    return [
        f"(p1 & p2 & p3) | (p{diesel} & b) | m",
        [{"m"}, {"b", f"p{diesel}"}, {"p1", "p2", "p3"}],
        pipe + board * pump + pump**3,
        1 - works(1 - board),
        works(1) - works(0),
    ]


def radio(names, R):
    paths = ["e", "ad", "bcd"]
    text = " | ".join(f"({' & '.join(sorted(path))})" for path in lettered(names, *paths))
    return [lettered(names, "e", "ad"), text, 1 - states(paths, **dict.fromkeys("abcde", R))]


def cabinet(supply, old, new):
    def risk(a):
        return 1 - states(["sa", "sb"], s=1 - supply, a=a, b=1 - old)

    return [new * old / risk(1 - new), risk(0) / risk(1 - new), risk(1 - new) / risk(1)]


BY_HAND = {
    "blame-the-fan": cabinet,
    "tank-overflow": tank,
    "mine-in-a-storm": mine,
    "radio-links": radio,
    "overheating-oven": lambda pump, horn, supply: [
        "s | p & h",
        1 - states(["sp", "sh"], s=1 - supply, p=1 - pump, h=1 - horn),
    ],
    "check-the-cuts": lambda wrong, supply, server, link: [
        f"Step {wrong}",
        supply + server * (server + link),
    ],
    "fire-event-tree": lambda order, detector, guard, pump: [
        # Asking both d and g leaves three ways to be noticed, and one not to be.
        {"dgps": 3 * 3 + 1, "psdg": 2 + 3, "pdgs": 1 + 3 * 2 + 1}[order],
        (1 - detector) * guard * pump * 0.97,
        1 - states(["dps", "gps"], d=detector, g=guard, p=pump, s=0.97),
    ],
}
