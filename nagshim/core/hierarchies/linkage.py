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
from ..numerics.arrays import Floats
from .spanning import single_linkage
from .tree import Merges

# A relative drop in height up to this is rounding, even where true inversions can occur.
ROUNDING = 1e-14
# Room for a distance to be multiplied by two cluster sizes.
_HEADROOM = 2.0**64


class Method(IntEnum):
    SINGLE = 1
    COMPLETE = 2
    AVERAGE = 3
    CENTROID = 4
    MEDIAN = 5
    WARD = 6


def _combined(
    method: Method, a: Floats, b: Floats, h: float, size_a: float, size_b: float, sizes: Floats
) -> Floats:
    """Distances to the union of two clusters that are h apart. Overwrites a and b.

    Rearranging a formula would change its rounding, and with it which distances tie.
    """
    if method is Method.SINGLE:
        np.minimum(a, b, out=a)
    elif method is Method.COMPLETE:
        np.maximum(a, b, out=a)
    elif method is Method.MEDIAN:
        a *= 0.5
        b *= 0.5
        a += b
        a -= h / 4
    elif method is Method.WARD:
        with_a = sizes + size_a
        a *= with_a
        b *= sizes + size_b
        a += b
        a -= sizes * h
        with_a += size_b
        a /= with_a
    else:
        size = size_a + size_b
        a *= size_a
        b *= size_b
        a += b
        a /= size
        if method is Method.CENTROID:
            a -= size_a * size_b * h / (size * size)
    return a


class _Clusters:
    """The live clusters, last object first, so that argmin's first minimum is the one wanted.

    For positions p < q the distance is triangle[starts[p] + slots[q]], and is at least bounds[p].
    """

    def __init__(self, packed: NDArray[Any], count: int, scale: float) -> None:
        self.slots = np.arange(count)
        self.starts = self.slots * (2 * count - 3 - self.slots) // 2
        self.sizes = np.ones(count)
        self.bounds = np.full(count, np.inf)
        self.triangle = np.empty(len(packed) + 1)  # One spare in front keeps starts[0] from -1.
        backwards = packed[::-1]
        for slot, start in enumerate(self.starts[:-1].tolist()):
            row = self.triangle[start + slot + 1 : start + count]
            row[:] = backwards[start + slot : start + count - 1]
            if scale != 1:
                row *= scale
            self.bounds[slot] = row.min()
        self._a, self._b = np.zeros((2, count))

    def _read_row(self, at: int, out: Floats) -> None:
        # No index is out of range, but the default mode would copy through a buffer.
        self.triangle[self.starts[at] :].take(self.slots[at + 1 :], out=out, mode="clip")

    def _read_column(self, at: int, out: Floats) -> None:
        self.triangle[self.slots[at] :].take(self.starts[:at], out=out, mode="clip")

    def closest(self) -> tuple[int, int, float]:
        """Positions p < q and their distance. Row p is kept for `merge`."""
        bounds = self.bounds
        while True:
            p = int(bounds.argmin())
            row = self._b[p : len(bounds) - 1]
            self._read_row(p, row)
            nearest = int(row.argmin())
            if row[nearest] <= bounds[p]:
                return p, p + 1 + nearest, float(row[nearest])
            bounds[p] = row[nearest]

    def merge(self, method: Method, p: int, q: int, height: float) -> None:
        """Absorb p into q, as just found by `closest`."""
        left = len(self.slots) - 1
        a, b, size_b = self._a[:left], self._b[:left], float(self.sizes[p])
        self._read_column(p, b[:p])
        for array in (self.slots, self.starts, self.sizes, self.bounds):
            array[p:-1] = array[p + 1 :]
        self.slots, self.starts = self.slots[:left], self.starts[:left]
        self.sizes, self.bounds = self.sizes[:left], self.bounds[:left]
        q -= 1
        self._read_row(q, a[q + 1 :])
        self._read_column(q, a[:q])
        a[q] = 0
        new = _combined(method, a, b, height, float(self.sizes[q]), size_b, self.sizes)
        self.sizes[q] += size_b
        column, row = new[:q], new[q + 1 :]
        self.triangle[self.slots[q] :][self.starts[:q]] = column
        np.minimum(self.bounds[:q], column, out=self.bounds[:q])
        if len(row):
            self.triangle[self.starts[q] :][self.slots[q + 1 :]] = row
            self.bounds[q] = row[row.argmin()]


def agglomerate(method: Method, packed: NDArray[Any], count: int, largest: float) -> Merges:
    """`packed` is a strict lower triangle by rows, with values from 0 to a finite `largest`.

    Of equally close pairs, the last in that order merges first.
    """
    # On any other layout, take() would copy all of it at every step.
    plain = packed.dtype == np.float64 and packed.flags.c_contiguous and packed.flags.aligned
    if method is Method.SINGLE and plain and (merges := single_linkage(packed, count)):
        return merges
    near_overflow = method > Method.COMPLETE and largest * _HEADROOM == np.inf
    scale = 1 / _HEADROOM if near_overflow else 1.0
    can_invert = method in (Method.CENTROID, Method.MEDIAN)
    clusters = _Clusters(packed, count, scale)
    lower, upper = np.empty((2, count - 1), np.intp)
    heights, previous = np.empty(count - 1), 0.0
    for step in range(count - 1):
        p, q, height = clusters.closest()
        if height < previous and not (can_invert and previous - height > ROUNDING * previous):
            height = previous
        lower[step], upper[step] = clusters.slots[q], clusters.slots[p]
        heights[step] = previous = height
        clusters.merge(method, p, q, height)
    heights /= scale
    if heights.max() == np.inf:
        raise Overflow
    return Merges(count - 1 - lower, count - 1 - upper, heights)
