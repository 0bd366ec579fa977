"""The makings of a chain, with each parameter passed through a change."""

from collections.abc import Hashable, Mapping

from relkit._base.forms import Value
from relkit._base.symbolic.substitution import substituted, symbols_in
from relkit.lifetimes.base import Change, Lifetime
from relkit.markov.from_labels import Transitions
from relkit.markov.from_system import Recipe


def changed_transitions(transitions: Transitions, change: Change, unit: str) -> Transitions:
    def changed(rate: Value, arrow: str) -> Value:
        if isinstance(rate, Lifetime):
            return rate.with_parameters(change, arrow)
        return change("rate", rate, arrow)

    return {(a, b): changed(x, f"{unit} {a} → {b}".strip()) for (a, b), x in transitions.items()}


def changed_start(start: Mapping[Hashable, Value], change: Change) -> dict[Hashable, Value]:
    """Only its symbols are parameters, since its probabilities must go on adding up to 1."""
    values = {x: change("chance", x, "start") for x in sorted(symbols_in(*start.values()), key=str)}
    return {state: substituted(share, values) for state, share in start.items()}


def changed_recipe(recipe: Recipe, change: Change, unit: str) -> Recipe:
    loads = {
        pair: change("load", added, " → ".join(str(getattr(x, "name", x)) for x in pair))
        for pair, added in (recipe.load_sharing or {}).items()
    }
    return recipe._replace(system=recipe.system.with_parameters(change, unit), load_sharing=loads)
