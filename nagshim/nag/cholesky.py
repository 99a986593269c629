"""The Cholesky factor for f01ad and f03ab, with their error if a is not positive definite."""

from __future__ import annotations

from ..core.matrices.positive_definite import upper_factor
from ..core.numerics.arrays import Floats
from .catalogue import Code, on_entry


def factor_of(a: Floats) -> Floats:
    factor = upper_factor(a)
    if factor is None:
        raise on_entry(
            Code.NE_MAT_NOT_POS_DEF,
            f"the {len(a)} by {len(a)} matrix a is not positive definite, perhaps through rounding",
            "its upper triangle must be finite, and that of a positive definite matrix",
        )
    return factor
