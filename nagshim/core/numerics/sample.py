"""Training rows, and their reduction to a Summary in bounded memory."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from operator import iadd

import numpy as np

from ..errors import Overflow
from . import loops
from .arrays import SCAN_ELEMENTS, Floats, Integers, Rows, require_finite_rows, spans
from .factor import block_rows, column_norms
from .parallel import for_each
from .reduction import by_blas, by_loop
from .summary import Summary

# Rows are summarised in pieces, which threads share and which are then merged. A piece must be
# long enough to repay its merge, yet short enough for Ctrl-C and the cache. All are judgements.
_PIECE_ROWS = 1 << 16
_SORTED_PIECE_ROWS, _PIECE_GROUPS = 1 << 14, 256
# With more groups than this, each piece would hold too few rows of each, so they are sorted first.
_FEW_GROUPS = 32
# The upper limit bounds the memory that a sort takes.
_SORTED_PER_GROUP, _MOST_SORTED = 1 << 15, 1 << 20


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

    def _sizes(self, summary: Summary, where: slice | Integers, keys: Integers) -> Summary:
        """Return a summary whose sizes count cases. The reductions leave them as the weights."""
        if self.weights is not None:
            cases = None if self.frequencies is None else self.frequencies[where]
            summary.sizes[:] = np.bincount(keys, cases, summary.n_groups)[: summary.n_groups]
        return summary

    def _summarise_span(self, span: slice) -> tuple[Integers, Summary]:
        """Return every group's number and summary, for consecutive rows that the loop can read."""
        rows, keys = Rows(self.rows.matrix[span], self.rows.columns), self.keys(span)
        summary = by_loop(rows, keys, self.n_groups, self.masses(span))
        return _all_keys(self.n_groups)[:-1], self._sizes(summary, span, keys)

    def _summarise_sorted(self, piece: tuple[Integers, Integers]) -> tuple[Integers, Summary]:
        """Return the numbers and summary of a run of groups, from their rows' indices and keys."""
        indices, keys = piece
        numbers, keys = np.arange(keys[0], int(keys[-1]) + 1), keys - keys[0]
        if self.rows.width <= loops.WIDEST:
            rows = Rows(self.rows.gather(indices))
            summary = by_loop(rows, keys, len(numbers), self.masses(indices))
        else:
            summary = by_blas(self.rows, indices, np.bincount(keys), self.masses(indices))
        return numbers, self._sizes(summary, indices, keys)

    def summarise_rows(self, indices: Integers) -> Summary:
        """Summarise some rows that take part, as one group."""
        pieces = (indices[span] for span in spans(len(indices), _PIECE_ROWS))
        parts = [self._summarise_sorted((piece, np.zeros(len(piece), int))) for piece in pieces]
        return parts[0][1] if len(parts) == 1 else Summary.merged(parts, 1)

    def _sorted_pieces(self) -> Iterator[tuple[Integers, Integers]]:
        """Yield the indices and keys of the rows that take part, in order of group."""
        length = max(_SORTED_PIECE_ROWS, 64 * self.rows.width)
        for span in spans(self.rows.count, min(_SORTED_PER_GROUP * self.n_groups, _MOST_SORTED)):
            keys = self.keys(span)
            order = keys.argsort(kind="stable")
            order += span.start
            keys.sort(kind="stable")
            start, end = 0, int(keys.searchsorted(_all_keys(self.n_groups)[-1]))
            while start < end:
                beyond = np.searchsorted(
                    keys[start : start + length], int(keys[start]) + _PIECE_GROUPS
                )
                stop = min(start + int(beyond), end)
                # A group that is cut in two costs a merge.
                if stop < end and keys[stop] > keys[start]:
                    stop = int(keys.searchsorted(keys[stop]))
                yield order[start:stop], keys[start:stop]
                start = stop

    def _blank_summary(self) -> Summary:
        """Return empty groups, with room for the factors of all the rows."""
        counts = np.zeros(self.n_groups, np.intp)
        for span in spans(self.rows.count, _PIECE_ROWS):
            counts += np.bincount(self.keys(span), minlength=self.n_groups + 1)[:-1]
            if counts.min() > self.rows.width:
                break
        return Summary.blank(np.clip(counts - 1, 0, self.rows.width), self.rows.width)

    def summarise(self) -> Summary:
        """Reduce the rows to their summary. The caller has turned NumPy's warnings off."""
        matrix, count = self.rows.matrix, self.rows.count
        narrow, work = self.rows.width <= loops.WIDEST, count * self.rows.width
        in_place = narrow and matrix.dtype == np.float64 and matrix.flags.aligned
        try:
            if in_place and 0 < count <= _PIECE_ROWS:
                return self._summarise_span(slice(0, count))[1]
            total = self._blank_summary()
            if in_place and self.n_groups <= _FEW_GROUPS:
                for_each(self._summarise_span, spans(count, _PIECE_ROWS), work, total.absorb, True)
            else:
                for_each(self._summarise_sorted, self._sorted_pieces(), work, total.absorb, narrow)
        except Overflow:
            self._refuse_first_non_finite()
            raise
        return total

    def still_gives(self, summary: Summary) -> bool:
        """Return True if the rows still match `summary`, by a cheap checksum of group totals."""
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
        # A judgement: a smaller 1e-11 risks false alarms from rounding, a larger misses edits.
        rounding = 1e-11 * (shares @ np.abs(summary.means) + spread)
        return bool((np.abs(totals - shares @ summary.means) <= rounding).all())

    def _refuse_first_non_finite(self) -> None:
        for span in spans(self.rows.count, block_rows(self.rows.width)):
            indices = span.start + np.flatnonzero(self.keys(span) < self.n_groups)
            require_finite_rows(self.rows.gather(indices), indices)
