"""Further starts, for a search that may have ended in a poor local minimum.

The minima of F differ mostly in which uniquenesses are near 0 (Heywood cases). So each start makes
one uniqueness small, or raises one that was. Newton's method from every start would be slow, so
all take cheap steps of EM together, and only the best goes on to Newton's method.
"""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Floats, Integers, spans
from . import elimination
from .correlations import Correlations
from .discrepancy import Discrepancy

# The numbers in this module are judgements, which trade time against missing a lower minimum.
_MOST_VARIED = 30
_SMALL_SHARE = 0.3
_OPENING_STEPS, _STEPS_IN_A_ROUND, _ROUNDS = 4, 2, 11
_FINALISTS = 12
_MOMENTUM = 0.9
# EM is slow to converge, so a start may yet fall by many times what it fell in the last round.
_REACH = 8
# EM squares 1/ψ, so it cannot follow Newton's method all the way down.
_LEAST_UNIQUENESS = 1e-6
# Multiplications in a call of the compiled loop, which Ctrl-C cannot interrupt.
_WORK_IN_A_CALL = 1 << 28


def is_well_determined(point: Discrepancy, ceilings: Floats) -> bool:
    """Return whether no uniqueness is small, and the next factor is far weaker than the last."""
    weakest = point.eigenvalues[point.factors - 1] - 1
    spare = point.eigenvalues[point.factors :].max(initial=1.0) - 1
    return bool(spare < min(0.5, weakest / 5) and (point.psi > _SMALL_SHARE * ceilings).all())


def _starts(
    correlations: Correlations, start: Discrepancy, end: Discrepancy
) -> tuple[Floats, Floats]:
    """Return stacked Λᵀ and ψ: `start` and `end` with one uniqueness changed, and all ψ = 0.5."""
    # In a model that fits, no uniqueness is above what the other variables leave unexplained.
    ceilings = correlations.unexplained
    shares = end.psi / ceilings
    varied = shares.argsort(kind="stable")[:_MOST_VARIED]
    changed = varied[:, None] == np.arange(len(shares))
    small = 0.02 * ceilings
    reversed_roles = np.where(shares < _SMALL_SHARE, 1.0, small)
    from_start = np.where(changed, small, start.psi)
    from_end = np.where(changed, reversed_roles, np.maximum(end.psi, 0.1 * ceilings))
    # Equal ψ is the only start that does not tie a factor to nearly collinear variables.
    even = Discrepancy(correlations, end.factors, np.full(len(shares), 0.5))
    loadings = [point.unsigned_loadings().T for point in (start, end, even)]
    psi = np.concatenate([from_start, from_end, even.psi[None]])
    return np.array(loadings).repeat([len(varied), len(varied), 1], axis=0), psi


def _eliminate(systems: Floats) -> Floats:
    """Run Gaussian elimination on each system in place, and return the pivots."""
    count, height, width = systems.shape
    for some in spans(count, _WORK_IN_A_CALL // (height * height * width)):
        elimination.eliminate(systems[some])
    return systems.diagonal(0, 1, 2)


class _Models:
    """A stack of models under parameter-expanded EM, with momentum in log ψ."""

    def __init__(self, matrix: Floats, loadings: Floats, psi: Floats, lower: float) -> None:
        self._matrix, self._lower, self._loadings = matrix, lower, loadings
        self.psi = self._ahead = np.maximum(psi, lower)
        self._momentum = 0.0

    def advance(self, steps: int) -> Floats:
        """Returns EM's upper bound on F + ln|C| for each model, which is tight at a minimum."""
        _, factors, width = self._loadings.shape
        identity = np.eye(factors)
        for _ in range(steps):
            weights = self._loadings / self._ahead[:, None]
            covariances = weights.reshape(-1, width).dot(self._matrix).reshape(weights.shape)
            transposed = weights.swapaxes(1, 2)
            precision = self._loadings @ transposed + identity
            systems = np.concatenate([precision + covariances @ transposed, covariances], axis=2)
            pivots = _eliminate(systems)
            self._loadings = systems[:, :, factors:] / np.sqrt(pivots)[:, :, None]
            left_over = 1 - np.einsum("sji,sji->si", self._loadings, self._loadings)
            psi = np.maximum(left_over, self._lower)
            self._ahead = np.maximum(psi * (psi / self.psi) ** self._momentum, self._lower)
            self.psi, self._momentum = psi, _MOMENTUM
        bounds: Floats = (np.log(self.psi) + left_over / self.psi - 1).sum(axis=1)
        bounds += np.log(pivots / _eliminate(precision)).sum(axis=1)
        return bounds

    def keep(self, chosen: Integers) -> None:
        self._loadings = self._loadings[chosen]
        self.psi, self._ahead = self.psi[chosen], self._ahead[chosen]


def promising_start(
    correlations: Correlations, start: Discrepancy, end: Discrepancy, lower: float, target: float
) -> Floats | None:
    """A ψ that may lead below `target`, given the `start` and the `end` of a search, or None."""
    lower = max(lower, _LEAST_UNIQUENESS)
    models = _Models(correlations.matrix, *_starts(correlations, start, end), lower)
    target += np.log(correlations.factor.diagonal() ** 2).sum()
    nearby = 0.2 * correlations.unexplained + lower
    earlier = models.advance(_OPENING_STEPS)
    for _ in range(_ROUNDS):
        values = models.advance(_STEPS_IN_A_ROUND)
        elsewhere = (abs(models.psi - end.psi) > nearby).any(axis=1)
        within_reach = values - _REACH * abs(earlier - values) < target
        rivals = np.flatnonzero((elsewhere & within_reach) | (values < target))
        if not len(rivals):
            return None
        best = rivals[values[rivals].argsort(kind="stable")[:_FINALISTS]]
        models.keep(best)
        earlier = values[best]
    leader: Floats = models.psi[0]
    return leader
