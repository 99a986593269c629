"""f03ab: the determinant of a positive definite matrix."""

from __future__ import annotations

import math
import sys

from ...core.matrices.positive_definite import copy_lower_triangle, determinant_parts
from ..call import Call
from ..catalogue import Code, Failure
from ..cholesky import factor_of


def determinant(call: Call) -> None:
    n = call.at_least("n", 0)
    det = call.array("det")
    if n == 0:
        call.at_least("lda", 1)
        det[...] = 1.0
        return
    a = call.array("a")
    det[...] = 0.0  # Its value after any of the errors below.
    factor = factor_of(a)
    fraction, exponent = determinant_parts(factor)
    if not sys.float_info.min_exp <= exponent <= sys.float_info.max_exp:
        size, ifail = ("large", 2) if exponent > 0 else ("small", 3)
        message = f"The determinant, about 2**{exponent}, is too {size} to store; rescale a."
        raise Failure(Code.NE_REAL, message, ifail=ifail)
    det[...] = math.ldexp(fraction, exponent)
    # Store the strict lower triangle, which is the lower triangle of the block [1:, :-1].
    copy_lower_triangle(a[1:, :-1], factor.T[1:, :-1])
