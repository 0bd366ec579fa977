"""The rules of probability."""

import numpy as np
from sympy import Product, Sum, exp

from relkit._base import checks
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import (
    Function,
    Input,
    Listed,
    amounts,
    chance,
    chances,
    how_many,
    sample_size,
    tally,
)
from relkit.formulas._machinery.symbols import AtMost, F_of, i, k, listed, n, named, p, t, x

ROUNDING = 1e-9

s, f, N_A = named("s"), named("f"), named("N_A")
a, b = named("a"), named("b")
P_A, P_B, P_AB = named("P(A)"), named("P(B)"), named(r"P(A \cap B)")
P_Ai, P_Bi, P_given = listed("P(A_#)"), listed("P(B_#)"), listed(r"P(A \mid B_#)")
P_next, S, x_i, f_i = (
    listed(r"P(A_# \mid \text{all earlier})"),
    listed("S"),
    listed("x"),
    listed("f(x_#)"),
)
ANY, ALL = named(r"P(A_{1} \cup \dots \cup A_{n})"), named(r"P(A_{1} \cap \dots \cap A_{n})")

classical_probability = Formula(
    later("Probability by counting"),
    p,
    lambda: s / (s + f),
    lambda s, f: s / (s + f),
    s=tally(s, later("outcomes that are successes"), 47),
    f=tally(f, later("outcomes that are failures"), 3),
    requires={later("There must be at least one outcome"): lambda s, f: s + f > 0},
    assumes=later("All outcomes are equally likely."),
    source="Moras, eqs. 3.1–3.3",
)

relative_frequency = Formula(
    later("Relative frequency"),
    P_A,
    lambda: N_A / n,
    lambda N_A, n: N_A / n,
    relation=r"\approx",
    N_A=tally(N_A, later("trials in which A happened"), 188),
    n=sample_size(n, later("number of trials"), 200),
    requires={later("N_A cannot be above n"): lambda N_A, n: N_A <= n},
    assumes=later(
        "Independent trials under the same conditions. Exact only as n grows without end."
    ),
    source=later("Moras, eqs. 3.4 and 3.5"),
)

complement = Formula(
    later("Complement"),
    named(r"P(\bar{A})"),
    lambda: 1 - P_A,
    lambda P_A: 1 - P_A,
    P_A=chance(P_A, later("probability that A happens"), 0.94),
    assumes=later("Holds for any event."),
    source="Moras, eqs. 3.12–3.14",
)

exclusive_union = Formula(
    later("Any one of several exclusive events"),
    ANY,
    lambda: Sum(P_Ai[i], (i, 1, n)),
    lambda P: np.minimum(P.sum(axis=0), 1),
    P=chances(P_Ai, later("probability of event i"), [0.02, 0.03, 0.01]),
    requires={
        later("Exclusive events cannot add up to more than 1"): lambda P: sum(P) <= 1 + ROUNDING
    },
    assumes=later("No two of the events can happen together."),
    source=later("Moras, eqs. 3.8, 3.9 and 3.16"),
)

independent_intersection = Formula(
    later("All of several independent events"),
    ALL,
    lambda: Product(P_Ai[i], (i, 1, n)),
    lambda P: P.prod(axis=0),
    P=chances(P_Ai, later("probability of event i"), [0.9, 0.8, 0.95]),
    assumes=later("The events are independent."),
    source=later("Moras, eqs. 3.10 and 3.11"),
)

union_of_two = Formula(
    later("Either of two events"),
    named(r"P(A \cup B)"),
    lambda: P_A + P_B - P_AB,
    lambda P_A, P_B, P_AB: P_A + P_B - P_AB,
    P_A=chance(P_A, later("probability of A"), 0.9),
    P_B=chance(P_B, later("probability of B"), 0.8),
    P_AB=chance(P_AB, later("probability of both"), 0.72),
    requires={
        later(
            "P_AB must lie from P_A + P_B − 1 up to the smaller of the two"
        ): lambda P_A, P_B, P_AB: (
            (P_A + P_B - 1 - ROUNDING <= P_AB) & (P_AB <= np.minimum(P_A, P_B))
        )
    },
    assumes=later("Holds for any two events."),
    source="Moras, eq. 3.15",
)

inclusion_exclusion = Formula(
    later("Inclusion–exclusion (Poincaré's formula)"),
    ANY,
    lambda: Sum((-1) ** (i + 1) * S[i], (i, 1, n)),
    lambda S: S[0::2].sum(axis=0) - S[1::2].sum(axis=0),
    S=amounts(
        S,
        later("sum, over every group of i events, of the probability that all of them happen"),
        [2.7, 2.43, 0.729],
    ),
    assumes=later("Holds for any events. A sum that is cut short is only a bound."),
    source="Moras, eq. 3.17",
)

