"""Procrustes rotation. Points are read in blocks, which have a row for each coordinate."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..errors import Overflow
from ..numerics import lapack
from ..numerics.arrays import EPSILON, Floats, require_finite_rows, spans
from ..numerics.blas import product
from ..numerics.factor import block_rows, column_norms
from .scaling import binary_unit


class Points:
    """The rows of a matrix, centred if asked, in units that make the largest about 1.

    Attributes:
        unit: the length of one such unit.
        vanish: whether every point is at the origin, after any centring.
    """

    def __init__(self, matrix: Floats, *, centre: bool) -> None:
        self.matrix = matrix
        # Measuring from the first point is exact for a constant column, and sheds any offset.
        self._origin = matrix[:1].T.copy() if centre else np.zeros((matrix.shape[1], 1))
        largest = max(self._reach(span) for span in self.spans())
        self.unit, self.vanish = binary_unit(largest), not largest
        self._mean: Floats | None = None
        if centre:
            sums = sum(self.block(span).sum(axis=1, keepdims=True) for span in self.spans())
            self._mean = np.divide(sums, len(matrix))

    def spans(self) -> Iterable[slice]:
        return spans(len(self.matrix), block_rows(self.matrix.shape[1]))

    def _shifted(self, span: slice) -> Floats:
        shifted: Floats = np.subtract(self.matrix[span].T, self._origin, order="C")
        return shifted

    def _reach(self, span: slice) -> float:
        shifted = self._shifted(span)
        reach = float(np.abs(shifted, out=shifted).max())
        if not math.isfinite(reach):
            require_finite_rows(self.matrix[span], range(span.start, span.stop))
            raise Overflow
        return reach

    def block(self, span: slice) -> Floats:
        block = self._shifted(span)
        block /= self.unit
        if self._mean is not None:
            block -= self._mean
        return block

    def centroid(self) -> Floats:
        """What centring took away, as a column."""
        return self._origin if self._mean is None else self._origin + self._mean * self.unit


@dataclass(frozen=True, eq=False)
class Alignment:
    """The best rotation of x onto y. Norms and `trace` are in the points' own units."""

    x: Points
    y: Points
    rotation: Floats
    x_norm: float
    y_norm: float
    trace: float

    @classmethod
    def of(cls, x: Points, y: Points) -> Alignment:
        count, width = x.matrix.shape
        cross, x_squares, y_squares = np.zeros((width, width)), np.zeros(width), np.zeros(width)
        for span in x.spans():
            moving, target = x.block(span), y.block(span)
            cross += moving.dot(target.T)
            x_squares += np.einsum("ij,ij->i", moving, moving)
            y_squares += np.einsum("ij,ij->i", target, target)
        left, values, right = lapack.thin_svd(cross)
        if np.linalg.det(left.dot(right)) < 0:
            # Turning the weakest pair of directions over costs nothing if only rounding joins them.
            weak_x, weak_y = left[:, -1], right[-1]
            sizes = np.abs(weak_x).dot(np.sqrt(x_squares)) * np.abs(weak_y).dot(np.sqrt(y_squares))
            rounding = 4 * EPSILON * (width + math.sqrt(count))
            if weak_x.dot(cross).dot(weak_y) <= rounding * (sizes + rounding * values[0]):
                left[:, -1] *= -1
        norms = math.sqrt(x_squares.sum()), math.sqrt(y_squares.sum())
        return cls(x, y, left.dot(right), *norms, float(values.sum()))

    def best_unit(self, y_unit: float) -> float:
        """The length to give a unit of x for the least squares, given that of a unit of y."""
        return self.trace / self.x_norm**2 * y_unit

    def write(
        self,
        units: tuple[float, float, float],
        *,
        recentre: bool,
        x_out: Floats | None,
        y_out: Floats | None,
        fitted: Floats,
        distances: Floats,
    ) -> float:
        """Fill the arrays, which may be the points' own, and return the sum of squared distances.

        `units` are the lengths to give a unit of x, y and the fit. With `recentre` the fit is
        moved to y's centroid. Overflow is raised before anything is written.
        """
        x_unit, y_unit, fit_unit = units
        offset = self.y.centroid() if recentre else np.zeros((1, 1))
        bound = max(x_unit, fit_unit) * self.x_norm + y_unit * self.y_norm
        if not math.isfinite(bound + float(np.abs(offset).max())):
            raise Overflow
        turn, squares = self.rotation.T * fit_unit, 0.0
        for span in self.x.spans():
            moving, target = self.x.block(span), self.y.block(span)
            fit = product(turn, moving)
            target *= y_unit
            if x_out is not None:
                np.multiply(moving, x_unit, out=x_out[span].T)
            if y_out is not None:
                y_out[span] = target.T
            np.add(fit, offset, out=fitted[span].T)
            fit -= target
            lengths = distances[span] = column_norms(fit)
            squares += float(lengths.dot(lengths))
        return squares
