"""`fit`, and the model that it returns."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal

import numpy as np

from ..core.arrays import Floats
from ..core.canonical import Variates, canonical_variates
from ..core.estimates import Estimates, covariance
from ..core.hypotheses import Homogeneity, Manova, homogeneity, manova
from ..core.rules import Rule
from ..core.summary import Summary
from .allocate import allocate
from .errors import DataError, explained
from .inputs import Names, choice, is_dask, is_pandas, read_cases, read_priors, read_shrinkage
from .labels import in_order, labelled
from .report import report
from .results import (
    CanonicalVariates,
    Classification,
    LinearCoefficients,
    QuadraticCoefficients,
    Table,
    variate_names,
)
from .training import Groups, merge_groups, read_batch
from .training_set import TrainingSet

Covariance = Literal["pooled", "separate"]
Approach = Literal["estimative", "predictive"]
Missing = Literal["raise", "drop"]
Priors = Literal["equal", "proportional"] | Sequence[float] | Floats | Mapping[Any, float]


def _is_pooled(covariance: str) -> bool:
    return choice("covariance", covariance, "pooled", "separate") == "pooled"


def _drops(missing: str) -> bool:
    return choice("missing", missing, "raise", "drop") == "drop"


def _read(
    x: Any, vectors: Sequence[Any], drop: bool, keep: bool, like: Model | None = None
) -> tuple[Groups, Names | None, TrainingSet | None]:
    """Summarise x with its groups, weights and frequencies."""
    width, columns = (like.n_variables, like.columns) if like else (None, None)
    if is_pandas(x, "DataFrame"):
        named = [vector for vector in vectors if isinstance(vector, str)]
        if absent := [name for name in named if name not in x.columns]:
            raise DataError(f"x has no column {absent[0]!r}; it has {list(x.columns)}")
        vectors = [x[vector] if isinstance(vector, str) else vector for vector in vectors]
        x = x.drop(columns=named) if named else x
    groups, weights, frequencies = vectors
    if is_dask(x):
        from . import chunked

        x = chunked.by_rows(x, width)
        return chunked.summarise(x, groups, weights, frequencies, drop), columns, None
    cases = read_cases(x, width, columns)
    batch = read_batch(cases, groups, weights, frequencies, drop)
    return batch.groups, cases.columns, TrainingSet((batch.for_keeping(),)) if keep else None


def fit(
    x: Any,
    groups: Any,
    *,
    weights: Any = None,
    frequencies: Any = None,
    shrinkage: float = 0.0,
    missing: Missing = "raise",
    keep_data: bool = True,
) -> Model:
    """Summarise training data for discriminant analysis.

    Args:
        x: (n, p) array, list, DataFrame, `np.memmap` or Dask array. A vector is one variable.
        groups: (n,) labels of any hashable kind. This and the next two may instead name a
            column of a DataFrame `x`.
        weights: (n,) inverse variances: they weigh a case without counting it more than once.
        frequencies: (n,) how many cases each row stands for.
        shrinkage: α from 0 to 1; each covariance matrix S becomes (1 − α)S + α diag(S).
        missing: 'raise', or 'drop' to leave out rows with a missing value.
        keep_data: whether the model may hold on to the rows, which leave-one-out needs.

    >>> model = fit([-1, 0, 1, 1, 2, 3], ["A", "A", "A", "B", "B", "B"])
    >>> model.classify([0]).posteriors.round(4)
    array([[0.8808, 0.1192]])
    """
    shrinkage = read_shrinkage(shrinkage)
    found, columns, training = _read(x, (groups, weights, frequencies), _drops(missing), keep_data)
    return Model(found, columns, shrinkage, training)


class Model:
    """A fitted model; make one with `fit`. It never changes: `add` and `merge` return new ones.

    Results follow the order of `labels` and `columns`. They are pandas objects where the input
    was one, and otherwise arrays. `covariance='pooled'` gives linear rules and 'separate'
    quadratic ones. A singular matrix raises `SingularError` only where it is needed.
    """

    def __init__(
        self, groups: Groups, columns: Names | None, shrinkage: float, training: TrainingSet | None
    ) -> None:
        if not groups:
            raise DataError("no rows are left: each has a missing value, or a weight of 0")
        self._labels = in_order(groups)
        self._columns = columns
        self._groups = groups
        self._summary = Summary(groups[label] for label in self._labels)
        self._estimates = Estimates(self._summary, shrinkage)
        self._training = training

    def __repr__(self) -> str:
        cases, groups = self._summary.sizes.sum(), len(self.labels)
        return f"<nagshim.Model: {cases:.10g} cases, {self.n_variables} variables, {groups} groups>"

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """The groups, sorted."""
        return self._labels

    @property
    def columns(self) -> tuple[Hashable, ...] | None:
        """The variables' names, if they came from pandas."""
        return self._columns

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
        elif group in self._groups:
            scatter = self._estimates.group_scatter(self.labels.index(group))
            matrix = covariance(scatter, self._groups[group].size - 1)
        else:
            raise DataError(f"there is no group {group!r}; the groups are {list(self.labels)}")
        return labelled(matrix, self.columns, self.columns)

    def _by_group(self, values: Floats, columns: Names | None = None) -> Table:
        return labelled(values, None if self.columns is None else self.labels, columns)

    @contextmanager
    def _analysing(self) -> Iterator[None]:
        # One group can be fitted, since a shard of a larger data set may hold no more.
        if len(self.labels) < 2:
            raise DataError(f"there is only one group, {self.labels[0]!r}; two are needed")
        with explained(self.labels, self.columns):
            yield

    def _priors(self, priors: Priors) -> Floats:
        return read_priors(priors, self.labels, self._summary.sizes)

    def _rule(self, covariance: str, approach: str, priors: Priors) -> Rule:
        predictive = choice("approach", approach, "estimative", "predictive") == "predictive"
        with self._analysing():
            return self._estimates.rule(_is_pooled(covariance), self._priors(priors), predictive)

    def _kept_rows(self) -> TrainingSet:
        if self._training is None:
            raise DataError(
                "this needs the training rows, which a model does not keep when it is fitted"
                " from Dask or with keep_data=False"
            )
        return self._training

    def classify(
        self,
        x: Any = None,
        *,
        covariance: Covariance = "pooled",
        approach: Approach = "estimative",
        priors: Priors = "equal",
        atypicality: bool = False,
        missing: Missing = "raise",
    ) -> Classification:
        """Allocate the rows of `x`, or the training rows if there is no `x`.

        Args:
            x: (n, p), or one case. A DataFrame's columns are matched by name.
            approach: 'estimative' plugs the estimates in; 'predictive' allows for their error.
            priors: 'equal', 'proportional', a mapping from labels, or a sequence in their order.
            atypicality: whether to compute that index too, which costs more than all the rest.
            missing: 'raise', or 'drop' to leave incomplete rows out of the result.
        """
        rule, drop = self._rule(covariance, approach, priors), _drops(missing)
        if x is None:
            with self._analysing():
                return self._kept_rows().reclassify(rule, self.labels, atypicality)
        if is_dask(x):
            from . import chunked

            x = chunked.by_rows(x, self.n_variables)
            return chunked.classify(rule, x, self.labels, atypicality, drop)
        cases = read_cases(x, self.n_variables, self.columns)
        return allocate(rule, cases, self.labels, atypicality, drop)

    def leave_one_out(
        self, *, covariance: Covariance = "pooled", priors: Priors = "equal"
    ) -> Classification:
        """Allocate each training case by the estimative rule fitted without it, priors fixed."""
        with self._analysing():
            pooled, shares = _is_pooled(covariance), self._priors(priors)
            return self._kept_rows().leave_one_out(self._estimates, self.labels, pooled, shares)

    def distances(self, x: Any, *, covariance: Covariance = "pooled") -> Table:
        """(n, g) squared Mahalanobis distances from the rows of `x` to the group means."""
        cases = read_cases(x, self.n_variables, self.columns)
        with self._analysing():
            distances = self._estimates.metric(_is_pooled(covariance)).table(cases.rows)
        if np.isnan(distances.sum()):
            cases.unusable(drop=False)
        return labelled(distances, cases.index, self.labels)

    def group_distances(self, *, covariance: Covariance = "pooled") -> Table:
        """(g, g) squared distances between the means; [i, j] uses group j's own matrix."""
        with self._analysing():
            distances = self._estimates.metric(_is_pooled(covariance)).between_means()
        return self._by_group(distances, self.labels)

    def linear_coefficients(self, *, priors: Priors = "equal") -> LinearCoefficients:
        """Scores log π_j − m_jᵀS⁻¹m_j/2 + xᵀS⁻¹m_j, whose softmax is the linear posterior."""
        with self._analysing():
            constant, linear = self._estimates.linear_functions()
            constant += np.log(self._priors(priors))
        return LinearCoefficients(self._by_group(constant), self._by_group(linear, self.columns))

    def quadratic_coefficients(self, *, priors: Priors = "equal") -> QuadraticCoefficients:
        """Scores log π_j − (D_j + log|S_j|)/2, expanded as polynomials in x."""
        with self._analysing():
            constant, linear, quadratic = self._estimates.quadratic_functions()
            constant += np.log(self._priors(priors))
        by_group = self._by_group
        return QuadraticCoefficients(by_group(constant), by_group(linear, self.columns), quadratic)

    def homogeneity(self) -> Homogeneity:
        """Box's test that the groups share a covariance matrix. It ignores shrinkage."""
        with self._analysing():
            return homogeneity(Estimates(self._summary) if self.shrinkage else self._estimates)

    def _variates(self, estimates: Estimates) -> Variates:
        with self._analysing():
            found = canonical_variates(self._summary, estimates.pooled_scatter)
            if not found.rank or not np.isfinite(found.loadings).all():
                estimates.pooled_factor  # noqa: B018 (it raises, and names the column)
            if not found.rank or not np.isfinite(found.loadings).all():
                raise DataError("a combination of the variables is constant within every group")
        return found

    def canonical_variates(self) -> CanonicalVariates:
        """Fisher's discriminants. Collinear variables lower the rank and are no error."""
        found = self._variates(self._estimates)
        names = variate_names(len(found.df))
        untested = np.nan if self.shrinkage else 0.0
        return CanonicalVariates(
            self.labels,
            self.columns,
            found.rank,
            found.correlations,
            found.eigenvalues,
            found.proportions,
            found.chi_squared + untested,
            found.df + untested,
            found.p_values + untested,
            labelled(found.loadings, self.columns, names),
            self._by_group(found.means, names),
            self._summary.grand_mean.copy(),
        )

    def manova(self) -> Manova:
        """Wilks, Pillai, Hotelling-Lawley and Roy tests of equal means. They ignore shrinkage."""
        found = self._variates(Estimates(self._summary))
        freedom = self._summary.degrees_of_freedom
        return manova(found.eigenvalues, found.rank, len(self.labels), freedom)

    def add(
        self,
        x: Any,
        groups: Any,
        *,
        weights: Any = None,
        frequencies: Any = None,
        missing: Missing = "raise",
    ) -> Model:
        """The model of the earlier rows and these together. New labels become new groups."""
        keep = self._training is not None
        found, _, training = _read(x, (groups, weights, frequencies), _drops(missing), keep, self)
        return self._joined(found, self.columns, training)

    def merge(self, other: Model) -> Model:
        """The model of both models' rows, as one fit would give it."""
        if not isinstance(other, Model):
            raise TypeError(f"only a Model can be merged, not a {type(other).__name__}")
        if other.shrinkage != self.shrinkage:
            raise DataError(f"the shrinkages differ: {self.shrinkage} and {other.shrinkage}")
        if other.n_variables != self.n_variables:
            raise DataError(f"the models have {self.n_variables} and {other.n_variables} variables")
        groups, training = other._groups, other._training
        if self.columns and other.columns and self.columns != other.columns:
            if set(self.columns) != set(other.columns):
                raise DataError(f"the columns differ: {self.columns} and {other.columns}")
            order = np.array([other.columns.index(name) for name in self.columns])
            groups = {label: group.restricted(order) for label, group in groups.items()}
            training = training and training.reordered(order)
        return self._joined(groups, self.columns or other.columns, training)

    def _joined(self, groups: Groups, columns: Names | None, training: TrainingSet | None) -> Model:
        kept = self._training + training if self._training and training else None
        return Model(merge_groups(self._groups, groups), columns, self.shrinkage, kept)

    def summary(self) -> str:
        """The whole analysis as text. A part that cannot be computed gives its reason."""
        return report(self, with_errors=self._training is not None)

    def plot(self, *, ax: Any = None, level: float = 0.95) -> Any:
        """Draw cases, group means and ellipses on the first two variates; return the Axes.

        Each ellipse holds the share `level` of a normal distribution fitted to its group.
        Needs the `plot` extra.
        """
        from .plot import draw

        variates = self.canonical_variates()
        with self._analysing():
            samples = self._training.samples(self.labels) if self._training else []
        return draw(variates, self._summary, samples, ax, level)
