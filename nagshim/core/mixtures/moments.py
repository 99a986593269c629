"""Means and covariances of groups that share every row. Memberships are (groups, rows)."""

from __future__ import annotations

from functools import partial
from operator import iadd

import numpy as np

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Rows, spans
from ..numerics.blas import fits_tiles
from ..numerics.factor import GRAM_LIMIT, cholesky
from ..numerics.parallel import for_each
from ..numerics.rank import squared_up
from ..numerics.sample import Sample
from . import diagonal_loops

_BLOCK_ROWS = 2048
_TASK_ROWS = 4 * _BLOCK_ROWS
# Bounds the memory that a block's products of pairs take.
_WIDEST_SHARED = 48


def _block_rows(rows: Rows, sizes: Floats) -> int:
    return min(_BLOCK_ROWS, max(32, BLOCK_ELEMENTS // max(rows.width, len(sizes))))


def _rough_means(rows: Rows, memberships: Floats, sizes: Floats) -> Floats:
    means = np.zeros((len(sizes), rows.width))
    for span in spans(rows.count, _block_rows(rows, sizes)):
        means += np.dot(memberships[:, span] / sizes[:, None], rows.block(span))
    return means


def _grams_about_each_mean(rows: Rows, memberships: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """Rough means, and each group's average of the products of [1, x − those]."""
    shifts = _rough_means(rows, memberships, sizes)
    count, width = len(sizes), 1 + rows.width
    origins = np.zeros((count, width, 1))
    origins[:, 1:, 0] = shifts
    length = min(_BLOCK_ROWS, max(256, BLOCK_ELEMENTS // width))

    def add_up(task: slice) -> Floats:
        sums = np.zeros((count, width, width))
        for start in range(task.start, task.stop, length):
            span = slice(start, min(start + length, task.stop))
            # Variables run down, so that NumPy's inner loops are long.
            bordered = np.empty((width, span.stop - start))
            bordered[0], bordered[1:] = 1.0, rows.block(span).T
            shares = (memberships[:, span] / sizes[:, None])[:, None]
            for some in spans(count, BLOCK_ELEMENTS // bordered.size):
                gaps = bordered - origins[some]
                sums[some] += (gaps * shares[some]) @ gaps.swapaxes(1, 2)
        return sums

    total = np.zeros((count, width, width))
    tasks, work = spans(rows.count, _TASK_ROWS), memberships.size * width
    small = fits_tiles(width * width * length // 64)
    for_each(add_up, tasks, work, partial(iadd, total), small_products=small)
    return shifts, total


def _moments_about(shifts: Floats, rows: Rows, memberships: Floats, sizes: Floats) -> Floats:
    """Each group's averages of x − shift and of its square, of shape (2, k, p)."""
    length = _block_rows(rows, sizes)

    def add_up(task: slice) -> Floats:
        moments = np.zeros((2, *shifts.shape))
        for start in range(task.start, task.stop, length):
            span = slice(start, min(start + length, task.stop))
            block = np.require(rows.block(span), requirements=["C", "ALIGNED"])
            shares = np.divide(memberships[:, span], sizes[:, None], order="C")
            # Each block is summed from zero, so that rounding does not build up.
            part = np.zeros_like(moments)
            diagonal_loops.add_moments(block, shares, shifts, part[0], part[1])
            moments += part
        return moments

    total = np.zeros((2, *shifts.shape))
    tasks, work = spans(rows.count, _TASK_ROWS), memberships.size * rows.width
    for_each(add_up, tasks, work, partial(iadd, total), small_products=True)
    return total


def means_and_deviations(
    rows: Rows, memberships: Floats, sizes: Floats, guess: Floats | None
) -> tuple[Floats, Floats]:
    """Both (k, p). `sizes` are the sums of the memberships, and the divisors.

    A `guess` at the means saves a pass over the rows, if it is within a standard deviation of
    each: the variances then lose at most one bit to cancellation.
    """
    if guess is not None:
        steps, squares = _moments_about(guess, rows, memberships, sizes)
        if (2 * steps * steps < squares).all() and squares.max() < np.inf:
            return guess + steps, np.sqrt(squares - steps * steps)
    shifts = _rough_means(rows, memberships, sizes)
    steps, squares = _moments_about(shifts, rows, memberships, sizes)
    return shifts + steps, np.sqrt(np.maximum(squares - steps * steps, 0.0))


def _grams_about_one_centre(
    rows: Rows, memberships: Floats, sizes: Floats
) -> tuple[Floats, Floats]:
    """The groups share each row's products, which is quicker if they are many."""
    centre = rows.block(slice(None, None, max(1, rows.count // 64))).mean(axis=0)
    width = 1 + rows.width
    upper = np.triu_indices(width)
    starts = np.flatnonzero(upper[0] == upper[1]).tolist()
    length = min(_BLOCK_ROWS, max(256, BLOCK_ELEMENTS // max(len(upper[0]), len(sizes))))

    def add_up(task: slice) -> Floats:
        sums = np.zeros((len(upper[0]), len(sizes)))
        room = np.ones((len(sums), min(length, task.stop - task.start)))
        for start in range(task.start, task.stop, length):
            span = slice(start, min(start + length, task.stop))
            pairs = room[:, : span.stop - start]
            np.subtract(rows.block(span).T, centre[:, None], out=pairs[1:width])
            for row in range(1, width):
                np.multiply(pairs[row:width], pairs[row], out=pairs[starts[row] :][: width - row])
            sums += pairs @ (memberships[:, span] / sizes[:, None]).T
        return sums

    total = np.zeros((len(upper[0]), len(sizes)))
    tasks, work = spans(rows.count, _TASK_ROWS), memberships.size * width
    for_each(add_up, tasks, work, partial(iadd, total))
    grams = np.empty((len(sizes), width, width))
    grams[:, upper[0], upper[1]] = grams[:, upper[1], upper[0]] = total.T
    return np.tile(centre, (len(sizes), 1)), grams


def means_and_factors(rows: Rows, memberships: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """The (k, p) means, and the (k, p, p) triangular factors of the covariance matrices.

    A shift far from a group's mean spoils the condition of its bordered Gram matrix, so one check
    tells whether a quick way was accurate.
    """
    many = rows.count > _BLOCK_ROWS and rows.width < min(3 * len(sizes), _WIDEST_SHARED)
    if many:
        means, grams = _grams_about_one_centre(rows, memberships, sizes)
        bordered, condition = cholesky(grams)
        if condition <= GRAM_LIMIT:
            return means + grams[:, 0, 1:], bordered[:, 1:, 1:]
    means, grams = _grams_about_each_mean(rows, memberships, sizes)
    bordered, condition = cholesky(grams)
    if condition <= GRAM_LIMIT:
        return means + grams[:, 0, 1:], bordered[:, 1:, 1:]
    factors = np.empty_like(grams[:, 1:, 1:])
    for group, gram in enumerate(grams):
        bordered, condition = cholesky(gram)
        if condition <= GRAM_LIMIT:
            means[group] += gram[0, 1:]
            factors[group] = bordered[1:, 1:]
        else:
            summary = Sample.one_group(rows, memberships[group] / sizes[group]).summarise()
            means[group], factors[group] = summary.means[0], squared_up(summary.factor_rows)
    return means, factors
