"""A model's estimates, and the checks that every calculation on them needs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ..core.discriminant.canonical import Variates
from ..core.discriminant.estimates import Estimates
from ..core.discriminant.hypotheses import box_test
from ..core.discriminant.rules import Rule
from ..core.errors import Singular
from ..core.numerics.arrays import Floats
from ..core.numerics.factor import column_norms, log_determinant
from ..tables.errors import DataError, name_column, warn
from ..tables.inputs import Names
from ..tables.outputs import Table, labelled
from .decision import Decision, Priors, read_costs, read_priors
from .errors import explained
from .options import RuleOptions, Shrinkage, is_pooled, require_variates, resolve_shrinkage
from .remedies import USUAL_TOL, Advice, near_singularity
from .results.significance import Homogeneity
from .training import Training

_TOL_ADVICE = f", or use shrinkage; tol={USUAL_TOL:g} counts it as collinear, and tol=0 accepts it"


class Fitted:
    """The estimates from some training data. `setting` is the shrinkage asked for, or "auto"."""

    def __init__(self, training: Training, shrinkage: Shrinkage, tol: float | None) -> None:
        if not training.groups.labels:
            raise DataError("no rows are left: each has a missing value, or a weight of 0")
        self.training, self.columns = training, training.columns
        self.tol, self.setting = tol, shrinkage
        self.labels, self.summary = training.groups.labels, training.groups.summary
        policy = replace(training.precision, tol=tol or 0.0)
        self.estimates = Estimates(self.summary, resolve_shrinkage(shrinkage, self.summary), policy)
        self._has_warned = False
        self._warn_if_nearly_singular(pooled=True)

    def near_singularity(self, pooled: bool = True) -> str | None:
        """Return a warning's text if a covariance is nearly singular and no `tol` was given."""
        if self.tol is not None:
            return None
        with np.errstate(all="ignore"):
            return near_singularity(self.estimates, self.labels, self.columns, pooled)

    def _warn_if_nearly_singular(self, pooled: bool) -> None:
        if not self._has_warned and (complaint := self.near_singularity(pooled)):
            warn(complaint + _TOL_ADVICE)
            self._has_warned = True

    def by_group(self, values: Floats, columns: Names | None = None) -> Table:
        return labelled(values, self.labels if self.training.pandas else None, columns)

    def by_variable(self, values: Floats, columns: Names | None) -> Table:
        return labelled(values, self.columns if self.training.pandas else None, columns)

    @contextmanager
    def analysing(self, covariance: str = "pooled", **limits: Any) -> Iterator[None]:
        """Run a calculation that needs two groups or more, and turn its errors into `DataError`.

        `limits` override fields of `Advice`, so that errors suggest only remedies that apply.
        """
        # One group can be fitted, since a shard of a larger data set may hold no more.
        if len(self.labels) < 2:
            raise DataError(f"there is only one group, {self.labels[0]!r}; two are needed")
        if separate := not is_pooled(covariance):
            self._warn_if_nearly_singular(pooled=False)
        advice = replace(Advice(self.estimates, True, "the linear rule", separate), **limits)
        with explained(self.labels, self.columns, advice):
            yield

    @cached_property
    def unshrunk(self) -> Estimates:
        policy = self.estimates.policy
        return Estimates(self.summary, 0.0, policy) if self.estimates.shrinkage else self.estimates

    def invertible(self) -> Estimates:
        """Return the unshrunk estimates. Refuse too few cases before forming a p × p matrix."""
        if len(self.summary.factor_rows) < self.summary.width:
            raise Singular(None, 0, "few cases")
        return self.unshrunk

    @cached_property
    def box_test(self) -> tuple[Homogeneity, Floats]:
        """Box's test, and the log determinants of the pooled covariance and then each group's."""
        with self.analysing("separate", estimates=self.unshrunk, shrinkage=False, linear=None):
            factors = self.invertible().all_factors()
            return Homogeneity(*box_test(self.summary.sizes, factors)), log_determinant(factors)

    def estimates_for(self, options: RuleOptions) -> Estimates:
        """Return the estimates for a rule. Raise if it asks for more variates than exist."""
        known = self.estimates
        if options.variates:
            require_variates(options.variates, len(self.variates(known, True).eigenvalues))
        if not options.pooling:
            return known
        return Estimates(self.summary, known.shrinkage, known.policy, options.pooling)

    def rule(self, options: RuleOptions, priors: Floats) -> Rule:
        estimates = self.estimates_for(options)
        with self.analysing(options.matrices):
            return estimates.rule(options.pooled, priors, options.predictive, options.variates)

    def priors(self, priors: Priors) -> Floats:
        return read_priors(priors, self.labels, self.summary.sizes, self.training.levels, True)

    def decision(self, priors: Priors, costs: Any) -> Decision:
        shares, levels = self.priors(priors), self.training.levels
        return Decision(shares, None if costs is None else read_costs(costs, self.labels, levels))

    def variates(self, estimates: Estimates, heeds_shrinkage: bool) -> Variates:
        with self.analysing(estimates=estimates, shrinkage=heeds_shrinkage):
            found = estimates.variates(estimates.policy)
            if not found.rank or not np.isfinite(found.loadings).all():
                estimates.pooled_metric  # noqa: B018 (it raises, and names the column)
            if not found.rank or not np.isfinite(found.loadings).all():
                raise DataError("a combination of the variables is constant within every group")
        if self.tol is None and not self._has_warned and found.rank < self.summary.width:
            self._warn_of_doubtful_rank(found, estimates)
        return found

    def _warn_of_doubtful_rank(self, found: Variates, estimates: Estimates) -> None:
        """Warn if the usual tolerance would lower the rank, naming the column most involved.

        The check at fitting misses near collinearity in a matrix that is also exactly singular.
        """
        if estimates.low_rank:
            return  # Only constant columns lower its rank.
        scatter, strict = estimates.pooled_scatter, replace(estimates.policy, tol=USUAL_TOL)
        with np.errstate(all="ignore"):
            rank = estimates.variates(strict).rank
        if rank < found.rank:
            sizes = np.abs(found.loadings).max(axis=1) * column_norms(scatter)
            column = name_column(int(sizes.argmax()), self.columns)
            warn(
                f"{column} is nearly a linear combination of the others, so the variates may rest"
                f" on rounding in the data; tol={USUAL_TOL:g} counts it as collinear, and tol=0"
                " accepts it"
            )
