"""A tree as its merges, and as its leaves in drawing order. Objects count from 0."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats, Integers


class Merges(NamedTuple):
    """Each step joins two clusters, which bear the numbers of their lowest objects."""

    lower: Integers
    upper: Integers
    heights: Floats


def leaves(merges: Merges) -> tuple[Integers, Floats]:
    """Return the leaf order, and the height at which each joins the next (last, the maximum)."""
    count = len(merges.heights) + 1
    last, following = list(range(count)), [0] * count
    join_heights = np.full(count, merges.heights.max())
    for lower, upper, height in zip(*(part.tolist() for part in merges), strict=True):
        following[last[lower]], join_heights[last[lower]] = upper, height
        last[lower] = last[upper]
    order = [0]
    for _ in range(count - 1):
        order.append(following[order[-1]])
    return np.array(order), join_heights[order]


def cut(order: Integers, join_heights: Floats, level: float) -> Integers:
    """Each object's cluster after the merges up to `level`, numbered from 0 along the leaves."""
    labels = np.zeros(len(order), np.intp)
    labels[order[1:]] = np.cumsum(join_heights[:-1] > level)
    return labels
