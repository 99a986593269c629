"""Stratified samples of many rows, which include every remote group, however small."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial.distance import cdist

from ..numerics.arrays import Floats, Integers, Rows
from .partitions import local_spreads
from .trials import WeightedRows

# The validation sample is this many times larger: a judgement between its cost and its noise.
_LARGER = 4


def _strata(rows: Rows, units: Floats, count: int) -> Integers:
    """Return each row's stratum: the nearest of `count` centres chosen by farthest-first search."""
    strata, gaps = np.zeros(rows.count, np.int32), np.full(rows.count, np.inf)
    weights = np.nan_to_num(np.where(units > 0, units**-2.0, 0.0))
    for stratum in range(count):
        centre = rows.gather(np.array([gaps.argmax()]))
        for span, block in rows.scan():
            distances = cdist(centre, block, "sqeuclidean", w=weights)[0]
            nearer = np.flatnonzero(distances < gaps[span])
            strata[span][nearer], gaps[span][nearer] = stratum, distances[nearer]
    return strata


def _draw(
    rows: Rows, strata: Integers, size: int, quota: int, random: np.random.RandomState
) -> WeightedRows:
    chosen, weights = [], []
    for stratum in np.flatnonzero(np.bincount(strata)):
        members = np.flatnonzero(strata == stratum)
        taken = min(len(members), max(quota, math.ceil(size * len(members) / rows.count)))
        chosen.append(random.choice(members, taken, replace=False))
        weights.append(np.full(taken, len(members) / taken))
    numbers = np.concatenate(chosen)
    return WeightedRows(
        Rows(rows.gather(numbers)), np.concatenate(weights) * len(numbers) / rows.count
    )


def covering_samples(
    rows: Rows, deviations: Floats, n_groups: int, size: int, quota: int
) -> tuple[WeightedRows, WeightedRows]:
    """Return a stratified sample, and a larger one on which to validate fits to it.

    Each stratum gives the first its share of `size` rows, or `quota` rows if that is more. A
    column with no local spread is scaled by its entry in the standard `deviations`.
    """
    random = np.random.RandomState(0)  # NumPy promises never to change this stream.
    units = local_spreads(rows.gather(random.randint(rows.count, size=size)), n_groups)
    strata = _strata(rows, np.where(units > 0, units, deviations), 2 * n_groups + 12)
    small = _draw(rows, strata, size, quota, random)
    return small, _draw(rows, strata, _LARGER * size, _LARGER * quota, random)
