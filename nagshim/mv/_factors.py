"""g03ca and g03cc."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.factors import FACTOR, FACTOR_SCORE
from ._calling import outputs

__all__ = ["FactorResult", "factor", "factor_score"]


class FactorResult(NamedTuple):
    e: Floats
    stat: Floats
    com: Floats
    psi: Floats
    res: Floats
    fl: Floats


def factor(
    matrix: str,
    n: int,
    x: ArrayLike,
    nvar: int,
    isx: ArrayLike,
    nfac: int,
    iop: ArrayLike | None = None,
    wt: ArrayLike | None = None,
    io_manager: object = None,
) -> FactorResult:
    """Maximum likelihood factor analysis (g03ca).

    Args:
        matrix: 'D' or 'S' if `x` is (n, m) data, for results on the scale of its correlations or
            covariances. 'C' if its upper triangle holds an (m, m) matrix of either.
        n: the number of observations.
        nvar: how many variables `isx` selects.
        isx: (m,); a variable is used where this is positive.
        nfac: the number of factors.
        iop: None for the defaults, or [1, iterations between printed blocks, most evaluations,
            digits of accuracy, d], where 10⁻ᵈ is the least uniqueness.
        wt: (n,) frequency weights, or None.
        io_manager: ignored; printing goes to `sys.stdout`.
    """
    iop = [0] * 5 if iop is None else iop
    out = outputs(FACTOR, matrix=matrix, n=n, x=x, nvar=nvar, isx=isx, nfac=nfac, iop=iop, wt=wt)
    return FactorResult(**out)


def factor_score(
    method: str,
    rotate: str,
    fl: ArrayLike,
    psi: ArrayLike,
    e: ArrayLike,
    r: ArrayLike | None = None,
) -> Floats:
    """Factor score coefficients, (nvar, nfac) (g03cc).

    Args:
        method: 'R' for regression, 'B' for Bartlett's.
        rotate: 'R' to multiply by the (nfac, nfac) rotation `r`; 'U' leaves `r` unused.
        fl, psi, e: from `factor`, unrotated.
    """
    out = outputs(FACTOR_SCORE, method=method, rotate=rotate, fl=fl, psi=psi, e=e, r=r)
    fs: Floats = out["fs"]
    return fs
