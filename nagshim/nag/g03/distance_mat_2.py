"""g03eb: distances between two sets."""

from __future__ import annotations

import math

from ...core.distances.metric import Minkowski
from ...core.distances.tiles import fill_matrix
from ...core.numerics.arrays import Integers, first_true
from ..call import Call
from ..catalogue import Code, on_entry
from .distance_checks import (
    check_distances_so_far,
    finite_points,
    refusing_overflow,
    scales,
    used_columns,
)


def _columns(call: Call) -> Integers:
    isv = call.array("isv")
    if (at := first_true(isv < 0)) is not None:
        raise on_entry(
            Code.NE_INTARR,
            f"{call.element('isv', at)} = {isv[at]}",
            "every element of isv must be >= 0",
        )
    return used_columns(isv, "isv")


def distance_mat_2(call: Call) -> None:
    add, scal, stype = call.option("update") == "U", call.option("scal"), call.option("stype")
    for size in "mnl":
        call.at_least(size, 1)
    if not 0 < (p := call.real("p")) < math.inf:
        raise on_entry(Code.NE_REAL, f"p = {p}", "p must be finite and > 0")
    _, _, sx, d = (call.array(name) for name in ("x", "y", "sx", "d"))
    sy = call.array("sy") if stype == "I" else None
    columns = _columns(call)
    if add:
        check_distances_so_far(call, d)
    transposed = not call.signature.fortran
    x, y = (finite_points(call, name, columns, transposed) for name in "xy")
    with refusing_overflow():
        for_x = scales(call, scal, "sx", columns, {"x": x, "y": y} if stype == "A" else {"x": x})
        for_y = for_x if sy is None else scales(call, scal, "sy", columns, {"y": y})
        d = d.T if transposed else d
        # The distance is symmetric, so write along whichever way d lies in memory.
        if d.flags.c_contiguous:
            fill_matrix(Minkowski(x, y, for_x, for_y, p, root=True), d, add)
        else:
            fill_matrix(Minkowski(y, x, for_y, for_x, p, root=True), d.T, add)
    if scal != "G":
        sx[columns] = for_x
        if sy is not None:
            sy[columns] = for_y
