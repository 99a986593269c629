"""What follows from a fitted factor model."""

from __future__ import annotations

from scipy.special import chdtrc

from ..numerics.arrays import Floats


def fit_test(discrepancy: float, cases: float, p: int, k: int) -> tuple[float, float, float]:
    """χ² with Bartlett's correction, its degrees of freedom and its upper tail, for k factors."""
    statistic = (cases - 1 - (2 * p + 5) / 6 - 2 * k / 3) * discrepancy + 0.0
    df = ((p - k) ** 2 - (p + k)) / 2
    return statistic, df, float(chdtrc(df, max(statistic, 0.0))) if df > 0 else 1.0


def score_coefficients(
    loadings: Floats, psi: Floats, eigenvalues: Floats, unbiased: bool
) -> Floats:
    """Bartlett's if `unbiased`, or else by regression. The loadings are unrotated."""
    return loadings / psi[:, None] / (eigenvalues - unbiased)
