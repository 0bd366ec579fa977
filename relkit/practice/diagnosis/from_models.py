"""Which measure of a model is the answer, and what it gives on a model with one slip in it."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from relkit._base.language import later
from relkit.lifetimes.base import Lifetime
from relkit.markov.chain import MarkovChain
from relkit.markov.from_text import states
from relkit.practice.diagnosis.causes import Slip
from relkit.systems.block import Block
from relkit.systems.simple import KOfN, Parallel, Series
from relkit.systems.standby import Standby, standby
from relkit.systems.structure import Structure

MAX_SIZE = 40
"""Units and blocks, or states. A larger model would take too long to vary."""

MAX_VARIANTS = 30
"""Of one model. Work is counted and not timed, so that every computer says the same."""

_CHANCES_AT = {
    "reliability": later("the reliability R"),
    "unreliability": later("the unreliability F"),
    "availability": later("the availability at that time"),
    "unavailability": later("the unavailability at that time"),
}
_CHANCES = {
    "reliability": _CHANCES_AT["reliability"],
    "unreliability": _CHANCES_AT["unreliability"],
    "steady_availability": later("the long-run availability"),
    "steady_unavailability": later("the long-run unavailability"),
}
_AMOUNTS_AT = {
    "hazard": later("the hazard h"),
    "density": later("the density f"),
    "cumulative_hazard": later("the cumulative hazard H"),
}
_AMOUNTS = {
    "mttf": later("the MTTF"),
    "failure_frequency": later("the frequency of failures"),
    "mean_down_time": later("the mean down time"),
}
_WORDS = _CHANCES_AT | _CHANCES | _AMOUNTS_AT | _AMOUNTS
_WORDS["time_to_reliability"] = later("the time at which R falls to a given level")

Variants = Iterator[tuple[str, Callable[[], Any]]]


@dataclass(frozen=True)
class Measure:
    method: str
    at: tuple[float, ...] = ()

    def __call__(self, model: Any) -> float:
        return float(_quietly(lambda: float(getattr(model, self.method)(*self.at)), math.nan))


def _quietly(work: Callable[[], Any], otherwise: Any) -> Any:
    """A slip can make a model that has no such measure, or that is no model at all."""
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return work()
    except (ValueError, TypeError, ArithmeticError, AttributeError, LookupError):
        return otherwise


def is_usable(model: Any) -> bool:
    if not isinstance(model, Lifetime | MarkovChain) or model.symbols:
        return False
    size = len(model.states) if isinstance(model, MarkovChain) else len(Structure(model).nodes)
    return size <= MAX_SIZE


def measures(is_chance: bool, times: Sequence[float]) -> Iterator[Measure]:
    yield from map(Measure, _CHANCES if is_chance else _AMOUNTS)
    for t in times:
        yield from (Measure(name, (t,)) for name in (_CHANCES_AT if is_chance else _AMOUNTS_AT))


def times_to_reach(model: Any, time: float, levels: Sequence[float]) -> Iterator[Measure]:
    """Those that may give ``time``. Trying R at that time saves a search for each level's root."""
    R = Measure("reliability", (time,))(model)
    for level in (x for given in levels if given < 1 for x in (given, 1 - given)):
        if math.isclose(R, level, rel_tol=1e-4):
            yield Measure("time_to_reliability", (level,))


def slips_of(model: Any, measure: Measure, numbers: Sequence[float]) -> Iterator[Slip]:
    if measure.method == "time_to_reliability":  # each variant would need a search for a root
        return
    variants = _of_chain(model, numbers) if isinstance(model, MarkovChain) else _of_system(model)
    for cause, make in islice(variants, MAX_VARIANTS):
        yield Slip(cause, measure(_quietly(make, None)))
    if isinstance(model, Block):
        yield from _of_whole(model, measure)
    if measure.at:
        yield Slip("years for hours", Measure(measure.method, (measure.at[0] / 8760,))(model))


def other_measures(model: Any, measure: Measure) -> Iterator[Slip]:
    is_at_a_time = measure.at and measure.method != "time_to_reliability"
    others = [Measure(name, measure.at) for name in _CHANCES_AT | _AMOUNTS_AT if is_at_a_time]
    for other in [*others, *map(Measure, _CHANCES | _AMOUNTS)]:
        words = ("found", _WORDS[other.method]), ("wanted", _WORDS[measure.method])
        if other.method != measure.method and (other.method != "mttf" or not is_at_a_time):
            yield Slip("another measure", other(model), words)


def _of_whole(system: Block, measure: Measure) -> Iterator[Slip]:
    """Slips that are in the method, or all over the diagram."""
    swaps: list[tuple[str, dict[type, type]]] = [
        ("series for parallel", {Parallel: Series}),
        ("parallel for series", {Series: Parallel}),
    ]
    if {Series, Parallel} <= set(_kinds(system)):
        swaps.append(("wrong level", {Series: Parallel, Parallel: Series}))
    for cause, kinds in swaps:
        yield Slip(cause, measure(_quietly(partial(_swapped, system, kinds), None)))
    if isinstance(system, Series | Parallel) and len(system.parts) > 2:
        yield from (Slip("one unit only", measure(part)) for part in system.parts)
    if measure.method == "mttf" and isinstance(system, Series):
        yield Slip("added the lives", sum(map(measure, system.parts)))
    if measure.method not in ("reliability", "unreliability"):
        return
    R = Measure("reliability", measure.at)
    for cause, value in _quietly(lambda: list(_shortcuts(system, R)), []):
        yield Slip(cause, value if measure.method == "reliability" else 1 - value)


