"""ProMax: the oblique rotation that brings loadings nearest to a power of themselves."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import Refusal
from ..numerics import lapack
from ..numerics.arrays import EPSILON, Floats
from .scaling import binary_unit, in_range, unit_rows


@dataclass
class LowRank(Refusal):
    """The loadings, or else their fit to the target, span too few dimensions."""

    rank: int
    of_loadings: bool


class Promax(NamedTuple):
    pattern: Floats
    rotation: Floats
    correlations: Floats
    structure: Floats


def _full_rank_svd(matrix: Floats, count: int, of_loadings: bool) -> tuple[Floats, Floats, Floats]:
    left, values, right = lapack.thin_svd(matrix)
    floor = count * EPSILON * values[0]
    if values[-1] <= floor:
        raise LowRank(int((values > floor).sum()), of_loadings)
    return left, values, right


def promax(loadings: Floats, earlier: Floats, power: float, *, normalise: bool) -> Promax:
    """Return the ProMax solution for finite `loadings`, already rotated by `earlier`."""
    count = len(loadings)
    scaled = loadings / binary_unit(np.abs(loadings).max())
    left, values, right = _full_rank_svd(scaled, count, of_loadings=True)

    # The scale of a target's column cancels, so each is given a largest element of 1.
    target = np.abs(unit_rows(loadings) if normalise else scaled)
    target /= target.max(axis=0)
    target **= power
    np.copysign(target, loadings, out=target)
    fit = (right.T / values).dot(left.T.dot(target))

    left, values, right = _full_rank_svd(fit, count, of_loadings=False)
    inverse = (right.T / values).dot(left.T)
    lengths = np.hypot.reduce(inverse, axis=1)
    inverse /= lengths[:, None]
    oblique = fit * lengths
    correlations = inverse.dot(inverse.T).clip(-1.0, 1.0)
    np.fill_diagonal(correlations, 1.0)
    return Promax(
        in_range(loadings.dot(oblique)),
        in_range(earlier.dot(oblique)),
        correlations,
        in_range(loadings.dot(inverse.T)),
    )
