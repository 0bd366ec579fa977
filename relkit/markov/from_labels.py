"""A process from labelled transitions or from a rate matrix."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Scalar, Value, exact, is_symbolic
from relkit._base.language import joined
from relkit._base.typography.notation import short
from relkit.markov.measure_labels import as_label
from relkit.markov.process import (
    Process,
    Rate,
    checked_rate,
    require_few_states,
    without_idle_moves,
)

Transitions = Mapping[tuple[Any, Any], Value]
Start = Hashable | Mapping[Any, Value]
"""A state, or the probability of each state that the chain may begin in."""

_NUMBERED = re.compile(r"([^\W\d_]_?|(?i:state|estado)[ _]?|)([0-9]{1,9})")


def labelled_process(
    transitions: Transitions,
    up: Iterable[Hashable],
    start: Start,
    states: Sequence[Hashable] | None,
) -> tuple[Process, list[Hashable]]:
    if not isinstance(transitions, Mapping) or not all(
        isinstance(pair, tuple) and len(pair) == 2 for pair in transitions
    ):
        raise TypeError('Give the transitions as {("up", "down"): rate, ...}.')
    labels = list(dict.fromkeys(states or (state for pair in transitions for state in pair)))
    if not labels:
        raise ValueError("The chain is empty: it needs at least one transition.")
    require_few_states(len(labels))
    places = {label: i for i, label in enumerate(labels)}

    def place(label: Hashable) -> int:
        if label not in places:
            raise checks.unknown("state", label, labels)
        return places[label]

    rates = []
    for (a, b), value in transitions.items():
        if a == b:
            raise ValueError(f"State {a!r} has a rate to itself. Staying needs none: leave it out.")
        name = joined(" → ", map(as_label, (a, b)))
        rates.append(Rate(name, checked_rate(f"The rate from {a!r} to {b!r}", value)))
    is_up = np.zeros(len(labels), dtype=bool)
    is_up[[place(label) for label in ([up] if isinstance(up, str | int) else up)]] = True
    if not is_up.any():
        raise ValueError("The chain has no up state. List the working states, as in up=['good'].")
    source, target = (
        np.array([place(pair[side]) for pair in transitions], dtype=np.intp) for side in (0, 1)
    )
    starts = {place(label): share for label, share in _shares(start, labels[0]).items()}
    starts = {state: share for state, share in starts.items() if share != 0}
    process = Process(
        source, target, np.arange(len(rates)), np.ones(len(rates)), rates, is_up, starts
    )
    return without_idle_moves(process), labels


def _shares(start: Start, first: Hashable) -> dict[Hashable, Scalar]:
    if isinstance(start, list | set | np.ndarray):
        raise TypeError(
            f"start is one state, or each state's probability, as in start={{{first!r}: 0.9, ...}}."
        )
    if not isinstance(start, Mapping):
        return {first if start is None else start: 1}
    shares = {
        x: checks.probability(f"The chance of starting in {x!r}", p) for x, p in start.items()
    }
    if not _adds_up_to(1, list(shares.values())):
        total = short(sum(shares.values()), 9)
        raise ValueError(
            f"The probabilities in start must add up to 1, but give {total}. "
            "List every state that the chain may begin in, as in {'new': p, 'worn': 1 - p}."
        )
    return shares


def state_numbers(labels: Sequence[Hashable]) -> list[int]:
    """The number that each state has in equations and pictures.

    A name that is a number is used as it is, and so is the number in S0, S1 and so on, if every
    name is like that. Any other state takes its place in the list, if that number is free.
    """
    named = [_NUMBERED.fullmatch(str(label)) for label in labels]
    are_alike = all(named) and len({x[1] for x in named if x}) == 1
    own = [int(x[2]) if x and (are_alike or not x[1]) else None for x in named]
    taken = {number for number in own if number is not None}
    if len(taken) + own.count(None) < len(own):  # such as 1 and "1"
        own, taken = [None] * len(own), set()
    used = taken | {i for i, x in enumerate(own, 1) if x is None}
    spare = (number for number in count(1) if number not in used)
    places = (next(spare) if i in taken and x is None else i for i, x in enumerate(own, 1))
    return [place if x is None else x for x, place in zip(own, places, strict=True)]


def matrix_transitions(
    rho: Any, states: Sequence[Hashable] | None
) -> tuple[Transitions, list[Hashable]]:
    """The entries off the diagonal. The diagonal must be all 0, or minus each row's total."""
    if hasattr(rho, "todok"):
        shape, cells = rho.shape, dict(rho.todok().items())
    else:
        table = np.array(rho, dtype=object)
        shape, cells = table.shape, {at: x for at, x in np.ndenumerate(table) if x != 0}
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"The rate matrix must be square, got the shape {shape}.")
    labels: list[Hashable] = list(range(1, shape[0] + 1) if states is None else states)
    if len(set(labels)) != shape[0] or len(labels) != shape[0]:
        raise ValueError(f"states must give {shape[0]} different names, one for each row.")
    _check_entries(cells, shape[0])
    return {(labels[i], labels[j]): rate for (i, j), rate in cells.items() if i != j}, labels


def _check_entries(cells: dict[Any, Scalar], size: int) -> None:
    rows: list[list[Scalar]] = [[] for _ in range(size)]
    columns: list[list[Scalar]] = [[] for _ in range(size)]
    for (i, j), value in cells.items():
        check = checks.number if i == j else checks.non_negative
        rows[i].append(check(f"The rate in row {i + 1}, column {j + 1}", value))
        columns[j].append(rows[i][-1])
    wrong = next((i for i, row in enumerate(rows) if not _adds_up_to(0, row)), None)
    if wrong is None or not any(i == j for i, j in cells):
        return
    for name, lines, matrix in (("row", rows, "P"), ("column", columns, "P.T")):
        if all(_adds_up_to(1, line) for line in lines):
            raise ValueError(
                f"The {name}s of this matrix sum to 1, so it holds probabilities for one step, "
                "and not rates. With it as an array P, and dt as the length of a step, pass "
                f"({matrix} - np.eye({size})) / dt. Those rates give the same steady state, and "
                "nearly the same P(t) if a move within one step is unlikely."
            )
    advice = (
        "The columns add up to 0, so this is a generator Q, which must be transposed first."
        if all(_adds_up_to(0, column) for column in columns)
        else "Make each diagonal entry minus the rest of its row, or leave the whole diagonal 0."
    )
    raise ValueError(
        f"Row {wrong + 1} of the rate matrix must add up to 0, but gives {sum(rows[wrong])}. "
        f"Row i, column j is the rate from state i to state j. {advice}"
    )


def _adds_up_to(total: int, entries: list[Scalar]) -> bool:
    gap: Scalar = sum(entries) - total
    if is_symbolic(gap) and gap.free_symbols:
        return bool(sum(map(exact, entries), exact(-total)).expand().is_zero)
    sizes = (1.0 if is_symbolic(x) and x.free_symbols else abs(x) for x in entries)
    return bool(abs(gap) <= 1e-9 * max(sizes, default=0))
