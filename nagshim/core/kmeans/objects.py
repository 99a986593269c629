"""The rows that take part, and sums over them.

Ties are decided by the last bit, so every sum here is taken in a plain loop's order.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator

import numpy as np

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, Rows, require_finite_rows, spans

# Data are scaled to this power of two, which leaves their squares the most room.
_DATA_EXPONENT = 400
# And weights to this, at which their products with the data can still be summed.
_WEIGHT_EXPONENT = 500


def _shift(largest: float, exponent: int) -> int:
    return min(exponent - math.frexp(largest)[1], 1000)


def squared_distances(x: Floats, centres: Floats) -> Floats:
    """(k, n), from (p, n) objects to (p, k, 1) centres, or to (p, k, n) centres of their own."""
    # NumPy adds in order along the slowest axis, and in pairs along the fastest.
    differences = np.subtract(x[:, None], centres, order="C")
    differences *= differences
    distances: Floats = np.add.reduce(differences, axis=0)
    return distances


def _scaled_weights(weights: Floats, largest: Floats) -> Floats:
    scaled: Floats = np.ldexp(weights, _WEIGHT_EXPONENT - np.frexp(largest)[1])
    return np.maximum(scaled, sys.float_info.min, out=scaled)


class Objects:
    """The rows of positive weight. Data and `weights` are scaled exactly, by powers of two.

    A constant column is moved to 0, or the rounding of its means could swamp the other columns.
    """

    def __init__(self, rows: Rows, weights: Floats | None) -> None:
        self.rows, self.width = rows, rows.width
        self.kept = np.arange(rows.count) if weights is None else weights.nonzero()[0]
        self.count = len(self.kept)
        self.weights = self.given_weights = np.broadcast_to(1.0, self.count)
        if weights is not None:
            self.given_weights = weights[self.kept]
            self.weights = _scaled_weights(self.given_weights, weights.max())
        first, varies = rows.gather(self.kept[:1])[0], np.zeros(self.width, bool)
        sizes = np.zeros(self.width)
        for span in spans(self.count, BLOCK_ELEMENTS // self.width):
            block = rows.gather(self.kept[span])
            require_finite_rows(block, self.kept[span])
            varies |= (block != first).any(axis=0)
            np.maximum(sizes, np.abs(block).max(axis=0), out=sizes)
        self._origin = np.where(varies, 0.0, first)
        self._moved = bool(self._origin.any())
        self.largest = float(sizes[varies].max(initial=0))
        self.shift = _shift(self.largest, _DATA_EXPONENT) if self.largest else 0

    def scaled(self, points: Floats) -> Floats:
        """From (n, p) in the data's units to (p, n) in ours."""
        moved = points - self._origin if self._moved else points
        block: Floats = np.multiply(moved.T, 2.0**self.shift, order="C")
        return block

    def unscaled(self, centres: Floats) -> Floats:
        """(k, p) centres in the data's units."""
        return np.ldexp(centres, -self.shift) + self._origin

    def scaled_rows(self, indices: Integers) -> Floats:
        """Any rows of the matrix, as (p, n)."""
        return self.scaled(self.rows.gather(indices))

    def weigh_within(self, labels: Integers, clusters: int) -> None:
        """Scale each cluster's weights apart, so that a light one keeps their ratios."""
        if self.weights is not self.given_weights:
            largest = np.zeros(clusters)
            np.maximum.at(largest, labels, self.given_weights)
            self.weights = _scaled_weights(self.given_weights, largest[labels])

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
