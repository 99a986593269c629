"""Reads the BLAS's thread count. It is shared by the whole process, so we never set it.

Setting it, even for a moment, would race with every other thread that saves and restores it.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import cache

import numpy as np

_GETTERS = (
    *(f"{a}openblas_get_num_threads{b}" for a in ("scipy_", "") for b in ("64_", "_64", "")),
    *("MKL_Get_Max_Threads", "bli_thread_get_num_threads", "flexiblas_get_num_threads"),
)


@cache
def _getter() -> Callable[[], int]:
    # Asked through NumPy's own module, the loader finds NumPy's BLAS and no other.
    library = ctypes.PyDLL(np.linalg._umath_linalg.__file__)
    return next((getattr(library, name) for name in _GETTERS if hasattr(library, name)), lambda: 1)


def blas_threads() -> int:
    """Return how many threads NumPy's BLAS would use for the calling thread; 1 if unknown."""
    return max(1, _getter()())
