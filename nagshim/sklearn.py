"""A scikit-learn estimator. Needs the `sklearn` extra."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .analysis.decision import read_priors
from .analysis.errors import explained
from .analysis.estimator_state import EstimatorState, Settings, Solution
from .analysis.options import Shrinkage, read_rule, read_share, read_shrinkage
from .core.discriminant.canonical import project
from .core.discriminant.rules import Allocation
from .core.numerics.arrays import Floats, Rows
from .core.numerics.rank import RankPolicy
from .core.numerics.sample import Sample
from .tables.cases import Cases, read_cases
from .tables.errors import DataError, bad_value, warn
from .tables.inputs import Input, opened, opened_vector
from .tables.labels import encode, label_array, label_vector, warn_of_lookalikes

try:
    from sklearn.base import (
        BaseEstimator,
        ClassifierMixin,
        ClassNamePrefixFeaturesOutMixin,
        TransformerMixin,
    )
    from sklearn.utils import assert_all_finite
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError(
        "this needs scikit-learn 1.6 or later: install the 'sklearn' extra"
    ) from error

__all__ = ["DiscriminantAnalysis"]


class _Unsolved(DataError, AttributeError):
    """Raised if the rows so far do not determine an attribute; `hasattr` is then false."""


def _read(X: Input) -> Cases:
    """Read an X that scikit-learn accepts. Its own conversion hides precision, text and masks."""
    cases = read_cases(X)
    if isinstance(X.values, np.ma.MaskedArray):
        assert_all_finite(cases.rows.matrix, input_name="X")
    return cases


def _plain_labels(y: Any, given: Input) -> Any:
    """Return y for scikit-learn to validate, after refusing missing labels.

    scikit-learn would make a class of a missing label, and floats of nullable integers.
    """
    is_series = given.kind == "series" and not hasattr(y, "columns")
    if not (is_series or (isinstance(y, list) and y and np.ndim(y[0]) == 0)):
        return y
    labels, codes = encode(label_vector(given))
    if len(codes) and codes.max() == len(labels):
        raise bad_value(f"y at row {codes.argmax()} (NaN or null)", np.nan, can_drop=False)
    return label_array(labels)[codes] if all(isinstance(label, int) for label in labels) else y


def _warn_of_disorder(X: Input, *vectors: Input) -> None:
    """Warn if a vector has X's index in another order, which scikit-learn allows."""
    for given in vectors:
        try:
            given.check_order(X.row_labels)
        except DataError as error:
            warn(str(error))


