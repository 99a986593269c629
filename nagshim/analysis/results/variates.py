"""A model's canonical variates."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from ...core.discriminant.canonical import project
from ...core.numerics.arrays import Floats
from ...tables.cases import Layout
from ...tables.chunked import read_rows
from ...tables.inputs import Names
from ...tables.outputs import Table
from ..options import Missing, drops
from .grids import Grid, Parts, Tabular, as_html, p_text, precise, variable_names


def variate_names(count: int) -> Names:
    return tuple(f"CV{number}" for number in range(1, count + 1))


@dataclass(frozen=True, eq=False, repr=False)
class CanonicalVariates(Tabular):
    """The l = min(rank, g − 1) combinations that best separate the groups, strongest first.

    `Model.canonical_variates` returns them. Each test is of the hypothesis that this variate and
    all later ones separate nothing. The tests do not hold under shrinkage, and are then NaN. Other
    packages may give a variate the opposite sign.

    Attributes:
        labels: The groups, in the order of `means`.
        columns: The variables' names, if they came from a table.
        rank: The rank of the variables.
        correlations: The (l,) canonical correlations between the variates and the groups.
        eigenvalues: Each variate's ratio of scatter between groups to scatter within them, (l,).
        proportions: Each eigenvalue's share of their sum, (l,).
        chi_squared: Bartlett's test statistics, (l,).
        df: Their degrees of freedom.
        p_values: Their p-values.
        loadings: The (p, l) raw coefficients, scaled to unit pooled variance within groups.
        means: The (g, l) mean scores of the groups.
        centre: The (p,) grand mean, which scores 0.
        standardized: Each loading times its variable's pooled standard deviation, (p, l).
        structure: The (p, l) correlations within groups between variables and variates, by the
            shrunk matrix if there is shrinkage.
        wilks: Wilks' Λ from each variate on, (l,).
        f: Rao's F for each Λ.
        df1: Its numerator's degrees of freedom.
        df2: Its denominator's degrees of freedom.
        f_p_values: Its p-values.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> variates = model.canonical_variates()
        >>> variates.correlations.round(4).tolist(), variates.chi_squared.round(2).tolist()
        ([0.9848, 0.4712], [546.12, 36.53])
    """

    labels: Names
    columns: Names | None
    rank: int
    correlations: Floats
    eigenvalues: Floats
    proportions: Floats
    chi_squared: Floats
    df: Floats
    p_values: Floats
    loadings: Table
    means: Table
    centre: Floats
    standardized: Table = field(default=None, kw_only=True)
    structure: Table = field(default=None, kw_only=True)
    wilks: Table = field(default=None, kw_only=True)
    f: Table = field(default=None, kw_only=True)
    df1: Table = field(default=None, kw_only=True)
    df2: Table = field(default=None, kw_only=True)
    f_p_values: Table = field(default=None, kw_only=True)
    _names: Names | None = field(default=None, kw_only=True)
    _reordered: bool = field(default=False, kw_only=True)

    @property
    def constant(self) -> Floats:
        """The (l,) constants of the raw coefficients: a case scores constant + x · loadings.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.canonical_variates().constant.round(3).tolist()
            [2.105, -6.661]
        """
        constant: Floats = -self.centre @ np.asarray(self.loadings)
        return constant

    def scores(self, x: Any, *, missing: Missing = "raise") -> Table:
        """Place cases on the variates.

        Args:
            x: The (n, p) cases, or one case. A table's columns are matched by name.
            missing: "raise", or "drop" to leave incomplete rows out of the result.

        Returns:
            The (n, l) scores, (x − centre) · loadings.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> model = nagshim.fit(iris.x, iris.groups)
            >>> model.canonical_variates().scores(iris.x[:1]).round(3).tolist()
            [[8.062, 0.3]]
        """
        function = partial(project, centre=self.centre, loadings=np.asarray(self.loadings))
        drop, layout = drops(missing), Layout(len(self.centre), self.columns, self._reordered)
        return read_rows(x, layout).tabulate(function, variate_names(len(self.df)), drop)

    def _parts(self) -> Parts:
        names = variate_names(len(self.df))
        headings = ["correlation", "eigenvalue", "proportion"]
        values: list[Any] = [self.correlations, self.eigenvalues, self.proportions]
        if np.isnan(self.df).all():
            strengths = Grid(names, headings, zip(*values, strict=True))
            return [strengths, "The tests of the variates do not hold under shrinkage."]
        values += [self.chi_squared, self.df, map(p_text, self.p_values)]
        return [Grid(names, [*headings, "chi-squared", "df", "p"], zip(*values, strict=True))]

    def _all_parts(self) -> Parts:
        names, parts = variate_names(len(self.df)), list(self._parts())
        if self.wilks is not None and not np.isnan(self.wilks).all():
            tests = self.wilks, self.f, self.df1, self.df2, map(p_text, self.f_p_values)
            wilks = Grid(names, ["Wilks", "F", "df1", "df2", "p"], zip(*tests, strict=True))
            parts += ["", "Wilks' lambda from each variate on", wilks]
        columns = variable_names(self._names or self.columns, len(self.centre))
        loadings = np.asarray(self.loadings)
        # Far from the origin, the terms of a score cancel.
        size = (np.abs(self.centre) @ np.abs(loadings)).max(initial=0.0)
        raw = (precise(row, size, 4) for row in np.vstack([self.constant, loadings]))
        title = f"Loadings: raw coefficients (rank {self.rank})"
        parts += ["", title, Grid(["(constant)", *columns], names, raw)]
        for title, rows, values in [
            ("Standardized coefficients", columns, self.standardized),
            ("Structure: correlations within groups", columns, self.structure),
            ("Group means on the variates", self.labels, self.means),
        ]:
            if values is not None:
                parts += ["", title, Grid(rows, names, np.asarray(values))]
        return parts

    def _repr_html_(self) -> str:
        return as_html(self._all_parts())
