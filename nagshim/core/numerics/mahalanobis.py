"""Squared Mahalanobis distances, D = zᵀz with Rᵀz = x − mean, from each row to each group.

Blocks come in as (rows, p) and results go out as (groups, rows): NumPy reduces fastest across
long rows. Large blocks are centred once and share one matrix product; wherever that would
cancel digits, rows are centred on each group instead.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from ..lazy import lazy
from .arrays import Floats, Integers, Rows, spans
from .blas import fits_tiles, product, setup_product
from .factor import invert
from .low_rank import LowRankWhitener
from .parallel import for_each

_BLOCK_ELEMENTS = 1 << 17
_TINY_ELEMENTS = 1 << 11
# Beyond this many standard deviations from the common centre, a group counts as remote.
_REMOTE = 100.0
_PANEL = 48
# NumPy would convert a plain float on every call.
_MINUS_HALF = np.array(-0.5)


def squared_norms(vectors: Floats) -> Floats:
    norms: Floats = np.einsum("...i,...i->...", vectors, vectors)
    return norms


# Half of einsum's overhead, which is most of the time for a few rows. NumPy 1 lacks it.
_vecdot = getattr(np, "vecdot", None)


def _few_distances(block: Floats, stacked_means: Floats, whiteners: Floats) -> Floats:
    z = (block - stacked_means) @ whiteners
    return _vecdot(z, z) if _vecdot else squared_norms(z)


class Metric(ABC):
    """Group means (g, p), and a way to measure from them.

    Attributes:
        centre: a point among the means.
        reach: how large the terms are that cancel in a score; it sets the rounding in one.
    """

    reach: float
    _map_size: int

    def __init__(self, means: Floats) -> None:
        self.means = means
        self._stacked_means = means[:, None]
        self.n_groups, self.width = means.shape
        self.centre: Floats = 0.5 * means.min(axis=0) + 0.5 * means.max(axis=0)
        self.block_rows = max(32, _BLOCK_ELEMENTS // max(self.width, 4 * self.n_groups))

    @abstractmethod
    def distances(self, block: Floats) -> Floats:
        """D, of shape (groups, rows)."""

    def closeness(self, block: Floats) -> Floats:
        """−D/2, give or take a term that is the same for every group."""
        scores = self.distances(block)
        scores *= _MINUS_HALF
        return scores

    def _largest_map(self, closeness_only: bool) -> int:
        """The elements in the largest matrix that multiplies a block."""
        return self._map_size

    def each_block(
        self, rows: Rows, function: Callable[[slice], None], closeness_only: bool = False
    ) -> None:
        work = rows.count * self.width * self.n_groups
        if 0 < work <= _TINY_ELEMENTS:
            function(slice(0, rows.count))
        else:
            blocks = spans(rows.count, self.block_rows)
            small = fits_tiles(self._largest_map(closeness_only))
            for_each(function, blocks, work, small_products=small)

    def measure(self, rows: Rows, store: Callable[[slice, Floats], None]) -> None:
        """Pass on the (rows, groups) distances of each block; NaN for a row that is not finite."""

        def measure_block(span: slice) -> None:
            block = rows.block(span)
            distances = self.distances(block)
            if not np.isfinite(distances.sum()):
                distances[np.isnan(distances)] = np.inf
                distances[:, ~np.isfinite(block).all(axis=1)] = np.nan
            store(span, distances.T)

        self.each_block(rows, measure_block)

    def table(self, rows: Rows) -> Floats:
        distances = np.empty((rows.count, self.n_groups))
        self.measure(rows, distances.__setitem__)
        return distances

    def between_means(self) -> Floats:
        """[i, j] is the distance of mean i from group j."""
        distances = self.table(Rows(self.means))
        np.fill_diagonal(distances, 0.0)
        return distances


class PooledMetric(Metric):
    """One covariance matrix, S = RᵀR, for all groups. Wide data gives a whitener in place of R."""

    def __init__(self, means: Floats, factor: Floats | LowRankWhitener) -> None:
        super().__init__(means)
        self._map_size = max(means.size, factor.size)
        # Linear scores read a row once, so long rows gain more from fewer calls than from cache.
        self.block_rows = max(32, _BLOCK_ELEMENTS // max(self.width // 4, 4 * self.n_groups))
        with np.errstate(all="ignore"):
            self.whitener = factor if isinstance(factor, LowRankWhitener) else invert(factor)
            if isinstance(self.whitener, LowRankWhitener):
                self.whitened_means = self.whiten(means - self.centre)
                self._slopes = self.slopes(self.whitened_means)
            else:
                self.whitened_means = setup_product(means - self.centre, self.whitener)
                self._slopes = setup_product(self.whitened_means, self.whitener.T)
            self._mean_norms = squared_norms(self.whitened_means)[:, None]
            self._remote = not self._mean_norms.max() <= _REMOTE**2
            # Near the origin the centre can go into the intercepts, saving a pass over the data.
            offset = (np.abs(self._slopes) @ np.abs(self.centre)).max()
            self._centre_first = not offset <= _REMOTE**2 / 10
            self._intercepts = -0.5 * self._mean_norms
            self.reach = min(float(self._mean_norms.max()), _REMOTE**2)
            if not self._centre_first:
                self._intercepts -= (self._slopes @ self.centre)[:, None]
                self.reach += float(offset)

    def _largest_map(self, closeness_only: bool) -> int:
        return self.means.size if closeness_only and not self._remote else self._map_size

    def whiten(self, gaps: Floats) -> Floats:
        if isinstance(self.whitener, LowRankWhitener):
            return self.whitener.whiten(gaps)
        return gaps @ self.whitener

    def whiten_to_columns(self, gaps: Floats) -> Floats:
        if isinstance(self.whitener, LowRankWhitener):
            return self.whitener.whiten(gaps).T
        return product(self.whitener.T, gaps.T)

    def slopes(self, whitened: Floats) -> Floats:
        """S⁻¹x for each row, from the whitened x."""
        if isinstance(self.whitener, LowRankWhitener):
            return (self.whitener @ whitened.T).T
        return whitened @ self.whitener.T

    def distances(self, block: Floats) -> Floats:
        few = len(block) * self.means.size <= _TINY_ELEMENTS
        if few and not isinstance(self.whitener, LowRankWhitener):
            return _few_distances(block, self._stacked_means, self.whitener)
        return self._expanded(block)[0]

    def _expanded(self, block: Floats) -> tuple[Floats, Integers]:
        """|z|² − 2z·μ + |μ|², with the pairs that cancel done again; and their row numbers."""
        whitened = self.whiten_to_columns(block - self.centre)
        total = self._mean_norms + squared_norms(whitened.T)
        distances = product(self.whitened_means, whitened)
        distances *= -2.0
        distances += total
        total *= 2.0**-8
        groups, rows = np.nonzero(~(distances > total))
        for span in spans(len(rows), _BLOCK_ELEMENTS // self.width):
            gaps = block[rows[span]] - self.means[groups[span]]
            distances[groups[span], rows[span]] = squared_norms(self.whiten(gaps))
        return distances, rows

    def closeness(self, block: Floats) -> Floats:
        # Linear in x: cheaper than D, and still accurate for a case far from every group.
        centred = block - self.centre if self._centre_first else block
        scores = product(self._slopes, centred.T)
        scores += self._intercepts
        if self._remote:
            distances, near = self._expanded(block)
            scores[:, near] = -0.5 * distances[:, near]
        return scores


class WideSeparateMetric(Metric):
    """A diagonal plus a low rank for each group."""

    def __init__(self, means: Floats, whiteners: list[LowRankWhitener]) -> None:
        super().__init__(means)
        self._whiteners = whiteners
        self._map_size = max(means.size, *(whitener.size for whitener in whiteners))
        self.reach = 0.0

    def distances(self, block: Floats) -> Floats:
        pairs = zip(self._whiteners, self.means, strict=True)
        return np.array([squared_norms(whitener.whiten(block - mean)) for whitener, mean in pairs])


class SeparateMetric(Metric):
    """A covariance matrix for each group."""

    def __init__(self, means: Floats, factors: Floats) -> None:
        super().__init__(means)
        self._map_size = means.size * (self.width + 1)
        with np.errstate(all="ignore"):
            self.whiteners = invert(factors)
            offsets = (means - self.centre)[:, None]
            runs = spans(self.n_groups, _BLOCK_ELEMENTS // self.width**2)
            terms = np.max(
                [(np.abs(offsets[at]) @ np.abs(self.whiteners[at])).max() for at in runs]
            )
        self._remote = not terms <= 3 * _REMOTE
        self.reach = 0.0 if self._remote else float(terms)
        self.block_rows = max(32, min(self.block_rows, 2048))

    @lazy
    def _panels(self) -> list[Floats]:
        """For each run of z's elements, the (g, run, 1 + inputs) map from [1, x − centre].

        The whiteners are triangular, so early runs need only the first inputs.
        """
        panels = []
        offsets = (self.centre - self.means)[:, None]
        count = max(1, round(self.width / _PANEL))
        for run in spans(self.width, -(-self.width // count)):
            slopes = self.whiteners[:, : run.stop, run]
            panel = np.empty((self.n_groups, run.stop - run.start, 1 + run.stop))
            panel[:, :, :1] = (offsets[:, :, : run.stop] @ slopes).swapaxes(1, 2)
            panel[:, :, 1:] = slopes.swapaxes(1, 2)
            panels.append(panel)
        return panels

    def distances(self, block: Floats) -> Floats:
        count = len(block)
        if count * self.means.size <= _TINY_ELEMENTS:
            return _few_distances(block, self._stacked_means, self.whiteners)
        distances = np.zeros((self.n_groups, count))
        if self._remote or count < 8:
            for some in spans(self.n_groups, _BLOCK_ELEMENTS // block.size):
                gaps = block - self.means[some, None]
                distances[some] = squared_norms(gaps @ self.whiteners[some])
            return distances
        inputs = np.empty((1 + self.width, count))
        inputs[0] = 1.0
        np.subtract(block.T, self.centre[:, None], out=inputs[1:])
        for panel in self._panels:
            run, used = panel.shape[1:]
            for some in spans(self.n_groups, 2 * _BLOCK_ELEMENTS // (run * count)):
                z = product(panel[some].reshape(-1, used), inputs[:used]).reshape(-1, run, count)
                distances[some] += np.einsum("gir,gir->gr", z, z)
        return distances
