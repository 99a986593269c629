"""Rules on variates and with pooling, robust weights, normality and published figures.

The figures for iris are those of R 4.2.2 and MASS 7.3-58.2. Their rows count from 1.
"""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer
from support.reference import Textbook, random_groups

import nagshim
from nagshim import DataError, DataWarning, fit, from_summaries, robust_weights
from nagshim.sklearn import DiscriminantAnalysis

pytestmark = pytest.mark.quick

IRIS = nagshim.datasets.iris()
X, GROUPS = IRIS.x, IRIS.groups
MODEL = fit(X, GROUPS)
BLENDED = {"covariance": "separate", "pooling": 0.5}


def test_the_first_variate_as_in_mass():
    found = MODEL.classify(variates=1)
    assert_allclose(found.posteriors[[70, 83, 133], 2], [0.41389675, 0.93986493, 0.51123717], 1e-7)
    assert GROUPS[found.groups != GROUPS].tolist() == ["versicolor"] * 2
    assert_allclose(MODEL.classify(variates=2).posteriors, MODEL.classify().posteriors, atol=1e-12)


def test_pooling_as_in_r():
    rows = [70, 133]
    assert_allclose(MODEL.classify(**BLENDED).posteriors[rows, 2], [0.66727234, 0.35745255], 1e-7)
    left = MODEL.leave_one_out(**BLENDED)
    assert_allclose(left.posteriors[rows, 2], [0.78397310, 0.29555241], 1e-7)
    assert (left.groups != GROUPS).sum() == 3
    linear = MODEL.classify(covariance="separate", pooling=1)
    assert_allclose(linear.posteriors, MODEL.classify().posteriors, atol=1e-12)


@pytest.mark.parametrize(("sizes", "width"), [((3, 9, 8), 4), ((6, 7), 60)], ids=["narrow", "wide"])
def test_shrinkage_applies_to_the_blended_matrix(sizes, width):
    x, groups = random_groups(1, sizes, width)
    book = Textbook(x, groups)
    matrices = (0.7 * book.separate + 0.3 * book.pooled) * (0.8 + 0.2 * np.eye(width))
    gaps = x[:, None] - book.means
    scores = -(gaps * np.linalg.solve(matrices, gaps[..., None])[..., 0]).sum(axis=2) / 2
    scores -= np.linalg.slogdet(matrices)[1] / 2
    found = fit(x, groups, shrinkage=0.2).classify(x, covariance="separate", pooling=0.3)
    assert_allclose(np.diff(found.log_posteriors), np.diff(scores), rtol=1e-9)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(
    st.tuples(st.integers(1, 5), st.integers(2, 5), st.integers(6, 8)),
    st.sampled_from([{"variates": 1}, BLENDED, {"covariance": "separate", "pooling": 0.01}]),
    st.sampled_from([0.0, 0.3]),
    st.data(),
)
def test_leave_one_out_equals_a_refit(sizes, rule, shrinkage, data):
    x, groups = random_groups(sum(sizes), sizes, 3)
    weights, frequencies = (
        np.array(data.draw(st.lists(st.sampled_from(values), min_size=len(x), max_size=len(x))))
        for values in ([0.8, 1.0, 1.3], [1.0, 1.0, 2.0, 3.0])
    )
    options = {"weights": weights, "shrinkage": shrinkage}
    found = fit(x, groups, frequencies=frequencies, **options).leave_one_out(**rule).posteriors
    for row in range(len(x)):
        rest = fit(x, groups, frequencies=frequencies - (np.arange(len(x)) == row), **options)
        kept = np.isin(np.unique(groups), rest.labels)
        assert_allclose(found[row, kept], rest.classify(x[row], **rule).posteriors[0], atol=1e-9)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"variates": 1, "approach": "predictive"}, "needs approach='estimative'"),
        (BLENDED | {"approach": "predictive"}, "needs approach='estimative'"),
        ({"variates": 1, "covariance": "separate"}, "needs covariance='pooled'"),
        ({"pooling": 0.5}, "needs covariance='separate'"),
        ({"variates": 3}, "has only 2"),
        ({"variates": 0}, "whole number from 1"),
        ({"covariance": "separate", "pooling": 2}, "from 0 to 1"),
    ],
)
def test_a_combination_with_no_meaning_is_refused(options, reason):
    with pytest.raises(DataError, match=reason):
        MODEL.classify(**options)
    with pytest.raises(DataError, match=reason):
        DiscriminantAnalysis(**options).fit(X, GROUPS)


