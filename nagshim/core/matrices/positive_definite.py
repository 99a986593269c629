"""Cholesky's factor U of a matrix A = UᵀU, and what follows from it.

Programs call these in loops on tiny matrices, so they use LAPACK without scipy.linalg's checks.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotri

from ..numerics.arrays import Floats

_SMALL_TRIANGLE = np.tri(64, dtype=bool)


def _has_finite_diagonal(square: Floats) -> bool:
    return all(map(math.isfinite, square.diagonal().tolist()))


def upper_factor(square: Floats) -> Floats | None:
    """Return Cholesky's U from A's upper triangle; None unless finite and positive definite."""
    factor, failed = dpotrf(square)
    # LAPACK may let NaN or infinity pass, but either reaches the diagonal.
    return factor if not failed and _has_finite_diagonal(factor) else None


def upper_inverse(factor: Floats) -> Floats | None:
    """The upper triangle of A⁻¹, or None if it overflows."""
    inverse, _ = dpotri(factor)
    return inverse if _has_finite_diagonal(inverse) else None


def determinant_parts(factor: Floats) -> tuple[float, int]:
    """|A| as `math.frexp` would give it, so that no partial product can overflow or underflow."""
    fraction, exponent = 0.5, 1
    for part, power in map(math.frexp, factor.diagonal().tolist()):
        fraction, carry = math.frexp(fraction * part * part)
        exponent += 2 * power + carry
    return fraction, exponent


def copy_lower_triangle(target: Floats, source: Floats) -> None:
    """Copy the lower triangle and the diagonal. The rest of `target` is not written."""
    size = len(source)
    is_small = size <= len(_SMALL_TRIANGLE)
    triangle = _SMALL_TRIANGLE[:size, :size] if is_small else np.tri(size, dtype=bool)
    np.copyto(target, source, where=triangle)
