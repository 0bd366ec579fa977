"""Sums of terms c·tᵏ·exp(−at), the closed form of everything with constant rates.

They can be multiplied, convolved and integrated term by term, which is exact and far
quicker than general symbolic integration. Coefficients are fractions or SymPy expressions.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from math import comb, factorial, log
from operator import add, mul

import numpy as np

from relkit._base.forms import Answer, Array, Expression, Scalar, exact, readable, tidy

MAX_TERMS = 2000
MAX_PRODUCTS = 300_000

Key = tuple[Scalar, int]
"""The decay rate a and the power k of one term."""


class ExponentialSum:
    """A sum of c·tᵏ·exp(−at), held as ``{(a, k): c}``."""

    def __init__(self, terms: Iterable[tuple[Key, Scalar]] = ()) -> None:
        merged: dict[Key, Scalar] = {}
        for key, coefficient in terms:
            merged[key] = merged.get(key, 0) + coefficient
            if len(merged) > MAX_TERMS:
                raise ValueError(
                    f"This closed form has more than {MAX_TERMS:,} terms, which is the limit. "
                    "Give numbers in place of the symbols, and it is computed numerically."
                )
        self.terms = {key: c for key, c in merged.items() if c != 0}

    @classmethod
    def decay(cls, rate: Scalar, coefficient: Scalar = 1) -> "ExponentialSum":
        """The single term c·exp(−at)."""
        return cls([((rate, 0), coefficient)])

    @classmethod
    def parse(cls, expression: Expression, t: Expression) -> "ExponentialSum | None":
        """A SymPy expression in this form, or None if it has another."""
        import sympy

        zero = sympy.S.Zero
        if not expression.has(t):
            return cls.decay(zero, expression)
        if expression == t:
            return cls([((zero, 1), sympy.S.One)])
        if isinstance(expression, sympy.exp):
            rate = (-expression.args[0] / t).expand()
            return None if rate.has(t) else cls.decay(rate, sympy.S.One)
        # Multiplying out c·exp(−at)/(b − a) leaves exp(at) in each term of the divisor.
        is_a_divisor = expression.is_Pow and expression.exp == -1
        if is_a_divisor and (factored := sympy.factor_terms(expression.base)).is_Mul:
            return cls.parse(sympy.Mul(*(1 / factor for factor in factored.args)), t)
        if expression.is_Add and _expansion_work(expression) > MAX_PRODUCTS:
            return None
        if expression.is_Pow and expression.exp.is_Integer and expression.exp > 0:
            parts = [cls.parse(expression.base, t)] * int(expression.exp)
        elif expression.is_Add or expression.is_Mul:
            parts = [cls.parse(part, t) for part in expression.args]
        else:
            return None
        return None if None in parts else reduce(add if expression.is_Add else mul, parts)

    def __add__(self, other: "ExponentialSum") -> "ExponentialSum":
        return ExponentialSum([*self.terms.items(), *other.terms.items()])

    def __mul__(self, other: "ExponentialSum") -> "ExponentialSum":
        return ExponentialSum(
            ((a + b, j + k), c * d)
            for (a, j), c in self.terms.items()
            for (b, k), d in other.terms.items()
        )

    def convolve(self, rate: Scalar) -> "ExponentialSum":
        """The integral of self(s)·exp(−rate·(t − s)) over s from 0 to t."""

        def terms() -> Iterator[tuple[Key, Answer]]:
            for (a, k), c in self.terms.items():
                gap = a - rate
                if gap == 0:
                    yield (a, k + 1), c / (k + 1)
                    continue
                yield (rate, 0), c * factorial(k) / gap ** (k + 1)
                for j in range(k + 1):
                    yield (a, j), -c * comb(k, j) * factorial(k - j) / gap ** (k - j + 1)

        return ExponentialSum(terms())

    def derivative(self) -> "ExponentialSum":
        decaying = [((a, k), -a * c) for (a, k), c in self.terms.items()]
        return ExponentialSum(
            decaying + [((a, k - 1), k * c) for (a, k), c in self.terms.items() if k]
        )

    def area(self) -> Answer:
        """The integral from 0 to infinity."""
        import sympy

        # A constant such as 1 + a/(b − a) − b/(b − a) is 0 only once it is cancelled.
        if any(a == 0 and sympy.cancel(c) != 0 for (a, _), c in self.terms.items()):
            return sympy.oo
        decaying = ((a, k, c) for (a, k), c in self.terms.items() if a != 0)
        return sympy.Add(*(c * factorial(k) / a ** (k + 1) for a, k, c in decaying))

    def expression(self, t: Expression) -> Expression:
        """The sum as SymPy, with each exponential factored out."""
        import sympy

        terms = [(exact(a), k, tidy(exact(c))) for (a, k), c in self.terms.items()]
        # Close rates give huge terms that all but cancel. Decimals with digits to spare
        # make SymPy keep those digits when a time is put in.
        largest = max((abs(c) for _, k, c in terms if c.is_Rational and not k), default=1)
        if largest > 10**6 and all(a.is_Rational and c.is_Rational for a, _, c in terms):
            digits = 17 + int(sympy.log(largest, 10).evalf())
            terms = [(sympy.Float(a, digits), k, sympy.Float(c, digits)) for a, k, c in terms]
        factors: dict[Expression, Expression] = {}
        for a, k, c in terms:
            factors[a] = factors.get(a, 0) + c * t**k
        return readable(sympy.Add(*(c * sympy.exp(-t * a) for a, c in factors.items())))

    def logarithm(self, t: Array, shift: Scalar = 0) -> Array:
        """ln of the sum times exp(shift·t), to full precision. Coefficients are fractions."""
        if not self.terms:
            return np.full_like(t, -np.inf)
        signs, logs, powers = self._columns
        rates = np.array([float(a - shift) for a, _ in self.terms])
        sizes = logs + np.where(powers > 0, powers * np.log(t[:, None]), 0) - rates * t[:, None]
        largest = sizes.max(axis=1)
        scaled = np.exp(sizes - largest[:, None]) @ signs
        result: Array = largest + np.log(scaled)
        # Where the terms all but cancel, floats have no digits left.
        for i in np.flatnonzero(~(scaled > 1e-3)):
            result[i] = self._careful_logarithm(t[i], shift)
        return result

    @cached_property
    def _columns(self) -> tuple[Array, Array, Array]:
        coefficients = self.terms.values()
        return (
            np.array([1.0 if c > 0 else -1.0 for c in coefficients]),
            np.array([log(abs(c.numerator)) - log(c.denominator) for c in coefficients]),
            np.array([k for _, k in self.terms], dtype=float),
        )

    def _careful_logarithm(self, time: float, shift: Scalar) -> float:
        from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext

        def decimal(fraction: Scalar) -> Decimal:
            return Decimal(fraction.numerator) / Decimal(fraction.denominator)

        if time == 0:
            start = sum(c for (_, k), c in self.terms.items() if k == 0)
            return log(start) if start > 0 else -np.inf
        t = Decimal(time)
        for digits in (36, 100, 400, 1600):
            with localcontext(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX):
                decays = {a: (-decimal(a - shift) * t).exp() for a in {a for a, _ in self.terms}}
                parts = [decimal(c) * t**k * decays[a] for (a, k), c in self.terms.items()]
                total = sum(parts, Decimal(0))
                if total > max(map(abs, parts)).scaleb(18 - digits):
                    return log(total.scaleb(-total.adjusted())) + total.adjusted() * log(10)
        return -np.inf


def _expansion_work(total: Expression) -> int:
    """About how many products it takes to multiply out the powers in a sum."""
    powers = (f for term in total.args for f in term.args if f.is_Pow and f.base.is_Add)
    return sum(int(power.exp) ** 2 for power in powers if power.exp.is_Integer)
