"""Graphs of R, F, f, h and H against time."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.forms import Array
from relkit.figures.marks import curve, key
from relkit.figures.style import Axes, Picture

LABELS = {
    "reliability": "Reliability R(t)",
    "unreliability": "Unreliability F(t)",
    "density": "Density f(t) (per {unit})",
    "hazard": "Hazard h(t) (per {unit})",
    "cumulative_hazard": "Cumulative hazard H(t)",
    "availability": "Availability A(t)",
    "unavailability": "Unavailability 1 − A(t)",
}
TIME = "Time t (h)"


def label(measure: str, unit: str = "h") -> tuple[str, str]:
    """The axis labels of one measure's graph."""
    return f"Time t ({unit})", LABELS[measure].format(unit=unit)


def plot(models: Any, *measures: str, until: float | None = None, unit: str = "h") -> Picture:
    """Graphs of one model, or of a dictionary of named models, one for each measure.

    The measures are the models' method names, and the default is "reliability".

    >>> rk.plot({"new": rk.Weibull(2, 1000), "old": pump}, "reliability", "hazard", until=500)
    <Graph of reliability and hazard against time>
    """
    named = dict(models) if isinstance(models, Mapping) else {"": models}
    named = {name: getattr(model, "distribution", model) for name, model in named.items()}  # a fit
    measures = measures or ("reliability",)
    for measure in measures:
        if measure not in LABELS:
            raise checks.unknown("measure", measure, LABELS)
        if not named or not all(hasattr(model, measure) for model in named.values()):
            raise TypeError(f"rk.plot needs models that have a {measure}, got {models!r}.")
    end = _horizon(named) if until is None else checks.positive("until", until)
    rows = 1 if len(measures) < 3 else -(-len(measures) // 2)
    about = " and ".join(measures).replace("_", " ")
    figure = Picture(f"Graph of {about} against time", height=3.4 if rows == 1 else 2.5 * rows)
    graphs = figure.graphs(*(label(m, unit) for m in measures), rows=rows)
    times = np.linspace(0, end, 401)
    for axes, measure in zip(graphs, measures, strict=True):
        values = np.array([getattr(model, measure)(times) for model in named.values()])
        for series, line in enumerate(values):
            curve(axes, times, line, series)
        axes.set_xlim(0, end)
        _fit_height(axes, measure, values)
    if "" not in named:
        key(graphs[0], *map(str, named))
    return figure


def _horizon(models: Mapping[str, Any]) -> float:
    ends = [
        model.time_to_reliability(0.01) if hasattr(model, "time_to_reliability") else np.inf
        for model in models.values()
    ]
    end = checks.numeric("The end of the graph", min(max(ends), 1e300))
    if not 0 < end < 1e300:
        raise ValueError("Say where the graph should end, as in until=1000.")
    return end


def _fit_height(axes: Axes, measure: str, values: Array) -> None:
    if measure == "reliability":
        axes.set_ylim(0, 1.03)
    elif measure != "availability":
        # A hazard that shoots off to infinity would flatten everything else.
        finite = [line[np.isfinite(line)] for line in values]
        tops = [min(x.max(), 3 * np.quantile(x, 0.95) or x.max()) for x in finite if len(x)]
        axes.set_ylim(0, 1.08 * max(tops, default=1) or 1)
