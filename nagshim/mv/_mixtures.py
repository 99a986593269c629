"""g03ga and g03gb."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.mixtures import GAUSSIAN_MIXTURE_LD
from ._calling import result_of


class GaussianMixtureResult(NamedTuple):
    """The result of `gaussian_mixture`.

    Attributes:
        prob: (n, ng) each observation's probability of membership in each group.
        niter: the number of iterations done.
        w: (ng,) the groups' proportions.
        g: (nvar, ng) the groups' means, in columns.
        s: the covariances. For `sopt` 1 to 5, the shape is (nvar, nvar, ng), (nvar, nvar, 1),
            (nvar, ng, 1), (nvar, 1, 1) or (1, 1, 1).
        f: (n, ng) each group's density at each observation, not multiplied by `w`.
        loglik: the log-likelihood.

    Examples:
        >>> from nagshim import mv
        >>> fit = mv.gaussian_mixture([[0], [1], [2], [3], [50], [52]], 1, 2, 2)
        >>> fit.w.round(2).tolist(), fit.prob.argmax(axis=1).tolist()
        ([0.67, 0.33], [0, 0, 0, 0, 1, 1])
    """

    prob: Floats
    niter: int
    w: Floats
    g: Floats
    s: Floats
    f: Floats
    loglik: float


def gaussian_mixture_ld(
    x: ArrayLike,
    nvar: int,
    ng: int,
    sopt: int,
    isx: ArrayLike | None = None,
    prob: ArrayLike | None = None,
    niter: int = 15,
    riter: int = 0,
    tol: float = 0.0,
) -> GaussianMixtureResult:
    """Fit a mixture of normal distributions by the EM algorithm (g03ga and g03gb).

    `gaussian_mixture` and `gaussian_mixture_ld` are two names for this function.

    Args:
        x: (n, m) observations, in rows.
        nvar: the number of columns to use.
        ng: the number of groups.
        sopt: the form of the covariances. It is 1 for a matrix for each group, 2 for one pooled
            matrix, 3 for variances for each group, 4 for pooled variances, or 5 for one variance.
        isx: (m,) 1 for each column to use, and 0 for the rest. It is not read if nvar = m.
        prob: (n, ng) memberships to start from, or None for our own start, which tries
            several partitions and keeps the likeliest. The same data give the same start.
        niter: the most iterations. If they run out first, there is a `NagAlgorithmicWarning`.
        riter: the iteration after which memberships are rounded to 0 or 1; 0 for none.
        tol: the change in the log-likelihood at which to stop; 0 means 0.001.

    Returns:
        The memberships `prob`, the iterations done `niter`, the proportions `w`, the means `g`,
            the covariances `s`, the densities `f` and the log-likelihood `loglik`.

    Examples:
        >>> from nagshim import mv
        >>> mv.gaussian_mixture([[0], [1], [2], [3], [50], [52]], 1, 2, 2).g.round(4).tolist()
        [[1.5, 51.0]]
    """
    form = sopt if np.isscalar(sopt) else 0  # The routine refuses any other.
    sizes = {
        "lds": 1 if form == 5 else nvar,
        "sds": nvar if form in (1, 2) else ng if form == 3 else 1,
    }
    start = {"popt": 1} if prob is None else {"popt": 2, "prob": prob}
    model = {"nvar": nvar, "ng": ng, "sopt": sopt, "isx": isx}
    search = {"niter": niter, "riter": riter, "tol": tol, **start}
    return result_of(GAUSSIAN_MIXTURE_LD, GaussianMixtureResult, x=x, **model, **sizes, **search)


gaussian_mixture = gaussian_mixture_ld
"""Another name for `gaussian_mixture_ld`, with the same arguments and result."""
