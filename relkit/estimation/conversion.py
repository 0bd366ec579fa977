"""Whatever was given as data, as ``LifeData``."""

import os
from typing import Any

import numpy as np

from relkit._base import checks
from relkit.estimation.data import MAX_UNITS, LifeData
from relkit.estimation.life_tables import LifeTable


def as_life_data(data: Any) -> LifeData:
    """A plain list is times to failure, and a DataFrame is read like a file."""
    if isinstance(data, str | os.PathLike):
        raise TypeError("Read the file first, as in rk.fit(rk.read_life_data(name)).")
    # A Series from value_counts() has its times in the index.
    if hasattr(data, "iloc") and (data.ndim == 2 or data.name == "count"):
        from relkit.datafiles.life_data import read_life_data

        data = read_life_data(data)
    if isinstance(data, LifeTable):
        checks.count("The number of units", data.units, most=MAX_UNITS)
        intervals = np.repeat(np.c_[data.edges[:-1], data.edges[1:]], data.counts, axis=0)
        return LifeData((), [data.edges[-1]] * (data.units - len(intervals)), data.notes, intervals)
    return data if isinstance(data, LifeData) else LifeData(data)
