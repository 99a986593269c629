"""g03ef beside R's kmeans, from the same centres, by the within-cluster sum of squares."""

from __future__ import annotations

import math
import warnings

import numpy as np

from nagshim import mv

from ..workbench import Workbench
from .common import Outcome, datasets, run_r, standardised

_ITERATIONS = 100


def _squares(x: np.ndarray, labels: np.ndarray | None) -> float:
    if labels is None:
        return math.inf
    clusters = (x[labels.ravel() == label] for label in np.unique(labels))
    return sum(float(np.square(rows - rows.mean(axis=0)).sum()) for rows in clusters)


def _our_labels(x: np.ndarray, start: np.ndarray) -> np.ndarray | None:
    try:
        return mv.cluster_kmeans(x, np.ones(x.shape[1]), start, maxit=_ITERATIONS).inc
    except mv.NagValueError:
        return None


def compare(bench: Workbench) -> list[Outcome]:
    rng, jobs = np.random.default_rng(0), {}
    for name, raw in datasets(bench).items():
        for units, x in ("own units", raw), ("standardised", standardised(raw)):
            for k in 2, 3, 5, 8:
                start = rng.choice(np.unique(x, axis=0), k, replace=False)
                jobs[f"{name}, {units}, {k} clusters"] = {"x": x, "start": start}
    in_r = f"kmeans(x, start, {_ITERATIONS})$cluster"
    answers = run_r(bench, [(in_r, data) for data in jobs.values()])

    outcomes = []
    for (job, data), labels in zip(jobs.items(), answers, strict=True):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            ours = _squares(data["x"], _our_labels(**data))
        theirs = _squares(data["x"], labels)
        warned = bool(caught) or ours == math.inf
        outcomes.append(Outcome(job, ours, theirs, 1e-9 * min(ours, theirs), warned))
    return outcomes
