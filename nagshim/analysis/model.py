"""`fit`, and the model that it returns."""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import replace
from typing import Any, Literal

from ..core.discriminant.estimates import covariance
from ..tables.cases import Layout
from ..tables.chunked import read_rows
from ..tables.errors import DataError, warn
from ..tables.labels import absent, places
from ..tables.outputs import Table
from . import allocation, inference
from .decision import Priors
from .display.report import report
from .errors import warn_of_lost
from .fitted import Fitted
from .options import Covariance, Missing, Shrinkage, drops, is_pooled, read_share, read_shrinkage
from .results.classification import Classification
from .results.coefficients import LinearCoefficients, QuadraticCoefficients
from .results.significance import DistanceTests, Homogeneity, HomogeneityF, Manova, Univariate
from .results.variates import CanonicalVariates
from .stepwise import Stepwise, select
from .storage import model_file
from .training import read_training


def fit(
    x: Any,
    groups: Any,
    *,
    weights: Any = None,
    frequencies: Any = None,
    shrinkage: Shrinkage = 0.0,
    tol: float | None = None,
    missing: Missing = "raise",
    keep_data: bool = True,
) -> Model:
    """Summarise training data for discriminant analysis.

    Args:
        x: (n, p) array, list, pandas, polars or pyarrow table, `np.memmap` or Dask array.
            A vector is one variable.
        groups: (n,) labels of any hashable kind. This and the next two may instead name a
            column of a table `x`.
        weights: (n,) inverse variances: they weigh a case without counting it more than once.
        frequencies: (n,) how many cases each row stands for.
        shrinkage: α from 0 to 1; each covariance matrix S becomes (1 − α)S + α diag(S).
            'auto' chooses α from the data.
        tol: a variable is collinear if its standard deviation within groups, given the others, is
            below `tol` times its own. By default only rounding counts, and below 1e-4 it warns.
        missing: 'raise', or 'drop' to leave out rows with a missing value.
        keep_data: whether the model may hold on to the rows, which leave-one-out needs.

    >>> model = fit([-1, 0, 1, 1, 2, 3], ["A", "A", "A", "B", "B", "B"])
    >>> model.classify([0]).posteriors.round(4)
    array([[0.8808, 0.1192]])
    """
    shrinkage, tol = read_shrinkage(shrinkage), None if tol is None else read_share("tol", tol)
    vectors = {"groups": groups, "weights": weights, "frequencies": frequencies}
    training = read_training(x, Layout(), drops(missing), keep_data, **vectors)
    model = Model(Fitted(training, shrinkage, tol))
    warn_of_lost(training.groups.lost)
    return model


def load(path: str | os.PathLike[str]) -> Model:
    """Open a file that `Model.save` wrote. The model has no rows, and so no leave-one-out."""
    fitted = model_file.read(path)
    if warning := fitted.training.order_warning:
        warn(warning)
    return Model(fitted)


