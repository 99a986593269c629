"""g03da, g03db, g03dc and g03ac."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats, Integers
from ..nag.declarations.discriminant import CANON_VAR, DISCRIM, DISCRIM_GROUP, DISCRIM_MAHAL
from ._calling import letter, only, result_of, selected


class DiscrimResult(NamedTuple):
    nig: Integers
    gmn: Floats
    det: Floats
    gc: Floats
    stat: float
    df: float
    sig: float


class DiscrimGroupResult(NamedTuple):
    prior: Floats
    p: Floats
    iag: Integers
    ati: Floats | None


class CanonVarResult(NamedTuple):
    nig: Integers
    cvm: Floats
    e: Floats
    ncv: int
    cvx: Floats
    irankx: int


def discrim(
    x: ArrayLike, isx: ArrayLike, ing: ArrayLike, ng: int, wt: ArrayLike | None = None
) -> DiscrimResult:
    """Group means, packed covariance factors, and the test that the matrices are equal (g03da).

    Args:
        x: observations, (n, m).
        isx: (m,); a column is used where this is positive.
        ing: (n,) group numbers, 1 to `ng`.
        ng: the number of groups.
        wt: (n,) frequency weights, or None.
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
    """Squared Mahalanobis distances (g03db).

    Args:
        equal: 'E' for the pooled matrix, 'U' for each group's own.
        mode: 'S' for the first `nobs` rows of `x`, giving (nobs, ng). 'M' for the group means,
            giving (ng, ng) with 0 where NAG sets nothing; `nobs`, `isx` and `x` are then unused.
        gmn, gc: from `discrim`.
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
    """Allocate the rows of `x` to groups (g03dc). The result's `prior` holds the priors used.

    Args:
        typ: 'E' estimative or 'P' predictive.
        equal: 'E' for the pooled matrix, 'U' for each group's own.
        priors: 'E' equal, 'P' proportional to `nig`, or 'I' as given in `prior`.
        nig, gmn, gc, det: from `discrim`.
        atiq: whether to compute the atypicality indices; if not, `ati` is None.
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
    """Canonical variate analysis (g03ac). Entries beyond the `ncv` variates are 0.

    Args:
        weight: 'U' none, 'W' frequencies, or 'V' inverse variances.
        x, isx, ing, ng, wt: as for `discrim`.
        tol: singular values up to tol × the largest count as zero; 0 means about 1e-8.
            If the variables' units alone lower the rank, there is a NagAlgorithmicWarning.
    """
    training = {"x": x, "isx": isx, "nx": selected(isx), "ing": ing, "ng": ng, "wt": wt}
    return result_of(CANON_VAR, CanonVarResult, weight=weight, tol=tol, **training)
