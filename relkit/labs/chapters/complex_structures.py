"""The lab of chapter 06."""

from collections.abc import Sequence

import numpy as np

from relkit._base.language import later
from relkit.figures import marks
from relkit.figures.block_diagram import lay_out, paint
from relkit.figures.style import Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, choice, slider
from relkit.systems.component import Component
from relkit.systems.networks import network
from relkit.systems.system import System

_NAMES = "abcde"


def _bridge(reliabilities: Sequence[float]) -> System:
    a, b, c, d, e = (Component(n, R) for n, R in zip(_NAMES, reliabilities, strict=True))
    return network([(1, 2, a), (1, 3, b), (2, 3, e), (2, 4, c), (3, 4, d)], source=1, sink=4)


class Bridge(Lab):
    """The bridge, its paths and cuts, and the importance of each unit.

    >>> round(rk.labs.Bridge(light="cut a b").results["System reliability"], 6)
    0.97848
    """

    description = later("The bridge, its paths and cuts, and the importance of each unit")

    def make_controls(self) -> dict[str, Control]:
        bridge = _bridge([0.9] * 5)
        lights = [later("path {units}", units=" ".join(sorted(s))) for s in bridge.minimal_paths()]
        lights += [later("cut {units}", units=" ".join(sorted(s))) for s in bridge.minimal_cuts()]
        sliders = {
            name: slider(later("Reliability of {name}", name=name), 0, 1, 0.9, 0.01)
            for name in _NAMES
        }
        return sliders | {"light": choice(later("Light up"), [later("nothing"), *lights])}

    def set_up(self, figure: Picture) -> None:
        self._sheet = figure.sheet(right=5)
        (self._graph,) = figure.graphs(
            (later("Unit"), later("Birnbaum importance")), left=5, top=0.2
        )
        self._graph.set(xlim=(-0.6, 4.6))
        self._graph.set_xticks(range(5), list(_NAMES))

    def draw(self, now: Settings) -> Results:
        R = {name: getattr(now, name) for name in _NAMES}
        bridge = _bridge(list(R.values()))
        kind, *lit = now.light.split()
        paint(self._sheet, lay_out(bridge), lit if kind == "cut" else (), lit)
        importance = bridge.importance()
        self._graph.set_ylim(0, 0.25 if max(importance.values()) < 0.25 else 1.03)
        marks.bars(self._graph, range(5), [importance[name] for name in _NAMES])
        results: Results = {later("System reliability"): bridge.reliability()}
        if kind == "path":
            results[later("The whole path works")] = float(np.prod([R[name] for name in lit]))
        elif kind == "cut":
            results[later("The whole cut fails")] = float(np.prod([1 - R[name] for name in lit]))
        return results