def _shortcuts(system: Block, R: Measure) -> Iterator[tuple[str, float]]:
    if isinstance(system, KOfN) and system.k < len(system.parts):
        yield "exactly k", R(system) - R(KOfN(system.k + 1, system.parts))
    units = {unit.name: R(unit.life) for unit in system.structure.units}
    is_nested = system.kind != "network" and all(n.is_module for n in system.structure.nodes)
    if len(units) <= 10 and not is_nested:
        paths = [math.prod(units[name] for name in path) for path in system.minimal_paths()]
        cuts = [math.prod(1 - units[name] for name in cut) for cut in system.minimal_cuts()]
        yield "shared unit counted twice", 1 - math.prod(1 - path for path in paths)
        yield "shared unit counted twice", math.prod(1 - cut for cut in cuts)
        yield "added probabilities", 1 - sum(cuts)


def _kinds(block: Any) -> Iterator[type]:
    if isinstance(block, Block):
        yield type(block)
        for part in block.parts:
            yield from _kinds(part)


def _swapped(block: Any, kinds: Any) -> Any:
    if not isinstance(block, Block):
        return block
    parts = [_swapped(part, kinds) for part in block.parts]
    return kinds[type(block)](parts) if type(block) in kinds else _with_parts(block, parts)


def _of_system(block: Any) -> Variants:
    if not isinstance(block, Block):
        return
    parts = block.parts
    yield from _regrouped(block)
    seen = set()
    for i, part in enumerate(parts):
        if (look := repr(part)) in seen:
            continue
        seen.add(look)
        if isinstance(block, Series | Parallel):
            yield "stage left out", partial(_with_parts, block, parts[:i] + parts[i + 1 :])
        for cause, make in _of_system(part):
            yield cause, partial(_with_part, block, i, make)


def _regrouped(block: Block) -> Variants:
    parts = block.parts
    if isinstance(block, Standby):
        yield from _of_standby(block)
    elif isinstance(block, Parallel):
        yield "standby for parallel", partial(standby, *parts)
        yield "series for parallel", partial(Series, parts)
    elif isinstance(block, Series):
        yield "parallel for series", partial(Parallel, parts)
    elif isinstance(block, KOfN):
        for k in (block.k - 1, block.k + 1):
            yield "k off by one", partial(KOfN, k, parts)


def _of_standby(block: Standby) -> Variants:
    parts, k, options = block.parts, block.needed, block.options
    yield "parallel for standby", partial(Parallel, parts) if k == 1 else partial(KOfN, k, parts)
    for cause, ignored in [
        ("cold for warm", {"dormant_rate": 0}),
        ("switch ignored", {"switch_failure": 0}),
        ("ideal standby", {"dormant_rate": 0, "switch_failure": 0}),
    ]:
        if ignored.keys() <= options.keys():
            yield cause, partial(standby, *parts, **(options | ignored))
    for other in (k - 1, k + 1) if k > 1 else ():
        yield "k off by one", partial(standby, *parts, **(options | {"needed": other}))


def _with_parts(block: Block, parts: Sequence[Lifetime]) -> Lifetime:
    return block.with_parts(parts, lambda name, value, unit: value, "")


def _with_part(block: Block, i: int, make: Callable[[], Lifetime]) -> Lifetime:
    return _with_parts(block, (*block.parts[:i], make(), *block.parts[i + 1 :]))


def _of_chain(chain: MarkovChain, numbers: Sequence[float]) -> Variants:
    if chain.pool_names:  # made from a system, so its arrows are not written out
        chain = _quietly(lambda: states(chain.text()), chain)
    arrows = chain.transitions
    place = {label: i for i, label in enumerate(chain.states)} if arrows else {}

    def scaled(factors: dict[Any, float]) -> MarkovChain:
        rates = {pair: rate * factors.get(pair, 1) for pair, rate in arrows.items()}
        return chain.with_transitions(rates, chain.states)

    back = [pair for pair in arrows if place[pair[1]] < place[pair[0]]]
    yield "repair ignored", partial(scaled, dict.fromkeys(back, 0))
    rates = {pair: x for pair, x in arrows.items() if isinstance(x, float | int) and x}
    of_one_unit = [*rates.values(), *numbers, *(1 / x for x in numbers)]
    for pair, rate in rates.items():
        for n in (2, 3, 4):
            if any(math.isclose(rate, n * x) for x in of_one_unit):
                yield "λ for 2λ", partial(scaled, {pair: 1 / n})
        if place[pair[0]] and place[pair[1]]:  # a failed unit, or a second crew, is counted
            yield "rate counted twice", partial(scaled, {pair: 2})
    up = {label for label in place if chain.process.up[place[label]]}
    for label in list(place)[1:]:
        first = chain.states[0]
        yield "up and down mixed up", partial(MarkovChain, arrows, up ^ {label}, first, list(place))
    for pair in arrows:
        if pair not in back:
            yield "arrow left out", partial(scaled, {pair: 0})
