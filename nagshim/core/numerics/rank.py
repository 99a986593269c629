"""Rank, judged against the rounding in each variable, so that units and offsets do not matter."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import Singular
from .arrays import EPSILON, Flags, Floats, Integers, first_true
from .factor import column_norms, invert, norm_bound
from .summary import Summary

_TINIEST = 5e-324  # The least positive double, which keeps a divisor from being 0.
# A stored value may be off by a few units in its last place. The 4 is a judgement, as are the
# margins below: larger ones discard real variation, and smaller ones take rounding for data.
_LEVEL = 4.0 * EPSILON


def _factorisation_error(count: Any) -> Any:
    """Return the relative error allowed in a column's norm after factoring `count` rows.

    Independent roundings add up as √count. The 32 and the 1/8 are margins, not a proved bound.
    """
    return 32.0 * EPSILON + EPSILON / 8.0 * count**0.5


@dataclass(frozen=True, eq=False)
class RankPolicy:
    """What counts as no variation. The default is rounding in double precision, and no more.

    Attributes:
        epsilons: (p,) the machine epsilon that each variable came in, if any was coarser.
        tol: a variable is collinear if the others leave less than this share of its spread.
    """

    epsilons: Floats | None = None
    tol: float = 0.0

    def restricted(self, columns: Integers) -> RankPolicy:
        return self if self.epsilons is None else replace(self, epsilons=self.epsilons[columns])

    def joined(self, other: RankPolicy) -> RankPolicy:
        """The policy for both sets of rows together."""
        if self.epsilons is None or other.epsilons is None:
            return self if other.epsilons is None else replace(self, epsilons=other.epsilons)
        return replace(self, epsilons=np.maximum(self.epsilons, other.epsilons))

    def levels(self, means: Floats) -> Floats:
        """Return the rounding error allowed in a stored value near each mean."""
        sizes = np.abs(means)
        if self.epsilons is None:
            return _LEVEL * sizes
        # 0.7 of the last place: over rounding's ½, yet under 1, so float32 integers to 2²⁴ differ.
        last_places = np.ldexp(self.epsilons * (sizes > 0), np.frexp(sizes)[1] - 1)
        levels: Floats = np.maximum(_LEVEL * sizes, 0.7 * last_places)
        return levels

    def noise(self, level: Floats, spread: Floats, count: Integers | int) -> Floats:
        """Return the norm that rounding alone could give a centred column.

        `level` is the norm of its values' `levels`, the error in the data. `spread` is the norm of
        the centred column, to which the factorisation's error is proportional.
        """
        relative_error = _factorisation_error(count)
        if self.epsilons is not None:
            relative_error = np.maximum(relative_error, 4.0 * self.epsilons)
        floor: Floats = level + relative_error * spread
        return floor

    def group_noise(self, summary: Summary, groups: int | slice, spreads: Floats) -> Floats:
        level = np.sqrt(summary.weights[groups, None]) * self.levels(summary.means[groups])
        return self.noise(level, spreads, summary.counts[groups, None])

    def pooled_noise(self, summary: Summary, spreads: Floats) -> Floats:
        level = column_norms(np.sqrt(summary.weights)[:, None] * self.levels(summary.means))
        return self.noise(level, spreads, sum(summary.counts.tolist()))

    def noise_bound(self, summary: Summary, spread: float) -> float:
        """Return an upper bound on group and pooled `noise`, if no column norm exceeds `spread`."""
        if self.epsilons is not None:
            return math.inf
        level = math.sqrt(max(summary.weights.tolist())) * _LEVEL * norm_bound(summary.means)
        bound: float = level + _factorisation_error(sum(summary.counts.tolist())) * spread
        return bound


ROUNDING_ONLY = RankPolicy()


def unexplained_shares(factors: Floats) -> Floats:
    """Return √(1 − R²) of each variable regressed on the others, for factors of full rank."""
    inverse = invert(factors / column_norms(factors)[..., None, :])
    shares: Floats = 1.0 / np.sqrt(np.einsum("...ij,...ij->...i", inverse, inverse))
    return shares


def squared_up(factor: Floats) -> Floats:
    """A trapezoidal factor, padded with zero rows."""
    square = np.zeros((factor.shape[1],) * 2)
    square[: len(factor)] = factor
    return square


def is_far_above_noise(inverses: Floats, noise: float) -> bool:
    """Return True if the factors with these inverses have no singular value near `noise`.

    Most data pass, and skip the costly exact tests. The margin of 100 is a cautious judgement.
    """
    return norm_bound(inverses) * noise < 0.01


def dependent_columns(factors: Floats, floors: Floats) -> Flags:
    """Flag columns collinear with earlier ones to rounding. Only a factor's first flag is reliable.

    Column k of R⁻¹ holds the combination that isolates variable k, scaled to unit norm. If the
    same combination of the rounding errors, `floors`, is as large, the column is dependent.
    """
    width = factors.shape[-1]
    scaled = np.divide(factors, (floors + _TINIEST)[..., None, :], order="C")
    # A zero on the diagonal becomes as large as rounding: it is still marked, and has an inverse.
    if not (diagonal := scaled.diagonal(0, -2, -1)).all():
        scaled.reshape(-1, width**2)[:, :: width + 1] += diagonal.reshape(-1, width) == 0
    marks: Flags = ~(column_norms(invert(scaled)) < 1.0)
    return marks


def constant_columns(group: int | None, constant: Flags) -> Singular:
    """Return the error that lists every column flagged as constant. There must be one."""
    first, *later = np.flatnonzero(constant).tolist()
    return Singular(group, first, "constant", later_constants=tuple(later))


def diagnose(group: int | None, factor: Floats, floor: Floats, marks: Flags) -> Singular:
    column = int(marks.argmax())
    if len(factor) < factor.shape[1]:
        return Singular(group, column, "few cases")
    constant = column_norms(factor) <= floor
    if constant[column]:
        return constant_columns(group, constant)
    return Singular(group, column, "collinear")


def below_tolerance(factors: Floats, tol: float) -> Singular | None:
    """Return an error naming the last variable below `tol` in the first factor that has one."""
    shares = unexplained_shares(factors)
    if (at := first_true((shares < tol).any(axis=1))) is not None:
        column = int(np.flatnonzero(shares[at] < tol)[-1])
        return Singular(at, column, "below tol", share=float(shares[at, column]))
    return None
