"""The tests and tables of a fit."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.special import fdtrc

from ..core.discriminant.estimates import Estimates
from ..core.discriminant.hypotheses import box_f, box_test, distance_f, manova, wilks_tests
from ..core.discriminant.variables import scatter_ratios, standardized_and_structure
from ..core.errors import Singular
from ..core.numerics.arrays import Floats
from ..core.numerics.factor import log_determinant
from .errors import DataError
from .methods import Analysis
from .significance import DistanceTests, Homogeneity, HomogeneityF, Manova, Univariate
from .variates import CanonicalVariates, variate_names


class Inference(Analysis):
    """With `Analysis`, all that the reports of a `Model` are made from."""

    def _invertible(self) -> Estimates:
        """The unshrunk estimates. Wide data are refused before any p × p matrix is formed."""
        if len(self._summary.factor_rows) < self.n_variables:
            raise Singular(None, 0, "few cases")
        return self._unshrunk

    @cached_property
    def _box_test(self) -> tuple[Homogeneity, Floats]:
        """The test, and the log determinants of S and then each S_j."""
        with self._analysing("separate", estimates=self._unshrunk, shrinkage=False, linear=None):
            factors = self._invertible().all_factors()
            return Homogeneity(*box_test(self._summary.sizes, factors)), log_determinant(factors)

    def homogeneity(self) -> Homogeneity:
        """Box's test that the groups share a covariance matrix. It ignores shrinkage."""
        return self._box_test[0]

    def homogeneity_f(self) -> HomogeneityF:
        """Box's test in its F form, with the log determinants. It ignores shrinkage."""
        found, logs = self._box_test
        test = box_f(self._summary.sizes, self.n_variables, found.box_m)
        return HomogeneityF(self.labels, *test, self._by_group(logs[1:].copy()), float(logs[0]))

    def univariate(self) -> Univariate:
        """The F test of equal means for each variable alone. It ignores shrinkage."""
        df1, df2 = len(self.labels) - 1.0, self._summary.degrees_of_freedom
        with self._analysing():
            if df2 <= 0 or not len(self._summary.factor_rows):
                raise DataError("the tests need more cases than groups")
            ratios = scatter_ratios(self._summary, self._estimates.policy)
            f = ratios * (df2 / df1)
        wilks, f, p_value = (
            self._by_variable(values, None) for values in (1 / (1 + ratios), f, fdtrc(df1, df2, f))
        )
        return Univariate(self.columns, wilks, f, df1, df2, p_value, _names=self._training.names)

    def distance_tests(self) -> DistanceTests:
        """The F test of the distance between each pair of groups. It ignores shrinkage."""
        df1 = float(self.n_variables)
        df2 = self._summary.degrees_of_freedom - df1 + 1
        with self._analysing(estimates=self._unshrunk, shrinkage=False):
            if df2 <= 0:
                raise Singular(None, 0, "few cases")
            distances = self._invertible().metric(True).between_means()
            f = distance_f(distances, self._summary.weights, df1, df2)
        distances, f, p_value = (
            self._by_group(values, self.labels) for values in (distances, f, fdtrc(df1, df2, f))
        )
        return DistanceTests(self.labels, distances, f, df1, df2, p_value)

    def canonical_variates(self) -> CanonicalVariates:
        """Fisher's discriminants. Collinear variables lower the rank and are no error."""
        summary, found = self._summary, self._variates(self._estimates, heeds_shrinkage=True)
        names = variate_names(len(found.df))
        untested = np.nan if self.shrinkage else 0.0
        with self._analysing():
            standardized, structure = standardized_and_structure(
                summary, found.loadings, self.shrinkage, self._estimates.policy
            )
            tests = np.full((len(names), 5), np.nan)
            if not self.shrinkage:
                freedom = summary.degrees_of_freedom
                tests[:] = wilks_tests(found.eigenvalues, found.rank, len(self.labels), freedom)
        wilks, f, df1, df2, f_p_values = tests.T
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
            summary.grand_mean.copy(),
            standardized=self._by_variable(standardized, names),
            structure=self._by_variable(structure, names),
            wilks=wilks,
            f=f,
            df1=df1,
            df2=df2,
            f_p_values=f_p_values,
            _names=self._training.names,
            _reordered=self._training.reordered,
        )

    def manova(self) -> Manova:
        """Wilks, Pillai, Hotelling-Lawley and Roy tests of equal means. They ignore shrinkage."""
        found = self._variates(self._unshrunk, heeds_shrinkage=False)
        freedom = self._summary.degrees_of_freedom
        return Manova(*manova(found.eigenvalues, found.rank, len(self.labels), freedom))
