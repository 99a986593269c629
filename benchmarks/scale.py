"""Working memory, growth with the number of rows, and data larger than memory."""

from __future__ import annotations

import tracemalloc
from pathlib import Path

import dask.array as da
import numpy as np
from distributed import Client, LocalCluster
from scipy.special import ndtr

import nagshim

from .speed import NAMES
from .workbench import TALL, WIDE, Run, Size, Workbench, duration, print_heading, print_row, timed


def _leave_one_out(bench: Workbench, copies: int) -> Run:
    x, groups = np.tile(bench.x, (copies, 1)), np.tile(bench.groups, copies)

    def work() -> nagshim.Classification:
        return nagshim.fit(x, groups).leave_one_out(covariance="separate")

    seconds = timed(work).seconds
    tracemalloc.start()
    found = work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    outputs = found.groups.nbytes + found.posteriors.nbytes + found.log_posteriors.nbytes
    return Run(seconds, None, (peak - outputs) / 2**20)


def _print_growth(name: str, size: Size, once: Run, tenfold: Run) -> None:
    megabytes = (f"{run.megabytes:.0f} MB" for run in (once, tenfold))
    print_row(name, size, *megabytes, f"{tenfold.seconds / once.seconds:.1f}×")


def memory(bench: Workbench) -> None:
    columns = ["Job", "Rows × variables, groups", "Peak", "Peak, 10× rows", "Time, 10× rows"]
    print_heading("Working memory beyond inputs and outputs", columns)
    for size in (TALL, WIDE, Size(500_000, 20, 5000)):
        bench.generate(size)
        cases = 2000 if size.groups > 100 else 0
        for job, name in NAMES.items():
            _print_growth(name, size, *(bench.ours(job, cases, copies) for copies in (1, 10)))
        if size == TALL:
            runs = (_leave_one_out(bench, copies) for copies in (1, 10))
            _print_growth("Fit and leave-one-out, quadratic", size, *runs)


def _peak_megabytes() -> float:
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def cluster(_: Workbench) -> None:
    rows, width, chunk, limit = 40_000_000, 20, 100_000, 500
    groups = da.arange(rows, chunks=chunk) % 2
    noise = da.random.default_rng(0).normal(size=(rows, width), chunks=(chunk, width))
    x = noise + groups[:, None] * (2 / width**0.5)
    options = {"host": "127.0.0.1", "dashboard_address": None, "memory_limit": f"{limit}MiB"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local, Client(local) as pool:
        one_pass = timed(x.sum().compute, trials=1)
        fitted = timed(lambda: nagshim.fit(x, groups), trials=1)
        wrong = timed((fitted.answer.classify(x).groups != groups).mean().compute, trials=1)
        peak = max(pool.run(_peak_megabytes).values())
    # The means are two standard deviations apart, so the best error rate is Φ(−1).
    np.testing.assert_allclose(wrong.answer, ndtr(-1), atol=3e-4)
    print(
        f"\nDask: {rows:,} × {width} ({x.nbytes / 2**20:,.0f} MB) on two workers limited to"
        f" {limit} MB each, which peak at {peak:.0f} MB. Making and summing the data takes"
        f" {duration(one_pass.seconds)}; making and fitting it takes"
        f" {fitted.seconds / one_pass.seconds:.2g}× that, and making and classifying it"
        f" {wrong.seconds / one_pass.seconds:.2g}×."
    )
