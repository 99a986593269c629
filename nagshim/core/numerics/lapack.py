"""NumPy's LAPACK loops for float64 matrices or stacks, without numpy.linalg's wrappers.

On a small matrix a wrapper takes several times as long as the factorisation. The loops are
private to NumPy, so they are used only if all are as NumPy 2.1 has them.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .arrays import Floats

_SIGNATURES = {
    "qr_r_raw": "(m,n)->(p)",
    "qr_reduced": "(m,n),(k)->(m,k)",
    "svd": "(m,n)->(p)",
    "svd_s": "(m,n)->(m,p),(p),(p,n)",
    "inv": "(m,m)->(m,m)",
    "solve": "(m,m),(m,n)->(m,n)",
}


def _find_loops() -> Any:
    loops = getattr(np.linalg, "_umath_linalg", None)
    for name, signature in _SIGNATURES.items():
        if getattr(getattr(loops, name, None), "signature", "").replace(" ", "") != signature:
            return None
    return loops


_loops = _find_loops()


def raw_qr(scratch: Floats) -> Floats:
    """Return QR's R, with arbitrary values below its diagonal. The argument is overwritten."""
    if _loops:
        _loops.qr_r_raw(scratch)
    else:
        scratch = np.linalg.qr(scratch, mode="raw")[0].swapaxes(-1, -2)
    return scratch[..., : scratch.shape[-1], :]


def orthonormal_and_raw(scratch: Floats) -> tuple[Floats, Floats]:
    """Q, and R as `raw_qr` gives it. The argument is overwritten."""
    if not _loops:
        orthonormal, factor = np.linalg.qr(scratch)
        return orthonormal, factor
    return _loops.qr_reduced(scratch, _loops.qr_r_raw(scratch)), scratch[: scratch.shape[1]]


def singular_values(matrix: Floats) -> list[float]:
    found = _loops.svd(matrix) if _loops else np.linalg.svd(matrix, compute_uv=False)
    values: list[float] = found.tolist()
    if not values[0] >= 0:
        raise np.linalg.LinAlgError("SVD did not converge")
    return values


def thin_svd(matrix: Floats) -> tuple[Floats, Floats, Floats]:
    """U, the singular values and Vᵀ of one matrix."""
    left, values, right = _loops.svd_s(matrix) if _loops else np.linalg.svd(matrix, False)
    if not values[0] >= 0:
        raise np.linalg.LinAlgError("SVD did not converge")
    return left, values, right


def inverse(square: Floats) -> Floats:
    """Return each matrix's inverse. If any is singular, the result has NaN in it."""
    try:
        result: Floats = (_loops or np.linalg).inv(square)
    except np.linalg.LinAlgError:
        result = np.full(square.shape, np.nan)
    return result


def solve(regular: Floats, right: Floats) -> Floats:
    """Return regular⁻¹ @ right, where `right` is a matrix and not a vector."""
    result: Floats = (_loops or np.linalg).solve(regular, right)
    return result
