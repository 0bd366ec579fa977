"""The times at which H reaches thousands of levels, as sampling needs, where H is slow."""

import numpy as np

from relkit._base.forms import Array
from relkit._base.numerics.quadrature import Curve, first_time
from relkit._base.numerics.tabulate import LogTable


def many_times_at(H: Curve, levels: Array, breakpoints: tuple[float, ...]) -> Array:
    """H is tabulated between the earliest and the latest of them, and the table is searched."""
    wanted = (levels > H(np.zeros(1))[0]) & (levels < 500)
    rough = (
        first_time(H, np.quantile(levels[wanted], [0, 0.5, 1]), 24) if wanted.any() else levels[:0]
    )
    if len(rough) and np.isfinite(rough[-1]):
        first, last = rough[0] * (1 - 1e-6), rough[-1]
        corners = np.clip(breakpoints, first, last)
        table = LogTable(lambda t: np.log(H(t)), np.r_[first, last, rough[1], corners])
        if table.is_exact:
            times = np.empty_like(levels)
            times[~wanted] = first_time(H, levels[~wanted])
            times[wanted] = first_time(lambda t: np.exp(table(t)) * (t > 0), levels[wanted])
            return times
    return first_time(H, levels)
