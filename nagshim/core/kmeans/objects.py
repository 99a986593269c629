"""The rows that take part, and sums over them.

Ties are decided by the last bit, so every sum here is taken in a plain loop's order.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator

import numpy as np

from ..errors import NotFinite
from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, Rows, spans

# Data are scaled to this power of two, which leaves their squares the most room.
_DATA_EXPONENT = 400


def _shift(largest: float, exponent: int) -> int:
    return min(exponent - math.frexp(largest)[1], 1000)


def squared_distances(x: Floats, centres: Floats) -> Floats:
    """(k, n), from (p, n) objects to (p, k, 1) centres, or to (p, k, n) centres of their own."""
    # NumPy adds in order along the slowest axis, and in pairs along the fastest.
    differences = np.subtract(x[:, None], centres, order="C")
    differences *= differences
    distances: Floats = np.add.reduce(differences, axis=0)
    return distances


class Objects:
    """The rows of positive weight. Data and weights are scaled exactly, by 2 to their `shift`."""

    def __init__(self, rows: Rows, weights: Floats | None) -> None:
        self.rows, self.width = rows, rows.width
        self.kept = np.arange(rows.count) if weights is None else weights.nonzero()[0]
        self.count = len(self.kept)
        self.weights, self.weight_shift = np.broadcast_to(1.0, self.count), 0
        if weights is not None:
            self.weight_shift = _shift(weights.max(), 0)
            scaled = weights[self.kept] * 2.0**self.weight_shift
            self.weights = np.maximum(scaled, sys.float_info.min, out=scaled)
        largest = max(map(self._largest, spans(self.count, BLOCK_ELEMENTS // self.width)))
        self.shift = _shift(largest, _DATA_EXPONENT)

    def _largest(self, span: slice) -> float:
        block = self.rows.gather(self.kept[span])
        largest = float(np.abs(block).max())
        if not largest < math.inf:
            row, column = np.argwhere(~np.isfinite(block))[0].tolist()
            raise NotFinite(int(self.kept[span][row]), column, block[row, column])
        return largest

    def scaled_rows(self, indices: Integers) -> Floats:
        """Any rows of the matrix, as (p, n)."""
        block: Floats = np.multiply(self.rows.gather(indices).T, 2.0**self.shift, order="C")
        return block

    def read(self, objects: Integers | slice) -> Floats:
        return self.scaled_rows(self.kept[objects])

    def scan(self, copies: int = 1) -> Iterator[tuple[slice, Floats]]:
        """All objects, in blocks that leave room for so many copies."""
        for span in spans(self.count, BLOCK_ELEMENTS // (self.width * copies)):
            yield span, self.read(span)

    def means(self, labels: Integers, totals: Floats, origins: Floats | None = None) -> Floats:
        """Each cluster's weighted mean, (k, p), measured from its origin if it has one."""
        clusters = np.arange(len(totals))
        sums = np.zeros((self.width, len(totals)))
        for span, x in self.scan():
            if origins is not None:
                x -= origins.T.take(labels[span], axis=1)
            bins = np.concatenate([clusters, labels[span]])
            for total, terms in zip(sums, np.hstack([sums, x * self.weights[span]]), strict=True):
                total[:] = np.bincount(bins, terms)
        means: Floats = (sums / totals).T.copy()
        return means
