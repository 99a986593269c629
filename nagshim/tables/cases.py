"""Data matrices: a row for each case."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..core.numerics.arrays import EPSILON, Flags, Floats, Rows
from .errors import DataError, bad_value, name_column, quoted, warn
from .inputs import Input, Names, is_a, opened, opened_columns, opened_vector
from .numbers import one_for_each_row, real_vector, reals
from .outputs import Table, labelled

# What pandas calls its index in Arrow and Parquet, and on reading its own CSV.
_STORED_INDEX = re.compile(r"__index_level_\d+__|Unnamed: 0")
_IF_TEXT = "; code categories as indicator columns of 0 and 1, or leave the column out"


@dataclass(frozen=True, eq=False)
class Cases:
    """A data matrix, with the names, row labels and precision that the input had.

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
        return name if label == position else f"{name} (index {quoted(label)})"

    def refuse(self, row: int, column: int, value: float) -> DataError:
        return bad_value(f"{self.name_row(row)}, {name_column(column, self.columns)}", value)

    def incomplete(self) -> Flags:
        """Return a mask of the rows that hold a NaN."""
        flags = np.empty(self.rows.count, bool)
        for span, block in self.rows.scan():
            np.isnan(block).any(axis=1, out=flags[span])
        return flags

    def first_bad(self, drop: bool) -> tuple[int, int, float] | None:
        """Return the row, column and value of the first infinity or, without `drop`, NaN."""
        for span, block in self.rows.scan():
            if (bad := np.isinf(block) if drop else ~np.isfinite(block)).any():
                row, column = np.argwhere(bad)[0].tolist()
                return span.start + row, column, block[row, column]
        return None

    def unusable(self, drop: bool) -> Flags | None:
        """Raise at the first value that is not finite; with `drop`, mark missing ones instead."""
        if bad := self.first_bad(drop):
            raise self.refuse(*bad)
        return self.incomplete() if drop else None

    def check_alignment(self, given: Input, length: int) -> None:
        if length != self.rows.count:
            raise DataError(f"{given.name} has {length} entries, but x has {self.rows.count} rows")
        given.check_order(self.order)

    def amounts(self, given: Input, drop: bool | None) -> Floats | None:
        """Return checked weights or frequencies, or None if none were given.

        NaN passes if `drop` is true. `drop` is None if the caller has no `missing` option.
        """
        if given.values is None:
            return None
        name, amounts = given.name, real_vector(given)
        self.check_alignment(given, len(amounts))
        if 0 <= amounts.min() <= amounts.max() < np.inf:
            return amounts
        if (bad := (amounts < 0) | (np.isinf(amounts) if drop else ~np.isfinite(amounts))).any():
            place, value = f"{name} at {self.name_row(int(bad.argmax()))}", amounts[bad][0]
            if value < 0:
                raise DataError(f"{place} is {value}; {name} must not be negative")
            raise bad_value(place, value, drop is not None)
        return amounts

    def tabulate(self, function: Callable[[Rows], Floats], names: Names, drop: bool) -> Table:
        """Return `function` of the rows as a labelled table; with `drop`, of the complete rows.

        Bad input is found from the output, so `function` must propagate NaN and infinity.
        """
        with np.errstate(all="ignore"):
            values = function(self.rows) if self.rows.count else np.empty((0, len(names)))
            suspect = not np.isfinite(values.sum())
        index = self.index
        if suspect and (dropped := self.unusable(drop)) is not None:
            values, index = values[~dropped], None if index is None else index[~dropped]
        return labelled(values, index, names)

    def warn_of_codes(self, variables: Sequence[int]) -> None:
        """Warn of variables that look like a stored index, or are codes of unordered categories."""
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


class Layout(NamedTuple):
    """The columns that a fitted model expects. `reordered` says that selection moved them."""

    width: int | None = None
    columns: Names | None = None
    reordered: bool = False

    def warn_of_unnamed(self) -> None:
        if self.columns and self.reordered:
            warn(
                "rows with no column names are read in the order of selection,"
                f" {quoted(list(self.columns))}, and not in that of the first table; to be sure,"
                " pass a table"
            )


UNFITTED = Layout()


