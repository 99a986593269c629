"""Which directions the estimator uses, leaves out and refuses."""

import warnings

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from sklearn.datasets import load_iris
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from support.reference import Textbook, random_groups

from nagshim import DataWarning, SingularError
from nagshim.sklearn import DiscriminantAnalysis

pytestmark = pytest.mark.filterwarnings("error")

X, GROUPS = random_groups(1)
IRIS, SPECIES = load_iris(return_X_y=True)
SHARES = IRIS / IRIS.sum(axis=1, keepdims=True)


def fitted(x, y, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DataWarning)
        return DiscriminantAnalysis(**options).fit(x, y)


def wide(seed, rows=40):
    y = np.arange(rows) % 2
    x = np.random.default_rng(seed).normal(size=(rows, 500))
    x[:, 340:360] += 2 * y[:, None]
    return x, y


@pytest.mark.parametrize("covariance", ["pooled", "separate"])
@pytest.mark.parametrize("approach", ["estimative", "predictive"])
def test_dependent_features_change_nothing_but_warn(covariance, approach):
    x = np.column_stack([np.ones(45), X, X[:, 0] + X[:, 1]])
    options = {"covariance": covariance, "approach": approach}
    with (
        pytest.warns(DataWarning, match=r"left out: \[0\]"),
        pytest.warns(DataWarning, match=r"\[1, 2, 4\] are collinear"),
    ):
        model = DiscriminantAnalysis(**options).fit(x, GROUPS)
    assert_allclose(model.predict_proba(x), fitted(X, GROUPS, **options).predict_proba(X))
    assert_allclose(model.transform(model.means_), Textbook(X, GROUPS).canonical().means)


@pytest.mark.parametrize("x", [SHARES.astype("f4"), SHARES.round(6), SHARES])
def test_rows_off_the_subspace_score_as_in_scikit_learn(x):
    model, new = fitted(x, SPECIES), SHARES.round(3)
    assert (model.rank_, model.score(new, SPECIES)) == (3, 0.96)
    theirs = LinearDiscriminantAnalysis().fit(x.astype("f8"), SPECIES)
    assert_allclose(model.coef_, theirs.coef_, rtol=0.021)
    assert list((new @ model.coef_.T + model.intercept_).argmax(1)) == list(theirs.predict(new))


def test_coarser_rounding_needs_a_larger_tolerance():
    assert fitted(SHARES.round(4), SPECIES).rank_ == 4
    assert fitted(SHARES.round(4), SPECIES, tol=0.01).rank_ == 3


def test_single_precision_is_judged_as_such_with_no_tolerance():
    single = SHARES.astype("f4")
    assert fitted(single, SPECIES, tol=0).rank_ == 3
    assert fitted(single.astype("f8"), SPECIES, tol=0).rank_ == 4
    assert fitted(pd.DataFrame(SHARES).astype({2: "f4"}), SPECIES, tol=0).rank_ == 3
    for batches in ([single, SHARES], [SHARES, single]):
        model = DiscriminantAnalysis(tol=0)
        for batch in batches:
            with pytest.warns(DataWarning, match="rank 3"):
                model.partial_fit(batch, SPECIES, [0, 1, 2])


def test_single_precision_with_an_offset_keeps_its_variation():
    x = np.array([[-1], [0], [1], [1], [2], [3]], "f4") + np.float32(12345678)
    model = DiscriminantAnalysis().fit(x, [0, 0, 0, 1, 1, 1])
    assert model.predict_proba(x[1:2])[0, 1] == pytest.approx(0.119203, abs=1e-6)


def test_more_features_than_samples():
    (x, y), new = wide(0), wide(1, 1000)
    with pytest.warns(DataWarning, match="too few for 500 .* shrinkage=0.5"):
        model = DiscriminantAnalysis().fit(x, y)
    assert model.coef_.all()
    assert list(model.predict(new[0])) == list(
        LinearDiscriminantAnalysis().fit(x, y).predict(new[0])
    )
    assert model.score(*new) > 0.75
    assert DiscriminantAnalysis(shrinkage=0.5).fit(x, y).score(*new) > 0.98


def test_too_few_samples_in_batches_warn_on_use():
    x, y = wide(0)
    model = DiscriminantAnalysis().partial_fit(x, y, [0, 1])
    with pytest.warns(DataWarning, match="shrinkage"):
        model.predict(x)


@pytest.mark.parametrize(
    "options", [{}, {"shrinkage": 0.5}, {"covariance": "separate"}, {"approach": "predictive"}]
)
def test_a_feature_that_varies_only_between_classes_is_used(options):
    x, y = pd.DataFrame({"a": [-1, 0, 1] * 2, "b": [0, 0, 0, 1, 1, 1]}), [0, 0, 0, 1, 1, 1]
    model = DiscriminantAnalysis(**options)
    with pytest.warns(DataWarning, match=r"\['b'\] .* drop them"):
        model.fit(x, y)
    assert_allclose(model.predict_proba(x)[:, 1], y, atol=1e-6)
    assert np.isfinite(model.transform(x)).all()
    assert_allclose(model.fit(x[["a"]], y).predict_proba(x[["a"]]), 0.5)


