"""Which measure of a model is the answer, and what it gives on a model with one slip in it."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from relkit._base.language import later
from relkit.lifetimes.base import Lifetime, parameters_of
from relkit.markov.chain import MarkovChain
from relkit.markov.from_text import states
from relkit.practice.diagnosis.causes import Slip
from relkit.systems.block import Block
from relkit.systems.simple import KOfN, Parallel, Series
from relkit.systems.standby import Standby, standby
from relkit.systems.structure import Structure

MAX_SIZE = 40
"""Units and blocks, or states. A larger model would take too long to vary."""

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

_SCALES = [("factor of 2", 2), ("factor of 2", 0.5), ("power of ten", 10), ("power of ten", 0.1)]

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
        if t < 1 and not is_chance:
            yield from (Measure("time_to_reliability", (level,)) for level in (t, 1 - t))


def slips_of(model: Any, measure: Measure, numbers: Sequence[float]) -> Iterator[Slip]:
    for cause, make in _of_chain(model) if isinstance(model, MarkovChain) else _of_system(model):
        yield Slip(cause, measure(_quietly(make, None)))
    if isinstance(model, Block):
        yield from _of_whole(model, measure)
    others = [Measure(name, measure.at) for name in _CHANCES_AT | _AMOUNTS_AT if measure.at]
    for other in [*others, *map(Measure, _CHANCES | _AMOUNTS)]:
        words = ("found", _WORDS[other.method]), ("wanted", _WORDS[measure.method])
        if other.method != measure.method and (other.method != "mttf" or not measure.at):
            yield Slip("another measure", other(model), words)
    if measure.at and measure.method != "time_to_reliability":
        for cause, factor in [("years for hours", 1 / 8760), ("years for hours", 1 / 24), *_SCALES]:
            yield Slip(cause, Measure(measure.method, (measure.at[0] * factor,))(model))
    for x in numbers[:8]:
        changes = [(cause, x * factor) for cause, factor in [*_SCALES, ("effect ignored", 0)]]
        for cause, new in [*changes, *([("F for R", 1 - x)] if 0.01 <= x < 1 else [])]:
            yield Slip(cause, measure(_quietly(partial(_misread, model, x, new), None)))


def _misread(model: Any, old: float, new: float) -> Any:
    def change(name: str, value: Any, unit: str) -> Any:
        if math.isclose(value, old):
            return new
        if math.isclose(value, 1 - old):
            return 1 - new
        return 1 / new if new and math.isclose(value * old, 1) else value

    is_used = any(change(*each) != each[1] for each in parameters_of(model))
    return model.with_parameters(change) if is_used else None


def _of_whole(system: Block, measure: Measure) -> Iterator[Slip]:
    """Slips that are in the method, or all over the diagram."""
    for cause, kinds in [
        ("series for parallel", {Parallel: Series}),
        ("parallel for series", {Series: Parallel}),
        ("wrong level", {Series: Parallel, Parallel: Series}),
    ]:
        yield Slip(cause, measure(_quietly(partial(_swapped, system, kinds), None)))
    if measure.method == "mttf":
        yield Slip("added the lives", sum(map(measure, system.parts)))
    if measure.method not in ("reliability", "unreliability"):
        return
    R = Measure("reliability", measure.at)
    for cause, value in _quietly(lambda: list(_shortcuts(system, R)), []):
        yield Slip(cause, value if measure.method == "reliability" else 1 - value)


def _shortcuts(system: Block, R: Measure) -> Iterator[tuple[str, float]]:
    if isinstance(system, KOfN) and system.k < len(system.parts):
        yield "exactly k", R(system) - R(KOfN(system.k + 1, system.parts))
        mean = sum(map(R, system.parts)) / len(system.parts)
        yield "averaged", Measure("reliability")(KOfN(system.k, [mean] * len(system.parts)))
    units = {unit.name: R(unit.life) for unit in system.structure.units}
    is_nested = system.kind != "network" and all(n.is_module for n in system.structure.nodes)
    if len(units) <= 10 and not is_nested:
        paths = [math.prod(units[name] for name in path) for path in system.minimal_paths()]
        cuts = [math.prod(1 - units[name] for name in cut) for cut in system.minimal_cuts()]
        yield "shared unit counted twice", 1 - math.prod(1 - path for path in paths)
        yield "shared unit counted twice", math.prod(1 - cut for cut in cuts)
        yield "added probabilities", 1 - sum(cuts)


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
        if isinstance(block, Series | Parallel | KOfN):
            yield "stage left out", partial(_with_parts, block, parts[:i] + parts[i + 1 :])
            yield "one unit only", partial(Series, [part])
            yield "extra unit", partial(_with_parts, block, (*parts, part))
        for cause, make in _of_system(part):
            yield cause, partial(_with_part, block, i, make)


def _regrouped(block: Block) -> Variants:
    parts = block.parts
    if isinstance(block, Standby):
        k, options = block.needed, block.options
        all_running = partial(Parallel, parts) if k == 1 else partial(KOfN, k, parts)
        yield "parallel for standby", all_running
        for effect in ("switch_failure", "dormant_rate"):
            yield "effect ignored", partial(standby, *parts, **(options | {effect: 0}))
        for other in (k - 1, k + 1) if k > 1 else ():
            yield "k off by one", partial(standby, *parts, **(options | {"needed": other}))
    elif isinstance(block, Parallel):
        yield "standby for parallel", partial(standby, *parts)
    if isinstance(block, KOfN):
        for k in (block.k - 1, block.k + 1):
            yield "k off by one", partial(KOfN, k, parts)
    if not isinstance(block, Series):
        yield "series for parallel", partial(Series, parts)
    if not isinstance(block, Parallel):
        yield "parallel for series", partial(Parallel, parts)


def _with_parts(block: Block, parts: Sequence[Lifetime]) -> Lifetime:
    return block.with_parts(parts, lambda name, value, unit: value, "")


def _with_part(block: Block, i: int, make: Callable[[], Lifetime]) -> Lifetime:
    return _with_parts(block, (*block.parts[:i], make(), *block.parts[i + 1 :]))


def _of_chain(chain: MarkovChain) -> Variants:
    if chain.pool_names:  # made from a system, so its arrows are not written out
        chain = _quietly(lambda: states(chain.text()), chain)
    arrows = chain.transitions
    place = {label: i for i, label in enumerate(chain.states)} if arrows else {}

    def scaled(factors: dict[Any, float]) -> MarkovChain:
        rates = {pair: rate * factors.get(pair, 1) for pair, rate in arrows.items()}
        return chain.with_transitions(rates, chain.states)

    back = [pair for pair in arrows if place[pair[1]] < place[pair[0]]]
    yield "repair ignored", partial(scaled, dict.fromkeys(back, 0))
    for group in (back, [pair for pair in arrows if pair not in back]):
        live = {pair: x for pair in group if isinstance(x := arrows[pair], float | int)}
        for rate in {min(live.values()), max(live.values())} if live else ():
            yield "equal rates", partial(scaled, {p: rate / r for p, r in live.items() if r})
    up = {label for label in place if chain.process.up[place[label]]}
    for label in list(place)[1:]:
        first = chain.states[0]
        yield "up and down mixed up", partial(MarkovChain, arrows, up ^ {label}, first, list(place))
    for cause, factor in [("λ for 2λ", 0.5), ("arrow left out", 0), ("rate counted twice", 2)]:
        yield from ((cause, partial(scaled, {pair: factor})) for pair in arrows)