conditional_probability = Formula(
    later("Conditional probability"),
    named(r"P(A \mid B)"),
    lambda: P_AB / P_B,
    lambda P_AB, P_B: P_AB / P_B,
    P_AB=chance(P_AB, later("probability of both"), 0.02),
    P_B=chance(P_B, later("probability of the event that is known to have happened"), 0.05),
    requires={
        later("P_B must be above 0"): lambda P_B: P_B > 0,
        later("P_AB cannot be above P_B"): lambda P_AB, P_B: P_AB <= P_B,
    },
    assumes=later("B is possible."),
    source=later("Moras, eqs. 3.18 and 3.19"),
)

chain_rule = Formula(
    later("Chain rule"),
    ALL,
    lambda: Product(P_next[i], (i, 1, n)),
    lambda P: P.prod(axis=0),
    P=chances(
        P_next,
        later("probability of event i, given that all those before it happened"),
        [0.9, 0.8, 0.7],
    ),
    assumes=later("Holds for any events, independent or not."),
    source=later("Moras, eqs. 3.20, 3.58 and 3.62"),
)

_PRIORS = chances(P_Bi, later("probability of case i (its prior)"), [0.02, 0.98])
_LIKELIHOODS = chances(P_given, later("probability of A in case i (its likelihood)"), [0.95, 0.1])
_COMPLETE = {later("The priors must add up to 1"): lambda priors: abs(sum(priors) - 1) <= ROUNDING}

total_probability = Formula(
    later("Total probability"),
    P_A,
    lambda: Sum(P_Bi[i] * P_given[i], (i, 1, n)),
    lambda priors, likelihoods: sum(b * a for b, a in zip(priors, likelihoods, strict=True)),
    priors=_PRIORS,
    likelihoods=_LIKELIHOODS,
    requires=_COMPLETE,
    assumes=later("Exactly one of the cases happens."),
    source="Moras, eq. 3.21",
)

bayes = Formula(
    later("Bayes' rule"),
    named(r"P(B_{k} \mid A)"),
    lambda: P_Bi[k] * P_given[k] / Sum(P_Bi[i] * P_given[i], (i, 1, n)),
    lambda priors, likelihoods, k: (
        priors[np.intp(k) - 1]
        * likelihoods[np.intp(k) - 1]
        / total_probability(priors, likelihoods)
    ),
    priors=_PRIORS,
    likelihoods=_LIKELIHOODS,
    k=how_many(k, later("the case asked about, counting from 1"), 1),
    requires={
        **_COMPLETE,
        later("k cannot be above the number of cases"): lambda priors, k: k <= len(priors),
        later("A must be possible"): lambda priors, likelihoods: (
            total_probability(priors, likelihoods) > 0
        ),
    },
    assumes=later("Exactly one of the cases happens."),
    source="Moras, eq. 3.22",
)

discrete_cdf = Formula(
    later("Distribution function of a discrete variable"),
    named(r"P(X \le x)"),
    lambda: Sum(f_i[i] * AtMost(x_i[i], x), (i, 1, n)),
    lambda values, P, x: sum(p * (value <= x) for value, p in zip(values, P, strict=True)),
    values=Listed(x_i, later("a possible value"), [0, 1, 2]),
    P=chances(f_i, later("its probability"), [0.81, 0.18, 0.01]),
    x=Input(x, later("the limit. A bracket counts 1 when true and 0 when false"), 1),
    requires={later("The probabilities must add up to 1"): lambda P: abs(sum(P) - 1) <= ROUNDING},
    assumes=later("The list holds every possible value."),
    source="Moras, eqs. 3.23–3.25",
)

interval_probability = Formula(
    later("Probability of an interval"),
    named(r"P(a < X \le b)"),
    lambda: F_of(b) - F_of(a),
    lambda F, a, b: F(b) - F(a),
    F=Function(F_of, later("distribution function"), 1 - exp(-t / 50), checks.probability),
    a=Input(a, later("lower end"), 20),
    b=Input(b, later("upper end"), 60),
    requires={later("a cannot be above b"): lambda a, b: a <= b},
    assumes=later(
        "For a continuous variable, it makes no difference whether the ends are included."
    ),
    source="Moras, eqs. 3.26–3.29",
)
