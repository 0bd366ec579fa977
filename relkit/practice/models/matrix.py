"""Marking a rate matrix, whose states are in a stated order."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from relkit._base.forms import Array, Expression, is_symbolic
from relkit._base.language import in_each_language, later, numerals, shown, tr
from relkit._base.symbolic.substitution import spelling
from relkit.markov.chain import MarkovChain
from relkit.parsing.formulas import read_formula
from relkit.parsing.matrices import read_matrix
from relkit.parsing.numbers import normalise
from relkit.parsing.rates import one_spelling, write_rate
from relkit.parsing.state_text import read_states
from relkit.practice.models.states import ROUNDING, ChainPart, rates_of
from relkit.practice.part import Verdict

Matrix: TypeAlias = Array | Sequence[Sequence[float | Expression]] | Expression

_WRONG_ENTRY = later(
    "Look at the entry for the move from “{state}” to “{target}”. What can cause it?"
)
_FAULTS = {
    "transposed": (later("transposed"), later("Have you swapped the rows and the columns?")),
    "diagonal": (
        later("wrong diagonal"),
        later(
            "The rates are right, but look at the diagonal entry for “{state}”. It is minus "
            "the total rate out of that state."
        ),
    ),
    "exchanged": (
        later("arrow reversed"),
        later(
            "The two entries for the moves between “{state}” and “{target}” have changed "
            "places. Which event leads which way?"
        ),
    ),
    "all reversed": (
        later("arrow reversed"),
        later("Your rates are all on the wrong side of the diagonal."),
    ),
    "missing": (later("arrow left out"), _WRONG_ENTRY),
    "rate": (later("wrong rate"), _WRONG_ENTRY),
    "extra": (
        later("extra arrow"),
        later(
            "Look at the entry for the move from “{state}” to “{target}”. Can that happen in "
            "one step?"
        ),
    ),
    "multiplier": (
        later("wrong rate"),
        later(
            "Look at the entry for the move from “{state}” to “{target}”. How many units can "
            "make that move?"
        ),
    ),
}


@dataclass
class RateMatrix(ChainPart):
    """ρ, whose rows add up to 0, or with ``columns`` its transpose Q.

    The ``answer`` is a chain or its text, with its states in the order wanted. ``values`` has the
    story's number for each symbol. ``question``, ``hint``, ``working`` and ``mistakes`` are as for
    ``Number``.

    >>> part = rk.practice.RateMatrix("Write ρ.", "up -> down: λ; down -> up: μ; down: down")
    >>> part.mark("-λ λ; μ -μ", {}).correct
    True
    """

    _: KW_ONLY
    columns: bool = False

    @property
    def instruction(self) -> str:
        order = ", ".join(map(self._local, self._right.states))
        form = (
            tr("Column i has the rates out of state i, in the order {order}.", order=order)
            if self.columns
            else tr("Row i has the rates out of state i, in the order {order}.", order=order)
        )
        layout = tr("Give a row to a line, with spaces between its entries.")
        return f"{form} {layout} {self.rates_wanted}"

    def typed(self, value: str | MarkovChain | Matrix) -> str:
        if isinstance(value, str) and not _has_arrows(value):
            return value
        matrix = self._matrix_of(value) if isinstance(value, str | MarkovChain) else value
        rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
        return "\n".join("  ".join(map(_entry, row)) for row in rows)

    def _shown_text(self) -> str:
        return shown(numerals(self.typed(self.answer)))

    def _matrix_of(self, chain: str | MarkovChain) -> list[list[Any]]:
        """A diagram's states are matched by name, or if they have other names, by their order."""
        model = read_states(chain if isinstance(chain, str) else chain.text())
        orders = zip(
            *(in_each_language(self._name(name)) for name in self._right.states), strict=True
        )
        order = next((names for names in orders if set(names) == set(model.states)), model.states)
        rho = MarkovChain(rates_of(model), list(order), None, list(order)).rate_matrix()
        return list((rho.T if self.columns else rho).tolist())

    def rates_in(self, text: str) -> Array:
        """A typed matrix as numbers, with a row for each state whichever way it is written.

        >>> part = rk.practice.RateMatrix("Write Q.", "up -> down: 2; down: down", columns=True)
        >>> part.rates_in("-2 0; 2 0").tolist()
        [[-2.0, 2.0], [0.0, 0.0]]
        """
        return self._rates_at(text, self._point)

    def _rates_at(self, text: str, values: Mapping[str, float]) -> Array:
        point = {name: values[spelling(name)] for name in self.symbols}
        try:
            entries = [
                [read_formula(one_spelling(x), self.symbols).value(point) for x in row]
                for row in read_matrix(self.typed(text), len(self._right.states))
            ]
        except ArithmeticError:
            raise ValueError(tr("An entry is too large to work out, or is undefined.")) from None
        return np.array(entries).T if self.columns else np.array(entries)

    @cached_property
    def _targets(self) -> list[Array]:
        models = [self.answer, *(mistake.value for mistake in self.mistakes)]
        return [self.rates_in(self.typed(model)) for model in models]

    def _compare(self, text: str) -> Verdict:
        given, (right, *slips) = self.rates_in(text), self._targets
        is_exact = self.symbols and not re.search(r"\d[.,]\d|\de", normalise(text))
        tolerance = 1e-9 if is_exact else ROUNDING

        def differs(a: Array, b: Array) -> Any:
            return ~np.isclose(a, b, rtol=tolerance, atol=0)

        faults, moves = differs(given, right), given - np.diag(np.diag(given))
        # Rounding must not hide a small rate that was left off the diagonal.
        smallest = np.where(moves > 0, moves, np.inf).min(axis=1)
        faults |= np.diag(abs(given.sum(axis=1)) > smallest / 2)
        if not faults.any():
            return Verdict("right")
        name, cause = self._cause(text, given, faults, differs(given.T, right))
        for mistake, slip in zip(self.mistakes, slips, strict=True):
            if not differs(given, slip).any():
                name, cause = mistake.name, f"{cause} {shown(mistake.explanation)}"
                break
        return Verdict("wrong", cause, mistake=name, value=self._chain(given))

    def _cause(self, text: str, given: Array, faults: Array, mirrored: Array) -> tuple[str, str]:
        """``faults`` marks the wrong entries, and ``mirrored`` those of the transpose."""
        names, right = list(map(self._local, self._right.states)), self._targets[0]
        moves = ~np.eye(len(right), dtype=bool)
        arrows = np.logical_and(faults, moves)
        i, j = np.argwhere(arrows if arrows.any() else faults)[0]
        if not mirrored.any():
            kind = "transposed"
        elif i == j:
            kind = "diagonal"
        elif arrows.sum() == 2 and not (mirrored[i, j] or mirrored[j, i]):
            kind = "exchanged"
        elif not mirrored[moves].any():
            kind = "all reversed"
        elif not (given[i, j] and right[i, j]):
            kind = "missing" if right[i, j] else "extra"
        else:
            kind = "multiplier" if self._entry_miscounts(text, given[i, j], i, j) else "rate"
        name, template = _FAULTS[kind]
        return name, tr(template, state=names[i], target=names[j])

    def _entry_miscounts(self, text: str, rate: float, i: int, j: int) -> bool:
        try:
            in_general = self._rates_at(text, self._any_point)[i, j]
        except ValueError:  # it is defined only near the story's numbers
            return False
        return self._miscounts(rate, in_general, [(i, j)])

    def _chain(self, rho: Array) -> MarkovChain | None:
        """The student's own, for a later part to follow from."""
        model, has_numbers = self._right, len(self.values) >= len(self.symbols)
        rates = {
            (model.states[i], model.states[j]): float(rate)
            for (i, j), rate in np.ndenumerate(rho)
            if i != j and rate
        }
        if not has_numbers or not rates or not all(0 < rate < np.inf for rate in rates.values()):
            return None
        up = [name for name in model.states if name not in model.down]
        return MarkovChain(rates, up, model.start, model.states)


def _has_arrows(text: str) -> bool:
    return bool(re.search("->|=>|→|⟶", text))


def _entry(value: Any) -> str:
    if is_symbolic(value) and value.could_extract_minus_sign():
        return f"-({_entry(-value)})" if value.is_Add else f"-{_entry(-value)}"
    return write_rate(value + 0).replace(" ", "")
