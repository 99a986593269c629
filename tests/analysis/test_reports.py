"""The tables of a discriminant analysis, against published values, SciPy and naive formulas."""

import pickle
import re
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx
from scipy import stats
from support.reference import random_groups
from support.strategies import (
    grouped_samples,
)

from nagshim import DataError, SingularError, datasets, fit

IRIS_X, IRIS_GROUPS = datasets.iris()[:2]
IRIS = fit(IRIS_X, IRIS_GROUPS)
X, GROUPS = random_groups(1)
GROUPS = np.asarray(GROUPS)
LABELS = np.unique(GROUPS)


def numbers(model):
    found, box = model.canonical_variates(), model.homogeneity_f()
    arrays = [model.univariate().p_value, model.distance_tests().f, box.log_determinants, box.f]
    arrays += [found.standardized, found.structure, found.wilks, found.f_p_values]
    return np.concatenate([np.ravel(array) for array in arrays])


def test_iris():
    assert_allclose(IRIS.univariate().f, [119.2645, 49.1600, 1180.1612, 960.0071], atol=1e-4)
    found = IRIS.canonical_variates()
    standardized = [[0.4270, 0.5212, -0.9473, -0.5752], [0.0124, 0.7353, -0.4010, 0.5810]]
    structure = [[-0.2226, 0.1190, -0.7061, -0.6332], [0.3108, 0.8637, 0.1677, 0.7372]]
    assert_allclose(found.standardized.T, standardized, atol=1e-4)
    assert_allclose(found.structure.T, structure, atol=1e-4)
    assert_allclose(found.wilks, [0.023439, 0.777973], atol=1e-6)
    assert (found.f[1], found.df1[1], found.df2[1]) == approx((13.7939, 3, 145), abs=1e-4)
    assert found.f_p_values[1] == approx(stats.f.sf(13.7939, 3, 145), rel=1e-3)
    pairs = IRIS.distance_tests()
    assert (pairs.f[1, 2], pairs.df1, pairs.df2) == approx((105.3127, 4, 144), abs=1e-4)
    assert_allclose(pairs.p_value, stats.f.sf(pairs.f, 4, 144))
    box = IRIS.homogeneity_f()
    assert (box.box_m, box.f, box.df1, box.df2) == approx((146.663, 7.04526, 20, 77566.75), 5e-6)


def test_univariate_tests_are_analyses_of_variance():
    found = fit(X, GROUPS, shrinkage=0.4).univariate()
    expected = stats.f_oneway(*(X[label == GROUPS] for label in LABELS))
    assert_allclose([found.f, found.p_value], [expected.statistic, expected.pvalue])
    within = sum(np.var(X[label == GROUPS], 0) * np.sum(label == GROUPS) for label in LABELS)
    assert_allclose(found.wilks, within / (np.var(X, 0) * len(X)))


def test_log_determinants():
    box = fit(X, GROUPS, shrinkage=0.4).homogeneity_f()
    matrices = [np.cov(X[label == GROUPS].T) for label in LABELS]
    pooled = np.average(matrices, 0, [np.sum(label == GROUPS) - 1 for label in LABELS])
    assert_allclose(box.log_determinants, np.linalg.slogdet(matrices)[1])
    assert box.pooled_log_determinant == approx(np.linalg.slogdet(pooled)[1])


@pytest.mark.parametrize("scale", [1.5, 3])
def test_box_f_of_one_variable_is_near_the_exact_test(scale):
    """One variable takes the branch c₂ < c₁², and equal groups have an exact variance ratio."""
    values = np.arange(8.0)
    box = fit(np.r_[values, scale * values], [0] * 8 + [1] * 8).homogeneity_f()
    assert box.df2 == approx(3 / ((2 / 7 - 1 / 14) / 3) ** 2)
    assert box.p_value == approx(2 * stats.f.sf(scale**2, 7, 7), rel=5e-3)


def test_weighted_tests_of_two_groups_are_those_of_weighted_regression():
    random = np.random.default_rng(3)
    y, weights, groups = random.normal(size=12), random.uniform(0.3, 3, 12), np.arange(12) % 2
    design = np.sqrt(weights)[:, None] * np.c_[np.ones(12), groups]
    beta, residual = np.linalg.lstsq(design, np.sqrt(weights) * y)[:2]
    f = beta[1] ** 2 / (residual[0] / 10 * np.linalg.inv(design.T @ design)[1, 1])
    model = fit(y, groups, weights=weights)
    assert [model.univariate().f[0], model.distance_tests().f[0, 1]] == approx([f, f])


def test_frequencies_and_merged_summaries():
    times = np.arange(len(X)) % 3 + 1
    halves = [
        fit(X[at::2], GROUPS[at::2], frequencies=times[at::2], keep_data=False) for at in (0, 1)
    ]
    merged = halves[0].merge(halves[1])
    assert_allclose(numbers(merged), numbers(fit(X.repeat(times, 0), GROUPS.repeat(times))))
    assert "does not keep its training rows" in merged.summary()


@settings(max_examples=20, derandomize=True, deadline=None)
@given(grouped_samples(), st.integers(-100, 100))
def test_units_change_no_table(sample, power):
    x, groups = sample
    scaled = (x + 5) * [10.0**power, 1, 10.0**-power]
    assert_allclose(numbers(fit(scaled, groups)), numbers(fit(x, groups)), rtol=1e-6, atol=1e-9)


