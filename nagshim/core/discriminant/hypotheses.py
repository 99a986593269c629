"""Significance tests: equal covariance matrices, and equal means."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, fdtrc

from ..numerics.arrays import ONE, Floats


class Homogeneity(NamedTuple):
    """Box's test that all groups share a covariance matrix; `statistic` is the χ² form."""

    statistic: float
    df: float
    p_value: float
    box_m: float


class FTest(NamedTuple):
    """A MANOVA statistic and its F approximation."""

    statistic: float
    f: float
    df1: float
    df2: float
    p_value: float


class Manova(NamedTuple):
    """Four tests that the group means are equal. Roy's F is an upper bound."""

    wilks: FTest
    pillai: FTest
    hotelling_lawley: FTest
    roy: FTest


def homogeneity_df(n_groups: int, width: int) -> float:
    return width * (width + 1) * (n_groups - 1) / 2


def _box_correction(freedom: list[float], width: int) -> float:
    slope = (2 * width**2 + 3 * width - 1) / (6 * (width + 1) * (len(freedom) - 1))
    return slope * (math.fsum([1.0 / each for each in freedom]) - 1.0 / sum(freedom))


def box_test(sizes: Floats, factors: Floats) -> Homogeneity:
    """Return Box's M test, from the factors of the pooled S and then each group's S_j."""
    freedom, diagonals = sizes - ONE, factors.diagonal(0, 1, 2)
    groups, width = len(sizes), diagonals.shape[1]
    # Logs of ratios, not differences of logs: the units cancel before they cost digits.
    logs = np.log(diagonals[0] / diagonals[1:])
    box_m = max(0.0, 2.0 * sum(freedom.dot(logs).tolist()))
    statistic = box_m * (1.0 - _box_correction(freedom.tolist(), width))
    df = homogeneity_df(groups, width)
    return Homogeneity(statistic, df, float(chdtrc(df, max(statistic, 0.0))), box_m)


def box_f(sizes: Floats, width: int, box_m: float) -> FTest:
    """Box's (1949) F approximation to M."""
    freedom, groups = sizes - 1.0, len(sizes)
    first = _box_correction(freedom.tolist(), width)
    excess = float((freedom**-2.0).sum() - freedom.sum() ** -2.0)
    gap = (width - 1) * (width + 2) / (6 * (groups - 1)) * excess - first**2
    df1 = homogeneity_df(groups, width)
    if not gap:  # Both branches tend to the χ² form.
        statistic = box_m * (1.0 - first)
        return FTest(box_m, statistic / df1, df1, math.inf, float(chdtrc(df1, statistic)))
    df2 = (df1 + 2) / abs(gap)
    if gap > 0:
        f = box_m * (1.0 - first - df1 / df2) / df1
    else:
        # This branch is a beta distribution, which ends at `bound`; past it there is no test.
        bound = df2 / (1.0 - first + 2 / df2)
        f = df2 * box_m / (df1 * (bound - box_m)) if box_m < bound else math.nan
    if not (first < 1.0 and f >= 0):
        f = math.nan
    return FTest(box_m, f, df1, df2, float(fdtrc(df1, df2, f)))


def distance_f(distances: Floats, weights: Floats, df1: float, df2: float) -> Floats:
    """Hotelling's F for each squared distance. A mean's variance is Σ over its group's weight."""
    variances = np.add.outer(1.0 / weights, 1.0 / weights)
    f: Floats = distances / variances * (df2 / (df1 * (df1 + df2 - 1)))
    return f


def _f_test(statistic: float, ratio: float, df1: float, df2: float) -> FTest:
    f = ratio * df2 / df1 if df2 > 0 else math.nan
    return FTest(statistic, f, float(df1), float(df2), float(fdtrc(df1, df2, f)))


def manova(eigenvalues: Floats, rank: int, n_groups: int, error_df: float) -> Manova:
    between = n_groups - 1
    fewer, more = min(rank, between), max(rank, between)
    df1 = rank * between
    log_wilks = -float(np.log1p(eigenvalues).sum())
    denominator = rank**2 + between**2 - 5
    power = math.sqrt((df1**2 - 4) / denominator) if denominator > 0 else 1.0
    rao_df = (error_df - (rank - between + 1) / 2) * power - (df1 - 2) / 2
    pillai = float((eigenvalues / (1.0 + eigenvalues)).sum())
    unexplained = float((1.0 / (1.0 + eigenvalues)).sum())
    trace, largest = float(eigenvalues.sum()), float(eigenvalues[0])
    return Manova(
        _f_test(math.exp(log_wilks), math.expm1(-log_wilks / power), df1, rao_df),
        _f_test(pillai, pillai / unexplained, df1, fewer * (error_df - rank + fewer)),
        _f_test(trace, trace / fewer, df1, fewer * (error_df - rank - 1) + 2),
        _f_test(largest, largest, more, error_df - more + between),
    )


def wilks_tests(eigenvalues: Floats, rank: int, n_groups: int, error_df: float) -> list[FTest]:
    """Wilks' Λ and Rao's F for each variate together with all later ones."""
    return [
        manova(eigenvalues[at:], rank - at, n_groups - at, error_df).wilks
        for at in range(len(eigenvalues))
    ]
