"""Gaussian elimination on many small matrices, where calls of LAPACK cost more than their work."""

from __future__ import annotations

from ..numerics.arrays import Floats

try:
    import cython
except ImportError:
    from .. import uncompiled as cython


def eliminate(systems: Floats) -> None:
    """Turns each [M B] of a C-contiguous stack into L⁻¹[M B], for a positive definite M = LDLᵀ.

    So D ends on the diagonal. What lies below the diagonal is neither read nor written.
    """
    with cython.nogil:
        for at in range(systems.shape[0]):
            for pivot in range(systems.shape[1]):
                for row in range(pivot + 1, systems.shape[1]):
                    multiple = systems[at, pivot, row] / systems[at, pivot, pivot]
                    for column in range(row, systems.shape[2]):
                        systems[at, row, column] -= multiple * systems[at, pivot, column]
