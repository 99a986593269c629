"""Mistakes that are easily made with real data, and what is said about them."""

import numpy as np
import pandas as pd
import pytest

import nagshim
from nagshim import DataError, DataWarning, mv

X = [-1, 0, 1, 1, 2, 3]
GROUPS = list("AAABBB")
TABLE = {"size": X, "kind": GROUPS}


@pytest.mark.parametrize("weight", [100, 2, 0.01])
def test_weights_far_from_one_get_the_remedy(weight):
    remedy = f"average {weight}, .*divide the weights by their mean.*frequencies"
    with pytest.warns(DataWarning, match=remedy):
        model = nagshim.fit(X, GROUPS, weights=[weight] * 6)
    assert model.classify([0]).posteriors[0, 1] == pytest.approx(1 / (1 + np.exp(2 / weight)))
    assert "Caution: the positive weights average" in model.summary()
    with pytest.warns(DataWarning, match=remedy):
        nagshim.fit(X, GROUPS).add(X, GROUPS, weights=[weight] * 6)


def test_the_summary_says_that_there_were_weights(tmp_path):
    nagshim.fit(X, GROUPS, weights=[0.5, 0.5, 1, 1, 1, 2]).save(tmp_path / "model")
    assert "have weights" in nagshim.load(tmp_path / "model").summary()
    assert "have weights" in nagshim.fit(X, GROUPS, weights=[0.5, 1, 1.5] * 2).summary()
    assert "weights" not in nagshim.fit(X, GROUPS, frequencies=[100] * 6).summary()


@pytest.mark.parametrize("column", [list, np.array, pd.Series])
def test_a_dict_of_columns_is_a_table(column):
    model = nagshim.fit({name: column(values) for name, values in TABLE.items()}, "kind")
    assert model.columns == ("size",)
    for case in {"size": 0}, {"note": column(["new"]), "size": column([0])}:
        assert model.classify(case).posteriors[0, 1] == pytest.approx(0.119203, abs=1e-6)


@pytest.mark.parametrize(
    ("x", "words"),
    [
        ({"a": X, "b": X[1:]}, "'b' has 5 entries"),
        ({"a": np.eye(6)}, "one entry for each row"),
        ({"a": dict(enumerate(X))}, "is a dict"),
        ({"a": pd.Series(X), "b": pd.Series(X)[::-1]}, "another order"),
        ({}, "no columns"),
    ],
)
def test_a_dict_that_is_no_table_is_refused(x, words):
    with pytest.raises(DataError, match=words):
        nagshim.fit(x, GROUPS)


@pytest.mark.parametrize(
    "call",
    [
        lambda: nagshim.fit(set(range(9999)), GROUPS),
        lambda: nagshim.fit(["word " * 9999] * 6, GROUPS),
        lambda: nagshim.fit(X, "AB" * 9999),
        lambda: nagshim.fit(pd.DataFrame(np.zeros((6, 999))), "kind"),
        lambda: nagshim.fit(X, GROUPS).classify(priors=dict.fromkeys(range(999), 0.1)),
    ],
)
def test_a_message_quotes_no_more_than_a_line(call):
    with pytest.raises(DataError) as caught:
        call()
    assert len(str(caught.value)) < 250


def test_confusion_says_how_to_give_a_column():
    with pytest.raises(DataError, match=r"confusion\(table\['kind'\]\)"):
        nagshim.fit(TABLE, "kind").classify(TABLE).confusion("kind")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *[("B", "B "), ("B", "B\u200b"), ("B", "\u0412"), ("a b", "a\xa0b"), ("\xe9", "e\u0301")],
        *[("male", "Male"), (1, "1"), (1.0, "1"), (0.3, 0.1 + 0.2), ("B", b"B")],
        (("B", 1), ("B ", 1)),
    ],
)
def test_labels_that_look_alike_are_doubted(one, other):
    with pytest.warns(DataWarning, match="look alike"):
        nagshim.fit(X, [one] * 3 + [other] * 3)
    with pytest.warns(DataWarning, match="look alike"):
        nagshim.fit(X, [one] * 6).add(X, [other] * 6)


@pytest.mark.parametrize("labels", [("AA", "Aa"), ("1.1", "1.10"), (1e15, 1e15 + 1)])
def test_labels_that_differ_are_not_doubted(labels):
    assert len(nagshim.fit(X, labels * 3).labels) == 2


@pytest.mark.parametrize("shrinkage", [0, 0.5])
@pytest.mark.parametrize(
    "method", ["classify", "leave_one_out", "canonical_variates", "manova", "homogeneity"]
)
def test_prices_as_groups_look_like_a_measurement(method, shrinkage):
    with pytest.raises(DataError, match="look like a measurement"):
        getattr(nagshim.fit(X, [1.5, 2.25, 3, 4.75, 5, 9.99], shrinkage=shrinkage), method)()


def test_prices_with_ties_are_doubted_too():
    with pytest.warns(DataWarning, match="look like a measurement"):
        nagshim.fit(np.arange(30), np.arange(30) % 25 + 0.99)


@pytest.mark.parametrize("x", [TABLE, pd.DataFrame(TABLE), list(zip(X, GROUPS, strict=True))])
def test_a_column_of_text_gets_the_remedy(x):
    with pytest.raises(DataError, match=r"indicator columns.*leave the column out"):
        nagshim.fit(x, GROUPS)


def test_roys_test_is_marked_where_it_is_a_bound():
    noise = np.random.default_rng(0).normal(size=(100, 6))
    assert "Roy (bound)" in nagshim.fit(noise, np.arange(100) % 5).summary()
    assert "bound" not in nagshim.fit(noise, np.arange(100) % 2).summary()


@pytest.mark.parametrize(
    ("dist", "scal"),
    [("supremum", "U"), ("std_euclidean", "U"), ("energy", "U"), ("E", "rank"), ("E", "sum")],
)
def test_a_word_that_is_not_listed_is_refused(dist, scal):
    with pytest.raises(mv.NagValueError, match="names none of"):
        mv.distance_mat("I", dist, scal, [[0], [1], [4]], [1])


@pytest.mark.filterwarnings("error")
def test_a_case_that_is_added_alone_may_have_an_unusual_weight():
    model = nagshim.fit(X, GROUPS, weights=[0.5, 1, 1.5] * 2)
    model.add([2], ["B"], weights=[3]).add([0], ["A"], weights=[0.2])
    with pytest.warns(DataWarning, match="average 100"):
        model.add([2], ["B"], weights=[100])
