"""g03eb: distances between two sets."""

from __future__ import annotations

import math

from ...core.distances.metric import Minkowski
from ...core.distances.tiles import fill_matrix
from ...core.numerics.arrays import Integers
from ..call import Call
from ..catalogue import Code, Failure
from .distance_checks import (
    check_distances_so_far,
    finite_points,
    refusing_overflow,
    scales,
    used_columns,
)


def _columns(call: Call) -> Integers:
    isv = call.array("isv")
    if isv.min() < 0:
        at = int((isv < 0).argmax())
        raise Failure(
            Code.NE_INTARR,
            f"On entry, {call.element('isv', at)} = {isv[at]}.",
            "Constraint: every element of isv must be >= 0.",
        )
    return used_columns(isv, "isv")


def distance_mat_2(call: Call) -> None:
    add, scal, stype = call.option("update") == "U", call.option("scal"), call.option("stype")
    for size in "mnl":
        call.at_least(size, 1)
    if not 0 < (p := call.real("p")) < math.inf:
        raise Failure(Code.NE_REAL, f"On entry, p = {p}.", "Constraint: p must be finite and > 0.")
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
