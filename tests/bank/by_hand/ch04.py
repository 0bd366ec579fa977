"""Sheet 04's stories again, with nothing from relkit."""

from math import exp

from scipy import optimize

from tests.bank.by_hand.common import area, at_least, states


def valves(bypassed, R):
    if bypassed == "B only":
        return ["A & B | A & C", "(A | B) & (A | C)", states(["A", "BC"], A=R, B=R, C=R)]
    return ["(C | A) & (C | B)", "A & C | B & C", states(["AC", "BC"], A=R, B=R, C=R)]


def box(joined, n, life):
    k = n if joined == "series" else 1
    return [joined, n, life * area(lambda x: at_least(k, n, exp(-x)))]


def works(crossover, pump, sand, hours, target):
    def R(crossed, panel=0.00005):
        p, f = exp(-pump * hours), exp(-sand * hours)
        routes = ["cpf", "cqg", *["cpg", "cqf"] * crossed]
        return states(routes, c=exp(-panel * hours), p=p, q=p, f=f, g=f)

    routes = [(1, 1), (2, 2), *[(1, 2), (2, 1)] * crossover]
    return [
        " | ".join(f"P{i} & F{j} & panel" for i, j in routes),
        R(crossover),
        R(not crossover),
        optimize.brentq(lambda rate: R(crossover, rate) - target, 0, 0.01, xtol=1e-16),
    ]


BY_HAND = {
    "equipment-rack": lambda supply, fan: [
        "fan1 & supply | fan2 & supply",
        states(["sa", "sb"], s=supply, a=fan, b=fan),
    ],
    "bypass-valves": valves,
    "compressor-report": lambda wrong_line, rate, dryer: [
        f"Line {wrong_line}",
        dryer * at_least(1, 2, exp(-1000 * rate)),
    ],
    "sealed-box": box,
    "water-works": works,
}
