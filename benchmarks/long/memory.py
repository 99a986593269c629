"""Working memory, and growth with the number of rows."""

from __future__ import annotations

from typing import Any

import numpy as np

import nagshim

from ..discriminant import MANY_GROUPS, NAMES, SIZE_COLUMN, TALL, WIDE, Jobs, Size
from ..measure import Run, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench


def _leave_one_out(jobs: Jobs, copies: int) -> Run:
    x, groups = np.tile(jobs.x, (copies, 1)), np.tile(jobs.groups, copies)

    def work() -> Any:
        found = nagshim.fit(x, groups).leave_one_out(covariance="separate")
        return found.groups, found.posteriors, found.log_posteriors

    return Run(timed(work).seconds, None, working_megabytes(work))


def _print_growth(name: str, size: Size, once: Run, tenfold: Run) -> None:
    megabytes = (f"{run.megabytes:.0f} MB" for run in (once, tenfold))
    print_row(name, size, *megabytes, f"{tenfold.seconds / once.seconds:.1f}×")


def run(bench: Workbench) -> None:
    columns = ["Job", SIZE_COLUMN, "Peak", "Peak, 10× rows", "Time, 10× rows"]
    print_heading("Working memory beyond inputs and outputs", columns)
    jobs = Jobs(bench)
    for size in (TALL, WIDE, MANY_GROUPS):
        jobs.generate(size)
        cases = 2000 if size == MANY_GROUPS else 0
        for job, name in NAMES.items():
            _print_growth(name, jobs.size, *(jobs.ours(job, cases, copies=n) for n in (1, 10)))
        if size == TALL:
            runs = (_leave_one_out(jobs, copies) for copies in (1, 10))
            _print_growth("Fit and leave-one-out, quadratic", jobs.size, *runs)
