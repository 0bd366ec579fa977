"""The labs of chapter 01."""

import numpy as np

from relkit import formulas
from relkit._base.language import later, tr
from relkit.figures import marks
from relkit.figures.style import Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, counter, log_slider, slider


class Frequency(Lab):
    """The share of valves that open, as more are tried (simulated).

    >>> rk.labs.Frequency(trials=1000).results["Valves tried"]
    1000
    """

    description = later("The share of valves that open, as more are tried (simulated)")

    def make_controls(self) -> dict[str, Control]:
        return {
            "trials": log_slider(later("Number of trials"), 10, 10_000, 50),
            "probability": slider(later("True probability"), 0.05, 0.95, 0.8, 0.05),
            "run": counter(later("Simulated run"), 1, 20, 1),
        }

    def set_up(self, figure: Picture) -> None:
        (self._graph,) = figure.graphs((later("Valves tried, n"), later("Share that opened")))
        self._graph.set(xscale="log", xlim=(0.9, 11_000), ylim=(-0.03, 1.03))
        self._graph.set_xticks([1, 10, 100, 1000, 10_000], ["1", "10", "100", "1000", "10 000"])
        marks.key(self._graph, later("relative frequency (simulated)"), later("true probability"))

    def draw(self, now: Settings) -> Results:
        n, p = round(now.trials), now.probability
        opened = np.cumsum(np.random.default_rng(now.run).random(n) < p)
        tried = np.unique(np.geomspace(1, n, 400).round().astype(int))
        wide = np.geomspace(1, 10_000, 80)
        spread = 2 * np.sqrt(p * (1 - p) / wide)
        marks.shade(self._graph, wide, (p + spread).clip(0, 1), 1, bottom=(p - spread).clip(0, 1))
        marks.curve(self._graph, [1, 10_000], [p, p], 1)
        marks.curve(self._graph, tried, opened[tried - 1] / tried)
        marks.dots(self._graph, n, opened[-1] / n)
        return {
            later("Valves tried"): n,
            later("Opened"): int(opened[-1]),
            later("Relative frequency"): opened[-1] / n,
        }


class Inspection(Lab):
    """How many alarms of a weld inspection are real.

    >>> round(rk.labs.Inspection().results["P(cracked | alarm)"], 3)
    0.162
    """

    description = later("How many alarms of a weld inspection are real")

    def make_controls(self) -> dict[str, Control]:
        return {
            "prior": slider(later("Share cracked (prior)"), 0.005, 0.5, 0.02, 0.005),
            "detection": slider(later("Alarm if cracked"), 0.5, 1, 0.95, 0.01),
            "false_alarm": slider(later("Alarm if good"), 0, 0.3, 0.1, 0.01),
        }

    def set_up(self, figure: Picture) -> None:
        self._counts, self._graph = figure.graphs(
            (later("The weld is really"), later("Alarms per 1000 welds")),
            (later("Share cracked (prior)"), later("P(cracked | alarm)")),
        )
        self._counts.set(xlim=(-0.6, 1.6), ylim=(0, 560))
        self._counts.set_xticks([0, 1], [tr("cracked"), tr("no crack")])
        self._graph.set(xlim=(0, 0.5), ylim=(0, 1.03))

    def draw(self, now: Settings) -> Results:
        priors = np.r_[np.linspace(0.001, 0.5, 200), now.prior]
        cases, alarms = [priors, 1 - priors], [now.detection, now.false_alarm]
        posteriors = formulas.bayes(cases, alarms, k=1)
        counts = 1000 * np.array([now.prior, 1 - now.prior]) * alarms
        for i, count in enumerate(counts):
            marks.bars(self._counts, [i], [count], i)
            marks.note(self._counts, i, count + 30, f"{count:.0f}")
        marks.curve(self._graph, priors[:-1], posteriors[:-1])
        marks.dots(self._graph, now.prior, posteriors[-1])
        return {later("P(alarm)"): counts.sum() / 1000, later("P(cracked | alarm)"): posteriors[-1]}
