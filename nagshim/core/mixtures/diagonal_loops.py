"""The loops for independent variables.

Each row is centred on each group's own mean, so no digits cancel however remote the groups are.
NumPy would pass over all of those differences several times. The arrays are C-contiguous.
"""

from __future__ import annotations

from ..numerics.arrays import Floats

try:
    import cython
except ImportError:
    from .. import uncompiled as cython


def add_distances(columns: Floats, means: Floats, scales: Floats, out: Floats) -> None:
    """Adds squared distances to the (k, n) `out`. `columns` is (p, n), and the others (k, p)."""
    with cython.nogil:
        for group in range(means.shape[0]):
            for variable in range(means.shape[1]):
                mean, scale = means[group, variable], scales[group, variable]
                for row in range(columns.shape[1]):
                    z = (columns[variable, row] - mean) * scale
                    out[group, row] += z * z


def add_moments(
    block: Floats, shares: Floats, shifts: Floats, sums: Floats, squares: Floats
) -> None:
    """Add each group's Σw(x − shift) to `sums`, and Σw(x − shift)² to `squares`.

    `block` is (n, p), the weights `shares` are (k, n), and the others (k, p).
    """
    with cython.nogil:
        for row in range(block.shape[0]):
            for group in range(shifts.shape[0]):
                share = shares[group, row]
                for variable in range(shifts.shape[1]):
                    gap = block[row, variable] - shifts[group, variable]
                    weighted = gap * share
                    sums[group, variable] += weighted
                    squares[group, variable] += weighted * gap
