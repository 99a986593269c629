"""The tests and tables of a fit. `Model` describes each."""

from __future__ import annotations

import numpy as np
from scipy.special import chdtrc, fdtrc, ndtr

from ..core.discriminant.hypotheses import box_f, distance_f, manova, wilks_tests
from ..core.discriminant.normality import mardia
from ..core.discriminant.variables import scatter_ratios, standardized_and_structure
from ..core.errors import Singular
from ..tables.errors import DataError
from .allocation import kept_samples
from .decision import Priors
from .fitted import Fitted
from .results.coefficients import LinearCoefficients, QuadraticCoefficients
from .results.normality import Normality
from .results.significance import DistanceTests, HomogeneityF, Manova, Univariate
from .results.variates import CanonicalVariates, variate_names


def homogeneity_f(fitted: Fitted) -> HomogeneityF:
    found, logs = fitted.box_test
    test = box_f(fitted.summary.sizes, fitted.summary.width, found.box_m)
    return HomogeneityF(fitted.labels, *test, fitted.by_group(logs[1:].copy()), float(logs[0]))


def normality(fitted: Fitted) -> Normality:
    estimates, sizes, width = fitted.unshrunk, fitted.summary.sizes, fitted.summary.width
    with fitted.analysing("separate", estimates=estimates, shrinkage=False, linear=None):
        samples = kept_samples(fitted)
        measures = [mardia(fitted.invertible(), samples, group) for group in range(len(sizes))]
    skewness, kurtosis = np.array(measures).T
    chi_squared, usual = sizes * skewness / 6, width * (width + 2)
    df = np.full(len(sizes), usual * (width + 1) / 6)
    z = (kurtosis - usual) / np.sqrt(8 * usual / sizes)
    values = skewness, chi_squared, df, chdtrc(df, chi_squared), kurtosis, z, 2 * ndtr(-np.abs(z))
    return Normality(fitted.labels, *map(fitted.by_group, values))


def univariate(fitted: Fitted) -> Univariate:
    df1, df2 = len(fitted.labels) - 1.0, fitted.summary.degrees_of_freedom
    with fitted.analysing():
        if df2 <= 0 or not len(fitted.summary.factor_rows):
            raise DataError("the tests need more cases than groups")
        ratios = scatter_ratios(fitted.summary, fitted.estimates.policy)
        f = ratios * (df2 / df1)
    wilks, f, p_value = (
        fitted.by_variable(values, None) for values in (1 / (1 + ratios), f, fdtrc(df1, df2, f))
    )
    return Univariate(fitted.columns, wilks, f, df1, df2, p_value, _names=fitted.training.names)


def distance_tests(fitted: Fitted) -> DistanceTests:
    df1 = float(fitted.summary.width)
    df2 = fitted.summary.degrees_of_freedom - df1 + 1
    with fitted.analysing(estimates=fitted.unshrunk, shrinkage=False):
        if df2 <= 0:
            raise Singular(None, 0, "few cases")
        distances = fitted.invertible().metric(True).between_means()
        f = distance_f(distances, fitted.summary.weights, df1, df2)
    distances, f, p_value = (
        fitted.by_group(values, fitted.labels) for values in (distances, f, fdtrc(df1, df2, f))
    )
    return DistanceTests(fitted.labels, distances, f, df1, df2, p_value)


def canonical_variates(fitted: Fitted) -> CanonicalVariates:
    summary, found = fitted.summary, fitted.variates(fitted.estimates, heeds_shrinkage=True)
    names = variate_names(len(found.df))
    untested = np.nan if fitted.estimates.shrinkage else 0.0
    with fitted.analysing():
        standardized, structure = standardized_and_structure(
            summary, found.loadings, fitted.estimates.shrinkage, fitted.estimates.policy
        )
        tests = np.full((len(names), 5), np.nan)
        if not fitted.estimates.shrinkage:
            freedom = summary.degrees_of_freedom
            tests[:] = wilks_tests(found.eigenvalues, found.rank, len(fitted.labels), freedom)
    wilks, f, df1, df2, f_p_values = tests.T
    return CanonicalVariates(
        fitted.labels,
        fitted.columns,
        found.rank,
        found.correlations,
        found.eigenvalues,
        found.proportions,
        found.chi_squared + untested,
        found.df + untested,
        found.p_values + untested,
        fitted.by_variable(found.loadings, names),
        fitted.by_group(found.means, names),
        summary.grand_mean.copy(),
        standardized=fitted.by_variable(standardized, names),
        structure=fitted.by_variable(structure, names),
        wilks=wilks,
        f=f,
        df1=df1,
        df2=df2,
        f_p_values=f_p_values,
        _names=fitted.training.names,
        _reordered=fitted.training.reordered,
    )


def mean_tests(fitted: Fitted) -> Manova:
    found = fitted.variates(fitted.unshrunk, heeds_shrinkage=False)
    freedom = fitted.summary.degrees_of_freedom
    return Manova(*manova(found.eigenvalues, found.rank, len(fitted.labels), freedom))


def linear_coefficients(fitted: Fitted, priors: Priors) -> LinearCoefficients:
    with fitted.analysing():
        constant, linear = fitted.estimates.linear_functions()
        constant += np.log(fitted.priors(priors))
    found = LinearCoefficients(fitted.by_group(constant), fitted.by_group(linear, fitted.columns))
    found._names = fitted.training.names
    return found


def quadratic_coefficients(fitted: Fitted, priors: Priors) -> QuadraticCoefficients:
    with fitted.analysing("separate"):
        constant, linear, quadratic = fitted.estimates.quadratic_functions()
        constant += np.log(fitted.priors(priors))
    by_group = fitted.by_group
    found = QuadraticCoefficients(by_group(constant), by_group(linear, fitted.columns), quadratic)
    found._names = fitted.training.names
    return found
