"""Short runs of EM, which tell how good a partition is as a start."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import chdtri

from ..errors import Overflow, Singular
from ..numerics.arrays import Floats, Integers, Rows
from .fitting import Fit, expect
from .model import EmptyGroup, Mixture, Structure, most_likely

# A trial has converged when the log-likelihood gains less than this, which is g03ga's default.
_SETTLED = 1e-3


class WeightedRows(NamedTuple):
    """Rows with sampling weights, whose mean is 1."""

    rows: Rows
    weights: Floats


class TrialFit(NamedTuple):
    """From `labels`, EM reached `fit` and the (k, n) `memberships`."""

    labels: Integers
    fit: Fit
    memberships: Floats
    spurious: bool

    @property
    def merit(self) -> tuple[bool, float]:
        return not self.spurious, self.fit.log_likelihood


def memberships_of(labels: Integers, n_groups: int) -> Floats:
    memberships = np.zeros((n_groups, len(labels)))
    memberships[labels, np.arange(len(labels))] = 1.0
    return memberships


def fewest_members(structure: Structure, width: int) -> int:
    """Return the fewest rows that a group needs for a nonsingular covariance matrix."""
    if structure.pooled:
        return 1
    return 2 if structure.diagonal else width + 1


def _is_spurious(mixture: Mixture, members: Floats, structure: Structure) -> bool:
    """Return whether some tiny group could be a chance clump of another group's rows.

    With variances of its own, such a group can make the likelihood arbitrarily high. The margin
    of 4 rows and the χ² tail of 1e-6 are judgements: wider ones would reject real small groups.
    """
    few = members < fewest_members(structure, mixture.metric.width) + 4
    if structure.pooled or not few.any():
        return False
    distances = mixture.metric.distances(mixture.metric.means)
    np.fill_diagonal(distances, np.inf)
    return bool((distances[:, few] < chdtri(mixture.metric.width, 1e-6)).any())


def _iterate(sample: WeightedRows, memberships: Floats, structure: Structure, limit: int) -> Fit:
    before = -math.inf
    for iteration in range(1, limit + 1):
        mixture = most_likely(sample.rows, memberships * sample.weights, structure)
        now = expect(sample.rows, mixture, memberships, weights=sample.weights)
        found, before = Fit(mixture, now, iteration, now - before < _SETTLED), now
        if found.converged:
            break
    return found


class TrialRunner(NamedTuple):
    """Runs EM from partitions of `sample`, so that their likelihoods can be compared.

    If the sample is not all of the data, each run ends with an iteration on the larger sample
    `check`, so that overfitting the first gains nothing.
    """

    structure: Structure
    sample: WeightedRows
    check: WeightedRows | None = None

    def trials(self, starts: Iterable[Integers], limit: int) -> Iterator[TrialFit]:
        """Yield a fit of at most `limit` iterations from each start, skipping those that fail."""
        for labels in starts:
            try:
                yield self._trial(labels, limit)
            except (Singular, EmptyGroup, Overflow):
                continue

    def _trial(self, labels: Integers, limit: int) -> TrialFit:
        memberships = judged = memberships_of(labels, int(labels.max()) + 1)
        found = _iterate(self.sample, memberships, self.structure, limit)
        if self.check:
            judged = np.empty((len(memberships), self.check.rows.count))
            expect(self.check.rows, found.mixture, judged)
            found = _iterate(self.check, judged, self.structure, 1)
        spurious = _is_spurious(found.mixture, judged.sum(axis=1), self.structure)
        return TrialFit(labels, found, memberships, spurious)
