"""The names of units and states in relkit's own exercises, which follow the reader's language.

A model keeps its English names, so that a stored answer is marked alike in every language.
"""

from collections.abc import Mapping
from typing import Any

from relkit._base.language import later, shown
from relkit.markov.chain import MarkovChain
from relkit.systems.component import Component
from relkit.systems.rebuild import rebuild
from relkit.systems.system import System

_UNITS = [
    *(later("motor"), later("belt"), later("sensor"), later("supply"), later("power")),
    *(later("fan1"), later("fan2"), later("fan 1"), later("fan 2"), later("server")),
    *(later("panel"), later("feed"), later("diesel"), later("electric"), later("valve")),
]
_STATES = [
    *(later("up"), later("down"), later("new"), later("good"), later("worn"), later("damaged")),
    *(later("failed"), later("dry"), later("damp"), later("running"), later("jammed")),
    *(later("torn"), later("repair"), later("restart"), later("flooded"), later("sound")),
    *(later("leaking"), later("burst"), later("main"), later("spare"), later("dark")),
    *(later("ready"), later("alone"), later("two"), later("one"), later("none")),
    *(later("0 out"), later("1 out"), later("2 out"), later("3 out"), later("4 out")),
    *(later("none out"), later("a out"), later("b out"), later("both out")),
    *(later("both up"), later("one up"), later("none up")),
]
NAMES = {str(name): name for name in _UNITS + _STATES}


def renamed(model: Any, names: Mapping[str, str]) -> Any:
    """A system or a chain with these names as they are ``shown``. Anything else is kept."""
    local: dict[Any, str] = {old: shown(new) for old, new in names.items() if shown(new) != old}
    if isinstance(model, System) and local.keys() & set(model.unit_names):
        units = model.structure.units
        return rebuild(model, {u.name: Component(local.get(u.name, u.name), *u[1:]) for u in units})
    if isinstance(model, MarkovChain) and local.keys() & set(model.states):
        process, states = model.process, [local.get(state, state) for state in model.states]
        rates = {
            (states[i], states[j]): float(x) if x.is_number else x
            for (i, j), x in process.rate_expressions(None).items()
        }
        up = [state for state, is_up in zip(states, process.up, strict=True) if is_up]
        start = {states[i]: share for i, share in process.starts.items()}
        return MarkovChain(rates, up, start, states)
    return model
