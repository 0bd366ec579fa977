"""A chain's time to its first failure, as a lifetime."""

from functools import cached_property
from typing import Any, cast

import numpy as np

from relkit._base.forms import Answer, Array, Expression, Value
from relkit._base.language import tr
from relkit._base.symbolic.substitution import substituted, symbols_in
from relkit.lifetimes.base import NEAR_UNDERFLOW, Call, Change, Lifetime, cumulative_hazard_from
from relkit.markov import long_run, measures
from relkit.markov.process import Process
from relkit.markov.solvers.choosing import solve
from relkit.markov.solvers.request import MAX_DENSE_STATES
from relkit.markov.solvers.squaring import first_step
from relkit.systems.inner_repairs import recovers
from relkit.systems.structure import Unit

_LEAST_WITH_VARYING_RATES = 1e-12
"""Adaptive steps have an absolute error, so a smaller R has too few digits to divide by."""


class ChainLife(Lifetime):
    """Repairs inside the chain go on until it is first down. It then stays down."""

    def __init__(self, chain: Any, asked: Value = None) -> None:
        self.chain = chain
        self.process: Process = chain._compact_at(asked).until_failure

    def __repr__(self) -> str:
        return repr(self.chain)

    @property
    def call(self) -> Call | None:
        return cast("Call", self.chain.call)

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        time = self.chain.process.time

        def apart_from_time(name: str, value: Value, where: str) -> Value:
            """A rate such as λt is offered symbol by symbol, as t is no parameter."""
            symbols = sorted(symbols_in(value), key=str)
            others = [x for x in symbols if time is None or x.name != time.name]
            if others == symbols:
                return change(name, value, where)
            return substituted(value, {x: change(name, x, where) for x in others})

        return ChainLife(self.chain.with_parameters(apart_from_time, unit))

    @cached_property
    def _failing(self) -> Process:
        return self.process.keeping(~self.process.up[self.process.target])

    def _chances(self, t: Array) -> tuple[Array, Array]:
        up = self.process.up
        R, F = solve(self.process, t, np.column_stack([up, ~up]) * 1.0).probabilities.T
        return R, F

    def _near_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(*self._chances(t))

    def _cumulative_hazard(self, t: Array) -> Array:
        R, F = self._chances(t)
        H = cumulative_hazard_from(R, F)
        if self._can_go_far and (far := R < NEAR_UNDERFLOW).any():
            H[far] = np.nan_to_num(
                _given_survival(self.process, t[far])[0], nan=np.inf, posinf=np.inf
            )
        return H

    def _density(self, t: Array) -> Array:
        return self._flow(t, solve(self.process, t, None).probabilities[:, :-1])

    def _hazard(self, t: Array) -> Array:
        if not self.process.up.any():
            return np.full_like(t, np.inf)
        P = solve(self.process, t, None).probabilities[:, :-1]
        far = P.sum(axis=1) < (_LEAST_WITH_VARYING_RATES if self.process.lives else NEAR_UNDERFLOW)
        if far.any():
            P[far] = _given_survival(self.process, t[far])[1] if self._can_go_far else np.nan
        if (lost := np.isnan(P).any(axis=1)).any():
            raise ValueError(
                f"By t = {t[lost].min():g} this chain has all but surely failed, and its hazard "
                "cannot be worked out. Ask for an earlier time."
            )
        return self._flow(t, P / P.sum(axis=1, keepdims=True))

    @property
    def _can_go_far(self) -> bool:
        return not self.process.lives and 1 < self.process.size <= MAX_DENSE_STATES

    def _flow(self, t: Array, P: Array) -> Array:
        """The rate at which these probabilities of the up states flow into failure."""
        moves = self._failing
        rates = np.tile(moves.constants, (len(t), 1))
        for life, kinds in moves.lives.items():
            rates[:, kinds] = life._hazard(t)[:, None]
        exposed = P[:, moves.source] * moves.factor
        flow = np.where(exposed > 0, exposed * rates[:, moves.kind], 0).sum(axis=1)
        # An infinite h(0) times a probability of 0 has a meaning only as a limit.
        if (at_once := (t == 0) & np.isinf(rates).any(axis=1) & np.isfinite(flow)).any():
            later, earlier = self._density(np.array([1e-40, 1e-50]))
            is_level = np.isclose(later, earlier, rtol=1e-6, atol=0)
            flow[at_once] = earlier if is_level else np.inf if earlier > later else 0
        return np.asarray(flow)

    def _mttf(self) -> float:
        return float(measures.mttf(self.process))

    def _variance(self) -> float:
        if self.process.lives or self.process.size > MAX_DENSE_STATES:
            return super()._variance()
        return long_run.variance(self.process)

    def _symbolic_variance(self) -> Expression:
        from relkit.markov.symbolic import closed_forms

        if self.process.lives:
            return super()._symbolic_variance()
        return closed_forms.variance(self.process)

    def _breakpoints(self) -> tuple[float, ...]:
        return tuple(self.process.breakpoints)

    @property
    def constant_rate(self) -> Answer:
        """Known if there is only one state to be up in."""
        if self.process.size != 2 or self.process.lives or len(self.process.starts) > 1:
            return None
        return sum(by * self.process.rates[k].value for _, _, k, by in self.process.moves())

    @property
    def _is_symbolic(self) -> bool:
        return self.process.is_symbolic

    def _reliability_of(self, t: Expression) -> Expression:
        return measures.chance(self.process, t, of_up=True)

    def _symbolic_mttf(self) -> Expression:
        return measures.mttf(self.process)


def _given_survival(process: Process, t: Array) -> tuple[Array, Array]:
    """H, and the share of each up state, for times at which R itself would underflow.

    It is squaring among the up states alone, with the scale kept apart as a logarithm.
    """
    whole, P, leap = first_step(process, t)
    leap /= leap.sum(axis=0)
    P, log_R, log_scale = P[:, :-1], np.zeros(len(t)), 0.0
    while whole.any():
        whole, odd = np.divmod(whole, 2)
        P[odd == 1] = P[odd == 1] @ leap[:-1, :-1].T
        log_R += np.log(P.sum(axis=1)) + np.where(odd == 1, log_scale, 0)
        P /= P.sum(axis=1, keepdims=True)
        leap = leap @ leap
        if not log_scale and leap[-1, :-1].min() < 0.5:  # F still holds the digits
            leap /= leap.sum(axis=0)
        else:
            leap[-1], leap[:, -1] = 0, 0
            log_scale = 2 * log_scale + np.log(leap.max())
            leap /= leap.max()
    return -log_R, P


def block_notice(units: list[Unit]) -> str:
    """A notice if a chain serves as a unit, and so loses its own way back from being down."""
    for name, life, repair in units:
        if repair is None and recovers(life):
            return tr(
                "Unit {name!r} is a chain. As a block it stays down after its first failure, "
                "so its repairs from down states play no part here. The block diagram's own "
                ".availability(t) and .steady_availability() do count them.",
                name=name,
            )
    return ""
