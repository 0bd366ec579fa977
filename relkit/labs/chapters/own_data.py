"""Chapter 08's lab for the student's own file."""

import ipywidgets as widgets
import numpy as np

from relkit._base.display import html_text
from relkit._base.language import later, shown, tr
from relkit.datafiles.life_data import interpret
from relkit.estimation.conversion import as_life_data
from relkit.estimation.data import LifeData
from relkit.estimation.examples import example_data
from relkit.estimation.families import FAMILIES
from relkit.estimation.fitting import quiet_fit
from relkit.estimation.life_tables import LifeTable
from relkit.estimation.positions import plotting_positions
from relkit.estimation.product_limit import kaplan_meier
from relkit.figures import data_plots, marks
from relkit.figures.captions import word_for
from relkit.figures.style import Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.chapters.choosers import Choosers
from relkit.labs.controls import Control, choice
from relkit.labs.upload import Upload
from relkit.lifetimes.parametric import Parametric


class OwnData(Lab):
    """A fit to your own file or pasted times.

    >>> rk.labs.OwnData(pasted="12,5\\n30,25\\n41").results["Failures"]
    3
    """

    description = later("A fit to your own file or pasted times")

    def __init__(self, **start: object) -> None:
        self._message = widgets.HTML().add_class("relkit-message")
        self._file: bytes | None = None
        self._read: tuple[object, LifeData | LifeTable | None] | None = None
        self.choosers = Choosers(self.refresh)
        super().__init__(**start)

    def make_controls(self) -> dict[str, Control]:
        upload = Upload(
            accept=".csv,.tsv,.txt,.dat,.md,.xlsx,.xls,.ods",
            description=tr("Upload a file"),
            layout={"width": "auto"},
        )
        pasted = widgets.Textarea(
            placeholder=tr("…or paste times here, and click outside the box"),
            rows=2,
            continuous_update=False,
            layout={"width": "26em"},
        )
        upload.observe(lambda _: self._take(upload.content), "value")
        pasted.observe(lambda _: self._take(None), "value")
        marks = [(tr("automatic"), ""), (tr("point"), "."), (tr("comma"), ",")]
        return {
            "family": choice(
                tr("Family"),
                [(word_for(f.life.__name__), name) for name, f in FAMILIES.items()],
                "weibull",
            ),
            "decimal": choice(tr("Decimal mark"), marks),
            "upload": upload,
            "pasted": pasted,
        }

    def _take(self, file: bytes | None) -> None:
        self._file = file
        self.choosers.options.clear()

    def arrange_controls(self) -> widgets.Widget:
        return widgets.VBox([super().arrange_controls(), self.choosers.widget, self._message])

    def set_up(self, figure: Picture) -> None:
        self._left, self._right = figure.graphs(
            ("", ""), (tr("Time t"), tr("Reliability R(t)")), top=0.2
        )
        self._right.set(xlim=(0, 1), ylim=(0, 1.03))

    def _data(self, now: Settings) -> LifeData | LifeTable | None:
        source = self._file if self._file is not None else now.pasted + "\n"
        if self._file is None and not now.pasted.strip():
            self._read = None
            self.choosers.show(None)
            return example_data("nist")
        options = self.choosers.options | ({"decimal": now.decimal} if now.decimal else {})
        if self._read is None or self._read[0] != (source, options):
            self._read, reading, data = None, None, None
            try:
                reading = interpret(source, options)
                data = reading.data()
            finally:  # a bad cell may mean only that the wrong column was taken
                self.choosers.show(reading, data, source)
            self._read = (source, options), data
        return self._read[1]

    def draw(self, now: Settings) -> Results:
        notes: list[str] = []
        try:
            if (data := self._data(now)) is None:
                raise ValueError(tr("Answer the question to get a fit."))
            notes += data.notes
            if isinstance(data, LifeTable):
                results = self._draw_table(data, now.family, notes)
            else:
                results = self._draw_fit(data, now.family, notes)
        except ValueError as error:
            marks.note(
                self._left,
                0.5,
                0.5,
                tr("No fit: see the\nmessage below"),
                transform=self._left.transAxes,
            )
            notes, results = [str(error), *notes], {later("Result"): later("no fit")}
        message = self._with_controls(" ".join(map(shown, notes)))
        self._message.value = f'<div style="line-height:1.3">{html_text(message)}</div>'
        return results

    def _with_controls(self, message: str) -> str:
        """The reader's advice names Python's arguments, for which this lab has controls."""
        if "decimal=" in message:
            message += " " + tr("Here, choose it under “Decimal mark”.")
        if "units=" in message and "Units on test" in self.choosers.named:
            message += " " + tr("Here, give that number under “Units on test”.")
        if ".goodness_of_fit()" in message:
            message += " " + tr("For that test, fit the data in a cell, with rk.fit.")
        return message

    def _draw_fit(self, data: LifeData, family: str, notes: list[str]) -> Results:
        times = np.linspace(0, 1.2 * data.longest or 1, 100)
        self._right.set_xlim(0, times[-1])
        if len(data.intervals):
            ends, F = plotting_positions(data)
            marks.dots(self._right, ends, 1 - F)
        else:
            data_plots.steps(self._right, kaplan_meier(data))
        fit = quiet_fit(data, family)
        self._left.set(xlabel=tr("Time t"), ylabel=tr("Failed, F (%)"))
        paper = data_plots.Paper(self._left, data, FAMILIES[family].life)
        paper.line(fit.distribution, 1)
        paper.points()
        marks.curve(self._right, times, fit.distribution.reliability(times), 1)
        notes.append(fit.warning)
        counts: Results = {
            later("Failures"): data.failed,
            later("Suspensions"): len(data.suspensions),
        }
        return counts | _parameters(fit.distribution) | {"AIC": fit.aic}

    def _draw_table(self, table: LifeTable, family: str, notes: list[str]) -> Results:
        data_plots.plain_axes(self._left)
        span = (table.edges[0], table.edges[-1])
        top = 1.05 * np.nanmax(table.hazard) or 1
        self._left.set(xlim=span, ylim=(0, top), xlabel=tr("Time t"), ylabel=tr("Hazard h(t)"))
        self._right.set_xlim(span)
        data_plots.histogram(self._left, table, table.hazard)
        marks.curve(self._right, table.edges, np.r_[1, table.reliability], marker="o")
        results: Results = {later("Units"): table.units}
        results |= {} if table.reliability[-1] else {later("Mean life"): table.mttf()}
        try:
            fit = quiet_fit(as_life_data(table), family)
        except ValueError as error:  # the table stands by itself
            notes.append(str(error))
            return results
        times = np.linspace(*span, 100)
        marks.curve(self._right, times, fit.distribution.reliability(times), 1)
        notes.append(fit.warning)
        return results | _parameters(fit.distribution)


def _parameters(life: Parametric) -> Results:
    return {word_for(name): value for name, value in life.parameters.items()}
