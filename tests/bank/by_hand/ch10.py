"""Sheet 10 again, from its statements, with nothing from relkit."""

from itertools import product

import numpy as np
from scipy import integrate, stats


def generator(arrows):
    """Q, with the states in the order in which the arrows name them."""
    names = list(dict.fromkeys(name for pair in arrows for name in pair))
    Q = np.zeros((len(names), len(names)))
    for (source, target), rate in arrows.items():
        Q[names.index(target), names.index(source)] = rate
    return names, Q - np.diag(Q.sum(axis=0))


def mttf(arrows, down):
    names, Q = generator(arrows)
    up = [i for i, name in enumerate(names) if name not in down]
    return np.linalg.solve(-Q[np.ix_(up, up)].T, np.ones(len(up)))[0]


def long_run_down(arrows, down):
    names, Q = generator(arrows)
    Q[0] = 1
    P = np.linalg.solve(Q, np.eye(len(Q))[0])
    return sum(P[names.index(name)] for name in down)


def text(arrows, down):
    lines = [f"{source} -> {target}: {rate:.12g}" for (source, target), rate in arrows.items()]
    return "\n".join([*lines, f"down: {', '.join(down)}"])


def matrix(rows):
    return "\n".join(" ".join(f"{entry + 0:.12g}" for entry in row) for row in rows)


def unit_by_unit(n, needed, rate, repair, crews):
    """All 2ⁿ states, unmerged. The crews take the first failed units."""
    arrows, states = {}, ["".join(s) for s in product("ux", repeat=n)]
    for s, i in product(states, range(n)):
        if s[i] == "u":
            arrows[s, f"{s[:i]}x{s[i + 1 :]}"] = rate
        elif s[:i].count("x") < crews:
            arrows[s, f"{s[:i]}u{s[i + 1 :]}"] = repair
    return arrows, [s for s in states if s.count("u") < needed]


def conveyor(jam, clear, mend):
    arrows = {("A", "T"): 1 / 400, ("A", "J"): 1 / jam, ("T", "A"): 1 / mend, ("J", "A"): 1 / clear}
    return [text(arrows, "TJ"), long_run_down(arrows, "TJ")]


def transformer(wear, fail, treat):
    rows = [[-wear - 0.05, wear, 0.05], [treat, -treat - fail, fail], [12, 0, -12]]
    return [matrix(rows), -1 / rows[1][1]]


def mills(n, line, repair):
    arrows, down = unit_by_unit(n, n - 1, 0.004, repair, 2)
    until_stop = {pair: rate for pair, rate in arrows.items() if pair[0] not in down}
    model = until_stop, [state for state in down if state.count("x") == 2]
    return [str(line), text(*model), mttf(*model)]


def chillers(n, rate, repair):
    model = unit_by_unit(n, n - 1, rate, repair, n)
    down = stats.binom.sf(1, n, rate / (rate + repair))
    return [text(*model), down, down * 8760 * 500, mttf(*model)]


def compressor(mttf, p, shift):
    """A′ = μ − (λ + μ)A, stepped together with its area."""

    def slopes(_, y):
        return [0.1 * (1 - y[0]) - y[0] / mttf, y[0]]

    A, area = integrate.solve_ivp(slopes, (0, shift), [p, 0], rtol=1e-11, atol=1e-13).y[:, -1]
    return [A, area / shift]


BY_HAND = {
    "night-compressor": compressor,
    "ore-conveyor": conveyor,
    "transformer-matrix": transformer,
    "dredger-curve": lambda level, mttf: [level, mttf / level - mttf],
    "wrong-arrow": mills,
    "hospital-chillers": chillers,
}
