"""g03db: squared Mahalanobis distances from the group means."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Rows
from .call import Call
from .checks import selected_columns
from .packing import referenced_gc, stored_metric


def discrim_mahal(call: Call) -> None:
    pooled = call.option("equal", "EU") == "E"
    from_rows = call.option("mode", "SM") == "S"
    nvar, ng = call.at_least("nvar", 1), call.at_least("ng", 2)
    gmean = call.matrix("gmean", ng, nvar, "ng", "nvar")
    packed = referenced_gc(call, pooled, nvar, ng)
    if from_rows:
        nobs, m = call.at_least("nobs", 1), call.at_least("m", nvar, "nvar")
        x, d = call.matrix("x", nobs, m, "nobs", "m"), call.matrix("d", nobs, ng, "nobs", "ng")
        rows = Rows(x, selected_columns(call.integers("isx", m), nvar, "nvar"))
        stored_metric(call, pooled, gmean, packed).measure(rows, d.__setitem__)
        return

    d = call.matrix("d", ng, ng, "ng", "ng")
    groups = np.arange(ng)

    def store(span: slice, distances: Floats) -> None:
        wanted = groups[span, None] > groups if pooled else groups[span, None] != groups
        d[span][wanted] = distances[wanted]

    metric = stored_metric(call, pooled, gmean, packed)
    metric.measure(Rows(metric.means), store)
