"""Tables and labelled vectors of every kind, on every face."""

import sys
from ast import literal_eval

import dask
import dask.array as da
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support.programs import run
from support.reference import Textbook, random_groups

from nagshim import DataError, DataWarning, datasets, fit, imsl, macanova
from nagshim.sklearn import DiscriminantAnalysis

pytestmark = pytest.mark.filterwarnings("error")
IRIS = datasets.iris(as_frame=True)
X, Y = IRIS.x, IRIS.groups
NUMBERS = pd.Series(np.repeat([1, 2, 3], 50))
EXPECTED = Textbook(X.to_numpy(), NUMBERS.to_numpy()).posteriors(X.to_numpy(), True)
TABLES = {"pandas": pd.DataFrame, "polars": pl.DataFrame, "pyarrow": pa.table}


def table(kind, frame):
    return TABLES[kind]({name: frame[name].tolist() for name in frame})


@pytest.mark.parametrize("fitted", TABLES)
@pytest.mark.parametrize("new", TABLES)
def test_columns_are_matched_by_name(fitted, new):
    model, reversed_columns = fit(table(fitted, X), Y), table(new, X.iloc[:, ::-1])
    assert model.columns == tuple(X)
    assert isinstance(model.means, pd.DataFrame if fitted == "pandas" else np.ndarray)
    assert_allclose(model.classify(reversed_columns).posteriors, EXPECTED, atol=1e-12)
    assert model.classify(reversed_columns).confusion(Y).error_rate == 0.02
    assert_allclose(model.distances(reversed_columns), model.distances(X))
    variates = model.canonical_variates()
    assert_allclose(variates.scores(reversed_columns), variates.scores(X))
    for both in (model.add(reversed_columns, Y), model.merge(fit(reversed_columns, Y))):
        assert_allclose(both.means, model.means)
    functions = macanova.discrimquad(NUMBERS, table(fitted, X))
    assert_allclose(
        macanova.probsquad(functions, reversed_columns), macanova.probsquad(functions, X)
    )
    with pytest.raises(DataError, match="lacks the columns"):
        model.classify(table(new, X.iloc[:, 1:]))


@given(
    st.integers(0, 1000),
    st.sampled_from(list(TABLES)),
    st.sampled_from(list(TABLES)),
    st.permutations(["a", "b", "c", "kind", "w", "f"]),
)
def test_rows_columns_and_the_kind_of_table_change_nothing(seed, fitted, new, order):
    x, groups = random_groups(seed)
    random = np.random.default_rng(seed)
    weights, copies = random.uniform(0.5, 2, len(x)), random.integers(1, 3, len(x))
    frame = pd.DataFrame(x, columns=list("abc")).assign(kind=groups, w=weights, f=copies)
    rows = random.permutation(len(x))
    shuffled, cases = table(fitted, frame.iloc[rows][order]), table(new, frame[order[::-1]])
    plain = fit(x, groups, weights=weights, frequencies=copies)
    model = fit(shuffled, "kind", weights="w", frequencies="f")
    for covariance in ("pooled", "separate"):
        options = {"covariance": covariance}
        wanted = plain.classify(x, **options).posteriors
        assert_allclose(model.classify(cases, **options).posteriors, wanted, atol=1e-9)
        wanted = plain.leave_one_out(**options).posteriors[rows]
        assert_allclose(model.leave_one_out(**options).posteriors, wanted, atol=1e-9)
    wanted = plain.canonical_variates().scores(x)
    assert_allclose(model.canonical_variates().scores(cases), wanted, atol=1e-8)

    shuffled = table(fitted, frame.iloc[rows][[name for name in order if name not in "wf"]])
    wanted = macanova.jackknife(groups, x)[rows]
    assert_allclose(macanova.jackknife("kind", shuffled), wanted, atol=1e-9)
    assert_allclose(
        imsl.discr_analysis(shuffled, 3, method=4, group_column="kind").prob,
        wanted[:, :3],
        atol=1e-9,
    )


@pytest.mark.parametrize(
    "labelled", [pd.Series.copy, pd.Series.to_frame, xr.DataArray], ids=lambda kind: kind.__name__
)
def test_any_labelled_vector_gets_the_check_of_row_order(labelled):
    shuffled, model = labelled(NUMBERS.sample(frac=1, random_state=0)), fit(X, NUMBERS)
    for attempt in (
        lambda: fit(X, shuffled),
        lambda: fit(xr.DataArray(X), shuffled),
        lambda: fit(X, Y, weights=shuffled),
        lambda: fit(X.to_numpy(), Y, frequencies=shuffled),
        lambda: model.add(X, shuffled),
        lambda: model.classify(X).confusion(shuffled),
        lambda: model.leave_one_out().confusion(shuffled),
        lambda: macanova.discrim(shuffled, X),
    ):
        with pytest.raises(DataError, match="in another order"):
            attempt()
    in_order = labelled(NUMBERS)
    assert_allclose(fit(X, in_order, weights=labelled(NUMBERS**0)).classify().posteriors, EXPECTED)


