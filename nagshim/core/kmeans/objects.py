"""The rows that take part, and the units in which they are clustered."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator

import numpy as np

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, Rows, require_finite_rows, spans
from . import loops

# Data are scaled to this power of two: high, so that small squares survive, but safe to square.
_DATA_EXPONENT = 400
# And weights to this, at which their products with the data can still be summed.
_WEIGHT_EXPONENT = 500
# A loop returns to Python, which can then answer Ctrl-C, after about so many squared differences.
_MOST_WORK = 1 << 22


def _shift(largest: float, exponent: int) -> int:
    return min(exponent - math.frexp(largest)[1], 1000)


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
        first = rows.gather(self.kept[:1])[0]
        least, most = first.copy(), first.copy()
        for span, x in self.scan():
            require_finite_rows(x, self.kept[span])
            # NumPy reduces long rows much faster than short ones.
            columns = np.ascontiguousarray(x.T)
            np.minimum(least, columns.min(axis=1), out=least)
            np.maximum(most, columns.max(axis=1), out=most)
        varies = least != most
        self._origin = np.where(varies, 0.0, first)
        self.largest = float(np.maximum(-least, most)[varies].max(initial=0))
        self.shift = _shift(self.largest, _DATA_EXPONENT) if self.largest else 0
        self.point = loops.Point(self._origin, 2.0**self.shift)

    def scaled(self, centres: Floats) -> Floats:
        """(k, p) centres in our units."""
        scaled: Floats = np.multiply(centres - self._origin, 2.0**self.shift, order="C")
        return scaled

    def unscaled(self, centres: Floats) -> Floats:
        """(k, p) centres in the data's units."""
        return np.ldexp(centres, -self.shift) + self._origin

    def weigh_within(self, labels: Integers, clusters: int) -> None:
        """Rescale the weights cluster by cluster, so that very small ones do not underflow."""
        if self.weights is not self.given_weights:
            largest = np.zeros(clusters)
            np.maximum.at(largest, labels, self.given_weights)
            self.weights = _scaled_weights(self.given_weights, largest[labels])

    def block_length(self, clusters: int) -> int:
        """How many rows to hand to a loop that compares each with so many centres."""
        return min(BLOCK_ELEMENTS, _MOST_WORK // clusters) // self.width

    def scan(self, clusters: int = 1) -> Iterator[tuple[slice, Floats]]:
        """All objects, in the data's units, in blocks that may be views."""
        for span in spans(self.count, self.block_length(clusters)):
            if self.count < self.rows.count:
                yield span, self.rows.gather(self.kept[span])
            else:
                block = self.rows.block(span)
                yield span, block if block.flags.aligned else block.copy()

    def means(self, labels: Integers, totals: Floats, origins: Floats) -> Floats:
        """Each cluster's weighted mean, (k, p), measured from its row of `origins`."""
        sums = np.zeros_like(origins)
        for span, x in self.scan():
            self.point.add_deviations(x, self.weights[span], labels[span], origins, sums)
        return sums / totals[:, None]
