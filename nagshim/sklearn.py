"""A scikit-learn estimator. Needs the `sklearn` extra."""

from __future__ import annotations

import warnings
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .analysis.errors import DataError, explained
from .analysis.inputs import Cases, choice, read_amounts, read_priors, read_shrinkage
from .core.arrays import Floats, Integers, Rows
from .core.canonical import Variates, canonical_variates, project
from .core.estimates import Estimates
from .core.rank import independent_columns
from .core.rules import Allocation, Rule
from .core.sample import Sample
from .core.summary import Summary

try:
    from sklearn.base import (
        BaseEstimator,
        ClassifierMixin,
        ClassNamePrefixFeaturesOutMixin,
        TransformerMixin,
    )
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError(
        "this needs scikit-learn 1.6 or later: install the 'sklearn' extra"
    ) from error

__all__ = ["DiscriminantAnalysis"]


class _Solution(NamedTuple):
    columns: Integers
    rule: Rule
    variates: Variates


class DiscriminantAnalysis(
    ClassNamePrefixFeaturesOutMixin,  # type: ignore[misc]
    ClassifierMixin,  # type: ignore[misc]
    TransformerMixin,  # type: ignore[misc]
    BaseEstimator,  # type: ignore[misc]
):
    """Linear or quadratic discriminant analysis; `transform` gives canonical variate scores.

    A feature that earlier ones determine within the classes is left out with a warning, since
    pipelines make such features routinely.

    Args:
        covariance: 'pooled' for the linear rule, 'separate' for the quadratic one.
        approach: 'estimative' or 'predictive'.
        priors: 'proportional', 'equal', a mapping from classes, or a sequence in their order.
        shrinkage: α from 0 to 1; each covariance matrix S becomes (1 − α)S + α diag(S).
        n_components: the most variates that `transform` returns; by default all.

    Attributes:
        classes_: (g,) the sorted labels.
        means_, priors_: (g, p) and (g,); a class with no weight has NaN means.
        scalings_: (p, l) loadings of the variates.
        explained_variance_ratio_: (l,) each variate's share of the separation.
    """

    def __init__(
        self,
        *,
        covariance: str = "pooled",
        approach: str = "estimative",
        priors: Any = "proportional",
        shrinkage: float = 0.0,
        n_components: int | None = None,
    ) -> None:
        self.covariance = covariance
        self.approach = approach
        self.priors = priors
        self.shrinkage = shrinkage
        self.n_components = n_components

    def __sklearn_is_fitted__(self) -> bool:
        return getattr(self, "_summary", None) is not None

    def _check_parameters(self) -> None:
        choice("covariance", self.covariance, "pooled", "separate")
        choice("approach", self.approach, "estimative", "predictive")
        read_shrinkage(self.shrinkage)
        wanted = self.n_components
        if wanted is not None and not (isinstance(wanted, int | np.integer) and wanted > 0):
            raise DataError(f"n_components is {wanted!r}; it must be None or a positive integer")

    def _absorb(self, X: ArrayLike, y: ArrayLike, classes: Any, sample_weight: Any) -> None:
        self._check_parameters()
        first = not self.__sklearn_is_fitted__()
        matrix, targets = validate_data(self, X, y, reset=first)
        check_classification_targets(targets)
        labels = np.unique(targets if classes is None else classes) if first else self.classes_
        if classes is not None and not np.array_equal(np.unique(classes), labels):
            raise DataError(f"classes are {classes}, but were {labels.tolist()} in the first call")
        for label in targets[~np.isin(targets, labels)][:1].tolist():
            raise DataError(f"y holds {label!r}, which is not among the classes {labels.tolist()}")
        rows = Rows(matrix)
        frequencies = read_amounts("sample_weight", sample_weight, Cases(rows), drop=False)
        sample = Sample(rows, np.searchsorted(labels, targets), len(labels), None, frequencies)
        with explained(labels.tolist(), None):
            summary = sample.summarise()
            if self._summary is not None:
                summary = self._summary.merge(summary)
        self._summary: Summary | None = summary
        self._solution: _Solution | None = None
        self.classes_: NDArray[Any] = labels
        self.means_ = np.where(summary.counts[:, None] > 0, summary.means, np.nan)

    def _names(self) -> list[Any]:
        return list(getattr(self, "feature_names_in_", range(self.n_features_in_)))

    def _warn_of_unused_features(self, kept: Integers) -> None:
        names = self._names()
        if unused := [names[at] for at in np.setdiff1d(np.arange(len(names)), kept)]:
            warnings.warn(
                f"{len(unused)} features are constant or collinear within the classes, and are"
                f" left out: {unused[:10]}{' and more' * (len(unused) > 10)}",
                stacklevel=3,
            )

    def _solve(self) -> _Solution:
        assert self._summary is not None
        occupied, summary = self._summary.occupied, self._summary
        if len(occupied) < 2:
            found = "one class" if len(occupied) else "none: every sample weight is zero"
            raise DataError(f"at least two classes are needed, but there is {found}")
        priors = self.priors_[occupied]
        # Weights are frequencies; ones scaled to sum to 1 would leave no degrees of freedom.
        times = max(1.0, summary.counts.sum() / summary.sizes.sum())
        summary = Summary(summary.groups[at].repeated(times) for at in occupied)
        columns = independent_columns(summary, constants_only=self.shrinkage > 0)
        if not len(columns):
            raise DataError("no feature varies within the classes; each may have only 1 sample")
        if len(columns) < summary.width:
            summary = Summary(group.restricted(columns) for group in summary.groups)
        names = self._names()
        with explained(self.classes_[occupied].tolist(), [names[at] for at in columns]):
            estimates = Estimates(summary, float(self.shrinkage))
            rule = estimates.rule(
                self.covariance == "pooled", priors, self.approach == "predictive"
            )
            return _Solution(columns, rule, canonical_variates(summary, estimates.pooled_scatter))

    def _fitted_summary(self) -> Summary:
        check_is_fitted(self)
        assert self._summary is not None
        return self._summary

    def _solved(self) -> _Solution:
        self._fitted_summary()
        return self._solution or self._solve()

    def fit(
        self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None
    ) -> DiscriminantAnalysis:
        """Sample weights are frequencies. If they average less than 1, they are scaled up to it."""
        self._summary = None
        self._absorb(X, y, None, sample_weight)
        self._solution = self._solve()
        self._warn_of_unused_features(self._solution.columns)
        return self

    def partial_fit(
        self,
        X: ArrayLike,
        y: ArrayLike,
        classes: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
    ) -> DiscriminantAnalysis:
        """Add rows, with the result of one `fit` on all so far. The first call needs `classes`."""
        if not self.__sklearn_is_fitted__():
            if classes is None:
                raise DataError("classes must be passed on the first call to partial_fit")
            self._summary = None
        self._absorb(X, y, classes, sample_weight)
        # Early batches may be too few to solve; predicting then says why.
        with suppress(DataError):
            self._solution = self._solve()
            summary = self._fitted_summary()
            if summary.degrees_of_freedom >= summary.width:
                self._warn_of_unused_features(self._solution.columns)
        return self

    @property
    def priors_(self) -> Floats:
        return read_priors(self.priors, self.classes_.tolist(), self._fitted_summary().sizes)

    @property
    def scalings_(self) -> Floats:
        solution = self._solved()
        loadings = solution.variates.loadings[:, : self.n_components]
        scalings = np.zeros((self.n_features_in_, loadings.shape[1]))
        scalings[solution.columns] = loadings
        return scalings

    @property
    def explained_variance_ratio_(self) -> Floats:
        return self._solved().variates.proportions[: self.n_components]

    @property
    def _n_features_out(self) -> int:
        return len(self.explained_variance_ratio_)

    def _allocate(self, X: ArrayLike, logs: bool = False) -> Allocation:
        solution, occupied = self._solved(), self._fitted_summary().occupied
        rows = Rows(validate_data(self, X, reset=False), solution.columns)
        out = Allocation.blank(rows.count, len(occupied), logs=logs)
        with np.errstate(all="ignore"):
            solution.rule.allocate(rows, out)
        return out

    def _for_all_classes(self, values: Floats | None, absent: float) -> Floats:
        assert values is not None
        if values.shape[1] == len(self.classes_):
            return values
        full = np.full((len(values), len(self.classes_)), absent)
        full[:, self._fitted_summary().occupied] = values
        return full

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        chosen = self._allocate(X).groups
        return self.classes_[self._fitted_summary().occupied][chosen]

    def predict_proba(self, X: ArrayLike) -> Floats:
        return self._for_all_classes(self._allocate(X).posteriors, 0.0)

    def predict_log_proba(self, X: ArrayLike) -> Floats:
        return self._for_all_classes(self._allocate(X, logs=True).log_posteriors, -np.inf)

    def decision_function(self, X: ArrayLike) -> Floats:
        """Log posteriors; with two classes, the log odds of the second."""
        logs = self.predict_log_proba(X)
        return logs[:, 1] - logs[:, 0] if logs.shape[1] == 2 else logs

    def transform(self, X: ArrayLike) -> Floats:
        centre = self._fitted_summary().grand_mean
        return project(Rows(validate_data(self, X, reset=False)), centre, self.scalings_)
