"""What each variable contributes. Nothing here forms a p × p matrix."""

from __future__ import annotations

import math

import numpy as np

from ..numerics.arrays import Floats
from ..numerics.factor import column_norms
from ..numerics.rank import RankPolicy
from ..numerics.summary import Summary


def _within_spreads(summary: Summary, policy: RankPolicy) -> tuple[Floats, Floats]:
    """√W_ii, which is 0 if rounding could explain it; and the size of that rounding."""
    spreads = column_norms(summary.factor_rows)
    floor = policy.pooled_noise(summary, spreads)
    return np.where(spreads > floor, spreads, 0.0), floor


def standard_deviations(summary: Summary) -> Floats:
    """(g + 1, p) each group's and then the pooled ones; NaN without degrees of freedom."""
    factors = [*map(summary.factor, range(summary.n_groups)), summary.factor_rows]
    freedom = np.append(summary.sizes - 1.0, summary.degrees_of_freedom)
    roots = np.sqrt(np.where(freedom > 0, freedom, np.nan))
    deviations: Floats = np.array([column_norms(factor) for factor in factors]) / roots[:, None]
    return deviations


def scatter_ratios(summary: Summary, policy: RankPolicy) -> Floats:
    """B_ii / W_ii: infinite if a variable varies only between groups, and NaN if not at all."""
    within, floor = _within_spreads(summary, policy)
    between = column_norms(np.sqrt(summary.weights)[:, None] * summary.centred_means())
    between[(within == 0) & (between <= floor)] = 0.0
    ratios: Floats = np.square(between / within)
    return ratios


def standardized_and_structure(
    summary: Summary, loadings: Floats, shrinkage: float, policy: RankPolicy
) -> tuple[Floats, Floats]:
    """a_i √S_ii and (Sa)_i / √S_ii, with S after shrinkage. A constant has no correlation: NaN."""
    spreads = _within_spreads(summary, policy)[0]
    standardized = loadings * (spreads / math.sqrt(summary.degrees_of_freedom))[:, None]
    unit = summary.factor_rows / np.where(spreads > 0, spreads, np.inf)
    structure = (1.0 - shrinkage) * (unit.T @ (unit @ standardized)) + shrinkage * standardized
    structure[spreads == 0] = np.nan
    return standardized + 0.0, structure
