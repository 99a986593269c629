"""Each training case, scored by the estimative rule fitted without it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import product

import numpy as np

from ..errors import Singular
from ..lazy import lazy
from ..numerics.arrays import Flags, Floats, Integers, spans
from ..numerics.factor import combine, invert, log_determinant, standardised
from ..numerics.mahalanobis import linear_scores, squared_norms
from ..numerics.sample import Sample
from ..numerics.summary import Summary
from .estimates import Estimates
from .rules import Allocation

# Refit if removing a case leaves less than this share of a determinant or a weight: a downdate
# would lose over four digits (a judgement). Leverages sum to p, so a group has about p at most.
_DOWNDATE_LIMIT = 1e-4


class LeaveOneOut:
    """Cross-validates on `samples`, the rows behind `estimates`: priors fixed, `variates` refitted.

    One case is a row's weight with frequency 1, or the whole row if its frequency is less.
    """

    def __init__(
        self,
        estimates: Estimates,
        samples: Sequence[Sample],
        pooled: bool,
        priors: Floats,
        variates: int | None = None,
    ) -> None:
        self._estimates = estimates
        self._summary = estimates.summary
        self._samples = samples
        self._pooled = pooled
        self._priors = priors
        self._variates = variates
        self._rule = estimates.rule(pooled, priors, variates=variates)

    def allocate(self) -> Allocation:
        """Allocate every row of every sample, in order. An excluded row gets the full-data rule."""
        total = sum(sample.rows.count for sample in self._samples)
        out = Allocation.blank(total, len(self._priors))
        start = 0
        for sample in self._samples:
            self._rule.metric.each_block(sample.rows, partial(self._block, sample, start, out))
            start += sample.rows.count
        return out

    def _block(self, sample: Sample, start: int, out: Allocation, span: slice) -> None:
        block = sample.rows.block(span)
        keys = sample.keys(span).astype(np.intp)
        taking_part = keys < sample.n_groups
        own = np.where(taking_part, keys, 0)
        frequencies = 1.0 if sample.frequencies is None else sample.frequencies[span]
        cases = np.where(taking_part, np.minimum(frequencies, 1.0), 0.0)
        removed = cases
        if sample.weights is not None:
            removed = np.where(taking_part, cases * sample.weights[span], 0.0)
        alone = taking_part & (self._summary.counts[own] == 1) & (frequencies <= 1.0)

        # Refit each case: a rank-one downdate cannot update the variates or the shrinkage target.
        if self._estimates.shrinkage or self._variates:
            scores, afresh = self._rule.metric.closeness(block) + self._rule.offsets, taking_part
        else:
            separate = self._blended if self._estimates.pooling else self._quadratic
            downdate = self._linear if self._pooled else separate
            scores, margin = downdate(block, own, cases, removed, alone)
            afresh = taking_part & ~(margin > _DOWNDATE_LIMIT)
        for at in np.flatnonzero(afresh).tolist():
            try:
                rest = self._group_without(sample, span.start + at, int(own[at]))
                self._score_afresh(block[at : at + 1], int(own[at]), rest, scores[:, at])
            except Singular as singular:
                raise replace(singular, left_out=start + span.start + at) from None
        out.store(slice(start + span.start, start + span.stop), scores, self._rule.tie)

    def _growth(self, own: Integers, removed: Floats) -> Floats:
        """Return the factor by which a case's residual grows when it leaves its group's mean."""
        weight = self._summary.weights[own]
        return weight / (weight - removed)

    def _quadratic(
        self, block: Floats, own: Integers, cases: Floats, removed: Floats, alone: Flags
    ) -> tuple[Floats, Floats]:
        scores = self._rule.metric.distances(block)
        at_own = own, np.arange(len(own))
        freedom = self._summary.sizes[own] - 1.0
        growth = self._growth(own, removed)
        leverage = scores[at_own] / freedom
        left = 1.0 - removed * growth * leverage
        distance = (freedom - cases) * growth**2 * leverage / left
        log_change = np.log(left) - self._summary.width * np.log1p(-cases / freedom)
        scores[at_own] = distance + log_change
        scores *= -0.5
        scores += self._rule.offsets
        return scores, np.where(freedom > cases, np.minimum(left, 1.0 / growth), 0.0)

    def _blended(
        self, block: Floats, own: Integers, cases: Floats, removed: Floats, alone: Flags
    ) -> tuple[Floats, Floats]:
        """Score rows under pooling, where each matrix becomes B − c ddᵀ for d = x − its own mean.

        B depends on whether it is the case's own group, and on the cases that the row counts for.
        """
        summary, pooling = self._summary, self._estimates.pooling
        growth, freedom = self._growth(own, removed), summary.sizes - 1.0
        gaps, scores = block - summary.means[own], np.empty((summary.n_groups, len(block)))
        # Where the group would be left with one case or none, its matrix takes another form.
        margin = np.where(alone | (freedom[own] <= cases), 0.0, 1.0 / growth)
        for count, group, is_own in product(np.unique(cases), range(summary.n_groups), (0, 1)):
            rows = np.flatnonzero((cases == count) & ((own == group) == is_own))
            share = (1.0 if freedom[group] <= 0 else pooling) / (summary.degrees_of_freedom - count)
            kept = freedom[group] - is_own * count
            own_share = (1.0 - pooling) / kept if kept > 0 else 0.0
            parts = [summary.factor(group) * np.sqrt(own_share), summary.within * np.sqrt(share)]
            factor = standardised(combine(parts), 1.0)
            whitener = invert(factor)
            along = gaps[rows] @ whitener
            case = (block[rows] - summary.means[group]) @ whitener
            case *= growth[rows, None] if is_own else 1.0
            pull = removed[rows] * growth[rows] * (share + is_own * own_share)
            left = 1.0 - pull * squared_norms(along)
            distance = squared_norms(case) + pull / left * (case * along).sum(axis=1) ** 2
            scores[group, rows] = -0.5 * (distance + np.log(left) + log_determinant(factor))
            margin[rows] = np.minimum(margin[rows], left)
        return scores + np.log(self._priors)[:, None], margin

    def _linear(
        self, block: Floats, own: Integers, cases: Floats, removed: Floats, alone: Flags
    ) -> tuple[Floats, Floats]:
        metric = self._estimates.pooled_metric
        at_own = own, np.arange(len(own))
        freedom = self._summary.degrees_of_freedom
        # A group's only case takes the group with it, and leaves the scatter as it was.
        remaining = freedom - cases + alone
        growth = np.where(alone, 0.0, self._growth(own, removed))
        pull = removed * growth / freedom

        whitened = metric.whiten(block - metric.means[own])
        distance = squared_norms(whitened)
        left = 1.0 - pull * distance
        along = linear_scores(metric.whitened_means, whitened)
        cross = (distance + along[at_own]) - along
        scores = metric.distances(block) + pull / left * cross**2
        scores[at_own] = np.where(alone, np.inf, growth**2 * distance / left)
        scores *= -0.5 * remaining / freedom
        scores += self._rule.offsets
        return scores, np.where(remaining > 0, np.minimum(left, 1.0 / growth), 0.0)

    @lazy
    def _keys(self) -> list[Integers]:
        return [
            np.concatenate([sample.keys(span) for span in spans(sample.rows.count, 1 << 18)])
            for sample in self._samples
        ]

    def _group_without(self, source: Sample, row: int, group: int) -> Summary:
        parts = []
        for sample, keys in zip(self._samples, self._keys, strict=True):
            members = np.flatnonzero(keys == group)
            if sample is source:
                members = members[members != row]
            if len(members):
                parts.append(sample.summarise_rows(members))
        if source.frequencies is not None and (copies := source.frequencies[row] - 1.0) > 0:
            weight = 1.0 if source.weights is None else source.weights[row]
            one = source.summarise_rows(np.array([row]))
            parts.append(
                replace(one, sizes=np.array([copies]), weights=np.array([weight * copies]))
            )
        if len(parts) == 1:
            return parts[0]
        empty = Summary.blank(np.array([0]), self._summary.width)
        return reduce(Summary.merge, parts, empty)

    def _score_afresh(self, case: Floats, group: int, rest: Summary, scores: Floats) -> None:
        is_shared = self._pooled or self._estimates.pooling
        if not (rest.counts[0] or is_shared):
            raise Singular(group, 0, "few cases")
        if not (is_shared or self._estimates.shrinkage):
            # Only this group's score changes.
            try:
                smaller = Estimates(rest, 0.0, self._estimates.policy)
                change = smaller.group_log_determinants[0]
            except Singular as singular:
                raise replace(singular, group=group) from None
            change -= self._estimates.group_log_determinants[group]
            distance = smaller.separate_metric.distances(case)[0, 0]
            scores[group] = self._rule.offsets[group, 0] - 0.5 * (distance + change)
            return
        count = self._summary.n_groups
        others = np.flatnonzero(np.arange(count) != group)
        parts = [(others, self._summary.take(others)), (np.array([group]), rest)]
        summary = Summary.merged(parts, count)
        settings = self._estimates.shrinkage, self._estimates.policy, self._estimates.pooling
        smaller = Estimates(summary.without_empty_groups(), *settings)
        if smaller.summary.n_groups == 1:
            scores[:] = np.where(summary.counts > 0, 0.0, -np.inf)
            return
        rule = smaller.rule(self._pooled, self._priors[summary.occupied], variates=self._variates)
        scores[:] = -np.inf
        scores[summary.occupied] = (rule.metric.closeness(case) + rule.offsets)[:, 0]
