import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from support.published import assert_printed
from support.reference import Textbook, random_groups

from nagshim import DataError, datasets
from nagshim.imsl import ImslError, ImslWarning, discr_analysis

IRIS = np.column_stack([np.repeat([1, 2, 3], 50), datasets.iris().x])
X, GROUPS = random_groups(1)
DATA = np.column_stack([X, GROUPS])


def analyse_with_warnings(*arguments, **options):
    with pytest.warns(ImslWarning) as caught:
        return discr_analysis(*arguments, **options), [warning.message.code for warning in caught]


def test_the_published_iris_example():
    found = discr_analysis(IRIS, 3, method=3, variables=[1, 2, 3, 4], group_column=0)
    assert (found.group_counts.tolist(), found.nmissing) == ([50, 50, 50], 0)
    assert found.class_table.tolist() == [[50, 0, 0], [0, 48, 2], [0, 1, 49]]
    assert_printed(found.mahalanobis, [[0, 89.9, 179.4], [89.9, 0, 17.2], [179.4, 17.2, 0]], 1)
    assert_printed(found.prior_output, [0.3333] * 3, 4)
    coefficients = [
        [-86.3, 23.5, 23.6, -16.4, -17.4],
        [-72.9, 15.7, 7.1, 5.2, 6.4],
        [-104.4, 12.4, 3.7, 12.8, 21.1],
    ]
    assert_printed(found.coefficients, coefficients, 1)
    means = [[5.006, 3.428, 1.462, 0.246], [5.936, 2.77, 4.26, 1.326], [6.588, 2.974, 5.552, 2.026]]
    assert_printed(found.means, means, 3)
    pooled = [
        [0.2650, 0.0927, 0.1675, 0.0384],
        [0.0927, 0.1154, 0.0552, 0.0327],
        [0.1675, 0.0552, 0.1852, 0.0427],
        [0.0384, 0.0327, 0.0427, 0.0419],
    ]
    assert_printed(found.covariances, [pooled], 4)
    assert_printed(found.stats, [147, *[np.nan] * 6, -9.95854, 50, 50, 50, 150], 5)


@pytest.mark.parametrize(
    ("methods", "mistakes"),
    [
        ([1, 3], {71: 0.253228, 84: 0.143392, 134: 0.729388}),
        ([2], {71: 0.335944, 84: 0.154348, 134: 0.604961}),
        ([4, 6], {71: 0.177273, 84: 0.099242, 134: 0.787624}),
        ([5], {69: 0.313422, 71: 0.161642, 84: 0.071333, 134: 0.663198}),
    ],
)
def test_all_methods_agree_with_mass_on_iris(methods, mistakes):
    for method in methods:
        found = discr_analysis(IRIS, 3, method=method, group_column=0)
        wrong = np.flatnonzero(found.class_member != IRIS[:, 0])
        assert {row + 1: found.prob[row, 1] for row in wrong} == approx(mistakes, abs=5e-7)
        assert found.class_table.trace() == 150 - len(mistakes)
        if method not in (3, 6):
            logs = [-13.06736033, -10.87432504, -8.92705848, -9.95853877]
            assert_allclose(found.stats[1:8], [140.943050, 20, 3.352034e-20, *logs], rtol=2e-7)


@pytest.mark.parametrize("method", [1, 2, 4, 5])
def test_weights_frequencies_and_priors(method):
    weights, frequencies = np.random.default_rng(0).integers(1, 4, (2, 45))
    columns = {"weight_column": 0, "frequency_column": 1}
    data = np.column_stack([weights, frequencies, DATA])
    found = discr_analysis(data, 3, method=method, prior="proportional", **columns)
    book, pooled = Textbook(X, GROUPS, weights, frequencies), method in (1, 4)
    priors = book.sizes / book.sizes.sum()
    assert_allclose(found.prior_output, priors)
    assert_array_equal(found.group_counts, book.sizes)
    assert_allclose(found.covariances, [*book.separate, book.pooled])
    assert_allclose(found.mahalanobis, book.distances(book.means, pooled).T)
    assert_allclose(found.stats[1:4], book.homogeneity())
    assert_allclose(found.stats[-4:], [*book.masses, book.masses.sum()])
    assert found.class_table.sum() == 45
    for row in range(45):
        rest = Textbook(X, GROUPS, weights, frequencies - (np.arange(45) == row) * (method > 3))
        assert_allclose(found.prob[row], rest.posteriors(X[[row]], pooled, priors=priors)[0])


@pytest.mark.parametrize("method", [1, 4])
def test_missing_values_and_bad_group_numbers(method):
    extra = [[np.nan, 0, 0, 1], [0, 0, 0, np.nan], [0, 0, 0, 4], [0, 0, 0, 1.5]]
    found, codes = analyse_with_warnings([*DATA, *extra], 3, method=method, prior=[0.2, 0.3, 0.5])
    clean = discr_analysis(DATA, 3, method=method, prior=[0.2, 0.3, 0.5])
    assert codes == ["STAT_BAD_OBS_1"] * 2 + ["STAT_BAD_OBS_2"] * 3 * (method == 4)
    assert found.nmissing == 2
    assert_allclose(found.prob[:45], clean.prob)
    assert_array_equal(found.class_table, clean.class_table)
    classified = [False] + [method == 1] * 3
    assert (found.class_member[45:] > 0).tolist() == classified
    assert_allclose(found.prob[45:].sum(axis=1), classified)


def test_weights_are_rounded_with_a_warning():
    weights = np.r_[0.4, 2.5, np.ones(43)]
    data = np.column_stack([weights, DATA])
    found, codes = analyse_with_warnings(data, 3, method=4, weight_column=0, frequency_column=-1)
    assert codes == ["ROUNDED", "STAT_BAD_OBS_3"]
    assert_allclose(found.means, Textbook(X, GROUPS, np.r_[0, 3, np.ones(43)]).means)
    assert found.class_member[0] == 0


def test_singular_matrices():
    data = DATA.copy()
    data[GROUPS == 2, 1] = 7
    found, codes = analyse_with_warnings(data, 3)
    assert codes == ["STAT_COV_SINGULAR_3"]
    assert np.flatnonzero(np.isnan(found.stats)).tolist() == [1, 3, 5]
    assert discr_analysis(data, 3, method=3).class_table.sum() == 45
    with pytest.raises(ImslError, match=r"STAT_COV_SINGULAR_1: .*group 2"):
        discr_analysis(data, 3, method=2)
    with pytest.raises(ImslError, match=r"STAT_COV_SINGULAR_2: .*column 2"):
        discr_analysis(DATA[:, [0, 1, 0, 3]], 3)
    data[np.argmax(GROUPS == 2), 1] = 8
    with pytest.raises(ImslError, match="left out") as raised:
        discr_analysis(data, 3, method=5)
    assert raised.value.code == "STAT_COV_SINGULAR_4"


@pytest.mark.parametrize("method", [3, 6])
def test_an_empty_group(method):
    found = discr_analysis(np.column_stack([X, GROUPS + 1]), 4, method=method)
    assert_allclose(found.prob[:, 1:], discr_analysis(DATA, 3, method=method).prob)
    assert not found.prob[:, 0].any()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": 7}, "method is 7"),
        ({"group_column": 4}, "group_column is 4"),
        ({"variables": [0, 3]}, "column 3 is used twice"),
        ({"weight_column": 0}, "has weight -"),
        ({"prior": [0.5, 0.5, 0.5]}, "sum to 1.5"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(DataError, match=message):
        discr_analysis(DATA, 3, **options)
