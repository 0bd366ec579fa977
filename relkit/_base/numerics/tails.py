"""The far end of a life, from its density."""

import numpy as np

from relkit._base.forms import Array
from relkit._base.numerics.quadrature import Curve, integrate_rows


def tail_hazards(
    log_density: Curve, t: Array, breakpoints: tuple[float, ...]
) -> tuple[Array, Array]:
    """H and h from the area beyond t, measured in units of f(t) so that none underflows."""
    heights = log_density(t)
    steps = t[:, None] * np.r_[1, 1 + 2.0 ** np.arange(-30, 60, 2)]
    edges = np.sort(np.c_[steps, np.maximum(np.array(breakpoints), t[:, None])])
    units = np.where(np.isfinite(heights), heights, 0)
    areas = integrate_rows(lambda x, row: np.exp(log_density(x) - units[row]), edges, strict=False)
    # Only a power of t has any area left beyond the last edge.
    last = edges[:, -1]
    power = log_density(last) - log_density(np.e * last)
    areas += np.where(power > 1, np.exp(log_density(last) - units) * last / (power - 1), 0)
    return -units - np.log(areas), np.where(areas > 0, np.exp(heights - units) / areas, np.inf)
