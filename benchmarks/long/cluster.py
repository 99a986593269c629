"""Data larger than memory, on a Dask cluster."""

from __future__ import annotations

import dask.array as da
import numpy as np
from distributed import Client, LocalCluster
from scipy.special import ndtr

import nagshim

from ..measure import duration, peak_megabytes, timed
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    rows, width, chunk, limit = bench.scaled(40_000_000), 20, 100_000, 500
    groups = da.arange(rows, chunks=chunk) % 2
    noise = da.random.default_rng(0).normal(size=(rows, width), chunks=(chunk, width))
    x = noise + groups[:, None] * (2 / width**0.5)
    options = {"host": "127.0.0.1", "dashboard_address": None, "memory_limit": f"{limit}MiB"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local, Client(local) as pool:
        one_pass = timed(x.sum().compute, trials=1)
        fitted = timed(lambda: nagshim.fit(x, groups), trials=1)
        wrong = timed((fitted.answer.classify(x).groups != groups).mean().compute, trials=1)
        peak = max(pool.run(peak_megabytes).values())
    # The means are two standard deviations apart, so the best error rate is Φ(−1).
    np.testing.assert_allclose(wrong.answer, ndtr(-1), atol=2 / rows**0.5)
    print(
        f"\nDask: {rows:,} × {width} ({x.nbytes / 2**20:,.0f} MB) on two workers limited to"
        f" {limit} MB each, which peak at {peak:.0f} MB. Making and summing the data takes"
        f" {duration(one_pass.seconds)}; making and fitting it takes"
        f" {fitted.seconds / one_pass.seconds:.2g}× that, and making and classifying it"
        f" {wrong.seconds / one_pass.seconds:.2g}×."
    )
