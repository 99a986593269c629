"""What the three rotations check alike."""

from __future__ import annotations

import math

from ..call import Call
from ..catalogue import Code, Failure


def finite_real(call: Call, name: str) -> float:
    value = call.real(name)
    if not math.isfinite(value):
        lines = f"On entry, {name} = {value}.", f"Constraint: {name} must be finite."
        raise Failure(Code.NE_NOT_FINITE, *lines)
    return value


def too_large(names: str) -> Failure:
    return Failure(
        Code.NE_NOT_FINITE,
        f"The values of {names} are so large that the results may overflow.",
        "Constraint: they must stay below 1.8e308; rescale the data.",
    )


def svd_failed(code: Code, name: str, width: int) -> Failure:
    return Failure(code, f"A singular value decomposition did not converge, with {name} = {width}.")
