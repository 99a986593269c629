"""The errors and warnings that the Python interfaces give about their input."""

from __future__ import annotations

import math
import sys
import warnings
from collections.abc import Hashable, Sequence

# The width of printed tables, so that a quoted value takes at most one line.
_LONGEST_QUOTE = 100


class DataError(ValueError):
    """The data or an argument cannot be used.

    It is a `ValueError`, and its message names the value and the cause.

    Examples:
        >>> import nagshim
        >>> try:
        ...     nagshim.fit([1, 2, 5, 6], list("AABB"), shrinkage=2)
        ... except nagshim.DataError as error:
        ...     print(error)
        shrinkage is 2; it must be a number from 0 to 1
    """


class DataWarning(UserWarning):
    """The data can be used, but probably not as was meant. The message says how to be sure.

    Examples:
        A filter turns these warnings into errors. Here a whole group would be dropped.

        >>> import nagshim, warnings
        >>> with warnings.catch_warnings():
        ...     warnings.simplefilter("error", nagshim.DataWarning)
        ...     try:
        ...         nagshim.fit([1, 2, 5, 6, float("nan")], list("AABBC"), missing="drop")
        ...     except nagshim.DataWarning as warning:
        ...         print(warning)
        missing='drop' leaves no rows of the groups ['C']; no case can go to them
    """


def warn(message: str | Warning) -> None:
    """Issue a DataWarning, at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("nagshim."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DataWarning, stacklevel=level)


def quoted(value: object) -> str:
    """Write a value for a message, in no more than a line."""
    text = " ".join(line.strip() for line in repr(value).splitlines())
    if len(text) <= _LONGEST_QUOTE:
        return text
    ending = f"...] ({len(value)} in all)" if isinstance(value, list) else "..."
    return text[: _LONGEST_QUOTE - len(ending)] + ending


def name_column(position: int, columns: Sequence[Hashable] | None) -> str:
    name = f"{position} (from 0)" if columns is None else quoted(columns[position])
    return f"column {name}"


def bad_value(place: str, value: float, can_drop: bool = True) -> DataError:
    if math.isnan(value):
        option = ", or pass missing='drop'" if can_drop else ""
        return DataError(f"missing value in {place}; remove such rows{option}")
    return DataError(f"{place} is {value}; values must be finite")
