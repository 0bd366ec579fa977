"""A small chain's equations, steady state and MTTF in symbols."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import sympy

from relkit._base.display import Maths
from relkit._base.forms import Array, Expression, exact, tidy
from relkit._base.language import numerals
from relkit._base.symbolic.integrals import area_to_infinity
from relkit.markov.process import Process
from relkit.markov.symbolic import varying
from relkit.markov.symbolic.algebra import exact_generator, require_short, solve_exactly
from relkit.markov.symbolic.lumping import MAX_GROUPS, lumped

MAX_EQUATIONS = 32


def equations(process: Process, numbers: list[int]) -> Maths:
    if process.size > MAX_EQUATIONS:
        raise ValueError(
            f"Equations are written out up to a limit of {MAX_EQUATIONS} states. Use .generator()."
        )
    Q = process.symbolic_generator(process.time or sympy.Symbol("t", positive=True))
    tex, text = [], []
    for i in range(process.size):
        # What flows in comes first, and then what flows out.
        terms = [("+", Q[i, j], j) for j in range(process.size) if j != i and Q[i, j] != 0]
        terms += [("-", -Q[i, i], i)] if Q[i, i] != 0 else []
        in_tex = (rf"{sign} {_factor(x, sympy.latex)}\,P_{{{numbers[j]}}}" for sign, x, j in terms)
        in_text = (f"{sign} {_factor(x, str)} P{numbers[j]}" for sign, x, j in terms)
        tex.append(f"P_{{{numbers[i]}}}' &= {_sum(in_tex)}")
        text.append(f"P{numbers[i]}' = {_sum(in_text)}")
    return Maths(
        r"\begin{aligned} " + r" \\ ".join(tex) + r" \end{aligned}", numerals("\n".join(text))
    )


def _factor(rate: Expression, write: Callable[[Expression], str]) -> str:
    rounded = rate.xreplace({x: sympy.Float(f"{float(x):.6g}", 6) for x in rate.atoms(sympy.Float)})
    text = f"{float(rate):.6g}" if rate.is_Float and write is str else write(rounded)
    return f"({text})" if rate.is_Add else str(text)


def _sum(terms: Iterable[str]) -> str:
    return " ".join(terms).removeprefix("+ ") or "0"


def _sojourns(Q: Expression, states: list[int], entries: Expression) -> Expression:
    """The mean time in each of these states before the chain leaves them."""
    numerators, denominator = solve_exactly(-Q.extract(states, states), entries)
    return numerators / denominator


def times_until_failure(process: Process) -> list[Expression]:
    """The mean time in each state of ``until_failure``."""
    if process.lives:
        return [*_areas(process, np.eye(min(process.size, 32))[:, :-1]), sympy.S.Zero]
    Q, (_, closed) = exact_generator(process), process.classes()
    passing = np.flatnonzero(~closed).tolist()
    spent = _sojourns(Q, passing, process.exact_initial[passing, :]) if passing else []
    times = dict(zip(passing, spent, strict=True))
    return [times.get(i, sympy.oo if process.up[i] else sympy.S.Zero) for i in range(process.size)]


def mttf(process: Process) -> Expression:
    """For an ``until_failure`` process. Without repair it is a sum, with a term for each stage."""
    if (process.classes()[1] & process.up).any():  # it can reach states from which it cannot fail
        return sympy.oo
    process = lumped(process)
    if process.lives:
        return _areas(process, process.sum_of(up=True))[0]
    order = process.forward_order() if process.size <= MAX_GROUPS else None
    is_line = process.links.nnz == process.size - 1
    if order is not None and (is_line or process.size > 5):
        return sympy.Add(*_stages(process, order))
    return total(times_until_failure(process))


def variance(process: Process) -> Expression:
    """For constant rates. With N = (−Q)⁻¹ among the up states, E[T²] is twice the sum of N²P(0)."""
    if (process.classes()[1] & process.up).any():
        return sympy.oo
    process = lumped(process)
    if not (up := np.flatnonzero(process.up).tolist()):
        return sympy.S.Zero
    Q = exact_generator(process)
    once = _sojourns(Q, up, process.exact_initial[up, :])
    twice = _sojourns(Q, up, once.applyfunc(sympy.cancel))
    return total([2 * total(twice), -(total(once) ** 2)])


def _stages(process: Process, order: list[int]) -> Iterator[Expression]:
    """The chance of reaching each state, over the rate of leaving it."""
    rates = process.rate_expressions(form=exact)
    reached = {state: exact(share) for state, share in process.starts.items()}
    for state in order:
        onward = {j: rate for (i, j), rate in rates.items() if i == state}
        if onward and state in reached:
            leaving = sympy.Add(*onward.values()).expand()
            chance = tidy(require_short(reached[state]))
            yield chance / leaving
            for target, rate in onward.items():
                reached[target] = reached.get(target, 0) + chance * (rate.expand() / leaving)


def _areas(process: Process, sums: Array) -> list[Expression]:
    """The mean time in each group of states, for rates that vary."""
    t = sympy.Dummy("t", positive=True)

    def area(formula: Expression) -> Expression:
        terms = sympy.Add.make_args(formula)
        if len(terms) <= 4 and not formula.has(sympy.Integral):
            found = sympy.Add(*(area_to_infinity(term, t) for term in terms))
            if len(terms) == 1 or not found.has(sympy.oo, -sympy.oo, sympy.nan, sympy.Integral):
                return found
        return sympy.Integral(formula, (t, 0, sympy.oo))

    return list(map(area, varying.closed_form(process, sums, t)))


def steady_state(process: Process) -> list[Expression]:
    Q, (label, closed) = exact_generator(process), process.classes()
    arrivals = process.exact_initial
    if not closed[list(process.starts)].all():
        passing = np.flatnonzero(~closed).tolist()
        arrivals += Q[:, passing] * _sojourns(Q, passing, arrivals[passing, :])
    limit = [sympy.S.Zero] * process.size
    for each in np.unique(label[closed]):
        states = np.flatnonzero(label == each).tolist()
        balance = Q.extract(states, states)
        balance[0, :] = sympy.ones(1, len(states))  # one equation is spare, so make it ΣP = 1
        numerators, denominator = solve_exactly(balance, sympy.eye(len(states))[:, 0])
        share = total(arrivals[state] for state in states)
        for state, numerator in zip(states, numerators, strict=True):
            limit[state] = share * numerator / denominator
    return limit


def total(terms: Iterable[Expression]) -> Expression:
    """A sum of fractions, as one tidy fraction."""
    terms = list(terms)
    if (whole := sympy.Add(*terms)).has(sympy.oo, sympy.Integral):
        return whole
    # Most share a denominator, and multiplying those together would be very slow.
    above: dict[Expression, Expression] = {}
    for numerator, denominator in map(sympy.fraction, terms):
        above[denominator] = above.get(denominator, 0) + numerator
    return tidy(sympy.cancel(sympy.together(sympy.Add(*(n / d for d, n in above.items())))))
