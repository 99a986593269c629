"""Small samples, small groups and single rows, as in a bootstrap or simulation loop."""

from __future__ import annotations

from functools import partial

from ..discriminant import MANY_GROUPS, NAMES, SIZE_COLUMN, Jobs, Size
from ..discriminant_peers import divisor_slack, scikit_learn
from ..measure import duration, in_turns, print_heading, print_row
from ..workbench import Workbench

CALLS = 50
COLUMNS = ["Job", SIZE_COLUMN, "nagshim", "C baseline"]


def run(bench: Workbench) -> None:
    jobs = Jobs(bench)
    sides = [jobs.ours, jobs.baseline]
    print_heading("Small fits: our time, and how many times faster than each peer", COLUMNS)
    for job, size, calls, turns in [
        ("fit", Size(21, 2, 3), CALLS, 6),
        ("fit", Size(150, 4, 3), CALLS, 6),
        ("canonical", Size(150, 4, 3), CALLS, 6),
        ("canonical", MANY_GROUPS, 1, 2),
    ]:
        jobs.generate(size, samples=calls)
        work = (partial(side, job, calls=calls) for side in sides)
        ours, *peers = in_turns(*work, turns=bench.scaled(turns))
        ratios = map(ours.times_faster_than, peers)
        print_row(NAMES[job], jobs.size, duration(ours.seconds), *ratios)

    print_heading("One row per call", [*COLUMNS, "scikit-learn"])
    jobs.generate(Size(3000, 2, 3))
    for job in ("quadratic", "linear"):
        work = (partial(side, job, 1, CALLS) for side in [*sides, partial(scikit_learn, jobs)])
        ours, *peers, theirs = in_turns(*work, turns=bench.scaled(6))
        ratios = map(ours.times_faster_than, peers)
        last = ours.times_faster_than(theirs, divisor_slack(jobs))
        print_row(NAMES[job], jobs.size._replace(rows=1), duration(ours.seconds), *ratios, last)
