"""``solve_for`` with numbers: reading the question, and saying what the search found."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import permutations
from math import isclose, isfinite
from numbers import Real
from typing import Any

import numpy as np
import sympy

from relkit._base import checks
from relkit._base.forms import Answer, Expression, is_symbolic
from relkit._base.language import joined, later, tr
from relkit._base.typography.notation import short
from relkit.formulas._machinery.inputs import Function, Input
from relkit.formulas._machinery.search import Search
from relkit.formulas._machinery.writing import COMMA

Fill = Callable[[float], Any]
"""Makes the whole argument from a trial value of its unknown part."""

_UP = later("rounded up: {name} = {a} gives {at_a}, and {b} gives {at_b}")
_DOWN = later("rounded down: {name} = {a} gives {at_a}, and {b} gives {at_b}")


class Rounded(int):
    """A whole number that only comes near the wanted result, and shows which way it was rounded.

    As text it is the bare number, so that it fits into the user's own sentence.
    """

    note = ""

    def __repr__(self) -> str:
        return f"{int(self)} ({self.note})"

    def __str__(self) -> str:
        return str(int(self))


@dataclass
class Question:
    """For which value of the argument ``name`` does the formula give ``wanted``?

    ``formula`` is called with the ``known`` arguments and trial values of the unknown, which
    ``kind`` describes. A test size is rounded up. Any other count is rounded towards the better
    result: the higher one or, with ``lower_is_better``, the lower.
    """

    formula: Callable[..., Answer]
    name: str
    kind: Input
    known: dict[str, Any]
    wanted: Any
    lower_is_better: bool

    def __post_init__(self) -> None:
        self._fill = _filler(self.name, self.kind, self.known)
        cells = np.ravel(np.array(self.wanted, dtype=object))
        given = [i for i, cell in enumerate(cells) if cell is not None]
        if len(given) != 1:
            raise ValueError(
                f"One unknown needs one wanted number, got {self.wanted}. Where the result is a "
                "list, write None for its other entries, as in [0.9, None]."
            )
        self._place, self._size = given[0], len(cells)
        self._target = checks.numeric("The result", cells[given[0]])
        self._errors: list[ValueError] = []

    def answer(self) -> Answer:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they would be about values that were only tried
            search = Search(self._result, self._target, self.kind.is_whole, self._hints())
            found = self._counts(search) if self.kind.is_whole else self._reals(search)
        if not found:
            raise self._no_answer(search)
        if len(found) == 1:
            return found[0]
        name, listed = self.name, joined(COMMA, map(short, found))
        checks.warn(
            tr(
                "Several values of {name} fit: {listed}. All are returned.",
                name=name,
                listed=listed,
            )
        )
        return tuple(found)

    def _result(self, x: float) -> float:
        try:
            results = np.ravel(self.formula(**self.known | {self.name: self._fill(x)}))
        except ValueError as error:
            self._errors.append(error)
            return np.nan
        if len(results) != self._size:
            raise ValueError(
                f"The formula gives {len(results)} numbers here, but the wanted result has "
                f"{self._size}. Give single numbers, or a result like [0.9, None]."
            )
        return float(results[self._place]) if isfinite(results[self._place]) else np.nan

    def _hints(self) -> list[float]:
        """Where limits and narrow peaks tend to lie.

        That is at the other numbers, at what a list lacks of 1, or at a product or a ratio of two
        numbers, such as λt.
        """
        hints = [self._target, *(x for v in self.known.values() for x in _numbers(v))]
        hints.append(1 - sum(_numbers(self.known.get(self.name))))
        singles = [x for v in self.known.values() if len(_cells(v)) == 1 for x in _numbers(v) if x]
        hints += [x for a, b in permutations(singles, 2) for x in (a * b, a / b)]
        return [x for x in hints if isfinite(x)]

    def _reals(self, search: Search) -> list[float]:
        for first, last in search.hits():
            if not isclose(first, last, rel_tol=1e-5):
                raise ValueError(
                    f"The result {self._target:.12g} does not settle {self.name}: every value "
                    f"tried from {first:.6g} to {last:.6g} gives it. Ask for another result."
                )
        return sorted([first for first, _ in search.hits()] + search.roots())

    def _counts(self, search: Search) -> list[float]:
        """Those that fit exactly or, if none does, one for each crossing of the target."""
        exact: list[float] = []
        for first, last in search.hits():
            before, after = (search.tried.get(x, np.nan) for x in (first - 1, last + 1))
            if last == first + 1 and (before - self._target) * (after - self._target) > 0:
                exact += [int(first), int(last)]  # two neighbours share a peak
            elif last > first and 0 < abs(before - self._target) < 1e-6:
                raise ValueError(
                    f"The result only draws near to {self._target:.12g} as {self.name} grows. "
                    "Ask for one that is further from that limit."
                )
            else:
                exact.append(int(first))
        return exact or sorted({self._rounded(a, b, search.tried) for a, b in search.crossings()})

    def _rounded(self, a: float, b: float, results: dict[float, float]) -> Rounded:
        up = self.kind.is_test_size or (results[b] < results[a]) == self.lower_is_better
        safe = Rounded(b if up else a)
        sentence = _UP if up else _DOWN
        safe.note = tr(
            sentence,
            name=self.name,
            a=int(a),
            b=int(b),
            at_a=short(results[a], 9),
            at_b=short(results[b], 9),
        )
        return safe

    def _no_answer(self, search: Search) -> ValueError:
        results = [y for y in search.tried.values() if isfinite(y)]
        if not results and self._errors:  # the fault lies in what was given
            self._result(1 if self.kind.is_whole else 0.5)
            return self._errors[-1]
        nearest = ""
        if self.kind.is_whole and results:
            tried = ((abs(y - self._target), x, y) for x, y in search.tried.items() if isfinite(y))
            _, x, y = min(tried)
            nearest = f" The nearest is {self.name} = {x:.0f}, which gives {y:.6g}."
        return ValueError(
            f"No value of {self.name} gives {self._target:.12g}.{nearest} With the other "
            f"numbers as they are, the results lie from {min(results, default=np.nan):.6g} to "
            f"{max(results, default=np.nan):.6g}. Change one of them, or the wanted result."
        )


def _filler(name: str, kind: Input, known: dict[str, Any]) -> Fill:
    if type(kind) is Input:
        if known.get(name) is not None:
            raise TypeError(f"{name} is the unknown, but it was given too. Leave it out.")
        return lambda x: x
    if isinstance(kind, Function):
        return _function_filler(name, kind, known.get(name))
    cells = _cells(known.get(name, []))
    symbols = {s for cell in cells if is_symbolic(cell) for s in cell.free_symbols}
    if len(symbols) + sum(cell is None for cell in cells) != 1:
        raise ValueError(
            f"Give {name} with exactly one unknown in it: None in its place, as in "
            "[0.9, None], or one symbol wherever it belongs."
        )
    return lambda x: _filled(known[name], x)


def _function_filler(name: str, kind: Function, given: Any) -> Fill:
    if given is None and kind.is_hazard:
        return lambda x: x
    curve = None if given is None else kind.read(name, given)
    if curve is None or len(curve.parameters) != 1:
        raise ValueError(
            f"Give {name} as an expression in t with exactly one other symbol, which is then "
            "the unknown, as in exp(-a*t)."
        )
    (unknown,) = curve.parameters

    def fill(x: float) -> Any:
        if unknown.is_nonnegative and x < 0:
            raise ValueError(f"{unknown} cannot be negative.")
        return sympy.Lambda(curve.variable, curve.expression.xreplace({unknown: _float(x)}))

    return fill


def _float(x: float) -> Expression:
    return sympy.Float(x, 17)


def _cells(value: Any) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    return [x for v in value for x in _cells(v)] if isinstance(value, list | tuple) else [value]


def _numbers(value: Any) -> list[float]:
    return [float(cell) for cell in _cells(value) if isinstance(cell, Real)]


def _filled(value: Any, x: float) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return [_filled(item, x) for item in value]
    if is_symbolic(value):
        number = value.xreplace(dict.fromkeys(value.free_symbols, _float(x)))
        return checks.numeric("An entry", number)
    return x if value is None else value
