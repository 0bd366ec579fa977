"""The labs of chapter 04."""

import ipywidgets as widgets
import numpy as np

from relkit import formulas
from relkit._base.language import later, tr
from relkit.figures import marks
from relkit.figures.block_diagram import lay_out, paint
from relkit.figures.sketch import Sketch
from relkit.figures.style import BLUE, RED, Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, counter, show, slider, tick
from relkit.systems.simple import parallel, series
from relkit.systems.system import System


class SeriesAndParallel(Lab):
    """What adding equal units does in series and in parallel.

    >>> round(rk.labs.SeriesAndParallel(n=2, R=0.9).results["Parallel"], 6)
    0.99
    """

    description = later("What adding equal units does in series and in parallel")

    def make_controls(self) -> dict[str, Control]:
        return {
            "n": counter(later("Number of units, n"), 1, 30, 5),
            "R": slider(later("Unit reliability R"), 0.5, 0.999, 0.9, 0.001),
        }

    def set_up(self, figure: Picture) -> None:
        (self._graph,) = figure.graphs((later("Number of units, n"), later("System reliability")))
        self._graph.set(xlim=(0.5, 30.5), ylim=(-0.03, 1.05))
        marks.key(self._graph, later("series"), later("parallel"), later("series shortcut 1 − nF"))

    def draw(self, now: Settings) -> Results:
        n = np.arange(1, 31)
        lines = {
            later("Series"): now.R**n,
            later("Parallel"): formulas.parallel_identical(now.R, n),
            later("Shortcut 1 − nF"): formulas.series_approximation_identical(n, 1 - now.R),
        }
        for i, values in enumerate(lines.values()):
            marks.curve(self._graph, n, values, i)
            marks.dots(self._graph, now.n, values[now.n - 1], i)
        marks.cursor(self._graph, now.n)
        return {name: values[now.n - 1] for name, values in lines.items()}


class Redundancy(Lab):
    """The same units as spare chains (high level) and as spare parts (low level).

    >>> round(rk.labs.Redundancy(n=2, m=2, R=0.75).results["Low level"], 4)
    0.8789
    """

    description = later(
        "The same units as spare chains (high level) and as spare parts (low level)"
    )

    def make_controls(self) -> dict[str, Control]:
        return {
            "n": counter(later("Units in a chain, n"), 1, 6, 2),
            "m": counter(later("Copies, m"), 1, 4, 2),
            "R": slider(later("Unit reliability R"), 0.3, 0.99, 0.75, 0.01),
        }

    def set_up(self, figure: Picture) -> None:
        self._sheets = [figure.sheet(0, 4.2, 1.65, 3.0), figure.sheet(0, 4.2, 0, 1.35)]
        for sheet, name, colour in zip(
            self._sheets, (later("High level"), later("Low level")), (BLUE, RED), strict=True
        ):
            marks.note(sheet, 2.1, 1.45, name, color=colour, weight="bold")
        (self._graph,) = figure.graphs(
            (later("Unit reliability R"), later("System reliability")), left=4.2
        )
        self._graph.set(xlim=(0, 1), ylim=(0, 1.03))
        marks.key(self._graph, later("high level"), later("low level"))

    def draw(self, now: Settings) -> Results:
        high = parallel(*[series(*[now.R] * now.n)] * now.m)
        low = series(*[parallel(*[now.R] * now.m)] * now.n)
        R = np.linspace(0, 1, 101)
        rules = (formulas.parallel_series_identical, formulas.series_parallel_identical)
        for i, system in enumerate((high, low)):
            paint(self._sheets[i], _unlabelled(lay_out(system, values=False)))
            marks.curve(self._graph, R, rules[i](R, now.n, now.m), i)
            marks.dots(self._graph, now.R, system.reliability(), i)
        return {later("High level"): high.reliability(), later("Low level"): low.reliability()}


def _unlabelled(sketch: Sketch) -> Sketch:
    sketch.boxes = [box._replace(lines=()) for box in sketch.boxes]
    return sketch


class LiveDiagram(Lab):
    """Click units to fail them, and see whether the system is still up.

    It takes any system; without one it shows the mixed system of chapter 04.

    >>> rk.labs.LiveDiagram(bridge, a=True, b=True).results["System"]
    'DOWN'
    """

    description = later("Click units to fail them, and see whether the system is still up")

    def __init__(self, system: System | None = None, /, **failed: object) -> None:
        chain = series(0.75, 0.75)
        self._system = system or series(parallel(chain, chain), parallel(0.75, 0.75))
        if not isinstance(self._system, System):
            raise TypeError(
                f"LiveDiagram takes a system, such as rk.series(0.9, 0.8), got {system!r}."
            )
        self._sketch = lay_out(self._system, values=False)
        super().__init__(**failed)

    def make_controls(self) -> dict[str, Control]:
        return {name: tick(tr("{name} failed", name=name)) for name in self._system.unit_names}

    def arrange_controls(self) -> widgets.Box:
        """The tick boxes stand in only where the picture cannot be clicked."""
        ticks = super().arrange_controls()
        self.image.observe(lambda _: show(ticks, False), "is_shown")
        hint = tr("Click a block to fail it, and again to mend it. Tab and Enter do the same.")
        return widgets.VBox([widgets.Label(hint), ticks])

    def set_up(self, figure: Picture) -> None:
        self._sheet = figure.sheet(bottom=0.45)

    def draw(self, now: Settings) -> Results:
        failed = [name for name, is_failed in vars(now).items() if is_failed]
        up = self._system.works(failed)
        others = [name for name in vars(now) if name not in failed]
        critical = [name for name in others if up and not self._system.works([*failed, name])]
        boxes = paint(self._sheet, self._sketch, failed, critical, routes=True)
        self.clickable(self._sheet, boxes, failed, lambda name: tr("{name} failed", name=name))
        verdict = (
            later("A route is open: the system is up")
            if up
            else later("No route is left: the system is down")
        )
        marks.note(self._sheet, 4.5, -0.2, verdict, color=BLUE if up else RED, weight="bold")
        return {
            later("System"): later("UP") if up else later("DOWN"),
            later("Critical units (lit)"): ", ".join(critical) or later("none"),
        }
