"""Reads arrays, lists and pandas objects. Numeric arrays are neither copied nor changed."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Flags, Floats, Rows
from .errors import DataError, bad_value, name_column

Names = tuple[Hashable, ...]


def is_pandas(value: object, kind: str) -> bool:
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def is_dask(value: object) -> bool:
    return hasattr(value, "__dask_graph__")


def is_missing(value: Any) -> bool:
    """None, NaN, NaT or pandas's NA."""
    try:
        return value is None or value is np.ma.masked or bool(value != value)
    except TypeError:
        return True


def choice(name: str, value: object, *allowed: str) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise DataError(f"{name} is {value!r}; it must be {' or '.join(map(repr, allowed))}")
    return value


def numbers(name: str, values: Any) -> NDArray[Any]:
    """An array of reals, with NaN for what is missing."""
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values.astype(np.float64), np.nan)
    if is_pandas(values, "Series") and values.dtype.kind in "biuf":
        values = values.to_numpy(dtype=np.float64, na_value=np.nan)
    if "sparse" in type(values).__module__:
        raise DataError(f"{name} is sparse; pass a dense array")
    try:
        array = np.asarray(values)
    except ValueError:
        raise DataError(f"the rows of {name} have different lengths") from None
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind not in "OUST":
        raise DataError(f"{name} has type {array.dtype}; it must hold real numbers")
    converted = np.empty(array.shape)
    for position, value in np.ndenumerate(np.asarray(values, dtype=object)):
        try:
            converted[position] = np.nan if is_missing(value) else float(value)
        except (TypeError, ValueError):
            place = ", column ".join(map(str, position))
            raise DataError(f"{name} holds {value!r} at row {place}: not a number") from None
    return converted


@dataclass(frozen=True, eq=False)
class Cases:
    """A data matrix, with its pandas column names and index if it had any.

    `first_row` is the number of its first row within a larger array.
    """

    rows: Rows
    columns: Names | None = None
    index: Any = None
    first_row: int = 0

    def name_row(self, position: int) -> str:
        name = f"row {self.first_row + position}"
        if self.index is None:
            return name
        label = self.index[position : position + 1].tolist()[0]
        return name if label == position else f"{name} (index {label!r})"

    def refuse(self, row: int, column: int, value: float) -> DataError:
        return bad_value(f"{self.name_row(row)}, {name_column(column, self.columns)}", value)

    def incomplete(self) -> Flags:
        """The rows that hold a NaN."""
        flags = np.empty(self.rows.count, bool)
        for span, block in self.rows.scan():
            np.isnan(block).any(axis=1, out=flags[span])
        return flags

    def unusable(self, drop: bool) -> Flags | None:
        """Raise at the first value that is not finite; with `drop`, mark missing ones instead."""
        for span, block in self.rows.scan():
            bad = np.isinf(block) if drop else ~np.isfinite(block)
            for row, column in np.argwhere(bad)[:1].tolist():
                raise self.refuse(span.start + row, column, block[row, column])
        return self.incomplete() if drop else None

    def check_alignment(self, name: str, values: Any, length: int) -> None:
        if length != self.rows.count:
            raise DataError(f"{name} has {length} entries, but x has {self.rows.count} rows")
        check_order(name, values, self.index)


def check_order(name: str, values: Any, index: Any) -> None:
    """Matching by position or by index would both be a guess where the two disagree."""
    if index is None or not is_pandas(values, "Series") or values.index.equals(index):
        return
    if values.index.isin(index).all():
        raise DataError(
            f"{name} has the index of x in another order; reindex it to match by index, or pass"
            f" {name}.to_numpy() to match by position"
        )


