"""What a simulation gives: an estimate with its bounds, or one history."""

from dataclasses import dataclass

from relkit._base.forms import Array, Indices
from relkit._base.language import tr
from relkit._base.numerics.binomial import clopper_pearson
from relkit._base.typography.notation import short_probability
from relkit.markov.measure_labels import measure_name
from relkit.markov.process import Mask


@dataclass(frozen=True)
class Simulation:
    """The share of simulated histories that were up.

    >>> chain = rk.MarkovChain({("up", "down"): 0.01}, up=["up"])
    >>> low, high = chain.simulate(100, runs=1000, seed=1).interval(0.95)
    >>> low < chain.reliability(100) < high
    True
    """

    measure: str
    successes: int
    runs: int

    @property
    def estimate(self) -> float:
        return self.successes / self.runs

    def interval(self, confidence: float = 0.9) -> tuple[float, float]:
        """Clopper and Pearson's bounds, which stay honest when no run failed.

        >>> rk.MarkovChain({("up", "down"): 1e-9}, up=["up"]).simulate(1, runs=100).interval()
        (0.97048..., 1.0)
        """
        return clopper_pearson(self.successes, self.runs, confidence)

    def __repr__(self) -> str:
        estimate, low, high = map(short_probability, (self.estimate, *self.interval()))
        return tr(
            "Simulated {measure}: {estimate} from {runs:,} runs (90 % bounds {low} to {high})",
            measure=measure_name(self.measure),
            estimate=estimate,
            runs=self.runs,
            low=low,
            high=high,
        )


@dataclass(frozen=True)
class History:
    """One simulated run: it is in ``states[i]`` from ``times[i]`` to ``times[i + 1]``.

    >>> rk.MarkovChain({("up", "down"): 1.0}, up=["up"]).history(100, seed=1).states
    ['up', 'down']
    """

    times: Array
    states: list[object]
    up: Mask
    levels: Indices
    level_names: list[str]

    def __repr__(self) -> str:
        return tr(
            "<Simulated history with {n} moves up to t = {time:g}>",
            n=len(self.states) - 1,
            time=self.times[-1],
        )
