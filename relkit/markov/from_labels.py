"""A process from labelled transitions or from a rate matrix."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Scalar, Value, is_symbolic
from relkit.markov.process import (
    Process,
    Rate,
    checked_rate,
    require_few_states,
    without_idle_moves,
)

Transitions = Mapping[tuple[Any, Any], Value]


def labelled_process(
    transitions: Transitions,
    up: Iterable[Hashable],
    start: Hashable,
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
        rates.append(Rate(f"{a} → {b}", checked_rate(f"The rate from {a!r} to {b!r}", value)))
    is_up = np.zeros(len(labels), dtype=bool)
    is_up[[place(label) for label in ([up] if isinstance(up, str | int) else up)]] = True
    if not is_up.any():
        raise ValueError("The chain has no up state. List the working states, as in up=['good'].")
    source, target = (
        np.array([place(pair[side]) for pair in transitions], dtype=np.intp) for side in (0, 1)
    )
    first = 0 if start is None else place(start)
    process = Process(
        source, target, np.arange(len(rates)), np.ones(len(rates)), rates, is_up, first
    )
    return without_idle_moves(process), labels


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
    totals: list[Value] = [0] * shape[0]
    for (i, j), rate in cells.items():
        if i != j:
            totals[i] += checks.non_negative(f"The rate in row {i + 1}, column {j + 1}", rate)
    for i, total in enumerate(totals if any(i == j for i, j in cells) else []):
        gap = total + cells.get((i, i), 0)
        if not _is_negligible(gap, total):
            raise ValueError(
                f"Row {i + 1} of the rate matrix must add up to 0, but gives {gap}. Row i, "
                "column j is the rate from state i to state j, so a generator Q must be "
                "transposed first."
            )
    return {(labels[i], labels[j]): rate for (i, j), rate in cells.items() if i != j}, labels


def _is_negligible(gap: Scalar, total: Scalar) -> bool:
    if is_symbolic(gap) and gap.free_symbols:
        return bool(gap.expand().is_zero)
    size = 1.0 if is_symbolic(total) and total.free_symbols else float(total)
    return bool(abs(gap) <= 1e-9 * size)
