"""Checks on array contents that several routines share."""

from __future__ import annotations

import math

import numpy as np

from ..core.arrays import SCAN_ELEMENTS, Floats, Integers, Rows, spans
from ..core.errors import NotFinite, Overflow
from ..core.sample import Sample
from ..core.summary import Summary
from .call import Call
from .catalogue import Code, Failure


def selected_columns(isx: Integers, count: int, count_name: str) -> Integers:
    columns = np.flatnonzero(isx > 0)
    if len(columns) != count:
        raise Failure(
            Code.NE_VAR_INCL_INDICATED,
            f"On entry, {count_name} = {count} while isx selects {len(columns)} variables.",
            f"Constraint: exactly {count_name} elements of isx must be > 0.",
        )
    return columns


def not_finite(call: Call, name: str, value: float, *index: int) -> Failure:
    place = f" (row {index[0] + 1}, column {index[1] + 1})" if len(index) == 2 else ""
    return Failure(
        Code.NE_NOT_FINITE,
        f"On entry, {call.element(name, *index)} = {value}{place}.",
        "Constraint: every value that is used must be finite.",
    )


def require_finite(call: Call, name: str, values: Floats, start: int = 0) -> None:
    """`values` begins at element `start` of the argument."""
    finite = np.isfinite(values)
    if not finite.all():
        index = np.argwhere(~finite)[0].tolist()
        raise not_finite(call, name, values[tuple(index)], start + index[0], *index[1:])


def _check_weights(call: Call, wt: Floats) -> None:
    if not 0 <= wt.min() <= wt.max() < math.inf:
        row = int(np.argmin((wt >= 0) & (wt < math.inf)))
        raise Failure(
            Code.NE_NEG_WEIGHT_ELEMENT,
            f"On entry, {call.element('wt', row)} = {wt[row]} (row {row + 1}).",
            "Constraint: every weight must be finite and >= 0.",
        )


def _check_groups(call: Call, ing: Integers, ng: int, wt: Floats | None) -> None:
    for span in spans(len(ing), SCAN_ELEMENTS):
        used = ing[span] if wt is None else np.where(wt[span] > 0, ing[span], 1)
        if used.min() < 1 or used.max() > ng:
            row = span.start + int(np.argmax((used < 1) | (used > ng)))
            raise Failure(
                Code.NE_INTARR_INT,
                f"On entry, {call.element('ing', row)} = {ing[row]} while ng = {ng}.",
                "Constraint: every element of ing must lie between 1 and ng.",
            )


def training_summary(call: Call, x: Floats, width_name: str, weight: str) -> Summary:
    """Check isx, wt and ing, and summarise the rows. `weight` is U, W or V."""
    n, m = x.shape
    ng = call.integer("ng")
    isx, ing = call.integers("isx", m), call.integers("ing", n)
    if weight != "U" and not call.given("wt"):
        raise Failure(
            Code.NE_WT_ARGS,
            "On entry, weight asks for weights, but wt is null.",
            "Constraint: wt must hold n weights.",
        )
    wt = None if weight == "U" else call.reals("wt", n)
    columns = selected_columns(isx, call.integer(width_name), width_name)
    if wt is not None:
        _check_weights(call, wt)
    _check_groups(call, ing, ng, wt)
    weights, frequencies = (wt, None) if weight == "V" else (None, wt)
    try:
        return Sample(Rows(x, columns), ing, ng, weights, frequencies, base=1).summarise()
    except NotFinite as bad:
        raise not_finite(call, "x", bad.value, bad.row, int(columns[bad.column])) from None
    except Overflow:
        raise Failure(
            Code.NE_NOT_FINITE,
            "The sums of x or wt overflow.",
            "Constraint: they must stay below 1.8e308; rescale the data.",
        ) from None
