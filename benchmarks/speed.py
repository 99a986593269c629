"""Our C entry points against scikit-learn, MASS and plain C."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis as Linear
from sklearn.discriminant_analysis import QuadraticDiscriminantAnalysis as Quadratic

import nagshim

from .workbench import (
    ANSWER_ROWS,
    HERE,
    TALL,
    WIDE,
    Run,
    Size,
    Workbench,
    duration,
    print_heading,
    print_row,
    timed,
)

NAMES = {"fit": "g03dac", "quadratic": "g03dcc, unequal", "linear": "g03dcc, equal"}
NAMES["canonical"] = "g03acc"
COLUMNS = ["Job", "Rows × variables, groups", "nagshim", "scikit-learn", "MASS", "C baseline"]


def _estimators(kind: Any) -> Iterator[Any]:
    if kind is Linear:
        yield from (Linear(solver=solver) for solver in ("svd", "lsqr", "eigen"))
        return
    yield Quadratic(tol=0.0)
    if "solver" in Quadratic().get_params():
        yield Quadratic(solver="eigen", tol=0.0)


def _fastest(runs: Iterable[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)


def _scikit_learn(bench: Workbench, job: str, cases: int = 0, calls: int = 1) -> Run:
    """Its fastest way to do the job."""
    x, groups = bench.x, bench.groups
    if job == "canonical":
        return timed(lambda: Linear().fit(x, groups).explained_variance_ratio_)
    if job == "fit":
        estimators = [*_estimators(Linear), *_estimators(Quadratic)]
        run = _fastest(timed(partial(e.fit, x, groups)) for e in estimators)
        # The answer is the SVD's, as the other solver is inexact on ill-conditioned data.
        by_svd = next(e for e in estimators if isinstance(e, Quadratic))
        # Its divisor is a group's size, and ours is one less.
        members = bench.size.rows / bench.size.groups
        logs = np.log(by_svd.scalings_) + np.log(members / (members - 1))
        return Run(run.seconds, logs.sum(axis=1))
    fitted = (e.fit(x, groups) for e in _estimators(Linear if job == "linear" else Quadratic))
    run = _fastest(timed(partial(e.predict_proba, x[: cases or None]), calls) for e in fitted)
    return Run(run.seconds, run.answer[:ANSWER_ROWS])


def _compare(
    bench: Workbench, job: str, cases: int = 0, calls: int = 1, mass: bool = True, note: str = ""
) -> Run:
    # The two take turns, so that a slow spell of the machine cannot fall on one side alone.
    turns = [
        (bench.ours(job, cases, calls=calls), _scikit_learn(bench, job, cases, calls))
        for _ in range(10 if calls > 1 else 2)
    ]
    ours, theirs = map(_fastest, zip(*turns, strict=True))
    # That divisor also moves scikit-learn's posteriors, by about variables / group size.
    slack = bench.size.variables * bench.size.groups / bench.size.rows
    print_row(
        NAMES[job] + note,
        bench.size._replace(rows=cases or bench.size.rows),
        duration(ours.seconds),
        ours.times_faster_than(theirs, slack),
        ours.times_faster_than(bench.mass(job)) if mass else "",
        ours.times_faster_than(bench.baseline(job, cases, calls)),
    )
    return ours


def _leave_one_out(bench: Workbench) -> None:
    def work() -> Any:
        model = nagshim.fit(bench.x, bench.groups)
        return model.leave_one_out(covariance="separate").posteriors[:ANSWER_ROWS]

    ours = timed(work)
    ratio = ours.times_faster_than(bench.mass("leave_one_out"))
    print_row("Fit and leave-one-out, quadratic", bench.size, duration(ours.seconds), "", ratio, "")


def large(bench: Workbench) -> None:
    print_heading("Large inputs: our time, and how many times faster than each peer", COLUMNS)
    costs = []
    for size in (TALL, WIDE):
        bench.generate(size)
        runs = {job: _compare(bench, job) for job in NAMES}
        costs.append(f"{bench.ours('atypicality').seconds / runs['quadratic'].seconds:.2g}×")
        if size == TALL:
            _leave_one_out(bench)
        for condition in (1e4, 1e7):
            bench.generate(size, condition)
            _compare(bench, "fit", mass=False, note=f", condition {condition:.0e}")
    print(f"\nWith atypicality, g03dcc (unequal) takes {' and '.join(costs)} as long.")


def many_groups(bench: Workbench) -> None:
    print_heading("Many groups", COLUMNS)
    bench.generate(Size(500_000, 20, 5000))
    for job in NAMES:
        _compare(bench, job, cases=2000 if job in ("linear", "quadratic") else 0, mass=False)


def small(bench: Workbench) -> None:
    print_heading("One row per call", COLUMNS)
    bench.generate(Size(3000, 2, 3))
    for job in ("quadratic", "linear"):
        _compare(bench, job, cases=1, calls=200, mass=False)

    examples = HERE.parent / "c_examples"
    program = bench.compile(examples / "source" / "allocation.c", "example")
    data = (examples / "data" / "allocation.d").read_bytes()
    commands = [[program], [sys.executable, "-c", "import numpy, scipy.special"]]
    runs = [partial(subprocess.check_output, command, input=data) for command in commands]
    ours, imports = np.min([[timed(r, trials=1).seconds for r in runs] for _ in range(15)], axis=0)
    print(
        f"\nA whole example program takes {duration(ours)}: {ours / imports:.2f}× the time of"
        ' `python -c "import numpy, scipy.special"`.'
    )
