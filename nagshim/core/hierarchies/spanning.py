"""Single linkage by Prim's spanning tree, which reads each distance once and needs no copy."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..numerics.arrays import Floats
from . import loops
from .tree import Merges

# Objects joined between returns to Python, which answers Ctrl-C and looks for ties.
_STEPS = 32


def _joining(packed: Floats, count: int) -> Iterator[tuple[int, float]]:
    """Each object as it joins a tree grown from object 0, and its distance from that tree."""
    objects, gaps = np.roll(np.arange(count, dtype=np.intp), -1), np.full(count, np.inf)
    for live in range(count - 1, 0, -_STEPS):
        steps = min(_STEPS, live)
        loops.join_nearest(packed, objects, gaps, live, steps)
        joined = slice(live - steps, live)
        yield from zip(objects[joined][::-1].tolist(), gaps[joined][::-1].tolist(), strict=True)
    yield count, math.inf  # Closes every cluster.


def single_linkage(packed: Floats, count: int) -> Merges | None:
    """Return the merges, or None if three clusters meet at one height, in an order unknown here."""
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
