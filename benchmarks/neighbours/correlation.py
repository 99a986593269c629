"""g02bxc from C, against numpy.cov."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import numpy as np

from ..measure import duration, in_turns, print_heading, print_row, timed
from ..workbench import Workbench

WIDTH = 20


def run(bench: Workbench) -> None:
    program = bench.compile(Path(__file__).with_suffix(".c"))
    count = bench.scaled(1_000_000)
    x = np.random.default_rng(0).normal(5, 1, (count, WIDTH))
    x.tofile(bench.folder / "x")
    ours, theirs = in_turns(
        partial(bench.time_program, program, count, WIDTH),
        partial(timed, partial(np.cov, x, rowvar=False)),
    )
    assert ours
    print_heading("Covariances", ["Job", "Time", "Working memory", "Times faster than `numpy.cov`"])
    job, memory = f"g02bxc, {count:,} × {WIDTH}", f"{ours.megabytes:.0f} MB"
    print_row(job, duration(ours.seconds), memory, ours.times_faster_than(theirs, 1e-11))
