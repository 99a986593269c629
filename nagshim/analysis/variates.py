"""A model's canonical variates."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..core.discriminant.canonical import project
from ..core.numerics.arrays import Floats
from .frames import Names
from .options import Missing
from .outputs import Table
from .rowwise import for_each_case
from .tables import table


def variate_names(count: int) -> Names:
    return tuple(f"CV{number}" for number in range(1, count + 1))


@dataclass(frozen=True, eq=False, repr=False)
class CanonicalVariates:
    """The l = min(rank, g − 1) combinations that best separate the groups, strongest first.

    Attributes:
        rank: the rank of the variables.
        correlations, eigenvalues, proportions: (l,) the strength of each variate.
        chi_squared, df, p_values: (l,) Bartlett's test that this variate and all later ones
            separate nothing. NaN under shrinkage, where the test does not hold.
        loadings: (p, l), scaled to unit pooled variance within groups.
        means: (g, l) the groups' mean scores.
        centre: (p,) the grand mean, which scores 0.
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

    def scores(self, x: Any, *, missing: Missing = "raise") -> Table:
        """(x − centre) · loadings, of shape (n, l)."""
        function = partial(project, centre=self.centre, loadings=np.asarray(self.loadings))
        names = variate_names(len(self.df))
        return for_each_case(function, x, len(self.centre), self.columns, names, missing)

    def __repr__(self) -> str:
        strengths = self.correlations, self.eigenvalues, self.proportions
        return table(
            variate_names(len(self.df)),
            ["correlation", "eigenvalue", "proportion", "chi-squared", "df", "p"],
            zip(*strengths, self.chi_squared, self.df, self.p_values, strict=True),
        )
