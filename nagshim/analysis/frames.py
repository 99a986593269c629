"""Tables and labelled vectors of any library. narwhals is imported only when one turns up."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from .errors import DataError, warn

Names = tuple[Hashable, ...]


def warn_of_unnamed(columns: Names | None, reordered: bool) -> None:
    """For rows without names, given to a model with these columns."""
    if columns and reordered:
        warn(
            "rows with no column names are read in the order of selection,"
            f" {list(columns)}, and not in that of the first table; to be sure, pass a table"
        )


def _is_a(value: object, module: str, *kinds: str) -> bool:
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, kind) for kind in kinds))


def is_pandas(value: object, *kinds: str) -> bool:
    return _is_a(value, "pandas", *(kinds or ("Series", "DataFrame")))


def is_dask(value: Any) -> bool:
    # xarray has this method whether or not its data are Dask's.
    return hasattr(value, "__dask_graph__") and value.__dask_graph__() is not None


def unwrapped(value: Any) -> Any:
    """The Dask array inside an xarray; anything else as it is."""
    return value.data if _is_a(value, "xarray", "DataArray") and is_dask(value) else value


def xarray_names(value: Any, ndim: int = 2) -> Names | None:
    """The coordinates along the last axis of an xarray with `ndim` dimensions, if it has any."""
    if (
        _is_a(value, "xarray", "DataArray")
        and value.ndim == ndim
        and value.dims[-1] in value.indexes
    ):
        return tuple(value.indexes[value.dims[-1]].tolist())
    return None


def _native(name: str, value: Any) -> Any:
    """A narwhals DataFrame or Series, or None if `value` is neither."""
    if value is None or isinstance(value, np.ndarray | list | tuple | str) or is_dask(value):
        return None
    import narwhals.stable.v2 as narwhals

    if is_pandas(value, "Categorical", "CategoricalIndex"):
        value = sys.modules["pandas"].Series(value)
    elif _is_a(value, "pyarrow", "Array"):
        value = sys.modules["pyarrow"].chunked_array([value])
    elif _is_a(value, "pyarrow", "RecordBatch"):
        value = sys.modules["pyarrow"].table(value)
    try:
        wrapped = narwhals.from_native(value, allow_series=True, pass_through=True)
    except narwhals.exceptions.DuplicateError:
        names = list(getattr(value, "column_names", value.columns))
        twice = next(column for column in names if names.count(column) > 1)
        raise DataError(f"{name} has two columns named {twice!r}") from None
    if isinstance(wrapped, narwhals.LazyFrame):
        raise DataError(f"{name} is a lazy table; pass {name}.collect()")
    return wrapped if isinstance(wrapped, narwhals.DataFrame | narwhals.Series) else None


def as_table(name: str, value: Any, wanted: Names | None = None) -> Any:
    """A narwhals DataFrame, or None if `value` has no named columns.

    If the `wanted` columns are known, others may share a name.
    """
    if xarray_names(value) and not is_dask(value):
        value = value.to_pandas()
    if wanted is not None and is_pandas(value, "DataFrame") and value.columns.has_duplicates:
        value = value.loc[:, value.columns.isin(wanted) | ~value.columns.duplicated()]
    wrapped = _native(name, value)
    return wrapped if hasattr(wrapped, "columns") else None


def as_column(name: str, value: Any) -> Any:
    """A narwhals Series from a series or a table of one column; otherwise None."""
    wrapped = _native(name, value)
    if not hasattr(wrapped, "columns"):
        return wrapped
    return column_at(wrapped, 0) if len(wrapped.columns) == 1 else None


def column_at(table: Any, position: int) -> Any:
    return table.get_column(table.columns[position])


def positions(columns: Iterable[Hashable], wanted: Names) -> list[int]:
    places = {name: position for position, name in enumerate(columns)}
    if absent := [name for name in wanted if name not in places]:
        raise DataError(f"x lacks the columns {absent}; it has {list(places)}")
    return [places[name] for name in wanted]


def levels(column: Any) -> list[Any] | None:
    """The levels of an ordered categorical column, in their order."""
    import narwhals.stable.v2 as narwhals

    if column is None or not narwhals.is_ordered_categorical(column):
        return None
    return list(getattr(column.dtype, "categories", None) or column.cat.get_categories().to_list())


def is_unordered_category(column: Any) -> bool:
    import narwhals.stable.v2 as narwhals

    return column.dtype == narwhals.Categorical and not narwhals.is_ordered_categorical(column)


def row_labels(value: Any) -> Any:
    """The pandas Index that labels the rows of `value`, or None."""
    if is_pandas(value):
        return value.index
    if _is_a(value, "xarray", "DataArray") and value.ndim:
        return value.indexes.get(value.dims[0])
    return None


def disorder(name: str, values: Any, labels: Any, owner: str = "x") -> str | None:
    """The complaint, where matching by position and by label would disagree."""
    own = row_labels(values)
    if labels is None or own is None or own.equals(labels) or len(own) != len(labels):
        return None
    if own.nlevels != labels.nlevels or not own.isin(labels).all():
        return None
    by_label = "reindex it to match by index, or " * (own.is_unique and labels.is_unique)
    return (
        f"{name} has the index of {owner} in another order; {by_label}pass {name}.to_numpy() to"
        " match by position"
    )


def check_order(name: str, values: Any, labels: Any, owner: str = "x") -> None:
    if complaint := disorder(name, values, labels, owner):
        raise DataError(complaint)
