"""Squared Mahalanobis distances, D = zᵀz with Rᵀz = x − mean, from each row to each group.

Blocks come in as (rows, p) and results go out as (groups, rows). Narrow rows go through compiled
loops, and others through the BLAS.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from ..lazy import lazy
from . import loops
from .arrays import Floats, Integers, Rows, spans
from .factor import invert
from .low_rank import LowRankWhitener
from .parallel import for_each

# A megabyte, which stays in cache.
_BLOCK_ELEMENTS = 1 << 17
# Beyond this many standard deviations from the centre, linear scores lose four digits (100²).
_REMOTE = 100.0
# Up to this many groups, whitening a row for each costs less than whitening it once in NumPy.
_FEW_GROUPS = 8
# The BLAS runs at full speed on this many rows of a triangular matrix, and skips their zeros.
_PANEL = 50
# A block of wide rows is short enough for this many groups to share a product in the cache.
_SHARING_GROUPS = 16


def squared_norms(vectors: Floats) -> Floats:
    norms: Floats = np.einsum("...i,...i->...", vectors, vectors)
    return norms


def linear_scores(
    slopes: Floats, block: Floats, centre: Floats | None = None, out: Floats | None = None
) -> Floats:
    """Return slopes @ (block − centre)ᵀ, in `out` if that is given."""
    count, width = block.shape
    out = np.empty((len(slopes), count)) if out is None else out
    if width <= loops.WIDEST:
        loops.linear_scores(block, np.zeros(width) if centre is None else centre, slopes, out)
    else:
        np.matmul(slopes, (block if centre is None else block - centre).T, out=out)
    return out


def _narrow_distances(block: Floats, means: Floats, whiteners: Floats) -> Floats:
    """Return |L(x − mean)|² for each group's mean and lower triangular L."""
    distances = np.empty((len(means), len(block)))
    loops.distances(block, means, whiteners, distances)
    return distances


