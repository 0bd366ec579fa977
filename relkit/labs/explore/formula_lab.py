"""The explorer of a catalogue formula: its steps, and its curve against one argument."""

import re
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

import ipywidgets as widgets
import numpy as np
from traitlets import Bunch

from relkit._base import checks
from relkit._base.display import Maths
from relkit._base.forms import Array, Expression
from relkit._base.language import later, shown, shown_tex, tr
from relkit._base.symbolic.substitution import names_meant, substituted, symbols_in
from relkit.figures.marks import round_up
from relkit.figures.style import Picture
from relkit.figures.typeset import with_steps_above
from relkit.formulas._machinery.formula import RESULT, Formula
from relkit.formulas._machinery.inputs import Function, Input, Listed, Rows
from relkit.formulas._machinery.writing import worded, write
from relkit.labs.base import Results, Settings
from relkit.labs.controls import Control, choice, ends
from relkit.labs.explore import maths, roles, wording
from relkit.labs.explore.as_python import Script
from relkit.labs.explore.graph import Graph, Lines
from relkit.labs.explore.lab import Explorer, by_name
from relkit.labs.explore.sliders import USUAL_LIFE, Quantity, Ranges

_POINTS, _SLOW_POINTS = 81, 25
_MOST_ITEMS = 20
_SHARES = {"bayes": "priors", "total_probability": "priors", "discrete_cdf": "P"}
"""The lists that must add up to 1."""


