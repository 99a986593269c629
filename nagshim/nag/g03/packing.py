"""Reads and writes `gc`: the pooled Cholesky factor R, then each group's, packed by columns."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ...core.numerics.arrays import Floats, Integers
from ...core.numerics.mahalanobis import Metric, PooledMetric, SeparateMetric
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import require_finite


def packed_length(nvar: int) -> int:
    return nvar * (nvar + 1) // 2


@lru_cache(maxsize=4)
def _places(nvar: int) -> Integers:
    """Return the index, in a flattened R, of each element of its packed upper triangle."""
    columns, rows = np.tril_indices(nvar)
    return rows * nvar + columns


def pack(gc: Floats, factors: Floats) -> None:
    count, nvar, _ = factors.shape
    # In its default mode, take() would write to a copy first.
    factors.reshape(count, -1).take(_places(nvar), 1, gc.reshape(count, -1), "clip")


def referenced_gc(call: Call, pooled: bool, nvar: int) -> Floats:
    gc = call.array("gc")
    return gc if pooled else gc[packed_length(nvar) :]


def stored_metric(call: Call, pooled: bool, gmean: Floats, packed: Floats) -> Metric:
    """Return the Mahalanobis metric, from checked copies of the means and the used part of gc."""
    nvar = gmean.shape[1]
    length = packed_length(nvar)
    start = 0 if pooled else length
    require_finite(call, "gmean", gmean)
    require_finite(call, "gc", packed, start)
    factors = np.zeros((len(packed) // length, nvar, nvar))
    factors.reshape(len(factors), -1)[:, _places(nvar)] = packed.reshape(-1, length)
    if not (diagonals := factors.diagonal(0, 1, 2)).all():
        group, column = np.argwhere(diagonals == 0)[0].tolist()
        element = call.element("gc", start + group * length + packed_length(column + 1) - 1)
        owner = "the pooled R" if pooled else f"R for group {group + 1}"
        raise on_entry(
            Code.NE_DIAG_0_COND if pooled else Code.NE_DIAG_0_J_COND,
            f"{element} = 0: diagonal element {column + 1} of {owner}",
            "no diagonal element may be zero",
        )
    means = np.array(gmean, order="C")
    return PooledMetric(means, factors[0]) if pooled else SeparateMetric(means, factors)
