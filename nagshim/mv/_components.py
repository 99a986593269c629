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
    """The result of `prin_comp`, with the largest component first.

    Attributes:
        s: (m,) a copy of the argument. For matrix 'C' it holds each used column's variance.
        e: (nvar, 6) a row for each component. It holds the eigenvalue, its share of the total and
            the cumulative share; then χ², its degrees of freedom and its p-value, for the test
            that this and all later eigenvalues are equal. The p-value is 0 in the last row, and
            for matrix 'C', where the test does not apply.
        p: (nvar, nvar) the loadings, with a column of length 1 for each component.
        v: (n, nvar) the scores. Each row is multiplied by the root of its weight.

    Examples:
        >>> from nagshim import datasets, mv
        >>> s, e, p, v = mv.prin_comp("V", "E", datasets.iris().x, [1, 1, 1, 1], None, 4)
        >>> e[:, 2].round(2).tolist()  # Two components hold 98% of the variance.
        [0.92, 0.98, 0.99, 1.0]
    """

    s: Floats
    e: Floats
    p: Floats
    v: Floats


class CanonCorrResult(NamedTuple):
    """The result of `canon_corr`. Entries beyond the `ncv` pairs of variates are 0.

    Attributes:
        e: (min(nx, ny), 6) a row for each pair. It holds the correlation, its square and that
            square's share of the total; then χ², its degrees of freedom and its p-value, for the
            test that this and all later correlations are 0. These are Fortran's columns, not C's.
        ncv: the number of pairs, which is the smaller of the two sets' ranks.
        cvx: (nx, mcv) the coefficients of the x variables, with a column for each variate.
            Each variate has variance 1.
        cvy: (ny, mcv) the same for the y variables.

    Examples:
        >>> from nagshim import mv
        >>> result = mv.canon_corr([[1, 2], [2, 1], [3, 4], [4, 3]], [1, -1], 1, 1, 1, 0.0)
        >>> result.ncv, result.e[0, :2].round(2).tolist()
        (1, [0.6, 0.36])
    """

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
    """Find the principal components of a set of variables (g03aa).

    Args:
        matrix: the matrix to analyse. 'C' is for correlations, 'V' for covariances, 'U' for sums
            of squares and products, and 'S' for those sums with column j divided by √`s[j]`.
        std: the scores' scale. Their sums of squares are 1 for 'S' and the eigenvalues for 'U';
            their variances are 1 for 'Z' and the eigenvalues for 'E'.
        x: (n, m) observations, in rows.
        isx: (m,) positive for each column to use.
        s: (m,) the scales for matrix 'S'. For any other you may pass None, which stands for zeros.
        nvar: how many columns `isx` selects.
        wt: (n,) frequency weights, or None.

    Returns:
        The scales `s`, and the components' statistics `e`, loadings `p` and scores `v`.

    Examples:
        Two variables with a correlation of 0.6 have the eigenvalues 1 ± 0.6.

        >>> from nagshim import mv
        >>> x = [[1, 2], [2, 1], [3, 4], [4, 3]]
        >>> mv.prin_comp("C", "Z", x, [1, 1], None, 2).e[:, 0].round(4).tolist()
        [1.6, 0.4]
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
    """Find the combinations of two sets of variables that correlate most strongly (g03ad).

    Args:
        z: (n, m) observations of both sets, in rows.
        isz: (m,) positive for the x variables, negative for the y variables, and 0 for the rest.
        nx: the number of x variables.
        ny: the number of y variables.
        mcv: the number of columns of `cvx` and `cvy`, at least min(nx, ny).
        tol: a set's rank counts its singular values above tol × the largest; 0 means about 1e-8.
            If the variables' units alone lower a rank, there is a `NagAlgorithmicWarning`.
        wt: (n,) frequency weights, or None.

    Returns:
        The statistics `e` of `ncv` pairs of variates, and their coefficients `cvx` and `cvy`.

    Examples:
        This relates the irises' two sepal measurements to their two petal measurements.

        >>> from nagshim import datasets, mv
        >>> result = mv.canon_corr(datasets.iris().x, [1, 1, -1, -1], 2, 2, 2, 0.0)
        >>> result.e[:, 0].round(3).tolist()
        [0.941, 0.124]
    """
    return result_of(
        CANON_CORR, CanonCorrResult, z=z, isz=isz, nx=nx, ny=ny, mcv=mcv, tol=tol, wt=wt
    )


@overload
def z_scores(x: ArrayLike, nvar: int, isx: ArrayLike, s: ArrayLike, e: ArrayLike) -> Floats: ...
@overload
def z_scores(x: ArrayLike, isx: ArrayLike, s: ArrayLike, e: ArrayLike) -> Floats: ...
def z_scores(x: ArrayLike, *ordered: Any, **named: Any) -> Floats:
    """Standardise the chosen columns, as (x − e) / s (g03za).

    Call it as `z_scores(x, nvar, isx, s, e)`, or as `z_scores(x, isx, s, e)`.

    Args:
        x: (n, m) observations, in rows.

    Other Parameters:
        nvar (int): how many columns `isx` selects.
        isx (ArrayLike): (m,) not 0 for each column to use.
        s (ArrayLike): (m,) each column's scale, such as its standard deviation.
        e (ArrayLike): (m,) each column's shift, such as its mean.

    Returns:
        The (n, nvar) standardised values.

    Examples:
        >>> from nagshim import mv
        >>> mv.z_scores([[3, 0, 8]], isx=[1, 0, 1], s=[2, 1, 4], e=[1, 0, 10]).tolist()
        [[1.0, -0.5]]
    """
    names = ["isx", "s", "e"] if len(ordered) + len(named) < 4 else ["nvar", "isx", "s", "e"]
    inputs = dict(zip([name for name in names if name not in named], ordered, strict=False)) | named
    if set(inputs) != set(names) or len(inputs) != len(ordered) + len(named):
        raise TypeError("z_scores() takes (x, nvar, isx, s, e) or (x, isx, s, e)")
    if "nvar" not in inputs:
        with reporting():
            inputs["nvar"] = np.count_nonzero(read_array("isx", inputs["isx"], 1))
    return result_of(Z_SCORES, only("z"), x=x, **inputs)
