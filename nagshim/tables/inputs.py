"""Recognises which library an argument comes from, and wraps it as an `Input`."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Mapping, Sequence, Sized
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .errors import DataError, name_column, quoted

Names = tuple[Hashable, ...]


@dataclass(frozen=True, eq=False)
class Input:
    """An argument's values, with the names, row labels and categories that it had.

    Attributes:
        name: what messages call it.
        values: something that NumPy reads, with nulls masked or as None or NaN. A table or a lazy
            array stays whole, so that only the parts in use are ever read. A dict of columns
            has an `Input` for each.
        row_labels: a pandas Index, or None.
        pandas: whether results are to be pandas objects.
        levels: the order of its categories, if they have one.
        coded: whether it holds unordered categories.
    """

    name: str
    values: Any
    kind: Literal["array", "series", "table", "dict", "lazy"] = "array"
    columns: Names | None = None
    row_labels: Any = None
    pandas: bool = False
    levels: Names | None = None
    coded: bool = False

    def column(self, at: int) -> Input:
        if self.kind == "dict":
            part = self.values[at]
        else:
            part = self.values.iloc[:, at] if self.pandas else self.values[:, at]
        found = opened(name_column(at, self.columns), part)
        return replace(found, row_labels=self.row_labels)

    def uniform(self, positions: list[int]) -> NDArray[Any] | None:
        """Return these columns as one matrix, often a view, or None unless of one numeric type."""
        if self.kind == "dict":
            return None
        part = self.values
        if positions != list(range(len(self.columns or ()))):
            part = part.iloc[:, positions] if self.pandas else part[:, positions]
        if self.kind == "table":
            first, *others = set(part.dtypes if self.pandas else part.schema.values())
            if others or not (isinstance(first, np.dtype) if self.pandas else _is_real(first)):
                return None
            part = part.to_numpy()
        return np.asarray(part) if part.dtype.kind in "biuf" and not np.ma.isMA(part) else None

    def check_order(self, labels: Any, owner: str = "x") -> None:
        """Raise if matching rows by position and by label would disagree."""
        own = self.row_labels
        if labels is None or own is None or own.equals(labels) or len(own) != len(labels):
            return
        if own.nlevels == labels.nlevels and own.isin(labels).all():
            unique = own.is_unique and labels.is_unique
            by_label = "reindex it to match by index, or " if unique else ""
            raise DataError(
                f"{self.name} has the index of {owner} in another order; {by_label}pass"
                f" {self.name}.to_numpy() to match by position"
            )


def is_a(value: object, module: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def objects(values: Sequence[Any]) -> NDArray[Any]:
    return np.fromiter(values, dtype=object, count=len(values))


def _is_real(dtype: Any) -> bool:
    """Whether NumPy has this narwhals type."""
    return bool(dtype.is_float() or (dtype.is_integer() and "128" not in str(dtype)))


def _masked(values: NDArray[Any], nulls: NDArray[Any]) -> NDArray[Any]:
    """Return the values with nulls masked. NaN in their place would turn integers into floats."""
    return np.ma.array(values, mask=nulls) if nulls.any() else values


def _pandas_series(name: str, series: Any) -> Input:
    dtype, levels, coded = series.dtype, None, False
    if is_a(getattr(dtype, "pyarrow_dtype", None), "pyarrow", "DictionaryType"):
        found = opened(name, sys.modules["pyarrow"].array(series))
        return replace(found, row_labels=series.index, pandas=True)
    if is_a(dtype, "pandas", "CategoricalDtype"):
        levels, coded = tuple(dtype.categories) if dtype.ordered else None, not dtype.ordered
        if len(dtype.categories) and dtype.categories.dtype.kind in "biuf":
            codes = series.array.codes
            values = _masked(dtype.categories.to_numpy()[codes], codes < 0)
        else:
            values = series.astype(object).to_numpy()
    elif isinstance(dtype, np.dtype) and not (dtype.kind in "mM" and series.hasnans):
        values = series.to_numpy()
    elif dtype.kind in "biuf":
        plain = np.dtype(getattr(dtype, "numpy_dtype", None) or getattr(dtype, "subtype", float))
        values = _masked(series.to_numpy(plain, na_value=plain.type(0)), series.isna().to_numpy())
    else:
        values = np.asarray(series, dtype=object)
    return Input(name, values, "series", None, series.index, True, levels, coded)


def _arrow_dictionary(name: str, array: Any) -> Input:
    """Read an Arrow dictionary array. Arrow's own `to_numpy` would put values in place of nulls."""
    types, entries = sys.modules["pyarrow"].types, array.type.value_type
    if types.is_integer(entries) or types.is_floating(entries):
        values = opened(name, array.cast(entries)).values
    else:
        values = objects(array.to_pylist())
    if not array.type.ordered:
        return Input(name, values, "series", coded=True)
    listed = (level for chunk in array.chunks for level in chunk.dictionary.to_pylist())
    return Input(name, values, "series", levels=tuple(dict.fromkeys(listed)))


