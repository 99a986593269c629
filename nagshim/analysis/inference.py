"""The tests and tables of a fit."""

from __future__ import annotations

import numpy as np

from ..core.discriminant.hypotheses import Homogeneity, Manova, homogeneity, manova
from .methods import Analysis
from .variates import CanonicalVariates, variate_names


class Inference(Analysis):
    """With `Analysis`, all that the reports of a `Model` are made from."""

    def homogeneity(self) -> Homogeneity:
        """Box's test that the groups share a covariance matrix. It ignores shrinkage."""
        with self._analysing("separate", estimates=self._unshrunk, shrinkage=False, linear=None):
            return homogeneity(self._unshrunk)

    def canonical_variates(self) -> CanonicalVariates:
        """Fisher's discriminants. Collinear variables lower the rank and are no error."""
        found = self._variates(self._estimates, heeds_shrinkage=True)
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
            self._by_variable(found.loadings, names),
            self._by_group(found.means, names),
            self._summary.grand_mean.copy(),
        )

    def manova(self) -> Manova:
        """Wilks, Pillai, Hotelling-Lawley and Roy tests of equal means. They ignore shrinkage."""
        found = self._variates(self._unshrunk, heeds_shrinkage=False)
        freedom = self._summary.degrees_of_freedom
        return manova(found.eigenvalues, found.rank, len(self.labels), freedom)
