"""g03da, g03db, g03dc and g03ac."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats, Integers
from ..nag.declarations.discriminant import CANON_VAR, DISCRIM, DISCRIM_GROUP, DISCRIM_MAHAL
from ._calling import letter, only, result_of, selected


class DiscrimResult(NamedTuple):
    """The result of `discrim`, for ng groups and the nvar variables that were used.

    Attributes:
        nig: (ng,) the number of rows of positive weight in each group.
        gmn: (ng, nvar) the groups' means.
        det: (ng,) the log determinant of each group's covariance matrix.
        gc: ((ng + 1) nvar (nvar + 1) / 2,) the factor R of the pooled covariance matrix, and then
            each group's. R is upper triangular, with RᵀR = S, and is packed by columns.
        stat: the χ² statistic of the test that the groups' covariance matrices are equal.
        df: its degrees of freedom.
        sig: its p-value.

    Examples:
        >>> from nagshim import mv
        >>> fit = mv.discrim([[0], [1], [2], [4], [6], [8]], [1], [1, 1, 1, 2, 2, 2], 2)
        >>> fit.gmn.round(4).tolist()
        [[1.0], [6.0]]
        >>> (fit.gc**2).round(4).tolist()  # The pooled variance, and then each group's.
        [2.5, 1.0, 4.0]
    """

    nig: Integers
    gmn: Floats
    det: Floats
    gc: Floats
    stat: float
    df: float
    sig: float


class DiscrimGroupResult(NamedTuple):
    """The result of `discrim_group`, for nobs observations and ng groups.

    Attributes:
        prior: (ng,) the prior probabilities that were used.
        p: (nobs, ng) the posterior probabilities. A row of `x` with NaN or infinity gets NaN.
        iag: (nobs,) each observation's most probable group, from 1; or 0 for such a row.
        ati: (nobs, ng) the atypicality indices, or None unless `atiq` was true. An index near 1
            means that the observation would be an unusual member of that group.

    Examples:
        A point midway between two groups is as probable in one as in the other.

        >>> from nagshim import mv
        >>> fit = mv.discrim([[0], [1], [2], [4], [5], [6]], [1], [1, 1, 1, 2, 2, 2], 2)
        >>> model = fit.nig, fit.gmn, fit.gc, fit.det
        >>> prior, p, iag, ati = mv.discrim_group("E", "E", "E", *model, [1], [[3]], None, False)
        >>> p.round(4).tolist(), ati
        ([[0.5, 0.5]], None)
    """

    prior: Floats
    p: Floats
    iag: Integers
    ati: Floats | None


class CanonVarResult(NamedTuple):
    """The result of `canon_var`, for nx variables. Entries beyond the `ncv` variates are 0.

    Attributes:
        nig: (ng,) the number of rows of positive weight in each group.
        cvm: (ng, nx) each group's mean on each variate.
        e: (min(nx, ng − 1), 6) a row for each variate. It holds the canonical correlation, the
            eigenvalue and its share of the total; then χ², its degrees of freedom and its p-value,
            for the test that this and all later variates separate nothing.
        ncv: the number of variates.
        cvx: (nx, ng − 1) the loadings, with a column for each variate.
        irankx: the rank of the variables.

    Examples:
        >>> from nagshim import datasets, mv
        >>> species = [1] * 50 + [2] * 50 + [3] * 50
        >>> result = mv.canon_var("U", datasets.iris().x, [1, 1, 1, 1], species, 3, None, 0.0)
        >>> result.irankx, result.ncv, result.cvx.shape
        (4, 2, (4, 2))
    """

    nig: Integers
    cvm: Floats
    e: Floats
    ncv: int
    cvx: Floats
    irankx: int


def discrim(
    x: ArrayLike, isx: ArrayLike, ing: ArrayLike, ng: int, wt: ArrayLike | None = None
) -> DiscrimResult:
    """Estimate the groups' means and covariance matrices, and test whether those are equal (g03da).

    This is the first step of a discriminant analysis. Pass its results to `discrim_group` to
    allocate new observations, or to `discrim_mahal` for distances.

    Args:
        x: (n, m) observations, in rows. Each group needs more rows than there are variables.
        isx: (m,) positive for each column to use.
        ing: (n,) each row's group, from 1 to `ng`.
        ng: the number of groups.
        wt: (n,) frequency weights, or None.

    Returns:
        The model `nig`, `gmn`, `det` and `gc`, and the test's `stat`, `df` and `sig`.

    Examples:
        >>> from nagshim import datasets, mv
        >>> fit = mv.discrim(datasets.cushings().x, [1, 1], [1] * 6 + [2] * 10 + [3] * 5, 3)
        >>> round(fit.stat, 3), fit.df, round(fit.sig, 4)
        (19.241, 6.0, 0.0038)
    """

    def make(gmean: Floats, **out: Any) -> DiscrimResult:
        return DiscrimResult(gmn=gmean, **out)

    return result_of(DISCRIM, make, x=x, isx=isx, nvar=selected(isx), ing=ing, ng=ng, wt=wt)


def discrim_mahal(
    equal: str,
    mode: str,
    gmn: ArrayLike,
    gc: ArrayLike,
    nobs: int,
    isx: ArrayLike | None,
    x: ArrayLike | None,
) -> Floats:
    """Find squared Mahalanobis distances from the groups' means (g03db).

    The distance of x from group j is (x − mⱼ)ᵀS⁻¹(x − mⱼ), for its mean mⱼ and covariance matrix S.

    Args:
        equal: 'E' for the pooled covariance matrix, or 'U' for each group's own.
        mode: 'S' for the distances of the rows of `x`, or 'M' for those of the means themselves.
            With 'M', the last three arguments are unused.
        gmn: (ng, nvar) the means, from `discrim`.
        gc: the packed covariance factors, from `discrim`.
        nobs: how many rows of `x` to use, starting with the first.
        isx: (m,) positive for each of the nvar columns to use.
        x: (nobs, m) observations, in rows.

    Returns:
        The distance of row i, or mean i, from group j. The shape is (nobs, ng) for mode 'S' and
            (ng, ng) for 'M'. With 'M' and 'E', only the part below the diagonal is set; the rest
            is 0.

    Examples:
        >>> from nagshim import mv
        >>> fit = mv.discrim([[0], [1], [2], [4], [6], [8]], [1], [1, 1, 1, 2, 2, 2], 2)
        >>> mv.discrim_mahal("U", "S", fit.gmn, fit.gc, 1, [1], [[4]]).round(4).tolist()
        [[9.0, 1.0]]
    """
    model = {"equal": equal, "gmean": gmn, "gc": gc}
    return result_of(DISCRIM_MAHAL, only("d"), mode=mode, nobs=nobs, isx=isx, x=x, **model)


def discrim_group(
    typ: str,
    equal: str,
    priors: str,
    nig: ArrayLike,
    gmn: ArrayLike,
    gc: ArrayLike,
    det: ArrayLike | None,
    isx: ArrayLike,
    x: ArrayLike,
    prior: ArrayLike | None,
    atiq: bool,
) -> DiscrimGroupResult:
    """Allocate observations to the groups that `discrim` has estimated (g03dc).

    Args:
        typ: 'E' for the estimative rule, which takes the estimates as exact, or 'P' for the
            predictive rule, which allows for their uncertainty.
        equal: 'E' for the pooled covariance matrix, or 'U' for each group's own.
        priors: 'E' for equal priors, 'P' for priors in proportion to `nig`, or 'I' for `prior`.
        nig: (ng,) the groups' sizes, from `discrim`.
        gmn: (ng, nvar) the means, from `discrim`.
        gc: the packed covariance factors, from `discrim`.
        det: (ng,) the log determinants, from `discrim`. It may be None if `equal` is 'E'.
        isx: (m,) positive for each of the nvar columns to use.
        x: (nobs, m) the observations to allocate, in rows.
        prior: (ng,) positive probabilities that add up to 1. It may be None unless `priors` is 'I'.
        atiq: whether to compute the atypicality indices.

    Returns:
        The priors used `prior`, the posteriors `p`, the groups `iag` and the atypicalities `ati`.

    Examples:
        >>> from nagshim import datasets, mv
        >>> data = datasets.cushings()
        >>> fit = mv.discrim(data.x, [1, 1], [1] * 6 + [2] * 10 + [3] * 5, 3)
        >>> model = fit.nig, fit.gmn, fit.gc, fit.det
        >>> mv.discrim_group("P", "U", "E", *model, [1, 1], data.unknown, None, False).iag.tolist()
        [2, 3, 2, 1, 3, 3]
    """
    supplied = letter(DISCRIM_GROUP, priors=priors) == "I"
    model = {"nig": nig, "gmean": gmn, "gc": gc, "det": det} | (
        {"prior": prior} if supplied else {}
    )

    def make(
        p: Floats, iag: Integers, prior: Floats | None = None, ati: Floats | None = None
    ) -> DiscrimGroupResult:
        used = np.full(p.shape[1], 1.0 / p.shape[1]) if prior is None else prior
        return DiscrimGroupResult(used, p, iag, ati)

    rule = {"type": typ, "equal": equal, "priors": priors, "atiq": atiq}
    return result_of(DISCRIM_GROUP, make, isx=isx, x=x, **rule, **model)


def canon_var(
    weight: str,
    x: ArrayLike,
    isx: ArrayLike,
    ing: ArrayLike,
    ng: int,
    wt: ArrayLike | None,
    tol: float,
) -> CanonVarResult:
    """Find the canonical variates, the combinations that best separate the groups (g03ac).

    Args:
        weight: 'U' for no weights, 'W' if `wt` holds frequencies, or 'V' for inverse variances.
        x: (n, m) observations, in rows.
        isx: (m,) positive for each column to use.
        ing: (n,) each row's group, from 1 to `ng`.
        ng: the number of groups.
        wt: (n,) weights. It may be None if `weight` is 'U'.
        tol: singular values up to tol × the largest count as zero; 0 means about 1e-8.
            If the variables' units alone lower the rank, there is a `NagAlgorithmicWarning`.

    Returns:
        The groups' sizes `nig` and means `cvm`, the statistics `e` of `ncv` variates, their
            loadings `cvx`, and the rank `irankx`.

    Examples:
        The first variate holds 99% of the separation between the species of iris.

        >>> from nagshim import datasets, mv
        >>> species = [1] * 50 + [2] * 50 + [3] * 50
        >>> result = mv.canon_var("U", datasets.iris().x, [1, 1, 1, 1], species, 3, None, 0.0)
        >>> result.e[:, 2].round(4).tolist()
        [0.9912, 0.0088]
    """
    training = {"x": x, "isx": isx, "nx": selected(isx), "ing": ing, "ng": ng, "wt": wt}
    return result_of(CANON_VAR, CanonVarResult, weight=weight, tol=tol, **training)
