"""What the scikit-learn estimator has learnt, and the rule that follows from it."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..core.discriminant.canonical import Variates
from ..core.discriminant.estimates import Estimates
from ..core.discriminant.rules import Rule
from ..core.discriminant.subspace import (
    FlatGroup,
    Separating,
    Subspace,
    check_groups_fill,
    informative_subspace,
    varying_columns,
)
from ..core.numerics.arrays import Floats
from ..core.numerics.rank import ROUNDING_ONLY, RankPolicy
from ..core.numerics.summary import Summary
from ..tables.errors import DataError, warn
from .errors import SingularError, explained
from .options import RuleOptions, Shrinkage, require_variates, resolve_shrinkage
from .remedies import Advice


class Settings(NamedTuple):
    """The parameters as they stood at the last fit."""

    rule: RuleOptions
    shrinkage: Shrinkage
    n_components: int | None
    tol: float


class Solution(NamedTuple):
    subspace: Subspace
    estimates: Estimates
    rule: Rule
    variates: Variates


class EstimatorState(NamedTuple):
    """The sufficient statistics of the rows seen so far, and the settings to fit them with."""

    settings: Settings
    summary: Summary
    policy: RankPolicy
    labels: list[Hashable]
    columns: Sequence[Hashable] | None
    priors: Floats

    def names(self, positions: Sequence[int]) -> list[Hashable]:
        return [int(at) if self.columns is None else self.columns[at] for at in positions]

    def listed(self, positions: Sequence[int]) -> str:
        return f"{self.names(positions[:10])}{' and more' if len(positions) > 10 else ''}"

    def solve(self) -> Solution:
        occupied, summary, options = self.summary.occupied, self.summary, self.settings.rule
        if len(occupied) < 2:
            found = "one class" if len(occupied) else "none: every sample weight is zero"
            raise DataError(f"at least two classes are needed, but there is {found}")
        if not self.priors[occupied].any():
            raise DataError("every class that has samples has a prior of 0")
        if summary.counts.max() < 2:
            raise DataError("no feature varies within the classes; each has only 1 sample")
        # Weights are frequencies; ones scaled to sum to 1 would leave no degrees of freedom.
        times = max(1.0, summary.counts.sum() / summary.sizes.sum())
        summary = summary.without_empty_groups().repeated(times)
        labels = [self.labels[at] for at in occupied]
        with explained(labels, self.columns):
            summary, subspace = varying_columns(summary, self.policy)
            if not subspace.rank:
                raise DataError("every feature is constant")
            shrinkage = resolve_shrinkage(self.settings.shrinkage, summary)
            if not shrinkage:
                subspace = self._reduced(subspace, summary, labels)
            # With a basis, the rank was already decided in the original variables' precision.
            plain = subspace.basis is None
            policy = self.policy.restricted(subspace.columns) if plain else ROUNDING_ONLY
            estimates = Estimates(subspace.summarise(summary), shrinkage, policy, options.pooling)
        advice = Advice(estimates, True, "covariance='pooled'", options.matrices == "separate")
        with explained(labels, self.names(subspace.columns.tolist()), advice if plain else None):
            priors = self.priors[occupied]
            if options.variates:
                estimates.pooled_metric  # noqa: B018 (the variates alone would not heed tol)
            rule = estimates.rule(options.pooled, priors, options.predictive, options.variates)
            variates = estimates.variates(RankPolicy(policy.epsilons))
        if options.variates:
            require_variates(options.variates, len(variates.eigenvalues))
        return Solution(subspace, estimates, rule, variates)

    def _reduced(self, subspace: Subspace, summary: Summary, labels: list[Hashable]) -> Subspace:
        try:
            subspace = informative_subspace(summary, self.policy, subspace)
            if subspace.basis is not None and self.settings.rule.matrices == "separate":
                check_groups_fill(subspace, summary, self.policy)
        except Separating as found:
            raise self._separation(found) from None
        except FlatGroup as flat:
            raise self._flatness(flat, labels[flat.group], summary) from None
        return subspace

    def _separation(self, found: Separating) -> SingularError:
        nearly = f", to within tol={self.policy.tol:g}," if found.below_tol else ""
        return self._singular(
            f"a combination of features {self.listed(found.columns)} is{nearly} constant within the"
            " classes but differs between them, so it separates them perfectly; use shrinkage,"
            " such as shrinkage=0.1",
            found.columns,
        )

    def _flatness(self, flat: FlatGroup, label: Hashable, summary: Summary) -> SingularError:
        cause = "there are too few cases for the number of variables"
        if flat.columns:
            cause = f"a combination of features {self.listed(flat.columns)} is constant in it"
        remedy = "shrinkage, or covariance" if summary.sizes.min() > 1 else "covariance"
        message = f"the covariance of group {label!r} is singular: {cause}; use {remedy}='pooled'"
        return self._singular(message, flat.columns, label)

    def _singular(self, message: str, at: Sequence[int], group: Hashable = None) -> SingularError:
        error = SingularError(message)
        error.group, error.columns = group, tuple(self.names(at))
        error.column = error.columns[-1] if error.columns else None
        return error

    def warn_of_components(self, variates: Variates) -> None:
        if (wanted := self.settings.n_components or 0) > (count := len(variates.eigenvalues)):
            warn(
                f"n_components is {wanted}, but transform returns only {count}: there are fewer"
                " variates than classes, and no more than features"
            )

    def warn_of_rank(self, subspace: Subspace) -> None:
        if constant := np.setdiff1d(np.arange(self.summary.width), subspace.columns).tolist():
            warn(
                f"{len(constant)} features are constant, and are left out: {self.listed(constant)}"
            )
        if subspace.separators:
            warn(
                f"features {self.listed(subspace.separators)} are constant within the classes but"
                " differ between them, so they outweigh all others; if they leak the labels, drop"
                " them"
            )
        if subspace.collinear:
            warn(
                f"features {self.listed(subspace.collinear)} are collinear (tol="
                f"{self.policy.tol:g}); the combinations that do not vary are left out, which"
                f" leaves rank {subspace.rank}"
            )
        if subspace.wide:
            warn(
                f"{self.summary.counts.sum()} samples are too few for {len(subspace.columns)}"
                f" features: all are used, but only in the {subspace.rank} directions that vary"
                " within the classes; use shrinkage, such as shrinkage=0.5, to keep the others"
            )
