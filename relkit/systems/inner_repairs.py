"""Repairs that lie inside a life, where a block diagram's own list of units does not show them."""

from collections.abc import Iterator
from typing import Any

from relkit.lifetimes.base import Lifetime
from relkit.systems.structure import Gate


def recovers(life: Lifetime) -> bool:
    """Is anything in it repaired after it has failed? As a plain life, it would stay down."""
    return any(
        getattr(part, "repair", None) or _leaves_down_states(getattr(part, "chain", None))
        for part in _parts(life)
    )


def chains_in(life: Lifetime) -> list[Any]:
    return [part.chain for part in _parts(life) if hasattr(part, "chain")]


def _leaves_down_states(chain: Any) -> bool:
    if chain is None:
        return False
    process = chain.process
    return bool((process.up[process.target] & ~process.up[process.source]).any())


def _parts(life: Lifetime) -> Iterator[Any]:
    """A life, and each block, component and life that it is made from."""
    pending: list[Any] = [life]
    while pending:
        yield (part := pending.pop())
        if isinstance(part, Gate):
            pending += part.parts
        elif hasattr(part, "unit"):
            pending.append(part.unit.life)
        elif not hasattr(part, "chain") and (call := part.call):
            given = (*call.arguments, *call.named.values())
            pending += [each for each in given if isinstance(each, Lifetime)]
