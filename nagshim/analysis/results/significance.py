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
    """Box's test that all groups share a covariance matrix; `statistic` is the χ² form."""

    __slots__ = ()

    def _parts(self) -> Parts:
        return [f"chi-squared {self.statistic:.6g} on {self.df:.0f} df, {_p_clause(self.p_value)}"]

    def _repr_html_(self) -> str:
        row = self.box_m, self.statistic, self.df, p_text(self.p_value)
        return Grid(["Box"], ["M", "chi-squared", "df", "p"], [row]).html()


class Manova(hypotheses.Manova, Tabular):
    """Four tests that the group means are equal. Roy's F is an upper bound."""

    __slots__ = ()

    def _parts(self) -> Parts:
        names = ["Wilks", "Pillai", "Hotelling-Lawley", "Roy"]
        rows = ([*test[:-1], p_text(test.p_value)] for test in self)
        return [Grid(names, ["statistic", "F", "df1", "df2", "p"], rows)]


@dataclass(frozen=True, eq=False, repr=False)
class Univariate(Tabular):
    """A one-way analysis of variance for each variable alone.

    Attributes:
        wilks: (p,) the share of the variable's scatter that lies within the groups.
        f, p_value: (p,) on `df1` and `df2` degrees of freedom. NaN for a constant variable.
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
    """For each pair of groups, the test that their means are equal.

    Attributes:
        distances: (g, g) squared Mahalanobis distances, by the pooled matrix without shrinkage.
        f, p_value: (g, g) on `df1` and `df2` degrees of freedom; not adjusted for multiplicity.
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
    """Box's M in its F form, and the determinants that it compares.

    Attributes:
        log_determinants: (g,) the natural log of the determinant of each group's covariance.
        pooled_log_determinant: that of the pooled matrix.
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
