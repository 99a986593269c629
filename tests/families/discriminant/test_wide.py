"""Far more variables than cases: the low-rank route against naive formulas and the dense one."""

import tracemalloc
from contextlib import contextmanager

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.special import log_softmax

import nagshim
from nagshim.core.discriminant import estimates

COVARIANCES = ["pooled", "separate"]


def data(count=12, width=60, seed=0):
    rng = np.random.default_rng(seed)
    y = np.arange(count) % 3
    x = rng.normal(size=(count, width)) + 0.3 * rng.normal(size=(3, width))[y]
    return x, y, rng.normal(size=(5, width))


@contextmanager
def dense_route():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(estimates, "is_wide", lambda height, width: False)
        yield


@contextmanager
def within_megabytes(limit):
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < limit * 2**20
    finally:
        tracemalloc.stop()


def naive(x, y, new, alpha, covariance):
    matrices = np.array([np.cov(x[y == j].T) for j in range(3)])
    if covariance == "pooled":
        matrices[:] = np.average(matrices, 0, np.bincount(y) - 1)
    matrices = (1 - alpha) * matrices + alpha * matrices * np.eye(x.shape[1])
    gaps = np.array([new - x[y == j].mean(0) for j in range(3)])
    distances = np.einsum("gni,gij,gnj->ng", gaps, np.linalg.inv(matrices), gaps)
    return distances, log_softmax(-0.5 * (distances + np.linalg.slogdet(matrices)[1]), 1)


@pytest.mark.parametrize("covariance", COVARIANCES)
@settings(max_examples=20, deadline=None, derandomize=True, database=None)
@given(st.integers(0, 999), st.integers(33, 70), st.floats(1e-3, 1), st.sampled_from([0, 3, 100]))
def test_naive_formulas_hold_in_any_units(covariance, seed, width, alpha, decades):
    x, y, new = data(13, width, seed)
    units = np.logspace(-decades, decades, width)
    model = nagshim.fit(x * units, y, shrinkage=alpha)
    distances, logs = naive(x, y, new, alpha, covariance)
    assert_allclose(model.distances(new * units, covariance=covariance), distances, 1e-9)
    found = model.classify(new * units, covariance=covariance).log_posteriors
    assert_allclose(found, logs, 1e-8, 1e-9 * distances.max())


def test_tiny_shrinkage_keeps_the_digits_of_cases_in_the_span():
    x, y, _ = data(6, 33)
    alpha = 1e-16
    with mpmath.workdps(60):
        rows = np.vectorize(mpmath.mpf)(x)
        gaps = rows - (rows[:3] + rows[3:])[y] / 2
        matrix = gaps.T @ gaps / 3
        matrix = matrix * (1 - mpmath.mpf(alpha)) + np.diag(matrix.diagonal()) * alpha
        solved = mpmath.lu_solve(mpmath.matrix(matrix.tolist()), gaps[0].tolist())
        expected = float(mpmath.fdot(solved, gaps[0]))
    assert_allclose(nagshim.fit(x, y, shrinkage=alpha).distances(x)[0, 0], expected, 1e-10)


def everything(x, y, new, **options):
    model = nagshim.fit(x, y, **options)
    variates, linear = model.canonical_variates(), model.linear_coefficients()
    results = [variates.rank, variates.eigenvalues, variates.correlations, variates.loadings]
    results += [variates.means, variates.df, *linear]
    for covariance in COVARIANCES:
        results.append(model.distances(new, covariance=covariance))
        results.append(model.group_distances(covariance=covariance))
        results.append(model.leave_one_out(covariance=covariance).log_posteriors)
        if "frequencies" in options:
            found = model.classify(
                x, covariance=covariance, approach="predictive", atypicality=True
            )
            results += [found.log_posteriors, found.atypicality]
    return results


@pytest.mark.parametrize("alpha", [1e-7, 0.3, 1.0])
@pytest.mark.parametrize(
    "amounts", [{}, {"weights": np.arange(1.0, 13)}, {"frequencies": np.arange(20.0, 32)}]
)
def test_the_dense_route_agrees(alpha, amounts):
    x, y, new = data()
    x[y == 1, 7] = 2.0
    found = everything(x, y, new, shrinkage=alpha, **amounts)
    with dense_route():
        expected = everything(x, y, new, shrinkage=alpha, **amounts)
    for ours, theirs in zip(found, expected, strict=True):
        assert_allclose(ours, theirs, 1e-8, 1e-10 * np.abs(theirs).max())


def complaint(x, y, covariance, **options):
    with pytest.raises(nagshim.DataError) as caught:
        nagshim.fit(x, y, **options).classify(covariance=covariance)
    return type(caught.value), str(caught.value)


@pytest.mark.parametrize("covariance", COVARIANCES)
@pytest.mark.parametrize("alpha", [0.0, 0.3])
@pytest.mark.parametrize("column", [1, 50])
@pytest.mark.parametrize("values", [(0, 0, 0), (0.1, 0.1, 0.1), (1, 2, 3)])
def test_constant_columns_get_the_dense_errors(covariance, alpha, column, values):
    x, y, _ = data()
    x[:, column] = np.take(values, y)
    found = complaint(x, y, covariance, shrinkage=alpha)
    with dense_route():
        assert found == complaint(x, y, covariance, shrinkage=alpha)


def test_shrinkage_too_small_to_help_is_refused():
    x, y, _ = data()
    assert "more shrinkage" in complaint(x, y, "pooled", shrinkage=1e-40)[1]
    found = complaint(x, y, "pooled", shrinkage=1e-10, tol=1e-4)
    with dense_route():
        assert found == complaint(x, y, "pooled", shrinkage=1e-10, tol=1e-4)
    with pytest.warns(UserWarning, match="may rest on rounding"):
        nagshim.fit(x, y, shrinkage=1e-10, frequencies=np.full(12, 30))


def test_variates_leave_out_a_constant_column_and_refuse_a_separating_one():
    x, y, _ = data()
    x[:, 4] = 0.1
    found = nagshim.fit(x, y, shrinkage=0.3).canonical_variates()
    with dense_route():
        expected = nagshim.fit(x, y, shrinkage=0.3).canonical_variates()
    assert found.rank == expected.rank == 59
    assert_allclose(found.loadings, expected.loadings, 0, 1e-10)
    x[:, 9] = y
    with pytest.raises(nagshim.SingularError, match="constant") as caught:
        nagshim.fit(x, y, shrinkage=0.3).canonical_variates()
    assert caught.value.column == 9


def test_nothing_square_is_formed():
    x, y, new = data(12, 3000)  # A square matrix takes 69 MB.
    everything(*data(), shrinkage=0.3)
    with within_megabytes(15):
        everything(x, y, new, shrinkage=0.3)
        for alpha in (0.0, 0.3):
            assert "Canonical" in nagshim.fit(x, y, shrinkage=alpha).summary()
        for covariance in COVARIANCES:
            assert "use shrinkage" in complaint(x, y, covariance)[1]


@pytest.mark.parametrize("covariance", COVARIANCES)
def test_the_estimator(covariance):
    pytest.importorskip("sklearn")
    from nagshim.sklearn import DiscriminantAnalysis

    def results(x, y, new):
        fitted = DiscriminantAnalysis(shrinkage=0.3, covariance=covariance).fit(x, y)
        return fitted.predict_log_proba(new), fitted.transform(new), getattr(fitted, "coef_", 0)

    with dense_route():
        expected = results(*data())
    for ours, theirs in zip(results(*data()), expected, strict=True):
        assert_allclose(ours, theirs, 1e-9, 1e-10)
    with within_megabytes(15):
        results(*data(12, 3000))
