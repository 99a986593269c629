"""Changes of scale that keep powers and sums of squares in range."""

from __future__ import annotations

import math

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats


def binary_unit(largest: float) -> float:
    """The power of two at or just below a magnitude. Dividing by it is exact."""
    return math.ldexp(0.5, math.frexp(largest)[1])


def unit_rows(matrix: Floats) -> Floats:
    """Each row over its length, even one too long or short to represent. Zero rows stay zero."""
    scaled: Floats = matrix / np.abs(matrix).max(axis=1, keepdims=True, initial=5e-324)
    # A row that is not zero now holds a 1.
    scaled /= np.sqrt(np.maximum(np.einsum("ij,ij->i", scaled, scaled), 1.0))[:, None]
    return scaled


def in_range(result: Floats) -> Floats:
    if not np.isfinite(result).all():
        raise Overflow
    return result
