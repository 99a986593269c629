"""Anything array-like as an array of reals. Numeric arrays are neither copied nor changed."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import DataError
from .frames import as_column, is_pandas

# Python's float() also reads 3_1, and the digits of other scripts.
_WRITTEN_NUMBER = re.compile(
    r"\s*[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?|nan|inf|infinity)\s*", re.ASCII | re.I
)


def is_missing(value: Any) -> bool:
    """None, NaN, NaT or pandas's NA."""
    try:
        return value is None or value is np.ma.masked or bool(value != value)
    except TypeError:
        return True


def _number(value: Any) -> float:
    if isinstance(value, bytes):
        value = value.decode("latin-1")
    if isinstance(value, str):
        if not _WRITTEN_NUMBER.fullmatch(value):
            raise ValueError
        return float(value.lower().replace("d", "e"))
    if isinstance(value, np.complexfloating | np.datetime64 | np.timedelta64):
        raise TypeError
    return np.nan if is_missing(value) else float(value)


def _plain(name: str, values: Any) -> Any:
    """Without masks and nulls, and no more precise than it was."""
    if isinstance(values, np.ma.MaskedArray):
        kind = {"f": values.dtype, "b": float, "i": float, "u": float}.get(
            values.dtype.kind, object
        )
        return np.ma.filled(values.astype(kind), np.nan)
    if is_pandas(values, "Series") and values.dtype.kind in "biuf":
        size = getattr(values.dtype, "itemsize", 8) if values.dtype.kind == "f" else 8
        return values.to_numpy(dtype=f"f{size}", na_value=np.nan)
    if getattr(values, "ndim", 1) == 1 and len(getattr(values, "shape", [0])) == 1:
        column = as_column(name, values)
        if column is not None and not hasattr(values, "columns"):
            return column.to_numpy()
    return values


def numbers(name: str, values: Any) -> NDArray[Any]:
    """An array of reals, with NaN for what is missing."""
    values = _plain(name, values)
    if "sparse" in type(values).__module__:
        raise DataError(f"{name} is sparse; pass a dense array")
    try:
        array = np.asarray(values)
    except ValueError:
        raise DataError(f"the rows of {name} have different lengths") from None
    except TypeError:
        raise DataError(f"{name} is a {type(values).__name__}; pass an array or a table") from None
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind not in "OUST":
        raise DataError(f"{name} has type {array.dtype}; it must hold real numbers")
    converted = np.empty(array.shape)
    for position, value in np.ndenumerate(np.asarray(values, dtype=object)):
        try:
            converted[position] = _number(value)
        except (TypeError, ValueError, OverflowError):
            place = f" at row {', column '.join(map(str, position))}" * bool(position)
            raise DataError(f"{name} holds {value!r}{place}: not a number") from None
    return converted


def number_vector(name: str, values: Any) -> NDArray[np.float64]:
    """One real for each row, from a vector or a single column."""
    column = as_column(name, values)
    vector = numbers(name, values if column is None else column.to_native())
    if vector.ndim == 2 and vector.shape[1] == 1:
        vector = vector[:, 0]
    if vector.ndim != 1:
        raise DataError(f"{name} has shape {vector.shape}; it must have one entry for each row")
    return vector.astype(np.float64, copy=False)


def epsilon(kind: np.dtype[Any]) -> float:
    """The relative rounding that values of this type bring into double precision."""
    return float(np.finfo(kind if kind.kind == "f" and kind.itemsize < 8 else float).eps)
