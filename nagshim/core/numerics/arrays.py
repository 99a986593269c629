"""Array types, and reading a caller's matrix in pieces without copying all of it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

EPSILON = 2.0**-52
SCAN_ELEMENTS = 1 << 18


def spans(count: int, length: int) -> Iterator[slice]:
    """Cut range(count) into slices of at most `length`."""
    length = max(1, length)
    return (slice(start, min(start + length, count)) for start in range(0, count, length))


def subtract_row(block: Floats, row: Floats) -> None:
    """block -= row, for a C-contiguous block."""
    # NumPy's inner loop is one row long, so short rows are laid end to end first.
    fold = 512 // len(row)
    folded = len(block) // fold * fold if fold > 1 and len(block) > 512 else 0
    if folded:
        wide = block[:folded].reshape(-1, fold * len(row))
        wide -= row[None].repeat(fold, 0).ravel()
    block[folded:] -= row


def as_slice(columns: Integers) -> Integers | slice:
    """Neighbouring columns as a slice, which needs no copy to read."""
    adjacent = np.all(np.diff(columns) == 1)
    return slice(int(columns[0]), int(columns[-1]) + 1) if adjacent else columns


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
        """Any rows, as a new C-contiguous array."""
        if self.columns is not None:
            block = self.matrix[indices[:, None], self.columns]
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
