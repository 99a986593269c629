"""Canonical variates, by orthogonal factorisations of a summary."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from ..numerics.arrays import Floats, Rows
from ..numerics.factor import column_norms, combine
from ..numerics.rank import ROUNDING_ONLY, RankPolicy
from ..numerics.summary import Summary


@dataclass(frozen=True, eq=False)
class Variates:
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
    varying = np.flatnonzero(column_norms(total) > floor)
    basis = np.eye(len(floor))[:, varying]
    if not len(varying):
        return basis
    scale = floor[varying] if tolerance is None else np.ones(len(varying))
    _, values, directions = np.linalg.svd(total[:, varying] / scale, full_matrices=False)
    rank = np.count_nonzero(values > (1.0 if tolerance is None else tolerance * values[0]))
    if rank == len(varying):
        return basis
    kept = directions[:rank].T
    if tolerance is None:
        # The same span in standard units, so that the loadings do not depend on offsets.
        spreads = column_norms(total)[varying]
        kept, scale = np.linalg.qr(kept * (scale / spreads)[:, None])[0], spreads
    spanning: Floats = basis @ (kept / scale[:, None])
    return spanning


def _split(between: Floats, within: Floats, count: int) -> Floats:
    """The leading directions of a CS decomposition: [between; within] has orthonormal columns."""
    _, cosines, transposed = np.linalg.svd(between, full_matrices=False)
    directions: Floats = transposed[:count].T.copy()
    # Cosines near 1 are indistinguishable, but their sines are not.
    strong = np.count_nonzero(cosines[:count] > math.sqrt(0.5))
    if strong > 1:
        sines = combine([within @ directions[:, :strong]])
        directions[:, :strong] = directions[:, :strong] @ np.linalg.svd(sines)[2][::-1].T
    return directions


def _signs(means: Floats, loadings: Floats, spreads: Floats) -> Floats:
    """The first group off zero has a positive mean; failing that, the largest loading does."""
    columns = np.arange(means.shape[1])
    sizes = np.abs(means)
    off_zero = sizes > 1e-10 * np.maximum(sizes.max(axis=0), 1e-2)
    largest = loadings[np.abs(loadings * spreads[:, None]).argmax(axis=0), columns]
    deciding = np.where(off_zero.any(axis=0), means[off_zero.argmax(axis=0), columns], largest)
    return np.where(deciding < 0, -1.0, 1.0)


def canonical_variates(
    summary: Summary,
    within: Floats | None = None,
    tolerance: float | None = None,
    policy: RankPolicy = ROUNDING_ONLY,
) -> Variates:
    """The variates, optionally against another factor of the within-group scatter.

    With `tolerance`, the rank counts singular values above tolerance × the largest, which
    depends on units. Without it, the rank counts all that `policy` takes for variation.
    """
    with np.errstate(all="ignore"):
        return _variates(summary, summary.within if within is None else within, tolerance, policy)


def _variates(
    summary: Summary, within: Floats, tolerance: float | None, policy: RankPolicy
) -> Variates:
    groups = len(summary.occupied)
    centred = summary.centred_means()
    between = combine([np.sqrt(summary.weights)[:, None] * centred])
    total = np.concatenate([between, within])
    negligible = policy.tol * column_norms(within) if policy.tol else 0.0
    floor = np.maximum(policy.pooled_noise(summary, total), negligible)
    basis = _basis(total, floor, tolerance)
    rank = basis.shape[1]
    count = min(rank, groups - 1)
    if not count:
        none = np.empty(0)
        return Variates(rank, none, none, none, none, none, none, basis[:, :0], centred[:, :0])

    orthonormal, triangle = np.linalg.qr(total @ basis)
    upper, lower = orthonormal[: len(between)], orthonormal[len(between) :]
    directions = _split(upper, lower, count)
    loadings = basis @ np.linalg.solve(triangle, directions)
    cosines, sines = column_norms(upper @ directions), column_norms(lower @ directions)
    within_floor = np.maximum(policy.pooled_noise(summary, within), negligible)
    perfect = sines <= column_norms(within_floor[:, None] * loadings)
    sines[perfect] = 0.0
    eigenvalues = (cosines / sines) ** 2

    loadings *= np.where(perfect, np.nan, math.sqrt(max(summary.degrees_of_freedom, 0)) / sines)
    means = centred @ loadings
    signs = _signs(means, loadings, column_norms(total))

    tails = np.cumsum(np.log1p(eigenvalues)[::-1])[::-1]
    chi_squared = (summary.sizes.sum() - 1 - (rank + groups) / 2) * tails
    df = (rank - np.arange(count)) * (groups - 1.0 - np.arange(count))
    return Variates(
        rank=rank,
        correlations=cosines / np.hypot(cosines, sines),
        eigenvalues=eigenvalues,
        proportions=eigenvalues / eigenvalues.sum() if eigenvalues.any() else np.zeros(count),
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
