"""Procrustes rotation. Points are read in blocks that stay in cache."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..errors import Overflow
from ..numerics import lapack
from ..numerics.arrays import BLOCK_ELEMENTS, EPSILON, Floats, require_finite_rows, spans
from ..numerics.factor import column_norms
from ..numerics.parallel import for_each
from .scaling import binary_unit

Result = TypeVar("Result")

# Above this, a sum of squares has lost nothing to underflow.
_LEAST_SAFE_SQUARES = 1e-280
# Several blocks are in use at once.
_BLOCK = BLOCK_ELEMENTS // 2
# Wider blocks have products that the BLAS shares among its own threads.
_WIDEST_THREADED = 15


def _unit(largest: float) -> float:
    """A power of two near this magnitude, whose reciprocal is finite."""
    return binary_unit(max(largest, sys.float_info.min))


def _row_lengths(block: Floats) -> Floats:
    squares = np.einsum("ij,ij->i", block, block)
    if squares.min() < _LEAST_SAFE_SQUARES or squares.max() == math.inf:
        return column_norms(np.ascontiguousarray(block.T))
    lengths: Floats = np.sqrt(squares)
    return lengths


class Configuration:
    """The rows of a matrix, centred if asked, in units that make the largest about 1.

    Attributes:
        unit: the length of one such unit.
        vanish: whether every point is at the origin, after any centring.
    """

    def __init__(self, matrix: Floats, *, centre: bool) -> None:
        self.matrix = matrix
        count, width = matrix.shape
        # Wide blocks need more rows than fit the cache, to keep their products efficient.
        self._height = min(count, max(_BLOCK // width, min(4 * width, 1024)))
        # Measuring from the first point is exact for a constant column, and sheds any offset.
        self._origin = self.repeated(matrix[0].copy() if centre else 0.0)
        self._mean: Floats | None = None
        parts: list[tuple[float, Floats]] = []
        self.for_each_span(self._measure, parts.append)
        largest = max(reach for reach, _ in parts)
        self.unit, self.vanish = _unit(largest), not largest
        if centre:
            total = sum(sums * (_unit(reach) / self.unit) for reach, sums in parts)
            self._mean = self.repeated(total / count)

    def for_each_span(
        self, function: Callable[[slice], Result], collect: Callable[[Result], object]
    ) -> None:
        """Collect a result from each block's rows, in order, using threads for narrow points."""
        work = self.matrix.size if self.matrix.shape[1] <= _WIDEST_THREADED else 0
        blocks = spans(len(self.matrix), self._height)
        for_each(function, blocks, work, collect, small_products=True)

    def repeated(self, row: Floats | float) -> Floats:
        """A block of copies of a row. NumPy adds short rows faster than it broadcasts them."""
        block = self.matrix[: self._height]
        if block.size > _BLOCK:
            return np.broadcast_to(row, block.shape)
        return np.full_like(block, row, np.float64)

    def _shifted(self, span: slice) -> Floats:
        rows = self.matrix[span]
        return rows - self._origin[: len(rows)]

    def _measure(self, span: slice) -> tuple[float, Floats]:
        """Return a block's largest magnitude, and its column sums in the unit of that."""
        block = self._shifted(span)
        reach = float(max(block.max(), -block.min()))
        if not math.isfinite(reach):
            require_finite_rows(self.matrix[span], range(span.start, span.stop))
            raise Overflow
        return reach, np.full(len(block), 1 / _unit(reach)).dot(block)

    def block(self, span: slice) -> Floats:
        block = self._shifted(span)
        block *= 1 / self.unit
        if self._mean is not None:
            block -= self._mean[: len(block)]
        return block

    def centroid(self) -> Floats:
        """Return the mean that centring subtracted, or zeros without centring."""
        mean = 0.0 if self._mean is None else self._mean[0]
        centroid: Floats = self._origin[0] + mean * self.unit
        return centroid


@dataclass(frozen=True, eq=False)
class Alignment:
    """The best rotation of x onto y. Norms and `trace` are in the points' own units."""

    x: Configuration
    y: Configuration
    rotation: Floats
    x_norm: float
    y_norm: float
    trace: float

    @classmethod
    def of(cls, x: Configuration, y: Configuration) -> Alignment:
        count, width = x.matrix.shape

        def products(span: slice) -> Floats:
            moving, target = x.block(span), y.block(span)
            cross, ones = moving.T.dot(target), np.ones(len(moving))
            squares = [ones.dot(np.square(block, out=block)) for block in (moving, target)]
            return np.vstack([cross, *squares])

        totals = np.zeros((width + 2, width))
        x.for_each_span(products, lambda part: np.add(totals, part, out=totals))
        cross, (x_squares, y_squares) = totals[:width], totals[width:]
        left, values, right = lapack.thin_svd(cross)
        if np.linalg.det(left.dot(right)) < 0:
            # Avoid a reflection if the least singular value is only rounding: the fit is as good.
            weak_x, weak_y = left[:, -1], right[-1]
            sizes = np.abs(weak_x).dot(np.sqrt(x_squares)) * np.abs(weak_y).dot(np.sqrt(y_squares))
            rounding = 4 * EPSILON * (width + math.sqrt(count))
            if weak_x.dot(cross).dot(weak_y) <= rounding * (sizes + rounding * values[0]):
                left[:, -1] *= -1
        norms = math.sqrt(x_squares.sum()), math.sqrt(y_squares.sum())
        return cls(x, y, left.dot(right), *norms, float(values.sum()))

    def best_unit(self, y_unit: float) -> float:
        """Return the least-squares scale factor for x, given the factor `y_unit` applied to y."""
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
        offset = self.y.repeated(self.y.centroid() if recentre else 0.0)
        bound = max(x_unit, fit_unit) * self.x_norm + y_unit * self.y_norm
        if not math.isfinite(bound + float(np.abs(offset[0]).max())):
            raise Overflow
        turn = self.rotation * fit_unit

        def write_block(span: slice) -> float:
            moving, target = self.x.block(span), self.y.block(span)
            fit = moving.dot(turn)
            target *= y_unit
            if x_out is not None:
                np.multiply(moving, x_unit, out=x_out[span])
            if y_out is not None:
                y_out[span] = target
            np.add(fit, offset[: len(fit)], out=fitted[span])
            fit -= target
            lengths = distances[span] = _row_lengths(fit)
            return float(lengths.dot(lengths))

        squares: list[float] = []
        self.x.for_each_span(write_block, squares.append)
        return sum(squares)