class DiscriminantAnalysis(
    ClassNamePrefixFeaturesOutMixin,  # type: ignore[misc]
    ClassifierMixin,  # type: ignore[misc]
    TransformerMixin,  # type: ignore[misc]
    BaseEstimator,  # type: ignore[misc]
):
    """Linear or quadratic discriminant analysis; `transform` gives canonical variate scores.

    A feature, or a combination of features, that has one value throughout is left out with a
    warning, since pipelines make these routinely. A feature that varies only between classes is
    used, with a warning; such a combination is refused.

    Below, there are n samples, p features, g classes and l variates.

    Args:
        covariance: 'pooled' for the linear rule, or 'separate' for the quadratic one.
        approach: 'estimative' takes the estimates as exact, and 'predictive' allows for their
            uncertainty.
        priors: 'proportional' (or None), 'equal', a mapping from classes, or a sequence in
            the order of `classes_`.
        shrinkage: α from 0 to 1; each covariance matrix S becomes (1 − α)S + α diag(S).
            'auto' chooses α from the data, and None is 0.
        n_components: the most variates that `transform` returns; by default all.
        tol: a unit combination of standardised features counts as constant if its spread within
            the classes is less than this.
        variates: for the linear estimative rule, how many of the first canonical variates to
            classify by; by default all. `n_components` affects only `transform`.
        pooling: λ from 0 to 1, for the estimative rule with covariance='separate'. Each class's
            matrix S_j becomes (1 − λ)S_j + λS, before any shrinkage.

    Attributes:
        classes_ (NDArray): (g,) the sorted labels.
        means_ (Floats): (g, p) the classes' means, which are NaN for a class with no weight.
        priors_ (Floats): (g,) the prior probabilities.
        scalings_: (p, l) the loadings of the variates.
        explained_variance_ratio_: (l,) each variate's share of the separation.
        shrinkage_: the α in use.
        rank_: the number of directions in use.
        coef_: (g, p) the slopes of the linear functions, or (1, p) for two classes. Only the
            pooled estimative rule has it, since no other is linear.
        intercept_: (g,) their constants, or (1,) for two classes.

    Examples:
        >>> from nagshim import datasets
        >>> from nagshim.sklearn import DiscriminantAnalysis
        >>> iris = datasets.iris()
        >>> model = DiscriminantAnalysis(covariance="separate").fit(iris.x, iris.groups)
        >>> model.predict([[5.0, 3.4, 1.5, 0.2]]).tolist()
        ['setosa']
    """

    def __init__(
        self,
        *,
        covariance: str = "pooled",
        approach: str = "estimative",
        priors: Any = "proportional",
        shrinkage: Shrinkage | None = 0.0,
        n_components: int | None = None,
        tol: float = 1e-4,
        variates: int | None = None,
        pooling: float = 0.0,
    ) -> None:
        self.covariance = covariance
        self.approach = approach
        self.priors = priors
        self.shrinkage = shrinkage
        self.n_components = n_components
        self.tol = tol
        self.variates = variates
        self.pooling = pooling

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_state")

    def _settings(self) -> Settings:
        wanted = self.n_components
        if wanted is not None and not (isinstance(wanted, int | np.integer) and wanted > 0):
            raise DataError(f"n_components is {wanted!r}; it must be None or a positive integer")
        return Settings(
            read_rule(self.covariance, self.approach, self.variates, self.pooling),
            read_shrinkage(self.shrinkage),
            wanted,
            read_share("tol", self.tol),
        )

    @contextmanager
    def _all_or_nothing(self) -> Iterator[None]:
        before = self.__dict__.copy()
        try:
            yield
        except BaseException:
            self.__dict__.clear()
            self.__dict__.update(before)
            raise

    def _check_columns(self, cases: Cases) -> None:
        """Check the column names. scikit-learn checks only text names, in frames that it knows."""
        known, given = self._state.columns, cases.columns
        if known is None or given is None or list(known) == list(given):
            return
        if set(known) == set(given) or all(isinstance(name, str) for name in (*known, *given)):
            raise DataError(
                "The feature names should match those that were passed during fit, in the same"
                f" order: {list(known)}, not {list(given)}"
            )

    def _absorb(self, X: Any, y: Any, classes: Any, sample_weight: Any, first: bool) -> None:
        settings = self._settings()
        table, groups = opened("X", X), opened_vector("y", y)
        weights = opened_vector("sample_weight", sample_weight)
        # Our reader names a table's bad column; for the rest, scikit-learn's wording is expected.
        cases = None if table.columns is None else _read(table)
        targets = validate_data(self, X, _plain_labels(y, groups), reset=first)[1]
        check_classification_targets(targets)
        cases = cases or _read(table)
        labels = np.unique(targets if classes is None else classes) if first else self.classes_
        if classes is not None and not np.array_equal(np.unique(classes), labels):
            raise DataError(f"classes are {classes}, but were {labels.tolist()} in the first call")
        if others := targets[~np.isin(targets, labels)].tolist():
            raise DataError(
                f"y holds {others[0]!r}, which is not among the classes {labels.tolist()}"
            )
        _warn_of_disorder(table, groups, weights)
        rows, names = cases.rows, labels.tolist()
        if first:
            warn_of_lookalikes(tuple(names))
        frequencies = Cases(rows).amounts(weights, drop=None)
        sample = Sample(rows, np.searchsorted(labels, targets), len(labels), None, frequencies)
        policy, columns = RankPolicy(cases.epsilons, settings.tol), cases.columns
        with explained(names, columns):
            summary = sample.summarise()
            if not first:
                self._check_columns(cases)
                summary = self._state.summary.merge(summary)
                policy = policy.joined(self._state.policy)
            wanted = "proportional" if self.priors is None else self.priors
            levels = opened_vector("classes", classes).levels or groups.levels
            priors = read_priors(wanted, names, summary.sizes, levels)
        self._state: EstimatorState = EstimatorState(
            settings, summary, policy, names, columns if first else self._state.columns, priors
        )
        self._solution: Solution | None = None
        self._warning_due = False
        self.classes_: NDArray[Any] = labels
        self.means_ = np.where(summary.counts[:, None] > 0, summary.means, np.nan)
        self.priors_ = priors.copy()

    def fit(
        self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None
    ) -> DiscriminantAnalysis:
        """Fit the model afresh. If that fails, the estimator stays as it was.

        Args:
            X: (n, p) the samples, as an array or a table.
            y: (n,) each sample's class.
            sample_weight: (n,) frequencies, or None. If they average less than 1, they are scaled
                up to average 1.

        Returns:
            This estimator.

        Examples:
            >>> model = DiscriminantAnalysis().fit([[0], [2], [4], [6]], ["a", "a", "b", "b"])
            >>> model.means_.round(4).tolist()
            [[1.0], [5.0]]
        """
        with self._all_or_nothing():
            self._absorb(X, y, None, sample_weight, first=True)
            self._solution = self._state.solve()
            self._state.warn_of_rank(self._solution.subspace)
            self._state.warn_of_components(self._solution.variates)
        return self

    def partial_fit(
        self,
        X: ArrayLike,
        y: ArrayLike,
        classes: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
    ) -> DiscriminantAnalysis:
        """Add a batch of samples, with the result of one `fit` on all the samples so far.

        While those are too few, the error or warning comes when you predict or transform.
        If the call fails, the estimator stays as it was.

        Args:
            X: (n, p) the batch's samples.
            y: (n,) each sample's class.
            classes: every class that any batch will hold. The first call needs it.
            sample_weight: (n,) frequencies, or None.

        Returns:
            This estimator.

        Examples:
            >>> model = DiscriminantAnalysis()
            >>> model = model.partial_fit([[0], [2]], ["a", "a"], classes=["a", "b"])
            >>> model.partial_fit([[4], [6]], ["b", "b"]).means_.round(4).tolist()
            [[1.0], [5.0]]
        """
        first = not self.__sklearn_is_fitted__()
        if first and classes is None:
            raise DataError("classes must be passed on the first call to partial_fit")
        with self._all_or_nothing():
            self._absorb(X, y, classes, sample_weight, first)
            # Early batches may be too few to solve, or to solve well; predicting then says why.
            with suppress(DataError):
                self._solution = self._state.solve()
            if self._solution is not None:
                summary = self._state.summary
                self._warning_due = summary.counts.sum() - summary.n_occupied < summary.width
                if not self._warning_due:
                    self._state.warn_of_rank(self._solution.subspace)
                if summary.n_occupied == summary.n_groups:
                    self._state.warn_of_components(self._solution.variates)
        return self

    def _solved(self) -> Solution:
        check_is_fitted(self)
        return self._solution or self._state.solve()

    def _for_attribute(self) -> Solution:
        try:
            return self._solved()
        except DataError as error:
            raise _Unsolved(str(error)) from None

    @property
    def rank_(self) -> int:
        return self._for_attribute().subspace.rank

    @property
    def shrinkage_(self) -> float:
        return self._for_attribute().estimates.shrinkage

    @property
    def scalings_(self) -> Floats:
        solution = self._for_attribute()
        loadings = solution.variates.loadings[:, : self._state.settings.n_components]
        return solution.subspace.loadings(loadings, self.n_features_in_)

    @property
    def explained_variance_ratio_(self) -> Floats:
        return self._for_attribute().variates.proportions[: self._state.settings.n_components]

    @property
    def _n_features_out(self) -> int:
        return len(self.explained_variance_ratio_)

    def _linear_functions(self) -> tuple[Floats, Floats]:
        solution, state = self._for_attribute(), self._state
        if state.settings.rule.predictive or not state.settings.rule.pooled:
            raise AttributeError(
                "coef_ and intercept_ exist only for the linear rule: fit with"
                " covariance='pooled' and approach='estimative'"
            )
        summary, metric = state.summary, solution.estimates.pooled_metric
        priors = state.priors[summary.occupied]
        shares = priors / priors.sum()
        # Centre on the prior-weighted mean, as scikit-learn does: feature selection depends on it.
        whitener, whitened = metric.whitener, metric.whitened_means
        if count := state.settings.rule.variates:
            whitener, whitened = (
                x[:, :count] for x in (solution.variates.loadings, solution.variates.means)
            )
        whitened = whitened - shares @ whitened
        slopes, constants = np.zeros(summary.means.shape), np.full(len(summary.means), -np.inf)
        used = solution.subspace.loadings(whitener @ whitened.T, summary.width).T
        slopes[summary.occupied] = used
        centre = shares @ summary.means[summary.occupied]
        with np.errstate(divide="ignore"):
            constants[summary.occupied] = (
                np.log(priors) - 0.5 * (whitened**2).sum(axis=1) - used @ centre
            )
        if len(slopes) == 2:
            return slopes[1:] - slopes[:1], constants[1:] - constants[:1]
        return slopes, constants

    @property
    def coef_(self) -> Floats:
        return self._linear_functions()[0]

    @property
    def intercept_(self) -> Floats:
        return self._linear_functions()[1]

    def _new_matrix(self, X: ArrayLike) -> Floats:
        subspace = self._solved().subspace
        matrix: Floats = validate_data(self, X, reset=False)
        if type(X) is not np.ndarray or X.dtype.kind not in "biuf":
            cases = _read(opened("X", X))
            self._check_columns(cases)
            matrix = cases.rows.matrix
        if self._warning_due:
            self._state.warn_of_rank(subspace)
        return matrix

    def _allocate(self, X: ArrayLike, logs: bool = False) -> Allocation:
        solution, matrix = self._solved(), self._new_matrix(X)
        out = Allocation.blank(len(matrix), self._state.summary.n_occupied, logs=logs)
        with np.errstate(all="ignore"):
            solution.rule.allocate(solution.subspace.coordinates(matrix), out)
        if (bad := out.groups < 0).any():
            row = int(bad.argmax())
            raise DataError(f"row {row} of X is too large to classify: its scores overflow")
        return out

    def _for_all_classes(self, values: Floats | None, absent: float) -> Floats:
        assert values is not None
        if values.shape[1] == len(self.classes_):
            return values
        full = np.full((len(values), len(self.classes_)), absent)
        full[:, self._state.summary.occupied] = values
        return full

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """Choose the most probable class for each sample.

        Args:
            X: (n, p) the samples, with the features in the order of the fit.

        Returns:
            The (n,) labels.

        Examples:
            >>> model = DiscriminantAnalysis().fit([[0], [2], [4], [6]], ["a", "a", "b", "b"])
            >>> model.predict([[2.5], [3.5]]).tolist()
            ['a', 'b']
        """
        chosen = self._allocate(X).groups
        return self.classes_[self._state.summary.occupied][chosen]

    def predict_proba(self, X: ArrayLike) -> Floats:
        """Find the posterior probability of each class.

        Args:
            X: (n, p) the samples.

        Returns:
            The (n, g) probabilities, with the columns in the order of `classes_`.

        Examples:
            >>> model = DiscriminantAnalysis().fit([[0], [2], [4], [6]], ["a", "a", "b", "b"])
            >>> model.predict_proba([[3], [4]]).round(2).tolist()
            [[0.5, 0.5], [0.12, 0.88]]
        """
        return self._for_all_classes(self._allocate(X).posteriors, 0.0)

    def predict_log_proba(self, X: ArrayLike) -> Floats:
        """Find the logarithms of the posteriors, even of those too small for `predict_proba`.

        Args:
            X: (n, p) the samples.

        Returns:
            The (n, g) natural logarithms, with the columns in the order of `classes_`.

        Examples:
            >>> model = DiscriminantAnalysis().fit([[0], [2], [4], [6]], ["a", "a", "b", "b"])
            >>> float(model.predict_log_proba([[503]])[0, 0].round(2))
            -1000.0
        """
        return self._for_all_classes(self._allocate(X, logs=True).log_posteriors, -np.inf)

    def decision_function(self, X: ArrayLike) -> Floats:
        """Score each sample for each class, as scikit-learn's ranking metrics expect.

        With more than two classes, the linear rule's scores differ from `X @ coef_.T + intercept_`
        by a term that is the same for every class.

        Args:
            X: (n, p) the samples.

        Returns:
            The (n, g) log posteriors; or, with two classes, the (n,) log odds of the second.

        Examples:
            >>> model = DiscriminantAnalysis().fit([[0], [2], [4], [6]], ["a", "a", "b", "b"])
            >>> model.decision_function([[2], [4]]).round(4).tolist()
            [-2.0, 2.0]
        """
        logs = self.predict_log_proba(X)
        return logs[:, 1] - logs[:, 0] if logs.shape[1] == 2 else logs

    def score(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Measure the accuracy of `predict` on samples whose classes are known.

        Args:
            X: (n, p) the samples.
            y: (n,) their true classes.
            sample_weight: (n,) weights, or None.

        Returns:
            The weighted share of the samples that are classified correctly.

        Examples:
            >>> model = DiscriminantAnalysis().fit([[0], [2], [4], [6]], ["a", "a", "b", "b"])
            >>> model.score([[1], [2], [4], [5]], ["a", "b", "b", "b"])
            0.75
        """
        accuracy = float(super().score(X, y, sample_weight))
        _warn_of_disorder(opened("X", X), opened("y", y), opened("sample_weight", sample_weight))
        return accuracy

    def transform(self, X: ArrayLike) -> Floats:
        """Project samples on the canonical variates, the directions that best separate the classes.

        Args:
            X: (n, p) the samples.

        Returns:
            The (n, l) scores, which are `X` less the training data's mean, times `scalings_`.

        Examples:
            >>> from nagshim import datasets
            >>> iris = datasets.iris()
            >>> DiscriminantAnalysis().fit(iris.x, iris.groups).transform(iris.x).shape
            (150, 2)
        """
        rows = Rows(self._new_matrix(X))
        return project(rows, self._state.summary.grand_mean, self.scalings_)
