"""Single linkage by Prim's spanning tree, which reads each distance once and needs no copy."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..numerics.arrays import Floats
from .tree import Merges


def _joining(packed: Floats, count: int) -> Iterator[tuple[int, float]]:
    """Each object as it joins a tree grown from object 0, and its distance from that tree."""
    outside = np.arange(1, count)
    starts = outside * (outside - 1) // 2
    gaps, distances = np.full(count - 1, np.inf), np.empty(count - 1)
    newest = at = 0
    for left in range(count - 1, 0, -1):
        packed[newest * (newest - 1) // 2 :].take(outside[:at], out=distances[:at], mode="clip")
        packed[newest:].take(starts[at:left], out=distances[at:left], mode="clip")
        live = gaps[:left]
        at = int(np.minimum(live, distances[:left], out=live).argmin())
        newest = int(outside[at])
        yield newest, float(gaps[at])
        for array in (outside, starts, gaps):
            array[at : left - 1] = array[at + 1 : left]
    yield count, math.inf  # Closes every cluster.


def single_linkage(packed: Floats, count: int) -> Merges | None:
    """None if three clusters meet at one height, since a spanning tree cannot tell their order."""
    # Every cluster is a run of the joining order. Open ones are (lowest object, gap before).
    runs = [(0, math.inf)]
    merges = []
    for newest, gap in _joining(packed, count):
        while runs[-1][1] < gap:
            (one, height), (other, before) = runs.pop(), runs.pop()
            merges.append((min(one, other), max(one, other), height))
            runs.append((min(one, other), before))
        if runs[-1][1] == gap < math.inf:
            return None
        runs.append((newest, gap))
    merges.sort(key=lambda merge: (merge[2], -merge[1]))
    return Merges(*map(np.array, zip(*merges, strict=True)))
