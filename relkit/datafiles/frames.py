"""The estimators as ``rk`` offers them: given a pandas DataFrame, they read it like a file.

The statistics are in ``relkit.estimation``, which knows nothing of files.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from relkit.estimation import fitting, product_limit, rate

P = ParamSpec("P")
Result = TypeVar("Result")


def _read_if_a_frame(data: Any) -> object:
    # A Series from value_counts() has its times in the index.
    if hasattr(data, "iloc") and (data.ndim == 2 or data.name == "count"):
        from relkit.datafiles.life_data import read_life_data  # a fit to a list need not load it

        return read_life_data(data)
    return data


def _taking_frames(estimator: Callable[P, Result]) -> Callable[P, Result]:
    """The same function, whose first argument, ``data``, may be a DataFrame."""
    call: Callable[..., Result] = estimator

    @wraps(estimator)
    def estimate(*args: P.args, **kwargs: P.kwargs) -> Result:
        named = {k: _read_if_a_frame(v) if k == "data" else v for k, v in kwargs.items()}
        return call(*map(_read_if_a_frame, args[:1]), *args[1:], **named)

    estimate.__module__ = __name__  # where pickle must look for it
    return estimate


fit = _taking_frames(fitting.fit)
compare_fits = _taking_frames(fitting.compare_fits)
kaplan_meier = _taking_frames(product_limit.kaplan_meier)
failure_rate = _taking_frames(rate.failure_rate)
