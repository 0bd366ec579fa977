"""Sheet 13 again, from its statements, with nothing from relkit."""

from math import exp

import numpy as np
from scipy import linalg

from tests.bank.by_hand.common import in_a_row, states


def oxygen(valves, R):
    common, a, b = valves
    paths = [v + r for own, line in ((a, "45"), (b, "67")) for v in (own, common) for r in line]
    text = " | ".join(f"(v{v} & r{r})" for v, r in paths)
    return [text, 1 - states(paths, **dict.fromkeys("1234567", R))]


def standby_pair(q, t, kept):
    def risk(q, rate, repair):
        rho = [[-rate - 2e-5, rate * (1 - q) + 2e-5], [repair, -rate - repair]]
        return 1 - linalg.expm(np.array(rho) * t)[0].sum()

    offers = {
        "switch": risk(q * kept, 12e-5, 0),
        "units": risk(q, 6e-5, 0),
        "crew": risk(q, 12e-5, 0.01),
    }
    text = "A -> B: λ - λq; A -> C: ν; A -> F: qλ; B -> F: λ; C -> F: λ; down: F"
    return [text, q * 12e-5 * t, min(offers, key=offers.get)]


def pumps(rate, factor, loss):
    rho = [[-2 * rate, 2 * rate], [0.05, -0.05 - factor * rate]]
    mttf = linalg.solve(rho, [-1, -1])[0]
    saving = loss * 87600 * (2 * rate - 1 / mttf)
    text = (
        f"ok -> a: λ; ok -> b: λ; a -> ok: μ; b -> ok: μ; a -> F: {factor}λ; b -> F: {factor}λ; "
        f"down: F"
    )
    return [text, mttf, exp(-rate * 87600) ** 2, saving, "large" if saving > 1e5 else "small"]


def logbook(hours, repairs):
    mttf, mttr = (hours - sum(repairs)) / len(repairs), np.mean(repairs)
    return [1 / mttf, 1 / mttr, mttr / (2 * mttf + mttr)]


def chillers(factor, rate, wage):
    one, two = (in_a_row([2 * rate, factor * rate], [0.04, 0.04 * n])[2] for n in (1, 2))
    matrix = f"-2λ 2λ 0; μ -μ-{factor}λ {factor}λ; 0 μ -μ"
    return [matrix, one, two, "Hire" if (one - two) * 8760 * 1500 > wage else "Keep"]


def bottling(life, repair, jam):
    filler, labeller = life / (life + repair), jam / (jam + 0.5)
    stops = labeller / (life + repair) + filler / (jam + 0.5)
    return [8760 * stops, (1 - filler * labeller) / stops, 8760 * labeller * (1 - filler)]


BY_HAND = {
    "bottling-line": bottling,
    "capsule-oxygen": oxygen,
    "switch-or-unit": standby_pair,
    "which-pumps": pumps,
    "compressor-log": logbook,
    "second-crew": chillers,
}
