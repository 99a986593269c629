"""Principal coordinates: the leading eigenvectors of the centred squared distances."""

from __future__ import annotations

import math

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats
from .eigen import leading_eigenpairs

# Judgements of what is only rounding: in an eigenvalue, and in the element that fixes a sign.
_ROUNDING = 10 * 2.0**-53
_NEGLIGIBLE = 1e-6
_BAND = 64


class TooFewRoots(Exception):
    def __init__(self, positive: int) -> None:
        self.positive = positive


def _inner_products(d: Floats, n: int, exponent: int) -> Floats:
    """Return the doubly centred matrix of -(d / 2**exponent)² / 2."""
    matrix = np.zeros((n, n))
    for top in range(0, n, _BAND):
        end = min(top + _BAND, n)
        squares = np.ldexp(d[top * (top - 1) // 2 : end * (end - 1) // 2], -exponent) ** 2
        band = matrix[top:end, :end]
        band[np.tri(end - top, end, top - 1, dtype=bool)] = -0.5 * squares
        matrix[:end, top:end] += band.T
    means = matrix.mean(axis=1)
    means -= means.mean() / 2
    for top in range(0, n, _BAND):
        matrix[top : top + _BAND] -= means[top : top + _BAND, None] + means
    return matrix


def principal_coordinates(d: Floats, n: int, ndim: int, every_root: bool) -> tuple[Floats, Floats]:
    """The points, and ndim or all of the eigenvalues over their sum. `d` is packed by rows."""
    exponent = math.frexp(d.max())[1]
    matrix = _inner_products(d, n, exponent)
    trace = matrix.trace()
    values, vectors = leading_eigenpairs(matrix, ndim, every_root)
    # Rounding would otherwise give each zero a sign, which depends on the LAPACK build.
    values[abs(values) <= _ROUNDING * n * values[0]] = 0
    if values[ndim - 1] <= 0:
        raise TooFewRoots(int(np.count_nonzero(values > 0)))
    sizes = abs(vectors)
    first = np.argmax(sizes > _NEGLIGIBLE * sizes.max(axis=0), axis=0)
    lengths = np.copysign(np.sqrt(values[:ndim]), vectors[first, np.arange(ndim)])
    x = np.ldexp(vectors * lengths, exponent)
    if not np.isfinite(x).all():
        raise Overflow
    return x, values / trace
