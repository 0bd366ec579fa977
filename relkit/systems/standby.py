"""Spares that wait their turn."""

from collections.abc import Sequence
from functools import cached_property
from math import comb

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array, Expression, Scalar, Value, is_symbolic
from relkit._base.language import later
from relkit._base.symbolic.time_symbol import time_in_rate
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Change, Lifetime
from relkit.parsing.block_text import Term
from relkit.parsing.rates import write_rate
from relkit.systems.diagram import Builder
from relkit.systems.rules import Chances
from relkit.systems.simple import Parallel, _Vote, k_of_n, parallel, series

MAX_STANDBY_UNITS = 100
_MOST_CLOSED_TERMS = 150


def standby(
    *parts: Value, dormant_rate: Value = 0, switch_failure: Value = 0, needed: int = 1
) -> "Standby":
    """A block in which the first unit runs, and each spare takes over in turn.

    ``parts`` are the units, in the order in which they are called.
    With ``needed`` above 1, that many units run, and the group is down when fewer are up.

    A waiting spare fails at ``dormant_rate`` (0 is cold standby) and does not age.
    Each switch-over fails with probability ``switch_failure``. That loses the spare,
    and the next one, if there is one, is tried.

    Bare probabilities are taken as chances per demand: Q = Q₁ (q + (1 − q) Q₂).

    >>> pump = rk.Exponential(lam)
    >>> rk.standby(pump, pump).reliability(t)
    (lambda*t + 1)*exp(-lambda*t)
    >>> rk.standby(pump, pump, pump, needed=2).mttf()
    1/lambda
    """
    return Standby(parts, dormant_rate, switch_failure, needed)


class Standby(Parallel):
    """Up while ``needed`` units are up, as in a vote. But its units depend on one another."""

    kind = "standby"

    def __init__(
        self, parts: Sequence[Value], dormant_rate: Value, switch_failure: Value, needed: int = 1
    ) -> None:
        super().__init__(parts)
        checks.count("The size of a standby group", len(self.parts), most=MAX_STANDBY_UNITS)
        self.needed = self._needed = checks.count("needed", needed, least=1)
        if self.needed > len(self.parts):
            raise ValueError(
                f"needed = {self.needed} units must run, but only {len(self.parts)} are given. "
                "List those that run and then the spares, as in rk.standby(a, b, c, needed=2)."
            )
        self._is_associative = self.needed == 1
        self.dormant_rate = checks.non_negative("dormant_rate", dormant_rate)
        self.switch_failure = checks.probability("switch_failure", switch_failure)
        self._has_symbols |= is_symbolic(dormant_rate, switch_failure)
        timed = [part.needs_time for part in self.parts]
        if not all(timed) and (any(timed) or self.dormant_rate != 0):
            raise ValueError(
                later(
                    "In standby, give every unit a lifetime, such as rk.Exponential(0.02). Bare "
                    "probabilities work only if all units have one and there is no dormant_rate."
                )
            )

    def with_parts(self, parts: Sequence[Lifetime], change: Change, unit: str) -> Lifetime:
        dormant = change("dormant_rate", self.dormant_rate, unit)
        switch = change("switch_failure", self.switch_failure, unit)
        return Standby(parts, dormant, switch, self.needed)

    @property
    def options(self) -> dict[str, Scalar]:
        """Those of ``needed``, ``dormant_rate`` and ``switch_failure`` that are not the default."""
        defaults = {"needed": 1, "dormant_rate": 0, "switch_failure": 0}
        return {name: x for name, usual in defaults.items() if (x := getattr(self, name)) != usual}

    def combine(self, parts: Sequence[Chances]) -> Chances:
        return _Vote.combine(self, parts)

    def _decide(self, builder: Builder, parts: Sequence[int]) -> int:
        return _Vote._decide(self, builder, parts)

    def _arguments(self) -> list[str]:
        return super()._arguments() + [f"{k}={short(v)}" for k, v in self.options.items()]

    def _as_term(self, parts: tuple[Term, ...], faults: bool) -> Term:
        values = tuple(
            (name, write_rate(x)) for name, x in self.options.items() if name != "needed"
        )
        return Term("standby", parts=parts, k=self.needed if self.needed > 1 else 0, options=values)

    @property
    def _lives(self) -> list[Lifetime]:
        return [getattr(part, "life", part) for part in self.parts]

    @cached_property
    def _as_one_life(self) -> Lifetime:
        running, spares = self._lives[: self.needed], self._lives[self.needed :]
        if not self.needs_time:
            units = [*running, *(series(1 - self.switch_failure, spare) for spare in spares)]
            return parallel(units) if self.needed == 1 else k_of_n(self.needed, units)
        for name in ("dormant_rate", "switch_failure"):
            if is_symbolic(option := getattr(self, name)) and time_in_rate(option) is not None:
                raise ValueError(
                    f"Block formulas need a constant {name}, but {option} varies with time. "
                    "Use rk.MarkovChain.from_system, which follows it."
                )
        rates = [part.constant_rate for part in self.parts]
        if all(rate is not None for rate in rates):
            return self._with_constant_rates(rates)
        if self.needed == 1:
            return self._in_succession()
        from relkit.systems.standby_several import SharedSpares

        options = self.dormant_rate, self.switch_failure
        return SharedSpares(self._lives, self.needed, *options) if spares else series(running)

    def _with_constant_rates(self, rates: list[Value]) -> Lifetime:
        given = rates, self.dormant_rate, self.switch_failure, self.needed
        terms = comb(len(rates), self.needed) * (len(rates) if self.dormant_rate != 0 else 1)
        is_long = len(set(rates)) > 1 and terms > _MOST_CLOSED_TERMS
        if is_long and not self.is_symbolic and all(rates):
            from relkit.systems.standby_stages import StagedStandby

            return StagedStandby(*given)
        from relkit.systems.standby_constant import ConstantRateStandby

        return ConstantRateStandby(*given)

    def _in_succession(self) -> Lifetime:
        from relkit.systems.standby_doubling import DoubledSuccession, can_double
        from relkit.systems.standby_general import Succession

        life, *spares = lives = self._lives
        is_cold = not self.is_symbolic and self.dormant_rate == 0 and self.switch_failure < 1
        doubles = is_cold and can_double(lives)
        for spare in spares[:-1] if doubles else spares:
            life = Succession(life, spare, self.dormant_rate, self.switch_failure)
        return DoubledSuccession(life, lives, self.switch_failure) if doubles else life

    @property
    def _life(self) -> Lifetime:
        # Going through the evaluation refuses a unit that is in the group twice.
        return next(iter(self.evaluation.sources.values())).life

    def _landmarks(self) -> Array:
        return self._life._landmarks()

    def _mttf(self) -> float:
        return self._life._mttf()

    def _symbolic_mttf(self) -> Expression:
        return self._life._symbolic_mttf()

    def _variance(self) -> float:
        return self._life._variance()

    def _symbolic_variance(self) -> Expression:
        return self._life._symbolic_variance()

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        life = self._life  # which refuses a unit that is in the group twice
        if self.needed == 1:
            return life._sample(size, generator)
        from relkit.systems.standby_several import sample_lives

        options = self.dormant_rate, self.switch_failure
        return sample_lives(self._lives, self.needed, *options, size, generator)
