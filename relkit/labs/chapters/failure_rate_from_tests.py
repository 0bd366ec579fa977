"""The lab of chapter 07."""

import numpy as np

from relkit._base.forms import Array, Indices
from relkit._base.language import later
from relkit.estimation.rate import RateEstimate, failure_rate
from relkit.figures import marks
from relkit.figures.data_plots import timelines
from relkit.figures.style import Axes, Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, counter, slider, tick

_RUNS = 20
_TOP = 0.012


def _simulate(now: Settings, run: int) -> tuple[Array, Indices, RateEstimate]:
    """The failure times, the unit that each belongs to, and the estimate."""
    # The same draws at every setting, so that the picture moves smoothly.
    lives = np.random.default_rng(run).standard_exponential((40, 12))[: now.units] / now.rate
    clocks = np.cumsum(lives, axis=1) if now.repaired else lives[:, :1]
    rows, turns = np.nonzero(clocks <= now.duration)
    times = clocks[rows, turns]
    return (
        times,
        rows,
        failure_rate(times=times, units=now.units, duration=now.duration, repaired=now.repaired),
    )


class SimulatedTest(Lab):
    """A simulated life test, and the 90 % bounds from twenty such tests.

    >>> rk.labs.SimulatedTest(units=40, duration=50, repaired=True).results["Time on test (h)"]
    2000.0
    """

    description = later("A simulated life test, and the 90 % bounds from twenty such tests")

    def make_controls(self) -> dict[str, Control]:
        return {
            "units": counter(later("Units on test"), 1, 40, 30),
            "duration": slider(later("Duration (h)"), 10, 300, 200, 10),
            "rate": slider(later("True λ (per h)"), 0.0005, 0.008, 0.003, 0.0005),
            "run": counter(later("Simulated run"), 1, _RUNS, 1),
            "repaired": tick(later("Repair and put back")),
        }

    def set_up(self, figure: Picture) -> None:
        self._lines, self._bounds = figure.graphs(
            (later("Time (h). A cross is a failure"), later("Unit")),
            (later("λ (per h). The line is the truth"), later("Simulated run")),
            top=0.2,
        )
        self._lines.set(xlim=(0, 305), ylim=(0, 41))
        self._bounds.set(xlim=(0, _TOP), ylim=(0, _RUNS + 1), xticks=[0, 0.005, 0.01])

    def draw(self, now: Settings) -> Results:
        runs = [_simulate(now, run) for run in range(1, _RUNS + 1)]
        times, rows, estimate = runs[now.run - 1]
        ends = np.full(now.units, now.duration)
        if not now.repaired:
            ends[rows] = times
        timelines(self._lines, ends, times, rows)
        bounds = np.array([each.interval(0.9) for _, _, each in runs])
        covers = (bounds[:, 0] <= now.rate) & (now.rate <= bounds[:, 1])
        for series, chosen in enumerate((covers, ~covers)):
            _ranges(self._bounds, bounds[chosen], np.flatnonzero(chosen) + 1, series)
        marks.cursor(self._bounds, now.rate)
        marks.dots(self._bounds, estimate.rate, now.run, 2, markersize=11)
        low, high = bounds[now.run - 1]
        return {
            later("Failures"): estimate.failures,
            later("Time on test (h)"): estimate.total_time,
            later("Estimate of λ (◆)"): estimate.rate,
            later("90 % bounds"): later("{low:.2g} to {high:.2g}", low=low, high=high),
            later("Runs that cover λ"): later(
                "{count} of {total}", count=covers.sum(), total=_RUNS
            ),
        }


def _ranges(axes: Axes, bounds: Array, rows: Indices, series: int) -> None:
    gaps = np.full(len(rows), np.nan)
    marks.curve(axes, np.c_[bounds, gaps].ravel(), np.repeat(rows, 3), series)
