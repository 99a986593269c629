"""Checks and scales that g03ea and g03eb share."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Literal

import numpy as np

from ...core.distances.spread import Points, ranges, standard_deviations, survey
from ...core.errors import NotFinite, Overflow
from ...core.numerics.arrays import SCAN_ELEMENTS, Floats, Integers, Rows, first_true, spans
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import not_finite, overflow
from .one_group import used_elements


def used_columns(selector: Integers, name: str) -> Integers:
    columns = (selector > 0).nonzero()[0]
    if not len(columns):
        raise on_entry(
            Code.NE_INTARR,
            f"none of the {len(selector)} elements of {name} selects a variable",
            f"at least one element of {name} must be > 0",
        )
    return columns


def finite_points(call: Call, name: str, columns: Integers, transposed: bool = False) -> Points:
    """Return a matrix's points, which must be finite. If `transposed`, its rows are variables."""
    matrix = call.array(name)
    try:
        return survey(Rows(matrix.T if transposed else matrix, columns))
    except NotFinite as error:
        row, column = error.row, int(columns[error.column])
        if not transposed:
            raise not_finite(call, name, error.value, row, column) from None
        raise on_entry(
            Code.NE_NOT_FINITE,
            f"{name} holds {error.value} (row {row + 1}, column {column + 1})",
            "every value that is used must be finite",
        ) from None


def check_distances_so_far(call: Call, d: Floats) -> None:
    if 0 <= d.min() <= d.max() < math.inf:
        return
    order: Literal["C", "F"] = "C" if d.flags.c_contiguous else "F"
    flat = d.ravel(order)
    for span in spans(d.size, SCAN_ELEMENTS):
        valid = (flat[span] >= 0) & (flat[span] < math.inf)
        if not valid.all():
            at = span.start + int(valid.argmin())
            # C sees d as a vector, whatever its shape.
            index = np.unravel_index(at, d.shape, order) if call.signature.fortran else (at,)
            raise on_entry(
                Code.NE_REALARR if math.isfinite(flat[at]) else Code.NE_NOT_FINITE,
                f"{call.element('d', *map(int, index))} = {flat[at]}",
                "when updating, every element of d must be finite and >= 0",
            )


def scales(
    call: Call, scal: str, name: str, columns: Integers, sets: Mapping[str, Points]
) -> Floats:
    """Return the selected columns' scales: 1, the argument `name`, or the spread over `sets`."""
    if scal == "U":
        return np.ones(len(columns))
    if scal == "G":
        given = used_elements(call, name, call.array(name), columns)
        if (at := first_true(given <= 0)) is not None:
            raise on_entry(
                Code.NE_REALARR,
                f"{call.element(name, int(columns[at]))} = {given[at]}",
                f"{name} must be > 0 for every selected variable",
            )
        return given
    points = list(sets.values())
    widths = ranges(points)
    if (at := first_true(widths == 0)) is not None:
        raise on_entry(
            Code.NE_IDEN_ELEM_COND,
            f"every value in column {columns[at] + 1} of {' and '.join(sets)}"
            f" is {points[0].low[at]}",
            "a variable that is scaled by its spread must not be constant",
        )
    return widths if scal == "R" else standard_deviations(points, widths)


@contextmanager
def refusing_overflow() -> Iterator[None]:
    try:
        yield
    except Overflow:
        raise overflow("A difference or a distance overflows") from None
