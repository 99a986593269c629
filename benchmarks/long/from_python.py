"""g03da and g03dc from Python, where the BLAS has its default threads, against scikit-learn."""

from __future__ import annotations

from functools import partial

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from nagshim import mv

from ..measure import duration, in_turns, print_heading, print_row, timed
from ..workbench import Workbench

WIDTH, GROUPS = 200, 10


def run(bench: Workbench) -> None:
    rng, count = np.random.default_rng(0), bench.scaled(100_000)
    groups = rng.permutation(count) % GROUPS + 1
    x = rng.normal(size=(count, WIDTH)) + rng.normal(0, 0.2, (GROUPS, WIDTH))[groups - 1]
    isx = np.ones(WIDTH, int)
    fit = mv.discrim(x, isx, groups, GROUPS)
    model = fit.nig, fit.gmn, fit.gc, fit.det
    peer = LinearDiscriminantAnalysis(solver="lsqr").fit(x, groups)  # Its fastest solver here.
    jobs = {
        "mv.discrim": (
            lambda: mv.discrim(x, isx, groups, GROUPS).gmn,
            lambda: peer.fit(x, groups).means_,
        ),
        "mv.discrim_group, pooled": (
            lambda: mv.discrim_group("E", "E", "E", *model, isx, x, None, False).p,
            lambda: peer.predict_proba(x),
        ),
    }
    title = f"From Python: {count:,} × {WIDTH} in {GROUPS} groups"
    print_heading(title, ["Job", "nagshim", "Times faster than scikit-learn"])
    for name, sides in jobs.items():
        ours, theirs = in_turns(*(partial(timed, side) for side in sides))
        # scikit-learn divides the scatter by n, not by n − g.
        print_row(name, duration(ours.seconds), ours.times_faster_than(theirs, 10 * GROUPS / count))
