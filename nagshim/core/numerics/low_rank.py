"""Shrunk covariance matrices of wide data, held as a diagonal plus a low rank."""

from __future__ import annotations

import math

import numpy as np

from .arrays import Floats
from .lapack import thin_svd


class LowRankWhitener:
    """A (p, p) matrix W with WWᵀ = S⁻¹, never formed, for S = ((1 − α)RᵀR + αT²) / v.

    With the thin SVD √(1 − α) R T⁻¹ = U s Vᵀ, W = √v T⁻¹ (V (s² + α)^−½ Vᵀ + (I − VVᵀ) / √α).

    Args:
        rows: R, with fewer rows than columns.
        targets: the diagonal of T, which is positive.
        shrinkage: α, which is positive.
        freedom: v.
    """

    def __init__(self, rows: Floats, targets: Floats, shrinkage: float, freedom: float) -> None:
        self._deviations = targets / math.sqrt(freedom)
        self._outside = math.sqrt(shrinkage)
        self._axes, values = rows.T, np.empty(0)
        if len(rows):
            self._axes, values, _ = thin_svd((rows / targets).T)
        self._inside = np.hypot(math.sqrt(1.0 - shrinkage) * values, self._outside)

    def _standard(self, rows: Floats) -> Floats:
        """Whiten rows that are in units of the deviations. They are overwritten."""
        along = rows @ self._axes
        # An explicit residual: a difference of squares would lose all that a small α magnifies.
        rows -= along @ self._axes.T
        # Rounding leaves part of the residual along the axes; that must not be divided by √α.
        stray = rows @ self._axes
        rows /= self._outside
        rows += (along / self._inside - stray / self._outside) @ self._axes.T
        return rows

    def whiten(self, rows: Floats) -> Floats:
        """rows @ W."""
        return self._standard(rows / self._deviations)

    def __matmul__(self, columns: Floats) -> Floats:
        return (self._standard(columns.T.copy()) / self._deviations).T

    def log_determinant(self) -> float:
        """log|S|."""
        width, rank = self._axes.shape
        logs = np.log(self._deviations).sum() + np.log(self._inside).sum()
        return 2.0 * float(logs + (width - rank) * math.log(self._outside))

    def unexplained_shares(self) -> Floats:
        """Each variable's spread given the others, over its target."""
        squares = np.square(self._axes)
        outside = np.maximum(1.0 - squares.sum(axis=1), 0.0)
        inside = squares @ np.square(self._outside / self._inside)
        shares: Floats = self._outside / np.sqrt(outside + inside)
        return shares
