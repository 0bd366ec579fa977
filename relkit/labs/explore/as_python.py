"""The Python that makes a model again."""

from typing import Any

import numpy as np

from relkit._base.forms import is_symbolic
from relkit.lifetimes.base import Call, Lifetime
from relkit.lifetimes.fixed import Fixed
from relkit.lifetimes.from_scipy import SciPyLife
from relkit.lifetimes.risk import Risk
from relkit.markov.chain import MarkovChain
from relkit.systems.component import Component
from relkit.systems.networks import Network
from relkit.systems.simple import KOfN
from relkit.systems.standby import Standby
from relkit.systems.system import System

_LINE = 88


def _is_noisy(value: float) -> bool:
    """Whether it is a short decimal but for rounding. Near 1, the last digits are the risk."""
    return float(f"{value:.15g}") == float(f"{value:.12g}") != 1


class Script:
    """Lines of Python, in which each component and each long block has a variable."""

    def __init__(self) -> None:
        self._imports, self._lines = {"import relkit as rk"}, list[str]()
        self._variables: dict[str, str] = {}

    def ending(self, last: str) -> str:
        return "\n".join([*sorted(self._imports), "", *self._lines, last])

    def call(self, function: str, *arguments: str, **named: Any) -> str:
        listed = [*arguments, *(f"{name}={self.of(value)}" for name, value in named.items())]
        if len(line := f"rk.{function}({', '.join(listed)})") <= _LINE:
            return line
        return f"rk.{function}(\n" + "".join(f"    {x},\n" for x in listed) + ")"

    def of(self, value: Any) -> str:
        match value:
            case System() if value.has_gates:
                return self._fault_tree(value)
            case Component(life=Risk()) if not value.repair:
                return self._variable(self._fault_tree(value), f"unit_{value.name}")
            case Component():
                repair = {"repair": value.repair} if value.repair else {}
                made = self.call("Component", repr(value.name), self.of(value.life), **repair)
                return self._variable(made, f"unit_{value.name}")
            case System():
                return self._system(value)
            case Risk():  # 1 - risk would lose a tiny one
                return self.call("fault_tree", "'unit'", self.of({"unit": value.risk})) + ".life"
            case Fixed():
                return self.of(value.chance)
            case Lifetime(call=Call() as call) | MarkovChain(call=call):
                return self.call(call.function, *map(self.of, call.arguments), **call.named)
            case SciPyLife():
                self._imports.add("import scipy.stats")
                return repr(value)
            case dict():
                return (
                    "{" + ", ".join(f"{self.of(k)}: {self.of(x)}" for k, x in value.items()) + "}"
                )
            case list() | np.ndarray():
                return "[" + ", ".join(map(self.of, value)) + "]"
            case float():
                return repr(
                    float(f"{value:.15g}") if _is_noisy(value) else float(value)
                ).removesuffix(".0")
        return self._other(value)

    def _other(self, value: Any) -> str:
        if is_symbolic(value):
            self._imports.add("import sympy")
            return f"sympy.sympify({str(value)!r})"
        return repr(value.item() if isinstance(value, np.generic) else value)

    def _variable(self, made: str, name: str) -> str:
        if made not in self._variables:
            if not (name.isidentifier() and name.isascii()) or name in self._variables.values():
                name = f"part{len(self._variables) + 1}"
            self._variables[made] = name
            self._lines.append(f"{name} = {made}")
        return self._variables[made]

    def _fault_tree(self, tree: System) -> str:
        structure, values = tree.structure, dict[str, Any]()
        for unit in structure.units:
            part = structure.named.get(unit.name)
            if isinstance(part, Component) and (part.repair or type(unit.life) is Fixed):
                values[unit.name] = Component(part.name, part.life, part.repair)
            else:
                values[unit.name] = unit.life.risk if isinstance(unit.life, Risk) else unit.life
        return self.call("fault_tree", repr(tree.text(faults=True, values=False)), self.of(values))

    def _system(self, system: System) -> str:
        structure, made = system.structure, list[str]()
        for node in structure.nodes:
            if node.gate is None:
                unit = structure.units[node.unit]
                made.append(self.of(structure.named.get(unit.name, unit.life)))
                continue
            parts = [
                self._variable(x, "") if len(x) > 50 else x
                for x in (made[i] for i in node.children)
            ]
            made.append(self._block(node.gate, parts))
        return made[-1]

    def _block(self, block: Any, parts: list[str]) -> str:
        if isinstance(block, Network):
            links = [
                f"({a!r}, {b!r}, {part}" + (', "->")' if one_way else ")")
                for (a, b, one_way), part in zip(block.links, parts, strict=True)
            ]
            return self.call(
                "network", f"[{', '.join(links)}]", source=block.source, sink=block.sink
            )
        if len(parts) > 2 and len(set(parts)) == 1:
            parts = [f"[{parts[0]}] * {len(parts)}"]
        given = block.options if isinstance(block, Standby) else {}
        needed = [str(block.k)] if isinstance(block, KOfN) else []
        return self.call(block.kind, *needed, *parts, **given)
