"""shrinkage='auto', in `fit` and in the estimator."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.strategies import (
    reals,
    samples,
)

import nagshim

IRIS = nagshim.datasets.iris()


def alpha(x, groups, **options):
    return nagshim.fit(x, groups, shrinkage="auto", **options).shrinkage


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.data(), st.integers(2, 60))
def test_it_follows_its_formula_in_any_units(data, width):
    groups = np.arange(24) % 3
    x = data.draw(reals((24, width))) + data.draw(samples(24, 1))
    centred = x - np.array([x[groups == label].mean(axis=0) for label in groups])
    assume(centred.std(axis=0).min() > 0.01)
    squares = np.corrcoef(centred.T)[np.triu_indices(width, 1)] ** 2
    expected = min(1, (1 + squares).sum() / (24 - 3 + 1) / squares.sum())
    assert alpha(x * 10.0 ** data.draw(reals(width, -100, 100)), groups) == pytest.approx(expected)


def test_it_is_chosen_again_for_all_the_rows():
    first, second = (
        nagshim.fit(IRIS.x[start::2], IRIS.groups[start::2], shrinkage="auto") for start in (0, 1)
    )
    whole = alpha(IRIS.x, IRIS.groups)
    assert first.shrinkage > 1.5 * whole
    assert first.merge(second).shrinkage == pytest.approx(whole)
    assert first.add(IRIS.x[1::2], IRIS.groups[1::2]).shrinkage == pytest.approx(whole)


def test_a_constant_column_does_not_count_and_one_variable_needs_none():
    padded = np.column_stack([IRIS.x, np.full(150, 0.1)])
    assert alpha(padded, IRIS.groups) == pytest.approx(alpha(IRIS.x, IRIS.groups))
    assert alpha(IRIS.x[:, 0], IRIS.groups) == 0


def test_other_words_are_refused():
    with pytest.raises(nagshim.DataError, match=r"shrinkage is 'Auto'; .* or 'auto'"):
        nagshim.fit(IRIS.x, IRIS.groups, shrinkage="Auto")


def test_the_estimator_chooses_as_fit_does():
    pytest.importorskip("sklearn")
    estimator = nagshim.sklearn.DiscriminantAnalysis(shrinkage="auto")
    for start in (0, 1):
        estimator.partial_fit(IRIS.x[start::2], IRIS.groups[start::2], np.unique(IRIS.groups))
    model = nagshim.fit(IRIS.x, IRIS.groups, shrinkage="auto")
    assert estimator.shrinkage_ == pytest.approx(model.shrinkage)
    np.testing.assert_allclose(estimator.predict_proba(IRIS.x), model.classify().posteriors)
    estimator.fit(IRIS.x, IRIS.groups, sample_weight=np.full(150, 1 / 150))
    assert estimator.shrinkage_ == pytest.approx(model.shrinkage)


@pytest.mark.filterwarnings("ignore::nagshim.DataWarning")
@pytest.mark.parametrize("name", ["iris", "wine", "breast_cancer", "digits"])
@pytest.mark.parametrize("per_class", [5, 30])
def test_accuracy_is_within_a_point_of_scikit_learn(name, per_class):
    pytest.importorskip("sklearn")
    from sklearn import datasets, discriminant_analysis, model_selection

    x, y = getattr(datasets, f"load_{name}")(return_X_y=True)
    size = per_class * len(set(y))
    splits = model_selection.StratifiedShuffleSplit(20, train_size=size, random_state=0)
    ours, theirs = (
        model_selection.cross_val_score(estimator, x, y, cv=splits).mean()
        for estimator in (
            nagshim.sklearn.DiscriminantAnalysis(shrinkage="auto"),
            discriminant_analysis.LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
        )
    )
    assert ours > theirs - 0.01
