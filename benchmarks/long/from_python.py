"""g03da and g03dc from Python, where the BLAS has its default threads, against scikit-learn."""

from __future__ import annotations

from functools import partial

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis

from nagshim import mv

from ..measure import duration, in_turns, print_heading, print_row, timed
from ..workbench import Workbench


def _compare(count: int, width: int, n_groups: int) -> None:
    rng = np.random.default_rng(0)
    groups = rng.permutation(count) % n_groups + 1
    x = rng.normal(size=(count, width)) + rng.normal(0, 0.2, (n_groups, width))[groups - 1]
    isx = np.ones(width, int)
    fit = mv.discrim(x, isx, groups, n_groups)
    model = fit.nig, fit.gmn, fit.gc, fit.det
    linear = LinearDiscriminantAnalysis(solver="lsqr").fit(x, groups)  # Its fastest solver here.
    quadratic = QuadraticDiscriminantAnalysis().fit(x, groups)
    jobs = {
        "mv.discrim": (
            lambda: mv.discrim(x, isx, groups, n_groups).gmn,
            lambda: linear.fit(x, groups).means_,
        ),
        "mv.discrim_group, quadratic": (
            lambda: mv.discrim_group("E", "U", "E", *model, isx, x, None, False).p,
            lambda: quadratic.predict_proba(x),
        ),
        "mv.discrim_group, linear": (
            lambda: mv.discrim_group("E", "E", "E", *model, isx, x, None, False).p,
            lambda: linear.predict_proba(x),
        ),
    }
    title = f"From Python: {count:,} × {width} in {n_groups} groups"
    print_heading(title, ["Job", "nagshim", "Times faster than scikit-learn"])
    for name, sides in jobs.items():
        ours, theirs = in_turns(*(partial(timed, side) for side in sides))
        # scikit-learn divides the scatter by n, not by n − g.
        slack = 10 * n_groups / count
        print_row(name, duration(ours.seconds), ours.times_faster_than(theirs, slack))


def run(bench: Workbench) -> None:
    _compare(bench.scaled(1_000_000), 20, 5)
    _compare(bench.scaled(100_000), 200, 10)
