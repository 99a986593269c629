"""A correlation matrix of full rank, from data or from covariances."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import Refusal
from ..numerics.arrays import EPSILON, Floats
from ..numerics.factor import cholesky, column_norms, invert
from ..numerics.rank import ROUNDING_ONLY, dependent_columns, diagnose, squared_up
from ..numerics.summary import Summary


class NotPositiveDefinite(Refusal):
    """A matrix that cannot hold the covariances of variables of full rank."""


@dataclass(frozen=True, eq=False)
class Correlations:
    """`matrix` is RᵀR for the upper triangular `factor` R. `cases` is the effective number."""

    matrix: Floats
    factor: Floats
    deviations: Floats
    cases: float

    @cached_property
    def unexplained(self) -> Floats:
        """The share of each variance that the other variables leave: 1/(C⁻¹)ᵢᵢ."""
        shares: Floats = 1 / (invert(self.factor) ** 2).sum(axis=1)
        return shares

    @classmethod
    def of_summary(cls, summary: Summary) -> Correlations:
        """For one group. Raises Singular."""
        factor, cases = squared_up(summary.factor(0)), float(summary.sizes[0])
        spreads = column_norms(factor)
        floor = ROUNDING_ONLY.pooled_noise(summary, spreads)
        if (marks := dependent_columns(factor, floor)).any():
            raise diagnose(None, summary.factor(0), floor, marks)
        factor /= spreads
        return cls(factor.T @ factor, factor, spreads / math.sqrt(cases - 1), cases)

    @classmethod
    def of_covariances(cls, covariances: Floats, cases: float) -> Correlations:
        if not covariances.diagonal().min() > 0:
            raise NotPositiveDefinite
        deviations = np.sqrt(covariances.diagonal())
        matrix = covariances / deviations / deviations[:, None]
        factor, inverse_trace = cholesky(matrix)
        # Rounding can let a singular matrix be factorised, so test the condition number too.
        if not inverse_trace * len(matrix) * EPSILON < 0.5:
            raise NotPositiveDefinite
        return cls(matrix, factor, deviations, cases)
