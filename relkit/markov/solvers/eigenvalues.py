"""The matrix exponential from the eigenvalues of Q."""

import numpy as np

from relkit.markov.solvers.request import (
    MAX_DENSE_STATES,
    ROUNDING,
    DoesNotApply,
    Request,
    Solution,
)


def by_eigenvalues(request: Request) -> Solution:
    """With Q = M D M⁻¹, P(t) = M exp(Dt) M⁻¹ P(0)."""
    request.require_constant_rates()
    request.require_at_most(MAX_DENSE_STATES)
    values, modes = np.linalg.eig(request.process.generator())
    error = ROUNDING * np.linalg.cond(modes)
    if not error < request.tolerance:
        raise DoesNotApply(
            request.method,
            "Q has too few independent eigenvectors, as with equal units in cold standby",
        )
    # Each eigenvalue is off by about this much, and time multiplies the slip.
    if error * np.abs(values).max() * request.times.max() > request.tolerance:
        raise DoesNotApply(
            request.method, "the model is too stiff: its slow eigenvalues are lost in rounding"
        )
    amounts = np.linalg.solve(modes, request.process.initial)
    P = (np.exp(np.outer(request.times, values)) * amounts) @ modes.T
    return Solution(request.method, request.seen(P.real))
