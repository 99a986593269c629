"""The extremes and spreads of columns, over one or more sets of rows."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats, Rows, require_finite_rows


class Points(NamedTuple):
    """Finite rows, each column's extremes, and the least magnitude other than 0."""

    rows: Rows
    low: Floats
    high: Floats
    least: float

    @property
    def greatest(self) -> float:
        return float(max(self.high.max(), -self.low.min()))


def survey(rows: Rows) -> Points:
    """Return the rows with their extreme values. Raises NotFinite."""
    low, high, least = np.full(rows.width, math.inf), np.full(rows.width, -math.inf), math.inf
    for span, block in rows.scan():
        sizes = np.abs(block)
        if not sizes.max() < math.inf:
            require_finite_rows(block, range(span.start, span.stop))
        low, high = np.minimum(low, block.min(0)), np.maximum(high, block.max(0))
        least = sizes.min(initial=least, where=sizes > 0)
    return Points(rows, low, high, least)


def ranges(sets: Sequence[Points]) -> Floats:
    """Return each column's range over all the sets, exactly 0 if constant. Raises Overflow."""
    widths: Floats = np.max([s.high for s in sets], 0) - np.min([s.low for s in sets], 0)
    if widths.max() == math.inf:
        raise Overflow
    return widths


def standard_deviations(sets: Sequence[Points], widths: Floats) -> Floats:
    """Return the standard deviations (divisor n − 1) of columns with positive ranges `widths`."""
    # Dividing by a power of two is exact, and keeps the squares in range.
    unit = np.ldexp(0.5, np.frexp(widths)[1])
    count = sum(points.rows.count for points in sets)

    def reduced() -> Iterator[Floats]:
        for points in sets:
            for _, block in points.rows.scan():
                yield (block - sets[0].low) / unit

    mean = sum(block.sum(0) for block in reduced()) / count
    squares = sum(np.square(block - mean).sum(0) for block in reduced())
    deviations: Floats = np.maximum(np.sqrt(squares / (count - 1)) * unit, math.ulp(0.0))
    return deviations
