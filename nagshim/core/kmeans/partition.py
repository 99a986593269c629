"""K-means from given centres (Hartigan and Wong, 1979, Applied Statistics 28, 100-108)."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import Overflow, Refusal
from ..numerics.arrays import Floats, Integers, spans
from . import loops
from .objects import Objects

# Rounding can make quick transfers cycle, so they are limited to 50 passes, as in R's `kmeans`.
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
        objects.point.nearest_two(x, centres, *pairs[:, span])
    return pairs


def _weighted_means(objects: Objects, homes: Integers) -> tuple[Floats, Floats]:
    weights = np.bincount(homes, objects.weights).astype(np.float64)
    return objects.means(homes, weights, np.zeros((len(weights), objects.width))), weights


def _quick_stage(objects: Objects, search: loops.Search) -> bool:
    """Run the quick-transfer stage, and return whether it converged within its limit."""
    search.start_quick()
    for passes_done in range(_MOST_QUICK_PASSES):
        # As in R, the stage gives up on reaching its last step, without taking it.
        stop = (_MOST_QUICK_PASSES - passes_done) * objects.count - 1
        for span, x in objects.scan():
            if search.quick(x[: stop - span.start], span.start, passes_done):
                return True
    return False


def _transfer(objects: Objects, pairs: Integers, iterations: int) -> bool:
    """Improve `pairs`, each object's cluster and next best one, and return True on convergence."""
    centres, weights = _weighted_means(objects, pairs[0])
    search = loops.Search(objects.point, objects.weights, pairs, centres, weights)
    for _ in range(iterations):
        search.start_optimal()
        if any(search.optimal(x, span.start) for span, x in objects.scan(len(centres))):
            return True
        if _quick_stage(objects, search) and len(centres) == 2:
            return True
    return False


def _label_weightless(objects: Objects, centres: Floats, labels: Integers) -> None:
    weightless = np.ones(len(labels), bool)
    weightless[objects.kept] = False
    rows = weightless.nonzero()[0]
    for span in spans(len(rows), objects.block_length(len(centres))):
        # A row that is not finite is nearer to no centre than to the first.
        homes, seconds = np.empty((2, len(rows[span])), np.intp)
        objects.point.nearest_two(objects.rows.gather(rows[span]), centres, homes, seconds)
        labels[rows[span]] = homes


def _why_empty(objects: Objects, start: Floats, cluster: int) -> Refusal:
    centres = objects.scaled(start)
    lost = ((centres - centres[cluster]) ** 2).sum(axis=1) < sys.float_info.min
    lost &= (start != start[cluster]).any(axis=1)
    if lost.any() and not (start[:cluster] == start[cluster]).all(axis=1).any():
        return Unresolved((int(lost.argmax()), cluster), objects.largest)
    return EmptyCluster(cluster)


def partition(objects: Objects, start: Floats, iterations: int, labels: Integers) -> Partition:
    """Cluster from the (k, p) centres `start`. Unless it refuses, it fills `labels`, from 0."""
    pairs = _nearest_two(objects, objects.scaled(start))
    homes = pairs[0]
    counts = np.bincount(homes, minlength=len(start))
    if not counts.all():
        raise _why_empty(objects, start, int(counts.argmin()))
    converged = _transfer(objects, pairs, iterations)

    objects.weigh_within(homes, len(start))
    centres, weights = _weighted_means(objects, homes)
    centres += objects.means(homes, weights, centres)  # Recovers what a large offset rounds away.
    squares = np.zeros(len(start))
    for span, x in objects.scan():
        distances = np.empty(len(x))
        objects.point.distances_home(x, homes[span], centres, distances)
        # No one scale suits all weights, so each term returns to the data's units by itself.
        fractions, exponents = np.frexp(objects.given_weights[span])
        terms = np.ldexp(distances * fractions, exponents - 2 * objects.shift)
        squares += np.bincount(homes[span], terms, len(start))
    weights = np.bincount(homes, objects.given_weights).astype(np.float64)
    if not (np.isfinite(squares).all() and np.isfinite(weights).all()):
        raise Overflow

    labels[objects.kept] = homes
    if objects.count < len(labels):
        _label_weightless(objects, centres, labels)
    centres = objects.unscaled(centres)
    return Partition(centres, np.bincount(homes), squares, weights, converged)
