"""The clusters' states through a run of moves, rounded exactly as if made one at a time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats, Integers


class States(NamedTuple):
    """States of k clusters: number r * k + l is cluster l after its r-th change.

    A cluster counts as recently changed at any time before its `fresh_until`.
    """

    centres: Floats
    weights: Floats
    counts: Integers
    fresh_until: Integers

    def take(self, numbers: Integers) -> States:
        centres, weights, counts, fresh_until = self
        return States(centres[numbers], weights[numbers], counts[numbers], fresh_until[numbers])


class History(NamedTuple):
    """`current[j, l]` numbers the state of cluster l after j moves, and `made[:, j]` the two
    states that the next move makes.
    """

    states: States
    current: Integers
    made: Integers


_LEAVE_AND_JOIN = np.array([[-1], [1]])


def follow(start: States, ends: Integers, x: Floats, w: Floats, fresh_until: Integers) -> History:
    """Move each column of x, in turn, from the cluster `ends[0]` to the cluster `ends[1]`."""
    (k, p), after = start.centres.shape, np.arange(1, len(w) + 1)
    current = np.zeros((len(w) + 1, k), np.intp)
    current[0], current[after, ends] = np.arange(k), k
    current.cumsum(axis=0, out=current)
    made = current[after, ends]
    depth = int(current[-1].max()) // k + 1

    signed = _LEAVE_AND_JOIN * w
    weights, centres = np.zeros(depth * k), np.zeros((depth * k, p))
    counts, fresh = np.zeros((2, depth * k), np.int64)
    centres[:k], weights[:k], counts[:k], fresh[:k] = start
    centres[made], weights[made] = signed[:, :, None] * x.T, signed
    counts[made], fresh[made] = _LEAVE_AND_JOIN, fresh_until
    weights = weights.reshape(depth, k).cumsum(axis=0).ravel()
    counts = counts.reshape(depth, k).cumsum(axis=0).ravel()

    # A cumulative sum would round differently, so step through; but all clusters step together.
    layers = zip(centres.reshape(depth, -1), weights.repeat(p).reshape(depth, -1), strict=True)
    centre, weight = next(layers)
    for next_centre, next_weight in layers:
        next_centre += centre * weight
        next_centre /= next_weight
        centre, weight = next_centre, next_weight
    return History(States(centres, weights, counts, fresh), current, made)
