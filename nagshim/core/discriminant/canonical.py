"""Canonical variates, by orthogonal factorisations of a summary."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from ..errors import Singular
from ..numerics.arrays import EPSILON, FEW_ELEMENTS, ZERO, Floats, Rows
from ..numerics.factor import column_norms, invert, norm_bound, thin_qr
from ..numerics.lapack import singular_values, solve, thin_svd
from ..numerics.rank import ROUNDING_ONLY, RankPolicy, is_far_above_noise
from ..numerics.summary import Summary
from .wide import WideEstimates

# LAPACK's SVD stops when a direction is right to about 50 epsilon; this allows twice that.
_SVD_TOLERANCE = 100 * EPSILON


class Variates(NamedTuple):
    """l = min(rank, occupied groups − 1) variates, strongest first.

    `loadings` is (p, l) and `means` (g, l); the other arrays are (l,). A variate with no
    within-group variance has an infinite eigenvalue, and NaN for its loadings and means.
    """

    rank: int
    correlations: Floats
    eigenvalues: Floats
    proportions: Floats
    chi_squared: Floats
    df: Floats
    p_values: Floats
    loadings: Floats
    means: Floats


def _basis(total: Floats, floor: Floats, tolerance: float | None) -> Floats:
    """Columns that span the directions in which the data vary."""
    spreads = column_norms(total)
    varying = (spreads > floor).nonzero()[0]
    scaled = total.take(varying, 1)
    if tolerance is None:
        scaled /= floor[varying]
    values = singular_values(scaled) if len(varying) else [0.0]
    least = 1.0 if tolerance is None else tolerance * values[0]
    rank = len([value for value in values if value > least])
    basis = np.zeros((len(floor), rank))
    if rank == len(varying):
        basis[varying, np.arange(rank)] = 1.0
        return basis
    kept = thin_svd(scaled)[2][:rank].T
    if tolerance is None:
        # The same span in standard units, so that the loadings do not depend on offsets.
        spreads = spreads[varying, None]
        kept = np.linalg.qr(kept * (floor[varying, None] / spreads))[0] / spreads
    basis[varying] = kept
    return basis


def _split(between: Floats, within: Floats, count: int) -> tuple[Floats, Floats, Floats]:
    """Return the leading directions, cosines and sines (CS decomposition) of [between; within]."""
    _, cosines, transposed = thin_svd(between)  # The stacked matrix has orthonormal columns.
    cosines, directions = cosines[:count], transposed[:count].T
    # Cosines near 1 are indistinguishable, but their sines are not.
    strong = len([cosine for cosine in cosines.tolist() if cosine * cosine > 0.5])
    if strong > 1:
        close = directions[:, :strong]
        # The zeros stand in for rows that too few cases leave missing.
        turn = thin_svd(np.concatenate([within.dot(close), np.zeros((strong, strong))]))[2]
        directions[:, :strong] = close.dot(turn[::-1].T)
    return directions, cosines, column_norms(within.dot(directions))


def _signs(means: Floats, loadings: Floats, total: Floats) -> Floats:
    """Return signs making the first nonzero group mean positive, or else the largest loading."""
    signs = []
    for variate, values in enumerate(means.T.tolist()):
        least = 1e-10 * max(1e-2, max(values), -min(values))  # A judgement: less is rounding.
        for deciding in values:
            if abs(deciding) > least:
                break
        else:
            standard = loadings[:, variate] * column_norms(total)
            deciding = standard[np.abs(standard).argmax()]
        signs.append(math.copysign(1.0, deciding))
    return np.array(signs)


def canonical_variates(
    summary: Summary,
    within: Floats | None = None,
    tolerance: float | None = None,
    policy: RankPolicy = ROUNDING_ONLY,
) -> Variates:
    """The variates, optionally against another factor of the within-group scatter.

    With `tolerance`, the rank counts singular values above tolerance × the largest, which
    depends on units. Without it, the rank counts all that `policy` takes for variation.
    The caller has turned NumPy's floating-point warnings off.
    """
    if within is None:
        few = summary.factor_rows.size <= FEW_ELEMENTS
        within = summary.factor_rows if few else summary.within
    centred = summary.centred_means()
    between = summary.between(centred)
    total = np.concatenate([between, within])
    size = norm_bound(total)
    noise = max(policy.noise_bound(summary, size), policy.tol * size)

    def floor(rows: Floats) -> Floats:
        rounding = policy.pooled_noise(summary, column_norms(rows))
        return np.maximum(rounding, policy.tol * column_norms(within))

    basis, rank = None, total.shape[1]
    orthonormal, triangle = thin_qr(total.copy())
    cutoff = max(noise, (tolerance or 0.0) * size)
    if len(total) < rank or not is_far_above_noise(invert(triangle), cutoff):
        basis = _basis(total, floor(total), tolerance)
        rank = basis.shape[1]
    count = min(rank, summary.n_occupied - 1)
    if not count:
        none = np.empty(0)
        return Variates(rank, none, none, none, none, none, none, total.T[:, :0], centred[:, :0])
    if basis is not None:
        orthonormal, triangle = thin_qr(total @ basis)

    upper, lower = orthonormal[: len(between)], orthonormal[len(between) :]
    directions, cosines, sines = _split(upper, lower, count)
    loadings = solve(triangle, directions)
    if basis is not None:
        loadings = basis @ loadings
    scales = math.sqrt(max(summary.degrees_of_freedom, 0)) / sines
    if not is_far_above_noise(loadings / sines, noise):
        # The factorisation's error in each column is proportional to its total spread.
        errors = ROUNDING_ONLY.noise(floor(within), column_norms(total), summary.counts.sum())
        perfect = sines <= column_norms(errors[:, None] * loadings) + _SVD_TOLERANCE
        sines[perfect], scales[perfect] = 0.0, np.nan
    loadings *= scales
    return _described(summary, centred, total, rank, cosines, sines, loadings)


def varying_total(summary: Summary) -> Floats:
    """A factor of the total scatter, less the columns that vary by no more than rounding."""
    total = np.concatenate([summary.between(summary.centred_means()), summary.within])
    spreads = column_norms(total)
    return total[:, spreads > ROUNDING_ONLY.pooled_noise(summary, spreads)]


def wide_variates(estimates: WideEstimates) -> Variates:
    """The variates under shrinkage, from the whitened means. Raises if the matrix is singular."""
    summary = estimates.summary
    centred = summary.centred_means()
    between = summary.between(centred)
    total = np.concatenate([between, summary.factor_rows])
    spreads = column_norms(total)
    varying = np.flatnonzero(spreads > estimates.policy.pooled_noise(summary, spreads))
    if not len(varying):
        estimates.pooled()
    try:
        whitener = estimates.pooled(varying)
    except Singular as singular:
        raise replace(singular, column=int(varying[singular.column])) from None
    count = min(len(varying), summary.n_occupied - 1)
    directions, values, _ = thin_svd(whitener.whiten(between[:, varying]).T)
    loadings = np.zeros((summary.width, count))
    loadings[varying] = whitener @ directions[:, :count]
    within = np.full(count, math.sqrt(summary.degrees_of_freedom))
    return _described(summary, centred, total, len(varying), values[:count], within, loadings)


def _described(
    summary: Summary,
    centred: Floats,
    total: Floats,
    rank: int,
    cosines: Floats,
    sines: Floats,
    loadings: Floats,
) -> Variates:
    """Return the variates with Bartlett's tests. Each eigenvalue is (cosine / sine)²."""
    groups, count = summary.n_occupied, len(sines)
    eigenvalues = np.square(cosines / sines)
    means = centred.dot(loadings)
    signs = _signs(means, loadings, total)

    tails = np.add.accumulate(np.log1p(eigenvalues)[::-1])[::-1]
    chi_squared = (sum(summary.sizes.tolist()) - 1 - (rank + groups) / 2) * tails
    df = np.array([(rank - at) * (groups - 1.0 - at) for at in range(count)])
    return Variates(
        rank=rank,
        correlations=cosines / np.hypot(cosines, sines),
        eigenvalues=eigenvalues,
        proportions=eigenvalues / (sum(eigenvalues.tolist()) or 1.0),
        chi_squared=chi_squared,
        df=df,
        p_values=chdtrc(df, chi_squared),
        loadings=loadings * signs + ZERO,
        means=means * signs + ZERO,
    )


def project(rows: Rows, centre: Floats, loadings: Floats) -> Floats:
    """Each row's scores on the variates."""
    scores = np.empty((rows.count, loadings.shape[1]))
    for span, block in rows.scan():
        scores[span] = (block - centre) @ loadings
    return scores
