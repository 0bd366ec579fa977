"""What every solver takes and gives."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from relkit._base.forms import Answer, Array
from relkit.markov.process import Process

MAX_DENSE_STATES = 2048
ROUNDING = float(np.finfo(float).eps)


class DoesNotApply(ValueError):
    """The chosen method cannot give a trustworthy answer for this model."""

    def __init__(self, method: str, reason: str) -> None:
        super().__init__(f"The method {method!r} does not apply: {reason}. Try another method=.")


class Request(NamedTuple):
    """``times`` rise. ``view`` has a column for each wanted sum of states; None wants them all."""

    method: str
    process: Process
    times: Array
    view: Array | None = None
    tolerance: float = 1e-9
    step: float | None = None
    terms: int | None = None

    def seen(self, probabilities: Array) -> Array:
        return probabilities if self.view is None else probabilities @ self.view

    def blank(self) -> Array:
        width = self.process.size if self.view is None else self.view.shape[1]
        return np.zeros((len(self.times), width))

    def require_constant_rates(self) -> None:
        if self.process.lives:
            raise DoesNotApply(self.method, "it needs constant rates")

    def require_at_most(self, states: int) -> None:
        if self.process.size > states:
            raise DoesNotApply(self.method, f"it is limited to {states:,} states")


@dataclass(frozen=True)
class Solution:
    """State probabilities, and what the method reports about them.

    ``terms`` counts the terms or steps for each time. ``error_bound`` is uniformization's bound
    on the total probability left out. Either is None for a method that has no such figure.

    >>> chain = rk.MarkovChain({("up", "down"): 0.01, ("down", "up"): 0.1}, up=["up"])
    >>> chain.solve(20, method="uniformization", tolerance=1e-6).terms
    13
    """

    method: str
    probabilities: Answer
    terms: Any = None
    error_bound: Answer = None
