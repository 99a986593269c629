"""Training rows, and their reduction to a Summary in bounded memory."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from operator import iadd

import numpy as np

from ..errors import NotFinite, Overflow
from .arrays import SCAN_ELEMENTS, Floats, Integers, Rows, spans, subtract_row
from .factor import (
    GRAM_LIMIT,
    WHITENING_LIMIT,
    block_rows,
    cholesky,
    column_norms,
    householder,
    householder_in_lanes,
    invert,
    lane_count,
    lane_rows,
    worth_a_gram,
)
from .parallel import for_each
from .summary import Group, Summary, exact_sum

# Rows are sorted by group a stretch at a time. More groups need a longer stretch to give each
# a worthwhile share; the upper limit bounds the memory that the sort takes.
_STRETCH_PER_GROUP = 1 << 15
_LONGEST_STRETCH = 1 << 20
_LARGEST_SHARE = 1 << 16
# Shares smaller than this are mostly interpreter time, which threads cannot divide.
_THREADED_SHARE_ELEMENTS = 1 << 14
# OpenBLAS does not share out a narrower Gram matrix among its threads.
_UNSHARED_GRAM_WIDTH = 31


@dataclass(frozen=True, eq=False)
class Sample:
    """Rows with their group codes, which run from `base`.

    A row takes no part, and is not read, if its weight or frequency is 0 or its code is
    base + n_groups. The caller has checked codes, weights and frequencies.
    """

    rows: Rows
    codes: Integers
    n_groups: int
    weights: Floats | None = None
    frequencies: Floats | None = None
    base: int = 0

    def masses(self, where: slice | Integers) -> Floats | None:
        """Weight × frequency; None if there are neither."""
        if self.weights is None:
            return None if self.frequencies is None else self.frequencies[where]
        if self.frequencies is None:
            return self.weights[where]
        return self.weights[where] * self.frequencies[where]

    def keys(self, span: slice) -> Integers:
        """Group numbers from 0, and n_groups for rows that take no part."""
        keys = np.empty(span.stop - span.start, np.min_scalar_type(self.n_groups))
        np.subtract(self.codes[span], self.base, out=keys, casting="unsafe")
        masses = self.masses(span)
        if masses is not None:
            keys[masses == 0] = self.n_groups
        return keys

    def shares(self) -> Iterator[tuple[int, Integers]]:
        """(group, some of its row numbers), until every row that takes part has been given."""
        stretch = min(_STRETCH_PER_GROUP * self.n_groups, _LONGEST_STRETCH)
        for span in spans(self.rows.count, stretch):
            keys = self.keys(span)
            order = keys.argsort(kind="stable")
            starts = np.arange(self.n_groups + 1, dtype=keys.dtype)
            edges = keys.searchsorted(starts, sorter=order).tolist()
            order += span.start
            for group in range(self.n_groups):
                for start in range(edges[group], edges[group + 1], _LARGEST_SHARE):
                    yield group, order[start : min(start + _LARGEST_SHARE, edges[group + 1])]

    def summarise_rows(self, indices: Integers) -> Group:
        size = len(indices) if self.frequencies is None else self.frequencies[indices].sum()
        return summarise_group(self.rows, indices, self.masses(indices), float(size))

    def summarise(self) -> Summary:
        groups = [Group.empty(self.rows.width)] * self.n_groups

        def collect(result: tuple[int, Group]) -> None:
            groups[result[0]] = groups[result[0]].merge(result[1])

        work = self.rows.count * self.rows.width
        small_shares = min(self.rows.count, _LONGEST_STRETCH) * self.rows.width < (
            _THREADED_SHARE_ELEMENTS * self.n_groups
        )
        try:
            for_each(
                lambda share: (share[0], self.summarise_rows(share[1])),
                self.shares(),
                work,
                collect,
                threaded=not small_shares,
                small_products=self.rows.width <= _UNSHARED_GRAM_WIDTH,
            )
        except Overflow:
            self._refuse_first_non_finite()
            raise
        return Summary(groups)

    def still_gives(self, summary: Summary) -> bool:
        """A checksum, far cheaper than summarising again: the group totals, mixed unequally."""
        mixture = np.append(np.sqrt(np.arange(1.0, self.n_groups + 1)), 0.0)
        totals = np.zeros(self.rows.width)

        def total(span: slice) -> Floats:
            block, masses = self.rows.block(span), self.masses(span)
            factors = mixture.take(self.keys(span))
            if masses is not None:
                np.multiply(factors, masses, out=factors, where=factors > 0)
            used = slice(None) if factors.all() else factors > 0
            part: Floats = np.dot(factors[used], block[used])
            return part

        blocks = spans(self.rows.count, SCAN_ELEMENTS // self.rows.width)
        for_each(total, blocks, self.rows.count * self.rows.width, partial(iadd, totals))
        shares = mixture[:-1] * summary.weights
        spread = column_norms(summary.within) * math.sqrt(summary.weights.sum()) * mixture.max()
        rounding = 1e-11 * (shares @ np.abs(summary.means) + spread)
        return bool((np.abs(totals - shares @ summary.means) <= rounding).all())

    def _refuse_first_non_finite(self) -> None:
        for span in spans(self.rows.count, block_rows(self.rows.width)):
            indices = span.start + np.flatnonzero(self.keys(span) < self.n_groups)
            block = self.rows.gather(indices)
            for row, column in np.argwhere(~np.isfinite(block))[:1]:
                raise NotFinite(int(indices[row]), int(column), float(block[row, column])) from None


def summarise_group(rows: Rows, indices: Integers, masses: Floats | None, size: float) -> Group:
    """Factor √mass · [1, x − shift]. The first row gives the mean and the rest the scatter."""
    share = _Share(rows, indices, masses)
    found = share.by_gram() if worth_a_gram(len(indices), rows.width) else None
    shift, bordered = found or share.by_householder()
    if not (np.isfinite(bordered).all() and math.isfinite(share.weight)):
        raise Overflow
    mean, residue = exact_sum(shift, bordered[0, 1:] / bordered[0, 0])
    return Group(len(indices), size, share.weight, mean, residue, bordered[1:, 1:].copy())


class _Share:
    """Rows of one group, and the two ways to factor them."""

    def __init__(self, rows: Rows, indices: Integers, masses: Floats | None) -> None:
        self.rows = rows
        self.indices = indices
        self.weighted = masses is not None
        self.masses = np.ones(len(indices)) if masses is None else masses
        self.weight = float(self.masses.sum())

    def _mean(self, step: int) -> Floats:
        indices, masses = self.indices[::step], self.masses[::step]
        shares = masses / masses.sum()
        mean = np.zeros(self.rows.width)
        for span in spans(len(indices), block_rows(self.rows.width)):
            mean += np.dot(shares[span], self.rows.gather(indices[span]))
        return mean

    def _blocks(self, shift: Floats, height: int) -> Iterator[tuple[Floats, Floats]]:
        for span in spans(len(self.indices), height):
            block, roots = self.rows.gather(self.indices[span]), self.masses[span]
            subtract_row(block, shift)
            if self.weighted:
                roots = np.sqrt(roots)
                block *= roots[:, None]
            yield roots, block

    def _gram(self, shift: Floats, whitener: Floats | None = None) -> Floats:
        gram = np.zeros((self.rows.width + 1,) * 2)
        gram[0, 0] = self.weight
        for roots, block in self._blocks(shift, block_rows(self.rows.width)):
            if whitener is not None:
                block = np.dot(block, whitener)
            gram[1:, 0] += np.dot(roots, block)
            gram[1:, 1:] += np.dot(block.T, block)
        gram[0, 1:] = gram[1:, 0]
        return gram

    def by_gram(self) -> tuple[Floats, Floats] | None:
        """None where this would be less accurate than Householder's QR."""
        # A rough shift will do: a poor one spoils the condition of the bordered matrix, and
        # is caught by the same check.
        shift = self._mean(step=max(1, len(self.indices) // 64))
        factor, condition = cholesky(self._gram(shift))
        if GRAM_LIMIT < condition <= WHITENING_LIMIT:
            rough = factor[1:, 1:]
            factor, condition = cholesky(self._gram(shift, invert(rough)))
            factor[:, 1:] = factor[:, 1:] @ rough
        return (shift, factor) if condition <= GRAM_LIMIT else None

    def by_householder(self) -> tuple[Floats, Floats]:
        shift = self._mean(step=1)
        width = self.rows.width + 1
        height = lane_count(width) * lane_rows(width)
        blocks = map(np.column_stack, self._blocks(shift, height))
        tall = len(self.indices) > height
        return shift, householder_in_lanes(blocks, width) if tall else householder(blocks)
