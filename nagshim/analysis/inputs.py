"""Reads data matrices, and the vectors that go with them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.numerics.arrays import EPSILON, Flags, Floats, Rows
from . import frames
from .errors import DataError, bad_value, name_column, warn
from .frames import Names, check_order, is_pandas, row_labels
from .numbers import epsilon, number_vector, numbers

# What pandas calls its index in Arrow and Parquet, and on reading its own CSV.
_STORED_INDEX = re.compile(r"__index_level_\d+__|Unnamed: 0")


@dataclass(frozen=True, eq=False)
class Cases:
    """A data matrix, and what its container said about it.

    Attributes:
        index: its pandas index, which results will carry.
        first_row: the number of its first row within a larger array.
        epsilons: (p,) the precision that each column came in, if any was coarser than double.
        order: its rows' labels, which other vectors must not contradict.
        coded: the positions of columns that were unordered categories.
    """

    rows: Rows
    columns: Names | None = None
    index: Any = None
    first_row: int = 0
    epsilons: Floats | None = None
    order: Any = None
    coded: tuple[int, ...] = ()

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
        check_order(name, values, self.order)

    def warn_of_codes(self, variables: Sequence[int]) -> None:
        """Warn of those variables that are probably no measurements."""
        for name in (self.columns[at] for at in variables) if self.columns else ():
            if isinstance(name, str) and _STORED_INDEX.fullmatch(name):
                warn(
                    f"column {name!r} looks like a stored index, and is used as a variable; drop it"
                )
        if coded := [name_column(at, self.columns) for at in variables if at in self.coded]:
            warn(
                f"{' and '.join(coded)}: the codes of unordered categories are used as"
                " measurements; use indicator columns, or convert them to numbers if that is meant"
            )


def _coarse(epsilons: Iterable[float]) -> Floats | None:
    found = np.array(list(epsilons))
    return found if (found > EPSILON).any() else None


def _matrix_cases(matrix: NDArray[Any]) -> Cases:
    return Cases(Rows(matrix), epsilons=_coarse([epsilon(matrix.dtype)] * matrix.shape[1]))


def _table_cases(table: Any, wanted: Names | None) -> Cases:
    if wanted is not None and wanted != tuple(table.columns):
        table = table[:, frames.positions(table.columns, wanted)]
    names, kinds = tuple(table.columns), set(table.schema.values())
    if not names:
        raise DataError("x has no columns")
    if len(kinds) == 1 and kinds.pop().is_numeric():
        matrix = table.to_numpy()  # Often a view.
        if matrix.dtype.kind in "iuf":
            return replace(_matrix_cases(matrix), columns=names)
    columns = [frames.column_at(table, at) for at in range(len(names))]
    vectors = [
        numbers(f"column {name!r}", column.to_native())
        for name, column in zip(names, columns, strict=True)
    ]
    for name, vector in zip(names, vectors, strict=True):
        if vector.ndim != 1:
            raise DataError(f"column {name!r} holds lists; it must hold real numbers")
    return Cases(
        Rows(np.column_stack(vectors)),
        names,
        epsilons=_coarse(epsilon(vector.dtype) for vector in vectors),
        coded=tuple(at for at, one in enumerate(columns) if frames.is_unordered_category(one)),
    )


def read_table(
    x: Any,
    width: int | None = None,
    columns: Names | None = None,
    first_row: int = 0,
    without: Iterable[Any] = (),
    reordered: bool = False,
) -> Cases:
    """`width`, `columns` and `reordered` are a fitted model's.

    A vector is one variable, or else one case. Columns named in `without` are not variables.
    """
    one_case = (width or 1) > 1
    names = frames.xarray_names(x, ndim=1) if one_case else None
    if columns and names:
        x = np.asarray(x)[frames.positions(names, columns)]
    if is_pandas(x, "Series"):
        x = x.to_frame().T if one_case else x.to_frame(*(columns or ()))
    if (table := frames.as_table("x", x, columns)) is not None:
        rest = tuple(name for name in table.columns if name not in without)
        cases = _table_cases(table, columns or rest)
        cases = replace(cases, index=x.index if is_pandas(x) else None, order=row_labels(x))
    else:
        matrix = numbers("x", x)
        if matrix.ndim > 2:
            raise DataError(f"x has shape {matrix.shape}; it must be (cases, variables)")
        order = None if matrix.ndim < 2 and one_case else row_labels(x)
        if matrix.ndim < 2:
            matrix = matrix.reshape((1, -1) if one_case else (-1, 1))
        named = columns if matrix.shape[1] == width else None
        if not names:
            frames.warn_of_unnamed(named, reordered)
        cases = replace(_matrix_cases(matrix), columns=named, first_row=first_row, order=order)
    if not cases.rows.width:
        raise DataError("x has no columns")
    if width is not None and cases.rows.width != width:
        raise DataError(f"x has {cases.rows.width} columns, but the model has {width} variables")
    return cases


def read_cases(
    x: Any,
    width: int | None = None,
    columns: Names | None = None,
    first_row: int = 0,
    without: Iterable[Any] = (),
    reordered: bool = False,
) -> Cases:
    """As `read_table`, where every column is a variable."""
    cases = read_table(x, width, columns, first_row, without, reordered)
    if width is None:  # A fitted model has said this already.
        cases.warn_of_codes(range(cases.rows.width))
    return cases


def read_amounts(name: str, values: Any, cases: Cases, drop: bool | None) -> Floats | None:
    """Weights or frequencies; with `drop`, some may be NaN. None means there is no such option."""
    if values is None:
        return None
    amounts = number_vector(name, values)
    cases.check_alignment(name, values, len(amounts))
    if not 0 <= amounts.min() <= amounts.max() < np.inf:
        bad = (amounts < 0) | (np.isinf(amounts) if drop else ~np.isfinite(amounts))
        for row in np.flatnonzero(bad)[:1].tolist():
            place = f"{name} at {cases.name_row(row)}"
            if amounts[row] < 0:
                raise DataError(f"{place} is {amounts[row]}; {name} must not be negative")
            raise bad_value(place, amounts[row], drop is not None)
    return amounts
