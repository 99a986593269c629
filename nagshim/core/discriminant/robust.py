"""The maximum-likelihood weights of a multivariate t distribution."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..numerics.arrays import Floats
from ..numerics.rank import RankPolicy
from ..numerics.sample import Sample
from .estimates import Estimates

# Judgements of accuracy against time. Most data reach this relative change in a few dozen steps.
_SETTLED, _MOST_ITERATIONS = 1e-10, 1000


def _own_distances(sample: Sample, estimates: Estimates, pooled: bool) -> Floats:
    """Return each row's squared distance from its own group; NaN if it has none."""
    distances = np.full(sample.rows.count, np.nan)

    def store(span: slice, table: Floats) -> None:
        rows = np.flatnonzero(sample.codes[span] < sample.n_groups)
        distances[span.start + rows] = table[rows, sample.codes[span][rows]]

    estimates.metric(pooled).measure(sample.rows, store)
    return distances


def t_weights(sample: Sample, df: float, pooled: bool, policy: RankPolicy) -> tuple[Floats, bool]:
    """Return the rows' weights, times any that they had, and whether those settled.

    No group is empty. The divisor of the scatter is the sum of the weights, and not n: the two
    agree at the solution, and this one gets there sooner (Kent, Tyler and Vardi, 1994).
    """
    keys = sample.keys(slice(0, sample.rows.count))
    used = keys < sample.n_groups
    prior = np.ones(len(keys)) if sample.weights is None else sample.weights
    cases = np.where(used, 1.0 if sample.frequencies is None else sample.frequencies, 0.0)
    weights = np.ones(len(keys))
    for _ in range(_MOST_ITERATIONS):
        summary = replace(sample, weights=np.where(used, prior * weights, 0.0)).summarise()
        totals = np.bincount(keys[used], (cases * weights)[used], sample.n_groups)
        if pooled:
            scale = totals.sum() / summary.degrees_of_freedom
        else:
            scale = (totals / (summary.sizes - 1.0)).take(sample.codes, mode="clip")
        distances = prior * scale * _own_distances(sample, Estimates(summary, 0.0, policy), pooled)
        weights, before = (df + sample.rows.width) / (df + distances), weights
        if (np.abs(weights - before) <= _SETTLED * before)[used].all():
            return prior * weights, True
    return prior * weights, False
