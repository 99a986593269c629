"""Covariance estimates from a summary, and the rules and functions built on them."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..errors import Singular
from ..lazy import lazy
from ..numerics.arrays import BLOCK_ELEMENTS, ONE, Floats, first_true, spans
from ..numerics.factor import (
    column_norms,
    combine,
    invert,
    log_determinant,
    norm_bound,
    standardised,
)
from ..numerics.low_rank import LowRankWhitener
from ..numerics.mahalanobis import (
    Metric,
    PooledMetric,
    ProjectedMetric,
    SeparateMetric,
    WideSeparateMetric,
    squared_norms,
)
from ..numerics.rank import (
    ROUNDING_ONLY,
    RankPolicy,
    below_tolerance,
    dependent_columns,
    diagnose,
    is_far_above_noise,
    squared_up,
)
from ..numerics.summary import Summary
from .canonical import Variates, canonical_variates, wide_variates
from .rules import Rule
from .wide import WideEstimates, is_wide


def covariance(factor: Floats, degrees_of_freedom: float) -> Floats:
    """RᵀR / v; NaN where there are no degrees of freedom."""
    scaled = factor / (math.sqrt(degrees_of_freedom) if degrees_of_freedom > 0 else 1.0)
    return scaled.T @ scaled * (1.0 if degrees_of_freedom > 0 else np.nan)


def _short_of_rows(group: int | None, factor: Floats, floor: Floats) -> Singular:
    """Return the `Singular` error for a covariance factor with fewer rows than variables."""
    leading = slice(len(factor) + 1)
    marks = dependent_columns(squared_up(factor[:, leading]), floor[leading])
    return diagnose(group, factor, floor, marks)


class Estimates:
    """Factors of S and each S_j, for a summary with no empty group.

    Each is found when first needed, so a singular matrix blocks only what uses it.
    `pooling` λ replaces each S_j by (1 − λ)S_j + λS. After that,
    `shrinkage` α replaces each matrix by (1 − α)S + α diag(S). Wide data then gets its metrics,
    rules, linear functions and variates without the factors, which are p × p.
    """

    def __init__(
        self,
        summary: Summary,
        shrinkage: float = 0.0,
        policy: RankPolicy = ROUNDING_ONLY,
        pooling: float = 0.0,
    ) -> None:
        self.policy = policy
        self.pooling = pooling
        self.summary = summary
        self.shrinkage = shrinkage
        self.low_rank = bool(shrinkage) and is_wide(*summary.factor_rows.shape)

    def _shrunk(self, factor: Floats, deviations: Floats) -> Floats:
        kept = math.sqrt(1.0 - self.shrinkage) * factor
        target = math.sqrt(self.shrinkage) * deviations[..., None] * np.eye(self.summary.width)
        return combine([kept, target])

    @lazy
    def pooled_scatter(self) -> Floats:
        """The factor of the pooled scatter, after shrinkage. It may be singular."""
        within = self.summary.within
        return self._shrunk(within, column_norms(within)) if self.shrinkage else within

    @lazy
    def pooled_factor(self) -> Floats:
        freedom = self.summary.degrees_of_freedom
        if freedom <= 0:
            raise Singular(None, 0, "few cases")
        factor = self.pooled_scatter
        floor = self.policy.pooled_noise(self.summary, column_norms(factor))
        if is_wide(*factor.shape):
            raise _short_of_rows(None, factor, floor)
        marks = dependent_columns(squared_up(factor), floor)
        if marks.any():
            raise diagnose(None, factor, floor, marks)
        if self.policy.tol and (near := below_tolerance(factor[None], self.policy.tol)):
            raise replace(near, group=None)
        return standardised(factor, math.sqrt(freedom))

    @lazy
    def _pooled_deviations(self) -> Floats:
        return column_norms(self.summary.within) / math.sqrt(self.summary.degrees_of_freedom)

    def shrinkage_targets(self, part: Summary, spreads: Floats) -> Floats:
        """Return the diagonals that some groups' factors shrink to, from their column norms.

        A variable that is constant in a group borrows the pooled variance as its target.
        """
        borrowed = self._pooled_deviations * np.sqrt(np.maximum(part.sizes - 1, 0))[:, None]
        constant = spreads <= self.policy.group_noise(part, slice(None), spreads)
        return np.where(constant, borrowed, spreads)

    def _scatters(self, part: Summary) -> Floats:
        """Square factors of some groups' scatters, after shrinkage. They may be singular."""
        factors = part.factors(part.width)
        if not self.shrinkage or self.summary.degrees_of_freedom <= 0:
            return factors
        return self._shrunk(factors, self.shrinkage_targets(part, column_norms(factors)))

    def group_scatter(self, index: int) -> Floats:
        """The factor of one group's scatter, after shrinkage. It may be singular."""
        if not self.shrinkage or self.summary.sizes[index] <= 1:
            return self.summary.factor(index)
        scatter: Floats = self._scatters(self.summary.take(slice(index, index + 1)))[0]
        return scatter

    def _refuse_singular(self, part: Summary, scatters: Floats, first_group: int) -> None:
        floors = self.policy.group_noise(part, slice(None), column_norms(scatters))
        marks = dependent_columns(scatters, floors)
        if (at := first_true(marks.any(axis=1) | (part.sizes <= 1))) is not None:
            group = first_group + at
            if part.sizes[at] <= 1:
                raise Singular(group, 0, "few cases")
            raise diagnose(group, self.group_scatter(group), floors[at], marks[at])

    def _regular_scatters(self, some: slice) -> Floats:
        """Return `_scatters` for consecutive groups, or raise for the first that is singular."""
        whole = some.stop - some.start == self.summary.n_groups
        part = self.summary if whole else self.summary.take(some)
        if not self.shrinkage and is_wide(part.heights[0], part.width):
            if part.sizes[0] <= 1:
                raise Singular(some.start, 0, "few cases")
            floor = self.policy.group_noise(part, 0, column_norms(part.factor(0)))
            raise _short_of_rows(some.start, part.factor(0), floor)
        scatters = self._scatters(part)
        noise = self.policy.noise_bound(part, norm_bound(scatters))
        if min(part.sizes.tolist()) <= 1 or not is_far_above_noise(invert(scatters), noise):
            self._refuse_singular(part, scatters, some.start)
        if self.policy.tol and (near := below_tolerance(scatters, self.policy.tol)):
            raise replace(near, group=some.start + (near.group or 0))
        return scatters

    def factors_of(self, some: slice) -> Floats:
        """Factors of S_j for a run of groups; raises for the first that is singular."""
        roots = np.sqrt(self.summary.sizes[some, None] - 1.0)
        return standardised(self._regular_scatters(some), roots)

    def _stacked_factors(self, with_pooled: bool) -> Floats:
        count, width = self.summary.means.shape
        step = BLOCK_ELEMENTS // width**2
        # Refuse before allocating: thousands of tiny groups would ask for gigabytes.
        if count > step and not self.shrinkage and self.summary.counts.min() <= width:
            for some in spans(count, step):
                self._regular_scatters(some)
        stack = np.empty((with_pooled + count, width, width))
        for some in spans(count, step):
            stack[with_pooled + some.start : with_pooled + some.stop] = self._regular_scatters(some)
        freedom = self.summary.sizes - ONE
        if with_pooled:
            # A sum of matrices of full rank needs no test.
            stack[0] = self.pooled_scatter
            freedom = np.array([self.summary.degrees_of_freedom, *freedom.tolist()])
        return standardised(stack, np.sqrt(freedom)[:, None], stack)

    def _blended_rows(self, group: int) -> Floats:
        """Return rows whose cross products are (1 − λ)S_j + λS. A lone case's S_j counts as S."""
        summary, freedom = self.summary, self.summary.sizes[group] - 1.0
        pooled = summary.within / math.sqrt(summary.degrees_of_freedom)
        if freedom <= 0:
            return pooled
        own = summary.factor(group) * math.sqrt((1.0 - self.pooling) / freedom)
        return np.concatenate([own, math.sqrt(self.pooling) * pooled])

    @lazy
    def group_factors(self) -> Floats:
        if not self.pooling:
            return self._stacked_factors(with_pooled=False)
        self.pooled_factor  # noqa: B018 (a blend is regular if S is, and this raises otherwise)
        blends = (combine([self._blended_rows(group)]) for group in range(self.summary.n_groups))
        factors = np.array([squared_up(blend) for blend in blends])
        if self.shrinkage:
            factors = self._shrunk(factors, column_norms(factors))
        return standardised(factors, 1.0)

    def all_factors(self) -> Floats:
        """Return factors of S and then each S_j. A singular S is reported before any group."""
        try:
            return self._stacked_factors(with_pooled=True)
        except Singular:
            self.pooled_factor  # noqa: B018
            raise

    @lazy
    def _group_whiteners(self) -> list[LowRankWhitener]:
        if self.pooling:
            self.pooled_metric  # noqa: B018 (as for the factors)
            blends = map(self._blended_rows, range(self.summary.n_groups))
            return [LowRankWhitener(rows, column_norms(rows), self.shrinkage, 1) for rows in blends]
        return WideEstimates(self.summary, self.shrinkage, self.policy).separate()

    @lazy
    def group_log_determinants(self) -> Floats:
        if self.low_rank:
            return np.array([whitener.log_determinant() for whitener in self._group_whiteners])
        return log_determinant(self.group_factors)

    @lazy
    def pooled_metric(self) -> PooledMetric:
        if self.low_rank:
            whitener = WideEstimates(self.summary, self.shrinkage, self.policy).pooled()
            return PooledMetric(self.summary.means, whitener)
        return PooledMetric(self.summary.means, self.pooled_factor)

    @lazy
    def separate_metric(self) -> SeparateMetric:
        return SeparateMetric(self.summary.means, self.group_factors)

    def metric(self, pooled: bool) -> Metric:
        if self.low_rank and not pooled:
            return WideSeparateMetric(self.summary.means, self._group_whiteners)
        return self.pooled_metric if pooled else self.separate_metric

    def variates(self, policy: RankPolicy) -> Variates:
        """The canonical variates after shrinkage, with the rank that `policy` finds."""
        if self.low_rank:
            return wide_variates(WideEstimates(self.summary, self.shrinkage, policy))
        return canonical_variates(self.summary, self.pooled_scatter, policy=policy)

    def rule(
        self, pooled: bool, priors: Floats, predictive: bool = False, variates: int | None = None
    ) -> Rule:
        """Return an allocation rule. With `variates`, it is the linear rule on that many."""
        if variates:
            return self._reduced_rule(priors, variates)
        logs = None if pooled else self.group_log_determinants
        sizes, weights = self.summary.sizes, self.summary.weights
        return Rule(self.metric(pooled), sizes, weights, logs, priors, predictive)

    def _reduced_rule(self, priors: Floats, count: int) -> Rule:
        """Return the linear rule on the first `count` canonical variates, or all if fewer exist."""
        found = self.variates(self.policy)
        if not found.rank or not np.isfinite(found.loadings).all():
            self.pooled_metric  # noqa: B018 (it raises, and names the column)
        metric = ProjectedMetric(self.summary.means, found.loadings[:, :count])
        return Rule(metric, self.summary.sizes, self.summary.weights, None, priors)

    def linear_functions(self, origin: Floats | float = 0.0) -> tuple[Floats, Floats]:
        """Constants and slopes of xᵀS⁻¹m_j − m_jᵀS⁻¹m_j/2, measured from `origin`; no prior."""
        whitened = self.pooled_metric.whiten(self.summary.means - origin)
        return -0.5 * squared_norms(whitened), self.pooled_metric.slopes(whitened)

    def quadratic_functions(self, origin: Floats | float = 0.0) -> tuple[Floats, Floats, Floats]:
        """Constant, linear and square terms of −(D_j + log|S_j|)/2 in x − origin; no prior."""
        whiteners = self.separate_metric.whiteners
        transposed = whiteners.swapaxes(1, 2)
        whitened = (self.summary.means - origin)[:, None] @ whiteners
        constant = -0.5 * (self.group_log_determinants + squared_norms(whitened[:, 0]))
        return constant, (whitened @ transposed)[:, 0], -0.5 * whiteners @ transposed