@pytest.mark.parametrize("covariance", ["pooled", "separate"])
@pytest.mark.parametrize("values", [(0, 1, 1e6), (0, 1e-30, 1e-30)])
def test_other_features_decide_only_what_a_separator_leaves_open(values, covariance):
    x = np.column_stack([IRIS, IRIS[:, 0], np.take(values, SPECIES)])
    score = fitted(x, SPECIES, covariance=covariance).score(x, SPECIES)
    assert score == (0.98 if values[1] == values[2] else 1)


def test_rounding_between_classes_is_no_separator():
    x = np.column_stack([IRIS, np.where(SPECIES, 0.1 + 0.2, 0.3)])
    with pytest.warns(DataWarning, match=r"left out: \[4\]"):
        assert DiscriminantAnalysis().fit(x, SPECIES).rank_ == 4


@pytest.mark.parametrize(("gap", "noise"), [(1, 0), (1e-3, 0), (1, 1e-6), (1e-5, 1e-6)])
def test_a_combination_that_varies_only_between_classes_is_refused(gap, noise):
    extra = X[:, 0] + gap * GROUPS + noise * np.random.default_rng(0).normal(size=45)
    x = np.column_stack([X, extra, 2 * X[:, 1]])
    with pytest.raises(SingularError, match=r"features \[0, 3\] .* shrinkage=0.1"):
        DiscriminantAnalysis().fit(x, GROUPS)
    assert DiscriminantAnalysis(shrinkage=0.1).fit(x, GROUPS).rank_ == 5


@pytest.mark.parametrize("rows", [4, 10, 200])
@pytest.mark.parametrize("apart", [1, 1e4])
def test_noise_near_the_tolerance_is_not_taken_for_separation(rows, apart):
    rng, y, ranks = np.random.default_rng(0), np.repeat([0, 1, 2], rows), set()
    for noise in np.geomspace(1e-6, 1e-3, 60):
        x = rng.normal(size=(len(y), 3)) + apart * rng.normal(size=(3, 3))[y]
        total = x.sum(axis=1) + noise * rng.normal(size=len(y))
        model = fitted(np.column_stack([x, total]), y)
        assert np.isfinite(model.scalings_).all()
        ranks.add(model.rank_)
    assert ranks == {3, 4}


@pytest.mark.parametrize("copies", [0, 1])
@pytest.mark.parametrize("fault", ["constant", "collinear", "few", "single"])
def test_the_advice_for_a_singular_class_works(fault, copies):
    x, y = IRIS.copy(), SPECIES
    if fault in ("few", "single"):
        x, y = (part[: 103 if fault == "few" else 101] for part in (x, y))
    else:
        x[100:, 3] = 0 if fault == "constant" else x[100:, 1] + x[100:, 2]
    x = np.column_stack([x, *[x[:, 0]] * copies])
    with pytest.raises(SingularError, match="covariance='pooled'") as caught:
        fitted(x, y, covariance="separate")
    assert caught.value.group == 2
    assert caught.value.column == (None if fault in ("few", "single") else 3)
    assert fitted(x, y).score(x, y) > 0.9
    assert ("shrinkage" in str(caught.value)) == (fault != "single")
    if (fault, copies) == ("few", 0):
        assert "no more than 2 of the variables" in str(caught.value)
        assert fitted(x[:, :2], y, covariance="separate").rank_ == 2
    if (fault, copies) == ("constant", 0):
        assert "drop the column" in str(caught.value)
        assert fitted(x[:, :3], y, covariance="separate").rank_ == 3
    if fault != "single":
        assert fitted(x, y, covariance="separate", shrinkage=0.1).score(x, y) > 0.9


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    seed=st.integers(0, 2**32),
    case=st.sampled_from(
        [(4, {}), (4, {"covariance": "separate"}), (50, {}), (50, {"shrinkage": 0.3})]
    ),
    dependent=st.integers(0, 2),
    frame=st.sampled_from([pd.DataFrame, pl.DataFrame, pa.table]),
)
def test_order_units_and_the_kind_of_frame_change_nothing(seed, case, dependent, frame):
    rng, y, (width, options) = np.random.default_rng(seed), np.arange(36) % 3, case
    x = rng.normal(size=(36, width)) + rng.normal(size=(3, width))[y]
    x = np.column_stack([x, x @ rng.normal(size=(width, dependent))])
    new = x + 0.1 * rng.normal(size=x.shape)
    rows, columns = rng.permutation(36), rng.permutation(x.shape[1])
    units = 10.0 ** rng.integers(-30, 30, x.shape[1]) * rng.choice([-1, 1], x.shape[1])

    def changed(matrix):
        return frame({f"x{at}": (matrix[:, at] + 100) * units[at] for at in columns})

    model, other = fitted(x, y, **options), fitted(changed(x[rows]), y[rows], **options)
    assert other.rank_ == model.rank_
    assert_allclose(other.predict_log_proba(changed(new)), model.predict_log_proba(new), atol=1e-6)
    assert_allclose(other.transform(changed(new)), model.transform(new), atol=1e-6)
