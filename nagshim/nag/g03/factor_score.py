"""g03cc: factor score coefficients."""

from __future__ import annotations

import numpy as np

from ...core.factors.inference import SingularRotation, rotated_coefficients, score_coefficients
from ...core.numerics.arrays import Floats, first_true
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import overflow, require_finite


def _rotation(call: Call, nfac: int) -> Floats:
    for stride, rotating in (("tdr", "Nag_FacRotate"), ("ldr", "'R'")):
        if call.takes(stride) and call.integer(stride) < nfac:
            raise on_entry(
                Code.NE_2_INT_ARG_ENUM_CONS,
                f"{stride} = {call.integer(stride)} while nfac = {nfac} and rotate = {rotating}",
                f"{stride} >= nfac when rotating",
            )
    r = call.array("r")
    require_finite(call, "r", r)
    return r


def _require_above(call: Call, name: str, values: Floats, limit: int) -> None:
    require_finite(call, name, values)
    if (at := first_true(values <= limit)) is not None:
        raise on_entry(
            Code.NE_REAL_ARRAY_INPUT,
            f"{call.element(name, at)} = {values[at]}",
            f"the first {len(values)} elements of {name} must be > {limit}",
        )


def factor_score(call: Call) -> None:
    method, rotate = call.option("method"), call.option("rotate")
    nfac = call.at_least("nfac", 1)
    call.at_least("nvar", nfac, "nfac")
    fl, psi, e, fs = map(call.array, ("fl", "psi", "e", "fs"))
    r = _rotation(call, nfac) if rotate == "R" else None
    require_finite(call, "fl", fl)
    _require_above(call, "psi", psi, 0)
    _require_above(call, "e", e, 1)
    coefficients = score_coefficients(fl, psi, e, unbiased=method == "B")
    if r is not None:
        try:
            coefficients = rotated_coefficients(coefficients, r)
        except SingularRotation:
            raise on_entry(
                Code.NE_MAT_RANK,
                f"the {nfac} by {nfac} matrix r is singular",
                "r must be a rotation of full rank, such as g03ba or g03bd returns",
            ) from None
    if not np.isfinite(coefficients).all():
        raise overflow("The coefficients overflow")
    fs[...] = coefficients
