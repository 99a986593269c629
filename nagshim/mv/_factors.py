"""g03ca and g03cc."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.factors import FACTOR, FACTOR_SCORE
from ._calling import only, result_of


class FactorResult(NamedTuple):
    """The result of `factor`.

    Attributes:
        e: (nvar,) the eigenvalues of Ψ^−½ C Ψ^−½, largest first. C is the matrix that was
            analysed, and Ψ has `psi` on its diagonal.
        stat: (4,) the criterion F that was minimised; then χ², its degrees of freedom and its
            p-value, for the test that `nfac` factors are enough.
        com: (nvar,) the communalities: the variance of each variable that the factors explain.
        psi: (nvar,) the unique variances, which they do not explain.
        res: (nvar (nvar − 1)/2,) the residual correlations below the diagonal, by rows.
        fl: (nvar, nfac) the loadings.

    Examples:
        >>> from nagshim import mv
        >>> correlations = [[1, 0.72, 0.63], [0.72, 1, 0.56], [0.63, 0.56, 1]]
        >>> fit = mv.factor("C", 50, correlations, 3, [1, 1, 1], 1)
        >>> fit.com.round(2).tolist(), fit.psi.round(2).tolist()
        ([0.81, 0.64, 0.49], [0.19, 0.36, 0.51])
    """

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
    """Fit a factor model by maximum likelihood (g03ca).

    If the search may have ended in a poor minimum, further starts are tried, with no random
    numbers. The first result stands unless another is clearly lower.

    Args:
        matrix: 'D' or 'S' if `x` holds data, for results on the scale of their correlations or
            covariances. 'C' if it holds a correlation or covariance matrix.
        n: the number of observations.
        x: (n, m) observations; or an (m, m) matrix, of which only the upper triangle is read.
        nvar: how many variables `isx` selects.
        isx: (m,) positive for each variable to use.
        nfac: the number of factors.
        iop: None for the defaults, or [1, iterations between printed blocks, most evaluations in a
            search, digits of accuracy, d], where 10⁻ᵈ is the least uniqueness.
        wt: (n,) frequency weights, or None.
        io_manager: ignored; printing goes to `sys.stdout`.

    Returns:
        The eigenvalues `e`, the test `stat`, the communalities `com`, the unique variances `psi`,
            the residual correlations `res` and the loadings `fl`.

    Examples:
        >>> from nagshim import mv
        >>> correlations = [[1, 0.72, 0.63], [0.72, 1, 0.56], [0.63, 0.56, 1]]
        >>> mv.factor("C", 50, correlations, 3, [1, 1, 1], 1).fl.round(3).tolist()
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
    """Find the coefficients that turn observations into factor scores (g03cc).

    Args:
        method: 'R' for the regression method, or 'B' for Bartlett's.
        rotate: 'U' for the factors as they are, or 'R' for those whose loadings are `fl @ r`.
        fl: (nvar, nfac) the loadings from `factor`, unrotated.
        psi: (nvar,) the unique variances from `factor`.
        e: the eigenvalues from `factor`, of which the first nfac are read.
        r: (nfac, nfac) the rotation from `rot_orthomax` or `rot_promax`, which must not be
            singular. It is needed only if `rotate` is 'R'.

    Returns:
        The (nvar, nfac) matrix by which to multiply centred data to get scores. Standardise the
            data too, if the fit was on the scale of correlations.

    Examples:
        >>> from nagshim import mv
        >>> mv.factor_score("R", "U", [[0.8], [0.6]], [0.25, 0.5], [4.0]).round(3).tolist()
        [[0.8], [0.3]]
    """
    return result_of(
        FACTOR_SCORE, only("fs"), method=method, rotate=rotate, fl=fl, psi=psi, e=e, r=r
    )