@pytest.mark.parametrize("options", [{"variates": 1}, BLENDED])
def test_the_estimator_has_the_same_rules(options):
    estimator = DiscriminantAnalysis(**options).fit(X, GROUPS)
    assert_allclose(estimator.predict_proba(X), MODEL.classify(**options).posteriors, atol=1e-12)
    if "variates" in options:
        scores = X @ estimator.coef_.T + estimator.intercept_
        assert_allclose(np.diff(scores), np.diff(estimator.predict_log_proba(X)), atol=1e-9)


def test_the_estimator_on_variates_still_refuses_a_nearly_singular_matrix():
    twice = np.asarray(X)[:, [0, 1, 0]]
    with pytest.raises(DataError, match="nearly singular"):
        DiscriminantAnalysis(variates=1, shrinkage=1e-12).fit(twice, GROUPS)


def test_the_estimator_warns_of_components_that_do_not_exist():
    with pytest.warns(DataWarning, match="returns only 1"):
        DiscriminantAnalysis(n_components=2).fit(X[:100], GROUPS[:100])


def test_priors_that_are_off_only_by_rounding_are_rescaled():
    for priors in ([0.33333] * 3, [0.33] * 3, [0.334, 0.334, 0.333]):
        found = MODEL.classify(X, priors=priors).posteriors
        assert_allclose(found, MODEL.classify(X).posteriors, atol=1e-3)
    for priors in ([0.3] * 3, [0.33333, 0.33333, 0.33], [1, 1, 1]):
        with pytest.raises(DataError, match="sum to"):
            MODEL.classify(X, priors=priors)
    with pytest.raises(DataError, match="sum to"):
        DiscriminantAnalysis(priors=[0.33333] * 3).fit(X, GROUPS)


def test_robust_weights_as_in_mass():
    x = X.copy()
    x[50, 2] = 47
    weights = robust_weights(x, GROUPS)
    assert_allclose(weights[[0, 50, 118]], [1.63954886, 0.000262993, 0.26859075], rtol=2e-6)
    assert_allclose(weights.mean(), 1)
    assert_allclose(robust_weights(x, GROUPS, covariance="separate")[50], 0.000255111, rtol=2e-6)
    model = fit(x, GROUPS, weights=weights)
    assert_allclose(model.means[1], [5.9259456, 2.7812516, 4.2510707, 1.3202772], rtol=1e-7)
    assert (model.classify().groups != GROUPS).sum() == 4


def test_robust_weights_and_normality_take_tables_frequencies_and_missing_values():
    counts = np.arange(150) % 3
    table = pd.DataFrame(X, index=np.arange(150) + 7).assign(kind=GROUPS, count=counts)
    table.iloc[0, 0] = np.nan
    weights = robust_weights(table, "kind", frequencies="count", missing="drop")
    repeated = X.repeat(counts, axis=0), GROUPS.repeat(counts)
    assert_allclose(weights.repeat(counts), robust_weights(*repeated), rtol=1e-8)
    assert weights.index.equals(table.index) and weights.isna().tolist() == [True] + [False] * 149
    tests = fit(table, "kind", frequencies="count", missing="drop").normality()
    assert_allclose(tests.skewness, fit(*repeated).normality().skewness)
    assert_allclose(tests.kurtosis, fit(*repeated).normality().kurtosis)


