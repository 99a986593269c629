"""g03ca and g03cc."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.factors import FACTOR, FACTOR_SCORE
from ._calling import only, result_of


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

    If the search may have ended in a poor minimum, further starts are tried, with no random
    numbers. The first result stands unless another is clearly lower.

    Args:
        matrix: 'D' or 'S' if `x` is (n, m) data, for results on the scale of its correlations or
            covariances. 'C' if its upper triangle holds an (m, m) matrix of either.
        n: the number of observations.
        nvar: how many variables `isx` selects.
        isx: (m,); a variable is used where this is positive.
        nfac: the number of factors.
        iop: None for the defaults, or [1, iterations between printed blocks, most evaluations in a
            search, digits of accuracy, d], where 10⁻ᵈ is the least uniqueness.
        wt: (n,) frequency weights, or None.
        io_manager: ignored; printing goes to `sys.stdout`.

    Returns:
        The eigenvalues `e`; `stat`, which holds F, χ², its degrees of freedom and its upper tail;
        the communalities `com`; the unique variances `psi`; the residual correlations `res`, below
        the diagonal by rows; and the (nvar, nfac) loadings `fl`.

    >>> correlations = [[1, 0.72, 0.63], [0.72, 1, 0.56], [0.63, 0.56, 1]]
    >>> factor("C", 50, correlations, 3, [1, 1, 1], 1).fl.round(3).tolist()
    [[0.9], [0.8], [0.7]]
    """
    iop = [0] * 5 if iop is None else iop
    data = {"matrix": matrix, "n": n, "x": x, "nvar": nvar, "isx": isx, "wt": wt}
    return result_of(FACTOR, FactorResult, nfac=nfac, iop=iop, **data)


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
        rotate: 'R' for the rotated factors, whose loadings are `fl @ r`; 'U' leaves `r` unused.
        fl, psi, e: from `factor`, unrotated.
        r: (nfac, nfac), from `rot_orthomax` or `rot_promax`. It must not be singular.

    Returns:
        The matrix by which to multiply centred data, on the scale of the fit, to get scores.

    >>> factor_score("R", "U", [[0.8], [0.6]], [0.25, 0.5], [4.0]).round(3).tolist()
    [[0.8], [0.3]]
    """
    return result_of(
        FACTOR_SCORE, only("fs"), method=method, rotate=rotate, fl=fl, psi=psi, e=e, r=r
    )
