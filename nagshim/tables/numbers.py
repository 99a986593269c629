"""Any input as an array of reals. Numeric arrays are neither copied nor changed."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import DataError, quoted
from .inputs import Input

# Python's float() also reads 3_1, and the digits of other scripts.
_WRITTEN_NUMBER = re.compile(
    r"\s*[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?|nan|inf|infinity)\s*", re.ASCII | re.I
)


def is_missing(value: Any) -> bool:
    """Return whether `value` is None, masked, NaN, NaT or pandas's NA."""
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


def _array(name: str, values: Any) -> NDArray[Any]:
    """Return a numeric array in its own precision, or else an array of objects still to convert."""
    if isinstance(values, np.ma.MaskedArray) and values.dtype.kind in "biufOUST":
        kinds = {"f": values.dtype, "b": float, "i": float, "u": float}
        values = np.ma.filled(values.astype(kinds.get(values.dtype.kind, object)), np.nan)
    if "sparse" in type(values).__module__:
        raise DataError(f"{name} is sparse; pass a dense array")
    try:
        array = np.asarray(values)
    except ValueError:
        raise DataError(f"the rows of {name} have different lengths") from None
    except TypeError:
        raise DataError(f"{name} is a {type(values).__name__}; pass an array or a table") from None
    if array.dtype.kind not in "biufOUST":
        raise DataError(f"{name} has type {array.dtype}; it must hold real numbers")
    return array if array.dtype.kind in "biuf" else np.asarray(values, dtype=object)


def reals(given: Input, only: Iterable[int] | None = None, if_text: str = "") -> NDArray[Any]:
    """Return an array of reals, with NaN for what is missing.

    `only` has the positions of the columns in use. The others keep their places, and may be NaN.
    `if_text` is added to the error message if a value is text that is not a number.
    """
    name, table = given.name, given.kind == "table"
    array = given.values if table else _array(name, given.values)
    if not table and array.dtype.kind != "O":
        return array
    every = range(array.shape[1] if len(array.shape) == 2 else 0)
    chosen = set(every if only is None else only)
    if table and every and (matrix := given.uniform(list(every))) is not None:
        return matrix
    converted = np.full(array.shape, np.nan)
    if table:
        for at in sorted(chosen.intersection(every)):
            converted[:, at] = reals(given.column(at))
        return converted
    for position, value in np.ndenumerate(array):
        try:
            if not every or position[1] in chosen:
                converted[position] = _number(value)
        except (TypeError, ValueError, OverflowError):
            place = f" at row {', column '.join(map(str, position))}" if position else ""
            advice = if_text if position and isinstance(value, str | bytes) else ""
            raise DataError(f"{name} holds {quoted(value)}{place}: not a number{advice}") from None
    return converted


def one_for_each_row(name: str, array: NDArray[Any], what: str) -> NDArray[Any]:
    """Return a vector or a single column as a vector, and refuse any other shape."""
    if array.ndim == 0 or array.shape[1:] not in ((), (1,)):
        raise DataError(f"{name} has shape {array.shape}; it must have one {what} for each row")
    return array if array.ndim == 1 else array[:, 0]


def real_vector(given: Input) -> NDArray[np.float64]:
    return one_for_each_row(given.name, reals(given), "entry").astype(np.float64, copy=False)
