"""Marking a formula, a choice, or sets of units."""

import hashlib
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache
from string import ascii_uppercase

from relkit._base.forms import Expression
from relkit._base.language import in_each_language, later, numerals, shown, shown_tex, tr
from relkit.parsing.answers import read_sets, right_side
from relkit.parsing.formulas import Term, Unreadable, pretty, read_formula
from relkit.parsing.numbers import normalise
from relkit.practice.part import Mistake, Part, Verdict, wrong

SAMPLE_POINTS = 8
_NOUNS = {
    "set": (later("not a set"), later("set")),
    "path": (later("not a path"), later("path")),
    "cut": (later("not a cut"), later("cut")),
}


def stable_hash(*parts: object) -> int:
    """The same on every machine and in every version of Python, unlike hash() and random."""
    return int.from_bytes(hashlib.sha256("\n".join(map(str, parts)).encode()).digest()[:8])


@lru_cache(maxsize=256)  # a class's sets of numbers mostly share their formulas
def _typeset(formula: Expression) -> str:
    import sympy

    return str(sympy.latex(formula, ln_notation=True))


@dataclass
class Algebra(Part):
    """A formula, compared with the ``answer`` (a SymPy expression) at sample points.

    ``symbols`` names the symbols that may be used, each with the range to sample. Choose ranges in
    which a wrong formula gives clearly different values. ``question``, ``hint``, ``working`` and
    ``mistakes`` are as for ``Number``.

    >>> ranges = {"lambda": (0.5, 2), "t": (0.1, 2)}
    >>> rk.practice.Algebra("R(t)?", sympy.exp(-lam * t), symbols=ranges).instruction
    'Give a formula in λ, t.'
    """

    answer: Expression
    _: KW_ONLY
    symbols: Mapping[str, tuple[float, float]]

    def __post_init__(self) -> None:
        super().__post_init__()
        if missing := {symbol.name for symbol in self.answer.free_symbols} - set(self.symbols):
            raise ValueError(f"symbols needs a range for {', '.join(sorted(missing))}.")

    @property
    def instruction(self) -> str:
        return tr("Give a formula in {names}.", names=", ".join(map(pretty, self.symbols)))

    def typed(self, value: Expression) -> str:
        return str(value)

    def shown_answer(self) -> str:
        return rf"$\displaystyle {shown_tex(_typeset(self.answer))}$"

    @cached_property
    def _points(self) -> list[dict[str, float]]:
        return [
            {
                n: low + (high - low) * stable_hash(n, i) / 2**64
                for n, (low, high) in self.symbols.items()
            }
            for i in range(SAMPLE_POINTS)
        ]

    @cached_property
    def _targets(self) -> list[list[float]]:
        """The values of the answer, and then of each mistake."""
        import sympy

        def values(expression: Expression) -> list[float]:
            symbols = list(expression.free_symbols)
            function = sympy.lambdify(symbols, expression, "math", docstring_limit=0)
            return [function(*(point[s.name] for s in symbols)) for point in self._points]

        return [values(each) for each in (self.answer, *(m.value for m in self.mistakes))]

    def _values(self, formula: Term) -> list[float]:
        values = []
        for point in self._points:
            try:
                values.append(formula.value(point))
            except OverflowError:
                raise Unreadable(tr("That is too large to work out.")) from None
            except (ValueError, ZeroDivisionError):
                values.append(math.nan)
        if all(map(math.isnan, values)):
            raise Unreadable(tr("That is undefined: look for a zero divisor, or ln of a negative."))
        return values

    def sampled(self, text: str) -> list[float]:
        """A typed formula's values at the sample points, by which two can be compared.

        >>> part = rk.practice.Algebra("R(t)?", 1 - t, symbols={"t": (0.1, 0.9)})
        >>> part.sampled("t + t") == part.sampled("2 t")
        True
        """
        return self._values(read_formula(right_side(self.text_of(text)), list(self.symbols)))

    def _mark(self, text: str, earlier: Mapping[str, Verdict]) -> Verdict:
        formula = read_formula(right_side(text), list(self.symbols))
        given, read_as = self._values(formula), shown(numerals(formula.text))

        def fits(target: list[float], share: float) -> bool:
            return all(
                math.isclose(a, b, rel_tol=share) for a, b in zip(given, target, strict=True)
            )

        right, *slips = self._targets
        if fits(right, 1e-7):
            return Verdict("right", read_as=read_as)
        made = [m for m, values in zip(self.mistakes, slips, strict=True) if fits(values, 1e-3)]
        if not made and fits(right, 2e-3):
            return Verdict(
                "more digits", tr("Write the constants exactly, as in ln(2) or 1/3."), read_as
            )
        return wrong(read_as, made[0] if made else None)


