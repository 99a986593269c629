"""Living with the BLAS's own threads. Their number belongs to the process, so we only read it.

Setting it, even for a moment, would race with every other thread that saves and restores it.
"""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable
from functools import cache

import numpy as np

from .arrays import Floats, spans

_GETTERS = (
    *(f"{a}openblas_get_num_threads{b}" for a in ("scipy_", "") for b in ("64_", "_64", "")),
    *("MKL_Get_Max_Threads", "bli_thread_get_num_threads", "flexiblas_get_num_threads"),
)
# OpenBLAS keeps a product of up to this many multiplications in the calling thread.
_UNTHREADED_PRODUCT = 1 << 18
_NARROWEST_TILE = 64
_FEWEST_ROWS = 2


@cache
def _getter() -> Callable[[], int]:
    # Asked through NumPy's own module, the loader finds NumPy's BLAS and no other.
    library = ctypes.PyDLL(np.linalg._umath_linalg.__file__)
    return next((getattr(library, name) for name in _GETTERS if hasattr(library, name)), lambda: 1)


def blas_threads() -> int:
    """How many threads NumPy's BLAS would use for this one; 1 if it does not say."""
    return max(1, _getter()())


def fits_tiles(left_size: int) -> bool:
    """Whether `product` keeps a left operand with so many elements in the calling thread."""
    return left_size * _NARROWEST_TILE <= _UNTHREADED_PRODUCT


def products(left: Floats, right: Floats) -> Floats:
    """left @ right for two stacks of matrices."""
    # Unlike matmul, dot lets other threads run even when the result is small.
    result: Floats = np.dot(left[0], right[0])[None] if len(left) == 1 else left @ right
    return result


def product(left: Floats, right: Floats) -> Floats:
    """left @ right. For a small `left` it is cut into tiles, so as to leave the cores to us."""
    (height, depth), width = left.shape, right.shape[1]
    if left.size * width <= _UNTHREADED_PRODUCT or not fits_tiles(left.size):
        small: Floats = left.dot(right)
        return small
    tile = _UNTHREADED_PRODUCT // left.size // _NARROWEST_TILE * _NARROWEST_TILE
    whole = width - width % tile
    result = np.empty((height, width))
    tiles = right[:, :whole].reshape(depth, -1, tile).swapaxes(0, 1)
    np.matmul(left, tiles, out=result[:, :whole].reshape(height, -1, tile).swapaxes(0, 1))
    np.matmul(left, right[:, whole:], out=result[:, whole:])
    return result


def setup_product(left: Floats, right: Floats) -> Floats:
    """left @ right, for two matrices or stacks, in the calling thread unless they are large.

    OpenBLAS's threads spin for a while after any product that they share, and would take the
    cores from ours.
    """
    rows = _UNTHREADED_PRODUCT // math.prod(right.shape[-2:])
    if not _FEWEST_ROWS <= rows < left.shape[-2]:
        return left @ right
    parts = [left[..., span, :] @ right for span in spans(left.shape[-2], rows)]
    return np.concatenate(parts, axis=-2)


def multiply_into(block: Floats, square: Floats, out: Floats) -> None:
    """out = block @ square, in tiles of the block's rows."""
    tile = _UNTHREADED_PRODUCT // square.size
    whole = len(block) // tile * tile if fits_tiles(square.size) else 0
    if whole:
        shape = -1, tile, len(square)
        np.matmul(block[:whole].reshape(shape), square, out=out[:whole].reshape(shape))
    np.matmul(block[whole:], square, out=out[whole:])
