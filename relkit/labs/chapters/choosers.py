"""A file's first rows, with a chooser for each column's role and each status value."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import ipywidgets as widgets

from relkit._base.display import Table, html_text
from relkit._base.language import later, shown, tr
from relkit.datafiles.grid.encodings import KNOWN
from relkit.datafiles.grid.splitting import DELIMITERS
from relkit.datafiles.grid.workbooks import is_workbook
from relkit.datafiles.interpretation import Interpretation
from relkit.datafiles.questions import Arguments, Question
from relkit.datafiles.status_words import FAILURE, INTERVAL, LEFT, SUSPENSION
from relkit.estimation.life_tables import LifeTable

_ROWS, _COLUMNS = 4, 12
_GUESS = "guess"
_ROLES = {
    "time": later("Time"),
    "status": later("Status"),
    "count": later("Count"),
    "start": later("Start"),
    "end": later("End"),
    "suspended": later("Suspensions"),
}
_MEANINGS = {
    "": "?",
    FAILURE: later("a failure"),
    SUSPENSION: later("a suspension"),
    LEFT: later("failed before"),
    INTERVAL: later("failed in between"),
}


class Choosers:
    """Each choice becomes one of ``options``, the reader's arguments."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.options: Arguments = {}
        self.widget, self._changed = widgets.VBox().add_class("relkit-choosers"), changed
        self.named: dict[str, widgets.Widget] = {}
        """The choosers and buttons that are showing, by their English labels."""

    def show(
        self, reading: Interpretation | None, data: object = None, source: object = None
    ) -> None:
        self.named = {}
        rows = []
        if reading:
            rows = [
                _first_rows(reading),
                self._roles(reading),
                self._meanings(reading),
                self._others(reading, data),
            ]
            question = min(reading.questions, key=lambda question: not question.stops, default=None)
            rows += self._question(question) if question else []
        if isinstance(source, str) or (isinstance(source, bytes) and not is_workbook(source)):
            rows.insert(0, self._text_format(isinstance(source, bytes) and not source.isascii()))
        if self.options:
            rows.append(self._button(later("Undo my choices"), self._start_again))
        self.widget.children = rows

    def _answer(self, arguments: Arguments) -> None:
        self.options |= arguments
        self._changed()

    def _start_again(self) -> None:
        self.options.clear()
        self._changed()

    def _text_format(self, has_accents: bool) -> widgets.Widget:
        def chooser(label: str, name: str, options: list[tuple[str, str]]) -> widgets.Widget:
            def choose(value: str | None) -> None:  # the columns may all change with it
                kept = {
                    k: self.options[k]
                    for k in self.options.keys() & {"delimiter", "encoding"} - {name}
                }
                self.options.clear()
                self._answer(kept | ({} if value == _GUESS else {name: value}))

            return self._chooser(
                label,
                [(tr("automatic"), _GUESS), *options],
                self.options.get(name, _GUESS),
                choose,
            )

        gaps = chooser(
            later("Columns by"),
            "delimiter",
            [(tr(name), mark) for mark, name in DELIMITERS.items()],
        )
        codes = (
            [chooser(later("Encoding"), "encoding", [(name, name) for name in KNOWN])]
            if has_accents
            else []
        )
        return _row([gaps, *codes])

    def _roles(self, reading: Interpretation) -> widgets.Widget:
        columns = [
            (tr("none"), 0),
            *((f.title[:30] or shown(f.name), f.number) for f in reading.fields),
        ]
        used = {
            "status" if r == "censored" else r: field.number for r, field in reading.used.items()
        }

        def choose(role: str, number: int) -> None:
            # What is on show stays as it is, but for whatever the new choice replaces.
            rivals = {"time": ["start", "end"], "start": ["time"], "end": ["time"]}.get(role, [])
            for other in [*rivals, *(r for r, n in used.items() if n == number), role]:
                self.options.pop(other, None)
            if role == "status":
                self.options.pop("meanings", None)
                self.options.pop("censored", None)
            ignored = self.options.pop("ignore", [])
            kept = [
                f.argument for f in reading.fields if f.argument in ignored and f.number != number
            ]
            self._answer({role: number} | ({"ignore": kept} if kept else {}))

        return _row(
            [
                self._chooser(label, columns, used.get(role, 0), partial(choose, role))
                for role, label in _ROLES.items()
            ]
        )

    def _meanings(self, reading: Interpretation) -> widgets.Widget:
        if not reading.statuses:
            return _row([])
        status = reading.statuses[0]
        spelled = {status.field.values[key]: meaning for key, meaning in status.meanings.items()}

        def choose(value: str, meaning: str) -> None:
            self._answer({"meanings": {v: m for v, m in (spelled | {value: meaning}).items() if m}})

        options = [(tr(label), meaning) for meaning, label in _MEANINGS.items()]
        return _row(
            [
                self._chooser(
                    later("“{value}” is", value=value), options, meaning, partial(choose, value)
                )
                for value, meaning in sorted(spelled.items())
            ]
        )

    def _others(self, reading: Interpretation, data: object) -> widgets.Widget:
        others = []
        if len(reading.sheets) > 1:
            others.append(
                self._chooser(
                    later("Worksheet"), reading.sheets, reading.sheets[0], self._take_sheet
                )
            )
        if "until" in self.options:
            box = widgets.Text(self.options["until"], continuous_update=False)
            others.append(
                self._labelled(later("Running until"), box, lambda x: self._answer({"until": x}))
            )
        if isinstance(data, LifeTable):
            box = widgets.BoundedIntText(data.units, min=int(data.counts.sum()), max=10**7)
            others.append(
                self._labelled(later("Units on test"), box, lambda x: self._answer({"units": x}))
            )
        return _row(others)

    def _take_sheet(self, name: str) -> None:
        self.options.clear()
        self._answer({"sheet": name})

    def _question(self, question: Question) -> list[widgets.Widget]:
        style = "border-left:5px solid #E69F00;padding:.2em .6em;line-height:1.3"
        words = html_text(shown(question.text))
        text = widgets.HTML(f'<div role="alert" style="{style}">{words}</div>')
        return [
            text,
            _row([self._button(k, partial(self._answer, v)) for k, v in question.answers.items()]),
        ]

    def _chooser(
        self, label: str, options: Sequence[object], value: object, chosen: Callable[[Any], None]
    ) -> widgets.Widget:
        return self._labelled(label, widgets.Dropdown(options=options, value=value), chosen)

    def _labelled(
        self, label: str, control: widgets.Widget, chosen: Callable[[Any], None]
    ) -> widgets.Widget:
        # ipywidgets 7 takes a description as HTML, and a file's text must stay text.
        control.description = shown(label).translate(str.maketrans("<>&$", "‹›＆＄"))
        control.style.description_width, control.layout.width = "7em", "17em"
        control.observe(lambda change: chosen(change.new), "value")
        self.named[label] = control
        return control

    def _button(self, label: str, action: Callable[[], None]) -> widgets.Widget:
        button = self.named[label] = widgets.Button(
            description=shown(label), layout={"width": "fit-content"}
        )
        button.on_click(lambda _: action())
        return button


def _row(children: list[widgets.Widget]) -> widgets.Widget:
    return widgets.Box(children, layout={"flex_flow": "row wrap"})


def _first_rows(reading: Interpretation) -> widgets.Widget:
    fields = reading.fields[:_COLUMNS]
    cells = ([x[:30] if isinstance(x, str) else x for x in f.column.cells[:_ROWS]] for f in fields)
    table = Table([f.title[:30] or f.name for f in fields], zip(*cells, strict=True))._repr_html_()
    style = "<style>.relkit-rows :is(td, th) { padding: 0 .7em; line-height: 1.4 }</style>"
    return widgets.HTML(f'{style}<div class="relkit-rows">{table}</div>')
