"""The summary prints what can be used, and hides nothing that would change a reader's mind."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import nagshim
from nagshim import DataError, DataWarning, SingularError, fit, macanova

X, GROUPS = nagshim.datasets.iris()[:2]
GROUPS = np.asarray(GROUPS)
LABELS = ["setosa", "versicolor", "virginica"]


def printed(text, title, rows):
    """The numbers in the first rows of the table under a title, as a reader would copy them."""
    lines = text.partition(title)[2].splitlines()[2 : 2 + rows]
    return [[float(cell) for cell in line.split()[1:]] for line in lines]


def clinical(seed, offset=0.0):
    groups = np.arange(90) % 3
    noise = np.random.default_rng(seed).normal(size=(90, 2)) + 0.5 * groups[:, None]
    return noise * [0.04, 0.4] + [7.4, 37 + offset], groups


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(0, 1000), st.sampled_from([0, 1e3, 1e5]), st.integers(-20, 20))
def test_printed_functions_allocate_as_the_model_does(seed, offset, power):
    x, groups = clinical(seed, offset)
    x *= 10.0**power
    model, priors = fit(x, groups), [0.2, 0.3, 0.5]
    constant, *linear = printed(model.summary(priors=priors), "Linear classification", 3)
    assert ((constant + x @ linear).argmax(1) == model.classify(priors=priors).groups).all()


def test_data_too_far_from_zero_for_plain_functions_get_an_origin():
    x, groups = clinical(0, 1.7e9)
    model = fit(x, groups)
    text = model.summary()
    constant, *rows = printed(text, "Linear classification", 3)
    linear, origin = np.array(rows)[:, :3], np.array(rows)[:, 3]
    assert "subtract the origin" in text
    assert ((constant + (x - origin) @ linear).argmax(1) == model.classify().groups).all()
    means = [x[groups == at, 1].mean() for at in range(3)]
    assert_allclose(printed(text, "Group means", 3)[2], means, rtol=0, atol=0.004)


def test_raw_canonical_coefficients_have_the_published_constants():
    model = fit(X, GROUPS)
    assert_allclose(np.abs(model.canonical_variates().constant), [2.105, 6.661], atol=5e-4)
    assert_allclose(np.abs(printed(model.summary(), "Loadings", 1)), [[2.105, 6.661]], atol=5e-4)


@pytest.mark.parametrize("offset", [0, 1e6])
def test_printed_raw_coefficients_give_the_scores(offset):
    x, groups = clinical(1, offset)
    model = fit(x, groups)
    constant, *loadings = printed(model.summary(), "Loadings", 3)
    assert_allclose(constant + x @ loadings, model.canonical_variates().scores(x), atol=1e-3)


@pytest.mark.parametrize("shrinkage", [0, 0.5])
def test_standard_deviations(shrinkage):
    times = np.arange(150) % 3 + 1
    model = fit(X, GROUPS, frequencies=times, shrinkage=shrinkage).add(X[:1], ["z"])
    x, groups = X.repeat(times, 0), GROUPS.repeat(times)
    variances = [x[groups == label].var(0, ddof=1) for label in LABELS]
    pooled = np.average(variances, 0, [(groups == label).sum() - 1 for label in LABELS])
    found = printed(model.summary(), "Group standard deviations", 4)
    assert_allclose(found, np.sqrt([*variances, [np.nan] * 4, pooled]).T, rtol=1e-4)


def test_priors_and_costs_reach_the_error_rates():
    model, priors = fit(X, GROUPS), np.array([0.1, 0.1, 0.8])
    costs = np.array([[0, 1, 1], [1, 0, 2], [1, 20, 0]])
    text = model.summary(priors=priors, costs=costs)
    assert printed(text, "Prior probabilities", 1) == [priors.tolist()]
    assert printed(text, "Costs (known", 3) == costs.tolist()
    expected, true = [], np.arange(150) // 50
    for covariance in ("pooled", "separate"):
        rates = []
        for allocate in model.classify, model.leave_one_out:
            chosen = (allocate(covariance=covariance, priors=priors).posteriors @ costs).argmin(1)
            rates.append((chosen != true).mean())
            expected.append(priors @ costs[true, chosen].reshape(3, 50).mean(1))
        assert "reclassified {:.4g}, leave-one-out {:.4g}".format(*rates) in text
    found = re.findall(r"Expected cost of a case, under the priors (\S+)", text)
    assert_allclose(np.array(found, float), expected, rtol=1e-3)
    assert "equal priors" not in text


@pytest.mark.parametrize("options", [{"priors": [0.5, 0.5]}, {"priors": "x"}, {"costs": [[0]]}])
def test_bad_priors_and_costs_are_errors(options):
    with pytest.raises(DataError, match=next(iter(options))):
        fit(X, GROUPS).summary(**options)


@pytest.mark.parametrize("shape", [(45, 300), (20, 600)])
def test_wide_noise_shows_leave_one_out(shape):
    x = np.random.default_rng(0).normal(size=shape)
    model = fit(x, np.arange(len(x)) % 3, shrinkage="auto")
    rate = model.leave_one_out().confusion().error_rate
    assert rate > 0.5
    assert f"reclassified 0, leave-one-out {rate:.4g}" in model.summary()


@pytest.mark.parametrize(("shape", "shrinkage"), [((1200, 3), 0.3), ((12, 9), 0)])
def test_a_reclassified_rate_never_stands_alone(shape, shrinkage):
    x = np.random.default_rng(0).normal(size=shape)
    text = fit(x, np.arange(len(x)) % 3, shrinkage=shrinkage, tol=0).summary()
    alone = re.findall(r"reclassified [\d.]+;.*\n(.*)", text)
    assert alone
    assert all(line.startswith("Caution") for line in alone)


def test_a_nearly_singular_matrix_and_a_selection_get_a_caution():
    x = np.column_stack([X, X.sum(1) + np.random.default_rng(0).normal(0, 1e-7, 150)])
    with pytest.warns(DataWarning, match="nearly singular"):
        model = fit(x, GROUPS)
    assert "Caution: the pooled covariance matrix is nearly singular" in model.summary()
    assert "Caution: stepwise" in fit(X, GROUPS).stepwise(max_steps=2).model.summary()
    assert "Caution" not in fit(X, GROUPS).summary()


@pytest.mark.parametrize("lazily", [False, True])
def test_dropped_rows_are_counted_and_a_lost_group_is_named(lazily, tmp_path):
    x = X.copy()
    x[:52, 1] = np.nan
    given = pytest.importorskip("dask.array").from_array(x, (20, 4)) if lazily else x
    with pytest.warns(DataWarning, match=r"no rows of the groups \['setosa'\]") as caught:
        model = fit(given, GROUPS, missing="drop")
    assert len(caught) == 1
    model.stepwise(max_steps=1).model.save(tmp_path / "model")
    for one in model, nagshim.load(tmp_path / "model"):
        assert "missing values: 52\nGroups that lost every row: ['setosa']" in one.summary()
    assert "missing values: 104" in model.merge(model).summary()._repr_html_()
    mended = model.add(X[:50], GROUPS[:50]).add(x, GROUPS, missing="drop").summary()
    assert "missing values: 104" in mended
    assert "lost" not in mended
    with pytest.warns(DataWarning, match="setosa"):
        fit(X[50:], GROUPS[50:]).add(given, GROUPS, missing="drop")


def test_macanova_names_a_last_group_that_is_lost():
    x = X.copy()
    x[100:, 0] = np.nan
    with pytest.warns(DataWarning, match=r"no rows of the groups \[3\]"):
        macanova.discrim(np.arange(150) // 50 + 1, x, missing="drop")


@pytest.mark.parametrize("covariance", ["pooled", "separate"])
@pytest.mark.parametrize(("width", "shrinkage"), [(6, 0), (6, 0.3), (200, 0.3)])
def test_one_error_names_every_constant_column(width, shrinkage, covariance):
    x = np.random.default_rng(0).normal(size=(30, width))
    x[:, [1, 3, 5]] = 0.1, 0, 7
    message = r"columns 1, 3 and 5 \(from 0\) are constant.*drop the columns"
    with pytest.raises(SingularError, match=message) as caught:
        fit(x, np.arange(30) % 2, shrinkage=shrinkage).classify(covariance=covariance)
    assert (caught.value.column, caught.value.columns) == (1, (1, 3, 5))


def test_a_long_list_of_constant_columns_is_whole_on_the_error():
    x = np.zeros((10, 200))
    x[:, 0] = range(10)
    with pytest.raises(SingularError, match="99, 100 and 99 more") as caught:
        fit(x, [0, 1] * 5, shrinkage=0.5).classify()
    assert caught.value.columns == tuple(range(1, 200))
