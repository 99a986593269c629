"""K-means, against R's kmeans."""

from __future__ import annotations

from functools import partial

import numpy as np

from nagshim import mv
from tests.support import kmeans as published

from ..measure import duration, in_turns, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench


def overlapping(n: int, seed: int) -> np.ndarray:
    """Eight clusters of unit variance, about four units apart."""
    rng = np.random.default_rng(seed)
    return rng.normal(size=(8, 10))[rng.integers(8, size=n)] + rng.normal(size=(n, 10))


def _against_r(bench: Workbench, n: int) -> None:
    x = overlapping(n, 0)

    def work() -> np.ndarray:
        return mv.cluster_kmeans(x, np.ones(10), x[:8], maxit=100).inc

    # R stops for good at its limit on quick transfers (ifault 4), and has no answer to compare.
    in_r = "fit <- kmeans(x, x[1:8, ], 100); stopifnot(fit$ifault == 0); fit$cluster"
    ours, theirs = in_turns(partial(timed, work, 2), partial(bench.time_r, in_r, x=x))
    ratio, peak = ours.times_faster_than(theirs, 0), working_megabytes(work)
    job = f"g03ef, {n:,} × 10, 8 clusters"
    print_row(job, duration(ours.seconds), ratio, f"{peak:.0f} MB")


def run(bench: Workbench) -> None:
    print_heading("K-means", ["Job", "nagshim", "Times faster than kmeans", "Peak"])
    for n in (20_000, 200_000):
        _against_r(bench, bench.scaled(n))
    example = timed(partial(mv.cluster_kmeans, published.SOILS, [1] * 5, published.START), 200)
    assert example.answer.inc.tolist() == published.INC
    print_row("g03ef, published example", duration(example.seconds), "", "")
