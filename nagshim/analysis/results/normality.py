"""The result of Mardia's tests."""

from __future__ import annotations

from dataclasses import dataclass

from ...tables.inputs import Names
from ...tables.outputs import Table
from .grids import Grid, Parts, Tabular, p_text


@dataclass(frozen=True, eq=False, repr=False)
class Normality(Tabular):
    """Mardia's tests that each group is multivariate normal, from `Model.normality`.

    A small p-value is evidence that a group is not normal. Both tests are for large samples, and
    are rough below about 50 cases.

    Attributes:
        labels: The groups, in the order of the other attributes, each of which is (g,).
        skewness: b₁, which is near 0 in a normal group.
        chi_squared: n b₁ / 6.
        df: Its degrees of freedom, p(p + 1)(p + 2) / 6.
        skewness_p: Its p-value.
        kurtosis: b₂, which is near p(p + 2) in a normal group.
        z: b₂ as a normal deviate. It is positive if the tails are heavy.
        kurtosis_p: Its two-sided p-value.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> nagshim.fit(iris.x, iris.groups).normality().skewness.round(2).tolist()
        [3.08, 3.02, 3.15]
    """

    labels: Names
    skewness: Table
    chi_squared: Table
    df: Table
    skewness_p: Table
    kurtosis: Table
    z: Table
    kurtosis_p: Table

    def _parts(self) -> Parts:
        skewness = self.skewness, self.chi_squared, self.df, map(p_text, self.skewness_p)
        kurtosis = self.kurtosis, self.z, map(p_text, self.kurtosis_p)
        headings = ["skewness", "chi-squared", "df", "p", "kurtosis", "z", "p"]
        return [Grid(self.labels, headings, zip(*skewness, *kurtosis, strict=True))]