class FormulaExplorer(Explorer):
    """Each number gets a slider, in a list too. A function or a matrix stays as it is given."""

    height = 2.8

    def __init__(self, formula: Formula, ranges: Ranges, start: Mapping[str, object]) -> None:
        self._formula, self._given = formula, dict(formula.example)
        start = {self._argument(key): value for key, value in start.items()}
        ranges = {self._argument(key): value for key, value in ranges.items()}
        for name, kind in formula.inputs.items():
            if type(kind) is not Input and name in start:
                self._given[name] = start.pop(name)
                kind.read(name, self._given[name])
        quantities: dict[str, Quantity] = {}
        self._slots = {n: self._slot(n, n, x, quantities) for n, x in self._given.items()}
        start = {k: x for k, x in ranges.items() if not isinstance(x, tuple | list | range)} | start
        for given in (ranges, {k: x for k, x in start.items() if k != "against"}):
            for name, value in by_name(given, quantities).items():
                quantities[name].limit(value)
        for place, quantity in enumerate(quantities.values()):
            quantity.settle(USUAL_LIFE, place)
        shares = self._slots.get(_SHARES.get(formula.name, ""), [])
        self._shares = [x.name for x in shares if isinstance(x, Quantity)]
        if formula.name == "bayes":
            quantities["k"].most = len(shares)
        if "t" in quantities and (life := _life({n: x.value for n, x in quantities.items()})):
            time = quantities["t"]
            time.reach = round_up(life)
            if not (time.span or time.reach / 50 <= time.value <= time.reach):
                time.value = time.value if "t" in start else time.reach / 5
        self._axis: object = None
        self._sweep = lru_cache(maxsize=4)(self._lines)
        super().__init__(quantities, **start)

    def _argument(self, key: object) -> str:
        """An argument may go by its symbol, as λ does for the rate."""
        inputs = self._formula.inputs
        symbols = {str(kind.symbol): name for name, kind in inputs.items()}
        meant = [] if str(key) in inputs else names_meant(key, symbols)
        return symbols[meant[0]] if meant else str(key)

    def _slot(self, argument: str, name: str, value: Any, found: dict[str, Quantity]) -> Any:
        """The argument, with a quantity in the place of each number that can move."""
        kind = self._formula.inputs[argument]
        if isinstance(kind, Function):
            for symbol in sorted(symbols_in(value), key=str):
                if symbol.name != "t":
                    found[symbol.name] = Quantity(
                        symbol.name, roles.of_name(symbol.name) or "factor"
                    )
        if type(kind) is not Input and not isinstance(kind, Listed | Rows):
            return value
        if np.iterable(value):
            if len(items := list(value)) > _MOST_ITEMS:
                return items
            return [self._slot(argument, f"{name}_{i}", x, found) for i, x in enumerate(items, 1)]
        found[name] = Quantity(name, _role(argument, kind, value), checks.numeric(name, value))
        places = name.removeprefix(argument).replace("_", " ").strip()
        found[name].words = wording.of_parameter(argument, places)
        found[name].least = getattr(kind.check, "keywords", {}).get("least", 0)
        found[name].is_positive = kind.check is checks.positive
        return found[name]

    def _balanced(self, values: Mapping[str, Any], moved: Mapping[str, Any]) -> dict[str, Any]:
        """What moved, with the other shares of a whole rescaled to fill what is left of 1."""
        held = [self._quantities[n].checked(moved[n]) for n in self._shares if n in moved]
        rest = {n: values[n] for n in self._shares if n not in moved}
        left, total = max(0, 1 - sum(held)), sum(rest.values())
        if not held or abs(left - total) < 1e-15:
            return dict(moved)
        parts = {n: x / total if total else 1 / len(rest) for n, x in rest.items()}
        return {**moved, **{n: float(f"{left * x:.12g}") for n, x in parts.items()}}

    def _on_share(self, name: str, change: Bunch) -> None:
        if self._busy:
            return
        with self.paused():  # the lab's own observer comes next, and draws
            for other, x in self._balanced(self._values, {name: change["new"]}).items():
                control = self.controls[other]
                x = self._quantities[other].make_room(control, x)
                control.value = float(np.clip(x, *ends(control)))

    def _arguments(self, values: Mapping[str, Any]) -> dict[str, Any]:
        def filled(slot: Any) -> Any:
            if isinstance(slot, list):
                return list(map(filled, slot))
            if isinstance(slot, Quantity):
                return values[slot.name]
            known = {s: values[s.name] for s in symbols_in(slot) if s.name != "t"}
            return substituted(slot, known) if known else slot

        return {name: filled(slot) for name, slot in self._slots.items()}

    @property
    def description(self) -> str:
        return shown(self._formula.title)

    @property
    def model(self) -> Formula:
        return self._formula

    def steps(self) -> Maths:
        """The working, with the present numbers."""
        return self._formula.steps(**self._arguments(self._values))

    def closed_form(self) -> Maths:
        return Maths(self._formula.latex, self._formula.text)

    def python(self) -> str:
        script, name = Script(), f"formulas.{self._formula.name}"
        return script.ending(f"result = {script.call(name, **self._arguments(self._values))}")

    def _maths_html(self) -> str:
        return maths.typeset(self.steps().latex)

    def _add_buttons(self) -> None:
        super()._add_buttons()
        del self.buttons["closed form"]  # the steps begin with it

    def make_controls(self) -> dict[str, Control]:
        controls = super().make_controls()
        for name in self._shares:
            controls[name].observe(partial(self._on_share, name), "value")
        if smooth := [n for n, x in self._quantities.items() if x.role != "count"] or [*controls]:
            first = "t" if "t" in controls else smooth[0]
            names = [(shown(x.worded(name)), name) for name, x in self._quantities.items()]
            controls["against"] = choice(tr("Curve against"), names, first)
        return controls

    def set(self, /, **values: object) -> None:
        moved = by_name({self._argument(key): x for key, x in values.items()}, self.controls)
        super().set(**self._balanced(self._values, moved))

    def set_up(self, figure: Picture) -> None:
        name = self._formula.result_name
        self._name = self._formula.title if name == RESULT else name
        (axes,) = figure.graphs(("", _typeset(self._formula.equation.lhs)), top=0.2)
        axes.yaxis.label.set_parse_math(True)
        self._graph = Graph(axes)
        axes.set_visible(bool(self._quantities))
        if not self._quantities:
            figure.set_figheight(0.3)

    def _arrange(self) -> widgets.Box:
        whole = super()._arrange()
        whole.children = (self._maths, *whole.children)
        return whole

    def arrange_controls(self) -> widgets.Box:
        parts = super().arrange_controls().children
        return widgets.VBox([part for part in parts if part is not self._maths])

    def _draw(self, now: Settings) -> Results:
        result = np.ravel(self._formula(**self._arguments(values := self._values)))
        if self._quantities:
            self._turn_to(name := now.against)
            lines, *ghosts = (
                self._sweep(self._axis, tuple((k, x) for k, x in each.items() if k != name))
                for each in (values, self._ghost)
                if each
            )
            self._graph.draw(lines, ghosts[0] if ghosts else [])
            self._graph.point(values[name], result[0])
            if len(result) > 1:
                self._graph.points([values[name]] * len(result), result)
        if len(result) == 1:
            return {self._name: float(result[0])}
        return {later("Entry {i}", i=i): float(y) for i, y in enumerate(result, 1)}

    def _turn_to(self, name: str) -> None:
        low, high = ends(self.controls[name])
        if (name, low, high) != self._axis:
            self._axis, quantity, axes = (name, low, high), self._quantities[name], self._graph.axes
            axes.set_xlim(1, 2)  # a log scale cannot take limits that reach 0
            axes.set_xscale("log" if quantity.is_logarithmic(low, high) else "linear")
            axes.set_xlim(low, high)
            caption = self._caption(name)
            axes.xaxis.label.set(text=caption, parse_math=caption != quantity.label)
            self._graph.forget_scale()

    def _caption(self, name: str) -> str:
        """The symbol that the steps use, and its meaning."""
        inputs = self._formula.inputs
        argument, places = name, list[int]()
        while argument not in inputs and (item := re.fullmatch(r"(.+)_(\d+)", argument)):
            argument, places = item[1], [int(item[2]), *places]
        if (kind := inputs.get(argument)) is None or bool(places) != isinstance(kind, Listed):
            return self._quantities[name].label  # a symbol inside a function
        symbol = kind.symbol[tuple(places)] if places else kind.symbol
        return f"{_typeset(symbol)}: {shown(kind.meaning)}"

    def _lines(self, axis: tuple[str, float, float], others: tuple[Any, ...]) -> Lines:
        name, low, high = axis
        quantity = self._quantities[name]

        def spread(points: int) -> Array:
            spacing = np.geomspace if quantity.is_logarithmic(low, high) else np.linspace
            xs: Array = spacing(low, high, points)
            return np.unique(xs.round()) if quantity.role == "count" else xs

        def at(x: Any) -> Any:
            try:
                values = dict(others) | self._balanced(dict(others), {name: x})
                return np.asarray(self._formula(**self._arguments(values)))
            except (ValueError, TypeError, ArithmeticError):  # out of the formula's own range
                return None

        xs = spread(_POINTS)
        for inner in (xs, xs[1:], xs[1:-1]):
            if (ys := at(inner)) is not None and ys.shape == inner.shape and len(inner) > 4:
                return [(inner, ys)]
        found = {x: y.ravel() for x in spread(_SLOW_POINTS).tolist() if (y := at(x)) is not None}
        return [(np.array(list(found)), ys) for ys in np.array(list(found.values())).T]

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, about = super()._repr_mimebundle_(**options)
        if self.results:
            steps = self.steps()
            tex, text = shown_tex(steps.latex), shown(steps.text)
            data["image/png"] = with_steps_above(data["image/png"], tex, text)
        return data, about


def _typeset(symbol: Expression) -> str:
    return "$" + re.sub(r"\\(le|ge)\b", r"\\\1q", shown(worded(write(symbol)))) + "$"


def _life(values: Mapping[str, float]) -> float | None:
    """A time by which most of the change is over, where the other numbers tell."""
    match values:
        case {"scale": scale, "shape": shape} if shape > 0:
            return float(scale * 3 ** (1 / max(shape, 0.5)))
        case {"mean": mean, "sd": sd}:
            return float(mean + 3 * sd)
        case {"mu": mu, "sigma": sigma}:
            return float(np.exp(min(mu + 2 * sigma, 700)))
    rate = sum(x for n, x in values.items() if re.fullmatch(r"(repair_)?rate|rates_\d+", n))
    return (3 + max(values.get("n", 0), values.get("x", 0))) / rate if rate > 0 else None


def _role(name: str, kind: Input, example: float) -> str:
    check = getattr(kind.check, "func", kind.check)
    if check is checks.whole:
        return "count"
    if check is checks.probability:
        return "probability"
    if name == "shape":
        return name
    return "rate" if "rate" in name or 0 < example < 0.1 else "level"
