import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.datasets import load_breast_cancer, load_iris
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator
from support.reference import Textbook, random_groups

from nagshim import datasets
from nagshim.sklearn import DiscriminantAnalysis

X, GROUPS = random_groups(1)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "options", [{}, {"covariance": "separate", "shrinkage": 0.1}, {"approach": "predictive"}]
)
def test_check_estimator(options):
    results = check_estimator(DiscriminantAnalysis(**options), on_fail=None)
    assert [(r["check_name"], r["exception"]) for r in results if r["status"] == "failed"] == []
    assert len(results) > 50


@pytest.mark.filterwarnings("ignore")
def test_the_unshrunk_quadratic_rule_fails_only_the_check_with_more_features_than_samples():
    results = check_estimator(DiscriminantAnalysis(covariance="separate"), on_fail=None)
    failed = {r["check_name"] for r in results if r["status"] == "failed"}
    assert failed <= {"check_sample_weight_equivalence_on_dense_data"}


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


def test_dependent_features_are_left_out_with_a_warning():
    x = np.column_stack([np.ones(45), X, X.sum(axis=1)])
    with pytest.warns(UserWarning, match=r"left out: \[0, 4\]"):
        model = DiscriminantAnalysis(priors="equal").fit(x, GROUPS)
    assert_allclose(model.predict_proba(x), Textbook(X, GROUPS).posteriors(X, True))