@dataclass
class Choice(Part):
    """One of several plain-text options: the ``answer``, and the value of each of ``mistakes``.

    ``question``, ``hint`` and ``working`` are as for ``Number``.

    >>> slip = rk.practice.Mistake("ageing", "It rises", "A constant rate does not age.")
    >>> rk.practice.Choice("The hazard?", "It is flat", mistakes=[slip]).options
    {'A': 'It is flat', 'B': 'It rises'}
    """

    answer: str

    @cached_property
    def options(self) -> dict[str, str]:
        """By letter. The order comes from the texts alone, so it gives nothing away."""
        texts = sorted(
            [self.answer, *(mistake.value for mistake in self.mistakes)], key=stable_hash
        )
        return dict(zip(ascii_uppercase, texts, strict=False))

    @property
    def shown_options(self) -> dict[str, str]:
        """In the reader's language, under the same letters.

        >>> rk.practice.Choice("The hazard?", "It is flat").shown_options
        {'A': 'It is flat'}
        """
        return {letter: shown(text) for letter, text in self.options.items()}

    @property
    def instruction(self) -> str:
        return tr("Choose one.")

    def typed(self, value: str) -> str:
        return next(letter for letter, text in self.options.items() if text == value)

    def shown_answer(self) -> str:
        return f"{self.typed(self.answer)}. {shown(self.answer)}"

    def letter_of(self, text: str) -> str | None:
        """The option that this text names, by its letter or its words."""
        if (given := text.strip("(). ").casefold()).upper() in self.options:
            return given.upper()
        named = (
            (k, words) for k, option in self.options.items() for words in in_each_language(option)
        )
        return next((k for k, x in named if normalise(x).strip("(). ").casefold() == given), None)

    def _mark(self, text: str, earlier: Mapping[str, Verdict]) -> Verdict:
        letter = self.letter_of(text)
        if letter is None:
            raise Unreadable(tr("Choose one of {letters}.", letters=", ".join(self.options)))
        chosen = self.options[letter]
        if chosen == self.answer:
            return Verdict("right", read_as=tr("option {letter}", letter=letter))
        return wrong(
            tr("option {letter}", letter=letter),
            next(m for m in self.mistakes if m.value == chosen),
        )


@dataclass
class Sets(Part):
    """All the minimal sets of some kind, such as paths or cuts, made of the given ``names``.

    ``answer`` lists the sets, and ``noun`` is what the feedback calls one. ``question``, ``hint``,
    ``working`` and ``mistakes`` are as for ``Number``.

    >>> rk.practice.Sets("Cuts?", bridge.minimal_cuts(), names="abcde", noun="cut").shown_answer()
    '{a, b}, {c, d}, {a, d, e}, {b, c, e}'
    """

    answer: Iterable[Iterable[str]]
    _: KW_ONLY
    names: Sequence[str]
    noun: str = "set"

    @property
    def instruction(self) -> str:
        return tr("Put each set in braces, as in {example}.", example="{x, y}, {z}")

    def typed(self, value: Iterable[Iterable[str]]) -> str:
        ordered = sorted(map(sorted, value), key=lambda members: (len(members), members))
        return ", ".join("{" + ", ".join(members) + "}" for members in ordered)

    def _mark(self, text: str, earlier: Mapping[str, Verdict]) -> Verdict:
        given, right = read_sets(text, list(self.names)), set(map(frozenset, self.answer))
        if given == right:
            return Verdict("right", read_as=self.typed(given))
        made = (m for m in self.mistakes if given == set(map(frozenset, m.value)))
        return wrong(self.typed(given), next(made, None) or self._diagnose(given - right, right))

    def _diagnose(self, extra: set[frozenset[str]], right: set[frozenset[str]]) -> Mistake:
        not_one, noun = _NOUNS.get(self.noun, (later("not a {noun}", noun=self.noun), self.noun))
        if not extra:
            return Mistake(
                later("one missing"),
                None,
                tr("Each of these is a minimal {noun}, but there are more.", noun=noun),
            )
        first = min(extra, key=sorted)
        if any(minimal < first for minimal in right):
            return Mistake(
                later("not minimal"),
                None,
                tr(
                    "{units} is a {noun}, but has a unit to spare.",
                    units=self.typed([first]),
                    noun=noun,
                ),
            )
        return Mistake(
            not_one,
            None,
            tr("{units} is not a {noun}.", units=self.typed([first]), noun=noun),
        )