def positions(columns: Names, wanted: Names) -> list[int]:
    """Return the position in `columns` of each wanted name. Only unwanted names may repeat."""
    found = {name: at for at, name in enumerate(columns)}
    if lacking := [name for name in wanted if name not in found]:
        raise DataError(f"x lacks the columns {quoted(lacking)}; it has {quoted(list(found))}")
    if len(found) < len(columns) and (twice := [n for n in wanted if columns.count(n) > 1]):
        raise DataError(f"x has two columns named {quoted(twice[0])}")
    return [found[name] for name in wanted]


def precision(kinds: Sequence[np.dtype[Any]], times: int = 1) -> Floats | None:
    """Return the machine epsilon of each column's type, or None if none is coarser than double."""
    found = [np.finfo(k).eps if k.kind == "f" and k.itemsize < 8 else EPSILON for k in kinds]
    return np.array(found * times, float) if max(found) > EPSILON else None


def _named_cases(given: Input, chosen: list[int], names: Names) -> Cases:
    if not chosen:
        raise DataError("x has no columns")
    coded: tuple[int, ...] = ()
    if (matrix := given.uniform(chosen)) is not None:
        epsilons = precision([matrix.dtype], len(chosen))
    else:
        columns = [given.column(at) for at in chosen]
        vectors = [one_for_each_row(c.name, reals(c, if_text=_IF_TEXT), "entry") for c in columns]
        matrix, epsilons = np.column_stack(vectors), precision([one.dtype for one in vectors])
        coded = tuple(at for at, column in enumerate(columns) if column.coded)
    index = given.row_labels if given.pandas else None
    return Cases(Rows(matrix), names, index, 0, epsilons, given.row_labels, coded)


def _unnamed_cases(given: Input, layout: Layout) -> Cases:
    matrix, order = reals(given, if_text=_IF_TEXT), given.row_labels
    if matrix.ndim > 2:
        raise DataError(f"x has shape {matrix.shape}; it must be (cases, variables)")
    if matrix.ndim < 2 and (layout.width or 1) > 1:
        matrix, order = matrix.reshape(1, -1), None
    elif matrix.ndim < 2:
        matrix = matrix.reshape(-1, 1)
    if not (width := matrix.shape[1]):
        raise DataError("x has no columns")
    if width == layout.width:
        layout.warn_of_unnamed()
    return Cases(Rows(matrix), layout.columns, None, 0, precision([matrix.dtype], width), order)


def opened_rows(x: Any, layout: Layout = UNFITTED) -> Input:
    """Wrap the data matrix as an `Input`. A labelled vector is one case if p is more than 1."""
    one_case = (layout.width or 1) > 1
    if isinstance(x, Mapping) and not is_a(x, "xarray", "Dataset"):
        return opened_columns("x", x)
    if is_a(x, "pandas", "Series"):
        x = x.to_frame().T if one_case else x.to_frame(*(layout.columns or ()))
    given = opened("x", x)
    named = layout.columns and given.row_labels is not None
    if one_case and named and given.kind == "array" and given.values.ndim == 1:
        return Input("x", given.values[None], columns=tuple(given.row_labels.tolist()))
    return given


def read_cases(x: Any, layout: Layout = UNFITTED, without: Names = (), warns: bool = True) -> Cases:
    """Read the columns of x that `layout` names, or else all but those named in `without`."""
    given = x if isinstance(x, Input) else opened_rows(x, layout)
    if given.columns is None:
        cases = _unnamed_cases(given, layout)
    else:
        names = layout.columns or tuple(name for name in given.columns if name not in without)
        cases = _named_cases(given, positions(given.columns, names), names)
    if layout.width not in (None, width := cases.rows.width):
        raise DataError(f"x has {width} columns, but the model has {layout.width} variables")
    if warns and layout.width is None:  # A fitted model gave these warnings when it was fitted.
        cases.warn_of_codes(range(cases.rows.width))
    return cases


def opened_vectors(x: Input, **vectors: Any) -> tuple[list[Input], Names]:
    """Return the vectors as `Input`s, and the names of those given as columns of x."""
    found, names = [], []
    for role, vector in vectors.items():
        if isinstance(vector, str | int) and x.columns is not None and x.kind != "lazy":
            if vector not in x.columns:
                raise DataError(
                    f"x has no column {quoted(vector)}; it has {quoted(list(x.columns))}"
                )
            names.append(vector)
            vector = x.column(*positions(x.columns, (vector,)))
        found.append(opened_vector(role, vector))
    return found, tuple(names)
