"""The labs of chapter 09."""

import numpy as np

from relkit._base.language import later
from relkit.figures import marks
from relkit.figures.curves import TIME, label
from relkit.figures.style import Picture
from relkit.labs.base import Lab, Results, Settings
from relkit.labs.controls import Control, slider
from relkit.lifetimes.bathtub import CompetingHazards, bathtub
from relkit.lifetimes.exponential import Exponential
from relkit.lifetimes.maintenance import burn_in, replacement_cost
from relkit.lifetimes.weibull import Weibull


class Bathtub(Lab):
    """Three phases of life, each with its own shape.

    >>> round(rk.labs.Bathtub(early=1, late=1).results["MTTF (h)"])
    10000
    """

    description = later("Three phases of life, each with its own shape")

    def make_controls(self) -> dict[str, Control]:
        return {
            "early": slider(later("Early β"), 0.2, 1, 0.5, 0.05),
            "early_until": slider(later("Early phase ends (h)"), 200, 3000, 1500, 100),
            "middle": slider(later("Middle β"), 0.7, 1.3, 1, 0.05),
            "wear_from": slider(later("Wear-out starts (h)"), 3200, 10_000, 7000, 200),
            "late": slider(later("Late β"), 1, 8, 4, 0.25),
        }

    def set_up(self, figure: Picture) -> None:
        self._times = np.r_[np.geomspace(1, 200, 20), np.linspace(210, 12_000, 200)]
        self._graphs = figure.graphs(
            (TIME, later("Hazard (per 1000 h)")), label("reliability"), top=0.2
        )
        for axes, top in zip(self._graphs, (0.6, 1.03), strict=True):
            axes.set(xlim=(0, 12_000), ylim=(0, top), xticks=[0, 5000, 10_000])

    def draw(self, now: Settings) -> Results:
        life = bathtub(1e-4, now.early_until, now.wear_from, (now.early, now.middle, now.late))
        values = 1000 * life.hazard(self._times), life.reliability(self._times)
        for axes, line in zip(self._graphs, values, strict=True):
            marks.curve(axes, self._times, line)
            marks.cursor(axes, now.early_until)
            marks.cursor(axes, now.wear_from)
        return {
            later("Fail early"): life.unreliability(now.early_until),
            later("Reach wear-out"): life.reliability(now.wear_from),
            "MTTF (h)": life.mttf(),
        }


class BurnIn(Lab):
    """What a trial run in the factory does to failures under warranty.

    >>> rk.labs.BurnIn(duration=0).results["Lost in the factory"]
    0.0
    """

    description = later("What a trial run in the factory does to failures under warranty")

    def make_controls(self) -> dict[str, Control]:
        return {
            "duration": slider(later("Burn-in (h)"), 0, 5000, 200, 50),
            "shape": slider(later("Early β"), 0.3, 1, 0.4, 0.05),
        }

    def set_up(self, figure: Picture) -> None:
        self._hazard, self._claims = figure.graphs(
            (later("Age (h). Shaded: the warranty"), later("Hazard (per 1000 h)")),
            (later("Burn-in (h)"), later("Fail under warranty")),
            top=0.2,
        )
        self._hazard.set(xlim=(0, 7000), ylim=(0, 0.3))
        self._claims.set(xlim=(0, 5000), ylim=(0, 0.3))

    def draw(self, now: Settings) -> Results:
        life = CompetingHazards(Weibull(now.shape, 200_000), Exponential(1e-5), Weibull(4, 9000))
        ages, covered = np.geomspace(1, 7000, 150), now.duration + np.geomspace(1, 2000, 80)
        marks.shade(self._hazard, covered, 1000 * life.hazard(covered))
        marks.curve(self._hazard, ages, 1000 * life.hazard(ages))
        trials = np.r_[0, np.geomspace(1, 5000, 100)]
        marks.curve(self._claims, trials, 1 - life.conditional_reliability(2000, trials))
        claims = burn_in(life, now.duration).unreliability(2000)
        marks.dots(self._claims, now.duration, claims)
        return {
            later("Lost in the factory"): life.unreliability(now.duration),
            later("Fail in a 2000 h warranty"): claims,
        }


class Replacement(Lab):
    """The cost of replacing a part at a set age. Its Weibull scale is 1000 h.

    >>> round(rk.labs.Replacement(shape=1).results["Run to failure (per h)"], 6)
    1.0
    """

    description = later("The cost of replacing a part at a set age. Its Weibull scale is 1000 h")

    def make_controls(self) -> dict[str, Control]:
        return {
            "age": slider(later("Replace at age (h)"), 50, 2000, 1000, 25),
            "shape": slider(later("Shape β"), 1, 5, 3, 0.1),
            "failure_cost": slider(later("Cost of a failure"), 100, 1500, 1000, 50),
        }

    def set_up(self, figure: Picture) -> None:
        (self._graph,) = figure.graphs((later("Age at replacement (h)"), later("Cost per hour")))
        self._graph.set(xlim=(0, 2000), ylim=(0, 2.5))
        marks.key(
            self._graph,
            later("replace at this age for 100, or at failure"),
            later("run to failure"),
        )

    def draw(self, now: Settings) -> Results:
        life, ages = Weibull(now.shape, 1000), np.r_[np.arange(25, 2001, 25), now.age]
        costs = replacement_cost(life, ages, planned_cost=100, failure_cost=now.failure_cost)
        to_failure = now.failure_cost / life.mttf()
        marks.curve(self._graph, ages[:-1], costs[:-1])
        marks.curve(self._graph, [0, 2000], [to_failure] * 2, 1)
        marks.dots(self._graph, now.age, costs[-1])
        return {
            later("Your plan (per h)"): costs[-1],
            later("Run to failure (per h)"): to_failure,
            later("Fail before that age"): life.unreliability(now.age),
        }
