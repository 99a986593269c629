"""QR accuracy on both sides of the switch to Gram matrices, against 80-digit arithmetic."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.reference import Textbook, conditioned_groups, exact_distances, random_groups

from nagshim import fit, mv

EPSILON = np.finfo(float).eps
ROWS = 1000  # Enough in a group for the Gram route to be tried.


def assert_accurate(x, groups, cases, tolerance):
    model = fit(x, groups, tol=0)
    for covariance in ("pooled", "separate"):
        exact = exact_distances(x, groups, cases, covariance == "pooled")
        for copies in (1, 500):  # Small and large blocks take different routes too.
            found = model.distances(np.tile(cases, (copies, 1)), covariance=covariance)
            assert_allclose(found[: len(cases)], exact, rtol=tolerance)


@pytest.mark.parametrize("condition", [1, 30, 300, 1e3, 1e5, 5e5, 1e7, 1e8, 1e10])
def test_the_error_grows_with_the_condition_number_and_not_its_square(condition):
    x, groups, cases = conditioned_groups(condition, ROWS)
    assert_accurate(x, groups, cases, max(3e-12, 5 * EPSILON * condition))
    assert_allclose(fit(x, groups, tol=0).covariance(), Textbook(x, groups).pooled, rtol=1e-12)


@pytest.mark.parametrize("condition", [10, 1e4, 1e7])
@pytest.mark.parametrize("trouble", ["offset", "sorted", "outlier first"])
def test_awkward_rows(condition, trouble):
    x, groups, cases = conditioned_groups(condition, ROWS)
    tolerance = max(3e-12, 5 * EPSILON * condition)
    if trouble == "offset":
        x, cases = x + 1e6, cases + 1e6
        tolerance = 1e6 * condition * EPSILON  # A mean is a double, however exactly it is found.
    elif trouble == "sorted":
        x, groups = x[x[:, 0].argsort()], groups[x[:, 0].argsort()]
    else:
        x[0] *= 1e5
        tolerance *= 1e4  # The outlier raises the condition number.
    assert_accurate(x, groups, cases, tolerance)


@pytest.mark.parametrize("condition", [1e7, 1e10])
@pytest.mark.parametrize("frequency", [None, 2.0])
def test_tall_groups_keep_that_accuracy(condition, frequency):
    x, groups, cases = conditioned_groups(condition, ROWS)
    copies = 50  # Repeating the rows changes only the divisor of the covariances.
    counted = copies * (frequency or 1)
    exact = exact_distances(x, groups, cases, pooled=False)
    exact *= (counted * ROWS - 1) / (counted * (ROWS - 1))
    frequencies = frequency and np.full(copies * len(x), frequency)
    model = fit(np.tile(x, (copies, 1)), np.tile(groups, copies), frequencies=frequencies, tol=0)
    found = model.distances(cases, covariance="separate")
    assert_allclose(found, exact, rtol=5 * EPSILON * condition)


def test_a_huge_offset_costs_the_covariances_nothing():
    x, groups = random_groups(1, (150_000, 150_000), 2)
    x = np.round(x * 64) / 64  # Adding the offset is then exact.
    x, groups = x[x[:, 0].argsort()], groups[x[:, 0].argsort()]
    model = fit(x + 2.0**40, groups)
    assert_allclose(model.covariance(1), np.cov(x[groups == 1].T), rtol=1e-12)
    expected = Textbook(x, groups).canonical().table[:, 1]
    assert_allclose(model.canonical_variates().eigenvalues, expected, rtol=1e-11)


@pytest.mark.parametrize("covariance", ["pooled", "separate"])
def test_a_remote_group_does_not_blur_the_others(covariance):
    x, groups = random_groups(1, (2000, 2000, 2000))
    x[groups == 3] += 1e9
    found = fit(x, groups, tol=0).classify(x, covariance=covariance).posteriors
    assert_allclose(found, Textbook(x, groups).posteriors(x, covariance == "pooled"), rtol=1e-8)


@pytest.mark.parametrize(("sizes", "width"), [([700] * 3, 130), ([12] * 300, 4)])
@pytest.mark.parametrize("covariance", ["pooled", "separate"])
def test_many_variables_or_groups(sizes, width, covariance):
    x, groups = random_groups(1, sizes, width)
    found = fit(x, groups, tol=0).classify(x, covariance=covariance, approach="predictive")
    expected = Textbook(x, groups).log_posteriors(x, covariance == "pooled", predictive=True)
    assert_allclose(found.log_posteriors, expected, rtol=1e-10, atol=1e-11)
    assert (found.groups == expected.argmax(axis=1) + 1).all()


@pytest.mark.parametrize("width", [3, 9, 40])
def test_a_variable_that_is_constant_within_groups_always_has_a_correlation_of_one(width):
    # With means about zero, the values' own rounding is less than the factorisation's.
    codes = np.repeat([0, 1, 2], [12, 150, 45])
    for seed in range(150):
        random = np.random.default_rng(seed)
        x = random.normal(size=(len(codes), width)) + random.normal(size=(3, width))[codes]
        x[:, -1] = codes - 1.0
        with pytest.warns(mv.NagAlgorithmicWarning, match="NE_CANON_CORR_1"):
            mv.canon_var("U", x, np.ones(width, int), codes + 1, 3, None, 0.0)
