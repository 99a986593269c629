"""Multidimensional scaling, against R's cmdscale and MASS's isoMDS."""

from __future__ import annotations

import warnings
from functools import partial

import numpy as np
from scipy.spatial.distance import pdist, squareform

from nagshim import mv
from tests.support import scaling as published

from ..measure import duration, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench

ITERATIONS = 10


def _objects(n: int) -> tuple[np.ndarray, np.ndarray]:
    points = np.random.default_rng(0).normal(size=(n, 10))
    return points, squareform(pdist(points))[np.tri(n, k=-1, dtype=bool)]


def _metric(bench: Workbench, n: int, against_r: bool) -> None:
    points, d = _objects(n)
    work = partial(mv.multidimscal_metric, "L", n, d, 2)
    ours, ratio = timed(lambda: abs(work().x)), ""
    left, lengths, _ = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    np.testing.assert_allclose(ours.answer, abs(left * lengths)[:, :2], 0, 1e-9)
    if against_r:
        theirs = bench.time_r("abs(cmdscale(d, 2))", setup="d <- dist(x)", x=points)
        ratio = ours.times_faster_than(theirs)
    peak = f"{working_megabytes(work):.0f} MB"
    print_row(f"g03fa, {n:,} objects, 2 roots", duration(ours.seconds), ratio, peak)


def _ordinal(bench: Workbench, n: int, against_r: bool) -> None:
    points, d = _objects(n)
    start = mv.multidimscal_metric("L", n, d, 2).x
    work = partial(mv.multidimscal_ordinal, d, start / np.linalg.norm(start), "T", ITERATIONS, 15)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ours, peak, ratio = timed(work, 3), working_megabytes(work), ""
    assert f"limit of {ITERATIONS} " in str(caught[0].message)
    if against_r:
        # The two take different paths, so isoMDS also gives the stress of our points.
        run_r = partial(bench.time_r, setup="d <- dist(x)", packages=["MASS"], x=points)
        job = "isoMDS(d, y, maxit = {}, trace = FALSE, tol = 1e-15)$stress / 100".format
        theirs, check = run_r(job(ITERATIONS), y=start), run_r(job(0), y=ours.answer.x)
        ratio = "not available"
        if theirs and check:
            np.testing.assert_allclose(ours.answer.stress, check.answer, 1e-9)
            assert ours.answer.stress < 1.05 * theirs.answer[0]
            ratio = f"{theirs.seconds / ours.seconds:.3g}×"
    each = duration(ours.seconds / ITERATIONS)
    print_row(
        f"g03fc, {n:,} objects, each of {ITERATIONS} iterations", each, ratio, f"{peak:.0f} MB"
    )


def _examples() -> None:
    metric = timed(partial(mv.multidimscal_metric, "L", 14, published.VOLES, 2), 200)
    np.testing.assert_allclose(metric.answer.x, published.METRIC, 0, 5e-5)
    print_row("g03fa, published example", duration(metric.seconds), "", "")
    ordinal = timed(partial(mv.multidimscal_ordinal, published.VOLES, metric.answer.x), 200)
    np.testing.assert_allclose(ordinal.answer.x, published.ORDINAL, 0, 1e-4)
    print_row("g03fc, published example", duration(ordinal.seconds), "", "")


def run(bench: Workbench) -> None:
    """Ten times the objects have a hundred times the distances."""
    print_heading("Scaling", ["Job", "nagshim", "Times faster than cmdscale or isoMDS", "Peak"])
    for n in (400, 2000, 4000):
        _metric(bench, bench.scaled(n), against_r=n == 2000)
    for n in (100, 500, 1000):
        _ordinal(bench, max(20, bench.scaled(n)), against_r=n == 500)
    _examples()
