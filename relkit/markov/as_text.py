"""The way back from a chain to its text."""

from collections.abc import Sequence

from relkit._base.language import joined, later, shown
from relkit.markov.measure_labels import as_label
from relkit.markov.process import Process
from relkit.parsing.model_text import MAX_CHARACTERS
from relkit.parsing.rates import write_rate
from relkit.parsing.state_text import StateText, write_states

MAX_ARROWS = 1000


def chain_text(process: Process, states: Sequence[object]) -> str:
    too_large = ValueError(
        f"A text is limited to {MAX_ARROWS:,} arrows and {MAX_CHARACTERS:,} characters."
    )
    if len(process.source) > MAX_ARROWS:
        raise too_large
    start, *others = process.starts
    if others:
        raise ValueError(
            "The notation has one start, so a chain that begins in a mixture of states has no text."
        )
    import sympy

    names = [shown(state_name(state)) for state in states]
    names = names if len(set(names)) == len(names) else [str(i + 1) for i in range(len(names))]
    rates = process.rate_expressions(sympy.Symbol("t", positive=True) if process.lives else None)
    arrows = {(names[i], names[j]): write_rate(rate) for (i, j), rate in sorted(rates.items())}
    down = [name for name, is_up in zip(names, process.up, strict=True) if not is_up]
    text = write_states(StateText(names, arrows, down, names[start] if start else None))
    if len(text) > MAX_CHARACTERS:
        raise too_large
    return text


def state_name(state: object) -> str:
    """A state of a system is the tuple of its failed units."""
    if isinstance(state, tuple) and all(isinstance(name, str) for name in state):
        return later("{units} down", units=joined(" + ", state)) if state else later("all up")
    return as_label(state)
