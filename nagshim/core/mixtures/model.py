"""The mixture that is most likely for given memberships, and its densities."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import Overflow, Refusal, Singular
from ..numerics.arrays import Floats, Rows
from ..numerics.factor import column_norms, combine, log_determinant, standardised
from ..numerics.mahalanobis import Metric, PooledMetric, SeparateMetric
from ..numerics.rank import ROUNDING_ONLY, dependent_columns, diagnose
from . import diagonal_loops
from .moments import means_and_deviations, means_and_factors

# The standard deviations whose squares are normal doubles.
_NARROWEST, _WIDEST = 2.0**-511, 2.0**512


class Structure(NamedTuple):
    """Constraints on the covariance matrices. A spherical one is also pooled and diagonal."""

    pooled: bool
    diagonal: bool
    spherical: bool = False


@dataclass
class EmptyGroup(Refusal):
    group: int


class _DiagonalMetric(Metric):
    """Independent variables, with (g, p) standard deviations."""

    def __init__(self, means: Floats, deviations: Floats) -> None:
        super().__init__(means)
        self._scales = np.ascontiguousarray(1.0 / deviations)

    def distances(self, block: Floats) -> Floats:
        distances = np.zeros((self.n_groups, len(block)))
        diagonal_loops.add_distances(block.T.copy(), self.means, self._scales, distances)
        return distances


class Mixture(NamedTuple):
    """k normal distributions.

    Attributes:
        sizes: (k,) the sums of the memberships.
        roots: (k, p, p) factors of the covariances, or (k, p) standard deviations. If they are
            pooled, there is one in place of k.
        log_determinants: one for each of the roots.
    """

    sizes: Floats
    metric: Metric
    roots: Floats
    log_determinants: Floats

    @property
    def covariances(self) -> Floats:
        """The covariance matrices or variances, in the shape of `roots`."""
        if self.roots.ndim == 2:
            return np.square(self.roots)
        products = self.roots.swapaxes(1, 2) @ self.roots
        return np.triu(products) + np.triu(products, 1).swapaxes(1, 2)

    def log_densities(self, block: Floats) -> Floats:
        """Return the log density of each row in each group, of shape (groups, rows)."""
        logs = self.metric.distances(block)
        logs += (self.log_determinants + self.metric.width * math.log(math.tau))[:, None]
        logs *= -0.5
        if math.isnan(logs.sum()):  # A distance overflowed.
            logs[np.isnan(logs)] = -np.inf
        return logs


def _floors(spreads: Floats, levels: Floats, count: int, pooled: bool) -> Floats:
    """Return each standard deviation's rounding error. Raise Singular if one is no larger."""
    if not spreads.max() < _WIDEST:
        raise Overflow
    floors = ROUNDING_ONLY.noise(levels, spreads, count)
    if (flat := spreads <= np.maximum(floors, _NARROWEST)).any():
        group, column = np.argwhere(flat)[0].tolist()
        raise Singular(None if pooled else group, column, "constant")
    return floors


def _pool(spreads: Floats, sizes: Floats) -> Floats:
    """Return the root mean square of each column, weighted by `sizes`, as one row."""
    return column_norms(spreads * np.sqrt(sizes / sizes.sum())[:, None])[None]


def _diagonal(
    rows: Rows, memberships: Floats, sizes: Floats, structure: Structure, guess: Floats | None
) -> Mixture:
    means, deviations = means_and_deviations(rows, memberships, sizes, guess)
    levels = ROUNDING_ONLY.levels(means)
    if structure.pooled:
        deviations, levels = _pool(deviations, sizes), _pool(levels, sizes)
    if structure.spherical:
        equal = np.ones(rows.width)
        deviations, levels = _pool(deviations.T, equal) * equal, _pool(levels.T, equal)
    _floors(deviations, levels, rows.count, structure.pooled)
    metric = _DiagonalMetric(means, np.broadcast_to(deviations, means.shape))
    return Mixture(sizes, metric, deviations, 2.0 * np.log(deviations).sum(axis=1))


def _full(rows: Rows, memberships: Floats, sizes: Floats, pooled: bool) -> Mixture:
    means, factors = means_and_factors(rows, memberships, sizes)
    levels = ROUNDING_ONLY.levels(means)
    if pooled:
        weighted = factors * np.sqrt(sizes / rows.count)[:, None, None]
        factors, levels = combine([weighted.reshape(-1, rows.width)])[None], _pool(levels, sizes)
    floors = _floors(column_norms(factors), levels, rows.count, pooled)
    if (marks := dependent_columns(factors, floors)).any():
        at = int(marks.any(axis=1).argmax())
        raise diagnose(None if pooled else at, factors[at], floors[at], marks[at])
    factors = standardised(factors, 1.0)
    metric = PooledMetric(means, factors[0]) if pooled else SeparateMetric(means, factors)
    return Mixture(sizes, metric, factors, log_determinant(factors))


def most_likely(
    rows: Rows, memberships: Floats, structure: Structure, guess: Floats | None = None
) -> Mixture:
    """Return the maximum likelihood mixture for finite rows and (k, n) memberships (the M step).

    Each column of the memberships sums to 1. A `guess` at the (k, p) means affects only the
    speed and the rounding.
    """
    sizes = memberships.sum(axis=1)
    if not sizes.all():
        raise EmptyGroup(int(sizes.argmin()))
    if structure.diagonal:
        return _diagonal(rows, memberships, sizes, structure, guess)
    return _full(rows, memberships, sizes, structure.pooled)