def test_mardias_tests_as_in_r():
    tests = MODEL.normality()
    names = "skewness", "chi_squared", "skewness_p", "kurtosis", "z", "kurtosis_p"
    expected = 3.07972134, 25.66434452, 0.17718588, 26.53765616, 1.29499224, 0.19532291
    assert_allclose([getattr(tests, name)[0] for name in names], expected, rtol=1e-7)
    assert "setosa" in repr(tests)
    with pytest.raises(DataError, match="needs the training rows"):
        fit(X, GROUPS, keep_data=False).normality()


def test_a_model_from_summaries_is_that_of_the_cases(tmp_path):
    table = pd.DataFrame(X, columns=list("abcd"))
    by_kind = table[:120].groupby(GROUPS[:120])
    means, matrices = by_kind.mean(), by_kind.cov()
    lists = [20, 50, 50], means.values[::-1], matrices.values.reshape(3, 4, 4)[::-1]
    for model in (
        from_summaries(by_kind.size()[::-1], means[::-1], matrices[list("dcba")]),
        from_summaries(*lists, labels=means.index[::-1], columns=list("abcd")),
    ):
        model.save(tmp_path / "model")
        whole = nagshim.load(tmp_path / "model").merge(fit(table[120:], GROUPS[120:]))
        found = whole.classify(table, covariance="separate").posteriors
        assert_allclose(found, MODEL.classify(covariance="separate").posteriors, atol=1e-11)


@pytest.mark.parametrize(
    ("matrix", "reason"),
    [
        ([[1, 0.5], [0, 1]], "'B' is not symmetric"),
        ([[1, 2], [2, 1]], "'B' is not positive semidefinite"),
        ([[-1, 0], [0, 1]], "'B' is not positive semidefinite"),
        ([[1]], "'B' has shape"),
        ([[1, 1], [1, 1]], "'B' is singular"),
    ],
)
def test_a_bad_matrix_is_refused_by_its_groups_name(matrix, reason):
    with pytest.raises(DataError, match=reason):
        model = from_summaries([5, 5], [[0, 0], [1, 1]], [np.eye(2), matrix], labels=["A", "B"])
        model.classify([0, 0], covariance="separate")


def test_a_repeated_pooled_matrix_serves_groups_smaller_than_its_rank(tmp_path):
    from_summaries([2, 3, 50], MODEL.means, [MODEL.covariance()] * 3).save(tmp_path / "model")
    found = nagshim.load(tmp_path / "model").classify(X).posteriors
    assert_allclose(found, MODEL.classify().posteriors, atol=1e-11)


def test_the_guides_pipeline_votes_among_the_nearest_by_mahalanobis_distance():
    x, groups = random_groups(1, (30, 30), 3)
    cases, root = random_groups(2, (10, 10), 3)[0], np.linalg.cholesky(fit(x, groups).covariance())
    whiten = FunctionTransformer(lambda rows: np.linalg.solve(root, rows.T).T)
    found = make_pipeline(whiten, KNeighborsClassifier(5)).fit(x, groups).predict_proba(cases)
    gaps = cases[:, None] - x
    nearest = (gaps @ np.linalg.inv(Textbook(x, groups).pooled) * gaps).sum(axis=2).argsort()[:, :5]
    assert_allclose(found[:, 0], (groups[nearest] == groups.min()).mean(axis=1))


def test_each_groups_means_are_read_by_their_names():
    means = {"A": pd.Series({"u": 0.0, "v": 1.0}), "B": {"v": 5.0, "u": 4.0}}
    matrix = pd.DataFrame([[9.0, 0], [0, 1]], index=["v", "u"], columns=["v", "u"])
    model = from_summaries({"B": 7, "A": 5}, means, [matrix] * 2)
    assert (model.columns, model.counts.tolist()) == (("u", "v"), [5, 7])
    assert model.means.tolist() == [[0, 1], [4, 5]]
    assert_allclose(model.covariance(), [[1, 0], [0, 9]], atol=1e-14)