def _frame_cases(frame: Any, wanted: Names | None) -> Cases:
    if wanted is not None:
        if absent := [name for name in wanted if name not in frame.columns]:
            raise DataError(f"x lacks the columns {absent}; it has {list(frame.columns)}")
        frame = frame[list(wanted)]
    if frame.columns.has_duplicates:
        raise DataError(f"x has two columns named {frame.columns[frame.columns.duplicated()][0]!r}")
    if all(isinstance(kind, np.dtype) and kind.kind in "iuf" for kind in frame.dtypes):
        matrix = frame.to_numpy()
    else:
        matrix = np.column_stack([numbers(f"column {name!r}", frame[name]) for name in frame])
    return Cases(Rows(matrix), tuple(frame.columns.tolist()), frame.index)


def read_cases(
    x: Any, width: int | None = None, columns: Names | None = None, first_row: int = 0
) -> Cases:
    """`width` and `columns` are a fitted model's. A vector is one variable, or else one case."""
    if is_pandas(x, "Series"):
        x = x.to_frame().T if (width or 1) > 1 else x.to_frame(*(columns or ()))
    if is_pandas(x, "DataFrame"):
        cases = _frame_cases(x, columns)
    else:
        matrix = numbers("x", x)
        if matrix.ndim > 2:
            raise DataError(f"x has shape {matrix.shape}; it must be (cases, variables)")
        if matrix.ndim < 2:
            matrix = matrix.reshape((1, -1) if (width or 1) > 1 else (-1, 1))
        named = columns if matrix.shape[1] == width else None
        cases = Cases(Rows(matrix), named, None, first_row)
    if not cases.rows.width:
        raise DataError("x has no columns")
    if width is not None and cases.rows.width != width:
        raise DataError(f"x has {cases.rows.width} columns, but the model has {width} variables")
    return cases


def read_amounts(name: str, values: Any, cases: Cases, drop: bool) -> Floats | None:
    """Weights or frequencies; with `drop`, some may be NaN."""
    if values is None:
        return None
    amounts = numbers(name, values).astype(np.float64, copy=False)
    if amounts.ndim != 1:
        raise DataError(f"{name} has shape {amounts.shape}; it must have one entry for each row")
    cases.check_alignment(name, values, len(amounts))
    if not 0 <= amounts.min() <= amounts.max() < np.inf:
        bad = (amounts < 0) | (np.isinf(amounts) if drop else ~np.isfinite(amounts))
        for row in np.flatnonzero(bad)[:1].tolist():
            place = f"{name} at {cases.name_row(row)}"
            if amounts[row] < 0:
                raise DataError(f"{place} is {amounts[row]}; {name} must not be negative")
            raise bad_value(place, amounts[row])
    return amounts


def read_priors(priors: Any, labels: Sequence[Hashable], sizes: Floats) -> Floats:
    """'equal', 'proportional', a mapping from labels, or a sequence in their order."""
    if isinstance(priors, str):
        equal = choice("priors", priors, "equal", "proportional") == "equal"
        return np.full(len(labels), 1.0 / len(labels)) if equal else sizes / sizes.sum()
    if isinstance(priors, Mapping) or is_pandas(priors, "Series"):
        if set(priors.keys()) != set(labels):
            raise DataError(f"priors are for {list(priors.keys())}; the groups are {list(labels)}")
        priors = [priors[label] for label in labels]
    given = numbers("priors", priors).astype(np.float64)
    if given.shape != (len(labels),):
        raise DataError(f"priors are {given.tolist()}, but there are {len(labels)} groups")
    for at in np.flatnonzero(~(given >= 0))[:1].tolist():
        raise DataError(f"the prior of group {labels[at]!r} is {given[at]}; it must be 0 or more")
    # Loose enough for priors that were rounded to single precision.
    if not abs(given.sum() - 1.0) <= 1e-6:
        raise DataError(f"the priors sum to {given.sum():.10g}; they must sum to 1")
    return given


def read_shrinkage(shrinkage: Any) -> float:
    if not isinstance(shrinkage, int | float | np.number) or not 0 <= float(shrinkage) <= 1:
        raise DataError(f"shrinkage is {shrinkage!r}; it must be a number from 0 to 1")
    return float(shrinkage)