class Model:
    """A fitted model; make one with `fit`. It never changes: `add` and `merge` return new ones.

    Results follow the order of `labels` and `columns`. They are pandas objects where the input
    was one, and otherwise arrays. `covariance='pooled'` gives linear rules and 'separate'
    quadratic ones. A singular matrix raises `SingularError` only where it is needed.
    """

    def __init__(self, fitted: Fitted) -> None:
        self._fitted = fitted

    def __repr__(self) -> str:
        cases, groups = self._fitted.summary.sizes.sum(), len(self.labels)
        return f"<nagshim.Model: {cases:.10g} cases, {self.n_variables} variables, {groups} groups>"

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """The groups, sorted."""
        return self._fitted.labels

    @property
    def columns(self) -> tuple[Hashable, ...] | None:
        """The variables' names, if they came from a table."""
        return self._fitted.training.columns

    @property
    def n_variables(self) -> int:
        return self._fitted.summary.width

    @property
    def shrinkage(self) -> float:
        return self._fitted.estimates.shrinkage

    @property
    def counts(self) -> Table:
        """(g,) cases in each group: the sums of the frequencies."""
        return self._fitted.by_group(self._fitted.summary.sizes.copy())

    @property
    def means(self) -> Table:
        """(g, p) group means."""
        return self._fitted.by_group(self._fitted.summary.means.copy(), self.columns)

    def covariance(self, group: Hashable | None = None) -> Table:
        """(p, p) the covariance matrix of `group`, or the pooled one, after any shrinkage."""
        fitted, summary = self._fitted, self._fitted.summary
        if group is None:
            matrix = covariance(fitted.estimates.pooled_scatter, summary.degrees_of_freedom)
        elif isinstance(group, Hashable) and not absent([group], self.labels):
            (at,) = places([group], self.labels)
            matrix = covariance(fitted.estimates.group_scatter(at), summary.sizes[at] - 1)
        else:
            raise DataError(f"there is no group {group!r}; the groups are {list(self.labels)}")
        return fitted.by_variable(matrix, self.columns)

    def classify(
        self,
        x: Any = None,
        *,
        covariance: Covariance = "pooled",
        approach: Literal["estimative", "predictive"] = "estimative",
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
        fitted, drop = self._fitted, drops(missing)
        decision = fitted.decision(priors, costs)
        rule = fitted.rule(covariance, decision.priors, approach)
        if x is None:
            return allocation.reclassify(fitted, rule, decision, atypicality)
        return allocation.classify(fitted, rule, decision, x, atypicality, drop)

    def leave_one_out(
        self, *, covariance: Covariance = "pooled", priors: Priors = "equal", costs: Any = None
    ) -> Classification:
        """Allocate each training case by the estimative rule fitted without it, priors fixed."""
        decision = self._fitted.decision(priors, costs)
        return allocation.leave_one_out(self._fitted, covariance, decision)

    def distances(
        self, x: Any, *, covariance: Covariance = "pooled", missing: Missing = "raise"
    ) -> Table:
        """(n, g) squared Mahalanobis distances from the rows of `x` to the group means."""
        with self._fitted.analysing(covariance):
            metric = self._fitted.estimates.metric(is_pooled(covariance))
        cases = read_rows(x, self._fitted.training.layout)
        return cases.tabulate(metric.table, self.labels, drops(missing))

    def group_distances(self, *, covariance: Covariance = "pooled") -> Table:
        """(g, g) squared distances between the means; [i, j] uses group j's own matrix."""
        with self._fitted.analysing(covariance):
            distances = self._fitted.estimates.metric(is_pooled(covariance)).between_means()
        return self._fitted.by_group(distances, self.labels)

    def linear_coefficients(self, *, priors: Priors = "equal") -> LinearCoefficients:
        """Scores log π_j − m_jᵀS⁻¹m_j/2 + xᵀS⁻¹m_j, whose softmax is the linear posterior."""
        return inference.linear_coefficients(self._fitted, priors)

    def quadratic_coefficients(self, *, priors: Priors = "equal") -> QuadraticCoefficients:
        """Scores log π_j − (D_j + log|S_j|)/2, expanded as polynomials in x."""
        return inference.quadratic_coefficients(self._fitted, priors)

    def homogeneity(self) -> Homogeneity:
        """Box's test that the groups share a covariance matrix. It ignores shrinkage."""
        return self._fitted.box_test[0]

    def homogeneity_f(self) -> HomogeneityF:
        """Box's test in its F form, with the log determinants. It ignores shrinkage."""
        return inference.homogeneity_f(self._fitted)

    def univariate(self) -> Univariate:
        """The F test of equal means for each variable alone. It ignores shrinkage."""
        return inference.univariate(self._fitted)

    def distance_tests(self) -> DistanceTests:
        """The F test of the distance between each pair of groups. It ignores shrinkage."""
        return inference.distance_tests(self._fitted)

    def canonical_variates(self) -> CanonicalVariates:
        """Fisher's discriminants. Collinear variables lower the rank and are no error."""
        return inference.canonical_variates(self._fitted)

    def manova(self) -> Manova:
        """Wilks, Pillai, Hotelling-Lawley and Roy tests of equal means. They ignore shrinkage."""
        return inference.mean_tests(self._fitted)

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
        vectors = {"groups": groups, "weights": weights, "frequencies": frequencies}
        known = self._fitted.training
        more = read_training(x, known.layout, drops(missing), known.rows is not None, **vectors)
        if self.columns is None:
            more = replace(more, columns=None, pandas=False)
        both = known.joined(more)
        warn_of_lost(absent(more.groups.lost, both.groups.labels))
        return Model(Fitted(both, self._fitted.setting, self._fitted.tol))

    def merge(self, other: Model) -> Model:
        """The model of both models' rows, as one fit would give it."""
        if not isinstance(other, Model):
            raise TypeError(f"only a Model can be merged, not a {type(other).__name__}")
        ours, theirs = self._fitted, other._fitted
        if theirs.setting != ours.setting:
            raise DataError(f"the shrinkages differ: {ours.setting} and {theirs.setting}")
        if other.n_variables != self.n_variables:
            raise DataError(f"the models have {self.n_variables} and {other.n_variables} variables")
        if theirs.tol != ours.tol:
            raise DataError(f"the models were fitted with tol={ours.tol} and tol={theirs.tol}")
        if not (self.columns and other.columns):
            ours.training.warn_of_pairing(theirs.training)
        return Model(Fitted(ours.training.joined(theirs.training), ours.setting, ours.tol))

    def stepwise(
        self,
        direction: Literal["both", "forward", "backward"] = "both",
        enter: float = 0.15,
        stay: float = 0.15,
        *,
        include: Any = None,
        max_steps: int | None = None,
    ) -> Stepwise[Model]:
        """Select variables by Wilks' Λ. Error rates found after selection are optimistic.

        Each step removes the weakest variable if its p-value exceeds `stay`, and otherwise enters
        the strongest if its p-value is at most `enter`. The tests ignore shrinkage. The reduced
        model's variables are in the order of `selected`: give it `x[:, selected]`, or a table.

        Args:
            direction: 'forward' only enters; 'backward' starts from all, and only removes.
            include: variables that are in from the start and never leave: names for the model of
                a table, and otherwise positions from 0.
            max_steps: the most entries and removals, not counting `include`.

        Returns:
            The `selected` variables, the `steps` and the reduced `model`.

        >>> from nagshim.datasets import iris
        >>> fit(*iris()[:2]).stepwise(include=[0], max_steps=1).selected
        [0, 2]
        """
        fitted = self._fitted
        with fitted.analysing():
            chosen, steps, notes = select(fitted, direction, enter, stay, include, max_steps)
        if not chosen:
            return Stepwise([], steps, None, notes)
        kept = fitted.training.selected(chosen)
        reduced = Model(Fitted(kept, fitted.setting, fitted.tol))
        return Stepwise(list(kept.columns or chosen), steps, reduced, notes, kept.order_warning)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model, without its rows, to a file for `nagshim.load`."""
        model_file.write(self._fitted, path)

    def summary(self, *, priors: Priors = "equal", costs: Any = None) -> str:
        """The whole analysis as text. A part that cannot be computed gives its reason.

        Args:
            priors: as for `classify`. They serve the classification functions and error rates.
            costs: as for `classify`. They serve the error rates, and add the expected cost.

        >>> model = fit([-1, 0, 1, 1, 2, 3], ["A", "A", "A", "B", "B", "B"])
        >>> print(model.summary(priors={"A": 0.9, "B": 0.1}).splitlines()[0])
        Discriminant analysis: 6 cases, 1 variables, 2 groups
        """
        return report(self._fitted, priors, costs)

    def plot(
        self, *, ax: Any = None, level: float = 0.95, variates: tuple[int, int] | None = None
    ) -> Any:
        """Draw the cases and groups on canonical variates, and return the Axes.

        Each ellipse holds the share `level` of a normal distribution fitted to its group.
        `variates` is a pair of their numbers, from 1; by default the first two. Two groups get
        histograms and the cut-off. Needs the `plot` extra.
        """
        from .display.plot import draw

        found = self.canonical_variates()
        with self._fitted.analysing():
            samples = self._fitted.training.samples()
        return draw(found, self._fitted.summary, samples, ax, level, variates)
