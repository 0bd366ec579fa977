"""Sheet 09's answers again, from the statements, with nothing from relkit."""

from math import exp, prod

from scipy import stats

from tests.bank.by_hand.common import states


def weibull(shape, scale):
    return stats.weibull_min(shape, scale=scale)


def tub(floor, start, end, age):
    remedy = "Burn-in" if age < start else "margin" if age < end else "Replacement"
    return [remedy, end - start, stats.expon.sf(end - start, scale=1e4 / floor)]


def returns(pattern, n, width):
    first, second, third = [(0.3, 0.21, 0.147), (0.3, 0.14, 0.07), (0.3, 0.28, 0.231)][pattern]
    share = third / (1 - first - second)
    remedy = (
        "margin" if abs(share - first) < 0.01 else "Burn-in" if share < first else "Replacement"
    )
    return [share / width, remedy]


def audit(line, start, age):
    early, worn = weibull(0.5, 50000), weibull(4, 20000)
    return [
        f"Line {line}",
        early.sf(start) * exp(-(10000 - start) / 20000) * worn.sf(age) / worn.sf(10000),
    ]


def tunnel(paired, hours, scale):
    paths = [("c", f"d{i}", f"f{j}") for i in (1, 2) for j in (1, 2) if i == j or not paired]
    c, d, f = weibull(0.5, 4e5).sf(hours), exp(-hours / 1e4), weibull(3, scale).sf(hours)
    text = " | ".join(f"({' & '.join(path)})" for path in paths)
    return [text, states(paths, c=c, d1=d, d2=d, f1=f, f2=f)]


def inverter(defects, wear, trial, claim):
    causes = weibull(0.5, defects), stats.expon(scale=50000), weibull(3, wear)
    new, sold, end = (prod(c.sf(t) for c in causes) for t in (4000, trial, trial + 4000))
    hazard = sum(c.pdf(4000) / c.sf(4000) for c in causes)
    return [hazard, 1 - new, 1 - end / sold, claim * (end / sold - new)]


BY_HAND = {
    "read-the-tub": tub,
    "field-returns": returns,
    "wear-out-audit": audit,
    "tunnel-ventilation": tunnel,
    "inverter-warranty": inverter,
}
