"""g03ba: orthomax rotation."""

from __future__ import annotations

import numpy as np

from ...core.errors import Overflow
from ...core.rotations.orthomax import orthomax
from ..call import Call
from ..catalogue import MACHINE_PRECISION, Code, Failure, on_entry
from ..checks import finite_real, require_finite, svd_failed, too_large


def _not_negative(call: Call, name: str) -> float:
    value = finite_real(call, name)
    if value < 0:
        raise on_entry(Code.NE_REAL_ARG_LT, f"{name} = {value}", f"{name} >= 0")
    return value


def rot_orthomax(call: Call) -> None:
    normalise = call.option("stand") == "S"
    k = call.at_least("k", 2)
    call.at_least("nvar", k, "k")
    maxit = call.bounded("maxit", ">", 0)
    g, acc = _not_negative(call, "g"), _not_negative(call, "acc")
    fl, flr, r, sweeps = map(call.array, ("fl", "flr", "r", "iter"))
    require_finite(call, "fl", fl)

    tolerance = acc if MACHINE_PRECISION <= acc <= 1 else MACHINE_PRECISION
    try:
        found = orthomax(fl, g, normalise=normalise, tolerance=tolerance, most_sweeps=maxit)
    except np.linalg.LinAlgError:
        raise svd_failed(f"k = {k}") from None
    except Overflow:
        raise too_large("fl") from None
    flr[...], r[...], sweeps[...] = found.loadings, found.rotation, found.sweeps
    if not found.converged:
        raise Failure(
            Code.NE_ACC_ITER,
            f"The accuracy acc = {acc} was not reached in maxit = {maxit} iterations.",
            "The results are those of the last iteration.",
        )
