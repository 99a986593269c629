"""The model's statistics, against textbook formulas, refits and published values."""

import pickle

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import stats
from scipy.special import softmax
from support import published
from support.assertions import assert_close
from support.reference import Textbook, random_groups
from support.strategies import (
    grouped_samples,
    orthogonal_matrices,
    reals,
    whole_numbers,
)

from nagshim import DataError, SingularError, datasets, fit

pytestmark = pytest.mark.quick

X, GROUPS = random_groups(1)
RANDOM = np.random.default_rng(5)
CASES = RANDOM.normal(size=(6, 3))
WEIGHTS, FREQUENCIES = RANDOM.uniform(0.3, 3, 45), RANDOM.integers(1, 4, 45)
PRIORS = np.array([0.2, 0.5, 0.3])
IRIS = fit(*datasets.iris()[:2])

both_rules = pytest.mark.parametrize("covariance", ["pooled", "separate"])
every_weighting = pytest.mark.parametrize(
    "options",
    [
        {},
        {"weights": WEIGHTS},
        {"frequencies": FREQUENCIES},
        {"weights": WEIGHTS, "frequencies": FREQUENCIES},
        {"weights": WEIGHTS, "shrinkage": 0.3},
    ],
    ids="-".join,
)


@both_rules
@every_weighting
@pytest.mark.parametrize("approach", ["estimative", "predictive"])
def test_classification(covariance, options, approach):
    model, book = fit(X, GROUPS, **options), Textbook(X, GROUPS, **options)
    pooled, shares = covariance == "pooled", book.sizes / book.sizes.sum()
    for priors, values in [("equal", None), ("proportional", shares), (PRIORS, PRIORS)]:
        found = model.classify(
            CASES, covariance=covariance, approach=approach, priors=priors, atypicality=True
        )
        logs = book.log_posteriors(CASES, pooled, approach == "predictive", values)
        assert_close(found.log_posteriors, logs)
        assert_close(found.posteriors, np.exp(logs))
        assert_close(found.atypicality, book.atypicality(CASES, pooled))
        assert_array_equal(found.groups, logs.argmax(axis=1) + 1)


@every_weighting
def test_estimates_distances_and_coefficients(options):
    model, book = fit(X, GROUPS, **options), Textbook(X, GROUPS, **options)
    assert_close(model.counts, book.sizes)
    assert_close(model.means, book.means)
    assert_close(model.covariance(), book.pooled)
    assert_close([model.covariance(label) for label in model.labels], book.separate)
    for covariance, pooled in [("pooled", True), ("separate", False)]:
        assert_close(model.distances(CASES, covariance=covariance), book.distances(CASES, pooled))
        assert_close(
            model.group_distances(covariance=covariance), book.distances(book.means, pooled)
        )
    constant, linear = model.linear_coefficients(priors=PRIORS)
    assert_close(
        softmax(constant + CASES @ linear.T, 1), book.posteriors(CASES, True, priors=PRIORS)
    )
    constant, linear, square = model.quadratic_coefficients(priors=PRIORS)
    scores = constant + CASES @ linear.T + np.einsum("ni,gij,nj->ng", CASES, square, CASES)
    assert_close(softmax(scores, 1), book.posteriors(CASES, False, priors=PRIORS))


@every_weighting
def test_canonical_variates(options):
    found = fit(X, GROUPS, **options).canonical_variates()
    expected = Textbook(X, GROUPS, **options).canonical()
    assert_close(found.eigenvalues, expected.table[:, 1])
    assert_close(found.loadings, expected.loadings)
    assert_close(found.means, expected.means)
    assert_close(found.scores(Textbook(X, GROUPS, **options).means), expected.means)
    assert_close(
        found.p_values, np.nan if "shrinkage" in options else expected.table[:, 5], equal_nan=True
    )


@both_rules
@every_weighting
def test_leave_one_out_equals_a_refit(covariance, options):
    found = fit(X, GROUPS, **options).leave_one_out(covariance=covariance, priors=PRIORS)
    for row in range(len(X)):
        fewer = options.get("frequencies", np.ones(len(X))) - (np.arange(len(X)) == row)
        book = Textbook(X, GROUPS, **options | {"frequencies": fewer})
        expected = book.log_posteriors(X[[row]], covariance == "pooled", priors=PRIORS)
        assert_close(found.log_posteriors[row], expected[0])


