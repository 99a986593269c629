"""Time and memory on large inputs, against the first release."""

from __future__ import annotations

from functools import partial

from ..discriminant import NAMES, SIZE_COLUMN, TALL, WIDE, Jobs
from ..measure import duration, in_turns, print_heading, print_row
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    columns = ["Job", SIZE_COLUMN, "nagshim", "Times faster", "Peak", "First release's peak"]
    print_heading("Large inputs, against the first release", columns)
    jobs = Jobs(bench)
    for size in (TALL, WIDE):
        jobs.generate(size)
        for job, name in NAMES.items():
            sides = partial(jobs.ours, job), partial(jobs.first_release, job)
            ours, first = in_turns(*sides, turns=bench.scaled(4))
            peaks = (f"{side.megabytes:.0f} MB" if side else "" for side in (ours, first))
            ratio = ours.times_faster_than(first)
            print_row(name, jobs.size, duration(ours.seconds), ratio, *peaks)
