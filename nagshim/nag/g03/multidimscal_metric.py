"""g03fa: principal coordinate analysis."""

from __future__ import annotations

import numpy as np

from ...core.errors import Overflow
from ...core.numerics.arrays import first_true
from ...core.scaling.metric import TooFewRoots, principal_coordinates
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import overflow, require_finite


def multidimscal_metric(call: Call) -> None:
    every_root = call.option("roots") == "A"
    ndim = call.at_least("ndim", 1)
    n = call.bounded("n", ">", ndim, "ndim")
    d, x, roots = call.array("d"), call.array("x"), call.array("eval")
    require_finite(call, "d", d)
    if (at := first_true(d < 0)) is not None:
        raise on_entry(Code.NE_REALARR, f"{call.element('d', at)} = {d[at]}", "every distance >= 0")
    if not d.max():
        raise on_entry(Code.NE_REALARR, f"all {len(d)} elements of d are 0", "some distance > 0")
    try:
        coordinates, shares = principal_coordinates(d, n, ndim, every_root)
    except TooFewRoots as few:
        raise on_entry(
            Code.NE_NONZERO_EIGVALS,
            f"ndim = {ndim} while the number of positive eigenvalues is {few.positive}",
            "ndim must not exceed it",
        ) from None
    except np.linalg.LinAlgError:
        raise Failure(Code.NE_EIGVAL, f"The eigenvalues did not converge, with n = {n}.") from None
    except Overflow:
        raise overflow(
            f"The coordinates overflow, with distances of up to {d.max():g}", "d"
        ) from None
    x[...], roots[: len(shares)] = coordinates, shares
