"""Which numbers a seed gives. Progress files store seeds, so NOTHING here may ever change.

The first release passed over numbers with which a listed mistake looked like the answer, or
like another mistake. Its own exercises keep that as a table, and an instructor's as a copy of
its rule. Neither asks today's marking, which is therefore free to improve.
"""

import hashlib
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice, Sets
from relkit.practice.part import Part

MAX_DRAWS = 200

SKIPPED = {
    "allocation": {7},
    "allocation-approximate": {7},
    "disk-array": {1, 5},
    "microchip": {16, 24, 25, 28, 33, 35},
    "relay-chain": {2, 4, 11, 14, 16, 19, 21, 22, 23, 35},
    "three-steps": {4, 13, 22},
    "use-a-sensitivity": {1, 4, 7, 10, 13, 16, 19, 22, 25},
    "valve-crate": {16},
}
"""By their places in ``itertools.product`` of the exercise's lists."""

_NOISE = 1 + 1e-9


def _hash(*parts: object) -> int:
    return int.from_bytes(hashlib.sha256("\n".join(map(str, parts)).encode()).digest()[:8])


def candidates(
    id: str, seed: object, choices: Mapping[str, Sequence[Any]]
) -> Iterator[tuple[int, dict[str, Any]]]:
    """The sets of numbers that a seed tries in turn, each with its place among all sets."""
    for attempt in range(MAX_DRAWS + 1):
        place, numbers = 0, {}
        for name, options in choices.items():
            index = _hash(id, seed, attempt, name) % len(options)
            place, numbers[name] = place * len(options) + index, options[index]
        yield place, numbers


def place_of(numbers: Mapping[str, Any], choices: Mapping[str, Sequence[Any]]) -> int:
    """The place of a set of numbers among all sets, as ``candidates`` counts it."""
    place = 0
    for name, options in choices.items():
        place = place * len(options) + options.index(numbers[name])
    return place


def collisions(part: Part) -> list[str] | None:
    """The listed mistakes that the first release could not tell apart. None for a newer part."""
    name_of: Callable[[Any], str]
    if isinstance(part, Number):
        name_of = _NumberRule(part).name_of
    elif isinstance(part, Algebra):
        name_of = _first_like(part, _values_of(part), _is_same_formula)
    elif isinstance(part, Sets):
        name_of = _first_like(part, lambda sets: set(map(frozenset, sets)))
    elif isinstance(part, Choice):
        name_of = _first_like(part, lambda text: text)
    else:
        return None
    return [mistake.name for mistake in part.mistakes if name_of(mistake.value) != mistake.name]


def _first_like(
    part: Part,
    form: Callable[[Any], Any],
    is_same: Callable[[Any, Any, bool], bool] = lambda a, b, strictly: a == b,
) -> Callable[[Any], str]:
    right, slips = form(part.answer), [(m.name, form(m.value)) for m in part.mistakes]

    def name_of(value: Any) -> str:
        given = form(value)
        if is_same(given, right, True):
            return ""
        return next((name for name, slip in slips if is_same(given, slip, False)), "")

    return name_of


def _values_of(part: Algebra) -> Callable[[Any], list[float]]:
    import sympy

    points = [
        {n: low + (high - low) * _hash(n, i) / 2**64 for n, (low, high) in part.symbols.items()}
        for i in range(8)
    ]

    def values(expression: Any) -> list[float]:
        symbols = list(expression.free_symbols)
        function = sympy.lambdify(symbols, expression, "math", docstring_limit=0)
        return [function(*(point[s.name] for s in symbols)) for point in points]

    return values


def _is_same_formula(one: list[float], other: list[float], strictly: bool) -> bool:
    share = 1e-7 if strictly else 1e-3
    return all(math.isclose(a, b, rel_tol=share) for a, b in zip(one, other, strict=True))


class _NumberRule:
    def __init__(self, part: Number) -> None:
        self.answer, self.digits = part.answer, part.digits
        self.is_count, self.is_chance = isinstance(part, Count), isinstance(part, Probability)
        self.slips = [(mistake.name, mistake.value) for mistake in part.mistakes]
        if self.is_chance:
            self.slips += [("complement", 1 - self.answer)]
            self.slips += [("per cent sign left out", 100 * self.answer)]

    def name_of(self, slip: float) -> str:
        """The mistake that was named when this value was typed as the instruction asks."""
        text = self._typed(slip)
        value, step = float(text), _last_digit(text)
        is_short = self._is_short(value, step, self.answer)
        if not is_short and self._agrees(value, step, self.answer):
            return ""
        made = [each for each in self.slips if self._agrees(value, step, each[1])]
        is_doubtful = re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", text)
        if is_doubtful and self._agrees(float(text.replace(".", "")), 1, self.answer):
            return ""
        return min(made, key=lambda each: abs(each[1] - value), default=("", 0))[0]

    def _typed(self, value: float) -> str:
        place = 0 if self.is_count else self._place(value)
        if -9 < place <= 0:
            return f"{value:.{-place}f}"
        return f"{value:.{max(_decade(value) - place, 0)}e}"

    def _place(self, target: float) -> int:
        if self.is_chance and 0.9 < target < 1:
            return _decade(1 - target) - max(self.digits - 2, 0)
        return _decade(target) - self.digits + 1

    def _agrees(self, value: float, step: float, target: float) -> bool:
        if self.is_count:
            return math.isclose(value, target, rel_tol=1e-12)
        wanted = 10.0 ** self._place(target) if target else 0
        room = max(0.005 * abs(target), wanted if self.digits > 2 else 0)
        if self.is_chance and 0.9 < target <= 1:
            room = 0.02 * (1 - target)
        return abs(value - target) <= max(room, min(step, wanted) / 2) * _NOISE

    def _is_short(self, value: float, step: float, target: float) -> bool:
        if self.is_count or value == 0 or step > 10.0 ** _decade(target) * _NOISE:
            return False
        return 10.0 ** self._place(target) / 2 * _NOISE < abs(value - target) <= step / 2 * _NOISE


def _last_digit(text: str) -> float:
    digits, _, power = text.lstrip("-").partition("e")
    whole, point, fraction = digits.partition(".")
    last = -len(fraction) if point else len(whole) - len(whole.rstrip("0") or "0")
    return float(f"1e{last + int(power or 0)}")


def _decade(value: float) -> int:
    return int(f"{value:.12e}".partition("e")[2])
