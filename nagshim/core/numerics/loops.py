# cython: infer_types=True
"""The loops that reduce narrow rows to a summary, and that score them against groups.

Each copies TILE rows into a `tile`, indexed by variable and then by row, so that its innermost
loops run over rows. The compiler can vectorise those without changing the order of any sum.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .arrays import Floats, Integers

try:
    import cython
except ImportError:
    from .. import uncompiled as cython

# The most variables that a tile holds. From about here the BLAS is the quicker.
WIDEST = 48 if cython.compiled else 0
if not cython.compiled:
    from math import copysign, exp, isfinite, log, sqrt

    TILE, LANES = 32, 4
# The parts in which an inner product is kept, for callers: once compiled, LANES exists only in C.
PARTS = LANES


def _add_products(tile: Any, column: int, stop: int, sums: Floats, offset: int) -> None:
    """Add tile[column] · tile[j] to sums[offset + j], in LANES parts, for j from `column` on."""
    for other in range(column, stop):
        for lane in range(LANES):
            total = tile[column][lane] * tile[other][lane]
            for part in range(1, TILE // LANES):
                total += tile[column][part * LANES + lane] * tile[other][part * LANES + lane]
            sums[offset + other, lane] += total


def _take(sums: Floats, row: int) -> float:
    """Return an inner product from its LANES partial sums, and reset them to 0."""
    total: float = (sums[row, 0] + sums[row, 2]) + (sums[row, 1] + sums[row, 3])
    for lane in range(LANES):
        sums[row, lane] = 0.0
    return total


def _reflect(tile: Any, column: int, pivot: float, row: Floats, slot: int, sums: Floats) -> float:
    """Eliminate tile[column] by a Householder reflection, and return the new pivot.

    The pivot's row goes on with row[column:], above tile[column + 1 :]. If that row is still
    empty, `slot` names the row of the tile that takes its place; otherwise it is −1.
    """
    if slot >= 0:
        pivot, tile[column][slot] = tile[column][slot], 0.0
        for later in range(column, len(row)):
            row[later], tile[later + 1][slot] = tile[later + 1][slot], 0.0
    _add_products(tile, column, column + 1, sums, 0)
    unit, squares = 1.0, pivot * pivot + _take(sums, column)
    if not 1e-250 < squares < 1e250:  # The squares may have overflowed or underflowed.
        unit = abs(pivot)
        for at in range(TILE):
            unit = max(unit, abs(tile[column][at]))
        if unit == 0:
            return squares
        pivot /= unit
        squares = pivot * pivot
        for at in range(TILE):
            tile[column][at] /= unit
            squares += tile[column][at] * tile[column][at]
    reflected = -copysign(sqrt(squares), pivot)
    scale, tau = 1.0 / (pivot - reflected), (reflected - pivot) / reflected
    for at in range(TILE):
        tile[column][at] *= scale
    _add_products(tile, column, len(row) + 1, sums, 0)
    _take(sums, column)
    for later in range(column, len(row)):
        step = tau * (row[later] + _take(sums, later + 1))
        row[later] -= step
        for at in range(TILE):
            tile[later + 1][at] -= step * tile[column][at]
    return reflected * unit


def _recentre(
    tile: Any, masses: Any, weight: float, total: float, centre: Floats, sums: Floats
) -> None:
    """Move centre[0] to the mean of a group and a tile, so that a reflection has little to cancel.

    centre[1] goes in as the residue of the old mean, and comes out as the first row of R.
    """
    for at in range(TILE):
        tile[0][at] = masses[at] / total
    _add_products(tile, 0, centre.shape[1] + 1, sums, 0)
    _take(sums, 0)
    for variable in range(centre.shape[1]):
        mean = weight / total * centre[0, variable] + _take(sums, variable + 1)
        centre[1, variable] = sqrt(weight) * ((centre[0, variable] - mean) + centre[1, variable])
        centre[0, variable] = mean


def summarise(
    matrix: Floats,
    columns: Integers,
    keys: Integers,
    masses: Floats | None,
    counts: Integers,
    weights: Floats,
    centres: Floats,
    factor_rows: Floats | None,
    grams: Floats | None,
) -> None:
    """Reduce each group's √mass · [1, x − centre] to its QR factor, or else to its Gram matrix.

    It takes one pass: a row waits until its group has a tile's worth, or has no more. `keys` are
    the rows' groups, and a row with a later key is not read. The outputs start as zeros.
    centres[j] gets a centre and the mean's gap from it, `factor_rows` are as in a Summary, and
    the (g (p + 1)², LANES) `grams` get the parts of upper triangles.
    """
    if not cython.compiled:
        tile, tile_masses = np.empty((len(columns) + 1, TILE)), np.empty(TILE)
    groups, width = len(weights), len(columns)
    sums = np.zeros((width + 1, LANES))
    # For each group: the rows that wait, then how many it has met, and where its factor starts.
    waiting = np.zeros((groups, TILE + 2), np.intp)
    with cython.nogil:
        for group in range(1, groups):
            height = min(max(counts[group - 1] - 1, 0), width)
            waiting[group, TILE + 1] = waiting[group - 1, TILE + 1] + height
        for row in range(len(keys)):
            group = keys[row]
            if group >= groups:
                continue
            count = waiting[group, TILE] % TILE + 1
            waiting[group, count - 1] = row
            waiting[group, TILE] += 1
            if count < TILE and waiting[group, TILE] < counts[group]:
                continue
            held, weight, added = waiting[group, TILE] - count, weights[group], 0.0
            for at in range(TILE):  # A short tile is filled with its last row, of no mass.
                source = waiting[group, min(at, count - 1)]
                tile_masses[at] = 0.0 if at >= count else 1.0 if masses is None else masses[source]
                added += tile_masses[at]
                for variable in range(width):
                    tile[1 + variable][at] = matrix[source, columns[variable]]
            weights[group] += added
            if grams is None or not held:
                _recentre(tile, tile_masses, weight, weights[group], centres[group], sums)
            for at in range(TILE):
                tile[0][at] = sqrt(tile_masses[at])
            for variable in range(width):
                mean = centres[group, 0, variable]
                for at in range(TILE):
                    tile[1 + variable][at] = (tile[1 + variable][at] - mean) * tile[0][at]
            if grams is not None:
                for column in range(width + 1):
                    offset = (group * (width + 1) + column) * (width + 1)
                    _add_products(tile, column, width + 1, grams, offset)
            elif factor_rows is not None:
                root = _reflect(tile, 0, sqrt(weight), centres[group, 1], -1 if held else 0, sums)
                for variable in range(width):
                    centres[group, 1, variable] /= root
                for variable in range(min(held + count - 1, width)):
                    upper = factor_rows[waiting[group, TILE + 1] + variable]
                    slot = max(variable + 1 - held, -1)
                    pivot = upper[variable]
                    upper[variable] = _reflect(tile, variable + 1, pivot, upper, slot, sums)


def _load(block: Floats, start: int, tile: Any) -> int:
    """Copy the rows from `start` into a tile, padded with the last, and return their number."""
    count = min(TILE, len(block) - start)
    for at in range(TILE):
        row = start + min(at, count - 1)
        for variable in range(block.shape[1]):
            tile[variable][at] = block[row, variable]
    return count


def _centre(tile: Any, mean: Floats, gaps: Any) -> None:
    for variable in range(len(mean)):
        value = mean[variable]
        for at in range(TILE):
            gaps[variable][at] = tile[variable][at] - value


def _combine(gaps: Any, weights: Floats, row: int, count: int, sums: Any) -> None:
    """Set `sums` to the first `count` of a tile's variables, weighted by weights[row] and added."""
    for at in range(TILE):
        sums[at] = 0.0
    for variable in range(count):
        weight = weights[row, variable]
        for at in range(TILE):
            sums[at] += weight * gaps[variable][at]


