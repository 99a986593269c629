"""Sorting and ranking against qsort, and tiny matrices against numpy.linalg."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..measure import Run, duration, in_turns, print_heading, print_row, timed
from ..workbench import Workbench

SORT, RANK, INVERSE, DETERMINANT = range(4)  # As sorting.c numbers its jobs.
CALLS = 2000


def _per_call(function: Callable[[Any], Any], matrix: Any) -> Run:
    best = timed(lambda: [function(matrix) for _ in range(CALLS)], trials=3)
    return Run(best.seconds / CALLS, best.answer[0])


def run(bench: Workbench) -> None:
    time = partial(bench.time_program, bench.compile(Path(__file__).with_suffix(".c")))
    random = np.random.default_rng(0)

    print_heading("Sorting from C", ["Routine", "Values", "nagshim", "Times faster than qsort"])
    count = bench.scaled(1_000_000)
    normal = random.normal(size=count)
    for name, job, kind, values in [
        ("m01cac", SORT, "random", normal),
        ("m01cac", SORT, "in order", np.sort(normal)),
        ("m01daf", RANK, "random", normal),
    ]:
        values.tofile(bench.folder / "in")
        ours, theirs = in_turns(*(partial(time, job, side, count) for side in ("nagshim", "qsort")))
        ratio = ours.times_faster_than(theirs, 0)
        print_row(name, f"{count:,}, {kind}", duration(ours.seconds), ratio)

    columns = ["Routine", "nagshim from C", "Times faster than numpy.linalg from Python"]
    print_heading("One call on a 4 × 4 matrix", columns)
    matrix = np.cov(random.normal(size=(4, 20)))
    np.vstack([matrix, np.zeros(4)]).T.tofile(bench.folder / "in")
    jobs = (partial(time, job, "nagshim", 4) for job in (INVERSE, DETERMINANT))
    inverse, determinant = in_turns(*jobs, turns=bench.scaled(4))
    lower = np.tril(inverse.answer.reshape(4, 5).T[1:])
    inverse.answer = lower + np.tril(lower, -1).T
    determinant.answer = determinant.answer[0]
    for name, ours, peer in (
        ("f01adf", inverse, np.linalg.inv),
        ("f03abf", determinant, np.linalg.det),
    ):
        print_row(name, duration(ours.seconds), ours.times_faster_than(_per_call(peer, matrix)))
