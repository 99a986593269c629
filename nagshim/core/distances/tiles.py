"""Filling a packed triangle or a full matrix of distances, a tile at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import BLOCK_ELEMENTS, Floats, spans
from ..numerics.parallel import for_each
from .metric import Minkowski

Tile = tuple[slice, slice]
# The parts of the output that a tile covers, each with its distances.
Pieces = Callable[[Tile], Iterator[tuple[Floats, Floats]]]

_TILE_HEIGHT = 32
_TILE_WIDTH = 4096
# Adding a distance below 1e300 to anything less than this cannot overflow.
_SAFE_START = 1e308


def _tiles(metric: Minkowski, triangle: bool) -> Iterator[Tile]:
    most_rows = BLOCK_ELEMENTS // metric.x.width
    width = max(1, min(_TILE_WIDTH, most_rows, metric.y.count))
    height = min(_TILE_HEIGHT * _TILE_WIDTH // width, most_rows)
    for rows in spans(metric.x.count, min(height, _TILE_HEIGHT) if triangle else height):
        for columns in spans(rows.stop - 1 if triangle else metric.y.count, width):
            yield rows, columns


def _fill(metric: Minkowski, pieces: Pieces, triangle: bool, d: Floats, add: bool) -> None:
    def check_overflow(tile: Tile) -> None:
        for target, distances in pieces(tile):
            if not np.isfinite(target + distances if add else distances).all():
                raise Overflow

    def write(tile: Tile) -> None:
        for target, distances in pieces(tile):
            if add:
                target += distances
            else:
                target[...] = distances

    work = d.size * metric.x.width
    if metric.may_overflow or (add and d.max() > _SAFE_START):
        for_each(check_overflow, _tiles(metric, triangle), work, small_products=True)
    for_each(write, _tiles(metric, triangle), work, small_products=True)


def fill_triangle(metric: Minkowski, d: Floats, add: bool) -> None:
    """Set, or add to, the strict lower triangle packed by rows. Overflow leaves `d` as it was."""

    def pieces(tile: Tile) -> Iterator[tuple[Floats, Floats]]:
        rows, columns = tile
        first, stop = columns.start, columns.stop
        for row, distances in enumerate(metric.between(rows, columns), rows.start):
            start = row * (row - 1) // 2
            if row >= stop:
                yield d[start + first : start + stop], distances
            elif row > first:
                yield d[start + first : start + row], distances[: row - first]

    _fill(metric, pieces, True, d, add)


def fill_matrix(metric: Minkowski, d: Floats, add: bool) -> None:
    """Set, or add to, the matrix from x's rows to y's. Overflow leaves `d` as it was."""

    def pieces(tile: Tile) -> Iterator[tuple[Floats, Floats]]:
        yield d[tile], metric.between(*tile)

    _fill(metric, pieces, False, d, add)
