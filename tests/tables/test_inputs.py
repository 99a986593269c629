"""Labels, pandas objects, missing values, and what is refused."""

import datetime

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.reference import Textbook, random_groups

from nagshim import DataError, SingularError, fit

X, GROUPS = random_groups(1)
EXPECTED = Textbook(X, GROUPS).posteriors(X, True)
NAMES = np.array(["", "ant", "bee", "cat"])[GROUPS]


@pytest.fixture
def frame():
    return pd.DataFrame(X.copy(), index=[f"r{i}" for i in range(45)], columns=["a", "b", "c"])


@pytest.mark.parametrize(
    "labels",
    [
        (-5, 0, 10**12),
        (0.5, 1.5, 2.5),
        ("a", "b", "c"),
        ((1, "a"), (1, "b"), (2, "a")),
        (1, "1", "x"),
        tuple(datetime.date(2000, 1, day) for day in (1, 2, 3)),
    ],
)
@pytest.mark.filterwarnings("ignore:.*look alike")
def test_any_labels(labels):
    model = fit(X.tolist(), [labels[group - 1] for group in GROUPS])
    found = model.classify(X)
    assert model.labels == labels
    assert_allclose(found.posteriors, EXPECTED)
    assert found.groups.tolist() == [labels[at] for at in EXPECTED.argmax(axis=1)]


@pytest.mark.parametrize("dtype", ["category", "string", "object"])
def test_pandas_in_pandas_out(frame, dtype):
    model = fit(frame, pd.Series(NAMES, frame.index, dtype))
    found = model.classify(frame[["c", "a", "b"]].assign(other="text"))
    expected = pd.DataFrame(EXPECTED, frame.index, ["ant", "bee", "cat"])
    pd.testing.assert_frame_equal(found.posteriors, expected)
    assert found.groups.to_dict() == expected.idxmax(axis=1).to_dict()
    assert model.means.loc["bee", "c"] == pytest.approx(X[GROUPS == 2, 2].mean())
    assert model.canonical_variates().loadings.index.tolist() == ["a", "b", "c"]
    assert model.leave_one_out().groups.index.equals(frame.index)
    assert found.confusion(NAMES).table.loc["ant"].sum() == 14
    assert_allclose(model.classify(frame.iloc[3][::-1]).posteriors, EXPECTED[[3]])


@pytest.mark.filterwarnings("ignore:the positive weights average")
def test_columns_may_name_the_groups_and_weights(frame):
    weights = np.arange(1, 46)
    model = fit(frame.assign(kind=NAMES, w=weights), "kind", weights="w")
    assert model.columns == ("a", "b", "c")
    assert_allclose(model.means, Textbook(X, GROUPS, weights).means)


def test_adding_and_merging_match_columns_by_name(frame):
    first, rest = fit(frame[:20], NAMES[:20]), frame[20:][["c", "a", "b"]]
    whole = fit(frame, NAMES).leave_one_out(covariance="separate").posteriors
    for model in (first.add(rest, NAMES[20:]), first.merge(fit(rest, NAMES[20:]))):
        assert_allclose(model.classify().posteriors, EXPECTED)
        pd.testing.assert_frame_equal(model.leave_one_out(covariance="separate").posteriors, whole)


def test_priors_by_label():
    model = fit(X, NAMES)
    found = model.classify(X, priors={"cat": 0.5, "ant": 0.2, "bee": 0.3}).posteriors
    assert_allclose(found, Textbook(X, GROUPS).posteriors(X, True, priors=[0.2, 0.3, 0.5]))
    assert "bee" not in model.classify(priors=[0.5, 0, 0.5]).groups


def test_errors_use_names(frame):
    frame["d"] = frame["a"] - frame["b"]
    with pytest.raises(SingularError, match=r"group 'ant'.*column 'd' is a linear combination"):
        fit(frame, NAMES).classify(covariance="separate")
    with pytest.raises(DataError, match=r"lacks the columns \['d'\]"):
        fit(frame, NAMES, shrinkage=0.1).distances(frame[["a", "b", "c"]])


def test_groups_in_another_order_are_not_guessed_at(frame):
    with pytest.raises(DataError, match="index of x in another order"):
        fit(frame, pd.Series(NAMES, frame.index)[::-1])


@pytest.mark.parametrize("dtype", ["float64", "Float64", "object"])
def test_missing_values_are_refused_by_row_and_column(frame, dtype):
    model, frame = fit(frame, NAMES), frame.astype(dtype)
    frame.iloc[7, 1] = None
    place = r"missing value in row 7 \(index 'r7'\), column 'b'"
    for use in (lambda x: fit(x, NAMES), model.classify, model.distances):
        with pytest.raises(DataError, match=place):
            use(frame)
    assert model.classify(frame, missing="drop").groups.index.equals(frame.index.drop("r7"))


