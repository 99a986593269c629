"""g03ea: distances within one set."""

from __future__ import annotations

from ...core.distances.metric import Minkowski
from ...core.distances.tiles import fill_triangle
from ..call import Call
from .distance_checks import (
    check_distances_so_far,
    finite_points,
    refusing_overflow,
    scales,
    used_columns,
)


def distance_mat(call: Call) -> None:
    add, dist, scal = call.option("update") == "U", call.option("dist"), call.option("scale")
    call.at_least("n", 2)
    call.bounded("m", ">", 0)
    _, s, d = call.array("x"), call.array("s"), call.array("d")
    columns = used_columns(call.array("isx"), "isx")
    if add:
        check_distances_so_far(call, d)
    x = finite_points(call, "x", columns)
    with refusing_overflow():
        used = scales(call, scal, "s", columns, {"x": x})
        metric = Minkowski(x, x, used, used, power=1.0 if dist == "A" else 2.0, root=dist != "S")
        fill_triangle(metric, d, add)
    if scal != "G":
        s[columns] = used
