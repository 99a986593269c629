"""g03ca beside R's factanal: which finds the lower discrepancy F."""

from __future__ import annotations

import math
import warnings

import numpy as np

from nagshim import mv

from ..workbench import Workbench
from .common import Outcome, datasets, run_r

_MOST_FACTORS = 6
# `iop` can only give a power of ten, so factanal is given one in place of its 0.005.
_BOUND_DIGITS = 3
_MARGIN = 1e-5


def discrepancy(x: np.ndarray, loadings: np.ndarray, psi: np.ndarray) -> float:
    """ln|Σ| + tr(Σ⁻¹C) − ln|C| − p, for the correlations C and the model Σ = ΛΛᵀ + Ψ."""
    ratio = np.linalg.solve(loadings @ loadings.T + np.diag(psi), np.corrcoef(x.T))
    return float(ratio.trace() - np.linalg.slogdet(ratio)[1] - len(psi))


def admissible_factors(p: int) -> list[int]:
    """The numbers of factors that leave no negative degrees of freedom."""
    return [k for k in range(1, min(p, _MOST_FACTORS + 1)) if (p - k) ** 2 >= p + k]


def _ours(x: np.ndarray, k: int) -> tuple[float, bool]:
    """F, and whether there was a warning or an error. All but the bound is as by default."""
    n, p = x.shape
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            fit = mv.factor("D", n, x, p, np.ones(p), k, [1, 0, 100 * p, 7, _BOUND_DIGITS])
        except mv.NagValueError:
            return math.inf, True
    return discrepancy(x, fit.fl, fit.psi), bool(caught)


def compare(bench: Workbench) -> list[Outcome]:
    fits = [
        (name, x, k) for name, x in datasets(bench).items() for k in admissible_factors(x.shape[1])
    ]
    in_r = f"""fit <- factanal(x, k, rotation = "none", control = list(lower = 1e-{_BOUND_DIGITS}))
        cbind(fit$uniquenesses, unclass(fit$loadings))"""
    answers = run_r(bench, [(in_r, {"x": x, "k": [k]}) for _, x, k in fits])
    outcomes = []
    for (name, x, k), answer in zip(fits, answers, strict=True):
        ours, warned = _ours(x, k)
        theirs = math.inf if answer is None else discrepancy(x, answer[:, 1:], answer[:, 0])
        outcomes.append(Outcome(f"{name}, k = {k}", ours, theirs, _MARGIN, warned))
    return outcomes
