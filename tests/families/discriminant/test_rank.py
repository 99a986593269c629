"""Rank is judged at the precision that the data came in, and by `tol`."""

import dask.array as da
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from sklearn import datasets as public
from support.strategies import (
    grouped_samples,
    samples,
)

from nagshim import DataError, DataWarning, SingularError, datasets, fit, imsl, macanova, mv

pytestmark = pytest.mark.filterwarnings("error")
X, Y = datasets.iris().x, np.repeat([1, 2, 3], 50)
SHARES = X / X.sum(axis=1, keepdims=True)
SINGLE = SHARES.astype("f4")


@pytest.mark.parametrize(
    "x",
    [
        SINGLE,
        X.astype("f4") / X.astype("f4").sum(axis=1, keepdims=True),
        SHARES.astype("f2"),
        np.ma.masked_array(SINGLE),
        pd.DataFrame(SHARES).astype({1: "f4"}),
        pd.DataFrame(SINGLE).astype("Float32"),
        pl.DataFrame(SINGLE),
        da.from_array(SINGLE, chunks=40),
    ],
)
def test_rounding_in_single_precision_is_no_variable(x):
    model = fit(x, Y)
    for model in (model, fit(SHARES, Y).merge(model), model.add(SHARES, Y)):  # noqa: B020
        assert model.canonical_variates().rank == 3
        with pytest.raises(SingularError, match="linear combination"):
            model.classify(SHARES)


def test_the_other_faces_judge_single_precision_too():
    with pytest.raises(SingularError, match="column 3"):
        macanova.discrim(Y, SINGLE)
    with pytest.raises(imsl.ImslError, match="column 3"):
        imsl.discr_analysis(np.column_stack([SINGLE, Y.astype("f4")]), 3)
    assert mv.discrim(SINGLE, [1] * 4, Y, 3).df == 20  # NAG's rule.


@pytest.mark.parametrize("offset", [12345678, 16777000])
def test_whole_numbers_in_single_precision_still_differ(offset):
    x = np.float32([-1, 0, 1, 1, 2, 3]) + np.float32(offset)
    found = fit(x, list("AAABBB")).classify([offset], covariance="separate")
    assert found.posteriors[0, 1] == pytest.approx(0.119203, abs=1e-6)


def test_data_rounded_in_a_file_warn_and_keep_their_answers():
    x = SHARES.round(6)
    with pytest.warns(DataWarning, match=r"column 3 .*tol=0\.0001") as caught:
        model = fit(x, Y)
    assert [warning.filename for warning in caught] == [__file__]
    assert_allclose(model.classify().posteriors, fit(x, Y, tol=0).classify().posteriors)
    assert model.canonical_variates().rank == 4
    strict = fit(x, Y, tol=1e-4)
    assert strict.canonical_variates().rank == 3
    wanted = fit(SHARES[:, :3], Y).canonical_variates().eigenvalues
    assert_allclose(strict.canonical_variates().eigenvalues, wanted, rtol=1e-4)
    for remedied in (fit(x[:, :3], Y), fit(x, Y, shrinkage=0.01)):
        assert (
            remedied.classify(SHARES.round(3)[:, : remedied.n_variables]).confusion(Y).error_rate
            < 0.05
        )
    with pytest.warns(DataWarning, match="column 3"):
        macanova.discrim(Y, x)
    with pytest.warns(imsl.ImslWarning, match="NEARLY_SINGULAR.*column 3"):
        imsl.discr_analysis(np.column_stack([x, Y]), 3)


def test_a_nearly_singular_group_warns_under_the_quadratic_rule():
    x = X.copy()
    x[:50, 3] = (x[:50, 0] / 3).round(6)
    fit(x, Y).classify()
    with pytest.warns(DataWarning, match="group 1 is nearly singular.*column 3"):
        fit(x, Y).classify(covariance="separate")
    with pytest.raises(SingularError) as refusal:
        fit(x, Y, tol=1e-4).classify(covariance="separate")
    assert (refusal.value.group, refusal.value.column) == (1, 3)


def test_an_exact_dependence_does_not_hide_a_near_one():
    x = np.column_stack([SHARES.round(6), SHARES.round(6)[:, 0]])
    with pytest.warns(DataWarning, match="tol=0.0001"):
        fit(x, Y).canonical_variates()
    assert fit(x, Y, tol=1e-4).canonical_variates().rank == 3


@given(grouped_samples(), samples(45, 1), st.integers(-9, -2), st.permutations(range(4)))
def test_tol_is_a_share_of_the_standard_deviation_given_the_others(sample, noise, power, order):
    x, groups = sample
    assume(np.linalg.matrix_rank(np.c_[x, noise, np.eye(3)[groups - 1]], 0.3) == 7)
    blur = 10.0**power * noise[:, 0]
    x = np.column_stack([x, x.sum(axis=1) + blur])[:, order]
    within = x - pd.DataFrame(x).groupby(groups).transform("mean").to_numpy()

    def share(at):
        own, others = within[:, at], np.delete(within, at, axis=1)
        residual = own - others @ np.linalg.lstsq(others, own, rcond=None)[0]
        return np.linalg.norm(residual) / np.linalg.norm(own)

    least, rescaled = min(map(share, range(4))), x * [1e-9, 1, 1e6, 3]
    fit(rescaled, groups, tol=0.99 * least).classify()
    with pytest.raises(SingularError, match="nearly singular"):
        fit(rescaled, groups, tol=1.01 * least).classify()


@pytest.mark.parametrize("kind", ["f8", "f4"])
@pytest.mark.parametrize("name", ["iris", "wine", "breast_cancer"])
def test_clean_data_raise_no_warning(name, kind):
    x, groups = getattr(public, f"load_{name}")(return_X_y=True, as_frame=True)
    assert "not available" not in fit(x.astype(kind), groups).summary()


def test_refusals():
    with pytest.raises(DataError, match="tol is -1"):
        fit(X, Y, tol=-1)
    with pytest.raises(DataError, match=r"tol=None and tol=0\.1"):
        fit(X, Y).merge(fit(X, Y, tol=0.1))
