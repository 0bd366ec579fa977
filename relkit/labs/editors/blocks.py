"""The editor for block diagrams and fault trees."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from relkit._base.language import later, numerals, shown, tr
from relkit.figures.editing import Drawing, block_drawing, gate_drawing
from relkit.labs.controls import Control
from relkit.labs.editors import trees
from relkit.labs.editors.base import Editor
from relkit.labs.editors.tools import as_options, unused
from relkit.labs.editors.trees import Path
from relkit.parsing.block_text import BlockText, Term, read_blocks, write_blocks
from relkit.parsing.model_text import Piece
from relkit.systems.from_text import blocks, fault_tree
from relkit.systems.system import System

_LETTERS = "abcdfgjkmnpqrsuvwxyz"  # not those that a formula reads as something else, as e or t
_RELIABILITIES = tuple(map(numerals, ("0.8", "0.9", "0.95", "0.99")))
_RISKS = tuple(map(numerals, ("0.001", "0.01", "0.05", "0.1")))
_LIVES = (
    later("Exponential(λ)"),
    later("Exponential(λ), repair Exponential(μ)"),
    later("Exponential(0.001)"),
    later("Weibull(2, 1000)"),
)


class BlockEditor(Editor):
    """``names``, if given, are the only units on offer. ``faults`` makes it a fault tree.

    >>> editor = BlockEditor("a & b")
    >>> editor.picture.press("b")
    >>> editor.tools["parallel"].click()
    >>> editor.text
    'a & (b | c)'
    """

    def __init__(self, text: str = "", names: Iterable[str] = (), faults: bool = False) -> None:
        self.names = [names] if isinstance(names, str) else list(names)
        self.faults = faults
        self._tree: Term | None = None
        self._values: Mapping[str, Piece] = {}
        super().__init__(text, example="a & (b | c)")

    def _make_tools(self) -> tuple[list[Control], list[Control]]:
        tools = self.tools
        series, parallel = ("or", "and") if self.faults else ("and", "or")
        in_series = tr("Add with OR") if self.faults else tr("Add in series")
        in_parallel = tr("Add with AND") if self.faults else tr("Add in parallel")
        first = [
            tools.choice("unit", tr("Unit to add")),
            tools.button("series", in_series, lambda: self._add(series)),
            tools.button("parallel", in_parallel, lambda: self._add(parallel, "vote", "standby")),
            tools.button("remove", tr("Remove"), self._remove),
            tools.button("wider", tr("Select more"), self._widen),
        ]
        group = tools.choice("group", tr("Gate") if self.faults else tr("Group"), self._regroup)
        if self.names:
            return first, [group, tools.choice("name", tr("Name"), self._swap)]
        value = tools.choice("value", tr("Value"), self._set_value)
        return first, [group, tools.field("name", tr("Name"), self._rename), value]

    def _read(self, text: str) -> System:
        for unit in read_blocks(text).tree.units():
            if self.names and unit.name not in self.names:
                cause = tr("The units to choose from are: {names}.", names=", ".join(self.names))
                raise unit.at.error(cause)
        return fault_tree(text) if self.faults else blocks(text)

    def _follow(self) -> None:
        tools, before = self.tools, self._names()
        self._tree, self._values = (
            read_blocks(self.good_text) if self.model is not None else (None, {})
        )
        self._selected = trees.nearest(self._tree, self._selected or ()) if self._tree else ()
        names, chosen = self._names(), tools["unit"].value
        if names != before or chosen is None:
            chosen = next((name for name in self.names if name not in names), "")
        new = [] if self.names else [(tr("a new one"), "")]
        tools.offer("unit", new + as_options(self.names or names), chosen)
        name = self._part().name if self._tree else ""
        if self.names:
            tools.offer("name", as_options(self.names if name in names else []), name)
        else:
            tools["name"].value = name
            self._offer_values()
        self._offer_groups()

    def _usual_values(self) -> list[str]:
        return [*(_RISKS if self.faults else _RELIABILITIES), *_LIVES]

    def _offer_values(self) -> None:
        units = self._part().units() if self._tree else ()
        usual = {shown(value): value for value in self._usual_values()}
        written = {name: usual.get(v.text, v.text) for name, v in self._values.items()}
        now = {str(written.get(unit.name, "")) for unit in units}
        options = [(tr("a symbol"), ""), *as_options([*usual.values(), *written.values()])]
        mixed = [(tr("various"), "?")] * (len(now) > 1)
        self.tools.offer("value", mixed + options, now.pop() if len(now) == 1 else None)

    def _offer_groups(self) -> None:
        group = trees.part_at(self._tree, self._group_path()) if self._tree else Term("unit")
        n = len(group.parts)
        both, either = (tr("AND"), tr("OR")) if self.faults else (tr("series"), tr("parallel"))
        votes = [k for k in range(1, n + 1) if 1 < k < n or k == group.k]
        options = [
            (both, ("and", 0)),
            (either, ("or", 0)),
            *((tr("{k} out of {n}", k=k, n=n), ("vote", k)) for k in votes),
            (tr("standby"), ("standby", group.k if group.kind == "standby" else 0)),
        ]
        self.tools.offer("group", options if n else [], (group.kind, group.k))

    def _names(self) -> list[str]:
        return list(dict.fromkeys(u.name for u in self._tree.units())) if self._tree else []

    def _taken_names(self) -> list[str]:
        gates = self._tree.named_gates() if self._tree else ()
        return [*self._names(), *(gate.name for gate in gates)]

    def _hint(self) -> str:
        if not self._tree:
            return tr("Add a first unit with a button, or type the model.")
        part = write_blocks(BlockText(self._part())).splitlines()[0]
        return tr(
            "Selected: {part}. Click a unit to select it.", part=part[:60] + "…" * bool(part[60:])
        )

    def _draw(self, failed: Collection[str], highlight: Collection[str]) -> Drawing:
        if self.faults:
            events = [unit.name for unit in self._whole().units()]
            drawing = gate_drawing(self.model, events, failed, highlight)
        else:
            drawing = block_drawing(self.model, bool(self._values), failed, highlight)
        names = _numbered(place.name for place in drawing.places)
        places = [p._replace(name=name) for p, name in zip(drawing.places, names, strict=True)]
        return drawing._replace(places=places)

    def _spots(self) -> dict[str, Path]:
        if not self._tree:
            return {}
        names = _numbered(unit.name for unit in self._tree.units())
        return dict(zip(names, trees.unit_paths(self._tree), strict=True))

    def _select(self, spot: str) -> None:
        self._selected = self._spots()[spot]

    def _selected_spots(self) -> list[str]:
        depth = len(self._selected)
        return [spot for spot, path in self._spots().items() if path[:depth] == self._selected]

    def _whole(self) -> Term:
        if not self._tree:
            raise ValueError(tr("Add a unit first."))
        return self._tree

    def _part(self) -> Term:
        return trees.part_at(self._whole(), self._selected)

    def _group_path(self) -> Path:
        """The selected group, or the one that the selected unit is in."""
        return tuple(self._selected if self._part().parts else self._selected[:-1])

    def _write(self, tree: Term, selected: Path, values: Mapping[str, Piece] | None = None) -> None:
        values = self._values if values is None else values
        self._edit(write_blocks(BlockText(tree, values)), selected)

    def _add(self, *kinds: str) -> None:
        name = self.tools["unit"].value or unused(_LETTERS, self._taken_names())
        unit, values = Term("unit", name), dict(self._values)
        if not self._tree:
            return self._write(unit, ())
        if name not in self._names() and (like := values.get(next(self._part().units()).name)):
            values[name] = like  # a new unit is like its neighbour
        return self._write(*trees.added(self._tree, self._selected, unit, kinds), values)

    def _remove(self) -> None:
        if self._part() is self._tree:
            self._edit("", ())
        else:
            self._write(trees.removed(self._whole(), self._selected), self._selected)

    def _widen(self) -> None:
        if self._part() is self._tree:
            raise ValueError(tr("The whole diagram is selected already."))
        self._selected = self._selected[:-1]
        self._refresh()

    def _regroup(self, rule: tuple[str, int]) -> None:
        path, (kind, k), values = self._group_path(), rule, dict(self._values)
        group = replace(trees.part_at(self._whole(), path), kind=kind, k=k, options=())
        if kind == "standby":  # a spare waits in time, so a bare probability will not do
            values = {unit.name: Piece(shown(_LIVES[0])) for unit in group.units()} | values
        self._write(trees.changed(self._whole(), path, group), self._selected, values)

    def _set_value(self, text: str) -> None:
        text = next((shown(value) for value in self._usual_values() if value == text), text)
        values = {**self._values, **{unit.name: Piece(text) for unit in self._part().units()}}
        self._write(self._whole(), self._selected, {k: v for k, v in values.items() if v.text})

    def _swap(self, name: str) -> None:
        old, values = self._part().name, dict(self._values)
        if old in values and name not in self._names():
            values[name] = values[old]
        tree = trees.replaced(self._whole(), self._selected, Term("unit", name))
        self._write(tree, self._selected, values)

    def _rename(self, typed: str) -> None:
        old, new = self._part().name, typed.strip()
        if not old:
            raise ValueError(tr("Select one unit to rename it."))
        if not new or (new != old and new in self._taken_names()):
            raise ValueError(tr("Give the unit a name that no other has."))
        values = {new if name == old else name: value for name, value in self._values.items()}
        self._write(trees.renamed(self._whole(), old, new), self._selected, values)


def _numbered(names: Iterable[str]) -> list[str]:
    """A shared unit is drawn more than once. A quotation mark, which no name has, parts them."""
    seen, result = Counter[str](), []
    for name in names:
        seen[name] += 1
        result.append(f'{name}"{seen[name]}' if seen[name] > 1 else name)
    return result