def _other_series(name: str, series: Any) -> Input:
    import narwhals.stable.v2 as narwhals

    dtype, levels = series.dtype, None
    if is_a(getattr(series.to_native(), "type", None), "pyarrow", "DictionaryType"):
        return _arrow_dictionary(name, series.to_native())
    if narwhals.is_ordered_categorical(series):
        levels = tuple(getattr(dtype, "categories", None) or series.cat.get_categories().to_list())
    whole = _is_real(dtype) or dtype == narwhals.Boolean
    if dtype.is_float() or (whole and not series.null_count()):
        values = series.to_numpy()
    elif _is_real(dtype):
        values = _masked(series.fill_null(0).to_numpy(), series.is_null().to_numpy())
    else:
        values = objects(series.to_list())
    coded = dtype == narwhals.Categorical and levels is None
    return Input(name, values, "series", levels=levels, coded=coded)


def _through_narwhals(name: str, value: Any) -> Input:
    import narwhals.stable.v2 as narwhals

    if is_a(value, "pyarrow", "Array"):
        value = sys.modules["pyarrow"].chunked_array([value])
    elif is_a(value, "pyarrow", "RecordBatch"):
        value = sys.modules["pyarrow"].table(value)
    try:
        wrapped = narwhals.from_native(value, allow_series=True, pass_through=True)
    except narwhals.exceptions.DuplicateError:
        names = list(getattr(value, "column_names", value.columns))
        twice = next(column for column in names if names.count(column) > 1)
        raise DataError(f"{name} has two columns named {quoted(twice)}") from None
    if isinstance(wrapped, narwhals.LazyFrame):
        raise DataError(f"{name} is a lazy table; pass {name}.collect()")
    if isinstance(wrapped, narwhals.DataFrame):
        return Input(name, wrapped, "table", tuple(wrapped.columns))
    if isinstance(wrapped, narwhals.Series):
        return _other_series(name, wrapped)
    return Input(name, value)


def opened(name: str, value: Any) -> Input:
    """Wrap `value` as an `Input`. An array or a table is neither copied nor read."""
    if value is None or isinstance(value, np.ndarray | list | tuple | range | str | int | float):
        return Input(name, value)
    if isinstance(value, Input):
        return value
    if is_a(value, "pandas", "DataFrame"):
        return Input(name, value, "table", tuple(value.columns), value.index, pandas=True)
    if is_a(value, "pandas", "Series"):
        return _pandas_series(name, value)
    if is_a(value, "pandas", "MultiIndex"):
        return Input(name, value.to_numpy())
    if is_a(value, "pandas", "Index") or is_a(value, "pandas.api.extensions", "ExtensionArray"):
        series = sys.modules["pandas"].Series(value)
        return replace(_pandas_series(name, series), row_labels=None, pandas=False)
    if is_a(value, "xarray", "DataArray"):
        axes = [value.indexes.get(dimension) for dimension in value.dims]
        columns = tuple(axes[1].tolist()) if value.ndim == 2 and axes[1] is not None else None
        labels = axes[0] if axes else None
        return replace(opened(name, value.data), columns=columns, row_labels=labels)
    if is_a(value, "xarray", "Dataset"):
        raise DataError(f"{name} is a Dataset; pass {name}.to_dataframe(), or one of its arrays")
    if hasattr(value, "__dask_graph__") and value.__dask_graph__() is not None:
        return Input(name, value, "lazy")
    return _through_narwhals(name, value)


def opened_columns(name: str, columns: Mapping[Any, Any]) -> Input:
    """Read a dict of columns as a table. A dict of single values is one case."""
    names, parts = tuple(columns), []
    for at, values in enumerate(columns.values()):
        single = isinstance(values, str | bytes) or not isinstance(values, Sized)
        if single or getattr(values, "ndim", None) == 0:
            values = [values]
        part = opened_vector(name_column(at, names), values)
        if isinstance(values, Mapping) or part.kind == "table":
            raise DataError(f"{part.name} is a {type(values).__name__}; pass a list or a vector")
        parts.append(part)
        if (length := len(part.values)) != len(parts[0].values):
            raise DataError(
                f"{part.name} has {length} entries, but {parts[0].name} has"
                f" {len(parts[0].values)}; give every column one for each case"
            )
    labelled = [part for part in parts if part.row_labels is not None]
    for part in labelled[1:]:
        part.check_order(labelled[0].row_labels, labelled[0].name)
    return Input(name, parts, "dict", names, labelled[0].row_labels if labelled else None)


def opened_vector(name: str, value: Any) -> Input:
    """Wrap a vector argument as an `Input`. A table of one column gives that column."""
    given = opened(name, value)
    if given.kind == "table" and given.values.shape[1] == 1:
        given = given.column(0)
    return given if given.name == name else replace(given, name=name)
