"""Nulls in dictionaries, equal labels of different types, and arguments given by label."""

import datetime

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import nagshim
from nagshim import DataError
from nagshim.sklearn import DiscriminantAnalysis

X = np.array([1.0, 2, 4, 3, 7, 9, 8, 12])
GROUPS = ["No"] * 4 + ["Yes"] * 4
DAYS = np.array(["2020-01-01", "2020-01-02"], "datetime64[D]").repeat(4)


def test_a_null_in_a_dictionary_is_missing():
    holed = pa.array([None, 20.0, 10, 30, 20, 30, 10, 500]).dictionary_encode()
    with pytest.raises(DataError, match="missing value in weights at row 0"):
        nagshim.fit(X, GROUPS, weights=holed)
    with pytest.warns(nagshim.DataWarning, match="unordered categories"):
        model = nagshim.fit(pa.table({"a": holed}), GROUPS, missing="drop")
    assert model.means.ravel() == pytest.approx([20, 140])


def test_categories_from_parquet_keep_their_order(tmp_path):
    groups = pd.Categorical(GROUPS, ["Yes", "No"], ordered=True)
    pd.DataFrame({"x": X, "g": groups}).to_parquet(tmp_path / "table")
    model = nagshim.fit(pd.read_parquet(tmp_path / "table", dtype_backend="pyarrow"), "g")
    assert model.means["x"].to_dict() == {"No": 2.5, "Yes": 9}
    with pytest.warns(nagshim.DataWarning, match=r"not the order \['Yes', 'No'\]"):
        model.classify(priors=[0.2, 0.8])


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (DAYS, DAYS.tolist()),
        (DAYS.tolist(), DAYS.astype("datetime64[ns]")),
        (DAYS, list(pd.to_datetime(DAYS))),
        (DAYS - DAYS[0], (DAYS - DAYS[0]).tolist()),
        ([(day, 1) for day in DAYS], [(day, 1) for day in DAYS.tolist()]),
    ],
)
def test_equal_labels_are_one_group(first, second):
    model = nagshim.fit(X, first).add(X, second)
    assert model.labels == nagshim.fit(X, first).labels
    assert model.counts.tolist() == [8, 8]
    assert model.leave_one_out().confusion().error_rate == 0
    assert (
        model.classify(X, priors={second[0]: 1, second[-1]: 0}).confusion(second).table[1, 0] == 4
    )
    assert model.covariance(second[0]).item() == pytest.approx(10 / 7)


def test_moments_a_nanosecond_apart_are_two_groups():
    moments = np.array([0, 1], "datetime64[ns]").repeat(4)
    model = nagshim.fit(X, moments).add(X, list(pd.to_datetime(moments)))
    assert model.add([1], [datetime.date(1970, 1, 1)]).counts.tolist() == [9, 8]


def test_labels_from_pandas_keep_their_types():
    pairs = pd.MultiIndex.from_arrays([GROUPS, [1] * 8])
    assert nagshim.fit(X, pairs).labels == (("No", 1), ("Yes", 1))
    model = nagshim.fit(X, pd.Series(DAYS).where(X > 1), missing="drop")
    assert [type(label) for label in model.labels] == [pd.Timestamp] * 2
    with pytest.raises(DataError, match=r"there is no group \[1\]"):
        model.covariance([1])


def test_costs_by_label_may_leave_out_the_diagonal():
    model, costs = nagshim.fit(X, GROUPS), {"No": {"Yes": 1}, "Yes": {"No": 4}}
    cases = np.linspace(4, 7, 50)
    chosen = model.classify(cases[:, None], costs=costs)
    assert (chosen.groups == "Yes").tolist() == (chosen.posteriors[:, 1] > 0.2).tolist()
    with pytest.raises(DataError, match=r"costs are for \['Yes'\]"):
        model.classify(costs={"No": {"Yes": 1}, "Yes": {"Yes": 0}})


def test_a_shrinkage_of_none_is_no_shrinkage():
    assert DiscriminantAnalysis(shrinkage=None).fit(X[:, None], GROUPS).shrinkage_ == 0
