"""Shrinkage with far more variables than cases, against scikit-learn."""

from __future__ import annotations

from functools import partial

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

import nagshim

from ..measure import duration, in_turns, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench

CASES, SHRINKAGE = 40, 0.3


def _data(width: int) -> tuple[np.ndarray, np.ndarray]:
    """Unit variances within the groups, so that both libraries shrink to the same target."""
    rng = np.random.default_rng(0)
    x = rng.normal(size=(2, CASES // 2, width))
    x = (x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, keepdims=True)
    x += rng.normal(0, width**-0.5, (2, 1, width))
    return x.reshape(CASES, width), np.repeat([0, 1], CASES // 2)


def _ours(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    logs = np.asarray(nagshim.fit(x, y, shrinkage=SHRINKAGE).classify(x).log_posteriors)
    # scikit-learn divides the scatter by n, not by n − g.
    return np.asarray(logs[:, 1] - logs[:, 0]) * CASES / (CASES - 2)


def _theirs(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    fitted = LinearDiscriminantAnalysis(solver="lsqr", shrinkage=SHRINKAGE).fit(x, y)
    return np.asarray(fitted.decision_function(x))


def run(bench: Workbench) -> None:
    print_heading("Wide data", ["Fit and classify", "nagshim", "Times faster than sklearn", "Peak"])
    for width, compared in ((bench.scaled(2000), True), (bench.scaled(20_000), False)):
        x, y = _data(width)
        work = partial(_ours, x, y)
        peer = partial(timed, partial(_theirs, x, y)) if compared else lambda: None
        ours, theirs = in_turns(partial(timed, work), peer)
        assert ours is not None
        ratio, peak = ours.times_faster_than(theirs), working_megabytes(work)
        print_row(f"{CASES} × {width:,}", duration(ours.seconds), ratio, f"{peak:.0f} MB")
