"""Canonical correlations: the cosines of the angles between two sets of the scatter's columns."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from ..numerics.arrays import EPSILON, Flags, Floats
from ..numerics.factor import column_norms, thin_qr
from ..numerics.lapack import singular_values, solve, thin_svd
from ..numerics.scatter import Scatter, leading_signs

_PERFECT = 1 - 1e-14  # A correlation within rounding of 1 counts as 1. The margin is a judgement.
_UNCORRELATED = 8 * EPSILON  # Likewise for 0: larger margins would hide real correlations.


class Span(NamedTuple):
    """A set of variables: its columns of the factor, times `basis`, are orthonormal @ triangle."""

    spreads: Floats
    basis: Floats
    orthonormal: Floats
    triangle: Floats

    @property
    def rank(self) -> int:
        return len(self.triangle)


class Pairs(NamedTuple):
    """Pairs of variates with variance 1, strongest first. `odds` is δ² / (1 − δ²)."""

    correlations: Floats
    odds: Floats
    chi_squared: Floats
    df: Floats
    p_values: Floats
    x_coefficients: Floats
    y_coefficients: Floats


def span_of(scatter: Scatter, members: Flags, tolerance: float) -> Span | None:
    """The directions with singular values above tolerance × the largest; None if there are none."""
    spreads = scatter.spreads[members]
    varying = spreads > 0
    columns = scatter.factor[:, members][:, varying]
    values = singular_values(columns) if columns.size else []
    rank = len([value for value in values if value > tolerance * values[0]])
    if not rank:
        return None
    basis = np.eye(len(spreads))[:, varying]
    if rank < columns.shape[1]:
        kept = thin_svd(columns)[2][:rank].T
        basis, columns = basis.dot(kept), columns.dot(kept)
    # QR, unlike the SVD, is as accurate whatever the units of the columns.
    return Span(spreads, basis, *thin_qr(np.ascontiguousarray(columns)))


def canonical_pairs(x: Span, y: Span, size: float) -> Pairs:
    """Return the canonical correlations, tests and coefficients. NumPy's warnings must be off."""
    x_turn, cosines, transposed = thin_svd(x.orthonormal.T.dot(y.orthonormal))
    y_turn = transposed.T
    # A cosine near 1 has lost the digits of its sine, which the residual still holds.
    sines = column_norms(y.orthonormal.dot(y_turn) - x.orthonormal.dot(x_turn * cosines))
    perfect = cosines >= _PERFECT
    cosines[perfect], sines[perfect] = 1.0, 0.0
    cosines[cosines <= _UNCORRELATED] = 0.0
    odds = np.square(cosines / sines)

    tails = np.add.accumulate(np.log1p(odds)[::-1])[::-1]
    chi_squared = (size - (x.rank + y.rank + 3) / 2) * tails
    df = np.array([float((x.rank - at) * (y.rank - at)) for at in range(len(odds))])
    for_x, for_y = x.basis.dot(solve(x.triangle, x_turn)), y.basis.dot(solve(y.triangle, y_turn))
    # Each x variate's largest standardised coefficient is negative, as in NAG's published example.
    scales = -math.sqrt(size - 1) * leading_signs(for_x * x.spreads[:, None])
    tests = chi_squared, df, chdtrc(df, chi_squared)
    return Pairs(cosines, odds, *tests, for_x * scales + 0.0, for_y * scales + 0.0)


def proportions(strengths: Floats) -> Floats:
    """Return each value over the sum. Infinite ones share it equally; all zeros give zeros."""
    if math.inf in strengths.tolist():
        strengths = np.isinf(strengths).astype(np.float64)
    parts: Floats = strengths / (sum(strengths.tolist()) or 1.0)
    return parts
