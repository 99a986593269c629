"""f01ad: the inverse of a positive definite matrix."""

from __future__ import annotations

from ...core.matrices.positive_definite import copy_lower_triangle, upper_inverse
from ..call import Call
from ..checks import overflow
from ..cholesky import factor_of


def inverse(call: Call) -> None:
    n = call.at_least("n", 0)
    if n == 0:
        call.at_least("lda", 1)
        return
    a = call.array("a")
    upper = upper_inverse(factor_of(a[:n]))
    if upper is None:
        raise overflow("The elements of the inverse overflow", "a")
    copy_lower_triangle(a[1:], upper.T)
