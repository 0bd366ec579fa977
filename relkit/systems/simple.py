"""Series, parallel and k-out-of-n blocks."""

from collections.abc import Sequence
from fractions import Fraction
from math import comb, prod

from relkit._base import checks
from relkit._base.forms import Answer, Expression, Value, exact, readable
from relkit.lifetimes.base import Change, Lifetime
from relkit.parsing.block_text import Term
from relkit.systems import rules, scaled
from relkit.systems.block import Block
from relkit.systems.diagram import DOWN, UP, Builder
from relkit.systems.rules import Chances
from relkit.systems.structure import joined_term


def series(*parts: Value) -> "Series":
    """A block that works only while every part works.

    >>> rk.series(0.782, 0.956).reliability()
    0.747592...
    """
    return Series(parts)


def parallel(*parts: Value) -> "Parallel":
    """A block that works while any part works.

    >>> pump = rk.Exponential(0.02)
    >>> rk.parallel(pump, pump, pump).reliability(150)
    0.14204...
    """
    return Parallel(parts)


def k_of_n(k: int, *parts: Value) -> "KOfN":
    """A block that works while at least k of its parts work. They need not be equal.

    >>> round(rk.k_of_n(2, 0.95, 0.95, 0.95).reliability(), 6)
    0.99275
    """
    return KOfN(k, parts)


class _Vote(Block):
    """A block that needs some number of its parts, whichever they are."""

    _needed: int

    def with_parts(self, parts: Sequence[Lifetime], change: Change, unit: str) -> Lifetime:
        return type(self)(parts)

    def combine(self, parts: Sequence[Chances]) -> Chances:
        rule = scaled.at_least if isinstance(parts[0].R, scaled.Scaled) else rules.at_least
        return rule(self._needed, parts)

    def _decide(self, builder: Builder, parts: Sequence[int]) -> int:
        k = self._needed
        enough = [UP] + [DOWN] * k  # enough[j]: at least j of the later parts work
        for part in reversed(parts):
            enough[1:] = [builder.choose(part, enough[j], enough[j + 1]) for j in range(k)]
        return enough[k]

    @property
    def _equal_rate(self) -> Answer:
        """The parts' constant rate, if they are independent and all have the same."""
        nodes = self.structure.nodes
        if not all(nodes[child].is_module for child in nodes[-1].children):
            return None
        first = self.parts[0].constant_rate
        return first if all(part.constant_rate == first for part in self.parts) else None

    def _symbolic_mttf(self) -> Expression:
        if (rate := self._equal_rate) is None:
            return super()._symbolic_mttf()
        # While i parts work, the next failure comes after 1/(iλ) on average.
        waits = sum(Fraction(1, i) for i in range(self._needed, len(self.parts) + 1))
        return readable(exact(waits) / exact(rate))


class Series(_Vote):
    kind = "series"
    _is_associative = True
    _needed = property(lambda self: len(self.parts))

    def combine(self, parts: Sequence[Chances]) -> Chances:
        return rules.all_of(parts)

    def _as_term(self, parts: tuple[Term, ...], faults: bool) -> Term:
        return joined_term("or" if faults else "and", parts)

    def _formula(self, parts: Sequence[Expression]) -> Expression:
        import sympy

        return sympy.powsimp(sympy.Mul(*parts), combine="exp")

    def _decide(self, builder: Builder, parts: Sequence[int]) -> int:
        rest = UP
        for part in reversed(parts):
            rest = builder.choose(part, rest, DOWN)
        return rest


class Parallel(_Vote):
    kind = "parallel"
    _is_associative = True
    _needed = 1

    def combine(self, parts: Sequence[Chances]) -> Chances:
        return rules.any_of(parts)

    def _as_term(self, parts: tuple[Term, ...], faults: bool) -> Term:
        return joined_term("and" if faults else "or", parts)

    def _formula(self, parts: Sequence[Expression]) -> Expression:
        return 1 - prod(1 - R for R in parts)

    def _decide(self, builder: Builder, parts: Sequence[int]) -> int:
        rest = DOWN
        for part in reversed(parts):
            rest = builder.choose(part, UP, rest)
        return rest


class KOfN(_Vote):
    kind = "k_of_n"

    def __init__(self, k: int, parts: Sequence[Value]) -> None:
        self.k = self._needed = checks.count("k", k, least=1)
        super().__init__(parts)
        if self.k > len(self.parts):
            raise ValueError(
                f"k cannot be above n: k = {self.k} units must work, but only n = "
                f"{len(self.parts)} are given. List every unit, as in rk.k_of_n(2, R, R, R)."
            )

    def with_parts(self, parts: Sequence[Lifetime], change: Change, unit: str) -> Lifetime:
        return KOfN(self.k, parts)

    def _arguments(self) -> list[str]:
        return [str(self.k), *super()._arguments()]

    def _as_term(self, parts: tuple[Term, ...], faults: bool) -> Term:
        return Term("vote", parts=parts, k=len(parts) - self.k + 1 if faults else self.k)

    def _formula(self, parts: Sequence[Expression]) -> Expression:
        if len(set(parts)) > 1:
            return super()._formula(parts)
        n, R = len(parts), parts[0]
        return sum(comb(n, i) * R**i * (1 - R) ** (n - i) for i in range(self.k, n + 1))

    def _written_length(self, parts: Sequence[float]) -> float:
        n = len(parts)
        lives = [getattr(part, "life", part) for part in self.parts]
        if all(life == lives[0] for life in lives):
            return 2 * (n - self.k + 1) * parts[0]
        return min(comb(n + 1, self.k), 10**100) * 2 * sum(parts) / n
