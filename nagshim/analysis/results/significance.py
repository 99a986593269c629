"""The results of a model's significance tests."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...core.discriminant import hypotheses
from ...tables.inputs import Names
from ...tables.outputs import Table
from .grids import Grid, Parts, Tabular, p_text, variable_names


def _p_clause(p_value: float) -> str:
    text = p_text(p_value, 4)
    return f"p < {text[1:]}" if text.startswith("<") else f"p = {text}"


class Homogeneity(hypotheses.Homogeneity):
    """Box's test that all groups share a covariance matrix, from `Model.homogeneity`.

    Attributes:
        statistic: Box's M, scaled to follow a χ² distribution approximately.
        df: Its degrees of freedom.
        p_value: The chance of so large a statistic in normal groups with equal matrices.
        box_m: M before scaling.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> box = model.homogeneity()
        >>> round(box.statistic, 2), box.df, round(box.box_m, 2)
        (140.94, 20.0, 146.66)
    """

    __slots__ = ()

    def _parts(self) -> Parts:
        return [f"chi-squared {self.statistic:.6g} on {self.df:.0f} df, {_p_clause(self.p_value)}"]

    def _repr_html_(self) -> str:
        row = self.box_m, self.statistic, self.df, p_text(self.p_value)
        return Grid(["Box"], ["M", "chi-squared", "df", "p"], [row]).html()


class Manova(hypotheses.Manova, Tabular):
    """Four tests that the group means are equal, from `Model.manova`.

    Each is a named tuple of the `statistic`, its approximation `f` on `df1` and `df2` degrees of
    freedom, and the `p_value`. Below, λ stands for the canonical variates' eigenvalues.

    Attributes:
        wilks: Wilks' Λ, the product of 1/(1 + λ).
        pillai: Pillai's trace, the sum of λ/(1 + λ).
        hotelling_lawley: The Hotelling-Lawley trace, the sum of λ.
        roy: Roy's root, the largest λ. Its F is an upper bound, so its p-value is a lower one.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> pillai = model.manova().pillai
        >>> round(pillai.statistic, 3), round(pillai.f, 2)
        (1.192, 53.47)
    """

    __slots__ = ()

    def _parts(self) -> Parts:
        # With one variate the four tests are the same exact one.
        exact = self.roy.df1 == self.wilks.df1
        names = ["Wilks", "Pillai", "Hotelling-Lawley", "Roy" if exact else "Roy (bound)"]
        notes = [] if exact else ["Roy's F is an upper bound, so its p is only a lower bound."]
        rows = ([*test[:-1], p_text(test.p_value)] for test in self)
        return [Grid(names, ["statistic", "F", "df1", "df2", "p"], rows), *notes]


@dataclass(frozen=True, eq=False, repr=False)
class Univariate(Tabular):
    """A one-way analysis of variance for each variable alone, from `Model.univariate`.

    Attributes:
        columns: The variables' names, if they came from a table.
        wilks: The share of each variable's scatter that lies within the groups, (p,).
        f: The (p,) F statistics. A constant variable gets NaN, and one that varies only between
            the groups gets infinity.
        df1: The numerator's degrees of freedom, g − 1.
        df2: The denominator's degrees of freedom, n − g.
        p_value: The (p,) p-values.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> tests = model.univariate()
        >>> tests.wilks.round(3).tolist(), tests.df1, tests.df2
        ([0.381, 0.599, 0.059, 0.071], 2.0, 147.0)
    """

    columns: Names | None
    wilks: Table
    f: Table
    df1: float
    df2: float
    p_value: Table
    _names: Names | None = field(default=None, kw_only=True)

    def _parts(self) -> Parts:
        values = zip(self.wilks, self.f, self.p_value, strict=True)
        rows = ([wilks, f, self.df1, self.df2, p_text(p)] for wilks, f, p in values)
        names = variable_names(self._names or self.columns, len(self.f))
        return [Grid(names, ["Wilks", "F", "df1", "df2", "p"], rows)]


@dataclass(frozen=True, eq=False, repr=False)
class DistanceTests(Tabular):
    """For each pair of groups, the test that their means are equal, from `Model.distance_tests`.

    Attributes:
        labels: The groups, in the order of the rows and columns.
        distances: The (g, g) squared Mahalanobis distances, by the pooled matrix without shrinkage.
        f: The (g, g) F statistics.
        df1: The numerator's degrees of freedom, p.
        df2: The denominator's degrees of freedom, n − g − p + 1.
        p_value: The (g, g) p-values, not adjusted for the number of pairs.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> pairs = model.distance_tests()
        >>> round(float(pairs.f[1, 2]), 2), pairs.df1, pairs.df2
        (105.31, 4.0, 144.0)
    """

    labels: Names
    distances: Table
    f: Table
    df1: float
    df2: float
    p_value: Table

    def _parts(self) -> Parts:
        labels = self.labels
        return [
            "Squared distances",
            Grid(labels, labels, np.asarray(self.distances)),
            "",
            f"F on {self.df1:.10g} and {self.df2:.10g} df",
            Grid(labels, labels, np.asarray(self.f)),
            "",
            "p-values, not adjusted for the number of pairs",
            Grid(labels, labels, (map(p_text, row) for row in np.asarray(self.p_value))),
        ]


@dataclass(frozen=True, eq=False, repr=False)
class HomogeneityF(Tabular):
    """Box's test in its F form, from `Model.homogeneity_f`.

    With very few cases M can lie beyond the approximation, and `f` and `p_value` are then NaN.

    Attributes:
        labels: The groups, in the order of `log_determinants`.
        box_m: Box's M.
        f: Its F approximation.
        df1: The numerator's degrees of freedom.
        df2: The denominator's degrees of freedom.
        p_value: The chance of so large an F in normal groups with equal matrices.
        log_determinants: The natural log of the determinant of each group's covariance, (g,).
        pooled_log_determinant: That of the pooled matrix.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> box = model.homogeneity_f()
        >>> box.log_determinants.round(3).tolist(), round(box.pooled_log_determinant, 3)
        ([-13.067, -10.874, -8.927], -9.959)
    """

    labels: Names
    box_m: float
    f: float
    df1: float
    df2: float
    p_value: float
    log_determinants: Table
    pooled_log_determinant: float

    def _parts(self) -> Parts:
        logs = [self.pooled_log_determinant, *self.log_determinants]
        return [
            f"M {self.box_m:.6g}, F {self.f:.6g} on {self.df1:.0f} and {self.df2:.7g} df,"
            f" {_p_clause(self.p_value)}",
            Grid(["(pooled)", *self.labels], ["log determinant"], ([log] for log in logs)),
        ]
