"""Thousands of groups, against scikit-learn and plain C."""

from __future__ import annotations

from ..discriminant import MANY_GROUPS, NAMES, Jobs
from ..discriminant_peers import COLUMNS, compare
from ..measure import print_heading
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    print_heading("Many groups", COLUMNS)
    jobs = Jobs(bench)
    jobs.generate(MANY_GROUPS)
    for job in NAMES:
        compare(jobs, job, cases=2000 if job in ("linear", "quadratic") else 0, mass=False)