def linear_scores(block: Floats, centre: Floats, slopes: Floats, out: Floats) -> None:
    """Set the (k, n) `out` to slopes @ (block − centre)ᵀ."""
    if not cython.compiled:
        tile, scores = np.empty((len(centre), TILE)), np.empty(TILE)
    with cython.nogil:
        for number in range((len(block) + TILE - 1) // TILE):
            count = _load(block, number * TILE, tile)
            _centre(tile, centre, tile)
            for group in range(len(slopes)):
                _combine(tile, slopes, group, len(centre), scores)
                for at in range(count):
                    out[group, number * TILE + at] = scores[at]


def distances(block: Floats, means: Floats, whiteners: Floats, out: Floats) -> None:
    """Set the (g, n) `out` to |L(x − mean)|², for each group's lower triangular whitener L."""
    if not cython.compiled:
        (tile, gaps), (whitened, squares) = np.empty((2, len(means.T), TILE)), np.empty((2, TILE))
    with cython.nogil:
        for number in range((len(block) + TILE - 1) // TILE):
            count = _load(block, number * TILE, tile)
            for group in range(len(means)):
                _centre(tile, means[group], gaps)
                whitener = whiteners[group]
                for at in range(TILE):
                    squares[at] = 0.0
                for variable in range(block.shape[1]):
                    _combine(gaps, whitener, variable, variable + 1, whitened)
                    for at in range(TILE):
                        squares[at] += whitened[at] * whitened[at]
                for at in range(count):
                    out[group, number * TILE + at] = squares[at]


def normalise(
    scores: Floats,
    tie: float,
    share: float,
    chosen: Integers,
    posteriors: Floats,
    logs: Floats | None,
) -> bool:
    """Turn (g, n) log scores into each row's best group and posteriors. See Allocation.store."""
    if not cython.compiled:
        best, first, least = np.empty((3, TILE))
    groups, all_finite = len(scores), True
    with cython.nogil:
        for number in range((scores.shape[1] + TILE - 1) // TILE):
            start = number * TILE
            count = min(TILE, scores.shape[1] - start)
            for at in range(count):
                best[at], first[at] = scores[0, start + at], 0.0
            for group in range(1, groups):
                for at in range(count):
                    best[at] = max(best[at], scores[group, start + at])
            for at in range(count):
                least[at] = -(tie + share * abs(best[at]))
            for group in range(groups - 1, -1, -1):
                for at in range(count):
                    gap = scores[group, start + at] - best[at]
                    first[at] = group if gap >= least[at] else first[at]
                    scores[group, start + at] = 0.0 if gap >= least[at] else gap
            for row in range(start, start + count):
                # The best group needs no exp. Its score is 0, or NaN if no score is finite.
                winner = chosen[row] = int(first[row - start])
                total = posteriors[row, winner] = 1.0 + scores[winner, row]
                for other in range(groups - 1):
                    group = other + (other >= winner)
                    posteriors[row, group] = exp(scores[group, row])
                    total += posteriors[row, group]
                if not isfinite(total):
                    chosen[row], all_finite = -1, False
                for group in range(groups):
                    posteriors[row, group] /= total
                if logs is not None:
                    total = log(total)
                    for group in range(groups):
                        logs[row, group] = scores[group, row] - total
    return all_finite
