"""Scaled Minkowski distances between two blocks of rows."""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import cdist

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, spans
from . import loops
from .spread import Points

# With data and scales within this factor of 1, no scaled difference's square leaves the range.
_MODERATE = 1e60
_SCIPY_NAMES = {(1.0, True): "cityblock", (2.0, True): "euclidean", (2.0, False): "sqeuclidean"}


def _sum_in_order(terms: Floats) -> Floats:
    # NumPy would add a lone pair's terms in another order, and so break ties with other pairs.
    total: Floats = terms.sum(0) if terms[0].size > 1 else terms.cumsum(0)[-1]
    return total


class Minkowski:
    """The sum of |x/x_scales - y/y_scales|^power, or its `root`.

    Attributes:
        may_overflow: False if every distance is sure to be below 1e300.
    """

    def __init__(
        self, x: Points, y: Points, x_scales: Floats, y_scales: Floats, power: float, root: bool
    ) -> None:
        self.x, self.y, self._power, self._root = x.rows, y.rows, power, root
        # A shared scale is applied after subtracting, so that an offset costs no accuracy.
        shared = x_scales == y_scales
        self._after = after = np.where(shared, x_scales, 1.0)
        self._before = None if shared.all() else (x_scales / after, y_scales / after)

        least = min(x.least, y.least, x_scales.min(), y_scales.min())
        greatest = max(x.greatest, y.greatest, x_scales.max(), y_scales.max())
        moderate = least > 1 / _MODERATE and greatest < _MODERATE
        self.may_overflow = power < 0.1 or greatest / min(1, x_scales.min(), y_scales.min()) > 1e140
        self._plain_powers = power == 1 or not root or (power == 2 and moderate)

        # SciPy multiplies by reciprocals, but 49 * (1/49) is not 1: whole scales must divide.
        needs_division = (after % 1 == 0).all() and (np.frexp(after)[0] != 0.5).any()
        self._name = _SCIPY_NAMES.get((power, root)) if moderate and not needs_division else None
        self._weights = {} if (after == 1).all() else {"w": after**-power}

    def between(self, x_rows: slice, y_rows: slice) -> Floats:
        x, y = self.x.block(x_rows), self.y.block(y_rows)
        if self._before:
            x, y = x / self._before[0], y / self._before[1]
        if self._name:
            x, y = np.ascontiguousarray(x), np.ascontiguousarray(y)
            distances: Floats = cdist(x, y, self._name, **self._weights)
            return distances
        if self._plain_powers:
            return self._divided(x, y)
        distances = np.empty((len(x), len(y)))
        x, y = np.ascontiguousarray(x.T), np.ascontiguousarray(y.T)
        for span in spans(len(distances), BLOCK_ELEMENTS // y.size):
            distances[span] = self._combine(x[:, span, None] - y[:, None])
        return distances

    def _divided(self, x: Floats, y: Floats) -> Floats:
        """Return the distances for power 1 or 2, dividing each difference by its scale."""
        totals, squared = np.zeros((len(x), len(y))), self._power == 2
        x, y, scales = (np.require(part, float, ["C", "A"]) for part in (x, y.T, self._after))
        loops.add_terms(x, y, scales, squared, totals)
        return np.sqrt(totals, out=totals) if squared and self._root else totals

    def _combine(self, terms: Floats) -> Floats:
        """Return distances of any power, overwriting the differences (variables on axis 0)."""
        if self._weights:
            terms /= self._after[:, None, None]
        np.abs(terms, out=terms)
        largest = terms.max(0)
        terms /= np.where(largest > 0, largest, 1.0)
        terms **= self._power
        distances: Floats = largest * _sum_in_order(terms) ** (1 / self._power)
        return distances
