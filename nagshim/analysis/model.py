"""`fit`, and the model that it returns."""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import replace
from typing import Any, Literal

from ..core.discriminant.estimates import covariance
from ..tables.cases import Layout
from ..tables.chunked import read_rows
from ..tables.errors import DataError, quoted, warn
from ..tables.labels import absent, places
from ..tables.outputs import Table
from . import allocation, inference
from .decision import Priors
from .display.report import report
from .errors import warn_of_lost
from .fitted import Fitted
from .options import (
    Covariance,
    Missing,
    Shrinkage,
    drops,
    is_pooled,
    read_rule,
    read_share,
    read_shrinkage,
)
from .results.classification import Classification
from .results.coefficients import LinearCoefficients, QuadraticCoefficients
from .results.normality import Normality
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
    """Fit a model for discriminant analysis to cases whose groups are known.

    Args:
        x: The (n, p) measurements, with a row for each case: an array or list, a pandas, polars
            or pyarrow table, a dict of columns, an `np.memmap` or a Dask array. A vector is one
            variable.
        groups: The n labels, of any hashable kind, or the name of a column of the table `x`.
        weights: The n inverse variances, or a column's name. They weigh a case without counting
            it more than once. A new case has weight 1, so a mean far from 1 gives a warning.
        frequencies: How many cases each row stands for, or a column's name.
        shrinkage: α from 0 to 1; each covariance matrix S becomes (1 − α)S + α diag(S).
            "auto" chooses α from the data, and chooses again after each `add` or `merge`.
        tol: A variable counts as collinear if its standard deviation within groups, given the
            others, is below `tol` times its own. By default only rounding counts, and a share
            below 1e-4 gives a warning; 0 silences that warning.
        missing: "raise" names the row and column of a missing value. "drop" leaves such rows
            out, and warns if a group loses them all.
        keep_data: Whether the model may hold on to the rows. Without them it has no
            leave-one-out, and can classify only the cases that you pass.

    Returns:
        The fitted model. The inputs are never modified.

    Raises:
        DataError: If the data or an argument cannot be used.

    Examples:
        >>> import nagshim
        >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
        >>> model.classify([0]).posteriors.round(4).tolist()
        [[0.8808, 0.1192]]
    """
    shrinkage, tol = read_shrinkage(shrinkage), None if tol is None else read_share("tol", tol)
    vectors = {"groups": groups, "weights": weights, "frequencies": frequencies}
    training = read_training(x, Layout(), drops(missing), keep_data, **vectors)
    model = Model(Fitted(training, shrinkage, tol))
    warn_of_lost(training.groups.lost)
    return model


def load(path: str | os.PathLike[str]) -> Model:
    """Open a model that `Model.save` wrote. No code from the file is run.

    Args:
        path: The file.

    Returns:
        The model. It has no rows, and so no leave-one-out.

    Raises:
        DataError: If the file is damaged, is not a model, or has a newer format.

    Examples:
        >>> import nagshim
        >>> nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB")).save("small.nagshim")
        >>> nagshim.load("small.nagshim").classify([2.5]).groups.tolist()
        ['B']
    """
    fitted = model_file.read(path)
    if warning := fitted.training.order_warning:
        warn(warning)
    return Model(fitted)