@both_rules
@pytest.mark.parametrize("trouble", ["outlier", "heavy"])
@pytest.mark.filterwarnings("ignore::nagshim.DataWarning")
def test_leaving_out_a_case_that_dominates_its_group(covariance, trouble):
    x, weights = X.copy(), np.ones(len(X))
    if trouble == "outlier":
        x[0] *= 1e7
    else:
        weights[0] = 1e13
    found = fit(x, GROUPS, weights=weights).leave_one_out(covariance=covariance)
    expected = Textbook(x[1:], GROUPS[1:]).log_posteriors(x[:1], covariance == "pooled")
    assert_close(found.log_posteriors[0], expected[0], rtol=1e-7)


def test_leaving_out_a_groups_only_case():
    found = fit([*X, CASES[0]], [*GROUPS, 4]).leave_one_out()
    assert_close(found.posteriors[-1], [*Textbook(X, GROUPS).posteriors(CASES[:1], True)[0], 0])


def test_leaving_out_a_case_that_a_group_cannot_spare():
    model = fit([0, 1, 2, 5, 5, 6], list("AAABBB"))
    with pytest.raises(SingularError, match="group 'B' is singular once row 5 is left out"):
        model.leave_one_out(covariance="separate")


def test_published_iris_statistics():
    test, variates = IRIS.homogeneity(), IRIS.canonical_variates()
    assert test.box_m == approx(146.663, abs=5e-4)
    assert_close(test[:2], [140.943050, 20], rtol=1e-8)
    assert_close(test[2], 3.352034e-20, atol=5e-27)
    assert test.p_value == approx(3.352034e-20, rel=1e-6, abs=0)
    assert variates.eigenvalues == approx([32.192, 0.285], abs=5e-4)
    assert variates.loadings[:, 0] == approx([0.8293776, 1.5344731, -2.2012117, -2.8104603])
    assert IRIS.classify(covariance="separate").confusion().error_rate == approx(0.02)
    confusion = IRIS.leave_one_out(covariance="separate").confusion()
    assert confusion.table.tolist() == [[50, 0, 0], [0, 47, 3], [0, 1, 49]]
    assert confusion.error_rate == approx(0.0267, abs=5e-5)
    assert confusion.group_error_rates == approx([0, 0.06, 0.02])


def test_manova_agrees_with_r():
    """summary(manova(as.matrix(iris[1:4]) ~ iris$Species), test = ...) in R 4.2.2."""
    expected = [
        [0.0234386306509, 199.14534354, 8, 288, 1.36500583259e-112],
        [1.19189882504, 53.4664887846, 8, 290, 9.74216271943e-53],
        [32.4773202409, 580.532099306, 8, 286, 6.43617620124e-172],
        [32.1919291983, 1166.95743344, 4, 145, 3.78729764964e-109],
    ]
    assert_allclose(IRIS.manova(), expected, rtol=1e-9)


def test_manova_of_one_variable_is_anova():
    expected = stats.f_oneway(*(X[group == GROUPS, 0] for group in (1, 2, 3)))
    for test in fit(X[:, 0], GROUPS).manova():
        assert_close([test.f, test.p_value], expected)


def test_published_cushing_results():
    data = datasets.cushings()
    options = {"covariance": "separate", "approach": "predictive", "atypicality": True}
    found = fit(data.x, data.groups).classify(data.unknown, **options)
    published.assert_printed(found.posteriors, published.POSTERIORS, 3)
    published.assert_printed(found.atypicality, published.ATYPICALITY, 3)
    assert "".join(found.groups) == "bcbacc"


def test_the_confusion_table_counts_frequencies():
    weighted = fit(X, GROUPS, frequencies=FREQUENCIES).classify().confusion()
    x, groups = X.repeat(FREQUENCIES, 0), GROUPS.repeat(FREQUENCIES)
    allocated = Textbook(x, groups).posteriors(x, True).argmax(axis=1) + 1
    assert_array_equal(weighted.table, stats.contingency.crosstab(groups, allocated).count)


