"""g03za: standardised values."""

from __future__ import annotations

from ...core.components.standardise import standardise
from ..call import Call
from ..catalogue import Code, on_entry
from .one_group import used_elements, used_scales


def z_scores(call: Call) -> None:
    call.at_least("n", 1)
    nvar = call.at_least("nvar", 1)
    call.at_least("m", nvar, "nvar")
    x, z, s, e = call.array("x"), call.array("z"), call.array("s"), call.array("e")
    columns = call.array("isx").nonzero()[0]
    if len(columns) != nvar:
        raise on_entry(
            Code.NE_VAR_INCL_INDICATED,
            f"nvar = {nvar} while isx selects {len(columns)} variables",
            "exactly nvar elements of isx must not be 0",
        )
    scales = used_scales(call, s, columns, Code.NE_INTARR_REALARR)
    standardise(x, columns, used_elements(call, "e", e, columns), scales, z)
