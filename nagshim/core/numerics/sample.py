"""Training rows, and their reduction to a Summary in bounded memory."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from functools import lru_cache, partial
from operator import iadd

import numpy as np

from ..errors import Overflow
from .arrays import (
    BLOCK_ELEMENTS,
    SCAN_ELEMENTS,
    Floats,
    Integers,
    Rows,
    batches,
    require_finite_rows,
    spans,
)
from .batch import Batch
from .factor import block_rows, column_norms
from .parallel import for_each
from .summary import Summary

# Rows are sorted by group a stretch at a time. More groups need a longer stretch to give each
# a worthwhile share; the upper limit bounds the memory that the sort takes.
_STRETCH_PER_GROUP = 1 << 15
_LONGEST_STRETCH = 1 << 20
_LARGEST_SHARE = 1 << 16
# OpenBLAS does not share out a narrower Gram matrix among its threads.
_UNSHARED_GRAM_WIDTH = 31


# Group numbers (k,), their row numbers (k, n), and how many of those are not padding (k,).
_Share = tuple[Integers, Integers, Integers]
# Group numbers, and the summary of those groups.
Part = tuple[Integers, Summary]


def _stacked(parts: list[Part]) -> Part:
    numbers, summaries = zip(*parts, strict=True)
    arrays = ([getattr(one, field.name) for one in summaries] for field in fields(Summary))
    return np.concatenate(numbers), Summary(*map(np.concatenate, arrays))


class Accumulator:
    """A running total of summaries, each of a few groups.

    Parts of different groups wait for each other: many are absorbed as quickly as one.
    `blank` makes the empty summary with room for them all.
    """

    def __init__(self, n_groups: int, width: int, blank: Callable[[], Summary]) -> None:
        self._n_groups, self._width, self._blank = n_groups, width, blank
        self._total: Summary | None = None
        self._waiting: list[Part] = []

    def _cannot_join(self, part: Part) -> bool:
        numbers = np.concatenate([numbers for numbers, _ in (*self._waiting, part)]).tolist()
        # To absorb a factor takes some four times its room.
        crowded = 4 * len(numbers) * self._width**2 > BLOCK_ELEMENTS
        return crowded or len(set(numbers)) < len(numbers)

    def add(self, part: Part) -> None:
        if self._total is None:
            # The first part is usually the caller's own. A total made by a helper thread would
            # stay in that thread's heap, beside the next call's.
            if len(part[1].factor_rows) == self._n_groups * self._width:
                self._total = part[1]  # It has every group, with all the room that more could need.
                return
            self._total = self._blank()
        elif self._waiting and self._cannot_join(part):
            self.summary()
        self._waiting.append(part)

    def summary(self) -> Summary:
        """Of the parts so far. Later ones change it."""
        total = self._total or self._blank()
        if self._waiting:
            total.absorb(*_stacked(self._waiting))
            self._waiting.clear()
        return total


@lru_cache(maxsize=4)
def _all_keys(n_groups: int) -> Integers:
    """0 to n_groups, in the narrowest type that holds them, which sorts fastest."""
    return np.arange(n_groups + 1, dtype=np.min_scalar_type(n_groups))


@dataclass(eq=False)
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

    @classmethod
    def one_group(
        cls, rows: Rows, weights: Floats | None = None, frequencies: Floats | None = None
    ) -> Sample:
        """Rows that are not divided into groups. Their codes take no memory."""
        return cls(rows, np.ndarray(rows.count, np.uint8, b"\0", 0, (0,)), 1, weights, frequencies)

    def masses(self, where: slice | Integers) -> Floats | None:
        """Weight × frequency; None if there are neither."""
        if self.weights is None:
            return None if self.frequencies is None else self.frequencies[where]
        if self.frequencies is None:
            return self.weights[where]
        return self.weights[where] * self.frequencies[where]

    def keys(self, span: slice) -> Integers:
        """Group numbers from 0, and n_groups for rows that take no part."""
        every = _all_keys(self.n_groups)
        keys = self.codes[span].astype(every.dtype)
        if self.base:
            keys -= every[self.base, ...]
        masses = self.masses(span)
        if masses is not None:
            keys[masses == 0] = self.n_groups
        return keys

    def _shares(self) -> Iterator[_Share]:
        """Every row that takes part, a batch of groups or a piece of a large one at a time."""
        stretch = min(_STRETCH_PER_GROUP * self.n_groups, _LONGEST_STRETCH)
        for span in spans(self.rows.count, stretch):
            keys = self.keys(span)
            order = keys.argsort(kind="stable")
            starts = keys.searchsorted(_all_keys(self.n_groups), "left", order)
            lengths = starts[1:] - starts[:-1]
            if span.start:
                order += span.start
            for groups, shortest, longest in batches(lengths, self.rows.width):
                if len(groups) == 1:
                    for piece in spans(longest, _LARGEST_SHARE):
                        indices = order[None, starts[groups[0]] :][:, piece]
                        yield groups, indices, np.array([indices.size])
                else:
                    counts, steps = lengths.take(groups), np.arange(longest)
                    if shortest < longest:
                        steps = steps % counts[:, None]
                    yield groups, order.take(starts.take(groups)[:, None] + steps), counts

    def _summarise_share(self, share: _Share) -> Part:
        groups, indices, counts = share
        batch = Batch(self.rows, indices, counts, self.masses(indices))
        if self.weights is None:
            sizes = batch.weights.copy()
        elif self.frequencies is None:
            sizes = counts.astype(np.float64)
        else:
            sizes = np.add.reduce(batch.unpadded(self.frequencies[indices]), 1)
        return groups, batch.summarise(sizes)

    def summarise_rows(self, indices: Integers) -> Summary:
        """Some rows that take part, as one group."""
        share = np.array([0]), indices[None], np.array([len(indices)])
        return self._summarise_share(share)[1]

    def _blank_summary(self) -> Summary:
        counts = np.zeros(self.n_groups, np.intp)
        for span in spans(self.rows.count, _LARGEST_SHARE):
            counts += np.bincount(self.keys(span), minlength=self.n_groups + 1)[:-1]
            if counts.min() > self.rows.width:
                break
        return Summary.blank(np.clip(counts - 1, 0, self.rows.width), self.rows.width)

    def summarise(self) -> Summary:
        width = self.rows.width
        total = Accumulator(self.n_groups, width, self._blank_summary)
        try:
            for_each(
                self._summarise_share,
                self._shares(),
                self.rows.count * width,
                total.add,
                small_products=width <= _UNSHARED_GRAM_WIDTH,
            )
        except Overflow:
            self._refuse_first_non_finite()
            raise
        return total.summary()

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
            require_finite_rows(self.rows.gather(indices), indices)
