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

_SETTLED = 1e-3


class WeightedRows(NamedTuple):
    """The weights' mean is 1."""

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
    """With fewer, a group's covariance matrix is singular."""
    if structure.pooled:
        return 1
    return 2 if structure.diagonal else width + 1


def _is_spurious(mixture: Mixture, members: Floats, structure: Structure) -> bool:
    """Whether a group is a few rows within reach of another, which chance has put close together.

    Such a group can have any likelihood at all, if it has variances of its own.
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


class Contest(NamedTuple):
    """Where partitions of `sample` are tried.

    If it is not all of the data, each trial ends with an iteration on the larger sample `check`,
    so that fitting the accidents of the first gains nothing.
    """

    structure: Structure
    sample: WeightedRows
    check: WeightedRows | None = None

    def trials(self, starts: Iterable[Integers], limit: int) -> Iterator[TrialFit]:
        """Of at most `limit` iterations each. Those that break down are left out."""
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
