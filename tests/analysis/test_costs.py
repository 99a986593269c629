"""Allocation by least expected cost."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.strategies import (
    reals,
)

import nagshim
from nagshim import DataError, DataWarning

IRIS = nagshim.datasets.iris()
MODEL = nagshim.fit(IRIS.x, IRIS.groups)
COSTS = np.array([[0, 1, 1], [1, 0, 50], [1, 1, 0]])


@settings(max_examples=15, deadline=None, derandomize=True)
@given(reals((3, 3), -5, 5, unique=True), st.sampled_from(["classify", "leave_one_out"]))
def test_each_case_goes_where_its_expected_cost_is_least(log_costs, method):
    costs = np.exp(log_costs) * (1 - np.eye(3))
    plain, found = getattr(MODEL, method)(), getattr(MODEL, method)(costs=costs)
    expected = [
        min(range(3), key=lambda j: sum(row[i] * costs[i, j] for i in range(3)))
        for row in plain.posteriors
    ]
    assert found.groups.tolist() == [MODEL.labels[at] for at in expected]
    np.testing.assert_array_equal(found.posteriors, plain.posteriors)


def test_costs_move_the_cut_off_as_the_log_odds_say():
    model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))  # The log odds of B are 2x − 2.
    found = model.classify([[1.99], [2.01]], costs=[[0, np.exp(2)], [1, 0]])
    assert found.groups.tolist() == ["A", "B"]


def test_confusion_follows_the_costs():
    table = np.asarray(MODEL.leave_one_out(costs=COSTS).confusion().table)
    assert table[1, 2] == 0
    assert np.asarray(MODEL.leave_one_out().confusion().table)[1, 2] == 2


def test_labelled_costs_and_labelled_or_lazy_cases():
    pd, da = pytest.importorskip("pandas"), pytest.importorskip("dask.array")
    expected = MODEL.classify(IRIS.x, costs=COSTS).groups.tolist()
    assert expected != MODEL.classify(IRIS.x).groups.tolist()
    shuffled = pd.DataFrame(COSTS, MODEL.labels, MODEL.labels).iloc[[2, 0, 1], ::-1]
    for costs in (shuffled, shuffled.to_dict("index")):
        assert MODEL.classify(IRIS.x, costs=costs).groups.tolist() == expected
    lazy = MODEL.classify(da.from_array(IRIS.x, chunks=(40, 4)), costs=COSTS)
    assert lazy.groups.compute().tolist() == expected
    data = nagshim.datasets.iris(as_frame=True)
    found = nagshim.fit(data.x, data.groups).classify(data.x[::-1], costs=COSTS).groups
    assert found.sort_index().tolist() == expected


def test_a_matrix_warns_when_the_labels_have_another_natural_order():
    model = nagshim.fit([-1, 0, 1, 1, 2, 3], ["site 2"] * 3 + ["site 10"] * 3)
    with pytest.warns(DataWarning, match="follows the sorted labels"):
        model.classify([0], costs=[[0, 5], [1, 0]])


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        (np.ones((2, 2)), r"shape \(2, 2\), but there are 3 groups"),
        (np.where(COSTS == 50, np.nan, COSTS), "'versicolor' to 'virginica' is nan"),
        ({"setosa": {"setosa": 0}}, r"costs are for \['setosa'\]"),
    ],
)
def test_bad_costs(costs, message):
    with pytest.raises(DataError, match=message):
        MODEL.classify(costs=costs)


def test_labels_of_costs_are_never_ignored():
    pd, pl, pa = (pytest.importorskip(name) for name in ("pandas", "polars", "pyarrow"))
    model, columns = nagshim.fit(range(6), list("aaabbb")), {"b": [1, 0], "a": [0, 100]}
    frame = pd.DataFrame(columns, index=["a", "b"])
    rows = {label: frame.loc[label] for label in "ab"}
    assert model.classify([0, 5], costs=rows).groups.tolist() == ["a", "b"]
    for costs in (pl.DataFrame(columns), pa.table(columns), list(rows.values())):
        with pytest.raises(DataError, match="whose labels would be ignored"):
            model.classify([0, 5], costs=costs)
