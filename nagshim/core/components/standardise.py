"""(x − shift) / scale in bounded memory, even when the result overwrites x."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, Rows, spans

# A quarter of the largest double's last place: subtracting anything smaller cannot overflow.
_HUGE_SHIFT = 2.0**969

# Rows and columns of the result.
_Piece = tuple[slice, slice]


def _pieces(count: int, width: int, by_columns: bool) -> list[_Piece]:
    """Blocks of a matrix, each wholly before the next in memory."""
    lines, length = (width, count) if by_columns else (count, width)
    return [
        (part, some) if by_columns else (some, part)
        for some in spans(lines, BLOCK_ELEMENTS // length)
        for part in spans(length, BLOCK_ELEMENTS)
    ]


def _address(matrix: NDArray[Any], row: int, column: int) -> int:
    return int(matrix.ctypes.data + row * matrix.strides[0] + column * matrix.strides[1])


def _in_safe_order(
    pieces: list[_Piece], x: NDArray[Any], columns: Integers, out: Floats
) -> Iterator[_Piece]:
    """Yield the pieces in an order in which no result overwrites data that are still unread."""
    waiting = []
    for piece, (next_rows, next_columns) in pairwise(pieces):
        waiting.append(piece)
        last_written = _address(out, piece[0].stop - 1, piece[1].stop - 1)
        if last_written < _address(x, next_rows.start, int(columns[next_columns.start])):
            yield from reversed(waiting)
            waiting.clear()
    yield from reversed([*waiting, pieces[-1]])


def standardise(
    x: NDArray[Any], columns: Integers, shifts: Floats, scales: Floats, out: Floats
) -> None:
    """Set `out` to z-scores of ascending `columns`. It may overlap `x` if in the same layout."""
    by_columns = out.strides[0] < out.strides[1]
    overlapping = np.may_share_memory(x, out)
    pieces = _pieces(len(x), len(columns), by_columns)
    halved = np.abs(shifts) >= _HUGE_SHIFT
    for rows, some in _in_safe_order(pieces, x, columns, out) if overlapping else pieces:
        block = Rows(x, columns[some]).block(rows)
        if halved[some].any():
            parts = np.where(halved[some], 2.0, 1.0)
            out[rows, some] = (block / parts - shifts[some] / parts) / scales[some] * parts
        else:
            np.divide(block - shifts[some], scales[some], out=out[rows, some])
