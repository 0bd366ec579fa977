"""The labs of chapter 08."""

from typing import Any

import ipywidgets as widgets
import numpy as np

from relkit._base.display import html_text
from relkit.estimation.data import LifeData
from relkit.estimation.examples import example_data
from relkit.estimation.fitting import FAMILIES, quiet_fit
from relkit.estimation.life_tables import LifeTable, life_table
from relkit.estimation.product_limit import kaplan_meier
from relkit.estimation.reading import read_life_data
from relkit.figures import data_plots, marks
from relkit.figures.curves import label
from relkit.figures.style import Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, choice, counter, slider, tick
from relkit.lifetimes.weibull import Weibull

_REVOLUTIONS = "million revolutions"


class BinWidth(Lab):
    """A life table of 150 simulated lives, against the curves that they came from.

    >>> rk.labs.BinWidth(width=500).results["Intervals"]
    6
    """

    def make_controls(self) -> dict[str, Control]:
        return {
            "width": slider("Interval width (h)", 25, 1000, 250, 25),
            "run": counter("Simulated run", 1, 20, 1),
        }

    def set_up(self, figure: Picture) -> None:
        self._life = Weibull(2, 1000)
        self._graphs = figure.graphs(label("density"), label("hazard"))
        for axes, top in zip(self._graphs, (0.002, 0.008), strict=True):
            axes.set(xlim=(0, 2500), ylim=(0, top), xticks=[0, 1000, 2000])
        marks.key(self._graphs[0], "life table (bars)", "the truth")

    def draw(self, now: Settings) -> Results:
        table = life_table(LifeData(self._life.sample(150, seed=now.run)), width=now.width)
        times = np.linspace(0, 2500, 100)
        for axes, measure in zip(self._graphs, ("density", "hazard"), strict=True):
            data_plots.histogram(axes, table, getattr(table, measure))
            marks.curve(axes, times, getattr(self._life, measure)(times), 1)
        return {
            "Intervals": len(table),
            "Mean life, table (h)": table.mttf(),
            "Mean life, true (h)": self._life.mttf(),
        }


class FitByEye(Lab):
    """Your own Weibull line through the ball-bearing data, against the best fit.

    >>> round(rk.labs.FitByEye(shape=2.1, scale=82).results["Short of the best by"], 2)
    0.0
    """

    def make_controls(self) -> dict[str, Control]:
        return {
            "shape": slider("Shape β", 0.5, 5, 1, 0.05),
            "scale": slider("Scale η", 30, 150, 50, 1),
            "reveal": tick("Show the best fit"),
        }

    def set_up(self, figure: Picture) -> None:
        self._data = example_data("ball-bearings")
        self._best = quiet_fit(self._data, Weibull)
        paper, self._graph = figure.graphs(
            data_plots.paper_labels(_REVOLUTIONS), label("reliability", _REVOLUTIONS)
        )
        self._paper = data_plots.Paper(paper, self._data, Weibull)
        self._paper.points()
        data_plots.steps(self._graph, kaplan_meier(self._data))
        self._graph.set(xlim=(0, 200), ylim=(0, 1.03))
        marks.key(paper, "data", "your line", "best fit")

    def draw(self, now: Settings) -> Results:
        mine, times = Weibull(now.shape, now.scale), np.linspace(0, 200, 100)
        for series, life in enumerate([mine, self._best.distribution][: 1 + now.reveal], start=1):
            self._paper.line(life, series)
            marks.curve(self._graph, times, life.reliability(times), series)
        lives = self._data.failures
        height = float(np.sum(np.log(mine.hazard(lives)) - mine.cumulative_hazard(lives)))
        return {
            "Your log-likelihood": height,
            "Short of the best by": self._best.log_likelihood - height,
        }


