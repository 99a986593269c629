"""Upper triangular factors R of cross-product matrices, A = RᵀR, singly or in stacks.

A row of R may have either sign, until it is `standardised`.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from . import lapack
from .arrays import BLOCK_ELEMENTS, FEW_ELEMENTS, ZERO, Floats

# Forming A costs about epsilon × trace(C⁻¹) in relative accuracy, where C is A scaled to a unit
# diagonal. This limit keeps the loss near 1e-12.
GRAM_LIMIT = 1e4
# Outside this range, set well inside a double's, squares may have overflowed or underflowed.
_SAFE_SQUARES = (1e-250, 1e250)


def block_rows(width: int) -> int:
    """Rows that stay in cache, yet are enough to keep a wide product efficient."""
    return max(BLOCK_ELEMENTS // width, min(4 * width, 1024))


def worth_a_gram(rows: int, width: int) -> bool:
    """Return True if Cholesky of XᵀX should be quicker than QR. The sizes are judgements."""
    return rows >= 2 * width and rows >= 4096 // width


@lru_cache(maxsize=64)
def _upper_ones(height: int, width: int) -> Floats:
    """Ones on and above the diagonal. If large, a view that takes only height + width elements."""
    step = np.repeat([0.0, 1.0], [height, width])
    ones = np.lib.stride_tricks.sliding_window_view(step, width)[:0:-1]
    return ones.copy() if ones.size <= FEW_ELEMENTS else ones


def householder(scratch: Floats) -> Floats:
    """Return R from the QR of `scratch`, which is overwritten. Too few rows give a trapezoid.

    Rows of zeros that come last stay exactly zero, so a stack may be padded with them.
    """
    raw = lapack.raw_qr(scratch)
    return raw * _upper_ones(*raw.shape[-2:])


def extended(factor: Floats, rows: Floats) -> Floats:
    """Return the factor R updated with additional rows of data."""
    return householder(np.concatenate([factor, rows], axis=-2))


def thin_qr(scratch: Floats) -> tuple[Floats, Floats]:
    """Q and R of one matrix, which is overwritten."""
    orthonormal, raw = lapack.orthonormal_and_raw(scratch)
    return orthonormal, raw * _upper_ones(*raw.shape)


def standardised(factors: Floats, divisors: Floats | float, out: Floats | None = None) -> Floats:
    """Return factors / divisors (positive), with rows signed to make the diagonal positive."""
    signed = np.copysign(divisors, factors.diagonal(0, -2, -1))
    scaled: Floats = np.divide(factors, signed[..., None], out)
    scaled += ZERO  # No negative zeros.
    return scaled


def cholesky(grams: Floats) -> tuple[Floats, float]:
    """Factors of Gram matrices, and the largest trace(C⁻¹); infinite if any has no factor."""
    squares = grams.diagonal(0, -2, -1)
    if not _SAFE_SQUARES[0] < squares.min() <= squares.max() < _SAFE_SQUARES[1]:
        return grams, np.inf
    try:
        factors = np.asarray(np.linalg.cholesky(grams), np.float64).swapaxes(-1, -2)
    except np.linalg.LinAlgError:
        return grams, np.inf
    inverses = invert(factors / np.sqrt(squares)[..., None, :])
    return factors, float(np.einsum("...ij,...ij->...", inverses, inverses).max())


def combine(parts: Sequence[Floats]) -> Floats:
    """The factor of Σ partᵀpart, where the parts are all matrices or all stacks of them."""
    rows = parts[0] if len(parts) == 1 else np.concatenate(parts, axis=-2)
    height, width = rows.shape[-2:]
    if not height:
        return rows
    if worth_a_gram(height, width):
        with np.errstate(all="ignore"):
            factor, condition = cholesky(rows.swapaxes(-1, -2) @ rows)
        if condition <= GRAM_LIMIT:
            return factor
    step = block_rows(width)
    factor = householder(rows[..., :step, :].copy())
    for start in range(step, height, step):
        factor = extended(factor, rows[..., start : start + step, :])
    return factor


def invert(factors: Floats) -> Floats:
    """Inverses of upper triangular matrices. A zero on a diagonal gives NaN."""
    width = factors.shape[-1]
    if width <= 32:
        # With zeros below the diagonal LU never pivots, so this is back substitution.
        return lapack.inverse(factors)
    # By halves: a quarter of LU's work, and scipy.linalg stays out of the start-up time.
    half = width // 2
    inverse = np.zeros(factors.shape)
    upper = inverse[..., :half, :half] = invert(factors[..., :half, :half])
    lower = inverse[..., half:, half:] = invert(factors[..., half:, half:])
    with np.errstate(all="ignore"):
        inverse[..., :half, half:] = -(upper @ factors[..., :half, half:]) @ lower
    return inverse


def column_norms(matrix: Floats) -> Floats:
    """Euclidean norms down the columns, whatever their scale."""
    if matrix.size <= FEW_ELEMENTS:
        norms: Floats = np.hypot.reduce(matrix, -2)
    else:
        largest = np.abs(matrix).max(axis=-2, keepdims=True, initial=np.finfo(float).tiny)
        scaled = matrix / largest
        norms = largest[..., 0, :] * np.sqrt(np.einsum("...ij,...ij->...j", scaled, scaled))
    return norms


def norm_bound(values: Floats) -> float:
    """Return an upper bound on the Euclidean norm, even if squares overflow or underflow."""
    flat = values.ravel("K")
    return math.sqrt(float(flat.dot(flat)) + _SAFE_SQUARES[0])


def log_determinant(factors: Floats) -> Floats:
    """log|RᵀR| for each standardised factor."""
    halves: Floats = np.add.reduce(np.log(factors.diagonal(0, -2, -1).copy()), -1)
    return halves + halves
