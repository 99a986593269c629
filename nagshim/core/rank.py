"""Rank, judged against the rounding in each variable, so that units and offsets do not matter."""

from __future__ import annotations

import numpy as np

from .arrays import EPSILON, Flags, Floats, Integers
from .errors import Singular
from .factor import column_norms, combine, invert
from .summary import Summary


def noise(level: Floats, spread: Floats, count: Integers | int) -> Floats:
    """The size that rounding alone could give a centred column.

    `level` is the norm of what centring removed: each stored value is uncertain by a few units
    in its last place. `spread` is the norm of what remains, which the factorisation blurs.
    """
    floor: Floats = EPSILON * (4.0 * level + (32.0 + np.sqrt(count) / 8.0) * spread)
    return floor


def pooled_noise(summary: Summary, factor: Floats) -> Floats:
    level = column_norms(np.sqrt(summary.weights)[:, None] * summary.means)
    return noise(level, column_norms(factor), int(summary.counts.sum()))


def squared_up(factor: Floats) -> Floats:
    """A trapezoidal factor, padded with zero rows."""
    square = np.zeros((factor.shape[1],) * 2)
    square[: len(factor)] = factor
    return square


def dependent_columns(factors: Floats, floors: Floats) -> Flags:
    """Mark columns that earlier ones explain down to rounding; only a factor's first mark counts.

    Column k of R⁻¹ holds the combination that isolates variable k, scaled to unit norm. If the
    same combination of rounding errors is as large, nothing real is left.
    """
    diagonal = np.arange(factors.shape[-1])
    with np.errstate(all="ignore"):
        scaled = factors / np.where(floors > 0, floors, 1.0)[..., None, :]
        lost = np.abs(scaled[..., diagonal, diagonal]) <= 1.0
        # Columns from the first lost one on are replaced, so that the inverse stays finite.
        unusable = np.logical_or.accumulate(lost, axis=-1)
        inverse = invert(np.where(unusable[..., None, :], np.eye(len(diagonal)), scaled))
        amplified = ~(np.einsum("...ij,...ij->...j", inverse, inverse) < 1.0)
    marks: Flags = lost | (amplified & ~unusable)
    return marks


def diagnose(group: int | None, factor: Floats, floor: Floats, marks: Flags) -> Singular:
    column = int(marks.argmax())
    if len(factor) < factor.shape[1]:
        return Singular(group, column, "few cases")
    constant = column_norms(factor)[column] <= floor[column]
    return Singular(group, column, "constant" if constant else "collinear")


def independent_columns(summary: Summary, constants_only: bool = False) -> Integers:
    """The variables that remain when each one that earlier ones explain is left out."""
    floor = pooled_noise(summary, summary.within)
    kept = np.flatnonzero(column_norms(summary.within) > floor)
    while len(kept) and not constants_only:
        factor = combine([summary.within[:, kept]])
        leading = len(factor)
        marks = dependent_columns(factor[:, :leading], floor[kept[:leading]])
        if not marks.any():
            return kept[:leading]
        kept = np.delete(kept, marks.argmax())
    return kept
