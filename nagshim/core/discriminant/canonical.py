"""Canonical variates, by orthogonal factorisations of a summary."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from ..errors import Singular
from ..numerics.arrays import Floats, Rows
from ..numerics.factor import column_norms, thin_qr
from ..numerics.lapack import singular_values, solve, thin_svd
from ..numerics.rank import ROUNDING_ONLY, RankPolicy
from ..numerics.summary import Summary
from .wide import WideEstimates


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


def _basis(total: Floats, spreads: Floats, floor: Floats, tolerance: float | None) -> Floats | None:
    """Columns that span the directions in which the data vary; None if they vary in all."""
    varying = (spreads > floor).nonzero()[0]
    scaled = total.take(varying, 1)
    if tolerance is None:
        scaled /= floor[varying]
    values = singular_values(scaled) if len(varying) else [0.0]
    least = 1.0 if tolerance is None else tolerance * values[0]
    rank = len([value for value in values if value > least])
    if rank == len(floor):
        return None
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


def _split(between: Floats, within: Floats, count: int) -> Floats:
    """The leading directions of a CS decomposition: [between; within] has orthonormal columns."""
    _, cosines, transposed = thin_svd(between)
    directions: Floats = transposed[:count].T.copy()
    # Cosines near 1 are indistinguishable, but their sines are not.
    strong = len([cosine for cosine in cosines[:count].tolist() if cosine > math.sqrt(0.5)])
    if strong > 1:
        close = directions[:, :strong]
        # The zeros stand in for rows that too few cases leave missing.
        turn = thin_svd(np.concatenate([within.dot(close), np.zeros((strong, strong))]))[2]
        directions[:, :strong] = close.dot(turn[::-1].T)
    return directions


def _signs(means: Floats, loadings: Floats, spreads: Floats) -> Floats:
    """The first group off zero has a positive mean; failing that, the largest loading does."""
    sizes = np.abs(means)
    off_zero = sizes > 1e-10 * np.maximum.reduce(sizes, initial=1e-2)
    first = off_zero.argmax(axis=0), np.arange(means.shape[1])
    deciding, found = means[first], off_zero[first]
    if np.count_nonzero(found) < len(found):
        largest = loadings[np.abs(loadings * spreads[:, None]).argmax(axis=0), first[1]]
        deciding = np.where(found, deciding, largest)
    signs: Floats = np.copysign(1.0, deciding)
    return signs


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
    within = summary.within if within is None else within
    groups = len(summary.occupied)
    centred = summary.centred_means()
    between = summary.between(centred)
    total = np.concatenate([between, within])
    spreads = np.array([column_norms(total), column_norms(within)])
    floors = policy.pooled_noise(summary, spreads)
    if policy.tol:
        floors = np.maximum(floors, policy.tol * spreads[1])
    basis = _basis(total, spreads[0], floors[0], tolerance)
    spanned = total if basis is None else total @ basis
    rank = spanned.shape[1]
    count = min(rank, groups - 1)
    if not count:
        none = np.empty(0)
        return Variates(rank, none, none, none, none, none, none, total.T[:, :0], centred[:, :0])

    orthonormal, triangle = thin_qr(spanned)
    upper, lower = orthonormal[: len(between)], orthonormal[len(between) :]
    directions = _split(upper, lower, count)
    loadings = solve(triangle, directions)
    if basis is not None:
        loadings = basis @ loadings
    cosines, sines = column_norms(upper.dot(directions)), column_norms(lower.dot(directions))
    perfect = sines <= column_norms(floors[1, :, None] * loadings)
    sines[perfect] = 0.0

    scales = math.sqrt(max(summary.degrees_of_freedom, 0)) / sines
    scales[perfect] = np.nan
    loadings *= scales
    return _described(summary, centred, spreads[0], rank, cosines, sines, loadings)


def wide_variates(estimates: WideEstimates) -> Variates:
    """The variates under shrinkage, from the whitened means. Raises if the matrix is singular."""
    summary = estimates.summary
    centred = summary.centred_means()
    between = summary.between(centred)
    spreads = column_norms(np.concatenate([between, summary.factor_rows]))
    varying = np.flatnonzero(spreads > estimates.policy.pooled_noise(summary, spreads))
    if not len(varying):
        estimates.pooled()
    try:
        whitener = estimates.pooled(varying)
    except Singular as singular:
        raise replace(singular, column=int(varying[singular.column])) from None
    count = min(len(varying), len(summary.occupied) - 1)
    directions, values, _ = thin_svd(whitener.whiten(between[:, varying]).T)
    loadings = np.zeros((summary.width, count))
    loadings[varying] = whitener @ directions[:, :count]
    within = np.full(count, math.sqrt(summary.degrees_of_freedom))
    return _described(summary, centred, spreads, len(varying), values[:count], within, loadings)


def _described(
    summary: Summary,
    centred: Floats,
    spreads: Floats,
    rank: int,
    cosines: Floats,
    sines: Floats,
    loadings: Floats,
) -> Variates:
    """`cosines` and `sines` are in the ratio of each variate's spread between and within groups."""
    groups, count = len(summary.occupied), len(sines)
    eigenvalues = np.square(cosines / sines)
    means = centred.dot(loadings)
    signs = _signs(means, loadings, spreads)

    tails = np.add.accumulate(np.log1p(eigenvalues)[::-1])[::-1]
    chi_squared = (float(np.add.reduce(summary.sizes)) - 1 - (rank + groups) / 2) * tails
    df = np.array([(rank - at) * (groups - 1.0 - at) for at in range(count)])
    return Variates(
        rank=rank,
        correlations=cosines / np.hypot(cosines, sines),
        eigenvalues=eigenvalues,
        proportions=eigenvalues / (sum(eigenvalues.tolist()) or 1.0),
        chi_squared=chi_squared,
        df=df,
        p_values=chdtrc(df, chi_squared),
        loadings=loadings * signs + 0.0,
        means=means * signs + 0.0,
    )


def project(rows: Rows, centre: Floats, loadings: Floats) -> Floats:
    """Each row's scores on the variates."""
    scores = np.empty((rows.count, loadings.shape[1]))
    for span, block in rows.scan():
        scores[span] = (block - centre) @ loadings
    return scores
