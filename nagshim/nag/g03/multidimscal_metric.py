"""g03fa: principal coordinate analysis."""

from __future__ import annotations

import numpy as np

from ...core.errors import Overflow
from ...core.scaling.metric import TooFewRoots, principal_coordinates
from ..call import Call
from ..catalogue import Code, Failure
from ..checks import require_finite


def multidimscal_metric(call: Call) -> None:
    every_root = call.option("roots") == "A"
    ndim = call.at_least("ndim", 1)
    n = call.bounded("n", ">", ndim, "ndim")
    d, x, roots = call.array("d"), call.array("x"), call.array("eval")
    require_finite(call, "d", d)
    if d.min() < 0:
        at = int(np.argmax(d < 0))
        found = f"On entry, {call.element('d', at)} = {d[at]}."
        raise Failure(Code.NE_REALARR, found, "Constraint: every distance >= 0.")
    if not d.max():
        found = f"On entry, all {len(d)} elements of d are 0."
        raise Failure(Code.NE_REALARR, found, "Constraint: some distance > 0.")
    try:
        coordinates, shares = principal_coordinates(d, n, ndim, every_root)
    except TooFewRoots as few:
        raise Failure(
            Code.NE_NONZERO_EIGVALS,
            f"On entry, ndim = {ndim} while the number of positive eigenvalues is {few.positive}.",
            "Constraint: ndim must not exceed it.",
        ) from None
    except np.linalg.LinAlgError:
        raise Failure(Code.NE_EIGVAL, f"The eigenvalues did not converge, with n = {n}.") from None
    except Overflow:
        raise Failure(
            Code.NE_NOT_FINITE,
            f"The coordinates overflow, with distances of up to {d.max():g}.",
            "Constraint: they must stay below 1.8e308; rescale d.",
        ) from None
    x[...], roots[: len(shares)] = coordinates, shares