def test_shrunk_structure():
    model = fit(X, GROUPS, shrinkage=0.3)
    found, matrix = model.canonical_variates(), model.covariance()
    assert_allclose(found.structure, matrix @ found.loadings / np.sqrt(matrix.diagonal())[:, None])
    assert np.isnan([found.wilks, found.f, found.f_p_values]).all()
    assert_allclose(model.distance_tests().f, fit(X, GROUPS).distance_tests().f)


def test_undefined_tests():
    codes = np.unique(GROUPS, return_inverse=True)[1]
    model = fit(np.c_[X, np.full(len(X), 0.1), 0.1 * codes], GROUPS)
    assert_allclose(model.univariate().f[3:], [np.nan, np.inf])
    for test in model.distance_tests, model.homogeneity_f:
        with pytest.raises(SingularError, match=r"columns 3 and 4 .* are constant"):
            test()
    found = fit(np.c_[X, np.full(len(X), 0.1)], GROUPS).canonical_variates()
    assert np.isnan(found.structure).any(axis=1).tolist() == [False, False, False, True]
    with pytest.raises(DataError, match="more cases than groups"):
        fit([1, 2], ["a", "b"]).univariate()
    with pytest.raises(DataError, match="only one group"):
        fit([1, 2], ["a", "a"]).univariate()


@pytest.mark.parametrize("shrinkage", [0, 0.5])
def test_wide_data_form_no_square_matrix(shrinkage):
    x = np.random.default_rng(0).normal(size=(20, 3000))
    model = fit(x, np.arange(20) % 2, shrinkage=shrinkage)
    tracemalloc.start()
    text = model.summary()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 3000**2 / 4
    assert "and 2900 more rows" in text
    assert "too few cases" in text
    assert ("Structure" in text) == bool(shrinkage)


def test_error_rate_under_the_priors():
    for allocate in IRIS.classify, IRIS.leave_one_out:
        found = allocate(priors=[0.1, 0.1, 0.8])
        wrong = (found.groups != np.asarray(IRIS_GROUPS)).reshape(3, 50).mean(axis=1)
        assert found.confusion().prior_error_rate == approx(wrong @ [0.1, 0.1, 0.8])
        assert found.confusion().prior_error_rate != approx(found.confusion().error_rate)
    no_setosa = IRIS_X[50:], IRIS_GROUPS[50:]
    assert np.isnan(IRIS.classify(no_setosa[0]).confusion(no_setosa[1]).prior_error_rate)
    found = IRIS.classify(no_setosa[0], priors=[0, 0.5, 0.5])
    assert found.confusion(no_setosa[1]).prior_error_rate == approx(0.03)


def test_summary():
    text = IRIS.summary()
    for part in (
        *("1180.2", "105.31", "F 7.04526 on 20 and 77566.75 df", "13.794", "raw coefficients"),
        *("-0.94726", "-0.70607", "7.6076", "-86.308", "Leave-one-out", "under the priors 0.02"),
    ):
        assert part in text
    assert pickle.loads(pickle.dumps(text)) == text


def test_no_p_value_is_printed_as_zero():
    model = fit(IRIS_X, IRIS_GROUPS, frequencies=np.full(150, 1000))
    assert model.homogeneity().p_value == 0
    text = model.summary().partition("Linear classification")[0]
    assert "p < 1e-300" in text
    assert not re.search(r"p = 0\b(?!\.)", text)
    for result in model.univariate(), model.canonical_variates():
        assert repr(result).endswith("<1e-300")


def test_tables_say_what_they_leave_out():
    groups = np.arange(105) % 35
    text = repr(fit(groups + np.arange(105) / 200, groups).classify())
    assert "P(28)" in text
    assert text.endswith("... and 75 more rows\n... and 6 more columns")
    assert max(map(len, text.splitlines())) <= 100


def test_notebook_tables_escape_labels():
    frame = pd.DataFrame(X, columns=["<i>a", "b", "c"])
    model = fit(frame, [f"<i>{label}" for label in GROUPS])
    assert model.univariate().f.index[0] == model.canonical_variates().structure.index[0] == "<i>a"
    for result in (
        *(model.summary(), model.univariate(), model.distance_tests(), model.homogeneity_f()),
        *(model.canonical_variates(), model.classify(), model.classify().confusion()),
        *(model.linear_coefficients(), model.quadratic_coefficients()),
    ):
        html = result._repr_html_()
        assert "<table>" in html
        assert "&lt;i&gt;" in html
        assert "<i>" not in html
    for result in model.manova(), model.homogeneity():
        assert "<table>" in result._repr_html_()
        assert len(result) == 4


@pytest.mark.parametrize("shape", [(150, 300), (1200, 3)])
def test_a_shrunk_summary_leaves_out_slow_refits_and_says_so(shape):
    x = np.random.default_rng(0).normal(size=shape)
    text = fit(x, np.arange(len(x)) % 3, shrinkage=0.3).summary()
    assert "call leave_one_out() yourself" in text


def test_box_f_has_no_value_past_the_end_of_its_approximation():
    found = fit([0, 1e-4, 0, 1e3, 5], [0, 0, 1, 1, 1]).homogeneity_f()
    assert np.isnan([found.f, found.p_value]).all()
