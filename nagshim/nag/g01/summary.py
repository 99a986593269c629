"""g01aa: a summary of one variable."""

from __future__ import annotations

import numpy as np

from ...core.descriptive.moments import moments
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import check_weights, overflow, require_finite

_RESULTS = ("xmean", "xsd", "xskew", "xkurt", "xmin", "xmax", "wsum")


def summary(call: Call) -> None:
    n = call.bounded("n", ">", 0)
    x, nvalid = call.array("x"), call.array("nvalid")
    outputs = [call.array(name) for name in _RESULTS]
    weighted = bool(nvalid) if call.signature.fortran else call.given("wt")
    wt = call.array("wt") if weighted else np.ones(n)
    require_finite(call, "wt", wt)
    check_weights(call, wt)
    used = wt > 0
    if not used.any():
        raise on_entry(Code.NE_CASES_ZERO, f"all {n} weights are 0", "a weight must be > 0")
    require_finite(call, "x", np.where(used, x, 0.0))

    x = x[used]
    results = *moments(x, wt[used]), x.min(), x.max(), wt.sum()
    if not np.isfinite(results).all():
        raise overflow("The sums of x or wt overflow")
    if call.signature.fortran and not weighted:
        call.array("wt")[...] = 1.0
    nvalid[...] = len(x)
    for output, result in zip(outputs, results, strict=True):
        output[...] = result
    if len(x) == 1:
        raise Failure(
            Code.NE_CASES_ONE,
            "Only one value has a positive weight.",
            "The standard deviation, skewness and kurtosis need two, and are returned as 0.",
        )
