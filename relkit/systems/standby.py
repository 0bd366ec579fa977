"""Spares that wait their turn."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array, Expression, Value, is_symbolic
from relkit._base.language import later
from relkit._base.symbolic.time_symbol import time_in_rate
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Change, Lifetime
from relkit.parsing.block_text import Term
from relkit.parsing.rates import write_rate
from relkit.systems.simple import Parallel, parallel, series

MAX_STANDBY_UNITS = 100


def standby(*parts: Value, dormant_rate: Value = 0, switch_failure: Value = 0) -> "Standby":
    """A block in which the first unit runs, and each spare takes over in turn.

    A waiting spare fails at ``dormant_rate`` (0 is cold standby) and does not age.
    Each switch-over fails with probability ``switch_failure``. That loses the spare,
    and the next one, if there is one, is tried.

    Bare probabilities are taken as chances per demand: Q = Q₁ (q + (1 − q) Q₂).

    >>> pump = rk.Exponential(lam)
    >>> rk.standby(pump, pump).reliability(t)
    (lambda*t + 1)*exp(-lambda*t)
    """
    return Standby(parts, dormant_rate, switch_failure)


class Standby(Parallel):
    """Up while any unit is up, as in parallel. But its units depend on one another."""

    kind = "standby"

    def __init__(self, parts: Sequence[Value], dormant_rate: Value, switch_failure: Value) -> None:
        super().__init__(parts)
        checks.count("The size of a standby group", len(self.parts), most=MAX_STANDBY_UNITS)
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
        return Standby(parts, dormant, change("switch_failure", self.switch_failure, unit))

    @property
    def options(self) -> dict[str, Value]:
        """Those of ``dormant_rate`` and ``switch_failure`` that are not 0."""
        options = {"dormant_rate": self.dormant_rate, "switch_failure": self.switch_failure}
        return {name: value for name, value in options.items() if value != 0}

    def _arguments(self) -> list[str]:
        return super()._arguments() + [f"{k}={short(v)}" for k, v in self.options.items()]

    def _as_term(self, parts: tuple[Term, ...], faults: bool) -> Term:
        options = tuple((name, write_rate(value)) for name, value in self.options.items())
        return Term("standby", parts=parts, options=options)

    @cached_property
    def _as_one_life(self) -> Lifetime:
        life, *spares = (getattr(part, "life", part) for part in self.parts)
        if not self.needs_time:
            return parallel(life, *(series(1 - self.switch_failure, spare) for spare in spares))
        for name in ("dormant_rate", "switch_failure"):
            if is_symbolic(option := getattr(self, name)) and time_in_rate(option) is not None:
                raise ValueError(
                    f"Block formulas need a constant {name}, but {option} varies with time. "
                    "Use rk.MarkovChain.from_system, which follows it."
                )
        rates = [part.constant_rate for part in self.parts]
        if all(rate is not None for rate in rates):
            from relkit.systems.standby_constant import ConstantRateStandby

            return ConstantRateStandby(rates, self.dormant_rate, self.switch_failure)
        from relkit.systems.standby_general import Succession

        for spare in spares:
            life = Succession(life, spare, self.dormant_rate, self.switch_failure)
        assert isinstance(life, Lifetime)
        return life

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

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        return self._life._sample(size, generator)
