"""g03ga from its own start, beside scikit-learn's GaussianMixture, by log-likelihood.

Both sides fit standardised data, with no regularisation, until the log-likelihood has settled.
scikit-learn has its default of one start from k-means.

A mixture is degenerate if a group has collapsed, since its likelihood can then be made as high as
one likes. That is, in some direction its variance is below `_COLLAPSED` times the data's, or it has
variances of its own and too few members to estimate them. A job is left out if scikit-learn's fit
fails, never settles or is degenerate. If only ours fails or is degenerate, the job counts as
worse.
"""

from __future__ import annotations

import math
import warnings
from itertools import product

import numpy as np
from scipy.linalg import eigvalsh
from sklearn.exceptions import ConvergenceWarning
from sklearn.mixture import GaussianMixture

from nagshim import mv

from ..workbench import Workbench
from .common import Outcome, datasets, standardised

_KINDS = {1: "full", 2: "tied", 3: "diag"}
_GROUPS = (2, 3, 4)
_LIMIT, _TOL, _MARGIN = 2000, 1e-5, 0.01
_COLLAPSED = 1e-6
_TOO_FEW_ROWS = 1


def _criterion(x: np.ndarray, sopt: int, loglik: float, w: np.ndarray, s: np.ndarray) -> float:
    """Minus the log-likelihood, or infinity if degenerate. `s` is laid out as scikit-learn's."""
    count, width = x.shape
    if sopt == 3:
        narrowest = s.min()
    else:
        narrowest = min(eigvalsh(each, np.cov(x.T))[0] for each in s.reshape(-1, width, width))
    fewest = {1: width + 1, 2: 0, 3: 2}[sopt]
    return math.inf if narrowest < _COLLAPSED or round(w.min() * count) < fewest else -loglik


def _theirs(x: np.ndarray, groups: int, sopt: int) -> float:
    options = {"tol": _TOL / len(x), "max_iter": _LIMIT, "reg_covar": 0, "random_state": 0}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", ConvergenceWarning)
            peer = GaussianMixture(groups, covariance_type=_KINDS[sopt], **options).fit(x)
    except (ValueError, ConvergenceWarning):
        return math.inf
    return _criterion(x, sopt, len(x) * peer.score(x), peer.weights_, peer.covariances_)


def _outcome(name: str, x: np.ndarray, groups: int, sopt: int) -> Outcome | None:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = mv.gaussian_mixture(x, x.shape[1], groups, sopt, niter=_LIMIT, tol=_TOL)
        except mv.NagValueError as error:
            if error.errno == _TOO_FEW_ROWS:  # NAG's rule, which no start could change.
                return None
            ours, warned = math.inf, True
        else:
            ours, warned = _criterion(x, sopt, found.loglik, found.w, found.s.T), bool(caught)
    if (theirs := _theirs(x, groups, sopt)) == math.inf:
        return None
    return Outcome(f"{name}, {groups} groups, {_KINDS[sopt]}", ours, theirs, _MARGIN, warned)


def compare(bench: Workbench) -> list[Outcome]:
    """Two to four groups, with each kind of covariance matrix that both sides have."""
    jobs = product(datasets(bench).items(), _GROUPS, _KINDS)
    outcomes = (_outcome(name, standardised(x), groups, sopt) for (name, x), groups, sopt in jobs)
    return [outcome for outcome in outcomes if outcome]