@pytest.mark.parametrize(
    "wrap",
    [
        pd.Categorical,
        pl.Series,
        pa.array,
        lambda labels: pl.DataFrame({"y": labels}),
        lambda labels: pa.array(labels).dictionary_encode(),
    ],
)
@pytest.mark.parametrize("labels", [Y.tolist(), (NUMBERS + 2**60).tolist()], ids=["text", "int"])
def test_labels_of_any_library_keep_their_values_beside_a_null(wrap, labels):
    model = fit(X, wrap([None, *labels[1:]]), missing="drop")
    assert model.labels == tuple(sorted(set(labels)))
    assert model.counts.tolist() == [49, 50, 50]


@pytest.mark.parametrize("kind", ["polars", "pyarrow"])
@pytest.mark.parametrize("values", [[1, None, 3, 5], [1.5, None, 3, 5], ["1", None, "3", "5"]])
def test_nulls_are_missing_values(kind, values):
    x = TABLES[kind]({"a": values})
    with pytest.raises(DataError, match="missing value in row 1, column 'a'"):
        fit(x, [1, 1, 2, 2])
    assert fit(x, [1, 1, 2, 2], missing="drop").means[1, 0] == 4


def test_xarray_and_other_array_likes():
    class Matrix:
        def __array__(self, dtype=None, copy=None):
            return X.to_numpy()

    plain = xr.DataArray(X.to_numpy(), dims=["case", "variable"])
    for x in (plain, plain.chunk(40), xr.DataArray(X), Matrix()):
        found = fit(x, xr.DataArray(Y.tolist())).classify(x)
        assert_allclose(found.posteriors, EXPECTED, atol=1e-12)
    found = fit(xr.DataArray(X), Y).classify(xr.DataArray(X.iloc[:, ::-1]))
    assert_allclose(found.posteriors, EXPECTED, atol=1e-12)


FACES = {
    "fit": lambda x: fit(x, NUMBERS).means,
    "macanova": lambda x: macanova.discrim(NUMBERS, x).coefs,
    "imsl": lambda x: imsl.discr_analysis(x.assign(g=NUMBERS.astype("category")), 3).means,
}


@pytest.mark.parametrize("face", FACES.values(), ids=FACES)
def test_codes_of_categories_are_no_measurements(face):
    sites = pd.Series([10, 20, 99] * 50)
    with pytest.warns(DataWarning, match="column 'site'.*indicator") as caught:
        face(X.assign(site=sites.astype("category")))
    assert [warning.filename for warning in caught] == [__file__]
    face(X.join(pd.get_dummies(sites, drop_first=True)))
    ordered = sites.astype(pd.CategoricalDtype(ordered=True))
    assert_array_equal(face(X.assign(site=ordered)), face(X.assign(site=sites)))


@pytest.mark.parametrize("face", FACES.values(), ids=FACES)
def test_text_is_a_number_only_if_a_data_file_would_say_so(face):
    written, values = [" 3", "-.5", "1e2", "2.5D-1", "+4."] * 30, [3, -0.5, 100, 0.25, 4] * 30
    assert_array_equal(face(X.assign(t=written)), face(X.assign(t=values)))
    for text in ("3_1", "٣", "1,5", "0x1f", b"3_1"):
        with pytest.raises(DataError, match=r"column 't' holds .* at row 0: not a number"):
            face(X.assign(t=[text, *written[1:]]))


LEVELS = ["low", "mid", "high"]
GRADES = np.repeat(LEVELS, 50).tolist()


@pytest.mark.parametrize(
    "groups",
    [
        pd.Series(pd.Categorical(GRADES, [*LEVELS, "unused"], ordered=True)),
        pd.Categorical(GRADES, LEVELS, ordered=True),
        pl.Series(GRADES, dtype=pl.Enum(LEVELS)),
        pa.DictionaryArray.from_arrays(NUMBERS - 1, LEVELS, ordered=True),
        np.repeat(["site 1", "site 2", "site 10"], 50),
    ],
)
def test_priors_by_position_warn_where_the_order_surprises(groups):
    model = fit(X, groups).merge(fit(X, groups))
    with pytest.warns(DataWarning, match="mapping") as caught:
        found = model.classify(X, priors=[0.7, 0.2, 0.1])
    promised = dict(zip(sorted(model.labels), [0.7, 0.2, 0.1], strict=True))
    assert_array_equal(found.posteriors, model.classify(X, priors=promised).posteriors)
    advised = literal_eval(str(caught[0].message).partition("such as ")[2])
    assert [advised[label] for label in model.classify(X).groups[[0, 50, 100]]] == [0.7, 0.2, 0.1]
    model.classify(X, priors=[1 / 3] * 3)


