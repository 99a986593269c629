"""Array types, and reading a caller's matrix in pieces without copying all of it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import NotFinite

Floats = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

EPSILON = 2.0**-52
# NumPy would convert a plain float on every call, which costs as much as a small sum.
ZERO, ONE = np.array(0.0), np.array(1.0)
# These sizes are judgements, which trade the overhead of NumPy calls against memory and cache.
SCAN_ELEMENTS = 1 << 18
# A block of this many elements stays in cache.
BLOCK_ELEMENTS = 1 << 16
# Work on up to this many elements costs less than the NumPy calls that would avoid it.
FEW_ELEMENTS = 1 << 9


def first_true(flags: ArrayLike) -> int | None:
    """The position of a vector's first true element, if it has one."""
    found = np.flatnonzero(flags)
    return int(found[0]) if len(found) else None


def spans(count: int, length: int) -> Iterable[slice]:
    """Cut range(count) into slices of at most `length`."""
    if 0 < count <= length:
        return (slice(0, count),)
    length = max(1, length)
    return (slice(start, min(start + length, count)) for start in range(0, count, length))


def batches(lengths: Integers, width: int) -> Iterator[tuple[Integers, int, int]]:
    """Group matrices of similar row counts into stacks: yield (positions, fewest rows, most rows).

    A stack is one item or fits a block, and padding at most doubles an item or adds a few
    elements to it. Items of no length are left out.
    """
    listed = lengths.tolist()
    least, most = (min(listed), max(listed)) if listed else (0, 0)
    alike = least and (most - least) * width <= FEW_ELEMENTS
    if alike and most * len(listed) * width <= BLOCK_ELEMENTS:
        yield np.arange(len(listed)), least, most
        return
    order = lengths.argsort(kind="stable")
    ranked = lengths[order].tolist()
    first, stop = bisect_right(ranked, 0), len(ranked)
    while stop > first:
        longest = ranked[stop - 1]
        similar = bisect_left(ranked, min(longest // 2, longest - FEW_ELEMENTS // width), first)
        start = max(similar, stop - max(1, BLOCK_ELEMENTS // (longest * width)))
        positions = order[start:stop]
        positions.sort()
        yield positions, ranked[start], longest
        stop = start


def require_finite_rows(block: Floats, numbers: Integers | range) -> None:
    """Raises NotFinite for the first bad value. `numbers` are those of the block's rows."""
    if not (finite := np.isfinite(block)).all():
        row, column = np.argwhere(~finite)[0].tolist()
        raise NotFinite(int(numbers[row]), column, float(block[row, column])) from None


def as_slice(columns: Integers) -> Integers | slice:
    """Neighbouring columns as a slice, which needs no copy to read."""
    listed = columns.tolist()
    start, stop = listed[0], listed[0] + len(listed)
    return slice(start, stop) if listed == list(range(start, stop)) else columns


class Rows:
    """Chosen columns of a real matrix of any layout. Other elements are never read."""

    __slots__ = ("columns", "count", "matrix", "width")

    def __init__(self, matrix: NDArray[Any], columns: Integers | slice | None = None) -> None:
        if isinstance(columns, np.ndarray):
            columns = as_slice(columns)
        if isinstance(columns, slice):
            matrix, columns = matrix[:, columns], None
        self.matrix = matrix
        self.columns: Integers | None = columns
        self.count: int = len(matrix)
        self.width: int = matrix.shape[1] if columns is None else len(columns)

    def block(self, span: slice) -> Floats:
        """Consecutive rows. The result may be a view: do not write to it."""
        block = self.matrix[span] if self.columns is None else self.matrix[span, self.columns]
        return block.astype(np.float64, copy=False)

    def gather(self, indices: Integers) -> Floats:
        """Any rows, as a new C-contiguous array of shape (*indices.shape, width)."""
        if self.columns is not None:
            block = self.matrix[indices[..., None], self.columns]
        elif self.matrix.flags.c_contiguous and self.matrix.flags.aligned:
            # On any other layout, take() would first copy the whole matrix.
            block = self.matrix.take(indices, axis=0)
        else:
            block = self.matrix[indices]
        return np.ascontiguousarray(block, dtype=np.float64)

    def scan(self) -> Iterator[tuple[slice, Floats]]:
        """All rows, a bounded block at a time."""
        for span in spans(self.count, SCAN_ELEMENTS // self.width):
            yield span, self.block(span)
