"""g03bd: ProMax rotation."""

from __future__ import annotations

import numpy as np

from ...core.errors import Overflow
from ...core.rotations.promax import LowRank, promax
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import finite_real, require_finite, svd_failed, too_large


def rot_promax(call: Call) -> None:
    normalise = call.option("stand") == "S"
    m, power = call.at_least("m", 1), finite_real(call, "power")
    if power <= 1:
        raise on_entry(Code.NE_REAL_ARG_LE, f"power = {power}", "power > 1")
    call.at_least("n", m, "m")
    x, ro, fp, r, phi, fs = map(call.array, ("x", "ro", "fp", "r", "phi", "fs"))
    require_finite(call, "x", x)
    require_finite(call, "ro", ro)

    try:
        fp[...], r[...], phi[...], fs[...] = promax(x, ro, power, normalise=normalise)
    except np.linalg.LinAlgError:
        raise svd_failed(f"m = {m}", Code.NE_SVD_FAIL) from None
    except Overflow:
        raise too_large("x or ro") from None
    except LowRank as low:
        matrix = "x" if low.of_loadings else f"the fit to the target, with power = {power},"
        raise Failure(
            Code.NE_SVD_FAIL,
            f"The rank of {matrix} is {low.rank} while m = {m}.",
            "Constraint: the factors must be linearly independent.",
        ) from None
