"""Each remedy that a message gives is followed, and must work."""

import re

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose
from scipy import sparse
from support.reference import random_groups

from nagshim import DataError, SingularError, fit, macanova

pytestmark = pytest.mark.filterwarnings("error")
X, GROUPS = random_groups(1)
WIDE = np.random.default_rng(0).normal(size=(45, 60))
IN_FIRST = GROUPS == 1
SINGULAR = {
    "constant": (np.column_stack([X, GROUPS]), GROUPS),
    "collinear": (np.column_stack([X, X.sum(axis=1)]), GROUPS),
    "below tol": (np.column_stack([X, X.sum(axis=1).round(6)]), GROUPS),
    "constant in one": (np.column_stack([X, np.where(IN_FIRST, 0, WIDE[:, 0])]), GROUPS),
    "collinear in one": (np.column_stack([X, np.where(IN_FIRST, X[:, 0], WIDE[:, 0])]), GROUPS),
    "wide groups": (WIDE[:, :20], GROUPS),
    "wide": (WIDE, GROUPS),
    "wide and constant": (np.column_stack([WIDE, np.ones(45)]), GROUPS),
    "a group of one": (X, np.append(GROUPS[1:], 9)),
    "a group of two": (X, np.append(GROUPS[2:], [9, 9])),
}
USES = {
    "classify": lambda model, rule: model.classify(covariance=rule),
    "leave_one_out": lambda model, rule: model.leave_one_out(covariance=rule),
    "group_distances": lambda model, rule: model.group_distances(covariance=rule),
    "homogeneity": lambda model, _: model.homogeneity(),
    "manova": lambda model, _: model.manova(),
    "variates": lambda model, _: model.canonical_variates(),
}


def refusal(attempt, *arguments):
    try:
        attempt(*arguments)
    except SingularError as error:
        return error
    return None


def remedies(error):
    return [text for text in str(error).partition("; ")[2].split(", or ") if text]


def fewer_columns(x, error, remedy):
    if remedy == "drop the column":
        return np.delete(x, error.column, axis=1)
    return x[:, : int(re.fullmatch(r"use no more than (\d+) of the variables", remedy)[1])]


@pytest.mark.parametrize("data", SINGULAR.values(), ids=SINGULAR)
def test_remedies_for_a_singular_matrix(data):
    (x, groups), followed = data, 0
    for use in USES.values():
        for rule in ("pooled", "separate"):
            error = refusal(use, fit(x, groups, tol=1e-4), rule)
            for remedy in remedies(error) if error else ():
                followed += 1
                if remedy == "use shrinkage":
                    use(fit(x, groups, tol=1e-4, shrinkage=0.1), rule)
                elif remedy == "use the linear rule":
                    use(fit(x, groups, tol=1e-4), "pooled")
                else:
                    use(fit(fewer_columns(x, error, remedy), groups, tol=1e-4), rule)
    assert followed


def test_a_column_that_one_case_keeps_from_being_constant():
    x = np.column_stack([X, np.arange(45) == 7])
    error = refusal(fit(x, GROUPS).leave_one_out)
    assert remedies(error) == ["drop the column"]
    fit(np.delete(x, error.column, axis=1), GROUPS).leave_one_out()


def test_more_shrinkage():
    x, groups = SINGULAR["collinear"]
    with pytest.raises(SingularError, match="use more shrinkage"):
        fit(x, groups, shrinkage=1e-12, tol=1e-4).classify()
    fit(x, groups, shrinkage=1e-3, tol=1e-4).classify()


@pytest.mark.parametrize("name", ["collinear", "collinear in one", "wide groups"])
def test_macanova_advises_only_what_it_has(name):
    x, groups = SINGULAR[name]
    error = refusal(macanova.discrimquad, groups, x)
    assert remedies(error)
    for remedy in remedies(error):
        if remedy == "use discrim":
            macanova.discrim(groups, x)
        else:
            macanova.discrimquad(groups, fewer_columns(x, error, remedy))


@pytest.mark.parametrize("kind", [np.asarray, pd.DataFrame])
def test_missing_is_taken_wherever_rows_are(kind):
    model, x = fit(X, GROUPS), X.copy()
    x[7, 1] = np.nan
    complete, labels = np.delete(X, 7, axis=0), np.delete(GROUPS, 7)
    functions = macanova.discrimquad(GROUPS, X)
    for use in (
        lambda x, groups, **options: fit(x, groups, **options).means,
        lambda x, groups, **options: model.add(x, groups, **options).means,
        lambda x, _, **options: model.classify(x, **options).posteriors,
        lambda x, groups, **options: model.classify(x, **options).confusion(groups).table,
        lambda x, _, **options: model.distances(x, **options),
        lambda x, _, **options: model.canonical_variates().scores(x, **options),
        lambda x, groups, **options: macanova.discrim(groups, x, **options).coefs,
        lambda x, groups, **options: macanova.discrimquad(groups, x, **options).Q,
        lambda x, groups, **options: macanova.jackknife(groups, x, **options),
        lambda x, _, **options: macanova.probsquad(functions, x, **options),
    ):
        with pytest.raises(DataError, match="missing"):
            use(kind(x), GROUPS)
        assert_allclose(use(kind(x), GROUPS, missing="drop"), use(complete, labels))


@pytest.mark.parametrize("kind", [pd.DataFrame, da.from_array])
def test_confusion_after_dropping_takes_the_groups_of_either_set_of_rows(kind):
    x, truth = X.copy(), pd.Series(GROUPS)
    x[7, 1] = np.nan
    found = fit(X, GROUPS).classify(kind(x), missing="drop")
    wanted = fit(X, GROUPS).classify(np.delete(X, 7, axis=0)).confusion(truth.drop(7)).table
    for groups in (truth, truth.drop(7), truth.where(truth.index != 7)):
        assert_allclose(found.confusion(groups).table, wanted)
    with pytest.raises(DataError, match="row 9; remove such rows, or pass missing='drop'"):
        found.confusion(truth.where(truth.index != 9))
    assert np.sum(found.confusion(truth.where(truth.index != 9), missing="drop").table).sum() == 43
    with pytest.raises(DataError, match=r"43 entries for 44 cases \(45 before"):
        found.confusion(truth[2:])


def test_remedies_for_containers():
    frame, wanted = pd.DataFrame(X, columns=list("abc")), fit(X, GROUPS).means
    shuffled = pd.Series(GROUPS)[::-1]
    in_place = pd.Series(GROUPS, frame.index[::-1])
    lazy, chunks = pl.LazyFrame(X), dd.from_pandas(frame, npartitions=2)
    for x, groups, advice, remedied in [
        (frame, shuffled, "reindex it", (frame, shuffled.reindex(frame.index))),
        (frame, in_place, r"groups\.to_numpy\(\)", (frame, in_place.to_numpy())),
        (lazy, GROUPS, r"x\.collect\(\)", (lazy.collect(), GROUPS)),
        (chunks, GROUPS, r"x\.to_dask_array\(\)", (chunks.to_dask_array(), GROUPS)),
        (sparse.csr_array(X), GROUPS, "dense", (sparse.csr_array(X).toarray(), GROUPS)),
        (np.sign(X - X.mean(axis=0)) * 1.7e308, GROUPS, "rescale", (X, GROUPS)),
    ]:
        with pytest.raises(DataError, match=advice):
            fit(x, groups)
        assert_allclose(fit(*remedied).means, wanted)
    with pytest.raises(DataError, match="order; pass groups"):  # Reindexing would fail.
        fit(frame.set_axis(frame.index // 2), pd.Series(GROUPS, frame.index[::-1] // 2))
