"""g03fc beside MASS's isoMDS, each with its defaults and from the same principal coordinates."""

from __future__ import annotations

import math
import warnings

import numpy as np
from sklearn.isotonic import isotonic_regression

from nagshim import mv

from ..workbench import Workbench
from .common import Outcome, datasets, run_r, standardised

_MOST_OBJECTS = 200
_MARGIN = 1e-4


def _distances(x: np.ndarray) -> np.ndarray:
    later, earlier = np.tril_indices(len(x), -1)
    return np.linalg.norm(x[later] - x[earlier], axis=1)


def _stress(d: np.ndarray, x: np.ndarray | None) -> float:
    """Kruskal's formula 1. Tied pairs may fall in any order, so neither side's order counts."""
    if x is None:
        return math.inf
    y = _distances(x)
    y = y[np.lexsort((y, d))]
    return float(np.linalg.norm(y - isotonic_regression(y)) / np.linalg.norm(y))


def _objects(table: np.ndarray) -> np.ndarray:
    """Evenly spaced rows, standardised. They are distinct, as isoMDS refuses a distance of 0."""
    first_rows = np.sort(np.unique(table, axis=0, return_index=True)[1])
    return standardised(table)[first_rows[:: math.ceil(len(first_rows) / _MOST_OBJECTS)]]


def compare(bench: Workbench) -> list[Outcome]:
    """The stress of each side in 1, 2 and 3 dimensions, where the data have more than that."""
    fits, jobs = [], []
    for name, table in datasets(bench).items():
        points = _objects(table)
        d = _distances(points)
        for ndim in range(1, min(4, points.shape[1])):
            start = mv.multidimscal_metric("L", len(points), d, ndim).x
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                ours = _stress(d, mv.multidimscal_ordinal(d, start).x)
            fits.append((f"{name}, ndim {ndim}", d, ours, bool(caught)))
            call = f"MASS::isoMDS(dist(x), y, k = {ndim}, trace = FALSE)$points"
            jobs.append((call, {"x": points, "y": start}))
    return [
        Outcome(job, ours, _stress(d, theirs), _MARGIN, warned)
        for (job, d, ours, warned), theirs in zip(fits, run_r(bench, jobs), strict=True)
    ]
