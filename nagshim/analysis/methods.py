"""What can be computed from a fit."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, Literal

import numpy as np

from ..core.discriminant.canonical import Variates
from ..core.discriminant.estimates import Estimates, covariance
from ..core.discriminant.rules import Rule
from ..core.numerics.arrays import Floats
from ..core.numerics.factor import column_norms
from .allocate import allocate
from .classification import Classification
from .coefficients import LinearCoefficients, QuadraticCoefficients
from .costs import by_least_cost, read_costs
from .errors import DataError, explained, name_column, warn
from .frames import Names, is_dask
from .inputs import read_cases
from .labels import usual_order
from .options import Missing, Shrinkage, choice, drops, resolve_shrinkage
from .outputs import Table, labelled
from .priors import read_priors
from .reading import Training
from .remedies import USUAL_TOL, Advice, near_singularity
from .rowwise import for_each_case
from .training_set import TrainingSet

Covariance = Literal["pooled", "separate"]
Approach = Literal["estimative", "predictive"]
Priors = Literal["equal", "proportional"] | Sequence[float] | Floats | Mapping[Any, float]

_TOL_ADVICE = f", or use shrinkage; tol={USUAL_TOL:g} counts it as collinear, and tol=0 accepts it"


def _is_pooled(covariance: str) -> bool:
    return choice("covariance", covariance, "pooled", "separate") == "pooled"


class Analysis:
    """The estimates and rules of a `Model`."""

    def __init__(self, training: Training, shrinkage: Shrinkage, tol: float | None) -> None:
        if not training.groups.labels:
            raise DataError("no rows are left: each has a missing value, or a weight of 0")
        self._training = training
        self._tol, self._shrinkage_setting = tol, shrinkage
        self._labels, self._summary = training.groups.labels, training.groups.summary
        policy = replace(training.precision, tol=tol or 0.0)
        self._estimates = Estimates(
            self._summary, resolve_shrinkage(shrinkage, self._summary), policy
        )
        self._has_warned = False
        self._warn_if_nearly_singular(pooled=True)

    def _warn_if_nearly_singular(self, pooled: bool) -> None:
        if self._tol is None and not self._has_warned:
            with np.errstate(all="ignore"):
                complaint = near_singularity(self._estimates, self.labels, self.columns, pooled)
            if complaint:
                warn(complaint + _TOL_ADVICE)
                self._has_warned = True

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """The groups, sorted."""
        return self._labels

    @property
    def columns(self) -> tuple[Hashable, ...] | None:
        """The variables' names, if they came from a table."""
        return self._training.columns

    @property
    def n_variables(self) -> int:
        return self._summary.width

    @property
    def shrinkage(self) -> float:
        return self._estimates.shrinkage

    @property
    def counts(self) -> Table:
        """(g,) cases in each group: the sums of the frequencies."""
        return self._by_group(self._summary.sizes.copy())

    @property
    def means(self) -> Table:
        """(g, p) group means."""
        return self._by_group(self._summary.means.copy(), self.columns)

    def covariance(self, group: Hashable | None = None) -> Table:
        """(p, p) the covariance matrix of `group`, or the pooled one, after any shrinkage."""
        if group is None:
            matrix = covariance(self._estimates.pooled_scatter, self._summary.degrees_of_freedom)
        elif group in self.labels:
            at = self.labels.index(group)
            matrix = covariance(self._estimates.group_scatter(at), self._summary.sizes[at] - 1)
        else:
            raise DataError(f"there is no group {group!r}; the groups are {list(self.labels)}")
        return self._by_variable(matrix, self.columns)

    def _by_group(self, values: Floats, columns: Names | None = None) -> Table:
        return labelled(values, self.labels if self._training.pandas else None, columns)

    def _by_variable(self, values: Floats, columns: Names | None) -> Table:
        return labelled(values, self.columns if self._training.pandas else None, columns)

    @contextmanager
    def _analysing(self, covariance: str = "pooled", **limits: Any) -> Iterator[None]:
        """`limits` say how this calculation differs from classifying, for the sake of advice."""
        # One group can be fitted, since a shard of a larger data set may hold no more.
        if len(self.labels) < 2:
            raise DataError(f"there is only one group, {self.labels[0]!r}; two are needed")
        if separate := not _is_pooled(covariance):
            self._warn_if_nearly_singular(pooled=False)
        advice = replace(Advice(self._estimates, True, "the linear rule", separate), **limits)
        with explained(self.labels, self.columns, advice):
            yield

    @cached_property
    def _unshrunk(self) -> Estimates:
        policy = self._estimates.policy
        return Estimates(self._summary, 0.0, policy) if self.shrinkage else self._estimates

    def _priors(self, priors: Priors) -> Floats:
        by_position = not isinstance(priors, str | Mapping)
        order = usual_order(None, self.labels, self._training.levels) if by_position else None
        return read_priors(priors, self.labels, self._summary.sizes, order)

    def _rule(self, covariance: str, approach: str, priors: Priors) -> Rule:
        predictive = choice("approach", approach, "estimative", "predictive") == "predictive"
        with self._analysing(covariance):
            return self._estimates.rule(_is_pooled(covariance), self._priors(priors), predictive)

    def _kept_rows(self) -> TrainingSet:
        if self._training.rows is None:
            raise DataError(
                "this needs the training rows, which a model does not keep when it is fitted"
                " from Dask or with keep_data=False, or loaded from a file"
            )
        return self._training.rows

    def classify(
        self,
        x: Any = None,
        *,
        covariance: Covariance = "pooled",
        approach: Approach = "estimative",
        priors: Priors = "equal",
        atypicality: bool = False,
        missing: Missing = "raise",
        costs: Any = None,
    ) -> Classification:
        """Allocate the rows of `x`, or the training rows if there is no `x`.

        Args:
            x: (n, p), or one case. A table's columns are matched by name.
            approach: 'estimative' plugs the estimates in; 'predictive' allows for their error.
            priors: 'equal', 'proportional', a mapping from labels, or a sequence in their order.
            atypicality: whether to compute that index too, which costs more than all the rest.
            missing: 'raise', or 'drop' to leave incomplete rows out of the result.
            costs: (g, g), where [i, j] is the cost of allocating a case of group i to group j; or
                a DataFrame or mapping of mappings by label. Each case then goes where its
                expected cost is least.
        """
        rule, decide = self._rule(covariance, approach, priors), self._decision(costs)
        found = self._allocate(rule, x, atypicality, drops(missing))
        return decide(replace(found, _priors=rule.priors.copy()))

    def _decision(self, costs: Any) -> Callable[[Classification], Classification]:
        if costs is None:
            return lambda found: found
        return partial(by_least_cost, costs=self._costs(costs))

    def _costs(self, costs: Any) -> Floats:
        return read_costs(costs, self.labels, usual_order(None, self.labels, self._training.levels))

    def _allocate(self, rule: Rule, x: Any, atypicality: bool, drop: bool) -> Classification:
        if x is None:
            with self._analysing():
                return self._kept_rows().reclassify(rule, self.labels, atypicality)
        reordered = self._training.reordered
        if is_dask(x):
            from . import chunked

            x = chunked.by_rows(x, self.n_variables, self.columns, reordered)
            return chunked.classify(rule, x, self.labels, atypicality, drop)
        cases = read_cases(x, self.n_variables, self.columns, reordered=reordered)
        return allocate(rule, cases, self.labels, atypicality, drop)

    def leave_one_out(
        self, *, covariance: Covariance = "pooled", priors: Priors = "equal", costs: Any = None
    ) -> Classification:
        """Allocate each training case by the estimative rule fitted without it, priors fixed."""
        with self._analysing(covariance, leaving_out=True):
            pooled, shares = _is_pooled(covariance), self._priors(priors)
            decide, rows = self._decision(costs), self._kept_rows()
            found = rows.leave_one_out(self._estimates, self.labels, pooled, shares)
            return decide(replace(found, _priors=shares))

    def distances(
        self, x: Any, *, covariance: Covariance = "pooled", missing: Missing = "raise"
    ) -> Table:
        """(n, g) squared Mahalanobis distances from the rows of `x` to the group means."""
        with self._analysing(covariance):
            metric = self._estimates.metric(_is_pooled(covariance))
        return for_each_case(
            metric.table,
            x,
            self.n_variables,
            self.columns,
            self.labels,
            missing,
            self._training.reordered,
        )

    def group_distances(self, *, covariance: Covariance = "pooled") -> Table:
        """(g, g) squared distances between the means; [i, j] uses group j's own matrix."""
        with self._analysing(covariance):
            distances = self._estimates.metric(_is_pooled(covariance)).between_means()
        return self._by_group(distances, self.labels)

    def linear_coefficients(self, *, priors: Priors = "equal") -> LinearCoefficients:
        """Scores log π_j − m_jᵀS⁻¹m_j/2 + xᵀS⁻¹m_j, whose softmax is the linear posterior."""
        with self._analysing():
            constant, linear = self._estimates.linear_functions()
            constant += np.log(self._priors(priors))
        found = LinearCoefficients(self._by_group(constant), self._by_group(linear, self.columns))
        found._names = self._training.names
        return found

    def quadratic_coefficients(self, *, priors: Priors = "equal") -> QuadraticCoefficients:
        """Scores log π_j − (D_j + log|S_j|)/2, expanded as polynomials in x."""
        with self._analysing("separate"):
            constant, linear, quadratic = self._estimates.quadratic_functions()
            constant += np.log(self._priors(priors))
        by_group = self._by_group
        found = QuadraticCoefficients(by_group(constant), by_group(linear, self.columns), quadratic)
        found._names = self._training.names
        return found

    def _variates(self, estimates: Estimates, heeds_shrinkage: bool) -> Variates:
        with self._analysing(estimates=estimates, shrinkage=heeds_shrinkage):
            found = estimates.variates(estimates.policy)
            if not found.rank or not np.isfinite(found.loadings).all():
                estimates.pooled_metric  # noqa: B018 (it raises, and names the column)
            if not found.rank or not np.isfinite(found.loadings).all():
                raise DataError("a combination of the variables is constant within every group")
        if self._tol is None and not self._has_warned and found.rank < self.n_variables:
            self._warn_of_doubtful_rank(found, estimates)
        return found

    def _warn_of_doubtful_rank(self, found: Variates, estimates: Estimates) -> None:
        """The fit could not judge a matrix that is also exactly singular."""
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
