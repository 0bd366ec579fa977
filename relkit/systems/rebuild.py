"""The same layout with other units."""

from collections.abc import Mapping

from relkit._base.forms import Scalar
from relkit.lifetimes.base import Lifetime
from relkit.systems.component import Component
from relkit.systems.networks import Network
from relkit.systems.simple import KOfN, Series, parallel, series
from relkit.systems.standby import Standby, standby
from relkit.systems.system import System


def rebuild(system: System, units: Mapping[str, Component], **standby_options: Scalar) -> System:
    """The system with each unit replaced by name, and these options in every standby group."""
    structure, made = system.structure, list[System]()
    for node in structure.nodes:
        parts: list[Lifetime] = [made[child] for child in node.children]
        match node.gate:
            case None:
                made.append(units[structure.units[node.unit].name])
            case Standby(options=options):
                made.append(standby(parts, **(options | standby_options)))
            case Network(links=links, source=source, sink=sink):
                made.append(Network(links, parts, source, sink))
            case KOfN(k=k):
                made.append(KOfN(k, parts))
            case gate:
                made.append((series if isinstance(gate, Series) else parallel)(parts))
    return made[-1]
