"""f01adf and f03abf."""

import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.driver import Output

NAN, INF = np.nan, np.inf


@pytest.fixture
def fortran(driver):
    return driver.interface("fortran")


def problem(matrix):
    """Its upper triangle, with NaN below it and in one more row."""
    n = len(matrix)
    a = np.full((n + 1, n), NAN)
    a[np.triu_indices(n)] = np.asarray(matrix)[np.triu_indices(n)]
    return {"n": n, "a": Output(n + 1, n, start=a), "wkspce": Output(n)}


@pytest.mark.parametrize("n", [1, 2, 7, 64, 65, 66])
def test_only_the_results_are_written(fortran, n):
    lower = np.tril(np.random.default_rng(n).normal(size=(n, n)), -1) / n + 2 * np.eye(n)
    arguments = problem(lower @ lower.T)
    upper, below = np.triu_indices(n), np.tril_indices(n, -1)

    found = fortran.succeed("f01ad", arguments)
    inverse = np.tril(found.a[1:]) + np.tril(found.a[1:], -1).T
    assert_allclose(inverse @ lower @ lower.T, np.eye(n), 0, 1e-13)
    assert_array_equal(found.a[upper], arguments["a"].start[upper])

    found = fortran.succeed("f03ab", arguments)
    assert_allclose(found.det, 4.0**n, 1e-13)
    assert_allclose(found.a[below], lower[below], 0, 1e-14)
    assert_array_equal(found.a[upper], arguments["a"].start[upper])
    assert np.isnan(found.a[n]).all() and "wkspce" not in found.touched


def test_an_empty_matrix(fortran):
    arguments = {"n": 0, "a": None, "a_stride": 1}
    assert fortran.call("f01ad", arguments).ok
    assert fortran.succeed("f03ab", arguments).det == 1


@pytest.mark.parametrize(
    ("diagonal", "det", "ifail"),
    [
        ([4, 9], 36, 0),
        ([1e300] * 3 + [1e-300] * 3, 1, 0),
        ([1e-300] * 3 + [1e300] * 3, 1, 0),
        ([2.0**1022, 3.9], 2.0**1022 * 3.9, 0),
        ([2.0**1022, 4], 0, 2),
        ([sys.float_info.min, 1], sys.float_info.min, 0),
        ([sys.float_info.min, 0.99], 0, 3),
    ],
)
def test_only_the_final_determinant_can_leave_the_range(fortran, diagonal, det, ifail):
    found = fortran.call("f03ab", problem(np.diag(diagonal)))
    assert (found.ifail, "a" in found.touched) == (ifail, ifail == 0)
    assert_allclose(found.det, det, 1e-14)


def assert_refused(fortran, matrix):
    found = fortran.call("f01ad", problem(matrix))
    assert (found.ifail, found.touched) == (1, set())
    found = fortran.call("f03ab", problem(matrix))
    assert (found.ifail, found.det, found.touched) == (1, 0, {"det"})


@pytest.mark.parametrize("matrix", [[[0]], [[-1]], [[1, 1], [1, 1]], [[1, 2], [2, 1]]])
def test_a_matrix_that_is_not_positive_definite(fortran, matrix):
    assert_refused(fortran, matrix)


@pytest.mark.parametrize("value", [NAN, INF, -INF])
def test_a_value_that_is_not_finite(fortran, value):
    for place in zip(*np.triu_indices(3), strict=True):
        matrix = np.eye(3)
        matrix[place] = value
        assert_refused(fortran, matrix)


def test_an_inverse_that_overflows(fortran):
    found = fortran.call("f01ad", problem(np.diag([1, 1e-310])))
    assert (found.ifail, found.touched) == (1, set())


@pytest.mark.parametrize(
    ("routine", "n", "lda", "ifail"),
    [
        *(("f01ad", n, lda, 2) for n, lda in [(-1, 3), (2, 2), (0, 0)]),
        *(("f03ab", n, lda, 4) for n, lda in [(-1, 3), (2, 1), (0, 0)]),
    ],
)
def test_bad_sizes(fortran, routine, n, lda, ifail):
    found = fortran.call(routine, problem(np.eye(2)), n=n, a_stride=lda)
    assert (found.ifail, found.touched) == (ifail, set())
