"""Each table library's column types, with and without nulls, against the plain array.

A result equals that of the plain array, or is an error that names the column.
"""

import datetime
import decimal
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_allclose

import nagshim
from nagshim import mv

NUMBERS = [20, 10, 30, 20, 30, 10, 100, 40, 50, 10, 60, 30]
OTHER = np.random.default_rng(0).normal(size=12)
GROUPS = np.tile([1, 2], 6)
# What a column holds, made from whole numbers.
MAKERS = {
    "int": int,
    "float": float,
    "bool": lambda number: number > 25,
    "decimal": decimal.Decimal,
    "text": lambda number: f"site {number}",
    "date": lambda number: datetime.date(2020, 1, 1) + datetime.timedelta(number),
    "moment": lambda number: datetime.datetime(2020, 1, 1) + datetime.timedelta(number),
    "duration": datetime.timedelta,
}
NUMERIC = ("int", "float", "bool", "decimal")
WHOLE = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
ARROW_TYPES = [
    *(("int", getattr(pa, name)()) for name in WHOLE),
    *(("float", kind) for kind in (pa.float32(), pa.float64())),
    *(("bool", pa.bool_()), ("decimal", pa.decimal128(9, 2)), ("text", pa.string())),
    *(("date", pa.date32()), ("date", pa.date64()), ("duration", pa.duration("s"))),
    *(("moment", pa.timestamp("ns")), ("moment", pa.timestamp("us", "UTC"))),
    *(
        (holds, pa.dictionary(pa.int8(), kind, ordered))
        for holds, kind in [("int", pa.int64()), ("float", pa.float64()), ("text", pa.string())]
        for ordered in (False, True)
    ),
]
PANDAS_TYPES = [
    *(("int", name) for name in WHOLE),
    *(("int", name.title().replace("Ui", "UI")) for name in WHOLE),
    *(("float", name) for name in ("float16", "float32", "float64", "Float32", "Float64")),
    *(("float", "Sparse[float]"), ("bool", "boolean"), ("text", "string")),
    *((holds, name) for holds in MAKERS for name in ("object", "category")),
    *((holds, pd.CategoricalDtype(ordered=True)) for holds in ("int", "float", "text")),
    *(("moment", "datetime64[ns]"), ("moment", "datetime64[us, UTC]"), ("moment", "period[D]")),
    ("duration", "timedelta64[ns]"),
]
POLARS_TYPES = [
    *(("int", getattr(pl, name.title().replace("Ui", "UI"))) for name in WHOLE),
    *(("float", pl.Float32), ("float", pl.Float64), ("bool", pl.Boolean)),
    *(("decimal", pl.Decimal(9, 2)), ("text", pl.String), ("text", pl.Categorical)),
    ("text", pl.Enum([MAKERS["text"](number) for number in sorted(set(NUMBERS))])),
    *(("date", pl.Date), ("moment", pl.Datetime), ("duration", pl.Duration)),
]


def arrow_column(values, kind):
    if not pa.types.is_dictionary(kind):
        return pa.array(values, kind)
    encoded = pa.array(values, kind.value_type).dictionary_encode()
    indices = encoded.indices.cast(kind.index_type)
    return pa.DictionaryArray.from_arrays(indices, encoded.dictionary, ordered=kind.ordered)


LIBRARIES = {
    "arrow": (ARROW_TYPES, arrow_column, pa.table),
    "pandas": (PANDAS_TYPES, lambda values, kind: pd.Series(values, dtype=kind), pd.DataFrame),
    "pandas-arrow": (
        ARROW_TYPES,
        lambda values, kind: pd.Series(pd.arrays.ArrowExtensionArray(arrow_column(values, kind))),
        pd.DataFrame,
    ),
    "polars": (POLARS_TYPES, lambda values, kind: pl.Series(values, dtype=kind), pl.DataFrame),
}
CASES = [
    pytest.param((library, holds, kind, null), id=f"{library}-{holds}-{kind}-{null}")
    for library, (kinds, _, _) in LIBRARIES.items()
    for holds, kind in kinds
    for null in ("full", "null")
    if not (library == "pandas" and kind in WHOLE and null == "null")  # These have no null.
]


@pytest.fixture(params=CASES)
def case(request):
    """A table, its column "dose", and that column's plain values with None for the null."""
    library, holds, kind, null = request.param
    values = [MAKERS[holds](number) for number in NUMBERS]
    if null == "null":
        values[0] = None
    _, make_column, make_table = LIBRARIES[library]
    column = make_column(values, kind)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*unordered categories")
        yield make_table({"other": OTHER, "dose": column}), column, values, holds in NUMERIC


def as_reals(values):
    return np.array([np.nan if value is None else float(value) for value in values])


def assert_same_fit(model, expected):
    assert_allclose(model.means, expected.means, 1e-12)
    assert_allclose(model.covariance(), expected.covariance(), 1e-12)


def test_as_a_variable(case):
    table, _, values, is_numeric = case
    calls = [
        lambda: nagshim.fit(table, GROUPS, missing="drop"),
        lambda: mv.z_scores(table, [1, 1], [1, 1], [0, 0]),
    ]
    if is_numeric:
        plain = np.column_stack([OTHER, as_reals(values)])
        assert_same_fit(calls[0](), nagshim.fit(plain, GROUPS, missing="drop"))
        assert_allclose(calls[1](), plain)
    else:
        for call, error in zip(calls, (nagshim.DataError, mv.NagValueError), strict=True):
            with pytest.raises(error, match="dose"):
                call()
    if values[0] is None:
        with pytest.raises(nagshim.DataError, match="dose"):
            nagshim.fit(table, GROUPS)
    assert_allclose(mv.z_scores(table, [1, 0], [1, 1], [0, 0])[:, 0], OTHER)


@pytest.mark.filterwarnings("ignore:the positive weights average")
def test_as_weights(case):
    _, column, values, is_numeric = case
    if is_numeric:
        model = nagshim.fit(OTHER, GROUPS, weights=column, missing="drop")
        assert_same_fit(model, nagshim.fit(OTHER, GROUPS, weights=as_reals(values), missing="drop"))
    else:
        with pytest.raises(nagshim.DataError, match="weights"):
            nagshim.fit(OTHER, GROUPS, weights=column, missing="drop")


def test_as_groups(case):
    table, _, values, _ = case
    model = nagshim.fit(table, "dose", missing="drop")
    members = [[value == label for value in values] for label in set(values) - {None}]
    assert_allclose(np.sort(np.ravel(model.means)), sorted(OTHER[rows].mean() for rows in members))
