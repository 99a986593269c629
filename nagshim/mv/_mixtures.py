"""g03ga and g03gb."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.mixtures import GAUSSIAN_MIXTURE_LD
from ._calling import result_of


class GaussianMixtureResult(NamedTuple):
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
    """Fit a mixture of `ng` normal distributions by the EM algorithm (g03ga and g03gb).

    Args:
        x: (n, m) observations.
        sopt: the covariances, and so the shape of `s`. 1: a matrix for each group,
            (nvar, nvar, ng). 2: one matrix, (nvar, nvar, 1). 3: variances for each group,
            (nvar, ng, 1). 4: one set of variances, (nvar, 1, 1). 5: one variance, (1, 1, 1).
        isx: 1 for each of the `nvar` columns to use, and 0 for the rest. Not read if nvar = m.
        prob: (n, ng) memberships to start from, or None for our own start, which tries
            several partitions and keeps the likeliest. The same data give the same start.
        niter: the most iterations. If they run out first, there is a NagAlgorithmicWarning.
        riter: the iteration after which memberships are rounded to 0 or 1; 0 for none.
        tol: the change in the log-likelihood at which to stop; 0 means 0.001.

    Returns:
        The (n, ng) memberships `prob`, the iterations done, the proportions `w`, the (nvar, ng)
        means `g`, the covariances `s`, the (n, ng) densities `f` and the log-likelihood.

    >>> gaussian_mixture_ld([[0], [1], [2], [3], [50], [52]], 1, 2, 2).g.round(4).tolist()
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
