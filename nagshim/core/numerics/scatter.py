"""The centred rows, reduced to a triangle with the same singular values, and its principal axes."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..errors import Overflow
from .arrays import EPSILON, Floats, Rows
from .factor import column_norms
from .lapack import thin_svd
from .rank import squared_up
from .sample import Sample

# Centring leaves a constant column with the rounding of a rounding error, about EPSILON² of its
# value. A column that varies at all keeps about EPSILON / √n. The power 1.5 lies between the two.
_CONSTANT = EPSILON**1.5


class Scatter(NamedTuple):
    """Rows x with frequencies w.

    Attributes:
        size: Σw.
        mean, residue: (p,) the rounded mean, and the correction for its rounding error.
        factor: R, of at most p rows, with RᵀR = Σw(x − mean)(x − mean)ᵀ.
        spreads: (p,) the norms of R's columns; exactly 0 for a constant variable.
    """

    size: float
    mean: Floats
    residue: Floats
    factor: Floats
    spreads: Floats


def scatter_of(rows: Rows, frequencies: Floats | None) -> Scatter:
    """Return the rows' mean and scatter. Frequencies must be valid, and NumPy's warnings off."""
    summary = Sample.one_group(rows, frequencies=frequencies).summarise()
    size, mean, factor = float(summary.sizes[0]), summary.means[0], summary.factor_rows
    spreads = column_norms(factor) if len(factor) else np.zeros(rows.width)
    if not (size < math.inf and spreads.max() < math.inf):
        raise Overflow
    # Near underflow, each step rounds by a whole subnormal number. The 8 is a margin.
    rounding = _CONSTANT * np.abs(mean) + 8 * math.ulp(0.0) * math.sqrt(rows.count)
    varying = spreads > math.sqrt(size) * rounding
    return Scatter(size, mean, summary.residues[0], factor * varying, spreads * varying)


def leading_signs(vectors: Floats) -> Floats:
    """Return the sign of each column's largest element in magnitude; the first, if several tie."""
    sizes = np.abs(vectors)
    first = (sizes >= (1 - 1e-8) * sizes.max(axis=0)).argmax(axis=0)  # Ties: about √EPSILON.
    signs: Floats = np.copysign(1.0, vectors[first, np.arange(len(first))])
    return signs


class Components(NamedTuple):
    """The decomposition A = U diag(values) loadingsᵀ, where A is the centred data, rescaled.

    `lengths` are the norms of A's columns. The values descend, and `rank` of them are not 0.
    """

    values: Floats
    loadings: Floats
    lengths: Floats
    rank: int


def principal_components(scatter: Scatter, divisors: Floats | float, count: int) -> Components:
    """Return the SVD of `count` centred rows divided by `divisors`. Constant columns stay 0."""
    divisors = np.where(scatter.spreads > 0, divisors, 1.0)
    lengths = scatter.spreads / divisors
    if not np.hypot.reduce(lengths) < np.inf:
        raise Overflow
    _, values, transposed = thin_svd(squared_up(scatter.factor / divisors))
    values[values <= max(count, len(values)) * EPSILON * values[0]] = 0.0
    loadings = transposed.T * leading_signs(transposed.T) + 0.0
    return Components(values, loadings, lengths, int(np.count_nonzero(values)))
