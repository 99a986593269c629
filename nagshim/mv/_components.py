"""g03aa, g03ad and g03za."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.components import CANON_CORR, PRIN_COMP, Z_SCORES
from ._calling import only, reporting, result_of
from ._reading import read_array


class PrinCompResult(NamedTuple):
    s: Floats
    e: Floats
    p: Floats
    v: Floats


class CanonCorrResult(NamedTuple):
    e: Floats
    ncv: int
    cvx: Floats
    cvy: Floats


def prin_comp(
    matrix: str,
    std: str,
    x: ArrayLike,
    isx: ArrayLike,
    s: ArrayLike | None,
    nvar: int,
    wt: ArrayLike | None = None,
) -> PrinCompResult:
    """Principal components: their statistics `e`, loadings `p` and scores `v` (g03aa).

    Args:
        matrix: 'C' for correlations, 'V' covariances, 'U' sums of squares and products, or 'S'
            those sums with column j divided by √s[j].
        std: the scores' scale. Their sums of squares are 1 for 'S' and the eigenvalues for 'U';
            their variances are 1 for 'Z' and the eigenvalues for 'E'.
        x: observations, (n, m).
        isx: (m,); a column is used where this is positive.
        s: (m,), read only for matrix 'S'; None stands for zeros. A copy is returned, which for
            'C' holds the variance of each used column.
        nvar: how many columns `isx` selects.
        wt: (n,) frequency weights, or None.
    """
    with reporting():
        given = np.zeros(len(read_array("isx", isx, 1))) if s is None else s
        make = partial(PrinCompResult, s=read_array("s", given, 1).astype(np.float64))
    data = {"x": x, "isx": isx, "s": given, "nvar": nvar, "wt": wt}
    return result_of(PRIN_COMP, make, pcmatrix=matrix, scores=std, **data)


def canon_corr(
    z: ArrayLike,
    isz: ArrayLike,
    nx: int,
    ny: int,
    mcv: int,
    tol: float,
    wt: ArrayLike | None = None,
) -> CanonCorrResult:
    """Canonical correlations between two sets of variables (g03ad). `e` is as in Fortran.

    Args:
        z: observations, (n, m).
        isz: (m,); positive for the `nx` x variables, negative for the `ny` y variables.
        mcv: the columns of `cvx` and `cvy`, at least min(nx, ny). Those beyond `ncv` are 0.
        tol: a set's rank counts its singular values above tol × the largest; 0 means about 1e-8.
            If the variables' units alone lower a rank, there is a NagAlgorithmicWarning.
        wt: (n,) frequency weights, or None.
    """
    return result_of(
        CANON_CORR, CanonCorrResult, z=z, isz=isz, nx=nx, ny=ny, mcv=mcv, tol=tol, wt=wt
    )


@overload
def z_scores(x: ArrayLike, nvar: int, isx: ArrayLike, s: ArrayLike, e: ArrayLike) -> Floats: ...
@overload
def z_scores(x: ArrayLike, isx: ArrayLike, s: ArrayLike, e: ArrayLike) -> Floats: ...
def z_scores(x: ArrayLike, *ordered: Any, **named: Any) -> Floats:
    """(x − e) / s for the chosen columns (g03za).

    Call it as z_scores(x, nvar, isx, s, e), or as z_scores(x, isx, s, e).

    Args:
        x: observations, (n, m).
        nvar: how many columns `isx` selects.
        isx: (m,); a column is used where this is not 0.
        s, e: (m,) each column's scale and shift.
    """
    names = ["isx", "s", "e"] if len(ordered) + len(named) < 4 else ["nvar", "isx", "s", "e"]
    inputs = dict(zip([name for name in names if name not in named], ordered, strict=False)) | named
    if set(inputs) != set(names) or len(inputs) != len(ordered) + len(named):
        raise TypeError("z_scores() takes (x, nvar, isx, s, e) or (x, isx, s, e)")
    if "nvar" not in inputs:
        with reporting():
            inputs["nvar"] = np.count_nonzero(read_array("isx", inputs["isx"], 1))
    return result_of(Z_SCORES, only("z"), x=x, **inputs)