class Model:
    """A fitted model, from `fit` or `load`. It never changes: `add` and `merge` return new ones.

    Below, n is the number of cases, p of variables and g of groups. Results follow the order of
    `labels` and `columns`. They are pandas objects where the input was one, and otherwise arrays.
    A singular matrix raises `SingularError` only in the methods that need its inverse.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> model
        <nagshim.Model: 150 cases, 4 variables, 3 groups>
    """

    def __init__(self, fitted: Fitted) -> None:
        self._fitted = fitted

    def __repr__(self) -> str:
        cases, groups = self._fitted.summary.sizes.sum(), len(self.labels)
        return f"<nagshim.Model: {cases:.10g} cases, {self.n_variables} variables, {groups} groups>"

    @property
    def labels(self) -> tuple[Hashable, ...]:
        """The groups' labels, sorted. Every result lists the groups in this order.

        Examples:
            >>> import nagshim
            >>> nagshim.fit([5, 6, 1, 2], ["tall", "tall", "short", "short"]).labels
            ('short', 'tall')
        """
        return self._fitted.labels

    @property
    def columns(self) -> tuple[Hashable, ...] | None:
        """The variables' names if they came from a table, and otherwise None.

        Examples:
            >>> import nagshim, pandas
            >>> table = pandas.DataFrame({"height": [5, 6, 1, 2], "kind": list("AABB")})
            >>> nagshim.fit(table, "kind").columns
            ('height',)
        """
        return self._fitted.training.columns

    @property
    def n_variables(self) -> int:
        """The number of variables, p.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.n_variables
            4
        """
        return self._fitted.summary.width

    @property
    def shrinkage(self) -> float:
        """The shrinkage α in use: the number given to `fit`, or the one that "auto" chose.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> round(nagshim.fit(iris.x, iris.groups, shrinkage="auto").shrinkage, 3)
            0.032
        """
        return self._fitted.estimates.shrinkage

    @property
    def counts(self) -> Table:
        """The (g,) numbers of cases in the groups. Each row counts by its frequency.

        Examples:
            >>> import nagshim
            >>> nagshim.fit([1, 2, 5, 6], list("AABB"), frequencies=[1, 1, 3, 4]).counts.tolist()
            [2.0, 7.0]
        """
        return self._fitted.by_group(self._fitted.summary.sizes.copy())

    @property
    def means(self) -> Table:
        """The (g, p) means, with a row for each group.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.means[0].round(3).tolist()
            [5.006, 3.428, 1.462, 0.246]
        """
        return self._fitted.by_group(self._fitted.summary.means.copy(), self.columns)

    def covariance(self, group: Hashable | None = None) -> Table:
        """Give a group's covariance matrix, or the pooled one.

        Args:
            group: A label, or None for the matrix pooled within all the groups.

        Returns:
            The (p, p) matrix, after any shrinkage.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 2, 5, 8], list("AAABBB"))
            >>> model.covariance("B").round(3).tolist(), model.covariance().round(3).tolist()
            ([[9.0]], [[5.0]])
        """
        fitted, summary = self._fitted, self._fitted.summary
        if group is None:
            matrix = covariance(fitted.estimates.pooled_scatter, summary.degrees_of_freedom)
        elif isinstance(group, Hashable) and not absent([group], self.labels):
            (at,) = places([group], self.labels)
            matrix = covariance(fitted.estimates.group_scatter(at), summary.sizes[at] - 1)
        else:
            raise DataError(
                f"there is no group {quoted(group)}; the groups are {quoted([*self.labels])}"
            )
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
        variates: int | None = None,
        pooling: float = 0.0,
    ) -> Classification:
        """Allocate cases to the groups.

        Args:
            x: The (n, p) cases, or one case, or None for the training rows. A table's columns
                are matched by name.
            covariance: "pooled" for the linear rule, in which the groups share one matrix, or
                "separate" for the quadratic rule, in which each has its own.
            approach: "estimative" takes the estimated means and matrices as true, and
                "predictive" allows for their error.
            priors: The groups' probabilities before a case is measured: "equal", "proportional"
                to `counts`, a mapping from labels, or a sequence in the order of `labels`.
                They must sum to 1, apart from their rounding.
            atypicality: Whether to compute that index too. It takes longer than all the rest.
            missing: "raise", or "drop" to leave incomplete rows out of the result.
            costs: A (g, g) matrix whose [i, j] is the cost of allocating a case of group i to
                group j. Each case then goes where its expected cost is least. A DataFrame or a
                mapping of mappings is read by label, and a mapping may leave out the cost of a
                correct allocation, which is then 0.
            variates: For the linear estimative rule, how many of the first canonical variates to
                measure distances along. By default it uses them all.
            pooling: λ from 0 to 1, for the estimative rule with covariance="separate". Each
                group's matrix S_j becomes (1 − λ)S_j + λS, so 0 gives the quadratic rule and 1
                the linear one.

        Returns:
            Each case's group and posterior probabilities.

        Raises:
            SingularError: If a matrix that the rule needs is singular.

        Examples:
            A case midway between two groups goes to the one with the larger prior.

            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> found = model.classify([1], priors={"A": 0.2, "B": 0.8})
            >>> found.groups.tolist(), found.posteriors.round(3).tolist()
            (['B'], [[0.2, 0.8]])
        """
        fitted, drop = self._fitted, drops(missing)
        decision = fitted.decision(priors, costs)
        options = read_rule(covariance, approach, variates, pooling)
        if atypicality and (options.variates or options.pooling):
            raise DataError(
                "atypicality has no known distribution with variates or pooling; ask for it in a"
                " call without them"
            )
        rule = fitted.rule(options, decision.priors)
        if x is None:
            return allocation.reclassify(fitted, rule, decision, atypicality)
        return allocation.classify(fitted, rule, decision, x, atypicality, drop)

    def leave_one_out(
        self,
        *,
        covariance: Covariance = "pooled",
        priors: Priors = "equal",
        costs: Any = None,
        variates: int | None = None,
        pooling: float = 0.0,
    ) -> Classification:
        """Allocate each training case by the estimative rule fitted without it.

        The priors and the shrinkage stay fixed. This costs little more than classifying, except
        that with shrinkage or `variates` there is a refit for each case.

        Args:
            covariance: "pooled" for the linear rule, or "separate" for the quadratic one.
            priors: As for `classify`.
            costs: As for `classify`.
            variates: As for `classify`. The variates are found again without each case.
            pooling: As for `classify`.

        Returns:
            The allocations, whose `confusion()` gives the error rates.

        Raises:
            DataError: If the model holds no rows.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> round(model.leave_one_out().confusion().error_rate, 3)
            0.02
        """
        decision = self._fitted.decision(priors, costs)
        options = read_rule(covariance, variates=variates, pooling=pooling)
        return allocation.leave_one_out(self._fitted, options, decision)

    def distances(
        self, x: Any, *, covariance: Covariance = "pooled", missing: Missing = "raise"
    ) -> Table:
        """Measure how far cases lie from each group's mean.

        Args:
            x: The (n, p) cases, or one case.
            covariance: "pooled", or "separate" to use each group's own matrix.
            missing: "raise", or "drop" to leave incomplete rows out of the result.

        Returns:
            The (n, g) squared Mahalanobis distances.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> model.distances([3]).round(3).tolist()
            [[9.0, 1.0]]
        """
        with self._fitted.analysing(covariance):
            metric = self._fitted.estimates.metric(is_pooled(covariance))
        cases = read_rows(x, self._fitted.training.layout)
        return cases.tabulate(metric.table, self.labels, drops(missing))

    def group_distances(self, *, covariance: Covariance = "pooled") -> Table:
        """Measure how far the groups' means lie from each other.

        Args:
            covariance: "pooled", or "separate", for which [i, j] uses group j's own matrix.

        Returns:
            The (g, g) squared Mahalanobis distances.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.group_distances().round(1).tolist()
            [[0.0, 89.9, 179.4], [89.9, 0.0, 17.2], [179.4, 17.2, 0.0]]
        """
        with self._fitted.analysing(covariance):
            distances = self._fitted.estimates.metric(is_pooled(covariance)).between_means()
        return self._fitted.by_group(distances, self.labels)

    def linear_coefficients(self, *, priors: Priors = "equal") -> LinearCoefficients:
        """Write the linear rule as a score for each group, for use outside nagshim.

        Group j scores log π_j − m_jᵀS⁻¹m_j/2 + xᵀS⁻¹m_j, where π_j is its prior, m_j is its mean
        and S is the pooled matrix. The softmax of the scores gives the posterior probabilities.

        Args:
            priors: As for `classify`. They affect only the constants.

        Returns:
            The `constant` and `linear` terms.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> constant, linear = model.linear_coefficients()
            >>> constant.round(3).tolist()
            [-0.693, -2.693]
        """
        return inference.linear_coefficients(self._fitted, priors)

    def quadratic_coefficients(self, *, priors: Priors = "equal") -> QuadraticCoefficients:
        """Write the quadratic rule as a polynomial for each group, for use outside nagshim.

        Group j scores log π_j − (D_j + log|S_j|)/2, where π_j is its prior, S_j is its matrix and
        D_j is the case's squared distance from its mean.

        Args:
            priors: As for `classify`. They affect only the constants.

        Returns:
            The `constant`, `linear` and `quadratic` terms.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> [terms.shape for terms in model.quadratic_coefficients()]
            [(3,), (3, 4), (3, 4, 4)]
        """
        return inference.quadratic_coefficients(self._fitted, priors)

    def homogeneity(self) -> Homogeneity:
        """Test whether the groups share a covariance matrix, by Box's test. It ignores shrinkage.

        Returns:
            The test in its χ² form. A small p-value is evidence that the matrices differ.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.homogeneity().p_value < 0.001
            True
        """
        return self._fitted.box_test[0]

    def homogeneity_f(self) -> HomogeneityF:
        """Give Box's test in its F form (Box, 1949). It ignores shrinkage.

        Returns:
            The test, and the log determinants that it compares.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> box = model.homogeneity_f()
            >>> round(box.f, 3), box.df1, round(box.df2)
            (7.045, 20.0, 77567)
        """
        return inference.homogeneity_f(self._fitted)

    def normality(self) -> Normality:
        """Test whether each group is multivariate normal, by Mardia's tests. They ignore shrinkage.

        Weights are taken for known inverse variances. So test a fit without `robust_weights`, which
        would make even normal data look short-tailed.

        Returns:
            The tests of skewness and kurtosis, with a row for each group.

        Raises:
            DataError: If the model holds no rows, or a group's own matrix is singular.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.normality().skewness_p.round(3).tolist()
            [0.177, 0.194, 0.157]
        """
        return inference.normality(self._fitted)

    def univariate(self) -> Univariate:
        """Test each variable alone for equal means in the groups. The tests ignore shrinkage.

        Returns:
            An F test for each variable.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.univariate().f.round(1).tolist()
            [119.3, 49.2, 1180.2, 960.0]
        """
        return inference.univariate(self._fitted)

    def distance_tests(self) -> DistanceTests:
        """Test each pair of groups for equal means. The tests ignore shrinkage.

        Returns:
            The squared distance and an F test for each pair.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> round(float(model.distance_tests().p_value[0, 1]), 3)
            0.07
        """
        return inference.distance_tests(self._fitted)

    def canonical_variates(self) -> CanonicalVariates:
        """Find the combinations of the variables that best separate the groups.

        These are Fisher's discriminants. Collinear variables lower the rank and are no error.

        Returns:
            The variates, with their coefficients and tests.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.canonical_variates().proportions.round(3).tolist()
            [0.991, 0.009]
        """
        return inference.canonical_variates(self._fitted)

    def manova(self) -> Manova:
        """Test whether all the groups have the same means. The tests ignore shrinkage.

        Returns:
            The Wilks, Pillai, Hotelling-Lawley and Roy tests.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> round(model.manova().wilks.statistic, 4)
            0.0234
        """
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
        """Take in more training cases. New labels become new groups.

        Args:
            x: The new rows, with the same variables.
            groups: Their labels, as for `fit`.
            weights: As for `fit`.
            frequencies: As for `fit`.
            missing: As for `fit`.

        Returns:
            The model that one fit of the earlier rows and these would give.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> model.add([7, 8], ["C", "C"]).labels, model.labels
            (('A', 'B', 'C'), ('A', 'B'))
        """
        vectors = {"groups": groups, "weights": weights, "frequencies": frequencies}
        known = self._fitted.training
        more = read_training(x, known.layout, drops(missing), known.rows is not None, **vectors)
        if self.columns is None:
            more = replace(more, columns=None, pandas=False)
        both = known.joined(more)
        warn_of_lost(absent(more.groups.lost, both.groups.labels))
        return Model(Fitted(both, self._fitted.setting, self._fitted.tol))

    def merge(self, other: Model) -> Model:
        """Combine two models that were fitted to different cases.

        Args:
            other: A model with the same variables, `shrinkage` and `tol`.

        Returns:
            The model that one fit of both models' rows would give.

        Raises:
            DataError: If the variables or those settings differ.

        Examples:
            >>> import nagshim
            >>> first = nagshim.fit([1, 2, 5, 6], list("AABB"))
            >>> second = nagshim.fit([3, 4, 7, 8], list("AABB"))
            >>> first.merge(second).means.round(3).tolist()
            [[2.5], [6.5]]
        """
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
        the strongest if its p-value is at most `enter`. The tests ignore shrinkage, and the reduced
        model keeps it.

        A variable that is collinear with those already in, by `tol` or else 1e-4, never enters.
        There is a warning if it would separate the groups perfectly. There is also one if the
        variables outnumber the degrees of freedom, since noise is then selected too.

        Args:
            direction: "both" enters and removes, "forward" only enters, and "backward" starts
                from all the variables and only removes.
            enter: The largest p-value at which a variable enters. With "both", it may not
                exceed `stay`.
            stay: The largest p-value at which a variable stays.
            include: Variables that come first and never leave: names for the model of a table,
                and otherwise positions from 0. A collinear one is an error.
            max_steps: The most entries and removals, not counting `include`.

        Returns:
            The `selected` variables, the `steps` and the reduced `model`.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.stepwise(include=[0], max_steps=1).selected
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
        """Write the model, without its rows, to a file for `nagshim.load`.

        On the same installation the loaded model gives the same results to the bit, and later
        releases will open the file. Labels and names may be text, bytes, integers, floats,
        decimals, dates, times, UUIDs, pandas timestamps and intervals, or tuples of these.

        An existing file is treated as `open` would treat it: saving needs permission to write it,
        follows links, and keeps its owner and mode. It is replaced whole or not at all, unless it
        has hard links or you may not replace it. It is then written in place, and a crash can
        leave it damaged.

        Args:
            path: The file to write.

        Raises:
            DataError: If a label or name is of another type.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> model.save("small.nagshim")
            >>> nagshim.load("small.nagshim").labels
            ('A', 'B')
        """
        model_file.write(self._fitted, path)

    def summary(self, *, priors: Priors = "equal", costs: Any = None) -> str:
        """Report the whole analysis. A part that cannot be computed gives its reason.

        Args:
            priors: As for `classify`. They serve the classification functions and error rates.
            costs: As for `classify`. They serve the error rates, and add the expected cost.

        Returns:
            Text to print. In a notebook it shows as HTML tables.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> print(model.summary().splitlines()[0])
            Discriminant analysis: 150 cases, 4 variables, 3 groups
        """
        return report(self._fitted, priors, costs)

    def plot(
        self,
        *,
        ax: Any = None,
        level: float = 0.95,
        variates: tuple[int, int] | None = None,
        variables: tuple[Hashable, Hashable] | None = None,
        regions: bool = False,
        covariance: Covariance = "pooled",
        pooling: float = 0.0,
        priors: Priors = "equal",
        costs: Any = None,
    ) -> Any:
        """Draw the cases, the group means and an ellipse for each group on the canonical variates.

        Two groups have only one variate, so they get histograms, with the cut-off of the linear
        rule under equal priors, or with `regions` of the rule that you ask for. This method needs
        the `plot` extra.

        Args:
            ax: The Matplotlib Axes to draw on, or None for a new figure. The legend stands
                beside the data, and your Axes narrow to make room.
            level: The share of a group's fitted normal distribution that its ellipse holds, for
                a case of the group's mean weight.
            variates: The numbers of two variates, counted from 1. By default, the first two.
            variables: Two variables to draw in place of variates: names for the model of a table,
                and otherwise positions from 0.
            regions: Whether to shade where each group is chosen, and draw the borders. The rule
                is the one for the plotted coordinates alone.
            covariance: For the regions, as for `classify`.
            pooling: For the regions, as for `classify`.
            priors: For the regions, as for `classify`.
            costs: For the regions, as for `classify`.

        Returns:
            The Axes.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.plot(variates=(2, 1)).get_xlabel()
            'Canonical variate 2 (0.9%)'
        """
        from .display.plot import draw

        rule = read_rule(covariance, pooling=pooling), self._fitted.decision(priors, costs)
        if not regions and (covariance != "pooled" or costs is not None or str(priors) != "equal"):
            raise DataError("covariance, pooling, priors and costs apply only with regions=True")
        return draw(self._fitted, ax, level, variates, variables, rule if regions else None)
