"""Rows in known groups, as g03da and g03ac take them."""

from __future__ import annotations

import numpy as np

from ...core.numerics.arrays import SCAN_ELEMENTS, Floats, Integers, Rows, spans
from ...core.numerics.sample import Sample
from ...core.numerics.summary import Summary
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import check_weights, refusing_non_finite, selected_columns, weight_array


def _check_groups(call: Call, ing: Integers, ng: int, wt: Floats | None) -> None:
    for span in spans(len(ing), SCAN_ELEMENTS):
        used = ing[span] if wt is None else np.where(wt[span] > 0, ing[span], 1)
        if used.item(used.argmin()) < 1 or used.item(used.argmax()) > ng:
            row = span.start + int(np.argmax((used < 1) | (used > ng)))
            raise on_entry(
                Code.NE_INTARR_INT,
                f"{call.element('ing', row)} = {ing[row]} while ng = {ng}",
                "every element of ing must lie between 1 and ng",
            )


def training_summary(call: Call, x: Floats, width_name: str, weight: str) -> Summary:
    """Check isx, wt and ing, and summarise the rows. `weight` is U, W or V."""
    ng, isx, ing = call.integer("ng"), call.array("isx"), call.array("ing")
    wt = weight_array(call, weight)
    columns = selected_columns(isx, call.integer(width_name), width_name)
    check_weights(call, wt)
    _check_groups(call, ing, ng, wt)
    weights, frequencies = (wt, None) if weight == "V" else (None, wt)
    rows = Rows(x, columns if len(columns) < len(isx) else None)
    with refusing_non_finite(call, "x", columns):
        return Sample(rows, ing, ng, weights, frequencies, 1).summarise()
