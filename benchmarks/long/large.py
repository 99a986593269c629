"""Tall and wide data, against scikit-learn, MASS and plain C."""

from __future__ import annotations

from typing import Any

import nagshim

from ..discriminant import ANSWER_ROWS, NAMES, TALL, WIDE, Jobs
from ..discriminant_peers import COLUMNS, compare
from ..measure import duration, print_heading, print_row, timed
from ..workbench import Workbench


def _leave_one_out(jobs: Jobs) -> None:
    def work() -> Any:
        model = nagshim.fit(jobs.x, jobs.groups)
        return model.leave_one_out(covariance="separate").posteriors[:ANSWER_ROWS]

    ours = timed(work)
    ratio = ours.times_faster_than(jobs.mass("leave_one_out"))
    print_row("Fit and leave-one-out, quadratic", jobs.size, duration(ours.seconds), "", ratio, "")


def run(bench: Workbench) -> None:
    print_heading("Large inputs: our time, and how many times faster than each peer", COLUMNS)
    jobs, costs = Jobs(bench), []
    for size in (TALL, WIDE):
        jobs.generate(size)
        runs = {job: compare(jobs, job) for job in NAMES}
        costs.append(f"{jobs.ours('atypicality').seconds / runs['quadratic'].seconds:.2g}×")
        if size == TALL:
            _leave_one_out(jobs)
        for condition in (1e4, 1e7):
            jobs.generate(size, condition)
            compare(jobs, "fit", mass=False, note=f", condition {condition:.0e}")
    print(f"\nWith atypicality, g03dcc (unequal) takes {' and '.join(costs)} as long.")
