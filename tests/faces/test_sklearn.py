import pickle

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_allclose
from sklearn.datasets import load_breast_cancer, load_iris, load_wine
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.exceptions import NotFittedError
from sklearn.feature_selection import RFE, SelectFromModel
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import estimator_checks, estimator_html_repr
from sklearn.utils.estimator_checks import check_estimator
from support.reference import Textbook, random_groups

from nagshim import DataError, DataWarning, datasets
from nagshim.sklearn import DiscriminantAnalysis

X, GROUPS = random_groups(1)
IRIS, SPECIES = load_iris(return_X_y=True, as_frame=True)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "options", [{}, {"covariance": "separate", "shrinkage": 0.1}, {"approach": "predictive"}]
)
def test_check_estimator(options):
    results = check_estimator(DiscriminantAnalysis(**options), on_fail=None)
    assert [(r["check_name"], r["exception"]) for r in results if r["status"] == "failed"] == []
    assert len(results) > 50


@pytest.mark.filterwarnings("ignore")
def test_the_unshrunk_quadratic_rule_fails_only_checks_with_more_features_than_samples():
    results = check_estimator(DiscriminantAnalysis(covariance="separate"), on_fail=None)
    for error in (r["exception"] for r in results if r["status"] == "failed"):
        assert "too few cases" in f"{error} {error.__cause__}"


@pytest.mark.parametrize("covariance", ["pooled", "separate"])
def test_weights_and_partial_fit(covariance):
    weights = np.random.default_rng(0).integers(0, 4, 45)
    book = Textbook(X, GROUPS, frequencies=weights)
    whole = DiscriminantAnalysis(covariance=covariance).fit(X, GROUPS, sample_weight=weights)
    pieces = DiscriminantAnalysis(covariance=covariance)
    for rows in np.array_split(GROUPS.argsort(), 15):
        pieces.partial_fit(X[rows], GROUPS[rows], [1, 2, 3], weights[rows])
    for model in (whole, pieces):
        expected = book.posteriors(X, covariance == "pooled", priors=book.sizes)
        assert_allclose(model.predict_proba(X), expected)
        assert_allclose(model.transform(book.means), book.canonical().means)


def test_pipeline_and_grid_search():
    x, groups, *_ = datasets.iris(as_frame=True)
    pipeline = make_pipeline(StandardScaler(), DiscriminantAnalysis()).set_output(
        transform="pandas"
    )
    grid = {
        "discriminantanalysis__covariance": ["pooled", "separate"],
        "discriminantanalysis__shrinkage": [0, 0.5],
    }
    search = GridSearchCV(pipeline, grid, error_score="raise").fit(x, groups)
    assert search.best_score_ == pytest.approx(0.98)
    assert list(search.transform(x)) == ["discriminantanalysis0", "discriminantanalysis1"]


@pytest.mark.parametrize(("load", "scale"), [(load_breast_cancer, 1), (load_iris, 0.001)])
def test_the_quadratic_rule_fits_badly_scaled_data(load, scale):
    x, y = load(return_X_y=True)
    model = DiscriminantAnalysis(covariance="separate").fit(x * scale, y)
    standard = StandardScaler().fit_transform(x)
    expected = Textbook(standard, y).posteriors(standard, False, priors=np.bincount(y))
    assert_allclose(model.predict_proba(x * scale), expected, atol=1e-8)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "check",
    [
        "check_dataframe_column_names_consistency",
        "check_transformer_get_feature_names_out",
        "check_transformer_get_feature_names_out_pandas",
        "check_get_feature_names_out_error",
        "check_set_output_transform_pandas",
    ],
)
def test_the_checks_of_column_names(check):
    getattr(estimator_checks, check)("DiscriminantAnalysis", DiscriminantAnalysis())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("load", [load_iris, load_wine, load_breast_cancer])
@pytest.mark.parametrize("covariance", ["pooled", "separate"])
@pytest.mark.parametrize("kind", ["f4", "f8"])
def test_clean_data_raise_no_warning(load, covariance, kind):
    x, y = load(return_X_y=True, as_frame=True)
    model = DiscriminantAnalysis(covariance=covariance).fit(x.astype(kind), y)
    assert model.rank_ == x.shape[1]
    assert model.score(x, y) > 0.96


