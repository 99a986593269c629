"""Upper triangular factors R of cross-product matrices, A = RᵀR."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from .arrays import Floats

# Forming A costs about epsilon × trace(C⁻¹) in relative accuracy, where C is A scaled to a unit
# diagonal. This limit keeps the loss near 1e-12.
GRAM_LIMIT = 1e4
# Up to here the factor is still good enough to whiten the rows for a second Gram matrix, whose
# own factor corrects it (CholeskyQR2).
WHITENING_LIMIT = 1e11
# Outside this range, squares may have overflowed or lost digits to underflow.
_SAFE_SQUARES = (1e-250, 1e250)


def block_rows(width: int) -> int:
    """Rows that stay in cache, yet are enough to keep a wide product efficient."""
    return max((1 << 16) // width, min(4 * width, 1024))


def worth_a_gram(rows: int, width: int) -> bool:
    return rows >= max(2 * width, 4096 // width)


def householder(blocks: Iterable[Floats]) -> Floats:
    """The factor of the stacked blocks, by QR. Fewer rows than columns give a trapezoid."""
    factor: Floats | None = None
    for block in blocks:
        stacked = block if factor is None else np.concatenate([factor, block])
        factor = np.asarray(np.linalg.qr(stacked, mode="r"))
    assert factor is not None
    factor[factor.diagonal() < 0] *= -1.0
    factor += 0.0  # No negative zeros below the diagonal.
    return factor


def lane_count(width: int) -> int:
    """NumPy's QR lets other threads run only for a stack of more than 500 columns in all."""
    return 500 // width + 1


def lane_rows(width: int) -> int:
    return max(256, min(3 * width, 1024))


def householder_in_lanes(blocks: Iterable[Floats], width: int) -> Floats:
    """As `householder`, but each block is dealt out to a stack of factors that meet at the end."""
    lanes = lane_count(width)
    factors = np.empty((lanes, 0, width))
    for block in blocks:
        if spare := -len(block) % lanes:
            block = np.concatenate([block, np.zeros((spare, width))])
        stacked = np.concatenate([factors, block.reshape(lanes, -1, width)], axis=1)
        factors = np.asarray(np.linalg.qr(stacked, mode="r"))
    return householder([factors.reshape(-1, width)])


def cholesky(gram: Floats) -> tuple[Floats, float]:
    """The factor of a Gram matrix, and trace(C⁻¹). Where that is infinite, there is no factor."""
    squares = gram.diagonal()
    if not _SAFE_SQUARES[0] < squares.min() <= squares.max() < _SAFE_SQUARES[1]:
        return gram, np.inf
    try:
        factor = np.asarray(np.linalg.cholesky(gram), np.float64).T
    except np.linalg.LinAlgError:
        return gram, np.inf
    inverse = invert(factor / np.sqrt(squares))
    return factor, float(np.vdot(inverse, inverse))


def _restack(parts: Sequence[Floats], rows: int) -> Iterator[Floats]:
    start = held = 0
    for stop, part in enumerate(parts, 1):
        held += len(part)
        if held >= rows or (held and stop == len(parts)):
            yield np.concatenate(parts[start:stop])
            start, held = stop, 0


def combine(parts: Sequence[Floats]) -> Floats:
    """The factor of Σ partᵀpart."""
    rows, width = sum(map(len, parts)), parts[0].shape[1]
    if not rows:
        return parts[0]
    with np.errstate(all="ignore"):
        if worth_a_gram(rows, width):
            gram = np.zeros((width, width))
            for block in _restack(parts, block_rows(width)):
                gram += np.dot(block.T, block)
            factor, condition = cholesky(gram)
            if condition <= GRAM_LIMIT:
                return factor
        return householder(_restack(parts, block_rows(width)))


def invert(factors: Floats) -> Floats:
    """Inverses of upper triangular matrices with no zero on the diagonal."""
    width = factors.shape[-1]
    if width <= 32:
        # With zeros below the diagonal LU never pivots, so this is back substitution.
        return np.asarray(np.linalg.inv(factors), dtype=np.float64)
    # By halves: a quarter of LU's work, and scipy.linalg stays out of the start-up time.
    half = width // 2
    inverse = np.zeros(factors.shape)
    upper = inverse[..., :half, :half] = invert(factors[..., :half, :half])
    lower = inverse[..., half:, half:] = invert(factors[..., half:, half:])
    inverse[..., :half, half:] = -(upper @ factors[..., :half, half:]) @ lower
    return inverse


def column_norms(matrix: Floats) -> Floats:
    """Euclidean norms down the columns, whatever their scale."""
    largest = np.abs(matrix).max(axis=-2, keepdims=True, initial=np.finfo(float).tiny)
    scaled = matrix / largest
    norms: Floats = largest[..., 0, :] * np.sqrt(np.einsum("...ij,...ij->...j", scaled, scaled))
    return norms


def log_determinant(factors: Floats) -> Floats:
    """log|RᵀR| for each factor."""
    logs: Floats = 2.0 * np.log(np.abs(factors.diagonal(0, -2, -1))).sum(axis=-1)
    return logs
