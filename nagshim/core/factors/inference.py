"""What follows from a fitted factor model."""

from __future__ import annotations

import numpy as np
from scipy.special import chdtrc

from ..errors import Refusal
from ..numerics.arrays import EPSILON, Floats
from ..numerics.lapack import thin_svd


class SingularRotation(Refusal):
    """A rotation whose factors would be linearly dependent."""


def fit_test(discrepancy: float, cases: float, p: int, k: int) -> tuple[float, float, float]:
    """χ² with Bartlett's correction, its degrees of freedom and its upper tail, for k factors."""
    statistic = (cases - 1 - (2 * p + 5) / 6 - 2 * k / 3) * discrepancy + 0.0
    df = ((p - k) ** 2 - (p + k)) / 2
    return statistic, df, float(chdtrc(df, max(statistic, 0.0))) if df > 0 else 1.0


def score_coefficients(
    loadings: Floats, psi: Floats, eigenvalues: Floats, unbiased: bool
) -> Floats:
    """Return Bartlett's (if `unbiased`) or the regression coefficients, for unrotated loadings."""
    return loadings / psi[:, None] / (eigenvalues - 1 if unbiased else eigenvalues)


def rotated_coefficients(coefficients: Floats, rotation: Floats) -> Floats:
    """Return coefficients · (R⁻¹)ᵀ, which score the factors whose loadings were rotated by R."""
    # A column's length is only the unit of its factor, and has no bearing on the rank.
    units = np.abs(rotation).max(axis=0)
    if not units.all():
        raise SingularRotation
    left, values, right = thin_svd(rotation / units)
    if values[-1] <= len(values) * EPSILON * values[0]:
        raise SingularRotation
    rotated: Floats = coefficients @ (left / values) @ right / units
    return rotated