def test_imsl_warns_where_its_default_group_column_differs():
    x = np.column_stack([X, NUMBERS, [1, 2, 3] * 50])
    with pytest.warns(imsl.ImslWarning, match="GROUP_COLUMN.*last column, 5.*column 4"):
        found = imsl.discr_analysis(x, 3, variables=[0, 1, 2, 3])
    assert_allclose(found.means[0], X[::3].mean())
    for found in (
        imsl.discr_analysis(x, 3, variables=[0, 1, 2, 3], group_column=4),
        imsl.discr_analysis(x[:, :5], 3, variables=[0, 1, 2, 3]),
    ):
        assert_allclose(found.prob, EXPECTED, atol=1e-12)


def test_distances_and_scores_of_a_dask_array_are_lazy():
    def refuse(*_, **__):
        raise AssertionError("computed")

    model, x = fit(X.to_numpy(), Y), X.to_numpy().copy()
    x[77, 1] = np.nan
    for function in (model.distances, model.canonical_variates().scores):
        with dask.config.set(scheduler=refuse):
            dropping = function(da.from_array(x, chunks=(40, 2)), missing="drop")
            raising = function(da.from_array(x, chunks=40))
        assert_allclose(dropping.compute(), function(np.delete(x, 77, axis=0)))
        with pytest.raises(DataError, match="row 77, column 1"):
            raising.compute()


def test_polars_needs_no_pandas():
    script = """
import sys
sys.modules["pandas"] = sys.modules["pyarrow"] = None
import nagshim, polars
x = polars.DataFrame({"a": [1, 2, 4, 5], "g": list("uuvv")})
model = nagshim.fit(x, "g")
print(*model.classify(x).groups, "CV1" in model.summary())
"""
    assert run(sys.executable, "-c", script).stdout == "u u v v True\n"


def test_narwhals_stays_off_the_c_path_and_plain_arrays():
    script = """
import sys, nagshim.capi.callbacks, nagshim
nagshim.mv.discrim([[1], [2], [4], [7]], [1], [1, 1, 2, 2], 2)
nagshim.fit([1, 2, 4, 7], [1, 1, 2, 2]).summary()
print("narwhals" in sys.modules)
"""
    assert run(sys.executable, "-c", script).stdout == "False\n"


def test_an_xarray_keeps_its_names_in_chunks_and_as_one_row():
    model, reversed_columns = fit(X, NUMBERS), xr.DataArray(X.iloc[:, ::-1])
    chunks = reversed_columns.chunk(40)
    assert_allclose(model.classify(chunks).posteriors, EXPECTED, atol=1e-12)
    assert_allclose(model.distances(chunks), model.distances(X))
    assert_allclose(model.add(chunks, NUMBERS).means, model.means)
    assert_allclose(fit(chunks, NUMBERS).classify(X).posteriors, EXPECTED, atol=1e-12)
    assert_allclose(model.classify(reversed_columns[70]).posteriors, EXPECTED[[70]], atol=1e-12)
    priors = {3: 0.7, 1: 0.2, 2: 0.1}
    labelled = xr.DataArray(pd.Series(priors))
    assert_allclose(
        model.classify(priors=labelled).posteriors, model.classify(priors=priors).posteriors
    )
    assert_allclose(
        macanova.jackknife(NUMBERS, X, labelled), macanova.jackknife(NUMBERS, X, [0.2, 0.1, 0.7])
    )
    with pytest.raises(DataError, match="x is a Dataset"):
        fit(X.to_xarray(), Y)


def test_a_stored_index_is_no_variable():
    stored = pa.table(X.assign(g=Y).sample(frac=1, random_state=0))
    with pytest.warns(DataWarning, match="'__index_level_0__' looks like a stored index"):
        fit(stored, "g")
    assert fit(stored.drop_columns("__index_level_0__"), "g").columns == tuple(X)


def test_labels_that_differ_only_in_type_warn():
    with pytest.warns(DataWarning, match="1 and '1' are two groups"):
        fit(X, NUMBERS).add(X, NUMBERS.astype(str))


@pytest.mark.parametrize(
    "wrap", [list, pl.Series, lambda labels: pd.Series(labels, dtype="string")]
)
def test_the_estimator_makes_no_class_of_missing_labels(wrap):
    with pytest.raises(DataError, match="missing value in y at row 2"):
        DiscriminantAnalysis().fit(X, wrap(["a", "b", np.nan if wrap is list else None] * 50))


def test_the_estimator_keeps_nullable_integers_and_names_a_bad_column():
    labels = (NUMBERS + 2**60).astype("Int64")
    assert DiscriminantAnalysis().fit(X, labels).classes_.tolist() == sorted(set(labels))
    with pytest.raises(DataError, match="column 'day'"):
        DiscriminantAnalysis().fit(X.assign(day=pd.date_range("2020", periods=150)), Y)
