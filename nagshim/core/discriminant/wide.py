"""Shrunk estimates for far more variables than cases, with nothing of size p × p."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..errors import Singular
from ..numerics.arrays import Floats, Integers
from ..numerics.factor import column_norms
from ..numerics.low_rank import LowRankWhitener
from ..numerics.rank import RankPolicy, constant_columns
from ..numerics.summary import Summary

# Up to this many variables a square factor is cheap, however few the cases. A judgement of speed.
_NARROW = 32


def is_wide(height: int, width: int) -> bool:
    """Whether a factor with so few rows is better not made square."""
    return width > max(_NARROW, 2 * height)


@dataclass(frozen=True, eq=False)
class WideEstimates:
    """Whiteners of S and each S_j. Each method raises if its matrix is singular."""

    summary: Summary
    shrinkage: float
    policy: RankPolicy

    def pooled(self, columns: Integers | slice = slice(None)) -> LowRankWhitener:
        freedom = self.summary.degrees_of_freedom
        if freedom <= 0:
            raise Singular(None, 0, "few cases")
        rows = self.summary.factor_rows
        spreads = column_norms(rows)
        floor = self.policy.pooled_noise(self.summary, spreads)[columns]
        spreads = spreads[columns]
        return self._checked(None, rows[:, columns], spreads, spreads, floor, freedom)

    def separate(self) -> list[LowRankWhitener]:
        pooled = column_norms(self.summary.factor_rows)
        return [self._group(at, pooled) for at in range(self.summary.n_groups)]

    def _group(self, at: int, pooled_spreads: Floats) -> LowRankWhitener:
        summary, freedom = self.summary, self.summary.sizes[at] - 1.0
        if freedom <= 0 or summary.degrees_of_freedom <= 0:
            raise Singular(at, 0, "few cases")
        rows = summary.factor(at)
        own = column_norms(rows)
        # A variable that is constant in a group borrows the pooled variance as its target.
        borrowed = pooled_spreads * math.sqrt(freedom / summary.degrees_of_freedom)
        targets = np.where(own <= self.policy.group_noise(summary, at, own), borrowed, own)
        kept, moved = math.sqrt(1.0 - self.shrinkage), math.sqrt(self.shrinkage)
        spreads = np.hypot(kept * own, moved * targets)
        floor = self.policy.group_noise(summary, at, spreads)
        return self._checked(at, rows, targets, spreads, floor, freedom)

    def _checked(
        self,
        group: int | None,
        rows: Floats,
        targets: Floats,
        spreads: Floats,
        floor: Floats,
        freedom: float,
    ) -> LowRankWhitener:
        """Return the whitener or raise Singular. `floor` is rounding in the shrunk `spreads`."""
        if (constant := (spreads <= floor) | (targets == 0)).any():
            raise constant_columns(group, constant)
        whitener = LowRankWhitener(rows, targets, self.shrinkage, freedom)
        shares = whitener.unexplained_shares() * (targets / spreads)
        if len(marked := np.flatnonzero(shares <= floor / spreads)):
            column = int(marked[-1])
            raise Singular(group, column, "collinear")
        if len(marked := np.flatnonzero(shares < self.policy.tol)):
            column = int(marked[-1])
            raise Singular(group, column, "below tol", share=float(shares[column]))
        return whitener