def test_dropping_missing_values():
    x, names, weights = X.copy(), NAMES.astype(object), np.ones(45)
    x[2, 0], names[5], weights[9] = np.nan, None, np.nan
    kept = np.delete(np.arange(45), [2, 5, 9])
    model = fit(x, names, weights=weights, missing="drop")
    found = model.leave_one_out()
    assert_array_equal(found.rows, kept)
    assert_allclose(found.posteriors, fit(X[kept], NAMES[kept]).leave_one_out().posteriors)
    assert model.classify().confusion().table.sum() == 42


def test_masked_values_are_missing():
    with pytest.raises(DataError, match="missing value in row 4, column 2"):
        fit(np.ma.masked_equal(X, X[4, 2]), GROUPS)


@pytest.mark.parametrize(
    "layout", [np.ascontiguousarray, np.asfortranarray, lambda x: x.astype(">f8")]
)
def test_inputs_are_never_modified(layout):
    x, groups, weights = layout(X.copy()), GROUPS.copy(), np.ones(45)
    for array in (x, groups, weights):
        array.flags.writeable = False
    model = fit(x, groups, weights=weights, missing="drop")
    model.summary()
    assert_allclose(model.classify(x).posteriors, EXPECTED)


def test_changing_inputs_or_results_does_not_change_the_model():
    x = X.copy()
    model = fit(x, GROUPS)
    x[:] = model.means[:] = model.counts[:] = 0
    assert_allclose(model.classify().posteriors, EXPECTED)


@pytest.mark.parametrize("change", ["one value", "shuffle", "weight"])
@pytest.mark.parametrize("offset", [0, 1e3])
def test_large_inputs_are_borrowed_and_checked(change, offset):
    x, groups = random_groups(2, (60_000, 60_000), 10)
    x, weights = x + offset, np.random.default_rng(0).uniform(0, 2, len(x))
    x[7, 7] = weights[8] = np.nan
    model = fit(x, groups, weights=weights, missing="drop")
    assert len(model.leave_one_out().groups) == len(x) - 2
    if change == "one value":
        x[5, 5] += 1
    elif change == "shuffle":
        np.random.default_rng(0).shuffle(x[10:])
    else:
        weights[5] += 1
    with pytest.raises(DataError, match="changed since the fit"):
        model.leave_one_out()


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: fit(X, GROUPS[1:]), "44 entries, but x has 45 rows"),
        (lambda: fit([], []), "no rows"),
        (lambda: fit([[1, 2], [3]], [1, 2]), "different lengths"),
        (lambda: fit([[1, 2], [3, "x"]], [1, 2]), "'x' at row 1, column 1"),
        (lambda: fit(X + 0j, GROUPS), "complex128"),
        (lambda: fit([1, np.inf], [1, 2], missing="drop"), r"row 1, column 0 .* is inf"),
        (lambda: fit([1, 2], [1, None]), "missing value in groups at row 1"),
        (lambda: fit([1, 2], [1, 2], weights=[1, -2]), "weights at row 1 is -2.0"),
        (lambda: fit([1, 2], [1, 2], frequencies=[0, 0]), "no rows are left"),
        (lambda: fit(X, GROUPS, shrinkage=2), "shrinkage is 2"),
        (lambda: fit(X, GROUPS, missing="skip"), "missing is 'skip'"),
        (lambda: fit(X, ["a"] * 45).classify(), "only one group, 'a'"),
        (lambda: fit(X, GROUPS).classify(X[:, :2]), "2 columns, but the model has 3"),
        (lambda: fit(X, GROUPS).classify(covariance="own"), "covariance is 'own'"),
        (lambda: fit(X, GROUPS).classify(priors=[0.5, 0.5]), "there are 3 groups"),
        (lambda: fit(X, GROUPS).classify(priors=[1, 1, 1]), "sum to 3"),
        (lambda: fit(X, GROUPS).classify(X).confusion(), "pass their true groups"),
        (lambda: fit(X, GROUPS).classify(X).confusion(GROUPS + 1), "groups holds 4"),
        (lambda: fit(X, GROUPS).covariance(9), "no group 9"),
        (lambda: fit(X, GROUPS, keep_data=False).leave_one_out(), "keep_data=False"),
    ],
)
def test_refusals(attempt, message):
    with pytest.raises(DataError, match=message):
        attempt()
