"""The editor for state diagrams."""

from collections.abc import Collection, Iterable, Sequence
from string import ascii_uppercase
from typing import Any

from relkit._base.language import numerals, shown, tr
from relkit.figures.editing import Drawing, state_drawing
from relkit.labs.controls import Control
from relkit.labs.editors.base import Editor
from relkit.labs.editors.tools import as_options, unused
from relkit.markov.chain import MarkovChain
from relkit.markov.from_text import states
from relkit.parsing.formulas import pretty
from relkit.parsing.model_text import Piece
from relkit.parsing.rates import read_rate, symbol_name, symbols_of, write_rate
from relkit.parsing.state_text import StateText, read_states, write_states

_NO_STATES = StateText([], {})
_RATES = ("λ", "μ", "λ1", "λ2", "μ1", "μ2", *map(numerals, ("0.0001", "0.001", "0.01", "0.1", "1")))
_MOST_TIMES = 10


class StateEditor(Editor):
    """``symbols``, if given, are the rates that its list offers.

    >>> editor = StateEditor("good -> bad: λ")
    >>> editor.picture.press("bad")
    >>> editor.tools["down"].click()
    >>> print(editor.text)
    good -> bad: λ
    down: bad
    """

    def __init__(self, text: str = "", symbols: Iterable[object] = ()) -> None:
        given = [symbols] if isinstance(symbols, str) else symbols
        self.symbols = [pretty(symbol_name(str(symbol))) for symbol in given]
        self._now = _NO_STATES
        super().__init__(text, example=tr("A -> B: λ\nB -> A: μ\ndown: B"))

    def _make_tools(self) -> tuple[list[Control], list[Control]]:
        tools = self.tools
        first = [
            tools.button("add", tr("Add a state"), self._add),
            tools.button("down", tr("Mark as down"), self._toggle_down),
            tools.button("start", tr("Start here"), self._start_here),
            tools.button("remove", tr("Remove state"), self._remove),
            tools.field("name", tr("Name"), self._rename),
        ]
        second = [
            tools.choice("from", tr("From"), self._pressed),
            tools.choice("to", tr("To")),
            tools.choice("times", tr("Times")),
            tools.choice("rate", tr("Rate")),
            tools.button("join", tr("Join"), lambda: self._join(adding=False)),
            tools.button("sum", tr("Add to its rate"), lambda: self._join(adding=True)),
            tools.button("part", tr("Remove arrow"), self._remove_arrow),
        ]
        tools.offer("times", [(f"{n} ×", n) for n in range(1, _MOST_TIMES + 1)])
        return first, second

    def _read(self, text: str) -> MarkovChain:
        return states(text)

    def _follow(self) -> None:
        tools = self.tools
        now = self._now = _NO_STATES if self.model is None else read_states(self.good_text)
        if self._selected not in now.states:
            self._selected = next(iter(now.states), None)
        tools["name"].value = self._selected or ""
        is_down = self._selected in now.down
        tools["down"].description = tr("Mark as up") if is_down else tr("Mark as down")
        others = [state for state in now.states if state != self._selected]
        tools.offer("from", as_options(now.states), self._selected)
        tools.offer("to", as_options(others), tools["to"].value)
        in_use = [pretty(name) for name in _symbols_in(now)]
        tools.offer("rate", as_options(self.symbols or [*in_use, *_RATES]), tools["rate"].value)

    def _names(self) -> Sequence[str]:
        return self._now.states

    def _hint(self) -> str:
        if not self._now.states:
            return tr("Add a first state with the button, or type the model.")
        start = self._now.start or self._now.states[0]
        return tr(
            "Selected: {state}. The chain starts in {start}.", state=self._selected, start=start
        )

    def _draw(self, failed: Collection[str], highlight: Collection[str]) -> Drawing:
        return state_drawing(self.model, failed, highlight)

    def _select(self, spot: str) -> None:
        self._selected = spot

    def _selected_spots(self) -> list[str]:
        return [self._selected]

    def _state(self) -> str:
        if self._selected is None:
            raise ValueError(tr("Add a state first."))
        return str(self._selected)

    def _pair(self) -> tuple[str, str]:
        if len(self._now.states) < 2:
            raise ValueError(tr("An arrow joins two states. Add another first."))
        return self._state(), self.tools["to"].value

    def _write(self, selected: str | None, **changes: Any) -> None:
        new = self._now._replace(**changes)
        used = _symbols_in(new)
        values = {name: text for name, text in new.values.items() if symbol_name(name) in used}
        self._edit(write_states(new._replace(values=values)) if new.states else "", selected)

    def _add(self) -> None:
        name = unused(ascii_uppercase, self._now.states)
        self._write(name, states=[*self._now.states, name])

    def _toggle_down(self) -> None:
        down = set(self._now.down) ^ {self._state()}
        self._write(self._state(), down=[state for state in self._now.states if state in down])

    def _start_here(self) -> None:
        self._write(self._state(), start=self._state())

    def _remove(self) -> None:
        now, gone = self._now, self._state()
        self._write(
            None,
            states=[state for state in now.states if state != gone],
            arrows={pair: rate for pair, rate in now.arrows.items() if gone not in pair},
            down=[state for state in now.down if state != gone],
            start=None if now.start == gone else now.start,
        )

    def _rename(self, typed: str) -> None:
        now, old, new = self._now, self._state(), typed.strip()
        if not new or (new != old and new in now.states):
            raise ValueError(tr("Give the state a name that no other has."))
        name = {state: state for state in now.states} | {old: new}
        self._write(
            new,
            states=list(name.values()),
            arrows={(name[a], name[b]): rate for (a, b), rate in now.arrows.items()},
            down=[name[state] for state in now.down],
            start=now.start and name[now.start],
        )

    def _join(self, adding: bool) -> None:
        pair, arrows = self._pair(), self._now.arrows
        rate = self.tools["times"].value * read_rate(Piece(self.tools["rate"].value))
        if adding and pair in arrows:
            rate += read_rate(Piece(arrows[pair]))
        self._write(pair[0], arrows={**arrows, pair: shown(numerals(write_rate(rate)))})
        self.tools["times"].value = 1  # a factor left over would slip into the next arrow

    def _remove_arrow(self) -> None:
        pair, arrows = self._pair(), dict(self._now.arrows)
        if arrows.pop(pair, None) is None:
            raise ValueError(tr("There is no arrow from {a} to {b}.", a=pair[0], b=pair[1]))
        self._write(pair[0], arrows=arrows)


def _symbols_in(model: StateText) -> list[str]:
    """Those in the rates, and in turn in their values, as the MTTF of λ = 1/MTTF."""
    values = {symbol_name(name): text for name, text in model.values.items()}
    found, pending = set[str](), list(model.arrows.values())
    while pending:
        new = symbols_of(Piece(pending.pop())) - found
        found |= new
        pending += [values[name] for name in new & values.keys()]
    return sorted(found)
