"""Our discriminant analysis, from C, against scikit-learn, MASS and plain C."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis as Linear
from sklearn.discriminant_analysis import QuadraticDiscriminantAnalysis as Quadratic

from .discriminant import ANSWER_ROWS, NAMES, SIZE_COLUMN, Jobs
from .measure import Run, duration, fastest, in_turns, print_row, timed

COLUMNS = ["Job", SIZE_COLUMN, "nagshim", "scikit-learn", "MASS", "C baseline"]


def _estimators(kind: Any) -> Iterator[Any]:
    if kind is Linear:
        yield from (Linear(solver=solver) for solver in ("svd", "lsqr", "eigen"))
        return
    yield Quadratic(tol=0.0)
    if "solver" in Quadratic().get_params():
        yield Quadratic(solver="eigen", tol=0.0)


def scikit_learn(jobs: Jobs, job: str, cases: int = 0, calls: int = 1) -> Run:
    """Its fastest way to do the job."""
    x, groups = jobs.x, jobs.groups
    if job == "canonical":
        return timed(lambda: Linear().fit(x, groups).explained_variance_ratio_)
    if job == "fit":
        estimators = [*_estimators(Linear), *_estimators(Quadratic)]
        run = fastest(timed(partial(e.fit, x, groups)) for e in estimators)
        # The answer is the SVD's, as the other solver is inexact on ill-conditioned data.
        by_svd = next(e for e in estimators if isinstance(e, Quadratic))
        # Its divisor is a group's size, and ours is one less.
        members = jobs.size.rows / jobs.size.groups
        logs = np.log(by_svd.scalings_) + np.log(members / (members - 1))
        return Run(run.seconds, logs.sum(axis=1))
    batches = np.split(x[: cases * calls or None], calls)

    def allocate(estimator: Any) -> list[Any]:
        return [estimator.predict_proba(batch)[:ANSWER_ROWS] for batch in batches]

    fitted = (e.fit(x, groups) for e in _estimators(Linear if job == "linear" else Quadratic))
    run = fastest(timed(partial(allocate, estimator)) for estimator in fitted)
    return Run(run.seconds / calls, run.answer)


def divisor_slack(jobs: Jobs) -> float:
    """scikit-learn's divisor moves its posteriors by about variables / group size."""
    return jobs.size.variables * jobs.size.groups / jobs.size.rows


def compare(jobs: Jobs, job: str, cases: int = 0, mass: bool = True, note: str = "") -> Run:
    ours, theirs = in_turns(partial(jobs.ours, job, cases), partial(scikit_learn, jobs, job, cases))
    print_row(
        NAMES[job] + note,
        jobs.size._replace(rows=cases or jobs.size.rows),
        duration(ours.seconds),
        ours.times_faster_than(theirs, divisor_slack(jobs)),
        ours.times_faster_than(jobs.mass(job)) if mass else "",
        ours.times_faster_than(jobs.baseline(job, cases)),
    )
    return ours
