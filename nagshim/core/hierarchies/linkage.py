"""Merging the closest clusters, in the order that a search of every pair would give.

Ties and rounding both depend on that order, which rules out nearest-neighbour chains. Instead each
row of the triangle keeps a lower bound, and is searched only when its bound is the least.
"""

from __future__ import annotations

from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import Overflow
from ..numerics.arrays import BLOCK_ELEMENTS, Floats, spans
from . import loops
from .spanning import single_linkage
from .tree import Merges

# Rows searched between returns to Python, which answers Ctrl-C.
_SEARCHES = 64
# Room for a distance to be multiplied by two cluster sizes.
_HEADROOM = 2.0**64


class Method(IntEnum):
    SINGLE = 1
    COMPLETE = 2
    AVERAGE = 3
    CENTROID = 4
    MEDIAN = 5
    WARD = 6


def _working_copy(packed: NDArray[Any], count: int, scale: float) -> tuple[Floats, Floats]:
    """The scaled triangle, and the least distance in each object's row."""
    triangle, bounds = np.empty(len(packed)), np.full(count, np.inf)
    starts = np.arange(count).cumsum()  # Of the rows of objects 1, 2, ..., and then the end.
    for rows in spans(count - 1, BLOCK_ELEMENTS // count):
        part = slice(starts[rows.start], starts[rows.stop])
        triangle[part] = packed[part]
        if scale != 1:
            triangle[part] *= scale
        bounds[1:][rows] = np.minimum.reduceat(triangle[part], starts[rows] - part.start)
    return triangle, bounds


def agglomerate(method: Method, packed: NDArray[Any], count: int, largest: float) -> Merges:
    """Return the merges for a strict lower triangle, `packed` by rows, of 0 to `largest`.

    `largest` is finite. Of equally close pairs, the last in that order merges first.
    """
    # The spanning tree reads the caller's array in place.
    plain = packed.dtype == np.float64 and packed.flags.c_contiguous and packed.flags.aligned
    if method is Method.SINGLE and plain and (merges := single_linkage(packed, count)):
        return merges
    near_overflow = method > Method.COMPLETE and largest * _HEADROOM == np.inf
    scale = 1 / _HEADROOM if near_overflow else 1.0
    triangle, bounds = _working_copy(packed, count, scale)
    objects, sizes = np.arange(count, dtype=np.intp), np.ones(count)
    pairs, heights = np.empty((count - 1, 2), np.intp), np.empty(count - 1)
    step = 0
    while step < count - 1:
        step = loops.merge_closest(
            int(method), triangle, objects, sizes, bounds, pairs, heights, step, _SEARCHES
        )
    heights /= scale
    if heights.max() == np.inf:
        raise Overflow
    return Merges(pairs[:, 0], pairs[:, 1], heights)