@pytest.mark.parametrize("load", [load_wine, load_breast_cancer])
def test_coefficients_give_the_predictions_and_match_scikit_learn(load):
    x, y = load(return_X_y=True)
    model, theirs = DiscriminantAnalysis().fit(x, y), LinearDiscriminantAnalysis().fit(x, y)
    # Versions of scikit-learn differ in the divisor of the covariance.
    ratio = model.coef_ / theirs.coef_
    assert_allclose(ratio, ratio[0, 0], rtol=1e-6)
    assert ratio[0, 0] == pytest.approx(1, abs=0.02)
    assert model.intercept_.shape == theirs.intercept_.shape
    scores = x @ model.coef_.T + model.intercept_
    if scores.shape[1] == 1:
        assert_allclose(scores[:, 0], model.decision_function(x), atol=1e-8)
    else:
        logs = scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
        assert_allclose(logs, model.decision_function(x), atol=1e-8)


def test_a_class_without_rows_never_has_the_best_linear_score():
    model = DiscriminantAnalysis().partial_fit(X, GROUPS, [0, 1, 2, 3])
    assert list((X @ model.coef_.T + model.intercept_).argmax(axis=1)) == list(model.predict(X))


@pytest.mark.parametrize("options", [{"covariance": "separate"}, {"approach": "predictive"}])
def test_other_rules_have_no_coefficients(options):
    model = DiscriminantAnalysis(**options).fit(X, GROUPS)
    assert not hasattr(model, "intercept_")
    with pytest.raises(AttributeError, match="covariance='pooled' and approach='estimative'"):
        _ = model.coef_
    model.set_params(covariance="pooled", approach="estimative")
    assert model.fit(X, GROUPS).coef_.shape == (3, 3)


@pytest.mark.parametrize("select", [RFE, SelectFromModel])
def test_feature_selection(select):
    ours = select(DiscriminantAnalysis()).fit(IRIS, SPECIES)
    theirs = select(LinearDiscriminantAnalysis()).fit(IRIS, SPECIES)
    assert list(ours.get_support()) == list(theirs.get_support())


def test_no_priors_means_proportional():
    model = DiscriminantAnalysis(priors=None).fit(IRIS[:120], SPECIES[:120])
    assert_allclose(model.priors_, np.array([50, 50, 20]) / 120)


@pytest.mark.filterwarnings("error")
def test_a_sequence_of_priors_for_ordered_levels_warns():
    levels = ["low", "mid", "high"]
    y = pd.Series(pd.Categorical.from_codes(SPECIES, levels, ordered=True))
    with pytest.warns(DataWarning, match="mapping"):
        assert DiscriminantAnalysis(priors=[0.7, 0.2, 0.1]).fit(IRIS, y).priors_[0] == 0.7
    model = DiscriminantAnalysis(priors={"low": 0.7, "mid": 0.2, "high": 0.1}).fit(IRIS, y)
    assert list(model.priors_) == [0.1, 0.7, 0.2]


@pytest.mark.parametrize("bad", [{"priors": [0.5, 0.6, 0]}, {"tol": -1}, {"n_components": 0}])
@pytest.mark.parametrize("method", ["fit", "partial_fit"])
def test_a_failed_first_fit_leaves_nothing(bad, method):
    model = DiscriminantAnalysis(**bad)
    with pytest.raises(DataError, match=next(iter(bad))):
        getattr(model, method)(IRIS, SPECIES, *([[0, 1, 2]] * (method == "partial_fit")))
    assert vars(model) == vars(DiscriminantAnalysis(**bad))
    with pytest.raises(NotFittedError):
        model.predict(IRIS)


