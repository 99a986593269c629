"""Results in the form that the input had."""

from __future__ import annotations

from importlib.util import find_spec
from typing import Any

from numpy.typing import NDArray

# A pandas object where the input was one, and otherwise an array.
Table = Any


def labelled(values: NDArray[Any], index: Any, columns: Any = None) -> Any:
    """Return a pandas object if there is an index for it, and otherwise the array itself."""
    if index is None:
        return values
    import pandas

    def axis(names: Any) -> Any:
        return pandas.Index(list(names), tupleize_cols=False) if type(names) is tuple else names

    if values.ndim == 1:
        return pandas.Series(values, axis(index), copy=False)
    return pandas.DataFrame(values, axis(index), axis(columns), copy=False)


def has_pandas() -> bool:
    return find_spec("pandas") is not None


def end_to_end(indexes: list[Any]) -> Any:
    """Return the indexes concatenated, or None if any is None."""
    return None if any(index is None for index in indexes) else indexes[0].append(indexes[1:])
