"""Sums of products and correlations. The caller has turned NumPy's warnings off."""

from __future__ import annotations

import math

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats
from ..numerics.scatter import Scatter

# Correlations up to this are clipped to 1. A judgement: enough for rounding, not for bad input.
_ROUNDED_ONE = 1 + 1e-14


def factor_about_zero(scatter: Scatter) -> Floats:
    """F, not triangular, with FᵀF = Σw x xᵀ."""
    return np.vstack([scatter.factor, math.sqrt(scatter.size) * scatter.mean])


def products_of(factor: Floats) -> Floats:
    """FᵀF. Raises Overflow."""
    products: Floats = factor.T @ factor
    if not np.isfinite(products).all():
        raise Overflow
    return products


def correlations_from_products(products: Floats) -> Floats:
    """A variable whose sum of squares is not positive gets a row and a column of zeros."""
    varying = products.diagonal() > 0
    roots = np.sqrt(products.diagonal())
    ratios = np.where(np.outer(varying, varying), products / np.outer(roots, roots), 0.0)
    correlations: Floats = np.where(np.abs(ratios) <= _ROUNDED_ONE, ratios.clip(-1, 1), ratios)
    np.fill_diagonal(correlations, varying)
    return correlations


def correlations_of(scatter: Scatter) -> Floats:
    """Return the correlation matrix, scaling columns first so that products cannot underflow."""
    lengths = np.where(scatter.spreads > 0, scatter.spreads, 1.0)
    return correlations_from_products(products_of(scatter.factor / lengths))
