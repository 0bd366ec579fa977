"""The transitions of a labelled chain, once its states that behave alike are merged."""

from collections.abc import Hashable
from typing import Any

from relkit._base import checks
from relkit._base.forms import Value
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.exponential import Exponential
from relkit.markov.from_labels import Transitions
from relkit.markov.process import Process
from relkit.markov.symbolic.lumping import MAX_STATES, alike
from relkit.systems.simple import series


def merged(
    process: Process, transitions: Transitions, labels: list[Hashable]
) -> tuple[Transitions, list[Hashable]]:
    """The new transitions, and the new name of each old state, such as "a down or b down"."""
    checks.count("The number of named states to lump", process.size, most=MAX_STATES)
    groups: dict[int, list[Hashable]] = {}
    for label, group in zip(labels, alike(process, process.size) or (), strict=True):
        groups.setdefault(group, []).append(label)
    names: dict[Hashable, Hashable] = {}
    taken = set(labels)
    for members in groups.values():
        name: Any = members[0] if len(members) == 1 else " or ".join(map(str, members))
        while len(members) > 1 and name in taken:
            name += "′"
        taken.add(name)
        names |= dict.fromkeys(members, name)
    firsts = {members[0] for members in groups.values()}  # each stands for its group
    parts: dict[tuple[Any, Any], list[tuple[Value, Value]]] = {}
    for ((a, b), written), rate in zip(transitions.items(), process.rates, strict=True):
        if a in firsts and names[a] != names[b]:
            parts.setdefault((names[a], names[b]), []).append((written, rate.value))
    return {pair: _total(rates) for pair, rates in parts.items()}, [names[x] for x in labels]


def _total(rates: list[tuple[Value, Value]]) -> Value:
    """From each rate as it was written and as it was read. Hazards add up as in series."""
    written, read = zip(*rates, strict=True)
    if len(written) == 1:
        return written[0]
    if not any(isinstance(rate, Lifetime) for rate in written):
        return sum(written)
    lives = [x if isinstance(x, Lifetime) else Exponential(x) for x in read if x != 0]
    if any(getattr(life, "has_names", False) for life in lives):
        raise ValueError(
            "A named component is one unit however often it appears, so its hazard cannot be "
            "added to others. Give the rate as a lifetime with no name, such as component.life."
        )
    return series(lives)