def test_a_failed_later_fit_leaves_the_model_as_it_was():
    model = DiscriminantAnalysis().fit(IRIS, SPECIES)
    before = model.predict_proba(IRIS)
    with pytest.raises(DataError, match="one class"):
        model.fit(X, np.zeros(45))
    with pytest.raises(DataError, match="priors"):
        model.set_params(priors=[1.0]).partial_fit(IRIS + 1, SPECIES)
    assert list(model.feature_names_in_) == list(IRIS)
    assert np.array_equal(model.predict_proba(IRIS), before)


def test_parameters_change_nothing_until_a_refit():
    model = DiscriminantAnalysis().fit(X, GROUPS)

    def results():
        return [model.priors_, model.coef_, model.predict_proba(X), model.transform(X)]

    before = results()
    model.set_params(priors=[0.8, 0.1, 0.1], n_components=1, covariance="separate", tol=0.5)
    assert all(map(np.array_equal, results(), before))
    assert model.set_params(tol=0).fit(X, GROUPS).transform(X).shape == (45, 1)
    assert list(model.priors_) == [0.8, 0.1, 0.1]


@pytest.mark.parametrize("rows", [0, 1, 50])
def test_a_model_that_cannot_predict_yet_can_be_inspected(rows):
    model = DiscriminantAnalysis()
    if rows:
        model.partial_fit(IRIS[:rows], SPECIES[:rows], [0, 1, 2])
    model = pickle.loads(pickle.dumps(model))
    absent = {name for name in [*dir(model), "coef_", "scalings_"] if not hasattr(model, name)}
    assert {"coef_", "scalings_"} <= absent
    assert "DiscriminantAnalysis" in estimator_html_repr(model)
    with pytest.raises(ValueError, match="one class" if rows else "not fitted"):
        model.predict(IRIS)
    model.partial_fit(IRIS[rows:], SPECIES[rows:], [0, 1, 2])
    assert model.score(IRIS, SPECIES) == 0.98


@pytest.mark.filterwarnings("ignore:X does not have valid feature names")
@pytest.mark.filterwarnings("ignore:X has feature names")
@pytest.mark.parametrize("first", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize("second", [pd.DataFrame, pl.DataFrame, pa.table])
def test_columns_in_another_order_are_refused(first, second):
    columns = IRIS.to_dict("list")
    model = DiscriminantAnalysis().fit(first(columns), SPECIES)
    assert model.score(second(columns), SPECIES) == 0.98
    for method in (model.predict, model.transform, lambda x: model.partial_fit(x, SPECIES)):
        with pytest.raises(ValueError, match="same order"):
            method(second(dict(reversed(columns.items()))))


def test_numbered_columns_in_another_order_are_refused():
    x = pd.DataFrame(X)
    with pytest.raises(DataError, match="same order"):
        DiscriminantAnalysis().fit(x, GROUPS).predict(x[[2, 1, 0]])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["y", "sample_weight"])
@pytest.mark.parametrize("method", ["fit", "partial_fit", "score"])
def test_rows_in_another_order_warn(name, method):
    call = getattr(DiscriminantAnalysis().fit(IRIS, SPECIES), method)
    given = {"y": SPECIES, "sample_weight": SPECIES + 1.0}
    shuffled = given[name].sample(frac=1, random_state=0)
    with pytest.warns(DataWarning, match=f"^{name} .*another order") as caught:
        call(IRIS, **given | {name: shuffled})
    assert [warning.filename for warning in caught] == [__file__]
    call(IRIS, **given | {name: shuffled.reindex(IRIS.index)})
    call(IRIS, **given | {name: shuffled.to_numpy()})


def test_what_is_not_a_measurement_is_noticed():
    codes = np.resize([10, 20, 99, 20], 150)
    with pytest.warns(DataWarning, match="site"):
        model = DiscriminantAnalysis().fit(IRIS.assign(site=pd.Categorical(codes)), SPECIES)
    text = IRIS.assign(site=pd.Series(["3_1", *map(str, codes[1:])], dtype=object))
    for method in (model.predict, lambda x: model.fit(x, SPECIES)):
        with pytest.raises(ValueError, match="3_1"):
            method(text)
    with pytest.raises(ValueError, match="NaN"):
        model.fit(np.ma.masked_greater(X, X.mean()), GROUPS)
