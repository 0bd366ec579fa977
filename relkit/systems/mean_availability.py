"""The mean of a block diagram's A(t) from 0 to a horizon.

The mean of a product is not the product of the means, so it is the system's own A(t) that is
integrated.
"""

from functools import cache

import numpy as np

from relkit._base.forms import Answer, Array, Expression, Value, as_expression, is_symbolic, plain
from relkit._base.numerics.quadrature import gauss_rule
from relkit.lifetimes.base import Lifetime, evaluate_symbolic
from relkit.systems.availability import Cycle, Plant
from relkit.systems.renewal import TOLERANCE

_MOST_PANELS = 2**17
_MIDDLE = np.array([0.17, 0.7, 1.8])
"""The cumulative hazards by which about a sixth, a half and five sixths have failed."""


def mean_availability(plant: Plant, until: Value) -> Answer:
    if plant.is_symbolic or is_symbolic(until):
        if not isinstance(until, np.ndarray) and until == 0:
            return evaluate_symbolic(lambda t: plant.chances(t).R, until)
        return evaluate_symbolic(lambda end: _area_formula(plant, end) / end, until)
    with np.errstate(all="ignore"):
        ends = np.ravel(until).astype(float)
        means = plant.chances(np.zeros_like(ends)).R
        if (later := ends > 0).any():
            up, down = _areas(plant, ends[later])
            means[later] = up / (up + down)
        return plain(means.reshape(np.shape(until)))


def _areas(plant: Plant, ends: Array) -> Array:
    """The time spent up and down by each end: Gauss's rule, on panels that are halved."""
    nodes, weights = gauss_rule()
    edges, before = _edges(plant, ends), np.full((2, len(ends)), np.inf)
    while len(edges) <= _MOST_PANELS:
        widths = np.diff(edges)
        times = edges[:-1, None] + widths[:, None] * nodes
        chances = np.array(plant.chances(times.ravel(), on_average=True)[:2])
        panels = chances.reshape(2, *times.shape) @ weights * widths
        areas = np.cumsum(panels, axis=1)[:, np.searchsorted(edges, ends) - 1]
        if (np.abs(areas - before) <= 2 * TOLERANCE * areas + 1e-13 * ends).all():
            return np.asarray(areas)
        edges, before = np.union1d(edges, edges[:-1] + widths / 2), areas
    raise _too_fine(ends.max())


def _edges(plant: Plant, ends: Array) -> Array:
    """Panels that grow with time, cut wherever a unit's availability may change quickly."""
    end = ends.max()
    first = max(ends.min() * 1e-9, 1e-300)
    cuts = [ends, np.geomspace(first, end, int(2 * (np.log(end) - np.log(first))) + 2)]
    cuts += [np.array(source.life._breakpoints()) for source in plant.evaluation.sources.values()]
    for life, repair in {model for model in plant.models.values() if isinstance(model, Cycle)}:
        if life.needs_time and life.constant_rate is None:
            cuts.append(life._landmarks())
            if repair is not None:
                cuts.append(_around_cycles(life, repair, end))
    return np.unique(np.minimum(np.concatenate([[0.0], *cuts]), end))


def _around_cycles(life: Lifetime, repair: Lifetime, end: float) -> Array:
    """Panels as wide as the nth outage is spread, which grows as √n, so that none is missed."""
    early, cycle, late = life._time_at(_MIDDLE) + repair._time_at(_MIDDLE)
    if not 0 < cycle <= late < np.inf or end < early / 2:
        return np.zeros(0)
    spread = (late - early) / cycle
    count = min(np.sqrt(end / cycle) / spread, 2 / spread**2)  # by then the outages overlap
    if count > _MOST_PANELS:
        raise _too_fine(end)
    return np.asarray(cycle * (spread * np.arange(count + 1)) ** 2)


def _too_fine(end: float) -> ValueError:
    return ValueError(
        f"Up to t = {end:g}, this system's availability rises and falls too finely to be "
        "averaged. For its mean over many cycles, use .steady_availability()."
    )


def _area_formula(plant: Plant, end: Expression) -> Expression:
    """∫A dt, term by term if A is a sum of terms c tᵏ exp(−r t), and otherwise unevaluated."""
    import sympy

    t, r = sympy.Dummy("t", positive=True), sympy.Dummy("r", positive=True)
    up = as_expression(plant.chances(t).R)
    stand_in = cache(lambda _: sympy.Dummy())
    constants: dict[Expression, Expression] = {}
    rates: dict[Expression, Expression] = {}

    def masked(part: Expression) -> Expression:
        """Expanding must leave the constants and the exponents as they are written."""
        if part.is_Number or part == t:
            return part
        if not part.has(t):
            constants[stand_in(part)] = part
        elif isinstance(part, sympy.exp) and not (rate := sympy.expand(-part.exp / t)).has(t):
            rates[stand_in(part)] = rate
        elif part.is_Add or part.is_Mul or part.is_Pow:
            return part.func(*map(masked, part.args))
        else:
            return part
        return stand_in(part)

    terms = masked(up)
    if not terms.is_polynomial(t, *rates):
        return sympy.Integral(up, (t, 0, end))
    area = sympy.S.Zero
    for (k, *powers), factor in sympy.Poly(terms, t, *rates).terms():
        rate = sum(n * each for n, each in zip(powers, rates.values(), strict=True))
        if rate == 0:
            piece = end ** (k + 1) / (k + 1)
        else:  # each derivative by r brings down a factor of −t
            piece = ((-1) ** k * ((1 - sympy.exp(-r * end)) / r).diff(r, k)).subs(r, rate)
        area += factor.xreplace(constants) * piece
    return area