@both_rules
def test_shrinkage_serves_more_variables_than_cases_in_any_units(covariance):
    x, groups = random_groups(3, (5, 6), width=30)
    units = np.geomspace(1e-12, 1e12, 30)
    found = fit(x * units, groups, shrinkage=0.2).distances(x * units, covariance=covariance)
    assert_close(found, Textbook(x, groups, shrinkage=0.2).distances(x, covariance == "pooled"))
    with pytest.raises(SingularError, match=r"too few cases.*shrinkage"):
        fit(x, groups).classify(covariance=covariance)


def test_shrinkage_serves_a_variable_that_is_constant_in_one_group():
    x = X.copy()
    x[GROUPS == 2, 1] = 0.1
    model = fit(x, GROUPS, shrinkage=0.25)
    assert model.covariance(2)[1, 1] == approx(0.25 * Textbook(x, GROUPS).pooled[1, 1])
    assert np.isfinite(model.classify(covariance="separate").log_posteriors).all()


@given(grouped_samples(), st.lists(st.integers(1, 44), min_size=1, max_size=5, unique=True))
@pytest.mark.filterwarnings("ignore:the positive weights average")
def test_adding_and_merging_give_the_single_fit(sample, cuts):
    x, groups = sample
    first, *rest = np.split(np.arange(45), sorted(cuts))
    added = merged = fit(x[first], groups[first], weights=WEIGHTS[first])
    for part in rest:
        added = added.add(x[part], groups[part], weights=WEIGHTS[part])
        merged = merged.merge(fit(x[part], groups[part], weights=WEIGHTS[part]))
    book, whole = Textbook(x, groups, WEIGHTS), fit(x, groups, weights=WEIGHTS)
    for model in (added, merged):
        assert_close(model.classify(covariance="separate").posteriors, book.posteriors(x, False))
        assert_close(model.leave_one_out().posteriors, whole.leave_one_out().posteriors)


@given(
    st.data(),
    st.sampled_from(["pooled", "separate"]),
    st.sampled_from(["estimative", "predictive"]),
)
def test_posteriors_survive_any_affine_map_and_row_order(data, covariance, approach):
    x, groups = data.draw(grouped_samples())
    order, rotation = data.draw(st.permutations(range(45))), data.draw(orthogonal_matrices(3))
    shift, powers = data.draw(reals(3, -200, 200)), data.draw(whole_numbers(3, -99, 98))
    mapped = (x @ rotation + shift) * 10.0**powers
    options = {"covariance": covariance, "approach": approach}
    expected = fit(x, groups).classify(x, **options).posteriors
    found = fit(mapped[order], groups[order]).classify(mapped, **options).posteriors
    assert_close(found, expected, rtol=1e-8)
    assert_close(found.sum(axis=1), 1, rtol=1e-14)


@given(st.data(), st.integers(1, 6), st.integers(2, 6))
def test_canonical_scores_are_white_within_groups(data, width, count):
    x, groups = data.draw(grouped_samples([8] * count, width))
    means = Textbook(x, groups).means
    assume(np.linalg.matrix_rank(means - means[0], 0.01) == min(width, count - 1))
    scores = fit(x, groups).canonical_variates().scores(x)
    assert_allclose(Textbook(scores, groups).pooled, np.eye(min(width, count - 1)), atol=1e-11)
    assert_allclose(scores.mean(axis=0), 0, atol=1e-11)


@both_rules
def test_the_atypicality_of_a_fresh_case_is_uniform(covariance):
    random, groups = np.random.default_rng(0), np.repeat([0, 1], [4, 5])
    indices = [
        fit(x[1:], groups).classify(x[0], covariance=covariance, atypicality=True).atypicality[0, 0]
        for x in random.normal(size=(800, 10, 2))
    ]
    assert stats.kstest(indices, "uniform").pvalue > 0.01


def test_a_model_can_be_sent_to_another_process():
    copy = pickle.loads(pickle.dumps(IRIS))
    assert_array_equal(copy.leave_one_out().posteriors, IRIS.leave_one_out().posteriors)


def test_models_that_cannot_be_merged():
    with pytest.raises(DataError, match="3 and 4 variables"):
        fit(X, GROUPS).merge(IRIS)
    with pytest.raises(DataError, match="shrinkages differ"):
        fit(X, GROUPS).merge(fit(X, GROUPS, shrinkage=0.1))


def test_summary():
    text = IRIS.summary()
    for part in ("150 cases", "versicolor", "140.943 on 20 df", "0.023439", "one-out 0.02667"):
        assert part in text
