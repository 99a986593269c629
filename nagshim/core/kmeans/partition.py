"""K-means from given centres (Hartigan and Wong, 1979, Applied Statistics 28, 100-108)."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import Overflow, Refusal
from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, spans
from .history import States
from .objects import Objects, squared_distances
from .stages import OptimalTransfer, QuickTransfer

# Rounding can make quick transfers cycle.
_MOST_QUICK_PASSES = 50


@dataclass
class EmptyCluster(Refusal):
    """No object is nearest to this starting centre."""

    cluster: int


@dataclass
class Unresolved(Refusal):
    """Two starting centres differ, but by too little to square beside the largest datum."""

    clusters: tuple[int, int]
    largest: float


class Partition(NamedTuple):
    centres: Floats
    counts: Integers
    squares: Floats
    weights: Floats
    converged: bool


def _nearest_two(objects: Objects, centres: Floats) -> Integers:
    pairs = np.empty((2, objects.count), np.intp)
    for span, x in objects.scan(len(centres)):
        distances = squared_distances(x, centres.T[:, :, None])
        pairs[0, span] = homes = distances.argmin(axis=0)
        distances[homes, np.arange(len(homes))] = np.inf
        pairs[1, span] = distances.argmin(axis=0)
    return pairs


def _transfer(objects: Objects, pairs: Integers, counts: Integers, iterations: int) -> bool:
    """Improve `pairs`; True if they converge."""
    n, k = objects.count, len(counts)
    weights = np.bincount(pairs[0], objects.weights).astype(np.float64)
    live, quiet = np.full(k, n + 1), 0
    states = States(objects.means(pairs[0], weights), weights, counts, live)
    for _ in range(iterations):
        optimal = OptimalTransfer(objects, pairs, states._replace(fresh_until=live), quiet)
        if optimal.run(n):
            return True
        # Only a move at object i in this pass leaves a time above n + 1, namely n + i. A time of
        # n + 1 becomes 1, which is before every visit.
        live = np.maximum(optimal.states.fresh_until - n, 0)
        quick = QuickTransfer(objects, pairs, optimal.states._replace(fresh_until=live))
        if quick.run(_MOST_QUICK_PASSES * n - 1) and k == 2:
            return True
        states, changed = quick.states, quick.states.fresh_until > n
        live, quiet = np.where(changed, n + 1, live), 0 if changed.any() else optimal.idle
    return False


def _label_weightless(objects: Objects, centres: Floats, labels: Integers) -> None:
    weightless = np.ones(len(labels), bool)
    weightless[objects.kept] = False
    rows = weightless.nonzero()[0]
    for span in spans(len(rows), BLOCK_ELEMENTS // centres.size):
        # For a row that is not finite all are NaN, or all infinite, and argmin gives the first.
        distances = squared_distances(objects.scaled_rows(rows[span]), centres.T[:, :, None])
        labels[rows[span]] = distances.argmin(axis=0)


def _why_empty(objects: Objects, start: Floats, cluster: int) -> Refusal:
    centres = objects.scaled(start)
    lost = squared_distances(centres, centres[:, [cluster], None])[0] < sys.float_info.min
    lost &= (start != start[cluster]).any(axis=1)
    if lost.any() and not (start[:cluster] == start[cluster]).all(axis=1).any():
        return Unresolved((int(lost.argmax()), cluster), objects.largest)
    return EmptyCluster(cluster)


def partition(objects: Objects, start: Floats, iterations: int, labels: Integers) -> Partition:
    """Cluster from the (k, p) centres `start`. Unless it refuses, it fills `labels`, from 0."""
    pairs = _nearest_two(objects, objects.scaled(start).T)
    homes = pairs[0]
    counts = np.bincount(homes, minlength=len(start))
    if not counts.all():
        raise _why_empty(objects, start, int(counts.argmin()))
    converged = _transfer(objects, pairs, counts, iterations)

    objects.weigh_within(homes, len(start))
    weights = np.bincount(homes, objects.weights).astype(np.float64)
    centres = objects.means(homes, weights)
    centres += objects.means(homes, weights, centres)  # Recovers what a large offset rounds away.
    squares = np.zeros(len(start))
    for span, x in objects.scan():
        x -= centres.T.take(homes[span], axis=1)
        # No one scale suits all weights, so each term returns to the data's units by itself.
        fractions, exponents = np.frexp(objects.given_weights[span])
        terms = np.ldexp((x * x).sum(axis=0) * fractions, exponents - 2 * objects.shift)
        squares += np.bincount(homes[span], terms, len(start))
    weights = np.bincount(homes, objects.given_weights).astype(np.float64)
    if not (np.isfinite(squares).all() and np.isfinite(weights).all()):
        raise Overflow

    labels[objects.kept] = homes
    if objects.count < len(labels):
        _label_weightless(objects, centres, labels)
    centres = objects.unscaled(centres)
    return Partition(centres, np.bincount(homes), squares, weights, converged)
