"""Weighted samples of many rows that leave out no remote group, however small."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial.distance import cdist

from ..numerics.arrays import Floats, Integers, Rows
from .partitions import local_spreads
from .trials import WeightedRows

_LARGER = 4


def _cells(rows: Rows, units: Floats, count: int) -> Integers:
    """Each row's nearest of `count` rows, each of which is the farthest from those before it."""
    cells, gaps = np.zeros(rows.count, np.int32), np.full(rows.count, np.inf)
    weights = np.nan_to_num(np.where(units > 0, units**-2.0, 0.0))
    for cell in range(count):
        centre = rows.gather(np.array([gaps.argmax()]))
        for span, block in rows.scan():
            distances = cdist(centre, block, "sqeuclidean", w=weights)[0]
            nearer = np.flatnonzero(distances < gaps[span])
            cells[span][nearer], gaps[span][nearer] = cell, distances[nearer]
    return cells


def _draw(
    rows: Rows, cells: Integers, size: int, quota: int, random: np.random.RandomState
) -> WeightedRows:
    chosen, weights = [], []
    for cell in np.flatnonzero(np.bincount(cells)):
        members = np.flatnonzero(cells == cell)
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
    """A sample, and a larger one on which to check what was fitted to it.

    Each cell gives the first its share of `size` rows, or `quota` rows if that is more. The
    columns' standard `deviations` are the units of those that seldom vary.
    """
    random = np.random.RandomState(0)  # NumPy promises never to change this stream.
    units = local_spreads(rows.gather(random.randint(rows.count, size=size)), n_groups)
    cells = _cells(rows, np.where(units > 0, units, deviations), 2 * n_groups + 12)
    small = _draw(rows, cells, size, quota, random)
    return small, _draw(rows, cells, _LARGER * size, _LARGER * quota, random)
