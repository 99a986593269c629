"""The four allocation rules and the atypicality index, in log space."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import betainc, poch

from ..errors import TooFewCases
from ..lazy import lazy
from ..numerics import loops
from ..numerics.arrays import EPSILON, Floats, Integers, Rows
from ..numerics.mahalanobis import Metric

_ROUNDING = 4 * EPSILON  # The relative error of a score, or of its terms. The 4 is a judgement.
_SHRINK = 2.0**-128  # A power of two scales exactly; 12 steps bring any double below 1e-150.


@dataclass(slots=True, eq=False)
class Allocation:
    """A rule's output arrays. `groups` (n,) counts from `base`; the rest are (n, g), or None.

    A row that is not finite gets NaN, and group base − 1.
    """

    groups: Integers
    posteriors: Floats
    log_posteriors: Floats | None = None
    atypicality: Floats | None = None
    base: int = 0

    @classmethod
    def blank(
        cls, count: int, n_groups: int, atypicality: bool = False, logs: bool = True
    ) -> Allocation:
        shape = (count, n_groups)
        extras = (np.empty(shape) if wanted else None for wanted in (logs, atypicality))
        groups = np.empty(count, np.min_scalar_type(-n_groups - 1))
        return cls(groups, np.empty(shape), next(extras), next(extras))

    def part(self, start: int, count: int) -> Allocation:
        """A view of some of the rows."""
        rows = slice(start, start + count)
        logs = None if self.log_posteriors is None else self.log_posteriors[rows]
        index = None if self.atypicality is None else self.atypicality[rows]
        return Allocation(self.groups[rows], self.posteriors[rows], logs, index, self.base)

    def store(self, span: slice, scores: Floats, tie: float) -> bool:
        """Normalise (groups, rows) log scores, in place.

        A score ties with the best if they differ by no more than `tie` and the best's own rounding.
        Returns False if some row may have had no finite best score.
        """
        logs = None if self.log_posteriors is None else self.log_posteriors[span]
        if loops.WIDEST:
            chosen = np.empty(scores.shape[1], np.intp)
            all_finite = loops.normalise(
                scores, tie, _ROUNDING, chosen, self.posteriors[span], logs
            )
        else:
            best = scores.max(axis=0)
            scores -= best
            leading = scores >= -(tie + _ROUNDING * np.abs(best))
            scores[leading] = 0.0
            shares = np.exp(scores)
            totals = shares.sum(axis=0)
            np.divide(shares, totals, out=self.posteriors[span].T)
            if logs is not None:
                np.subtract(scores, np.log(totals), out=logs.T)
            chosen = np.where(np.isfinite(totals), leading.argmax(axis=0), -1)
            all_finite = bool(chosen.min() >= 0)
        self.groups[span] = chosen + self.base
        return all_finite


def _log_gamma_ratio(start: Floats, width: int) -> Floats:
    """lgamma(start + width/2) − lgamma(start), without their cancellation in large groups."""
    whole, half = width // 2, width % 2 / 2
    ratio: Floats = np.log(start + np.arange(whole)).sum(axis=1, keepdims=True)
    ratio += np.log(poch(start + whole, half))
    return ratio


class Rule:
    """An allocation rule.

    Args:
        metric: the group means and covariance factors.
        sizes: the cases in each group.
        weights: the weight behind each mean; equal to `sizes` for unweighted cases.
        log_determinants: log|S_j|, or None if the metric is pooled.
        priors: the groups' prior probabilities.
        predictive: whether to integrate over the estimates instead of plugging them in.
    """

    def __init__(
        self,
        metric: Metric,
        sizes: Floats,
        weights: Floats,
        log_determinants: Floats | None,
        priors: Floats,
        predictive: bool = False,
    ) -> None:
        self.metric = metric
        self.predictive = predictive
        self.priors = priors
        self._pooled = log_determinants is None
        self._sizes = sizes
        self._weights = weights
        with np.errstate(divide="ignore"):
            offsets = np.log(priors)[:, None]
        if log_determinants is not None:
            offsets -= 0.5 * (log_determinants - log_determinants.mean())[:, None]
        if predictive:
            scale, shape = self._student
            offsets -= 0.5 * metric.width * np.log(scale / scale.max())
            if not self._pooled:
                offsets += _log_gamma_ratio(shape, metric.width)
            self._powers = shape + 0.5 * metric.width
        self.offsets: Floats = offsets - offsets.max()
        self.tie = _ROUNDING * (1.0 + metric.reach)

    @lazy
    def _student(self) -> tuple[Floats, Floats]:
        """(c, b): for a fresh case from group j, D/(D + c_j) is Beta(p/2, b_j)."""
        freedom = self._sizes - 1.0
        if self._pooled:
            freedom = np.full_like(freedom, freedom.sum())
        shape = 0.5 * (freedom - self.metric.width + 1.0)
        if shape.min() <= 0:
            if self._pooled:
                raise TooFewCases(None, self._sizes.sum(), len(shape) + self.metric.width - 1)
            group = int((shape <= 0).argmax())
            raise TooFewCases(group, self._sizes[group], self.metric.width)
        return (freedom * (1.0 + 1.0 / self._weights))[:, None], shape[:, None]

    def _scores(self, block: Floats, distances: Floats | None = None) -> Floats:
        if self.predictive:
            if distances is None:
                distances = self.metric.distances(block)
            scores = distances / self._student[0]
            np.log1p(scores, out=scores)
            scores *= -self._powers
        elif distances is None or self._pooled:
            scores = self.metric.closeness(block)
        else:
            scores = -0.5 * distances
        scores += self.offsets
        return scores

    def _rescued_scores(self, block: Floats) -> Floats:
        """Score finite rows whose distances overflow, from nearer points on the same rays."""
        scores, centre = self._scores(block), self.metric.centre
        pending = np.flatnonzero(~np.isfinite(scores.max(axis=0)) & np.isfinite(block).all(axis=1))
        gaps = 0.5 * block[pending] - 0.5 * centre
        for steps in range(1, 13):
            if not len(pending):
                break
            gaps *= _SHRINK
            nearer = self._scores(centre + 2.0 * gaps)
            done = np.isfinite(nearer.max(axis=0))
            if self.predictive:
                nearer += 2.0 * steps * math.log(_SHRINK) * self._powers
            else:
                nearer = np.where(nearer == nearer.max(axis=0), 0.0, -np.inf)
            scores[:, pending[done]] = nearer[:, done]
            pending, gaps = pending[~done], gaps[~done]
        return scores

    def _allocate_block(self, block: Floats, span: slice, out: Allocation) -> None:
        distances = None
        if out.atypicality is not None:
            distances = self.metric.distances(block)
            scale, shape = self._student
            index = betainc(0.5 * self.metric.width, shape, 1.0 / (1.0 + scale / distances))
            if not math.isfinite(distances.sum()):
                index[np.isnan(index)] = 1.0
                index[:, ~np.isfinite(block).all(axis=1)] = np.nan
            out.atypicality[span] = index.T
        if not out.store(span, self._scores(block, distances), self.tie):
            out.store(span, self._rescued_scores(block), self.tie)

    def allocate(self, rows: Rows, out: Allocation) -> None:
        """Write each row's allocation to `out`. The caller has turned NumPy's warnings off."""
        self.metric.each_block(rows, lambda span: self._allocate_block(rows.block(span), span, out))
