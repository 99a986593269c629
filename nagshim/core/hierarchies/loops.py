"""The inner loops of linkage. Objects count from 0.

A triangle holds the distance between objects k > j at k(k - 1)/2 + j. The objects still in play
stand in ascending order at the front of `objects`, and a "place" is an index into that array.
"""

from __future__ import annotations

from ..numerics.arrays import Floats, Integers

try:
    import cython
except ImportError:
    from .. import uncompiled as cython

# The numbers of linkage.Method.
_SINGLE, _COMPLETE, _CENTROID, _MEDIAN, _WARD = 1, 2, 4, 5, 6
# A relative drop in height up to this (45ε, a judgement) is taken as rounding, not an inversion.
_ROUNDING = 1e-14
_INFINITY = float("inf")


def _row_start(k: int) -> int:
    return k * (k - 1) >> 1


def _combined(
    method: int, a: float, b: float, height: float, size_a: float, size_b: float, size: float
) -> float:
    """Return the Lance–Williams distance to a union from a cluster at a and b from its parts.

    Rearranging a formula would change its rounding, and with it which distances tie.
    """
    if method == _SINGLE:
        return min(a, b)
    if method == _COMPLETE:
        return max(a, b)
    if method == _MEDIAN:
        return a * 0.5 + b * 0.5 - height / 4
    if method == _WARD:
        total = a * (size + size_a) + b * (size + size_b) - size * height
        return total / (size + size_a + size_b)
    union = size_a + size_b
    average = (a * size_a + b * size_b) / union
    if method == _CENTROID:
        return average - size_a * size_b * height / (union * union)
    return average


def _last_least(values: Floats, count: int) -> int:
    found, least = count - 1, values[count - 1]
    for place in range(count - 2, -1, -1):
        if values[place] < least:
            found, least = place, values[place]
    return found


def _nearest(triangle: Floats, objects: Integers, upper: int, bound: float) -> int:
    """Return the last place before `upper` that is nearest to it. `bound` is a lower bound."""
    row, found, least = _row_start(objects[upper]), 0, _INFINITY
    for place in range(upper - 1, -1, -1):
        distance = triangle[row + objects[place]]
        if distance < least:
            found, least = place, distance
            if least <= bound:
                break
    return found


def _absorb(
    method: int,
    triangle: Floats,
    objects: Integers,
    sizes: Floats,
    bounds: Floats,
    live: int,
    lower: int,
    upper: int,
    height: float,
) -> None:
    """Merge the cluster at place `upper` into that at `lower`, and close the gap."""
    j, k, size_j, size_k = objects[lower], objects[upper], sizes[lower], sizes[upper]
    row_j, row_k, least = _row_start(j), _row_start(k), _INFINITY
    for place in range(lower):
        to_j, to_k = row_j + objects[place], row_k + objects[place]
        a, b = triangle[to_j], triangle[to_k]
        triangle[to_j] = new = _combined(method, a, b, height, size_j, size_k, sizes[place])
        least = min(least, new)
    bounds[lower], sizes[lower] = least, size_j + size_k
    for place in range(upper, live - 1):
        objects[place] = objects[place + 1]
        sizes[place] = sizes[place + 1]
        bounds[place] = bounds[place + 1]
    for place in range(lower + 1, live - 1):
        row = _row_start(objects[place])
        to_j = row + j
        to_k = row_k + objects[place] if place < upper else row + k
        a, b = triangle[to_j], triangle[to_k]
        triangle[to_j] = new = _combined(method, a, b, height, size_j, size_k, sizes[place])
        bounds[place] = min(bounds[place], new)


def merge_closest(
    method: int,
    triangle: Floats,
    objects: Integers,
    sizes: Floats,
    bounds: Floats,
    pairs: Integers,
    heights: Floats,
    step: int,
    searches: int,
) -> int:
    """Go on from `step` merges for a number of row searches, and return the merges made so far.

    No cluster is nearer than bounds[place] to one before it. Each merge fills a row of `pairs`
    and an element of `heights`.
    """
    count, can_invert = objects.shape[0], method in (_CENTROID, _MEDIAN)
    with cython.nogil:
        while searches > 0 and step < count - 1:
            searches -= 1
            upper = _last_least(bounds, count - step)
            lower = _nearest(triangle, objects, upper, bounds[upper])
            height = triangle[_row_start(objects[upper]) + objects[lower]]
            if height > bounds[upper]:
                bounds[upper] = height
                continue
            previous = heights[step - 1] if step > 0 else 0.0
            if height < previous and not (can_invert and previous - height > _ROUNDING * previous):
                height = previous
            pairs[step, 0], pairs[step, 1], heights[step] = objects[lower], objects[upper], height
            _absorb(method, triangle, objects, sizes, bounds, count - step, lower, upper, height)
            step += 1
    return step


def join_nearest(triangle: Floats, objects: Integers, gaps: Floats, live: int, steps: int) -> None:
    """Take steps of Prim's method, with `live` objects outside the tree and `gaps` from it.

    An object that joins moves, with its gap, to just behind those outside. So the newest member
    is at place `live`, and the arrays end in the order of joining, reversed.
    """
    with cython.nogil:
        for left in range(live, live - steps, -1):
            newest = objects[left]
            row = _row_start(newest)
            for place in range(left):
                other = objects[place]
                at = row + other if other < newest else _row_start(other) + newest
                gaps[place] = min(gaps[place], triangle[at])
            nearest = _last_least(gaps, left)
            newest, gap = objects[nearest], gaps[nearest]
            for place in range(nearest, left - 1):
                objects[place] = objects[place + 1]
                gaps[place] = gaps[place + 1]
            objects[left - 1], gaps[left - 1] = newest, gap
