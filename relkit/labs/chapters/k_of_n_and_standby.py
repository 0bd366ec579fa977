"""The labs of chapter 05."""

import numpy as np

from relkit import formulas
from relkit._base.language import later
from relkit.figures import marks
from relkit.figures.block_diagram import lay_out, paint
from relkit.figures.curves import label
from relkit.figures.style import Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, counter, keep_at_most, slider
from relkit.lifetimes.exponential import Exponential
from relkit.systems.simple import parallel
from relkit.systems.standby import standby


class Voting(Lab):
    """A k-out-of-n group against a single unit.

    >>> round(rk.labs.Voting(n=3, k=2, R=0.95).results["k out of n"], 6)
    0.99275
    """

    description = later("A k-out-of-n group against a single unit")

    def make_controls(self) -> dict[str, Control]:
        n, k = counter(later("Units, n"), 1, 10, 3), counter(later("Needed, k"), 1, 10, 2)
        keep_at_most(k, n)
        return {"n": n, "k": k, "R": slider(later("Unit reliability R"), 0.01, 0.99, 0.8, 0.01)}

    def set_up(self, figure: Picture) -> None:
        self._counts, self._graph = figure.graphs(
            (later("Units working (hatched: too few)"), later("Probability")),
            (later("Unit reliability R"), later("System reliability")),
        )
        self._counts.set(xlim=(-0.6, 10.6), ylim=(0, 1.03), xticks=range(0, 11, 2))
        self._graph.set(xlim=(0, 1), ylim=(0, 1.03))
        marks.curve(self._graph, [0, 1], [0, 1], 1)
        marks.key(self._graph, later("k out of n"), later("one unit"))

    def draw(self, now: Settings) -> Results:
        working, R = np.arange(now.n + 1), np.linspace(0, 1, 101)
        chances = formulas.binomial_probability(working, now.n, now.R)
        marks.bars(self._counts, working[now.k :], chances[now.k :])
        marks.bars(self._counts, working[: now.k], chances[: now.k], 1)
        marks.curve(self._graph, R, formulas.k_of_n(now.k, now.n, R))
        group = formulas.k_of_n(now.k, now.n, now.R)
        marks.dots(self._graph, now.R, group)
        return {later("k out of n"): group, later("One unit"): now.R}


class Standby(Lab):
    """Waiting spares against the same pumps all running, at 0.02 failures per hour each.

    >>> round(rk.labs.Standby().results["Standby MTTF (h)"], 6)
    100.0
    """

    description = later(
        "Waiting spares against the same pumps all running, at 0.02 failures per hour each"
    )

    def make_controls(self) -> dict[str, Control]:
        return {
            "dormant_rate": slider(later("Dormant rate (per h)"), 0, 0.02, 0, 0.001),
            "switch_failure": slider(later("Switch failure q"), 0, 1, 0, 0.05),
            "spares": counter(later("Spares"), 1, 4, 1),
        }

    def set_up(self, figure: Picture) -> None:
        self._pump, self._times = Exponential(0.02), np.linspace(0, 300, 76)
        self._sheet = figure.sheet(right=2.8)
        (self._graph,) = figure.graphs(label("reliability"), left=2.8)
        self._graph.set(xlim=(0, 300), ylim=(0, 1.03))
        marks.curve(self._graph, self._times, self._pump.reliability(self._times), 2)
        marks.cursor(self._graph, 150)
        marks.key(self._graph, "standby", later("all running"), later("one pump"))

    def draw(self, now: Settings) -> Results:
        pumps = [self._pump] * (now.spares + 1)
        waiting = standby(*pumps, dormant_rate=now.dormant_rate, switch_failure=now.switch_failure)
        active = parallel(*pumps)
        paint(self._sheet, lay_out(waiting, values=False))
        for i, system in enumerate((waiting, active)):
            marks.curve(self._graph, self._times, system.reliability(self._times), i)
        return {
            later("Standby R(150 h)"): waiting.reliability(150),
            later("All running R(150 h)"): active.reliability(150),
            later("Standby MTTF (h)"): waiting.mttf(),
        }
