"""The inner loop for distances that divide by their scales, since a reciprocal would round."""

from __future__ import annotations

from ..numerics.arrays import Floats

try:
    import cython
except ImportError:
    from .. import uncompiled as cython


def add_terms(x: Floats, y: Floats, scales: Floats, squared: bool, totals: Floats) -> None:
    """Add to totals[i, j] each |x[i, v] - y[v, j]|/scales[v], or its square, in the order of v."""
    with cython.nogil:
        for i in range(x.shape[0]):
            for variable in range(x.shape[1]):
                value, scale = x[i, variable], scales[variable]
                for j in range(y.shape[1]):
                    term = (value - y[variable, j]) / scale
                    totals[i, j] += term * term if squared else abs(term)
