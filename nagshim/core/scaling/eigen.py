"""The largest eigenpairs of a symmetric matrix, in steps short enough to interrupt.

SciPy's solvers would not do. `eigsh` can miss a copy of a repeated root and report success, as on a
5 × 5 × 5 × 5 grid under the maximum norm. `eigh` is one call of cubic cost, deaf to Ctrl-C.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal, lapack

from ..numerics.arrays import Floats

# LAPACK takes under a second for a matrix of this order.
_LARGEST_AT_ONCE = 1200
# Judgements: the fewest blocks worth a Lanczos run, its residual (90ε), and a fast panel width.
_FEWEST_BLOCKS = 16
_RESIDUAL = 2e-14
_PANEL = 48


def _by_krylov(matrix: Floats, count: int) -> tuple[Floats, Floats] | None:
    """Return the leading eigenpairs by block Lanczos, or None if it needs too large a basis.

    Unlike a single vector, a block finds each copy of a repeated eigenvalue.
    """
    n, width = len(matrix), count + 2
    room = min(n // 2, _LARGEST_AT_ONCE)
    if room < _FEWEST_BLOCKS * width:
        return None
    basis, images = np.empty((2, room, n))
    block, next_test = np.random.default_rng(0).standard_normal((width, n)), 0.0
    for used in range(width, room + 1, width):
        earlier = basis[: used - width]
        # Once the matrix's range is used up, the first pass leaves only rounding errors.
        for _ in range(3):
            block = np.linalg.qr((block - block @ earlier.T @ earlier).T)[0].T
        basis[used - width : used] = block
        block = images[used - width : used] = block @ matrix
        if used >= next_test or used + width > room:
            next_test = 1.25 * used
            values, rotation = np.linalg.eigh(basis[:used] @ images[:used].T)
            wanted, rotation = values[::-1][:count], rotation[:, ::-1][:, :count]
            vectors = basis[:used].T @ rotation
            residuals = np.linalg.norm(images[:used].T @ rotation - vectors * wanted, axis=0)
            if residuals.max() <= _RESIDUAL * abs(values).max():
                return wanted, vectors
    return None


def _tridiagonalise(matrix: Floats) -> tuple[Floats, Floats]:
    """Return the tridiagonal form's two bands, leaving each Householder vector in a row."""
    n = len(matrix)
    diagonal, beside = np.empty(n), np.zeros(n)
    negligible = 2.0**-100 * max(matrix.max(), -matrix.min())
    for top in range(0, n, _PANEL):
        rest = matrix[top:, top:]
        width = min(_PANEL, len(rest))
        # Until the panel ends, the true matrix is rest - v'w - w'v.
        v, w = np.zeros((2, width, len(rest)))
        for k in range(width):
            row = rest[k, k:] - v[:k, k] @ w[:k, k:] - w[:k, k] @ v[:k, k:]
            diagonal[top + k], u, after = row[0], row[1:], slice(k + 1, None)
            if (length := np.linalg.norm(u)) > negligible:
                beside[top + k] = -np.copysign(length, u[0])
                u[0] -= beside[top + k]
                u /= np.sqrt(length * abs(u[0]))
                old_v, old_w = v[:k, after], w[:k, after]
                image = rest[after, after] @ u - (old_w @ u) @ old_v - (old_v @ u) @ old_w
                v[k, after], w[k, after] = u, image - (image @ u / 2) * u
        rest[:width] = v  # Beyond its diagonal, row k holds the v of the reflection I - vv'.
        left, right = np.vstack([v, w]).T, np.vstack([w, v])[:, width:]
        for row_at in range(width, len(rest), 256):
            rest[row_at : row_at + 256, width:] -= left[row_at : row_at + 256] @ right
    return diagonal, beside[:-1]


def _by_reduction(matrix: Floats, count: int) -> tuple[Floats, Floats]:
    n = len(matrix)
    bands = _tridiagonalise(matrix)
    values = eigvalsh_tridiagonal(*bands, lapack_driver="sterf")
    # eigh_tridiagonal would find these again by bisection, which fails on a much repeated value.
    vectors, failures = lapack.dstein(*bands, values[-count:], np.full(n, 1), np.full(n, n))
    if failures:
        raise np.linalg.LinAlgError
    for k in reversed(range(n - 1)):
        v = matrix[k, k + 1 :]
        vectors[k + 1 :] -= np.outer(v, v @ vectors[k + 1 :])
    return values, vectors


def leading_eigenpairs(matrix: Floats, count: int, every_value: bool) -> tuple[Floats, Floats]:
    """`count` or all of the values, largest first, and `count` vectors. Destroys the matrix."""
    if not every_value and (found := _by_krylov(matrix, count)):
        return found
    small = len(matrix) <= _LARGEST_AT_ONCE
    values, vectors = np.linalg.eigh(matrix) if small else _by_reduction(matrix, count)
    return values[::-1][: None if every_value else count], vectors[:, ::-1][:, :count]
