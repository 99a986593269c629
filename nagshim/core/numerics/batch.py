"""Groups of similar size, reduced to their means and factors in one stack."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..errors import Overflow
from .arrays import ONE, Floats, Integers, Rows, spans, subtract_rows
from .blas import products
from .factor import (
    GRAM_LIMIT,
    WHITENING_LIMIT,
    block_rows,
    cholesky,
    householder,
    householder_in_lanes,
    invert,
    lane_count,
    lane_rows,
    norm_bound,
    worth_a_gram,
)
from .summary import Summary, exact_sum, unpadded


class Batch:
    """k groups, each with `counts` rows and padded to the same length by rows of no mass.

    Args:
        indices: (k, n) row numbers. Padding goes through the group's rows again, from the first.
        masses: (k, n) weight × frequency, or None if every one is 1.
    """

    def __init__(
        self, rows: Rows, indices: Integers, counts: Integers, masses: Floats | None
    ) -> None:
        self.rows = rows
        self.indices = indices
        self.counts = counts
        self._real, self._shortest = None, min(counts.tolist())
        if self._shortest < indices.shape[1]:
            self._real = np.arange(indices.shape[1]) < counts[:, None]
        # The root of each row's mass, or None if every one is 1.
        self._roots: Any = self._real
        self.masses = masses
        if masses is None:
            self.weights = counts.astype(np.float64)
        else:
            self.masses = self.unpadded(masses)
            self._roots, self.weights = np.sqrt(self.masses), np.add.reduce(self.masses, 1)

    def unpadded(self, amounts: Floats) -> Floats:
        """(k, n) with 0 in the places of padding."""
        return amounts if self._real is None else amounts * self._real

    def summarise(self, sizes: Floats) -> Summary:
        """Factor √mass · [1, x − shift]. The first row gives the mean and the rest the scatter."""
        width = self.rows.width
        found = self._by_gram() if worth_a_gram(self._shortest, width) else None
        shifts, bordered = found or self._by_householder()
        finite = norm_bound(bordered) < math.inf or np.isfinite(bordered).all()
        if not finite or math.inf in self.weights.tolist():
            raise Overflow
        means, residues = exact_sum(shifts[:, 0], bordered[:, 0, 1:] / bordered[:, 0, :1])
        heights = np.minimum(self.counts - 1, width)
        factor_rows = unpadded(bordered[:, 1:, 1:], heights)
        return Summary(self.counts, sizes, self.weights, means, residues, heights, factor_rows)

    def _shares(self, step: int) -> Floats:
        """(k, 1, n / step) what every so many rows count for in a shift."""
        if self.masses is None:
            # Padding counts some rows once more than others, which leaves a shift near the mean.
            count, length = self.indices.shape
            equal = np.empty((count, 1, len(range(0, length, step))))
            equal.fill(1.0 / equal.shape[2])
            return equal
        shares = self.masses[:, None, ::step]
        return np.divide(shares, np.add.reduce(shares, 2, keepdims=True))

    def _means(self, step: int) -> Floats:
        """(k, 1, p) the means of every so many rows."""
        indices, shares = self.indices[:, ::step], self._shares(step)
        means = np.zeros((len(indices), 1, self.rows.width))
        for span in spans(indices.shape[1], block_rows(self.rows.width)):
            means += products(shares[..., span], self.rows.gather(indices[:, span]))
        return means

    def _bordered(self, block: Floats, shifts: Floats, span: slice) -> Floats:
        """√mass · [1, x − shift]. The block is overwritten."""
        subtract_rows(block, shifts)
        count, length, width = block.shape
        bordered = np.empty((count, length, 1 + width))
        bordered[:, :, 0], bordered[:, :, 1:] = ONE, block
        if self._roots is not None:
            bordered *= self._roots[:, span, None]
        return bordered

    def _grams(self, shifts: Floats, whiteners: Floats | None = None) -> Floats:
        (count, length), width = self.indices.shape, self.rows.width
        grams = np.zeros((count, width + 1, width + 1))
        grams[:, 0, 0] = self.weights
        sums, squares = grams[:, :1, 1:], grams[:, 1:, 1:]
        ones = np.ones((count, 1, min(length, block_rows(width))))
        for span in spans(length, block_rows(width)):
            block = self.rows.gather(self.indices[:, span])
            subtract_rows(block, shifts)
            roots = ones[..., : block.shape[1]]
            if self._roots is not None:
                roots = roots * self._roots[:, None, span]
                block *= roots.swapaxes(1, 2)
            if whiteners is not None:
                block = products(block, whiteners)
            sums += products(roots, block)
            squares += products(block.swapaxes(1, 2), block)
        grams[:, 1:, 0] = grams[:, 0, 1:]
        return grams

    def _by_gram(self) -> tuple[Floats, Floats] | None:
        """None where this would be less accurate than Householder's QR for any of the groups."""
        # A rough shift will do: a poor one spoils the condition of the bordered matrix, and
        # is caught by the same check.
        shifts = self._means(step=max(1, self.indices.shape[1] // 64))
        factors, condition = cholesky(self._grams(shifts))
        if GRAM_LIMIT < condition <= WHITENING_LIMIT:
            rough = factors[:, 1:, 1:]
            factors, condition = cholesky(self._grams(shifts, invert(rough)))
            factors[:, :, 1:] = factors[:, :, 1:] @ rough
        return (shifts, factors) if condition <= GRAM_LIMIT else None

    def _by_householder(self) -> tuple[Floats, Floats]:
        count, length = self.indices.shape
        width = self.rows.width + 1
        height = lane_count(width) * lane_rows(width)
        if length <= height:
            block = self.rows.gather(self.indices)
            shifts = self._shares(1) @ block
            return shifts, householder(self._bordered(block, shifts, slice(None)))
        shifts = self._means(step=1)
        blocks = (
            self._bordered(self.rows.gather(self.indices[:, span]), shifts, span)
            for span in spans(length, height)
        )
        return shifts, householder_in_lanes(blocks, count, width)
