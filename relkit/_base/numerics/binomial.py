"""Exact confidence bounds on a probability, from a count of successes."""

from scipy import special

from relkit._base import checks

SIDES = ("both", "lower", "upper")


def clopper_pearson(
    successes: int, trials: int, confidence: float, side: str = "both"
) -> tuple[float, float]:
    """(low, high) for the probability of success. They stay honest when no trial failed."""
    if side not in SIDES:
        raise checks.unknown("side", side, SIDES)
    tail = (1 - checks.inner_probability("confidence", confidence)) / (1 + (side == "both"))
    failures = trials - successes
    # A binomial tail, as a function of the probability, is a beta distribution function.
    low = special.betaincinv(successes, failures + 1, tail) if successes and side != "upper" else 0
    high = special.betainccinv(successes + 1, failures, tail) if failures and side != "lower" else 1
    return float(low), float(high)
