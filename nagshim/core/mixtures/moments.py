"""Means and covariances of groups, weighted by memberships of shape (groups, rows)."""

from __future__ import annotations

from functools import partial
from operator import iadd

import numpy as np

from ..numerics import loops
from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Rows, spans
from ..numerics.parallel import for_each, no_threads
from ..numerics.sample import Sample
from . import diagonal_loops

_BLOCK_ROWS = 2048
_TASK_ROWS = 4 * _BLOCK_ROWS


def _block_rows(rows: Rows, sizes: Floats) -> int:
    return min(_BLOCK_ROWS, max(32, BLOCK_ELEMENTS // max(rows.width, len(sizes))))


def _rough_means(rows: Rows, memberships: Floats, sizes: Floats) -> Floats:
    means = np.zeros((len(sizes), rows.width))
    for span in spans(rows.count, _block_rows(rows, sizes)):
        means += np.dot(memberships[:, span] / sizes[:, None], rows.block(span))
    return means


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
    """Return the (k, p) means and standard deviations. The divisors are the groups' `sizes`.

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


def means_and_factors(rows: Rows, memberships: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """Return the (k, p) means, and the (k, p, p) triangular factors of the covariance matrices."""
    means, factors = np.empty((len(sizes), rows.width)), np.empty((len(sizes), *[rows.width] * 2))

    def summarise(group: int) -> None:
        with no_threads():  # The groups share them.
            summary = Sample.one_group(rows, None, memberships[group] / sizes[group]).summarise()
        means[group], factors[group] = summary.means[0], summary.factors(rows.width)[0]

    work, narrow = memberships.size * rows.width, rows.width <= loops.WIDEST
    for_each(summarise, range(len(sizes)), work, small_products=narrow)
    return means, factors