class Metric(ABC):
    """Group means (g, p), and the squared distances of rows from them.

    Attributes:
        centre: a point among the means.
        reach: the size of the terms that cancel in a score, which sets its rounding error.
    """

    reach = 0.0

    def __init__(self, means: Floats) -> None:
        self.means = means
        self.n_groups, self.width = means.shape
        self.centre: Floats = 0.5 * means.min(axis=0) + 0.5 * means.max(axis=0)
        self.block_rows = max(32, _BLOCK_ELEMENTS // max(self.width, 4 * self.n_groups))

    @abstractmethod
    def distances(self, block: Floats) -> Floats:
        """D, of shape (groups, rows)."""

    def closeness(self, block: Floats) -> Floats:
        """Return −D/2, up to an additive term that is the same for every group."""
        scores = self.distances(block)
        scores *= -0.5
        return scores

    def each_block(self, rows: Rows, function: Callable[[slice], None]) -> None:
        """Call a function for each block of the rows, on several threads if that is worthwhile."""
        work, narrow = rows.count * self.width * self.n_groups, self.width <= loops.WIDEST
        for_each(function, spans(rows.count, self.block_rows), work, small_products=narrow)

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
        # Linear scores read a row once, so long rows gain more from fewer calls than from cache.
        self.block_rows = max(32, _BLOCK_ELEMENTS // max(self.width // 4, 4 * self.n_groups))
        with np.errstate(all="ignore"):
            self.whitener = factor if isinstance(factor, LowRankWhitener) else invert(factor)
            self.whitened_means = self.whiten(means - self.centre)
            self._slopes = self.slopes(self.whitened_means)
            self._mean_norms = squared_norms(self.whitened_means)[:, None]
            self._remote = not self._mean_norms.max() <= _REMOTE**2
            self._intercepts = -0.5 * self._mean_norms
            self.reach = min(float(self._mean_norms.max()), _REMOTE**2)
            # Near the origin the centre can go into the intercepts, saving the BLAS a pass.
            offset = (np.abs(self._slopes) @ np.abs(self.centre)).max()
            self._origin: Floats | None = self.centre
            if self.width > loops.WIDEST and offset <= _REMOTE**2 / 10:
                self._intercepts -= (self._slopes @ self.centre)[:, None]
                self._origin, self.reach = None, self.reach + float(offset)

    def whiten(self, gaps: Floats) -> Floats:
        if isinstance(self.whitener, LowRankWhitener):
            return self.whitener.whiten(gaps)
        return linear_scores(self.whitener.T, gaps).T

    def slopes(self, whitened: Floats) -> Floats:
        """S⁻¹x for each row, from the whitened x."""
        if isinstance(self.whitener, LowRankWhitener):
            return (self.whitener @ whitened.T).T
        return linear_scores(self.whitener, whitened).T

    def distances(self, block: Floats) -> Floats:
        few = self.n_groups <= _FEW_GROUPS and self.width <= loops.WIDEST
        if few and not isinstance(self.whitener, LowRankWhitener):
            whiteners = self.whitener.T[None].repeat(self.n_groups, 0)
            return _narrow_distances(block, self.means, whiteners)
        return self._expanded(block)[0]

    def _expanded(self, block: Floats) -> tuple[Floats, Integers]:
        """Return D as |z|² − 2z·μ + |μ|², and the rows where that cancelled and was recomputed."""
        whitened = self.whiten(block - self.centre)
        total = self._mean_norms + squared_norms(whitened)
        distances = linear_scores(self.whitened_means, whitened)
        distances *= -2.0
        distances += total
        total *= 2.0**-8  # Recompute if 8 bits cancel: a judgement of accuracy against time.
        groups, rows = np.nonzero(~(distances > total))
        for span in spans(len(rows), _BLOCK_ELEMENTS // self.width):
            gaps = block[rows[span]] - self.means[groups[span]]
            distances[groups[span], rows[span]] = squared_norms(self.whiten(gaps))
        return distances, rows

    def closeness(self, block: Floats) -> Floats:
        # Linear in x: cheaper than D, and still accurate for a case far from every group.
        scores = linear_scores(self._slopes, block, self._origin)
        scores += self._intercepts
        if self._remote:
            distances, near = self._expanded(block)
            scores[:, near] = -0.5 * distances[:, near]
        return scores


class ProjectedMetric(Metric):
    """Euclidean distances between the projections of rows on (p, k) loadings."""

    def __init__(self, means: Floats, loadings: Floats) -> None:
        super().__init__(means)
        self.loadings = loadings
        self._projected = PooledMetric(self._project(means), np.eye(loadings.shape[1]))
        self.reach = self._projected.reach

    def _project(self, block: Floats) -> Floats:
        return linear_scores(self.loadings.T, block, self.centre).T

    def distances(self, block: Floats) -> Floats:
        return self._projected.distances(self._project(block))

    def closeness(self, block: Floats) -> Floats:
        return self._projected.closeness(self._project(block))


class WideSeparateMetric(Metric):
    """A covariance matrix for each group, held as a diagonal plus a low-rank matrix."""

    def __init__(self, means: Floats, whiteners: list[LowRankWhitener]) -> None:
        super().__init__(means)
        self._whiteners = whiteners

    def distances(self, block: Floats) -> Floats:
        pairs = zip(self._whiteners, self.means, strict=True)
        return np.array([squared_norms(whitener.whiten(block - mean)) for whitener, mean in pairs])


class SeparateMetric(Metric):
    """A covariance matrix for each group.

    Wide rows are measured from the centre, so that the groups share one large product. If a group
    is so remote that this would cancel digits, they are measured from each group's own mean.
    """

    def __init__(self, means: Floats, factors: Floats) -> None:
        super().__init__(means)
        with np.errstate(all="ignore"):
            self.whiteners = invert(factors)
            if self.width > loops.WIDEST:
                terms = (np.abs(means - self.centre)[:, None] @ np.abs(self.whiteners)).max()
                self._remote = not terms <= _REMOTE
                self.reach = 0.0 if self._remote else float(terms)
                results = min(_SHARING_GROUPS, self.n_groups) * min(_PANEL, self.width)
                self.block_rows = min(self.block_rows, 2 * _BLOCK_ELEMENTS // results)
        self._lower = self.whiteners.swapaxes(1, 2)

    @lazy
    def _panels(self) -> list[Floats]:
        """The maps from [1, x − origin] to z, each for _PANEL elements of z and every group."""
        gaps = np.zeros(self.means.shape) if self._remote else self.centre - self.means
        panels = []
        for rows in spans(self.width, _PANEL):
            slopes = self._lower[:, rows, : rows.stop]
            panel = np.concatenate([slopes @ gaps[:, : rows.stop, None], slopes], axis=2)
            panels.append(np.ascontiguousarray(panel))
        return panels

    def distances(self, block: Floats) -> Floats:
        if self.width <= loops.WIDEST:
            return _narrow_distances(block, self.means, self._lower)
        count, columns = len(block), block.T.copy()
        distances = np.zeros((self.n_groups, count))
        each_group = 2 * self.width if self._remote else min(_PANEL, self.width)
        for some in spans(self.n_groups, 2 * _BLOCK_ELEMENTS // (count * each_group)):
            origins = self.means[some] if self._remote else self.centre[None]
            inputs = np.empty((len(origins), 1 + self.width, count))
            inputs[:, 0] = 1.0
            np.subtract(columns, origins[:, :, None], out=inputs[:, 1:])
            for panel in self._panels:
                height, used = panel.shape[1:]
                maps = panel[some].reshape(len(origins), -1, used)
                whitened = (maps @ inputs[:, :used]).reshape(-1, height, count)
                distances[some] += np.einsum("gir,gir->gr", whitened, whitened)
                del whitened  # Or two of these large arrays would be held at once.
        return distances
