"""What lives share whose R is a special function, and whose density is a short formula."""

from abc import abstractmethod

import numpy as np

from relkit._base.forms import Array
from relkit.lifetimes.base import NEAR_UNDERFLOW, cumulative_hazard_from
from relkit.lifetimes.parametric import Parametric


class FromDensity(Parametric):
    """A subclass gives R and F, ln f, and a hazard for the far tail, where R underflows."""

    @abstractmethod
    def _log_density(self, t: Array) -> Array: ...

    @abstractmethod
    def _tail_hazard(self, t: Array) -> Array: ...

    def _cumulative_hazard(self, t: Array) -> Array:
        reliability, unreliability = self._chances(t)
        result = cumulative_hazard_from(reliability, unreliability)
        if (far := reliability < NEAR_UNDERFLOW).any():
            result[far] = np.log(self._tail_hazard(t[far])) - self._log_density(t[far])
        return result

    def _hazard(self, t: Array) -> Array:
        reliability = self._chances(t)[0]
        result = np.exp(self._log_density(t)) / reliability
        if (far := reliability < NEAR_UNDERFLOW).any():
            result[far] = self._tail_hazard(t[far])
        return result
