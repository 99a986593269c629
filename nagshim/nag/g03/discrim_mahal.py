"""g03db: squared Mahalanobis distances from the group means."""

from __future__ import annotations

import numpy as np

from ...core.numerics.arrays import Floats, Rows
from ..call import Call
from ..checks import selected_columns
from .packing import referenced_gc, stored_metric


def discrim_mahal(call: Call) -> None:
    pooled = call.option("equal") == "E"
    from_rows = call.option("mode") == "S"
    nvar, ng = call.at_least("nvar", 1), call.at_least("ng", 2)
    gmean = call.array("gmean")
    packed = referenced_gc(call, pooled, nvar)
    if from_rows:
        call.at_least("nobs", 1)
        call.at_least("m", nvar, "nvar")
        x, d = call.array("x"), call.array("d")
        rows = Rows(x, selected_columns(call.array("isx"), nvar, "nvar"))
        stored_metric(call, pooled, gmean, packed).measure(rows, d.__setitem__)
        return

    d = call.array("d")
    groups = np.arange(ng)

    def store(span: slice, distances: Floats) -> None:
        wanted = groups[span, None] > groups if pooled else groups[span, None] != groups
        d[span][wanted] = distances[wanted]

    metric = stored_metric(call, pooled, gmean, packed)
    metric.measure(Rows(metric.means), store)