class OwnData(Lab):
    """A fit to your own file or pasted times.

    >>> rk.labs.OwnData(pasted="12,5\\n30,25\\n41").results["Failures"]
    3
    """

    def __init__(self, **start: Any) -> None:
        self._message = widgets.HTML().add_class("relkit-message")
        self._file: bytes | None = None
        self._read: tuple[object, LifeData | LifeTable] | None = None
        super().__init__(**start)

    def make_controls(self) -> dict[str, Control]:
        upload = widgets.FileUpload(
            accept=".csv,.tsv,.txt,.xlsx", description="Upload a file", layout={"width": "auto"}
        )
        pasted = widgets.Textarea(
            placeholder="…or paste times here, and click outside the box",
            rows=2,
            continuous_update=False,
            layout={"width": "26em"},
        )
        upload.observe(self._take_file, "value")
        pasted.observe(lambda _: setattr(self, "_file", None), "value")
        return {
            "family": choice(
                "Family", [(f.__name__, name) for name, f in FAMILIES.items()], "weibull"
            ),
            "decimal": choice(
                "Decimal mark", [("work it out", ""), ("point", "."), ("comma", ",")]
            ),
            "upload": upload,
            "pasted": pasted,
        }

    def _take_file(self, change: Any) -> None:
        # ipywidgets 7, which Colab has, holds the files by name.
        files = list(change.new.values()) if isinstance(change.new, dict) else change.new
        self._file = bytes(files[-1]["content"]) if files else None

    def arrange_controls(self) -> Any:
        return widgets.VBox([super().arrange_controls(), self._message])

    def set_up(self, figure: Picture) -> None:
        self._left, self._right = figure.graphs(("", ""), ("Time t", "Reliability R(t)"), top=0.2)
        self._right.set_ylim(0, 1.03)

    def _data(self, now: Settings) -> LifeData | LifeTable:
        source = self._file if self._file is not None else now.pasted + "\n"
        if self._file is None and not now.pasted.strip():
            return example_data("nist")
        if self._read is None or self._read[0] != (source, now.decimal):
            self._read = (source, now.decimal), read_life_data(source, decimal=now.decimal or None)
        return self._read[1]

    def draw(self, now: Settings) -> Results:
        notes: list[str] = []
        try:
            data = self._data(now)
            notes += data.notes
            results = (
                self._draw_table(data)
                if isinstance(data, LifeTable)
                else self._draw_fit(data, now.family, notes)
            )
        except ValueError as error:
            marks.note(
                self._left,
                0.5,
                0.5,
                "No fit: see the\nmessage below",
                transform=self._left.transAxes,
            )
            notes, results = [str(error), *notes], {"Result": "no fit"}
        self._message.value = f'<div style="line-height:1.3">{html_text(" ".join(notes))}</div>'
        return results

    def _draw_fit(self, data: LifeData, family: str, notes: list[str]) -> Results:
        times = np.linspace(0, 1.2 * data.times.max() or 1, 100)
        self._right.set_xlim(0, times[-1])
        data_plots.steps(self._right, kaplan_meier(data))
        fit = quiet_fit(data, family)
        self._left.set(xlabel="Time t", ylabel="Failed, F (%)")
        paper = data_plots.Paper(self._left, data, FAMILIES[family])
        paper.line(fit.distribution, 1)
        paper.points()
        marks.curve(self._right, times, fit.distribution.reliability(times), 1)
        notes.append(fit.warning)
        counts: Results = {"Failures": len(data.failures), "Suspensions": len(data.suspensions)}
        return counts | dict(fit.distribution.parameters) | {"AIC": fit.aic}

    def _draw_table(self, table: LifeTable) -> Results:
        data_plots.plain_axes(self._left)
        span = (table.edges[0], table.edges[-1])
        self._left.set(
            xlim=span,
            ylim=(0, 1.05 * np.nanmax(table.hazard)),
            xlabel="Time t",
            ylabel="Hazard h(t)",
        )
        self._right.set_xlim(span)
        data_plots.histogram(self._left, table, table.hazard)
        marks.curve(self._right, table.edges, np.r_[1, table.reliability], marker="o")
        return {"Units": table.units, "Mean life": table.mttf()}
