"""The quick way to the greatest likelihood, for exact failures and suspensions.

The Weibull, normal and lognormal are all of this kind, in t or in ln t. Written with
z = b·y − a, their log-likelihood is concave, so Newton's method finds the one true maximum.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from relkit._base.forms import Array
from relkit.lifetimes.normal import standard_normal_hazard

Terms = Callable[[Array, Array, int], tuple[float, Array, Array]]
"""From z and y, whose first r are failures: the log-likelihood, and the moments of its first and
second derivatives in z."""


def _moments(values: Array, y: Array) -> Array:
    """The sums of the values times 1, y and y². ``@`` would use threads, and be slower."""
    return np.array([values.sum(), np.einsum("i,i", values, y), np.einsum("i,i,i", values, y, y)])


def extreme_value_terms(z: Array, y: Array, r: int) -> tuple[float, Array, Array]:
    total = z[:r].sum()
    hazards = _moments(np.exp(z, out=z), y)
    return total - hazards[0], np.array([r, y[:r].sum()]) - hazards[:2], -hazards


def normal_terms(z: Array, y: Array, r: int) -> tuple[float, Array, Array]:
    failed, alive = z[:r], z[r:]
    hazard = standard_normal_hazard(alive)
    total = -(failed @ failed + r * np.log(2 * np.pi)) / 2 + special.log_ndtr(-alive).sum()
    slope, curvature = np.r_[failed, hazard], np.r_[np.ones(r), hazard * (hazard - alive)]
    return total, -_moments(slope, y), -_moments(curvature, y)


class Maximum(NamedTuple):
    location: float
    scale: float
    log_likelihood: float


def maximise(terms: Terms, values: Array, r: int) -> Maximum:
    """Fit these values, of which the first r are failures."""
    # Standardised, so that the unit of time cannot matter.
    centre = values[:r].mean()
    spread = values.max() - values[:r].min()
    y = (values - centre) / spread
    z = np.empty_like(y)

    def assess(a: float, b: float) -> tuple[float, Array, Array]:
        total, slope, curvature = terms(np.subtract(np.multiply(y, b, out=z), a, out=z), y, r)
        gradient = np.array([-slope[0], slope[1] + r / b])
        cross = -curvature[1]
        hessian = np.array([[curvature[0], cross], [cross, curvature[2] - r / b**2]])
        return total + r * np.log(b), gradient, hessian

    # From the failures' own spread, but not so steep that a far suspension would overflow.
    point = np.array([0.0, 1 / max(y[:r].std(), 0.05)])
    height, gradient, hessian = assess(*point)
    for _ in range(500):
        step = np.linalg.solve(-hessian, gradient)
        if gradient @ step < 1e-18 * r:
            break
        while True:  # halve the step until it climbs
            if (point + step)[1] > 0:
                trial = assess(*(point + step))
                if trial[0] >= height - 1e-13 * (abs(height) + r):
                    break
            step /= 2
        point, (height, gradient, hessian) = point + step, trial
    else:
        raise ValueError("The fit did not settle. Check the data for wild values.")
    a, b = point
    return Maximum(*map(float, (centre + spread * a / b, spread / b, height - r * np.log(spread))))
